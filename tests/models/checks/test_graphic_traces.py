# SPDX-License-Identifier: GPL-2.0
"""Drivers that run on real graphic tubes draw the same on the models. Each breach is named."""

import pytest

from models.checks.test_graphic_glass import lit_dots
from models.checks.traces import play
from models.checks.wired import host

ONE_DOT = {(2, 1)}
UPRIGHT_F = {*((1, y) for y in range(1, 12)), *((x, 1) for x in range(1, 8)),
             *((x, 5) for x in range(1, 5))}

GP1287 = "CC 02 00; E0 FF 31 00 20 00 00 80; B1 20 3F 00 01;"
GP1247 = "CC 05 00; E0 FC 3E 00 20 80 80 80; B1 20 3F 00 01;"
TW001 = "78 0A; CC 01 00; E0 7C 54 00; B1 54 29 02 09;"


def blank_bands(top, count):
    return "".join(f"F0 00 {top + 8 * band:02X} 07 00*256;" for band in range(count))


def f_in_bands(top, count):
    return (f"F0 00 {top:02X} 07 00 FE 22 22 22 02 02 02 00*248;"
            f"F0 00 {top + 8:02X} 07 00 0F 00*254;" + blank_bands(top + 16, count - 2))


def u8g2_gp1287(settings, level, bands):
    return f"""reset low (1 ms) (1 ms) AA; (1 ms) {settings} A0 {level}; 55; (15 ms) C0 00 04;
        D0 00 3C; 90 00; 08 00; 80 00; 61; {blank_bands(4, bands)} 6D; (1 ms) 80 00;"""


def u8g2_gp1247(settings, level, bands):
    return f"""reset low (1 ms) (1 ms) AA; (1 ms) {settings} A0 {level}; 55; (15 ms) C0 00 00;
        D0 00 40; 80 80; 61; {blank_bands(0, bands)} 6D; (1 ms) 80 80;"""


def gp1287lib(settings, level):
    return f"""AA; (10 ms) {settings} (10 ms) A0 {level}; 55; (20 ms) C0 00 00; 80 00;
        {f_in_bands(0, 7)}"""


def waterbury(settings, level, oscillator):
    return f"""AA; (100 ms) {settings} A0 {level}; (20 ms) C0 00 00; 80 00; {oscillator};
        F0 00 00 2F 00*6 FE 0F 00*4 22 00*5 22 00*5 22 00*5 02 00*5 02 00*5 02 00*1493"""


# u8g2 sends the undocumented D0, and clears the map in standby.
U8G2 = {"unlisted-command", "command-in-standby"}
# It also waits 1 ms of the 10 that follow AA.
U8G2_ON_GP = U8G2 | {"clear-time"}

TRACES = {
    **{f"olikraus/u8g2 on {rig}": (
        rig, u8g2_gp1287(f"78 08; {GP1287}", "00 28", 7) + "F0 00 04 07 00 00 02 00*5",
        ONE_DOT, 40, U8G2_ON_GP) for rig in ("gp1287ai", "gp1287bi")},
    # Bit 7 of the display mode is documented as 0.
    "olikraus/u8g2 on gp1247": (
        "gp1247", u8g2_gp1247(f"78 08; {GP1247}", "00 28", 8) + "F0 00 00 07 00 00 02 00*5",
        ONE_DOT, 40, U8G2_ON_GP | {"bad-argument"}),
    **{f"VitalyBaranov/GP1287Lib on {rig}": (
        rig, gp1287lib(GP1287, "03 FF"), UPRIGHT_F, 1023, set())
       for rig in ("gp1287ai", "gp1287bi")},
    "waterbury/gp1294ai_pylib_rpi": (
        "gp1294", waterbury("CC 01 1F 00 FF 2F 00 20;", "2C 01", "78 08"), UPRIGHT_F, 300, set()),

    # No driver is published for the TW001GIN, so these are its siblings', with its settings.
    "GP1287Lib adapted": ("tw001", gp1287lib(TW001, "FF"), UPRIGHT_F, 255, set()),
    "gp1294ai_pylib_rpi adapted": ("tw001", waterbury(TW001, "4B", "78 0A"), UPRIGHT_F, 75, set()),
    "u8g2's GP1287 adapted": (
        "tw001", u8g2_gp1287(TW001, "28", 11) + f_in_bands(4, 11), UPRIGHT_F, 40,
        U8G2 | {"unaligned-y"}),
    "u8g2's GP1247 adapted": (
        "tw001", u8g2_gp1247(TW001, "28", 11) + f_in_bands(0, 11), UPRIGHT_F, 40, U8G2),
    # It adds 4 to the write's Y, but not to the window's.
    "u8g2's GP1294 offset adapted": (
        "tw001", f"AA; (1 ms) {TW001} A0 28; C0 00 00; 80 00; {f_in_bands(4, 11)}",
        {(x, y + 4) for x, y in UPRIGHT_F}, 40, {"unaligned-y"}),
}


@pytest.mark.parametrize("rig, trace, dots, level, breaches", TRACES.values(), ids=TRACES)
def test_trace(rig, trace, dots, level, breaches):
    bus = host(rig)
    bus.power_on()
    play(bus, trace)
    assert (lit_dots(bus), bus.glass.level, bus.broken()) == (dots, level, breaches)
