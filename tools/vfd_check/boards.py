# SPDX-License-Identifier: GPL-2.0
"""What the firmware chooses by the board: filters, device tree and kernel."""

import re
from pathlib import Path
from typing import NamedTuple

from .findings import CannotCheck


class Board(NamedTuple):
    name: str  # the filter that is most its own
    also_sees: str
    model: str  # a pattern for what follows "Raspberry Pi " in its model
    tree: str  # a pattern for the file's name
    kernels: str  # the flavours that it can boot, the firmware's choice first

    @property
    def filters(self) -> frozenset[str]:
        return frozenset([self.name, *self.also_sees.split()])

    @property
    def last_gpio(self) -> int:
        """A Compute Module up to the third has a second bank on its connector."""
        return 45 if self.name in ("cm1", "cm3", "cm3+", "cm4s") else 27


# The first match counts.
BOARDS = {board.name: board for board in (
    Board("pi500", "pi5", "500", "bcm2712-rpi-500", "2712 v8"),
    Board("pi5", "", "5", "bcm2712-rpi-5-b", "2712 v8"),
    Board("cm5", "pi5", "Compute Module 5", "bcm2712-rpi-cm5-cm5io", "2712 v8"),
    Board("pi400", "pi4", "400", "bcm2711-rpi-400", "v8 v7l"),
    Board("pi4", "", "4", "bcm2711-rpi-4-b", "v8 v7l"),
    Board("cm4s", "pi4", "Compute Module 4S", "bcm2711-rpi-cm4s", "v8 v7l"),
    Board("cm4", "pi4", "Compute Module 4", "bcm2711-rpi-cm4*", "v8 v7l"),
    Board("pi3+", "pi3", "3 .*Plus", "bcm2*-rpi-3-b-plus", "v7 v8"),
    Board("pi3", "", "3", "bcm2*-rpi-3-b", "v7 v8"),
    Board("cm3+", "pi3 pi3+", "Compute Module 3 Plus", "bcm2*-rpi-cm3*", "v7 v8"),
    Board("cm3", "pi3", "Compute Module 3", "bcm2*-rpi-cm3*", "v7 v8"),
    Board("pi2", "", "2", "bcm2*-rpi-2-b", "v7 v8"),
    Board("pi02", "pi0 pi0w", "Zero 2", "bcm2*-rpi-zero-2-w", "v7 v8"),
    Board("pi0w", "pi0", "Zero W", "bcm2*-rpi-zero-w", "v6"),
    Board("pi0", "", "Zero", "bcm2*-rpi-zero", "v6"),
    Board("cm1", "pi1", "Compute Module", "bcm2*-rpi-cm", "v6"),
    Board("pi1", "", "Model", "bcm2*-rpi-b-plus", "v6"),
)}
# For a card that is not in its Pi: one board of each generation.
USUAL = ("pi5", "pi4", "pi3", "pi02", "pi0w")


def live_property(root: Path, path: str) -> str:
    """A string from the running system's device tree, or nothing."""
    try:
        data = (root / "proc/device-tree" / path.lstrip("/")).read_bytes()
    except OSError:
        return ""
    return data.rstrip(b"\0").decode(errors="replace")


def running_board(root: Path) -> Board | None:
    model = live_property(root, "model")
    return next((board for board in BOARDS.values()
                 if re.match(f"Raspberry Pi {board.model}", model)), None)


def hat_with_sound(root: Path) -> str:
    """The name of a HAT that brings its own overlay, if I2S is on. config.txt shows neither."""
    paths = (live_property(root, f"__symbols__/{label}") for label in ("i2s", "i2s_clk_consumer"))
    uses_i2s = any(path and live_property(root, f"{path}/status") == "okay" for path in paths)
    return live_property(root, "hat/product") if uses_i2s else ""


def find_tree(board: Board, folder: Path) -> Path | None:
    return min(folder.glob(f"{board.tree}.dtb"), default=None)


def find_config(root: Path) -> Path:
    # Where both exist, the second is a note that points to the first.
    paths = [root / "boot/firmware/config.txt", root / "boot/config.txt"]
    for path in paths:
        if path.exists():
            return path
    raise CannotCheck(f"there is no {paths[0]} or {paths[1]}; name the file to check")
