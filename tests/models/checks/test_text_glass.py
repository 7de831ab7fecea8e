# SPDX-License-Identifier: GPL-2.0
"""What the text parts show."""

import pytest

from models.checks.wired import BT160S, MODULES, PT6302S, host, show, started


@pytest.mark.parametrize("rig", MODULES)
def test_module_shows_two_rows_and_a_cursor(rig):
    bus = started(rig)
    bus.enables = ("enable",)
    show(bus, b"Hi\x5c\x81")
    bus.send("c1", "0e")
    bus.text(b"\x7e")
    glass = bus.glass
    assert [row.rstrip() for row in glass.rows[:2]] == ["Hi¥\ufffd", " →"]
    assert glass.codes[1][:2] == (0x20, 0x7E)
    assert (glass.level, glass.cursor, glass.underline, glass.blink) == (4, (1, 2), True, False)
    bus.enables = ("enable", "enable2")
    bus.send("0b")
    glass = bus.glass
    assert not (glass.lit or glass.level or glass.cursor or "".join(glass.rows).strip())
    assert bus.chip.state.standby and not bus.broken()


@pytest.mark.parametrize("commands, text, top, bottom", [
    ("a7", b"ab", "", "b"),
    ("e7", b"ab", "b", ""),
    ("a7 1c", b"a", "a", ""),
    ("82 18", b"a", " a", ""),
    ("82 04", b"abc", "cba", ""),
    ("82 04 01", b"ab", "ab", ""),
    ("84 07", b"ab", "  ab", ""),
    ("81 05", b"ab", "  ba", ""),
    ("18 18 02", b"a", "a", ""),
    ("14 14 10", b"a", " a", ""),
    ("c0 10 1c", b"a", "a", ""),
    ("c0 30", b"a", "", ""),
])
def test_addressing_and_shift(commands, text, top, bottom):
    bus = started("m68-8")
    bus.send(*commands.split())
    bus.text(text)
    assert [row.rstrip() for row in bus.glass.rows] == [top, bottom]


def test_noritake_has_no_one_line_mode():
    bus = started("cu-nibbles")
    bus.send("23", "c0")
    bus.text(b"a")
    assert (bus.glass.rows[1][0], bus.glass.level) == ("a", 1)


@pytest.mark.parametrize("rig, last, lit", [
    ("cu-bytes", 0x0A, 0x0A), ("m68-4", 0x0F, 0), ("m68-4", 0x10, 0x1F), ("20t202", 0x10, 0x1F),
    ("cuu-m68-8", 0x04, 0x1F), ("cuu-m68-8", 0x1B, 0), ("pt6314-m68-8", 0x0A, 0x0A)])
def test_module_glyph(rig, last, lit):
    bus = started(rig)
    bus.send("48")
    bus.text(bytes([0xE1, 2, 3, 4, 5, 6, 7, last]))
    show(bus, b"\x01\x09")
    assert bus.glass.cells[0][:2] == ((1, 2, 3, 4, 5, 6, 7, lit),) * 2
    assert bus.glass.rows[0][:3] == "\ufffc\ufffc "


def test_a_write_while_busy_is_lost():
    bus = started("m68-8")
    bus.text(b"a")
    bus.ready = 0
    bus.text(b"bc")
    assert bus.glass.rows[0].rstrip() == "ac"


@pytest.mark.parametrize("rig", ["m68-4", "i80-4", "cu-nibbles"])
@pytest.mark.parametrize("state", ["lit", "standby", "4-bit", "mid-byte"])
def test_four_nibbles_recover_from_any_state(rig, state):
    for seed in range(64):
        bus = host(rig, without="vdd reset")
        bus.chip.leave_in(state, seed)
        for nibble in (0x30, 0x30, 0x30, 0x20):
            bus.ready = bus.strobe(0, nibble) + bus.times["home"]
        bus.four_bit = True
        bus.send("28", "0c", "01")
        show(bus, b"ok")
        assert (bus.glass.rows[0].rstrip(), bus.broken()) == ("ok", set())


def test_mid_byte_really_is_out_of_phase():
    bus = host("m68-4", without="vdd")
    bus.chip.leave_in("mid-byte")
    bus.strobe(1, 0x10)
    assert bus.flush().take_traffic().bytes == 1


def test_noritake_hunts_for_the_start_byte():
    bus = started("cu-nibbles")
    bus.clock_out([0] * 5)
    bus.wait(5000)
    show(bus, b"a")
    assert (bus.glass.rows[0][0], bus.broken()) == ("a", set())


def test_noritake_counts_bits_when_the_start_byte_begins_with_zero():
    bus = host("cu-nibbles", start_byte=0x51, rom="european")
    bus.start_byte = 0x51
    bus.start()
    show(bus, b"\x5c\x80")
    assert (bus.glass.rows[0][:2], bus.broken()) == ("\\Б", set())


