# SPDX-License-Identifier: GPL-2.0
"""Each parameter of each overlay, applied as the firmware does."""

import random
import re

import pytest

from rig.host import ROOT
from rig.overlays import Overlay, OverlayError, Tree, wiring
from overlays.cases import ADDRESSES, CASES, DEFAULTS, INDEXED, SERIAL

ACTIVE_LOW = {"cs-gpios", "reset-gpios", "wr-gpios", "rd-gpios"}


def settings(display):
    """The properties that are not about wiring."""
    return {name: data for name, data in display.properties.items()
            if not re.search("-gpios$|-supply$|^interrupt|^reg$|^phandle$", name)}


def updated(old, changes):
    return {key: value for key, value in (old | changes).items() if value is not None}


def contents(node):
    return node.properties, {child.name: contents(child) for child in node.children}


def readme():
    entries = re.findall(r"^Name:   (\S+)\nInfo:   .+?\nLoad:   dtoverlay=\1,<param>=<val>\n"
                         r"Params: (.+?)(?:\n\n\n|\Z)", (ROOT / "dts/README").read_text(),
                         re.M | re.S)
    return {name: dict(re.findall(r"^ {8}(\w+) +(.*(?:\n {32}.*)*)", " " * 8 + text, re.M))
            for name, text in entries}


@pytest.mark.parametrize("case", CASES, ids=str)
def test_parameter_changes_only_its_own_part(merged, case):
    before, = wiring(merged(case.line))
    after, = wiring(merged(str(case)))
    assert after.pins == updated(before.pins, case.pins)
    assert settings(after) == updated(settings(before), case.properties)
    for name, data in after.properties.items():
        if name.endswith("-gpios"):
            assert len(data) % 12 == 0
            assert set(data[11::12]) == {int(name in ACTIVE_LOW)}, name


@pytest.mark.parametrize("name", DEFAULTS)
def test_every_parameter_is_tested_and_documented(base, built, name):
    declared = set(Overlay(built / f"{name}.dtbo", Tree.read(base)).parameters)
    tested = {case.parameter for case in CASES if case.overlay == name}
    tested |= {"index", "addr"} if name == "vfd-16t202-pcf8574" else {"index"}
    assert declared == tested
    assert declared == set(readme()[name])


def test_every_overlay_is_tested_and_documented():
    shipped = sorted(path.name.removesuffix("-overlay.dts") for path in ROOT.glob("dts/*.dts"))
    assert shipped == sorted(DEFAULTS) == list(readme())


@pytest.mark.parametrize("name", DEFAULTS)
def test_readme_gives_the_real_default_pins(merged, name):
    documented = [(parameter, found[1]) for parameter, text in readme()[name].items()
                  if "pin" in parameter and (found := re.search(r"default\s+(\d+)", text))]
    assert documented
    modes = ["bus_width=8", "bus_type=i80"] if name == "vfd-16t202" else [
        "gpio" if name in SERIAL else "brightness=1"]
    for line in (f"{name},{mode}" for mode in modes):
        explicit = ",".join([line, *map("=".join, documented)])
        assert wiring(merged(explicit)) == wiring(merged(line))


@pytest.mark.parametrize("name", DEFAULTS)
def test_order_does_not_matter(merged, name):
    choices = {"index": {"index=1"}}
    for case in CASES:
        if case.overlay == name:
            choices.setdefault(case.parameter, set()).add(case.setting)
    dice = random.Random(name)
    for _ in range(20):
        chosen = [dice.choice(sorted(options)) for options in choices.values()
                  if dice.random() < 0.8]
        trees = [contents(Tree.read(merged(",".join([name, *order]))).root)
                 for order in (chosen, chosen[::-1], dice.sample(chosen, len(chosen)))]
        assert trees[0] == trees[1] == trees[2], chosen


