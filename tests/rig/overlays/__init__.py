# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays: built, merged as a Pi would at boot, and read back as wiring."""

from pathlib import Path

from ..host import ROOT, locked, run
from .displays import Wiring, wiring
from .firmware import Overlay, OverlayError
from .tree import Tree

__all__ = ["Overlay", "OverlayError", "Tree", "Wiring", "build", "merge", "wiring"]


def build() -> Path:
    """The folder of the compiled overlays, brought up to date."""
    # make goes by dates, so two checkouts must not share a folder.
    with locked(f"overlays/{'-'.join(ROOT.parts[1:])}") as folder:
        run("make", "-s", "-C", ROOT / "dts", f"O={folder}")
    return folder


def merge(base_dtb: Path, lines: list[str], out: Path, overlay_dir: Path | None = None) -> None:
    """Apply what follows "dtoverlay=" in config.txt, such as "vfd-tw001,cs=1,rotate=90"."""
    folder = overlay_dir or build()
    base = Tree.read(base_dtb)
    for line in lines:
        name, *parameters = line.split(",")
        overlay = Overlay(folder / f"{name}.dtbo", base)
        for parameter in parameters:
            key, equals, value = parameter.partition("=")
            overlay.set(key, value if equals else "true")
        overlay.apply()
    base.write(out)
