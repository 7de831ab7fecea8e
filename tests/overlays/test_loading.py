# SPDX-License-Identifier: GPL-2.0
"""Overlays alone, together, through fdtoverlay and on mainline's tree."""

from itertools import combinations_with_replacement

import pytest

from rig import kernels
from rig.host import ROOT, run
from rig.overlays import OverlayError, Tree, merge, wiring
from overlays.cases import DEFAULTS, FUTABAS, SERIAL

MAIN_PARTS = ["vfd-cu20027", "vfd-16t202", "vfd-16bt160", "vfd-16bd08", "vfd-tw001"]


@pytest.fixture(scope="module")
def mainline():
    return next(kernels.stock().root.glob("usr/lib/**/bcm2837-rpi-3-b.dtb"))


def source_of(dtb):
    return run("dtc", "-q", "-s", "-I", "dtb", "-O", "dts", dtb)


def instance(name, number, bus):
    """A line whose pins, chip select and address are its own, with every supply switched."""
    first = 30 + 10 * number
    if name in SERIAL:
        place = f"cs={number}" if bus == "spi" else f"gpio,sck_pin={first}"
    else:
        place = f"pin_rs={first}" if name == "vfd-16t202" else f"addr=0x2{number}"
    rails = ["vdd", "vh", "filament"] if name in FUTABAS else ["vdd"]
    rails += ["filament_low"] * (name == "vfd-tw001")
    return ",".join([name, place, f"index={number}",
                     *(f"{rail}_pin={pin}" for pin, rail in enumerate(rails, first + 1))])


def test_overlays_build_without_warnings(tmp_path):
    assert run("make", "-s", "-C", ROOT / "dts", f"O={tmp_path}") == ""
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(
        f"{name}.dtbo" for name in DEFAULTS)


@pytest.mark.parametrize("name", DEFAULTS)
def test_overlay_works_with_no_parameters(merged, name):
    compatible, pins = DEFAULTS[name]
    if name in SERIAL:
        pins = {role: {"sck": 11, "mosi": 10, "cs": 8}[role] for role in pins}
    dtb = merged(name)
    display, = wiring(dtb)
    assert (display.compatible, display.pins) == (compatible, pins)
    assert display.bus == ("spi" if name in SERIAL else "gpio")
    assert Tree.read(dtb).find("spi0/spidev@0").enabled == (name not in SERIAL)


@pytest.mark.parametrize("name", DEFAULTS)
def test_fdtoverlay_gives_the_same_tree(base, built, merged, tmp_path, name):
    run("fdtoverlay", "-i", base, "-o", tmp_path / "plain.dtb", built / f"{name}.dtbo")
    # Some versions of fdtoverlay give the display the phandle of a fragment aimed at it.
    plain, ours = ([line for line in source_of(dtb).splitlines() if "phandle" not in line]
                   for dtb in (tmp_path / "plain.dtb", merged(name)))
    assert plain == ours


def test_default_pins_of_the_main_parts_are_free(merged):
    displays = wiring(merged(*(name + ",gpio" * (name in SERIAL) for name in MAIN_PARTS)))
    pins = [pin for display in displays for pin in display.pins.values()]
    assert len(displays) == len(MAIN_PARTS)
    assert len(pins) == len(set(pins))
    assert set(pins) <= {4, 5, 6, 12, 13, *range(16, 28)}


@pytest.mark.parametrize("bus", ["spi", "gpio"])
@pytest.mark.parametrize("names", combinations_with_replacement(DEFAULTS, 2), ids="+".join)
def test_two_overlays_load_together(base, merged, names, bus):
    lines = [instance(name, number, bus) for number, name in enumerate(names)]
    alone = [wiring(merged(line))[0] for line in lines]
    dtb = merged(*lines)
    assert {display.node: display.pins for display in wiring(dtb)} == {
        display.node: display.pins for display in alone}
    assert alone[0].node != alone[1].node
    tree = Tree.read(dtb)
    regulators = [name for node in tree.root.walk() for name in node.strings("regulator-name")]
    assert len(set(regulators)) == sum(
        name.endswith("-supply") for display in alone for name in display.properties)
    assert tree.find("/__symbols__").properties == Tree.read(base).find("/__symbols__").properties


@pytest.mark.parametrize("name", ["vfd-16t202", "vfd-16t202-pcf8574"])
def test_overlay_without_spi_fits_mainline(mainline, built, tmp_path, name):
    merge(mainline, [name], tmp_path / "ours.dtb", built)
    run("fdtoverlay", "-i", mainline, "-o", tmp_path / "plain.dtb", built / f"{name}.dtbo")
    for dtb in "ours.dtb", "plain.dtb":
        assert [display.pins for display in wiring(tmp_path / dtb)] == [DEFAULTS[name][1]]


def test_missing_label_is_named(mainline, built, tmp_path):
    with pytest.raises(OverlayError, match="label 'spi0'"):
        merge(mainline, ["vfd-tw001"], tmp_path / "out.dtb", built)


def test_merging_nothing_keeps_the_tree(mainline, built, tmp_path):
    merge(mainline, [], tmp_path / "out.dtb", built)
    assert "/memreserve/" in source_of(mainline)
    assert source_of(tmp_path / "out.dtb") == source_of(mainline)
