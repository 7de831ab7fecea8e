# SPDX-License-Identifier: GPL-2.0
"""Boot Debian's kernel with all five displays: a shell under them, or pictures of them."""

import contextlib
import dataclasses
import os
import re
import select
import shutil
import subprocess
import sys
import tempfile
import termios
import tty
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from rig import kernels, overlays, render, setups  # noqa: E402
from rig.chips import Chip  # noqa: E402
from rig.host import ROOT  # noqa: E402
from rig.machine import Machine  # noqa: E402
from rig.boot import Edges, boot, model_for  # noqa: E402

# In the order of their names.
NODES = {"cu20027-ux2j": "vfd0", "16t202da1j": "vfd1", "16-bt-160inak": "vfd2",
         "16-bd-08gink": "vfd3", "tw001gin": "fb0"}
TEXT_WIDTH, TUBE_WIDTH = 24, 65
SHELL_ROWS = 6
GAP = 12
GREETING = """Booting Debian's kernel under QEMU. The displays above are chip models. Try:
  echo hello > /dev/vfd0      date > /dev/tty1      exit
"""
# An escape sequence or a UTF-8 character whose end has yet to come, or else nothing.
UNFINISHED = re.compile(rb"""( \x1b (\[ [0-?]*)? [ -/]* | \x1b \] [^\x07\x1b\n]* \x1b?
                             | [\xc2-\xf4] | [\xe0-\xf4] [\x80-\xbf] | [\xf0-\xf4] [\x80-\xbf]{2}
                             | ) \Z""", re.VERBOSE)


def overview(pictures: list[Image.Image]) -> Image.Image:
    """The text displays in a column, with the tube beside them."""
    *texts, tube = pictures
    left = max(picture.width for picture in texts) + 2 * GAP
    height = max(sum(picture.height + GAP for picture in texts), tube.height + GAP) + GAP
    sheet = Image.new("RGB", (left + tube.width + GAP, height), (24, 24, 26))
    top = GAP
    for picture in texts:
        sheet.paste(picture, ((left - picture.width) // 2, top))
        top += picture.height + GAP
    sheet.paste(tube, (left, (height - tube.height) // 2))
    return sheet


def save_pictures(machine: Machine, folder: Path) -> None:
    with boot(machine) as rig:
        rig.guest.shell("demo-script; sleep 1")
        rig.check()
        pictures = {part: render.png(part, rig[part].glass) for part in NODES}
    pictures["all"] = overview(list(pictures.values()))
    folder.mkdir(parents=True, exist_ok=True)
    for name, picture in pictures.items():
        picture.save(folder / f"{name}.png")
        print(f"saved {folder / name}.png")


class Panel:
    """The top of the terminal. The shell scrolls in the rows below it."""

    def __init__(self, chips: list[Chip]) -> None:
        self.chips = sorted(chips, key=lambda chip: list(NODES).index(chip.part))
        self.size = os.terminal_size((0, 0))
        self.breach = ""

    def lines(self, chip: Chip) -> list[str]:
        return [f"/dev/{NODES[chip.part]}", *render.terminal(chip.part, chip.glass)]

    def places(self) -> Iterator[tuple[int, int, str]]:
        """The tube goes beside the text displays, or below them in a narrow terminal."""
        *texts, tube = map(self.lines, self.chips)
        wide = self.size.columns >= TEXT_WIDTH + TUBE_WIDTH
        across = 1 if wide else max(self.size.columns // (TEXT_WIDTH - 4), 1)
        top = 0
        for start in range(0, len(texts), across):
            group = texts[start:start + across]
            for index, lines in enumerate(group):
                left = index and index * (TEXT_WIDTH - 5) + 4
                yield from ((top + y, left, line) for y, line in enumerate(lines))
            top += max(map(len, group))
        for y, line in enumerate(tube):
            yield (y, TEXT_WIDTH, line) if wide else (top + y, 0, line)

    def draw(self) -> None:
        resized, self.size = self.size != shutil.get_terminal_size(), shutil.get_terminal_size()
        places = list(self.places())
        needed = max(y for y, _, _ in places) + 1
        height = max(min(needed, self.size.lines - SHELL_ROWS - 1), 1)
        for chip in self.chips:
            for breach in chip.take_breaches():
                self.breach = f"{chip.part}: {breach.rule}: {breach.detail}"
        note = self.breach or ("enlarge the terminal to 90 x 32 to see it all" * (height < needed))

        text = f"\033[2J\033[{height + 2}r\033[{height + 2}H" * resized + "\0337\033[?7l"
        text += "".join(f"\033[{y + 1}H\033[K" for y in range(height))
        text += "".join(f"\033[{y + 1};{x + 1}H{line}" for y, x, line in places if y < height)
        text += f"\033[{height + 1}H{note:─^{self.size.columns}}\033[?7h\0338"
        print(text, end="", flush=True)


@contextlib.contextmanager
def raw_terminal() -> Iterator[None]:
    settings = termios.tcgetattr(sys.stdin)
    tty.setraw(sys.stdin)
    try:
        yield
    finally:
        print("\033[r\033[999H", flush=True)
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, settings)


def relay(qemu: "subprocess.Popen[bytes]", edges: Edges, panel: Panel) -> None:
    assert qemu.stdin and qemu.stdout
    held = b""
    while True:
        ready = select.select([sys.stdin, qemu.stdout], [], [], 0.04)[0]
        if sys.stdin in ready:
            os.write(qemu.stdin.fileno(), os.read(sys.stdin.fileno(), 4096))
        if qemu.stdout in ready:
            output = os.read(qemu.stdout.fileno(), 65536)
            if not output:
                return
            # The serial port delivers single bytes, and a redraw must not land inside a sequence.
            whole, held = UNFINISHED.split(held + output, maxsplit=1)[:2]
            os.write(sys.stdout.fileno(), whole)
        if edges.feed() or panel.size != shutil.get_terminal_size():
            panel.draw()


def give_shell(machine: Machine) -> None:
    live = dataclasses.replace(machine, shift=None, command_line=machine.command_line
                               + " vfd_shell=1 vfd_rig.live_ms=20")
    with tempfile.TemporaryDirectory(prefix="vfd-") as name:
        folder = Path(name)
        command = live.prepare(folder)
        chips = [model_for(wiring) for wiring in overlays.wiring(folder / "tree.dtb")]
        panel = Panel(chips)
        with raw_terminal(), subprocess.Popen([*command, "-serial", "stdio"], cwd=folder,
                                              stdin=subprocess.PIPE,
                                              stdout=subprocess.PIPE) as qemu:
            try:
                panel.draw()
                print(GREETING.replace("\n", "\r\n"), end="", flush=True)
                relay(qemu, Edges(folder / "edges", chips), panel)
            finally:
                qemu.kill()


def main() -> None:
    machine = Machine(kernels.stock(), setups.five(), debian_programs=True)
    if sys.stdin.isatty() and sys.stdout.isatty():
        give_shell(machine)
    else:
        save_pictures(machine, Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build/demo")


if __name__ == "__main__":
    main()
