# SPDX-License-Identifier: GPL-2.0
"""The wiring pictures are those of today's overlays, and each is on its part's page."""

import re
from xml.etree import ElementTree

import pytest
import wiring

from overlays.cases import EVERY

PAGES = sorted(wiring.FOLDER.parent.glob("*.md"))


def shown_on(page):
    return set(re.findall(r"!\[.*\]\(wiring/(.*)\.svg\)", page.read_text()))


def test_committed_pictures_are_current():
    committed = {path.name: path.read_text() for path in wiring.FOLDER.iterdir()}
    assert committed == wiring.pictures(), "run scripts/wiring.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_page_shows_the_picture_of_each_overlay_that_it_gives(page):
    assert shown_on(page)
    assert shown_on(page) == set(re.findall(r"dtoverlay=(vfd-[\w-]+)", page.read_text()))


def test_every_picture_is_on_a_page():
    assert {name for page in PAGES for name in shown_on(page)} == set(EVERY)


@pytest.mark.parametrize("name, wires", [
    ("vfd-gp1287", {18: "Filament enable", 19: "Data", 22: "Reset", 23: "Clock",
                    24: "Chip select"}),
    ("vfd-cu20027", {19: "Data", 23: "Clock"}),
    ("vfd-16t202", {11: "RS", 13: "E", 15: "D4", 16: "D5", 18: "D6", 22: "D7"}),
    ("vfd-cuu-pcf8574", {3: "SDA", 5: "SCL"}),
])
def test_signals_are_on_the_headers_pins(name, wires):
    groups = ElementTree.parse(wiring.FOLDER / f"{name}.svg").findall("{*}g")
    pins = [[label.text for label in group.findall("{*}text")] for group in groups]
    assert {int(pin[0]): pin[2] for pin in pins if pin[2:]} == {6: "Ground", **wires}
