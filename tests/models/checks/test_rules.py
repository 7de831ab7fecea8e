# SPDX-License-Identifier: GPL-2.0
"""Each rule fires on a waveform that is only just wrong, and not on its legal twin."""

import pytest

from rig.chips import PROTOCOL_RULES
from models.checks.wired import (BT160S, MODULES, NORITAKES, PARALLELS, PT6302S, WIRED, SELECTED,
                                 TUBES, host, show, started)
from models.checks.waves import MS, US, ModuleHost

CASES = []


def case(rule, rigs, label="", **arguments):
    """Register play(host, wrong), which starts from an unpowered chip. `wrong` is 0 or 1."""
    def register(play):
        for rig in rigs:
            CASES.append(pytest.param(rule, rig, play, arguments,
                                      id=f"{rule}-{rig}-{label or play.__name__}"))
        return play
    return register


def having(limit):
    return [name for name, (_, rig) in WIRED.items() if limit in rig.times]


def shorten(bus, wrong, limit):
    bus.short_high = limit == "clock-high"
    bus.short_idle = limit == "strobe-idle"
    bus.times[limit] -= wrong
    bus.start()
    show(bus, b"Az")


for timing in ("clock-cycle", "clock-high", "clock-low", "data-setup", "data-hold", "byte-gap",
               "cs-setup", "cs-hold", "cs-off", "strobe-cycle", "strobe-active", "strobe-idle",
               "rs-setup", "rs-hold", "power-on-wait"):
    case(timing, having(timing), limit=timing)(shorten)


@case("reset-width", having("reset-width"), limit="reset-width")
@case("reset-recovery", having("reset-recovery"), limit="reset-recovery")
def reset_pulse(bus, wrong, limit):
    bus.power_on()
    bus.times[limit] -= wrong
    bus.pulse_reset()
    bus.send(*bus.rig.start_up)


@case("reset-recovery", having("reset-recovery"))
def traffic_in_reset(bus, wrong):
    bus.set(reset=1 - wrong)
    bus.start()


@case("reset-recovery", ["tw001"], "soft", commands=["aa"], limit="reset-recovery")
@case("clear-time", ["tw001"], commands=["55"], limit="clear-time")
@case("wake-time", ["tw001"], commands=["61", "6d"], limit="wake-time")
def wait_after(bus, wrong, commands, limit):
    bus.power_on()
    bus.send(*commands)
    bus.now = bus.rose + bus.times[limit] - wrong
    bus.send("a001")


@case("busy-time", MODULES, "byte", command="06", limit="busy-time")
@case("busy-time", MODULES, "clear", command="01", limit="home")
@case("busy-time", MODULES, "home", command="02", limit="home")
def hurry(bus, wrong, command, limit):
    bus.start()
    bus.times[limit] -= wrong
    bus.send(command)
    if "nibble-mismatch" in bus.chip.rules:
        # One strobe only: losing it would put a second nibble out of phase.
        bus.strobe(0, 0x80)
    else:
        bus.send("80")


@case("data-setup", SELECTED + PARALLELS, "undriven", pins=("mosi", "d6"))
@case("rs-setup", PARALLELS, "undriven", pins=("rs",))
def leave_undriven(bus, wrong, pins):
    bus.start()
    lines = [bus.lines[pin] for pin in pins if pin in bus.lines and wrong]
    bus.records = [record for record in bus.records if record[1] >> 1 not in lines]


@case("clock-idle", SELECTED, "low", lead=-1)
@case("clock-idle", SELECTED, "together", lead=0)
def raise_clock_late(bus, wrong, lead):
    bus.set(sck=0)
    bus.power_on()
    if lead == 0 or not wrong:
        bus.set_at(bus.now - 1 + wrong, sck=1)
    bus.set(cs=0)


@case("rs-hold", PARALLELS)
def change_rs_mid_strobe(bus, wrong):
    bus.start()
    bus.set_at(bus.strobe(1, 0x40) - 1, rs=1 - wrong)


@case("read-during-write", PARALLELS)
def read(bus, wrong):
    bus.start()
    bus.set(rw=wrong, rd=1 - wrong)
    bus.send("80")


@case("read-during-write", ["i80-4", "i80-8"])
def glitch_rd(bus, wrong):
    bus.start()
    wrote = bus.strobe(1, 0x40)
    bus.set_at(wrote + (-2 if wrong else 1), rd=0)
    bus.set_at(wrote + (-1 if wrong else 2), rd=1)


@case("partial-byte", SELECTED)
def add_a_bit(bus, wrong):
    bus.start()
    last = "f880" if bus.rig.part == "20t202da2ja" else bus.rig.start_up[-1]
    bus.wait(MS)
    bus.select(bus.bits_of(bytes.fromhex(last)) + [0] * wrong)


def choose(bus, wrong, commands):
    bus.start()
    bus.send(*commands[wrong].split())


