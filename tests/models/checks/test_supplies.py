# SPDX-License-Identifier: GPL-2.0
"""Switches of either polarity, rails with no switch, and hosts that let go of their lines."""

import itertools

import pytest

from rig import overlays
from rig.boot import PI_PULLS, model_for
from rig.chips import Chip, record
from models.checks.waves import MS, US
from models.checks.wired import host, show, started

SERIAL = {"sck": 11, "mosi": 10, "cs": 9}


def rules_broken(chip):
    return {breach.rule for breach in chip.take_breaches()}


@pytest.mark.parametrize("line, active_low, broken", [
    (5, (), True), (5, ("vh",), False), (22, (), False), (22, ("vh",), True)])
def test_a_pis_pull_can_turn_vh_on_before_vdd(line, active_low, broken):
    chip = Chip("tw001gin", {**SERIAL, "vdd": 23, "vh": line}, 1, active_low)
    chip.feed(PI_PULLS)
    assert (chip.state.vh, rules_broken(chip)) == (broken, {"vh-without-vdd"} if broken else set())


@pytest.mark.parametrize("properties, broken", [({}, set()),
                                                ({"vh-supply": b""}, {"vdd-off-before-vh"})])
def test_vdd_must_stay_on_under_a_vh_supply_with_no_switch(properties, broken):
    chip = model_for(overlays.Wiring("futaba,tw001gin", "tube", "gpio", properties,
                                     {**SERIAL, "vdd": 23}))
    chip.feed(record(0, 23, 1) + record(1000 * MS, 23, 0))
    assert rules_broken(chip) == broken


@pytest.mark.parametrize("bus, broken", [("spi", set()), ("gpio", {"unpowered-high"})])
def test_spi_may_feed_a_chip_only_until_its_first_power_on(bus, broken):
    chip = model_for(overlays.Wiring("futaba,16-bd-08gink", "tube", bus, {}, {**SERIAL, "vdd": 23}))
    chip.feed(record(0, SERIAL["cs"], 1) + record(MS, 23, 1))
    assert rules_broken(chip) == broken
    chip.feed(record(10 * MS, 23, 0))
    assert rules_broken(chip) == {"unpowered-high"}


def test_the_decay_time_is_an_option():
    bus = started("16bt", vh_decay_ns=200 * MS)
    bus.power_off(199 * MS)
    assert bus.broken() == {"vh-discharge"}


def test_a_board_is_dark_without_en_and_forgets_its_settings():
    bus = started("8md")
    bus.set(board=0)
    assert not bus.glass.lit and not bus.chip.state.board
    bus.set(board=1)
    assert not bus.glass.lit and bus.chip.state.board


@pytest.mark.parametrize("rig, pins", [("16bd", ("cs", "sck", "mosi")),
                                       ("cuu-i80-8", ("wr", "rd", "rs"))])
def test_lines_may_be_parked_in_any_order(rig, pins):
    for order in itertools.permutations(pins):
        bus = started(rig)
        bus.send("71" if rig == "16bd" else "08")
        bus.wait(MS)
        for pin in order:
            bus.set(**{pin: 0})
            bus.wait(1)
        bus.set(**{f"d{bit}": 0 for bit in range(8)}, vh=0)
        bus.wait(100 * MS)
        bus.set(vdd=0)
        bus.wait(100 * MS)
        bus.set(vdd=1)
        bus.wait(US)
        bus.set(cs=1, sck=1, wr=1, rd=1)
        bus.start()
        show(bus, b"ok")
        assert (bus.glass.rows[0].rstrip(), bus.broken()) == ("ok", set()), order


def test_a_second_model_takes_over_the_lines():
    bus = started("cu-nibbles")
    levels = bus.flush().levels()
    bus.chip, bus.four_bit = host("cu-nibbles", rom="european").chip, False
    bus.chip.feed(levels)
    bus.send(*bus.rig.start_up)
    show(bus, b"\x80")
    assert (bus.glass.rows[0][0], bus.broken()) == ("Б", set())
