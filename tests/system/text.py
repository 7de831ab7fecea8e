# SPDX-License-Identifier: GPL-2.0
"""What the tests of text displays share."""

from rig.boot import Display
from system.support import assert_shows, legible, look, make_blank


def in_mode(display: Display, mode: str) -> Display:
    """Blank, at full brightness and at the default speed."""
    display.set("mode", "charlcd")
    display.set("scroll_step_ms", 500)
    make_blank(display).set("mode", mode)
    return display


def run(display: Display, script: str) -> None:
    """Run a script that is written for /dev/vfd0, and wait for the glass."""
    display.guest.shell(script.replace("vfd0", display.name))
    display.sync()


def assert_page(display: Display, *lines: str) -> None:
    """As much of these lines shows as there is room for."""
    columns, rows = display.size
    assert_shows(display, *(line[:columns] for line in lines[:rows]))


def shifts(display: Display, *laps: str) -> tuple[int, ...]:
    """How far each row has scrolled, given one whole lap of its text."""
    columns = display.size[0]
    return tuple(("".join(map(look, lap)) * 2).index(row.ljust(columns))
                 for lap, row in zip(laps, legible(display.glass)))
