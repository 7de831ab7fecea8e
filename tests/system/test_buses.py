# SPDX-License-Identifier: GPL-2.0
"""From overlay to glass, for every part on every bus."""

import dataclasses

import pytest

from rig import kernels, package, setups
from rig.machine import Machine
from system.support import Sample, assert_shows, checking, running, stock

SIBLINGS = {
    "spi": ("vfd-8md06,reset_pin=30", "vfd-20t202,cs=1",
            "vfd-pt6302,gpio,digits=9,reversed"),
    "gpio": ("vfd-8md06,gpio,speed=20000", "vfd-20t202,gpio,vdd_pin=31",
             "vfd-pt6302,digits=12,speed=50000", "vfd-pt6302,cs=1,digits=16,reversed"),
}


def assert_all_work(rig):
    """Start lit and blank; then all are written to before any is looked at."""
    for display in rig.displays:
        assert display.glass.lit and not display.glass.cursor
        assert not any(display.rows) and not any(display.glass.pixels)
    for seed in 1, 2:
        samples = [Sample(display, seed * 10 + i) for i, display in enumerate(rig.displays)]
        for sample in samples:
            rig.guest.write(sample.display.node, sample.data)
        rig.guest.sleep(1)
        for sample in samples:
            sample.assert_shown()


@pytest.mark.parametrize("setup", setups.BUSES)
def test_all_five_at_once(setup):
    with running(stock(*setups.BUSES[setup])) as rig:
        assert [rig[part].name for part in ("cu20027-ux2j", "16t202da1j", "16-bt-160inak",
                                            "16-bd-08gink", "tw001gin")] \
            == ["vfd0", "vfd1", "vfd2", "vfd3", "vfdfb0"]
        assert len(rig.expect_log("framing is unconfirmed")) == 1
        assert_all_work(rig)


def test_all_five_with_supplies_and_reset_lines():
    with running(stock(*setups.POWERED)) as rig:
        assert_all_work(rig)
        for display in rig.displays:
            display.unbind()
            display.bind()
        assert_all_work(rig)


@pytest.mark.parametrize("setup", SIBLINGS)
def test_siblings(setup):
    with running(stock(*SIBLINGS[setup])) as rig:
        assert len(rig.displays) == len(SIBLINGS[setup])
        assert_all_work(rig)
        for display in rig.displays:
            assert int(display.get("columns")) == len(display.glass.rows[0])
            display.show("\fabc\033[Lx1;X")
            assert_shows(display, "aXc")


def test_speed_and_delay_slow_the_bus():
    lines = ("vfd-16bt160,speed=50000", "vfd-16bd08,gpio,speed=50000", "vfd-16t202,delay_us=160")
    with running(stock(*lines)) as rig:
        for display in rig.displays:
            traffic = display.show("0123456789")
            assert traffic.last_ns - traffic.first_ns > 9 * 160_000
            assert_shows(display, "0123456789")


def test_a_busy_writer_gets_sixty_updates_a_second_and_a_quiet_one_no_wait():
    with running(stock("vfd-16bt160")) as rig:
        display, = rig.displays
        with rig.guest.open(display.node) as file:
            # Every update changes the glass; about every other one does; none does.
            for writes_a_change in 1, 16, 1000:
                wakeups, start = display.counter("wakeups"), rig.guest.end_ns
                for number in range(250):
                    file.write(f"\r{number // writes_a_change:3}")
                    rig.guest.sleep(0.002)
                frames = (rig.guest.end_ns - start) * 60e-9
                assert frames - 3 <= display.counter("wakeups") - wakeups <= frames + 3
            rig.guest.sleep(0.05)
            display.chip.take_traffic()
            file.write("\rnow")
            written = rig.guest.end_ns
            file.fsync()
        assert display.chip.take_traffic().first_ns - written < 1e6


def test_pcf8574_backpack_which_sleeps():
    with running(checking("vfd-16t202-pcf8574")) as rig:
        # Its ports come up high, so E falls once with R/W high: a read, which changes nothing.
        assert {breach.rule for breach in rig.displays[0].chip.take_breaches()} \
            <= {"read-during-write"}
        assert_all_work(rig)


@pytest.mark.stock_only
def test_raspi3b_through_the_real_gpio_driver():
    with running(Machine(kernels.stock(), ("vfd-16t202",), board="raspi3b")) as rig:
        assert "pinctrl-bcm2835" in rig.guest.read("/sys/kernel/debug/gpio")
        assert_all_work(rig)


@pytest.mark.stock_only
def test_modules_and_overlays_from_the_package():
    modules, overlays = package.installed()
    machine = dataclasses.replace(stock(*setups.five()), overlay_dir=overlays,
                                  drivers=tuple(sorted(modules.iterdir())))
    with running(machine) as rig:
        assert_all_work(rig)
        # Debian's kernel has no charlcd.
        rig.guest.shell("test ! -e /dev/lcd; test ! -e /sys/module/vfd_charlcd")
