# SPDX-License-Identifier: GPL-2.0
"""A booted machine with a chip model on each display's pins."""

import contextlib
import functools
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import overlays
from .chips import Chip, Glass, State, Traffic
from .guest import Guest
from .machine import Machine

RIG = "/sys/kernel/debug/vfd-rig"
WARNING_LEVEL = 4
TAINTS = re.compile("taints kernel|tainting kernel")
BOOT_TROUBLE = re.compile("WARNING:|BUG:|Oops|Call trace")


def model_for(wiring: overlays.Wiring) -> Chip:
    """A chip as the device tree describes it."""
    part = wiring.compatible.partition(",")[2]
    options: dict[str, int | str] = {}
    if part == "cu20027-ux2j":
        options = {"rom": wiring.text("noritake,rom", "japanese"),
                   "framing": wiring.text("noritake,framing", "nibbles"),
                   "start_byte": wiring.number("noritake,start-byte", 0xf0)}
    elif part == "pt6302":
        options = {"digits": wiring.number("display-width-chars"),
                   "reversed": "princeton,reversed" in wiring.properties}
    elif part == "tw001gin":
        options = {"gapless": "futaba,gapless" in wiring.properties}
    return Chip(part, {pin: line for pin, line in wiring.pins.items() if pin != "int"}, 1,
                **options)


class Edges:
    """The guest's log of edges, passed on to the models as it grows."""

    def __init__(self, path: Path, chips: list[Chip]) -> None:
        self.path, self.chips, self.position = path, chips, 0

    def feed(self) -> bool:
        """Return whether there was anything new."""
        start = self.position
        end = self.path.stat().st_size // 8 * 8 if self.path.exists() else 0
        while self.position < end:
            with self.path.open("rb") as file:
                file.seek(self.position)
                records = file.read(min(end - self.position, 1 << 24))
            self.position += len(records)
            for chip in self.chips:
                chip.feed(records)
        return self.position > start


class Display:
    def __init__(self, rig: "Rig", wiring: overlays.Wiring) -> None:
        self.rig, self.guest, self.wiring = rig, rig.guest, wiring
        self._chip = model_for(wiring)
        self.part = self._chip.part
        self.is_graphic = self.part == "tw001gin"
        rig.edges.chips.append(self._chip)

    @property
    def chip(self) -> Chip:
        """The model, up to date with the guest."""
        self.rig.edges.feed()
        return self._chip

    @property
    def glass(self) -> Glass:
        return self.chip.glass

    @property
    def state(self) -> State:
        return self.chip.state

    @property
    def rows(self) -> list[str]:
        return [row.rstrip(" ") for row in self.glass.rows]

    @functools.cached_property
    def _names(self) -> list[str]:
        """Of its class device, its bus device and its driver's folder. It must be bound."""
        return self.guest.shell(f"""
            for class in /sys/class/vfd/*; do
                cd -P $class/device
                case $(readlink of_node) in */{self.wiring.node})
                    echo ${{class##*/}} ${{PWD##*/}} $(readlink -f driver);;
                esac
            done""").split()

    @property
    def name(self) -> str:
        return self._names[0]

    @property
    def node(self) -> str:
        return "/dev/fb0" if self.is_graphic else f"/dev/{self.name}"

    def get(self, attribute: str) -> str:
        return self.guest.read(f"/sys/class/vfd/{self.name}/{attribute}")

    def set(self, attribute: str, value: bytes | str | int) -> None:
        self.guest.write(f"/sys/class/vfd/{self.name}/{attribute}", value)

    def set_brightness(self, level: int) -> None:
        self.guest.write(f"/sys/class/backlight/{self.name}/brightness", level)
        self.sync()

    def counter(self, name: str) -> int:
        return int(self.guest.read(f"/sys/kernel/debug/vfd/{self.name}/{name}"))

    def sync(self) -> None:
        self.set("sync", 1)

    def show(self, data: bytes | str) -> Traffic:
        """Write as a short-lived program would, wait for the glass, and return the traffic."""
        self.chip.take_traffic()
        self.guest.write(self.node, data)
        self.sync()
        return self.chip.take_traffic()

    def control(self, action: str) -> tuple[str, str]:
        """The file and the word that "bind" or "unbind" it."""
        return f"{self._names[2]}/{action}", self._names[1]

    def bind(self) -> None:
        self.guest.write(*self.control("bind"))

    def unbind(self) -> None:
        self.guest.write(*self.control("unbind"))


class Rig:
    def __init__(self, guest: Guest, watch: bool) -> None:
        self.guest = guest
        self.edges = Edges(guest.folder / "edges", [])
        self.displays = [Display(self, wiring)
                         for wiring in overlays.wiring(guest.folder / "tree.dtb") if watch]
        self._log: list[tuple[int, str]] = []
        trouble = [line for _, line in guest.take_log() if BOOT_TROUBLE.search(line)]
        if trouble:
            raise AssertionError(f"the kernel complains while booting: {trouble}")

    def __getitem__(self, part: str) -> Display:
        display, = (display for display in self.displays if display.part == part)
        return display

    def coldplug(self) -> None:
        """Load modules by modalias, and give deferred probes and vfd-charlcd time."""
        self.guest.shell("coldplug; coldplug; sleep 2")

    def expect_log(self, pattern: str) -> list[str]:
        """Return the kernel's messages that match, so that check() does not see them."""
        self._log += self.guest.take_log()
        found = [line for _, line in self._log if re.search(pattern, line)]
        self._log = [entry for entry in self._log if entry[1] not in found]
        return found

    def check_models(self) -> None:
        breaches = [f"{display.part}: {breach.rule} at {breach.time_ns} ns: {breach.detail}"
                    for display in self.displays for breach in display.chip.take_breaches()[:10]]
        if breaches:
            raise AssertionError("\n".join(breaches))

    def check(self) -> None:
        """Fail on any kernel warning, and on any breach of a datasheet."""
        log, self._log = self._log + self.guest.take_log(), []
        warnings = [line for level, line in log
                    if level <= WARNING_LEVEL and not TAINTS.search(line)]
        if warnings:
            raise AssertionError("the kernel warns:\n" + "\n".join(warnings[:150]))
        self.check_models()


@contextlib.contextmanager
def boot(machine: Machine, coldplug: bool = True, watch: bool = True) -> Iterator[Rig]:
    with tempfile.TemporaryDirectory(prefix="vfd-") as name:
        guest = Guest(machine.prepare(Path(name)), Path(name))
        try:
            rig = Rig(guest, watch)
            if coldplug:
                rig.coldplug()
            yield rig
        finally:
            guest.stop()
