# SPDX-License-Identifier: GPL-2.0
"""What sets the one-row tubes and Samsung's modules apart from their siblings."""

import pytest

from system.support import Sample, assert_shows, make_blank, stock

RELEASED = ("vfd-8md06", "vfd-16bt160,cs=1", "vfd-16t202,vdd_pin=34",
            "vfd-20t202,gpio,sck_pin=30,mosi_pin=31,cs_pin=32,vdd_pin=33")
OPTIONS = ("vfd-pt6302,label=offset,digits=12,first_digit=3,ports=1,segments",
           "vfd-pt6302,cs=1,label=backwards,digits=8,first_digit=2,reversed,ports=2",
           "vfd-pt6302,gpio,label=full,ports=3,segments",
           "vfd-16sd13,gpio,label=latin,en_pin=24,reset_pin=25")


@pytest.fixture
def released(booted):
    """Each test judges its own part, so that another's breach cannot fail it."""
    return booted(stock(*RELEASED))


@pytest.fixture
def labelled(rig_for):
    return {display.wiring.text("label"): make_blank(display)
            for display in rig_for(stock(*OPTIONS)).displays}


def test_the_8md06_is_sent_only_commands_that_it_lists(released):
    display = released["8-md-06inkm"]
    Sample(display, 1).show()
    assert "unlisted-command" in display.chip.rules
    assert display.chip.take_breaches() == []


def test_the_16bt160_has_time_to_wake(released):
    display = released["16-bt-160inak"]
    sample = Sample(display, 1).show()
    display.set_brightness(0)
    assert display.state.standby
    display.set_brightness(100)
    assert display.chip.take_breaches() == []
    sample.assert_shown()


@pytest.mark.parametrize("part", ["16t202da1j", "20t202da2ja"])
def test_samsungs_supply_stays_off_long_enough(released, part):
    display = released[part]
    cycles = display.state.power_cycles
    display.unbind()
    display.bind()
    assert display.state.power_cycles == cycles + 1
    assert "vdd-off-time" in display.chip.rules
    assert display.chip.take_breaches() == []
    Sample(display, 1).show()


@pytest.mark.parametrize("label, leading, ports", [("offset", 3, 1), ("backwards", 2, 2),
                                                   ("full", 0, 3)])
def test_pt6302_first_digit_and_ports(labelled, label, leading, ports):
    display = labelled[label]
    Sample(display, 1).show()
    assert display.glass.leading == (0x20,) * leading
    assert display.state.ports == ports
    display.show("\fabc\033[Lx1;X")
    assert_shows(display, "aXc")


@pytest.mark.parametrize("label, grids", [("offset", 15), ("full", 16), ("backwards", 0)])
def test_pt6302_extra_segments_are_leds(labelled, label, grids):
    display = labelled[label]
    leds = {(grid, output): f"{display.name}::gr{grid + 1}-ad{output + 1}"
            for grid in range(grids) for output in range(2)}
    assert {led for led in display.guest.shell("ls /sys/class/leds").split()
            if led.startswith(f"{display.name}:")} == set(leds.values())

    wanted = [0] * len(display.glass.segments)
    for value in 1, 0:
        for (grid, output), led in leds.items():
            display.guest.write(f"/sys/class/leds/{led}/brightness", value)
            display.sync()
            wanted[grid] ^= 1 << output
            assert list(display.glass.segments) == wanted
    assert not any(display.glass.segments)


def test_the_16_digit_board_gets_latin_1_codes(labelled):
    """The codes are those that a driver proven on the board sends for this text."""
    display = labelled["latin"]
    display.show("Hi äÖ 5°")
    assert bytes(display.glass.codes[0][:8]) == bytes.fromhex("48 69 20 E4 D6 20 35 B0")
    assert display.state.board
    Sample(display, 1).show()


def test_released_modules_and_drivers_keep_their_names(released):
    drivers = "vfd-16t202 vfd-tw001 vfd-16bt160 vfd-pt6302 vfd-cu20027"
    found = released.guest.shell(f"""
        for name in vfd-hd44780 {drivers}; do modprobe $name; done
        ls /sys/bus/spi/drivers /sys/bus/platform/drivers""").split()
    assert [found.count(name) for name in drivers.split()] == [2] * 5
    assert "vfd_hd44780" in released.guest.shell("ls /sys/module").split()
