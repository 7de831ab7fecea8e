# SPDX-License-Identifier: GPL-2.0
"""A Pi-like base tree to merge overlays into."""

from collections.abc import Callable
from pathlib import Path

import pytest

from rig import overlays
from rig.host import ROOT, run


@pytest.fixture(scope="session")
def built() -> Path:
    return overlays.build()


@pytest.fixture(scope="session")
def base(tmp_path_factory: pytest.TempPathFactory) -> Path:
    source = tmp_path_factory.mktemp("base") / "base.dts"
    source.write_text('/dts-v1/;\n/ { compatible = "vfd,rig"; model = "rig";\n'
                      '#address-cells = <1>; #size-cells = <1>; };\n'
                      '/include/ "pi.dtsi"\n')
    run("dtc", "-@", "-i", ROOT / "tests/rig", "-o", source.with_suffix(".dtb"), source)
    return source.with_suffix(".dtb")


@pytest.fixture
def merged(base: Path, built: Path, tmp_path: Path) -> Callable[..., Path]:
    """Merges lines of config.txt; each call gives a new file."""
    made: list[Path] = []

    def merge(*lines: str) -> Path:
        made.append(tmp_path / f"{len(made)}.dtb")
        overlays.merge(base, list(lines), made[-1], built)
        return made[-1]

    return merge
