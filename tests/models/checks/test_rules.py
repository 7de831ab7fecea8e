# SPDX-License-Identifier: GPL-2.0
"""Each rule fires on a waveform that is only just wrong, and not on its legal twin."""

import pytest

from rig.chips import PROTOCOL_RULES
from models.checks import protocol_cases, supply_cases, timing_cases  # noqa: F401
from models.checks.cases import CASES
from models.checks.wired import DIRECT, GRAPHICS, MODULES, NORITAKES, WIRED, host, started
from models.checks.waves import US

# Limits that add up to another exactly, so that neither can be broken alone.
ENTANGLED = {("clock-cycle", rig): {"clock-high"} for rig in GRAPHICS}


def side_effects(play, rig):
    """What else the wrong waveform may break."""
    if play is timing_cases.leave_undriven:
        return PROTOCOL_RULES  # An undriven line reads as low, which garbles the commands.
    if play is supply_cases.write_without_power and rig in DIRECT:
        return {"unpowered-high"}
    return set()


@pytest.mark.parametrize("rule, rig, play, arguments", CASES)
def test_rule(rule, rig, play, arguments):
    for wrong, expected in enumerate((set(), {rule} | ENTANGLED.get((rule, rig), set()))):
        # Busy time would hide the bus timings, and the Noritake's frames outlast 37 us.
        busy_ns = 0 if play is timing_cases.shorten else 700 * US if rig in NORITAKES else None
        if rig in MODULES and busy_ns is not None:
            bus = host(rig, busy_ns=busy_ns)
            bus.times["busy-time"] = busy_ns
        else:
            bus = host(rig)
        play(bus, wrong, **arguments)
        assert bus.broken() - (side_effects(play, rig) if wrong else set()) == expected


@pytest.mark.parametrize("rig", WIRED)
def test_every_rule_of_every_part_has_a_case(rig):
    assert host(rig).chip.rules == {entry.values[0] for entry in CASES if entry.values[1] == rig}


def test_protocol_rules_are_real_and_forgive_no_timing_or_supply():
    every_rule = {entry.values[0] for entry in CASES}
    limits = {limit for _, rig in WIRED.values() for limit in rig.times}
    assert every_rule - limits - PROTOCOL_RULES == {
        "clock-idle", "read-during-write", "vh-without-vdd", "vdd-off-before-vh",
        "vh-discharge", "vfl-off-while-lit", "both-filaments", "dot-outside-filament",
        "unpowered-signal", "unpowered-high"}
    assert PROTOCOL_RULES <= every_rule - limits


@pytest.mark.parametrize("rig, pin, lost", [
    ("16bt", "reset", "reset-width reset-recovery"),
    ("tw001", "reset", "reset-width"),
    ("tw001", "filament_low", "both-filaments dot-outside-filament"),
    ("m68-4", "rw", "read-during-write"),
    ("16bd", "vh", "vh-without-vdd vdd-off-before-vh vh-discharge vfl-off-while-lit"),
    ("16bd", "vdd", "vh-without-vdd vdd-off-before-vh vh-discharge vdd-off-time power-on-wait "
                    "unpowered-signal unpowered-high"),
    ("8md", "vh", ""),
])
def test_an_unwired_pin_takes_its_rules_away(rig, pin, lost):
    bus = started(rig, without=pin)
    assert host(rig).chip.rules - bus.chip.rules == set(lost.split())
    assert bus.glass.lit and not bus.broken()


def test_gapless_waives_the_byte_gap_alone():
    bus = host("tw001", gapless=True)
    bus.times["byte-gap"] = 0
    bus.start()
    assert not bus.broken()
    assert host("tw001").chip.rules - bus.chip.rules == {"byte-gap"}
