# SPDX-License-Identifier: GPL-2.0
"""Which pins and options each part has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from models.library import PINS, RawConfig


@dataclass(frozen=True)
class Part:
    rom: str | None
    wirings: tuple[tuple[str, str], ...]  # each the pins needed, then those allowed
    options: str = ""


_TUBE = (("sck mosi cs", "reset vdd vh filament"),)
_PARALLEL = tuple((f"rs {strobe} d4 d5 d6 d7 {low_nibble}", f"{read} reset vdd")
                  for strobe, read in (("enable", "rw"), ("wr", "rd"))
                  for low_nibble in ("", "d0 d1 d2 d3"))
_BT160 = Part("futaba-02", _TUBE)
_PT6302 = Part("pt6302-001", _TUBE, "digits reversed")

PARTS = {
    "cu20027-ux2j": Part("japanese", (("sck mosi", "vdd"),), "rom framing start_byte busy_ns"),
    "16t202da1j": Part("japanese", _PARALLEL, "rom busy_ns"),
    "20t202da2ja": Part("japanese", (("sck mosi cs", "reset vdd"),), "rom busy_ns"),
    "16-bt-160inak": _BT160,
    "8-md-06inkm": _BT160,
    "16-bd-08gink": _PT6302,
    "pt6302": _PT6302,
    "tw001gin": Part(None, (("sck mosi cs", "reset vdd vh filament filament_low"),), "gapless"),
}

_CHOICES: dict[str, Sequence[int | str]] = {
    "rom": ["japanese", "european"],
    "framing": ["nibbles", "bytes"],
    "start_byte": [byte for byte in range(256) if not byte & 0x0C],  # RS and E are not fixed
    "digits": range(9, 17),
    "reversed": [False, True],
    "busy_ns": range(10**9),
    "gapless": [False, True],
}


def _check_pins(part: str, pins: Mapping[str, int]) -> None:
    wirings = PARTS[part].wirings
    if not any(set(needed.split()) <= set(pins) <= set(f"{needed} {allowed}".split())
               for needed, allowed in wirings):
        ways = "; or ".join(f"{needed.strip()} and perhaps {extra}" for needed, extra in wirings)
        raise ValueError(f"{part} cannot be wired with {' '.join(pins)}: it takes {ways}")
    if len(set(pins.values())) < len(pins) or not all(0 <= line < 128 for line in pins.values()):
        raise ValueError(f"each pin needs a line of its own, from 0 to 127: {pins}")


def configure(part: str, pins: Mapping[str, int], seed: int,
              options: Mapping[str, int | str]) -> RawConfig:
    """Check a chip's description and put it in the form that the C code takes."""
    if part not in PARTS:
        raise ValueError(f"no model of {part!r}: there are {', '.join(PARTS)}")
    _check_pins(part, pins)
    for name, value in options.items():
        if name not in PARTS[part].options.split():
            raise ValueError(f"{part} has no option {name!r}")
        choices = _CHOICES[name]
        if not isinstance(value, type(choices[-1])) or value not in choices:
            raise ValueError(f"{name} cannot be {value!r}")
    numbers = {name: value for name, value in options.items() if not isinstance(value, str)}
    return RawConfig(line=tuple(pins.get(pin, -1) for pin in PINS), seed=seed,
                     byte_frames=options.get("framing") == "bytes",
                     **{"start_byte": 0xF0, "busy_ns": 37_000, **numbers})
