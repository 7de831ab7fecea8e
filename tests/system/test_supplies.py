# SPDX-License-Identifier: GPL-2.0
"""Supplies that are shared, always on, inverted or miswired. The models judge the order."""

import contextlib
import functools
import struct

import pytest

from rig.boot import RIG, boot
from rig.guest import GuestStopped
from system.crowds import supplies_on
from system.support import Sample, checking, running, stock
from system.trees import Tree, named

PAIRS = "one_regulator", "one_pin", "one_board"


@functools.cache
def source():
    """No switch here gives a rise time, as in the trees of older overlays."""
    tree = Tree()
    switch = tree.switch
    tree.on_gpio("inverted", properties="vh-discharge-us = <300000>;",
                 vdd=switch(active_low=True), vh=switch(active_low=True))
    tree.on_gpio("always", vdd=switch(), vh=tree.rail("regulator-always-on;"))
    tree.on_spi("fed", "futaba,16-bd-08gink", vdd=switch(), vh=switch())
    loaded = switch()
    tree.on_gpio("loaded", vdd=switch(), vh=loaded)
    tree.node("load", "vfd,rig-load", f"load-supply = <&{loaded}>;")

    vh, pin, vdd, board = switch(), tree.line(), switch(), switch()
    for each in "ab":
        tree.on_gpio(f"one_regulator_{each}", vdd=switch(), vh=vh)
        tree.on_gpio(f"one_pin_{each}", vdd=switch(), vh=switch(pin))
        tree.on_gpio(f"one_vdd_{each}", vdd=vdd, vh=switch())
        tree.on_gpio(f"one_board_{each}", "futaba,8-md-06inkm", vdd=switch(), board=board)
    return tree.source


def machine():
    return checking(source=source(), command_line="suspend.pm_test_delay=0")


def last_change_ns(display, pin):
    log = (display.guest.folder / "edges").read_bytes()
    return next(record >> 8 for record, in reversed(list(struct.iter_unpack("<Q", log)))
                if record >> 1 & 0x7f == display.wiring.pins[pin])


def bind_and_show(*displays):
    for display in displays:
        display.bind()
    for seed, display in enumerate(displays):
        Sample(display, seed).show()


def test_active_low_switches_and_a_longer_discharge(rig):
    tube, = named(rig, "inverted")
    Sample(tube, 1).show()
    tube.unbind()
    assert not supplies_on(tube)
    assert 300e6 <= last_change_ns(tube, "vdd") - last_change_ns(tube, "vh") < 320e6
    bind_and_show(tube)


@pytest.mark.parametrize("name, reason", [("always", "the high voltage"), ("fed", "SPI's lines")])
def test_vdd_stays_on_where_turning_it_off_would_harm(rig, name, reason):
    tube, = named(rig, name)
    rig.expect_log("stays on")
    for _ in range(2):
        tube.unbind()
        rig.guest.sleep(1)
        assert supplies_on(tube) == {"vdd"} and not tube.glass.lit
        bind_and_show(tube)
    assert not tube.state.power_cycles
    assert len(rig.expect_log(f"vdd-supply stays on: {reason}")) == 2


def test_vdd_outlasts_another_user_of_the_high_voltage(rig):
    tube, = named(rig, "loaded")
    rig.guest.write(f"{RIG}/load", 1)
    tube.unbind()
    # Coming back during the discharge starts it anew.
    for on, seconds in (0, 0.07), (1, 0), (0, 0.07), (1, 5), (0, 0.07):
        rig.guest.write(f"{RIG}/load", on)
        rig.guest.sleep(seconds)
        assert tube.state.vdd
    rig.guest.sleep(0.1)
    assert not supplies_on(tube)
    bind_and_show(tube)


@pytest.mark.parametrize("pair", PAIRS)
def test_a_shared_high_voltage_needs_both_vdds(rig, pair):
    first, second = both = named(rig, f"{pair}_a", f"{pair}_b")
    sample = Sample(second, 1).show()
    first.unbind()
    for level in 0, 1:
        second.set_brightness(level)
        rig.guest.sleep(1)
        assert first.state.vdd
    sample.assert_shown()
    second.unbind()
    assert not any(map(supplies_on, both))

    rig.expect_log("dark until")
    first.bind()
    rig.guest.sleep(1)
    assert supplies_on(first) == {"vdd"}
    assert len(rig.expect_log(f"dark until /{pair}_b")) == 1
    second.bind()
    rig.guest.sleep(1)
    assert first.glass.lit
    for display in both:
        Sample(display, 2).show()