for protocol_rule, names, legal, illegal in (
    ("short-command", BT160S, "e410", "e4"),
    ("short-command", BT160S, "2041", "20"),
    ("short-command", BT160S, "40" + "00" * 10, "40" + "00" * 9),
    ("short-command", PT6302S, "1041", "10"),
    ("short-command", PT6302S, "20" + "00" * 5, "20" + "00" * 4),
    ("short-command", ["tw001"], "c00000", "c000"),
    ("short-command", ["tw001"], "f000000700", "f0000007"),
    ("long-command", BT160S, "e8", "e800"),
    ("long-command", PT6302S, "57", "5770"),
    ("long-command", ["tw001"], "a001", "a00100"),
    ("unlisted-command", BT160S, "ec", "f0"),
    ("unlisted-command", BT160S, "0000", "800000"),
    ("unlisted-command", PT6302S, "70", "80"),
    ("unlisted-command", ["tw001"], "6d", "6c"),
    ("unlisted-command", [rig for rig in MODULES if rig != "cu-bytes"], "01", "00"),
    ("bad-argument", BT160S, "e4f0", "e4f1"),
    ("bad-argument", BT160S, "00f0", "0001"),
    ("bad-argument", ["16bt"], "e07f", "e08f"),
    ("bad-argument", ["16bt"], "e00f", "e00e"),
    ("bad-argument", ["8md"], "e007", "e00f"),
    ("bad-argument", ["16bd"], "68", "67"),
    ("bad-argument", ["pt6302"], "64", "60"),
    ("bad-argument", ["tw001"], "780a", "7808"),
    ("bad-argument", ["tw001"], "cc0100", "cc0101"),
    ("bad-argument", ["tw001"], "e07c5400", "e07c5401"),
    ("bad-argument", ["tw001"], "b154290209", "b154290208"),
    ("bad-argument", ["tw001"], "8000", "8040"),
    ("bad-argument", ["tw001"], "f000000700", "f000000800"),
    ("address-range", BT160S, "3741", "3841"),
    ("address-range", BT160S, "7701", "7801"),
    ("address-range", MODULES, "a7", "a8"),
    ("address-range", MODULES, "e7", "e8"),
    ("unaligned-y", ["tw001"], "c00108", "c00104"),
    ("unaligned-y", ["tw001"], "f001080700", "f001090700"),
    ("clear-while-scanning", ["tw001"], "8090 55", "8084 55"),
    ("command-in-standby", ["tw001"], "61 6d", "61 aa"),
):
    case(protocol_rule, names, illegal, commands=(legal, illegal))(choose)


@case("short-command", ["20t202"], frame="f8")
@case("long-command", ["20t202"], frame="f88080")
@case("bad-start-byte", ["20t202"], frame="fc80")
def raw_frame(bus, wrong, frame):
    bus.start()
    bus.wait(MS)
    bus.select(bus.bits_of(bytes.fromhex(frame if wrong else "f880")))


def skip_a_step(bus, wrong, step):
    bus.power_on()
    bus.send(*(command for index, command in enumerate(bus.rig.start_up)
               if index != step or not wrong))


for tube in TUBES:
    for skipped in range(len(WIRED[tube][1].start_up) - 1):
        case("start-up-order", [tube], f"without-{skipped}", step=skipped)(skip_a_step)


@case("start-up-order", PT6302S, "dcram", ram="10", unit=2)
@case("start-up-order", PT6302S, "cgram", ram="20", unit=10)
@case("start-up-order", PT6302S, "adram", ram="30", unit=2)
def leave_one_address(bus, wrong, ram, unit):
    bus.power_on()
    bus.send(*(command[:-unit] if wrong and command.startswith(ram) else command
               for command in bus.rig.start_up))


@case("start-up-order", MODULES)
def address_first(bus, wrong):
    bus.power_on()
    bus.send("80" if wrong else "30")


@case("start-up-order", having("reset-width"))
def carry_on_after_reset(bus, wrong):
    bus.start()
    bus.pulse_reset()
    bus.four_bit = False
    turn_on = "80" if isinstance(bus, ModuleHost) else bus.rig.start_up[-1]
    bus.send(*([turn_on] if wrong else bus.rig.start_up))


@case("data-after-function-set", NORITAKES)
def data_after_function_set(bus, wrong):
    bus.start()
    bus.send("21" if wrong else "2180")
    bus.text(b"A")


@case("not-four-bit", NORITAKES)
def stay_in_eight_bits(bus, wrong):
    bus.power_on()
    bus.send("30" if wrong else "20", "80")
    bus.text(b"A")


@case("bad-start-byte", NORITAKES, "sync", flipped=0x10)
@case("bad-start-byte", NORITAKES, "rst", flipped=0x01)
@case("bad-start-byte", ["cu-bytes"], "enable", flipped=0x04)
def flip_a_fixed_bit(bus, wrong, flipped):
    bus.start()
    bus.start_byte ^= flipped * wrong
    bus.send("80")


