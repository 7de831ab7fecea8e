# SPDX-License-Identifier: GPL-2.0
"""What the manual tells people to run: its recipes and vfd-selftest."""

import re

import pytest

from rig.chips import ICONS
from rig.frames import WIDTH, rows
from system.support import PARTS, assert_shows, legible, look, make_blank, recipe, stock


def machine():
    return stock("vfd-cu20027,gpio,index=1,rom=european", "vfd-16t202,index=0",
                 "vfd-16bt160,cs=1,index=2", "vfd-16bd08,gpio,index=3",
                 "vfd-tw001,filament_pin=46,filament_low_pin=47")


def test_clock(rig):
    display = make_blank(rig["16t202da1j"])
    rig.guest.shell("date -s '2031-02-03 04:05:06'")
    clock = rig.guest.spawn(recipe("A clock"))
    rig.guest.sleep(2.5)
    assert_shows(display, "04:05:08", "Mon 03 Feb")
    display.chip.take_traffic()
    rig.guest.sleep(1)
    assert display.chip.take_traffic().bytes == 2
    rig.guest.kill(clock)


def test_now_playing(rig):
    display = make_blank(rig["16t202da1j"])
    rig.guest.shell(recipe("Now playing"))
    rig.guest.sleep(0.8)
    assert_shows(display, "örk - Jóga (Homo", "Vol █████▌")


def test_icon_on_a_trigger(rig):
    display = make_blank(rig["16-bt-160inak"])
    display.chip.record()
    rig.guest.shell(recipe("An icon on a trigger").replace("vfd0", display.name)
                    + f"sleep 3; echo none >/sys/class/leds/{display.name}:red:power/trigger")
    display.sync()
    assert [glass.icons for _, glass in display.chip.take_history()][:5] \
        == [set(), {"power"}, set(), {"power"}, set()]


def lit_dots(glass):
    return {divmod(place, WIDTH) for place, dot in enumerate(glass.pixels) if dot}


def bar(top):
    return {(y, x) for y in range(top, 85) for x in range(16)}


def as_promised(fact, promise, glass, before):
    if fact.startswith("Icon"):
        return glass.icons == {ICONS[int(promise.split()[-1]) - 1]} == {fact.split()[1]}
    return {
        "Framing": lambda: legible(glass)[0].isalpha(),
        "Digit order": lambda: legible(glass)[0] == promise,
        "Row order": lambda: legible(glass) == ["top", "bottom"],
        "Dot order": lambda: glass.cells[0][0][:4] == (0b11111, 0b10000, 0b10000, 0b11110),
        "ROM": lambda: legible(glass)[0] == "".join(map(look, promise)),
        "Pixel order": lambda: lit_dots(glass) == {(0, x) for x in range(10)},
        "Bottom rows": lambda: lit_dots(glass) == {(y, 0) for y in range(80, 85)},
        "Scrolling": lambda: lit_dots(glass) == bar(0),
        "Low-power filament": lambda: lit_dots(glass) == bar(73),
        "Lowest brightness": lambda: glass.level == 1,
        "Standby": lambda: not glass.lit and before.lit,
        "Waking": lambda: glass.level > 1 and (any(legible(glass)) or any(rows(glass.pixels)[0])),
    }[fact]()


@pytest.mark.parametrize("part", PARTS)
def test_selftest_shows_what_it_says(rig, part):
    display, guest = make_blank(rig[part]), rig.guest
    display.set_brightness(2)
    guest.shell("rm -f /tmp/answers; mkfifo /tmp/answers; : >/tmp/asked; : >/tmp/report")
    facts, windows, before = [], set(), None
    with guest.open("/tmp/answers") as answers:
        script = guest.spawn(f"vfd-selftest {display.name} </tmp/answers >/tmp/report 2>/tmp/asked")
        for _ in range(1000):
            guest.sleep(0.05)
            windows.add(display.state.window[1])
            asked = re.findall(r"\n(.*)\nYou should see: (.*)\n", guest.read("/tmp/asked"))
            if len(asked) > len(facts):
                fact, promise = asked[-1]
                assert as_promised(fact, promise, display.glass, before), fact
                facts.append(fact)
                before = display.glass
                answers.write("it stays lit\n" if fact == "Standby" else "\n")
            if "Waking" in facts or "vfd-selftest:" in guest.read("/tmp/asked"):
                break
        assert "Waking" in facts, guest.read("/tmp/asked")
        assert guest.wait(script) == 0

    report = guest.read("/tmp/report")
    assert part.upper() in report and "Standby: DIFFERS: it stays lit" in report
    assert report.count("as expected") == len(facts) - 1
    assert len(windows) >= (15 if display.is_graphic else 1)
    display.sync()
    assert display.glass.level == 2


def test_selftest_names_a_missing_display(rig):
    assert "there is no display vfd9" in rig.guest.shell("vfd-selftest vfd9", check=False)
