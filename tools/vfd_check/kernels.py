# SPDX-License-Identifier: GPL-2.0
"""Whether the kernel that boots next has the displays' modules."""

import re
from collections.abc import Iterator
from pathlib import Path

from .boot import Boot
from .displays import Display
from .findings import Finding

FLAVOURS = {"kernel_2712.img": "2712", "kernel8.img": "v8", "kernel7l.img": "v7l",
            "kernel7.img": "v7", "kernel.img": "v6"}
BITS_64 = ("2712", "v8")


def flavour(release: str) -> str:
    """Of "6.12.47+rpt-rpi-v8", or of rpi-update's "6.12.47-v8+" and "6.12.47-v8-16k+"."""
    match = re.search(r"-(2712|v8-16k|v8|v7l|v7|v6)\+?$", release)
    return match[1].replace("v8-16k", "2712") if match else ""


def next_kernel(boot: Boot, modules: Path) -> Path | None:
    """An image holds a kernel for each kind of board, and old ones stay after an upgrade."""
    # Removing a kernel can leave its folder behind, but not the modules that came with it.
    installed = sorted((path.parent for path in modules.glob("*/kernel")), reverse=True,
                       key=lambda path: [int(part) for part in re.findall(r"\d+", path.name)])
    wanted = boot.board.kernels.split()
    if boot.option("kernel") in FLAVOURS:
        wanted = [FLAVOURS[boot.option("kernel")]]
    elif boot.option("arm_64bit") and "2712" not in wanted:
        wanted.sort(key=lambda name: (name in BITS_64) == (boot.option("arm_64bit") == "0"))
    named = [path for path in installed if boot.option("kernel").endswith(path.name)]
    usual = [path for name in (*wanted, "") for path in installed if flavour(path.name) == name]
    return next(iter(named + usual), None)


def index(kernel: Path, name: str) -> str:
    return (kernel / name).read_text(errors="replace") if (kernel / name).is_file() else ""


def has_driver(kernel: Path, compatible: str) -> bool:
    """As udev would find it: by its alias, with all that it depends on."""
    modules = re.findall(rf"^alias of:N\*T\*C{re.escape(compatible)} (\S+)$",
                         index(kernel, "modules.alias"), re.M)
    for line in index(kernel, "modules.dep").splitlines() if modules else ():
        files = line.replace(":", " ").split()
        if files and files[0].rpartition("/")[2].partition(".")[0].replace("-", "_") in modules:
            return all((kernel / file).exists() for file in files)
    return f"=of:N*T*C{compatible}\0" in index(kernel, "modules.builtin.modinfo")


def check(boot: Boot, displays: list[Display], root: Path) -> Iterator[Finding]:
    kernel = next_kernel(boot, root / "lib/modules")
    for display in displays:
        if not kernel:
            yield Finding(display.place, f"{root / 'lib/modules'} has no kernel for this board",
                          "install one, and the drivers for it")
        elif not has_driver(kernel, display.compatible):
            release = kernel.name
            headers = f"rpi-{flavour(release)}" if "-rpi-" in release else release
            yield Finding(display.place, f"the modules for {display.name} are missing from "
                          f"{release}, the kernel that boots next",
                          f"install linux-headers-{headers}; then run sudo dkms autoinstall -k "
                          f"{release}, or in the source make KVER={release} and sudo make install")