@case("missing-dummy", NORITAKES)
def omit_dummy(bus, wrong):
    bus.start()
    bus.wait(MS)
    enable = 0 if bus.rig.options else 4
    bus.frame(enable, 0x80)
    bus.wait(MS)
    bus.frame(*((enable, 0x80) if wrong else (0, 0x80 if enable else 0)))


@case("unlisted-command", ["cu-bytes"])
def stray_dummy(bus, wrong):
    bus.start()
    bus.wait(MS)
    if wrong:
        bus.frame(0, 0)


@case("nibble-mismatch", ["cu-nibbles"], "nibble", second=(0, 0x90))
@case("nibble-mismatch", ["cu-nibbles"], "rs", second=(8, 0x80))
def disagree_between_frames(bus, wrong, second):
    bus.start()
    bus.wait(MS)
    bus.frame(4, 0x80)
    bus.frame(*(second if wrong else (0, 0x80)))


@case("nibble-mismatch", ["cu-nibbles", *PARALLELS])
def change_rs_mid_byte(bus, wrong):
    bus.start()
    bus.send("28", "80")
    bus.strobe(1 - wrong, 0x40)
    bus.strobe(1, 0x10)


@case("vh-without-vdd", TUBES)
def vh_first(bus, wrong):
    bus.set(vh=1)
    bus.wait(wrong)
    bus.set(vdd=1)


@case("vdd-off-before-vh", TUBES)
def vdd_off_first(bus, wrong):
    bus.power_on()
    bus.set(vdd=0)
    bus.wait(wrong)
    bus.set(vh=0)


@case("vfl-off-while-lit", PT6302S)
def drop_vfl(bus, wrong):
    bus.start()
    bus.send("70" if wrong else "71")
    bus.set(vh=0)


@case("vdd-off-time", PT6302S)
def cycle_power(bus, wrong):
    bus.power_on()
    bus.set(vh=0, vdd=0)
    bus.wait(bus.times["vdd-off-time"] - wrong)
    bus.set(vdd=1)


@case("both-filaments", ["tw001"])
def swap_filaments(bus, wrong):
    bus.power_on()
    bus.set(filament_low=1)
    bus.wait(wrong)
    bus.set(filament=0)


@case("unpowered-signal", SELECTED, "select", levels={"cs": 0})
@case("unpowered-signal", NORITAKES, "clock", levels={"sck": 0})
@case("unpowered-signal", PARALLELS, "strobe", levels={"enable": 1, "wr": 0})
def signal(bus, wrong, levels):
    if not wrong:
        bus.power_on()
    bus.set(**levels)


@case("unpowered-signal", SELECTED)
def clock_after_power_off(bus, wrong):
    bus.power_on()
    bus.set(cs=1 - wrong)
    bus.wait(US)
    bus.set(vh=0, vdd=0)
    bus.wait(US)
    bus.set(sck=0)


# Limits that add up to another exactly, so that neither can be broken alone.
ENTANGLED = {("clock-cycle", "tw001"): {"clock-high"}}


@pytest.mark.parametrize("rule, rig, play, arguments", CASES)
def test_rule(rule, rig, play, arguments):
    for wrong, expected in enumerate((set(), {rule} | ENTANGLED.get((rule, rig), set()))):
        # Busy time would hide the bus timings, and the Noritake's frames outlast 37 us.
        busy_ns = 0 if play is shorten else 700 * US if rig in NORITAKES else None
        if rig in MODULES and busy_ns is not None:
            bus = host(rig, busy_ns=busy_ns)
            bus.times["busy-time"] = busy_ns
        else:
            bus = host(rig)
        play(bus, wrong, **arguments)
        # An undriven line reads as low, which also garbles the commands.
        garbled = PROTOCOL_RULES if play is leave_undriven and wrong else set()
        assert bus.broken() - garbled == expected


@pytest.mark.parametrize("rig", WIRED)
def test_every_rule_of_every_part_has_a_case(rig):
    assert host(rig).chip.rules == {entry.values[0] for entry in CASES if entry.values[1] == rig}


def test_protocol_rules_are_real_and_forgive_no_timing_or_supply():
    every_rule = {entry.values[0] for entry in CASES}
    limits = {limit for _, rig in WIRED.values() for limit in rig.times}
    assert every_rule - limits - PROTOCOL_RULES == {
        "clock-idle", "read-during-write", "vh-without-vdd", "vdd-off-before-vh",
        "vfl-off-while-lit", "both-filaments", "unpowered-signal"}
    assert PROTOCOL_RULES <= every_rule - limits


@pytest.mark.parametrize("rig, pin, lost", [
    ("16bt", "reset", "reset-width reset-recovery"),
    ("tw001", "reset", "reset-width"),
    ("tw001", "filament_low", "both-filaments"),
    ("m68-4", "rw", "read-during-write"),
    ("16bd", "vh", "vh-without-vdd vdd-off-before-vh vfl-off-while-lit"),
    ("16bd", "vdd",
     "vh-without-vdd vdd-off-before-vh vdd-off-time power-on-wait unpowered-signal"),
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
