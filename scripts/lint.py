# SPDX-License-Identifier: GPL-2.0
"""Run every linter and type checker; exit with 1 if any has something to say."""

import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from rig import kernels, modules, package  # noqa: E402
from rig.host import CACHE, ROOT, run  # noqa: E402


def named(*patterns: str) -> list[str]:
    return [name for name in package.sources() if any(map(Path(name).match, patterns))]


def checkpatch() -> None:
    run(kernels.source() / "scripts/checkpatch.pl", "--strict", "--no-tree", "--quiet", "--terse",
        "--no-summary", "--show-types", "--file", *named("*.[ch]", "Kconfig"), cwd=ROOT)


def sparse() -> None:
    """On the kernel that has charlcd, so that it sees every file."""
    modules.build(kernels.debug(), ".", "C=2")


def shellcheck() -> None:
    scripts = [name for name in package.sources()
               if (ROOT / name).read_bytes().startswith((b"#!/bin/sh", b"#!/bin/bash"))]
    run("shellcheck", "-x", *scripts, *named("dkms.conf"), cwd=ROOT)


def flake8() -> None:
    run(sys.executable, "-m", "flake8", *named("*.py"), cwd=ROOT)


def mypy() -> None:
    run("env", "MYPYPATH=tests:scripts", sys.executable, "-m", "mypy", "--strict",
        f"--cache-dir={CACHE / 'mypy'}", *named("scripts/*.py"), cwd=ROOT)


def passes(check: Callable[[], None]) -> bool:
    try:
        check()
    except RuntimeError as error:
        print(f"{check.__name__}: FAILED\n{error}", flush=True)
        return False
    print(f"{check.__name__}: clean", flush=True)
    return True


def main() -> int:
    with ThreadPoolExecutor() as pool:
        return 0 if all([*pool.map(passes, (checkpatch, sparse, shellcheck, flake8, mypy))]) else 1


if __name__ == "__main__":
    sys.exit(main())
