# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd: who gets it, and what of charlcd's own output reaches the glass."""

import contextlib
import os

import pytest

from rig.guest import GuestStopped
from rig.boot import boot
from system.support import alone, assert_shows, checking, legible, running

TWO = ("vfd-16t202,index=1", "vfd-16bd08,index=2")


def test_life_of_the_registration():
    with running(checking(*TWO), coldplug=False) as rig:
        guest, first, second = rig.guest, rig["16t202da1j"], rig["16-bd-08gink"]
        rig.coldplug()
        assert "vfd_charlcd" in guest.read("/proc/modules")
        first.show("mine")

        # Neither banner, flash nor farewell shows.
        first.chip.record()
        guest.shell("sleep 5; rmmod vfd_charlcd; modprobe vfd-charlcd; sleep 5; rmmod vfd_charlcd")
        assert [(legible(glass), glass.level) for _, glass in first.chip.take_history()] \
            == [(["mine", ""], 4)]

        guest.shell("modprobe vfd-charlcd display=none; test ! -e /dev/lcd; rmmod vfd_charlcd")
        guest.shell("if modprobe vfd-charlcd display=second; then false; fi")
        assert rig.expect_log("display must be first, vfdN or none")

        guest.shell("modprobe vfd-charlcd display=vfd2")
        with guest.open("/dev/lcd", os.O_WRONLY) as lcd:
            lcd.write(b"raw \x11")
            second.sync()
            assert_shows(second, "raw ｱ")
            assert_shows(first, "mine")

            # With the file open, the module stays and the display may go.
            guest.shell("if rmmod vfd_charlcd; then false; fi")
            second.unbind()
            lcd.write("\flost\033[L*\033[LG0ff;")
            guest.shell("rmmod vfd_pt6302; modprobe vfd-pt6302")
            lcd.write("\fback")
            guest.sleep(5)
            assert_shows(second, "back")
            assert second.glass.level == 8


def test_a_program_written_for_dev_lcd():
    """As LCDproc drives it: whole frames, and glyphs after the text that uses them."""
    with running(checking(*TWO)) as rig, rig.guest.open("/dev/lcd", os.O_WRONLY) as lcd:
        display = rig["16t202da1j"]
        frame = "\033[HCPU \0\0\0" + " " * 9 + "\n" + "load 0.42".ljust(16) + "\n"
        lcd.write("\033[LI\033[Lc\033[Lb\033[L+" + frame + "\033[LG01f1f1f1f1f1f1f00;")
        display.sync()
        assert_shows(display, "CPU ███", "load 0.42")
        assert display.glass.cursor is None

        display.chip.take_traffic()
        lcd.write(frame)
        display.sync()
        assert display.chip.take_traffic().bytes == 0

        # It is the same screen, but each node keeps its place on it.
        lcd.write("\033[Lx8;a")
        display.show("\033[2;11Hé")
        lcd.write("b\033[L-")
        display.sync()
        assert_shows(display, "CPU ███ ab", "load 0.42 é")
        assert display.glass.level == 1
        lcd.write("\033[L*")
        display.sync()
        assert display.glass.level == 4
        rig.guest.sleep(5)
        assert display.glass.level == 1

        # Its client leaves the light off, which must not outlast the owner's next word.
        display.set_brightness(3)
        assert display.glass.level == 3
        lcd.write("\033[L*")
        rig.guest.sleep(5)
        assert display.glass.level == 3


@pytest.mark.parametrize("part", ["cu-u", "pt6314"])
def test_dev_lcd_has_the_size_of_its_display(part):
    with running(checking(alone(part))) as rig, rig.guest.open("/dev/lcd", os.O_WRONLY) as lcd:
        display = rig[part]
        columns, rows = display.size
        lines = [f"{row}{'abcdefghij' * 4}"[:columns] for row in range(rows)]
        lcd.write("".join(f"{line}lost\n" for line in lines)
                  + f"X\033[Lx{columns - 2}y{rows - 1};Y\033[Lc\033[LC")
        display.sync()
        assert_shows(display, "X" + lines[0][1:], *lines[1:-1],
                     lines[-1][:-2] + "Y" + lines[-1][-1])
        assert display.glass.cursor == (rows - 1, columns - 1)


ALWAYS_ON = """/ {
    rail: rail { compatible = "regulator-fixed"; regulator-name = "5v"; regulator-always-on; };
    display { compatible = "samsung,16t202da1j"; vdd-supply = <&rail>;
        rs-gpios = <&gpio 17 0>; enable-gpios = <&gpio 27 0>;
        data-gpios = <&gpio 22 0>, <&gpio 23 0>, <&gpio 24 0>, <&gpio 25 0>; }; };"""


@pytest.mark.parametrize("command, rows, lines, source", [
    ("poweroff", ["Power off."], TWO[:1], ""),
    ("reboot", ["Reloading", "System..."], (), ALWAYS_ON),
], ids=["no-supply", "always-on"])
def test_last_words_stay_lit(command, rows, lines, source):
    with boot(checking(*lines, source=source)) as rig:
        rig.displays[0].set("message", "a message that is long enough to scroll")
        with contextlib.suppress(GuestStopped):
            rig.guest.shell(f"{command} -f")
        assert_shows(rig.displays[0], *rows)
        rig.check_models()
        assert "BUG" not in rig.guest.console