@pytest.mark.parametrize("rig, row", [
    ("16bt", "ab".ljust(16)), ("8md", "ab".ljust(8)), ("16bd", "ab".ljust(16)),
    ("pt6302", "ba".rjust(12)), ("pt6302-offset", "ab".ljust(12)), ("16sd", "ab".ljust(16))])
def test_tube_order_and_width(rig, row):
    bus = started(rig)
    show(bus, b"ab")
    assert bus.glass.rows == (row,)


@pytest.mark.parametrize("rig, head", [("16bt", "47"), ("16bd", "27")])
def test_tube_glyphs_are_columns_and_wrap_to_slot_0(rig, head):
    bus = started(rig)
    bus.send(head + "ff01000040" + "0000020000")
    show(bus, b"\x07\x00")
    assert bus.glass.cells[0][:2] == ((0x18, 16, 16, 16, 16, 16, 0x11, 0), (0, 4, 0, 0, 0, 0, 0, 0))


@pytest.mark.parametrize("rig, commands, level, row", [
    ("16bt", "e4ff", 240, "abc"), ("16bt", "ea07", 0, ""), ("16sd", "e9", 240, "█" * 16),
    ("16bt", "e407", 7, "abc"), ("16bt", "e400", 0, ""), ("16bt", "e9", 240, "█" * 16),
    ("16bt", "ea", 0, ""), ("16bt", "eb", 0, ""), ("16bt", "ed", 0, ""),
    ("16bt", "ed ec", 240, "abc"), ("16bt", "e001", 240, "ab"), ("16bt", "374142", 240, "Bbc"),
    ("16bd", "50", 1, "abc"), ("16bd", "71", 0, ""), ("16bd", "73", 8, "█" * 16),
    ("16bd", "61 72", 8, "█" * 9), ("16bd", "1f2042", 8, "Bbc"),
])
def test_tube_modes(rig, commands, level, row):
    bus = started(rig)
    show(bus, b"abc")
    bus.send(*commands.split())
    assert (bus.glass.lit, bus.glass.level, bus.glass.rows[0].rstrip()) == (level > 0, level, row)


@pytest.mark.parametrize("rig, icons", zip(BT160S, ({"usb", "hd", "power"}, set(), set())))
def test_icons(rig, icons):
    bus = started(rig)
    bus.send("60010e01", "6f01")
    assert bus.glass.icons == icons


def test_pt6302_ports_segments_and_leading_grids():
    bus = started("pt6302-offset", reversed=True)
    bus.send("42", "1141", "1361", "3001", "3efe")
    glass = bus.glass
    assert (glass.rows, glass.leading) == (("a".rjust(12),), (0x20, 0x41, 0x20))
    assert (glass.segments, bus.chip.state.ports) == ((1, *[0] * 13, 2), 2)
    bus.pulse_reset()
    assert not any(bus.glass.segments) and bus.chip.state.ports == 0


def test_a_short_pt6302_tube_still_scans_nine_grids():
    bus = host("pt6302", digits=6)
    bus.power_on()
    bus.send("61")
    assert not bus.broken()


@pytest.mark.parametrize("rig", PT6302S)
def test_undefined_ram_is_new_noise_after_each_reset(rig):
    bus = started(rig)
    seen = {bus.glass.codes}
    for _ in range(2):
        bus.pulse_reset()
        bus.send("70")
        seen.add(bus.glass.codes)
    assert len(seen) == 3


@pytest.mark.parametrize("rig, options, count, samples", [
    ("m68-4", {}, 222, {0x14: "█", 0x18: "▕", 0x1F: "▲", 0x8F: "§", 0xDF: "\uff9f", 0xE4: "\xb5"}),
    ("cu-bytes", {"rom": "european"}, 237, {0x1F: "▼", 0x9F: "∩", 0xAD: "Я", 0xFF: "ÿ"}),
    ("16bt", {}, 215, {0x0F: "■", 0x15: "█", 0x1B: "▁", 0xB8: "\u03bc", 0xED: "Я", 0xF2: "≠"}),
    ("16sd", {}, 239, {0x08: "Б", 0x1F: "г", 0x8C: "Œ", 0x97: "я", 0x9F: "█", 0xE4: "ä"}),
    ("16bd", {}, 238, {0x10: "ｰ", 0x1F: "ｿ", 0x80: "ﾀ", 0x9D: "ﾝ", 0xA8: "♪", 0xB8: "†"}),
])
def test_roms(rig, options, count, samples):
    rom = host(rig, **options).chip.rom
    assert len(rom) == count and samples.items() <= rom.items()