@pytest.mark.parametrize("line", INDEXED)
def test_index_makes_one_alias_to_the_display(merged, line):
    stem = "vfdfb" if line.startswith("vfd-tw001") else "vfd"
    for index in None, 0, 1, 2, 3:
        dtb = merged(line if index is None else f"{line},index={index}")
        tree = Tree.read(dtb)
        aliases = {name: tree.named("aliases", name).properties
                   for name in tree.find("/aliases").properties if name.startswith("vfd")}
        assert aliases == ({} if index is None else {f"{stem}{index}": wiring(dtb)[0].properties})


@pytest.mark.parametrize("address", ADDRESSES)
def test_addr_moves_the_backpack(merged, address):
    bus = Tree.read(merged(f"vfd-16t202-pcf8574,addr={address}")).find("i2c1")
    backpack, = bus.children
    assert bus.enabled
    assert backpack.name == f"gpio@{address[2:].lower()}"
    assert backpack.cells("reg") == [int(address, 16)]


@pytest.mark.parametrize("name", SERIAL)
@pytest.mark.parametrize("cs", [0, 1])
def test_cs_disables_only_the_spidev_it_takes(merged, name, cs):
    bus = Tree.read(merged(f"{name},cs={cs}")).find("spi0")
    assert bus.enabled
    assert {node.name: node.cells("reg") for node in bus.children if node.enabled} == {
        f"{name}@{cs}": [cs], f"spidev@{1 - cs}": [1 - cs]}


@pytest.mark.parametrize("name", SERIAL)
@pytest.mark.parametrize("parameters", ["gpio", "gpio,cs=1", "cs=0,gpio"])
def test_gpio_leaves_spi_alone(base, merged, name, parameters):
    bus = Tree.read(merged(f"{name},{parameters}")).find("spi0")
    assert contents(bus) == contents(Tree.read(base).find("spi0"))


@pytest.mark.parametrize("case", [case for case in CASES if set(case.pins) & {
    "vdd", "vh", "filament", "filament_low"}], ids=str)
def test_supply_is_an_active_high_switch(merged, case):
    (role, number), = case.pins.items()
    role = role.replace("_", "-")
    dtb = merged(str(case))
    tree = Tree.read(dtb)
    switch = tree.by_phandle(wiring(dtb)[0].number(f"{role}-supply"))
    warms_up = case.overlay == "vfd-tw001" and role.startswith("filament")
    assert switch.strings("compatible") == ["regulator-fixed"]
    assert switch.strings("regulator-name") == [f"{case.overlay}-{role}-{number}"]
    assert switch.cells("gpio") == [*tree.find("/gpio").cells("phandle"), number, 0]
    assert "enable-active-high" in switch.properties
    assert switch.cells("startup-delay-us") == ([450000] if warms_up else [])


def test_int_pin_is_a_rising_edge_of_the_gpio_controller(merged):
    tree = Tree.read(merged("vfd-tw001,int_pin=25"))
    display = tree.find("spi0/vfd-tw001@0")
    assert display.cells("interrupts") == [25, 1]
    assert display.cells("interrupt-parent") == tree.find("/gpio").cells("phandle")


@pytest.mark.parametrize("line, complaint", [
    ("vfd-tw002", "no overlay"),
    ("vfd-tw001,rotation=90", "no parameter 'rotation'"),
    ("vfd-cu20027,reset_pin=4", "no parameter 'reset_pin'"),
    ("vfd-tw001,fps=fast", "fps: 'fast' is not a number"),
    ("vfd-tw001,cs=2", "cs: '2' is not among"),
    ("vfd-tw001,index=4", "index: '4' is not among"),
    ("vfd-16t202,bus_width=5", "bus_width: '5' is not among"),
    ("vfd-16t202,bus_type=z80", "bus_type: 'z80' is not among"),
    ("vfd-16t202-pcf8574,addr=0x50", "addr: '0x50' is not among"),
])
def test_bad_line_is_refused(merged, line, complaint):
    with pytest.raises(OverlayError, match=complaint):
        merged(line)
