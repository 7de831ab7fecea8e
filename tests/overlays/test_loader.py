# SPDX-License-Identifier: GPL-2.0
"""The loader's traps, which its model must share. "make check-overlays" shows that they're real."""

import dataclasses

import pytest

from rig.host import run
from rig.overlays import OverlayError, Tree, config
from overlays.loaders import board_trees

TRAPS = """/dts-v1/; /plugin/;
/ {
    fragment@0 {
        target-path = "/";
        __overlay__ {
            rail: test-rail { };
            user: test-user@0 { fixed-supply = <&rail>; };
        };
    };
    fragment@1 { target-path = "/aliases"; alias: __dormant__ { test0 = "/test-rail"; }; };
    fragment@2 { target = <&spi0>; body: __dormant__ { test; }; };
    __overrides__ {
        unit = <&user>, "reg:0";
        supply = <&user>, "given-supply:0=", <&rail>;
        pin = <&user>, "given-gpio:0=", <&gpio>;
        alias = <0>, "=1", <&alias>, "test1=/test-rail";
        body = <0>, "=2", <&body>, "test?";
        spi = <&user>, "own-spi?";
    };
};
"""
FIRST_LINK = """/dts-v1/; /plugin/;
/ {
    fragment@0 { target = <&user>; __overlay__ { linked-supply = <&rail>; }; };
    fragment@1 { target-path = "/"; __overlay__ { rail: test-rail { }; user: test-user { }; }; };
};
"""


@pytest.fixture(scope="module")
def trap_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("traps")
    for name, source in ("traps", TRAPS), ("first-link", FIRST_LINK):
        (folder / f"{name}.dts").write_text(source)
        run("dtc", "-q", "-o", f"{name}.dtbo", f"{name}.dts", cwd=folder)
    return folder


@pytest.fixture
def traps(load, trap_folder):
    return dataclasses.replace(load, folder=trap_folder)


def phandle(tree, path):
    return tree.find(path).cells("phandle")


def test_a_parameters_reference_to_its_own_overlay_is_lost_at_run_time(traps):
    tree = traps("traps,supply,pin")
    user = tree.find("/test-user@0")
    assert user.cells("fixed-supply") == phandle(tree, "/test-rail")
    assert user.cells("given-gpio") == tree.named("__symbols__", "gpio").cells("phandle")
    assert (user.cells("given-supply") == phandle(tree, "/test-rail")) == traps.at_boot


def test_so_is_a_fragments_if_it_is_the_first_to_hold_such_a_reference(traps):
    tree = traps("first-link")
    linked = tree.find("/test-user").cells("linked-supply")
    assert (linked == phandle(tree, "/test-rail")) == traps.at_boot


def test_a_labelled_body_replaces_the_phandle_of_aliases_at_boot(traps):
    before, tree = Tree.read(traps.tree), traps("traps,alias,body")
    assert "test" in tree.find("spi0").properties
    assert phandle(tree, "spi0") == phandle(before, "spi0")
    assert (phandle(tree, "/aliases") != phandle(before, "/aliases")) == traps.at_boot
    if traps.at_boot:
        with pytest.raises(OverlayError, match="phandle"):
            traps.configured("dtoverlay=traps,alias\ndtoverlay=\ndtparam=drm_fb0_vc4")


def test_nodes_of_one_name_merge_at_boot_and_are_refused_at_run_time(traps):
    if traps.at_boot:
        tree = traps("traps,unit=1", "traps,unit=2")
        assert tree.by_phandle(*tree.find("/test-user@1").cells("fixed-supply")) is None
        assert tree.find("/test-user@2").cells("fixed-supply") == phandle(tree, "/test-rail")
    else:
        with pytest.raises(OverlayError, match="second test-rail"):
            traps("traps,unit=1", "traps,unit=2")


def test_at_boot_a_parameter_is_the_overlays_first_and_then_the_base_trees(traps):
    tree = traps("traps,spi")
    assert "own-spi" in tree.find("/test-user@0").properties and not tree.find("spi0").enabled
    if traps.at_boot:
        assert traps("traps,i2c_arm=on").find("i2c1").enabled
    else:
        with pytest.raises(OverlayError, match="'i2c_arm'"):
            traps("traps,i2c_arm=on")


@pytest.mark.parametrize("word, on", [("on", True), ("2", True), ("nope", True), ("off", False),
                                      ("0", False), ("", False)])
def test_a_fragment_takes_any_word_but_off_for_on(traps, word, on):
    assert ("test0" in traps(f"traps,alias={word}").find("/aliases").properties) == on


def test_a_line_is_cut_at_98_characters(at_boot):
    line = "dtoverlay=vfd-tw001,label=".ljust(83, "x") + ",filament_pin=24"
    assert config.loads(line)[0].settings[-1] == "filament_pin=2"
    assert at_boot.display(line.removeprefix("dtoverlay=")).pins["filament"] == 24


def test_dtparam_continues_an_overlay_until_the_next():
    text = ("dtparam=spi=on\n#dtoverlay=no\ndtoverlay=a,b=1\n\ngpu_mem=16\ndtparam=c,d=2\n"
            "dtoverlay=e\ndtoverlay=\ndtparam=f")
    assert config.loads(text) == [
        config.Load("", ["spi=on"]), config.Load("a", ["b=1", "c", "d=2"]), config.Load("e"),
        config.Load("", ["f"])]


def test_a_pi_finds_its_own_tree(base, tmp_path, monkeypatch):
    monkeypatch.delenv("TREE", raising=False)
    tree = Tree.read(base)
    for board in "4-b", "5-b":
        tree.root.properties["compatible"] = f"raspberrypi,{board}\0brcm,bcm\0".encode()
        tree.write(tmp_path / f"bcm-rpi-{board}.dtb")
    (tmp_path / "compatible").write_bytes(b"raspberrypi,5-b\0brcm,bcm\0")
    folders = tmp_path / "firmware", tmp_path
    assert board_trees(tmp_path / "compatible", folders) == [tmp_path / "bcm-rpi-5-b.dtb"]
    with pytest.raises(LookupError, match="TREE="):
        board_trees(tmp_path / "no-device-tree", folders)
