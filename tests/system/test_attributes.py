# SPDX-License-Identifier: GPL-2.0
"""sysfs: brightness, the message, icons, and bad values."""

import errno
import re

import pytest

from rig import setups
from rig.chips import ICONS, RED_ICONS
from rig.host import ROOT
from system.support import (PARTS, TEXT_PARTS, Sample, assert_shows, checking, fails_with, legible,
                            look, make_blank)

LEVELS = dict(zip(PARTS, (4, 4, 240, 8, 255)))
SONG = "Now playing: Žofie - Ночь "


def machine():
    return checking(*setups.five(t202="label=front,brightness=2",
                                 tw001="filament_pin=46,filament_low_pin=47"))


def test_defaults(rig):
    assert [rig[part].get("refresh_ms") for part in PARTS] == ["0", "0", "5000", "5000", "0"]
    assert [rig[part].get("idle_timeout_s") for part in PARTS] == ["0"] * 5
    assert [rig[part].get("label") for part in PARTS] == ["", "front", "", "", ""]
    assert [rig[part].glass.level for part in PARTS] == [4, 2, 240, 8, 255]
    assert all(part.upper() in rig[part].get("model") for part in PARTS)


def test_every_attribute_is_documented(rig):
    documented = "".join(path.read_text() for path in (ROOT / "Documentation/ABI").rglob("*-*"))
    files = rig.guest.shell("find /sys/class/vfd/*/ /sys/kernel/debug/vfd/*/ -maxdepth 1 -type f")
    names = {path.rpartition("/")[2] for path in files.split()} - {"uevent", "dev"}
    assert len(names) > 15
    assert [name for name in names if not re.search(rf"^What:.*/{name}$", documented, re.M)] == []


@pytest.mark.parametrize("part", PARTS)
def test_every_brightness_level(rig, part):
    display = make_blank(rig[part])
    backlight = f"/sys/class/backlight/{display.name}"
    assert int(rig.guest.read(f"{backlight}/max_brightness")) == LEVELS[part]
    sample = Sample(display, 1).show()
    for level in range(LEVELS[part] + 1):
        display.set_brightness(level)
        assert display.glass.level == level
    with fails_with(errno.EINVAL):
        display.set_brightness(LEVELS[part] + 1)
    for power in 4, 0:
        rig.guest.write(f"{backlight}/bl_power", power)
        display.sync()
        assert display.glass.lit == (not power)
    sample.assert_shown()


@pytest.mark.parametrize("part", PARTS)
def test_counters(rig, part):
    display = make_blank(rig[part])
    before = [display.counter(name) for name in ("bytes", "flushes", "errors")]
    sent = display.show("count").wire_bytes
    assert [display.counter(name) for name in ("bytes", "flushes", "errors")] \
        == [before[0] + sent, before[1] + 1, 0]


@pytest.mark.parametrize("part, name", [
    *(("16t202da1j", name)
      for name in ("refresh_ms", "idle_timeout_s", "scroll_step_ms", "encoding")),
    *(("tw001gin", name) for name in ("dither", "invert", "low_power"))])
def test_bad_values_change_nothing(rig, part, name):
    before = rig[part].get(name)
    for value in "-1", "nonsense", "1.5", "1 2", "\n", "4294967295", "9" * 30:
        with fails_with(errno.EINVAL):
            rig[part].set(name, value)
    assert rig[part].get(name) == before


@pytest.mark.parametrize("part", TEXT_PARTS)
def test_long_message_scrolls_round(rig, part):
    display = make_blank(rig[part])
    width = len(display.glass.rows[0])
    assert display.get("scroll_step_ms") == "500"
    text = "".join(map(look, SONG)) * 3
    display.chip.record()
    display.set("message", SONG + "\n")
    assert display.get("message") == SONG
    rig.guest.sleep(0.55 * (len(SONG) + 2))
    # Each window in turn, whatever is seen between them while the cells change.
    seen = iter(legible(glass)[0] for _, glass in display.chip.take_history())
    assert all(text[start:start + width].rstrip() in seen for start in range(len(SONG) + 2))
    display.set("message", "\n")


def test_short_message_stands_and_an_empty_one_clears(rig):
    display = make_blank(rig["16t202da1j"])
    display.show("old top row\nbottom")
    display.set("message", "Cafe\u0301\r\n")
    rig.guest.sleep(2)
    assert_shows(display, "Café", "bottom")
    display.set("message", "\n")
    display.sync()
    assert_shows(display, "", "bottom")


def test_step_of_zero_stops_the_message(rig):
    display = make_blank(rig["16t202da1j"])
    display.set("scroll_step_ms", 0)
    display.set("message", "abcdefghijklmnopqrstuvwxyz")
    rig.guest.sleep(3)
    assert_shows(display, "abcdefghijklmnop")
    display.set("scroll_step_ms", 500)
    rig.guest.sleep(0.8)
    assert_shows(display, "bcdefghijklmnopq")


def test_only_a_write_to_the_top_row_ends_the_message(rig):
    display = make_blank(rig["16t202da1j"])
    display.set("message", SONG)
    display.show("\033[2H12:34")
    first = legible(display.glass)
    rig.guest.sleep(0.8)
    assert legible(display.glass)[0] != first[0] and legible(display.glass)[1] == "12:34"
    display.show("\033[Hstop\n")
    rig.guest.sleep(2)
    assert_shows(display, "stop", "12:34")
    assert display.get("message") == ""


@pytest.mark.parametrize("message, error", [
    (b"x" * 513, errno.EMSGSIZE), (b"x" * 5000, errno.EMSGSIZE), (b"a\nb", errno.EINVAL),
    (b"\033[1mx", errno.EINVAL), ("hi".encode("utf-16"), errno.EILSEQ)],
    ids=["513", "5000", "lines", "escape", "utf-16"])
def test_bad_message_is_refused(rig, message, error):
    display = make_blank(rig["16-bd-08gink"])
    display.set("message", "x" * 512)
    display.set("message", "kept")
    with fails_with(error):
        display.set("message", message)
    display.sync()
    assert display.get("message") == "kept"
    assert_shows(display, "kept")


def led(icon):
    return f"/sys/class/leds/vfd2:{'red' if icon in RED_ICONS else 'green'}:{icon}"


def test_each_led_lights_its_own_icon(rig):
    display = make_blank(rig["16-bt-160inak"])
    assert len(rig.guest.shell("ls -d /sys/class/leds/vfd*").split()) == 16
    for icon in ICONS:
        for brightness, lit in (1, {icon}), (0, set()):
            rig.guest.write(f"{led(icon)}/brightness", brightness)
            display.sync()
            assert display.glass.icons == lit


def test_timer_trigger_blinks_an_icon(rig):
    display = make_blank(rig["16-bt-160inak"])
    display.show("steady")
    display.chip.record()
    rig.guest.write(f"{led('rec')}/trigger", "timer")
    rig.guest.sleep(3.3)
    history = [glass for _, glass in display.chip.take_history()]
    rig.guest.write(f"{led('rec')}/trigger", "none")
    assert [glass.icons for glass in history[:6]] == [set(), {"rec"}] * 3
    assert {legible(glass)[0] for glass in history} == {"steady"}
