# SPDX-License-Identifier: GPL-2.0
"""The guest's initramfs: busybox, our programs, and the modules that it needs."""

import functools
import lzma
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from . import modules
from .debian import Archive, cached
from .host import CACHE, ROOT, run
from .kernels import SUITE, Kernel

GUEST_FILES = ROOT / "tests/rig/guest-files"
# Those that a kernel has as modules come along, with what they depend on.
KERNEL_MODULES = ("fixed", "backlight", "ledtrig-timer", "spi-gpio", "gpio-pcf857x", "charlcd",
                  "hd44780", "syscopyarea", "sysfillrect", "sysimgblt", "fb_sys_fops",
                  "drm_kms_helper", "drm_shmem_helper")

# Unmodified Debian programs, and the files that they need besides libraries.
PACKAGES = ("fbset", "fbcat", "fbi", "kbd", "udev")
PROGRAMS = ("bin/fbset", "bin/con2fbmap", "usr/bin/fbcat", "usr/bin/fbi", "bin/setfont",
            "bin/udevadm")
PROGRAM_DATA = ("etc/fb.modes", "etc/fonts/fonts.conf",
                "usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf")


def pack(folder: Path, archive: Path) -> Path:
    """Replaces the archive in one step, since another process may be booting it."""
    archive.parent.mkdir(parents=True, exist_ok=True)
    partial = archive.with_suffix(f".{os.getpid()}")
    run("sh", "-c", 'find . | cpio --quiet -o -H newc -R 0:0 >"$0"', partial, cwd=folder)
    return partial.replace(archive)


def put(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)


def busybox() -> Path:
    def fill(folder: Path) -> None:
        archive = Archive(SUITE, "arm64")
        archive.update()
        archive.unpack(folder, "busybox-static")

    return cached("guest/busybox", fill) / "bin/busybox"


def add_kernel_modules(kernel: Kernel, target: Path) -> None:
    available = {path.name.split(".")[0].replace("-", "_"): path
                 for path in (kernel.root / "lib/modules" / kernel.release / "kernel")
                 .rglob("*.ko*")}
    wanted = [name.replace("-", "_") for name in KERNEL_MODULES]
    for name in wanted:
        if name in available:
            packed = available.pop(name)
            code = packed.read_bytes()
            code = lzma.decompress(code) if packed.suffix == ".xz" else code
            (target / packed.name.removesuffix(".xz")).write_bytes(code)
            depends = re.findall(rb"\0depends=([^\0]*)", code)[0].decode()
            wanted += depends.replace("-", "_").split(",")


def add_installed_files(root: Path) -> None:
    """What "make install" gives an owner, as far as busybox can use it."""
    for tool in ROOT.glob("tools/vfd-*"):
        put(tool, root / "usr/local/bin" / tool.name)
    (root / "usr/share/consolefonts").mkdir(parents=True)
    for size in "6x8", "4x6":
        run(sys.executable, ROOT / "scripts/mkfont.py", "psf", ROOT / f"fonts/{size}.txt",
            root / f"usr/share/consolefonts/vfd-{size}.psf")
    run("tic", "-x", "-o", root / "usr/share/terminfo", ROOT / "packaging/vfd.terminfo")


@functools.cache
def initramfs(kernel: Kernel, drivers: tuple[Path, ...]) -> Path:
    with tempfile.TemporaryDirectory() as temporary:
        root = Path(temporary)
        root.chmod(0o755)
        module_dir = root / "lib/modules" / kernel.release
        for name in "dev", "proc", "sys", "tmp", "run", "sbin", "etc", "usr/local/bin":
            (root / name).mkdir(parents=True)
        module_dir.mkdir(parents=True)
        put(busybox(), root / "bin/busybox")
        (root / "bin/sh").symlink_to("busybox")

        for path in GUEST_FILES.iterdir():
            target = root / ("." if path.name == "init" else "usr/local/bin") / path.stem
            if path.suffix == ".c":
                run("aarch64-linux-gnu-gcc", "-static", "-s", "-O2", "-Wall", "-Wextra", "-Werror",
                    "-o", target, path)
            else:
                put(path, target)
        add_installed_files(root)
        add_kernel_modules(kernel, module_dir)
        for module in *drivers, *modules.instruments(kernel):
            code = module.read_bytes()
            target = module_dir / module.name.removesuffix(".xz")
            target.write_bytes(lzma.decompress(code) if module.suffix == ".xz" else code)
            run("aarch64-linux-gnu-strip", "--strip-debug", target)
        for index in "modules.order", "modules.builtin", "modules.builtin.modinfo":
            (module_dir / index).touch()
        run("depmod", "-b", root, kernel.release)

        # The name tells apart the sets of drivers that one kernel is booted with.
        variant = f"{len(drivers)}-{drivers[-1].parent.name}"
        return pack(root, CACHE / f"guest/{modules.CHECKOUT}-{kernel.name}-{variant}.cpio")


def libraries(root: Path, programs: Iterable[Path]) -> set[Path]:
    folders = [root / folder / "aarch64-linux-gnu" for folder in ("lib", "usr/lib")]
    found: set[Path] = set()
    pending = list(programs)
    while pending:
        for name in re.findall(r"NEEDED.*\[(.*)\]", run("readelf", "-d", pending.pop())):
            library = next(path for folder in folders for path in folder.rglob(name))
            if library not in found:
                found.add(library)
                pending.append(library)
    return found


def debian_programs() -> Path:
    """A second archive, to go after the first."""

    def fill(folder: Path) -> None:
        archive = Archive(SUITE, "arm64")
        archive.update()
        everything, root = folder / "everything", folder / "root"
        archive.unpack(everything, *archive.with_dependencies(*PACKAGES))
        programs = [everything / name for name in PROGRAMS]
        for program in programs:
            put(program, root / "usr/bin" / program.name)
        for library in libraries(everything, programs):
            put(library, root / "lib" / library.name)
        for name in PROGRAM_DATA:
            put(everything / name, root / name)
        pack(root, folder / "programs.cpio")
        shutil.rmtree(everything)

    return cached(f"guest/programs-{'-'.join(Path(name).name for name in PROGRAMS)}",
                  fill) / "programs.cpio"
