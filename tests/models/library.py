# SPDX-License-Identifier: GPL-2.0
"""Compiles the C models on demand, and mirrors the layouts of report.h and rules.h."""

import ctypes
import functools
import hashlib
from ctypes import c_char, c_char_p, c_int64, c_size_t, c_uint8, c_uint32, c_uint64, c_void_p
from pathlib import Path

from rig.host import locked, run

PINS = ("sck", "mosi", "cs", "reset", "rs", "enable", "rw", "wr", "rd",
        *(f"d{bit}" for bit in range(8)), "vdd", "vh", "filament", "filament_low")
LEFTOVERS = ("lit", "standby", "4-bit", "mid-byte")
TUBE_WIDTH, TUBE_HEIGHT = 125, 85

_COMPILE = ("gcc", "-std=gnu11", "-O2", "-flto", "-Wall", "-Wextra", "-Wno-unused-parameter",
            "-Werror", "-shared", "-fPIC", "-fno-semantic-interposition", "-Wl,-Bsymbolic")


def _numbers(names: str, kind: type = c_int64) -> list[tuple[str, type]]:
    return [(name, kind) for name in names.split()]


class RawConfig(ctypes.Structure):
    _fields_ = [("line", c_int64 * len(PINS)), ("seed", c_uint64),
                *_numbers("digits reversed byte_frames start_byte busy_ns gapless")]


class RawGlass(ctypes.Structure):
    _fields_ = [*_numbers("level rows columns has_cursor cursor_cell underline blink", c_uint8),
                ("icons", c_uint8 * 16), ("codes", c_uint8 * 40), ("is_glyph", c_uint8 * 40),
                ("dots", c_uint8 * 8 * 40), ("pixels", c_uint8 * (TUBE_WIDTH * TUBE_HEIGHT))]


class RawState(ctypes.Structure):
    _fields_ = _numbers("vdd vh filament filament_low standby int_enabled window_x window_y "
                        "power_cycles resets")


class RawTraffic(ctypes.Structure):
    _fields_ = [*_numbers("bytes wire_bits selections edges first_ns last_ns floor_ns "
                          "shown_slot_redraws start_count"), ("starts_ns", c_int64 * 16384)]


class RawBreach(ctypes.Structure):
    _fields_ = [("rule", c_char_p), ("time_ns", c_int64), ("detail", c_char * 96)]


_SIGNATURES: dict[str, tuple[type | None, list[type]]] = {
    "chip_new": (c_void_p, [c_char_p, c_void_p]),
    "chip_free": (None, [c_void_p]),
    "chip_feed": (None, [c_void_p, c_char_p, c_size_t]),
    "chip_rules": (c_uint64, [c_void_p]),
    "chip_glass": (None, [c_void_p, c_void_p]),
    "chip_state": (None, [c_void_p, c_void_p]),
    "chip_take_breaches": (c_uint32, [c_void_p, c_void_p]),
    "chip_take_traffic": (None, [c_void_p, c_void_p]),
    "chip_record": (None, [c_void_p]),
    "chip_take_history": (c_int64, [c_void_p, c_void_p]),
    "chip_reset": (None, [c_void_p]),
    "chip_scramble": (None, [c_void_p, c_uint64]),
    "chip_leave_in": (None, [c_void_p, c_uint32, c_uint64]),
    "glass_size": (c_size_t, [c_void_p]),
    "rule_name": (c_char_p, [c_uint32]),
}


def _build() -> Path:
    sources = sorted(Path(__file__).parent.glob("*.[ch]"))
    digest = hashlib.sha256(repr((_COMPILE, [path.read_bytes() for path in sources])).encode())
    with locked("models") as folder:
        library = folder / f"{digest.hexdigest()[:16]}.so"
        if not library.exists():
            unfinished = library.with_suffix(".tmp")
            run(*_COMPILE, "-o", unfinished, *(path for path in sources if path.suffix == ".c"))
            unfinished.rename(library)
    return library


@functools.cache
def load() -> ctypes.CDLL:
    library = ctypes.CDLL(str(_build()))
    for name, (result, arguments) in _SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library
