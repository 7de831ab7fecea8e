# SPDX-License-Identifier: GPL-2.0
"""The command line: choose what to check, run the checks and print what they find."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from . import boards, displays, kernels, parameters
from .boards import BOARDS, Board
from .boot import OURS, Boot, NoTree
from .config import Config
from .findings import CannotCheck, Finding
from .pins import Pins

CLEAN, FOUND, FAILED = 0, 1, 2


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="vfd-check", description="Find the mistakes in config.txt that would keep a display "
        "dark or harm it. Run it before you reboot; it changes nothing.",
        epilog="The exit status is 0 if all is well, 1 if something was found, and 2 if the check "
        "could not be made.")
    parser.add_argument("config", nargs="?", type=Path,
                        help="the file to check (default: the one that this Pi boots from)")
    parser.add_argument("--board", choices=BOARDS, metavar="BOARD",
                        help=f"one of {', '.join(BOARDS)} (default: this Pi, or else one board of "
                        "each generation)")
    parser.add_argument("--root", type=Path, metavar="FOLDER",
                        help="where a card's root file system is mounted, to check its modules")
    return parser.parse_args(words)


def filtered_out(config: Config, boots: list[Boot]) -> Iterator[Finding]:
    """A line added to the end of the file falls under whichever filter came last."""
    seen = {statement for boot in boots for statement in boot.statements}
    ours = [statement for statement in config.statements
            if statement.key == "dtoverlay" and statement.value.startswith(OURS)]
    for statement in ours if seen.isdisjoint(ours) else ():
        if "none" not in statement.filters:
            yield Finding(statement.place, "this line is under "
                          + "".join(f"[{name}]" for name in sorted(statement.filters))
                          + ", so this board does not read it", "put [all] on the line above it")


def check_boot(boot: Boot, root: Path | None) -> Iterator[Finding]:
    found = displays.find(boot)
    yield from boot.findings
    for request in boot.displays:
        yield from parameters.check(request)
    yield from displays.check(found)
    yield from Pins(boot, found, boards.hat_with_sound(root) if root else "").check()
    if root:
        yield from kernels.check(boot, found, root)


def boot_each(config: Config, chosen: list[Board], folder: Path) -> list[Boot]:
    boots = []
    for board in chosen:
        try:
            boots += [Boot(board, statements, folder)
                      for statements in config.readings(board.filters)]
        except NoTree:
            if len(chosen) == 1:
                raise
    if not boots:
        raise CannotCheck(f"{folder} has no device tree of a Pi; the file must be beside the "
                          "trees and overlays that it boots with")
    return boots


def report(config: Config, boots: list[Boot], root: Path | None) -> int:
    names = list(dict.fromkeys(boot.board.name for boot in boots))
    found = {finding: set(names) for finding in (*config.findings, *filtered_out(config, boots))}
    for boot in boots:
        for finding in check_boot(boot, root):
            found.setdefault(finding, set()).add(boot.board.name)

    for finding in sorted(found, key=lambda finding: finding.place):
        only = [name for name in names if name in found[finding]]
        note = f" (on {', '.join(only)})" if only != names else ""
        text = f"{finding.place}: {finding.problem}{note}\n    cure: {finding.cure}"
        print("".join(char if char.isprintable() or char == "\n" else ascii(char)[1:-1]
                      for char in text))
    count = len({request.place for boot in boots for request in boot.displays})
    print(f"{config.path}: {count or 'no'} display{'s' * (count > 1)}, "
          f"{len(found) or 'no'} problem{'s' * (len(found) > 1)}; checked for {', '.join(names)}"
          + ("" if root else ", without the modules (see --root)"))
    return FOUND if found else CLEAN


def run(arguments: argparse.Namespace) -> int:
    root = arguments.root or Path("/")
    if not root.is_dir():
        raise CannotCheck(f"there is no folder {root}")
    running = boards.running_board(root)
    path = arguments.config or boards.find_config(root)
    config = Config.read(path / "config.txt" if path.is_dir() else path)
    board = BOARDS.get(arguments.board) or running
    chosen = [board] if board else [BOARDS[name] for name in boards.USUAL]
    folder = config.path.parent
    # A draft that is kept elsewhere will boot with this system's overlays.
    if (running or arguments.root) and not any(folder.glob("bcm2*.dtb")):
        folder = boards.find_config(root).parent
    return report(config, boot_each(config, chosen, folder),
                  root if running or arguments.root else None)


def main(words: list[str]) -> int:
    try:
        return run(parse_arguments(words))
    except (CannotCheck, OSError) as error:
        print(f"vfd-check: {error}", file=sys.stderr)
        return FAILED
