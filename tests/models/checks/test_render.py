# SPDX-License-Identifier: GPL-2.0
"""The pictures follow the glass."""

import re

import pytest
from PIL import ImageStat

from rig import render
from models.checks.wired import WIRED, show, started


def plain(bus):
    lines = render.terminal(bus.rig.part, bus.glass)
    return [re.sub("\x1b\\[[0-9;]*m", "", line) for line in lines]


def light(bus):
    return sum(ImageStat.Stat(render.png(bus.rig.part, bus.glass)).sum)


@pytest.mark.parametrize("rig", WIRED)
def test_writing_adds_light(rig):
    bus = started(rig)
    blank = light(bus)
    show(bus, b"8")
    assert light(bus) > blank


def test_a_lower_level_is_dimmer_but_not_dark():
    bus = started("16bt")
    show(bus, b"888")
    lights = []
    for level in ("00", "01", "80", "f0"):
        bus.send("e4" + level)
        lights.append(light(bus))
    assert lights == sorted(set(lights))


def test_dots_of_a_glyph_a_gap_and_a_cursor():
    bus = started("m68-8")
    bus.send("40")
    bus.text(bytes([0x10, 0, 0, 0, 0, 0, 0x01, 0]))
    show(bus, b" \x00")
    bus.send("c0", "0e")
    picture = render.dots(bus.rig.part, bus.glass)
    assert (len(picture[0]), len(picture)) == (95, 17)
    assert {(x, y) for y, line in enumerate(picture) for x, lit in enumerate(line) if lit} == {
        (6, 0), (10, 6), *((x, 16) for x in range(5))}


def test_terminal_names_glyphs_and_icons():
    bus = started("16bt")
    bus.send("4001017f0101" + "552a552a01", "20610001", "6f01")
    assert plain(bus)[1:] == [f"│{'aT▒':16}│", f"└{'─' * 16}┘", "power"]


def test_terminal_draws_the_tube_in_braille():
    bus = started("tw001")
    bus.send("f00000070108", "f07c500710")
    inside = [line[1:-1] for line in plain(bus)[1:-1]]
    assert (len(inside[0]), len(inside), inside[0][0], inside[-1][-1]) == (63, 22, "⢁", "⠁")


def test_a_wide_tube_keeps_its_shape():
    bus = started("gp1247")
    bus.send("f0fc380740")
    inside = [line[1:-1] for line in plain(bus)[1:-1]]
    assert (len(inside[0]), len(inside), inside[-1][-1]) == (127, 16, "⠄")


def test_an_extra_segment_adds_light():
    bus = started("pt6302-offset")
    blank = light(bus)
    bus.send("3502")
    assert light(bus) > blank
