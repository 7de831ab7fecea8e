# SPDX-License-Identifier: GPL-2.0
"""The overlays build cleanly, and also suit fdtoverlay and mainline's tree."""

import pytest

from rig import kernels
from rig.host import ROOT, run
from rig.overlays import OverlayError, merge, wiring
from overlays.cases import DEFAULTS, EVERY, SERIAL


@pytest.fixture(scope="module")
def mainline():
    return next(kernels.stock().root.glob("usr/lib/**/bcm2837-rpi-3-b.dtb"))


def source_of(dtb):
    return run("dtc", "-q", "-s", "-I", "dtb", "-O", "dts", dtb)


def both_ways(tree, built, name, folder):
    merge(tree, [name], folder / "ours.dtb", built)
    run("fdtoverlay", "-i", tree, "-o", folder / "plain.dtb", built / f"{name}.dtbo")
    return folder / "ours.dtb", folder / "plain.dtb"


def test_overlays_build_without_warnings(tmp_path):
    assert run("make", "-s", "-C", ROOT / "dts", f"O={tmp_path}") == ""
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(
        f"{name}.dtbo" for name in EVERY)


@pytest.mark.parametrize("name", EVERY)
def test_fdtoverlay_gives_the_same_tree(base, built, tmp_path, name):
    # Some versions of fdtoverlay give the display the phandle of a fragment aimed at it.
    ours, plain = ([line for line in source_of(dtb).splitlines() if "phandle" not in line]
                   for dtb in both_ways(base, built, name, tmp_path))
    assert plain == ours


@pytest.mark.parametrize("name", [name for name in EVERY if name not in SERIAL])
def test_overlay_without_spi_fits_mainline(mainline, built, tmp_path, name):
    for dtb in both_ways(mainline, built, name, tmp_path):
        assert [display.pins for display in wiring(dtb)] == [DEFAULTS[name][1]]


def test_missing_label_is_named(mainline, built, tmp_path):
    with pytest.raises(OverlayError, match="label 'spi"):
        merge(mainline, ["vfd-tw001"], tmp_path / "out.dtb", built)


def test_merging_nothing_keeps_the_tree(mainline, built, tmp_path):
    merge(mainline, [], tmp_path / "out.dtb", built)
    assert "/memreserve/" in source_of(mainline)
    assert source_of(tmp_path / "out.dtb") == source_of(mainline)
