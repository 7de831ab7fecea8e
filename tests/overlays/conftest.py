# SPDX-License-Identifier: GPL-2.0
"""The trees to load overlays into, and the loaders."""

from pathlib import Path

import pytest

from rig import overlays
from rig.host import ROOT, run
from overlays.loaders import REAL, Loader, board_trees, run_tool, tool

# Like a Pi's own, it has parameters, and one of them finds /aliases by its phandle.
BASE = """/dts-v1/;
/ { compatible = "vfd,rig"; model = "rig"; #address-cells = <1>; #size-cells = <1>; };
/include/ "pi.dtsi"
"""
PARAMETERS = """/ {
    aliases: aliases { };
    __overrides__ {
        spi = <&spi0>, "status";
        i2c_arm = <&i2c1>, "status";
        drm_fb0_vc4 = <&aliases>, "drm-fb0=", &gpio;
    };
};
"""


def real_trees() -> list[Path]:
    try:
        tool("dtmerge")
        tool("dtoverlay")
        return board_trees()
    except LookupError as error:
        raise SystemExit(f"check-overlays: {error}") from None


TREES = real_trees() if REAL else [None]


def compile_tree(source: Path, text: str) -> Path:
    source.write_text(text)
    run("dtc", "-@", "-i", ROOT / "tests/rig", "-o", source.with_suffix(".dtb"), source)
    return source.with_suffix(".dtb")


@pytest.fixture(scope="session")
def built() -> Path:
    return overlays.build()


@pytest.fixture(scope="session")
def base(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return compile_tree(tmp_path_factory.mktemp("base") / "base.dts", BASE)


@pytest.fixture(scope="session", params=TREES, ids=lambda path: path.stem if path else "rig")
def board(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("board")
    if not request.param:
        return compile_tree(folder / "board.dts", BASE + PARAMETERS)
    # With the aliases that dtmerge adds to any tree
    run_tool("dtmerge", request.param, "board.dtb", "-", cwd=folder)
    return folder / "board.dtb"


@pytest.fixture(scope="session")
def at_boot(board: Path, built: Path) -> Loader:
    return Loader(board, built, at_boot=True, real=REAL)


@pytest.fixture(scope="session")
def at_run_time(board: Path, built: Path) -> Loader:
    return Loader(board, built, at_boot=False, real=REAL)


@pytest.fixture(params=["boot", "run-time"])
def load(request: pytest.FixtureRequest, at_boot: Loader, at_run_time: Loader) -> Loader:
    return at_boot if request.param == "boot" else at_run_time
