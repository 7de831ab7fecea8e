# SPDX-License-Identifier: GPL-2.0
"""What the TW001GIN shows."""

import pytest

from models.checks.wired import started
from models.checks.waves import MS

EVERY_DOT = {(x, y) for x in range(125) for y in range(85)}


def lit_dots(bus):
    return {(index % 125, index // 125) for index, dot in enumerate(bus.glass.pixels) if dot}


@pytest.mark.parametrize("commands, dots", [
    ("f003080f018002", {(3, 8), (3, 23), (4, 9)}),
    ("f0ff780f00000001", {(0, 0)}),
    ("f000000701 c0fe78", {(2, 8)}),
    ("f07c500710", {(124, 84)}),
    ("f000000701 8081", EVERY_DOT - {(0, 0)}),
    ("8089", EVERY_DOT),
    ("808c", set()),
    ("8098", set()),
    ("8088 a000", set()),
])
def test_picture(commands, dots):
    bus = started("tw001")
    bus.send(*commands.split())
    assert (lit_dots(bus), bus.broken()) == (dots, set())


def test_low_power_filament_lights_the_bottom_rows():
    bus = started("tw001")
    bus.send("8088")
    bus.set(filament=0, filament_low=1)
    assert lit_dots(bus) == {(x, y) for x, y in EVERY_DOT if y >= 73}


@pytest.mark.parametrize("missing", range(4))
def test_a_scrambled_setting_spoils_the_picture_until_it_is_resent(missing):
    bus = started("tw001")
    bus.flush().scramble(missing)
    settings = list(bus.rig.start_up)
    last = settings.pop(missing)
    for command in ("6d", "8090", "55", "c00000", *settings):
        bus.send(command)
        bus.wait(15 * MS)
    assert lit_dots(bus)
    bus.send(last)
    assert bus.glass.lit and not lit_dots(bus) and not bus.broken()


def test_standby_stops_the_scan_and_loses_the_map():
    bus = started("tw001")
    bus.send("61")
    assert bus.flush().state.standby
    bus.send("6d")
    bus.wait(MS)
    assert not bus.glass.lit
    bus.send("8080")
    assert lit_dots(bus)


def test_soft_reset_restores_the_registers():
    bus = started("tw001")
    bus.send("0801", "c00510")
    state = bus.flush().state
    assert (state.int_enabled, state.window, state.resets) == (True, (5, 16), 0)
    bus.send("aa")
    state = bus.flush().state
    assert (state.int_enabled, state.window, state.resets) == (False, (0, 0), 1)
