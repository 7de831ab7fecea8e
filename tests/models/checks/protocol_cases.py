# SPDX-License-Identifier: GPL-2.0
"""Commands that a part takes, each beside a twin that it does not."""

from models.checks.cases import case, having
from models.checks.timing_cases import CLEARING
from models.checks.waves import MS, US, ModuleHost
from models.checks.wired import (BOARDS, BT160S, GPS, GRAPHICS, MODULES, NORITAKES, PARALLELS,
                                 PT6302S, SELECTED, THREE_WIRES, TUBES, WIRED)


@case("partial-byte", SELECTED)
def add_a_bit(bus, wrong):
    bus.start()
    last = "f880" if isinstance(bus, ModuleHost) else bus.rig.start_up[-1]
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
    ("short-command", GRAPHICS, "c00000", "c000"),
    ("short-command", GRAPHICS, "f000000700", "f0000007"),
    ("long-command", BT160S, "e800", "e80000"),
    ("long-command", BT160S, "ec00", "ec0000"),
    ("long-command", PT6302S, "57", "5770"),
    ("long-command", ["tw001"], "a001", "a00100"),
    ("long-command", GPS, "a00101", "a0010100"),
    ("short-command", GPS, "a00101", "a001"),
    ("unlisted-command", BT160S, "ec", "f0"),
    ("unlisted-command", BT160S, "ec", "800000"),
    ("unlisted-command", BOARDS, "ec", "0000"),
    ("unlisted-command", PT6302S, "70", "80"),
    ("unlisted-command", GRAPHICS, "6d", "6c"),
    *(("unlisted-command", ["gp1294"], "8010", "8010 " + command)
      for command in ("55", "e0ff310020000080", "b1203f0001")),
    ("unlisted-command", [rig for rig in MODULES if rig != "cu-bytes"], "01", "00"),
    ("bad-argument", ["16bt"], "00f0", "0001"),
    ("bad-argument", ["16bt"], "e07f", "e08f"),
    ("bad-argument", ["16bt", "16sd"], "e00f", "e00e"),
    ("bad-argument", ["8md"], "e007", "e00f"),
    ("bad-argument", ["16bd"], "68", "67"),
    ("bad-argument", ["pt6302"], "64", "60"),
    ("bad-argument", ["pt6302-offset"], "67", "64"),
    ("bad-argument", ["tw001"], "780a", "7808"),
    ("bad-argument", ["tw001"], "cc0100", "cc0101"),
    ("bad-argument", ["tw001"], "e07c5400", "e07c5401"),
    ("bad-argument", ["tw001"], "b154290209", "b154290208"),
    ("bad-argument", GRAPHICS, "8000", "8040"),
    ("bad-argument", GPS, "8020", "8080"),
    ("bad-argument", GPS, "7808", "780a"),
    ("bad-argument", ["gp1287ai", "gp1287bi"], "cc0200", "cc0500"),
    ("bad-argument", ["gp1287ai", "gp1287bi"], "e0ff310020000080", "e0ff310020000081"),
    ("bad-argument", ["gp1247"], "cc0500", "cc0200"),
    ("bad-argument", ["gp1247"], "e0fc3e0020808080", "e0fc3e0020808000"),
    ("bad-argument", ["gp1294"], "a0ffff cc011f00ff2f0020", "cc011f00ff2f0021"),
    ("bad-argument", CLEARING[1:], "b1203f0001", "b1203f0000"),
    ("bad-argument", CLEARING[1:], "a003ff", "a0ff03"),
    ("address-range", ["gp1247"], "f0fc000700", "f0fd000700"),
    ("address-range", ["gp1247"], "c0fc00", "c0fd00"),
    ("bad-argument", GRAPHICS, "f000000700", "f000000800"),
    ("address-range", BT160S, "3741", "3841"),
    ("address-range", BT160S, "7701", "7801"),
    ("address-range", MODULES, "a7", "a8"),
    ("address-range", MODULES, "e7", "e8"),
    ("unaligned-y", ["tw001"], "c00108", "c00104"),
    ("unaligned-y", ["tw001"], "f001080700", "f001090700"),
    ("clear-while-scanning", CLEARING, "8010 55", "8004 55"),
    ("command-in-standby", GRAPHICS, "61 6d", "61 aa"),
    ("command-in-standby", GRAPHICS, "f000000700 61", "61 f000000700"),
):
    case(protocol_rule, names, illegal, commands=(legal, illegal))(choose)


@case("short-command", THREE_WIRES, frame="f8")
@case("long-command", THREE_WIRES, frame="f88080")
@case("bad-start-byte", THREE_WIRES, frame="fc80")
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
@case("bad-start-byte", NORITAKES, "dummy", flipped=0x02)
@case("bad-start-byte", ["cu-bytes"], "enable", flipped=0x04)
def flip_a_fixed_bit(bus, wrong, flipped):
    bus.start()
    bus.start_byte ^= flipped * wrong
    bus.send("80")


@case("wrong-edge", NORITAKES, "setup", offset=-2 * US)
@case("wrong-edge", NORITAKES, "hold", offset=2 * US)
def move_data_near_the_edge(bus, wrong, offset):
    """A frame that does nothing in either framing: the end of a reset pulse."""
    bus.power_on()
    bus.frame(1, 0)
    second_bit = bus.now + bus.low_ns() + bus.times["clock-cycle"]
    bus.frame(0, 0)
    glitch = second_bit + offset + (wrong if offset < 0 else -wrong)
    bus.set_at(glitch - (offset < 0), mosi=0)
    bus.set_at(glitch + (offset > 0), mosi=1)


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