def test_a_shared_vdd_goes_after_the_last_high_voltage(rig):
    first, second = named(rig, "one_vdd_a", "one_vdd_b")
    sample = Sample(second, 1).show()
    first.unbind()
    assert supplies_on(first) == {"vdd"}
    sample.assert_shown()
    second.unbind()
    assert not supplies_on(first) and not supplies_on(second)
    bind_and_show(first, second)


def test_suspend_powers_down_all_that_it_may(rig):
    samples = [Sample(display, 3).show() for display in rig.displays]
    cycles = [display.state.power_cycles for display in rig.displays]
    rig.guest.shell("echo devices >/sys/power/pm_test; echo freeze >/sys/power/state; sleep 2")
    for sample, before in zip(samples, cycles):
        sample.assert_shown()
        kept = sample.display in named(rig, "always", "fed")
        assert sample.display.state.power_cycles == before + (not kept)


def test_a_switch_may_be_removed_while_it_is_held(rig):
    """As "dtoverlay -r" does; it unbinds the display first."""
    tube, = named(rig, "fed")
    tube.unbind()
    switch = tube.wiring.properties["vdd-supply"].hex()
    name = rig.guest.shell(f"""cd /sys/bus/platform/drivers/reg-fixed-voltage
        for rail in rail*; do
            [ $(xxd -p $rail/of_node/phandle) != {switch} ] || echo $rail
        done""")
    rig.guest.write("/sys/bus/platform/drivers/reg-fixed-voltage/unbind", name)
    rig.guest.sleep(1)
    assert not tube.state.vdd
    rig.guest.write("/sys/bus/platform/drivers/reg-fixed-voltage/bind", name)
    rig.guest.sleep(1)
    rig.guest.shell("echo {1} >{0} || true".format(*tube.control("bind")))
    # Nothing can stop SPI's lines from feeding it meanwhile.
    assert {breach.rule for breach in tube.chip.take_breaches()} <= {"unpowered-high"}
    Sample(tube, 1).show()


def test_shutdown_with_shared_supplies():
    with boot(stock(source=source())) as rig:
        with contextlib.suppress(GuestStopped):
            rig.guest.shell("poweroff -f")
        always, fed = named(rig, "always", "fed")
        assert {display.wiring.node: supplies_on(display) for display in rig.displays
                if supplies_on(display)} == {always.wiring.node: {"vdd"}, fed.wiring.node: {"vdd"}}
        rig.check_models()


def test_miswired_supplies_are_named():
    tree = Tree()
    switch, pin, other = tree.switch, tree.line(), tree.line()
    tree.on_gpio("dangling", properties="vh-supply = <0x7777>;", vdd=switch())
    tree.on_gpio("unrelated", vdd="gpio")
    tree.on_gpio("disabled", board=tree.rail('status = "disabled";'))
    tree.on_gpio("together", vdd=switch(pin), vh=switch(pin))
    tree.on_gpio("opposed", vh=switch(other), filament=switch(other, active_low=True))
    tree.on_gpio("pulled_up", vh=switch(8))
    tree.on_gpio("pulled_down", vh=switch(9, active_low=True))
    tree.on_gpio("right", vh=switch(4, active_low=True), filament=switch(12))

    with running(stock(source=tree.source, posted_gpio=True), watch=False) as rig:
        for message in ("dangling: .*vh-supply points at no regulator",
                        "unrelated: .*vdd-supply points at no regulator",
                        "disabled: .*board-supply points at no regulator",
                        "together: vdd-supply and vh-supply of /together share a pin",
                        "opposed: vh-supply and filament-supply of /opposed share a pin",
                        "pulled_up: vh-supply is on while the Pi boots.*GPIO 8",
                        "pulled_down: vh-supply is on while the Pi boots.*GPIO 9"):
            assert rig.expect_log(message), message
        rig.expect_log("probe with driver .* failed with error -22")
        bound = rig.guest.shell("ls /sys/bus/platform/drivers/vfd-pt6302").split()
        assert set(bound) - {"bind", "unbind", "uevent", "module"} \
            == {"pulled_up", "pulled_down", "right"}
