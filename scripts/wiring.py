# SPDX-License-Identifier: GPL-2.0
"""Draw the Pi's header as each overlay wires it by default, into Documentation/parts/wiring."""

import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from rig import overlays  # noqa: E402
from rig.host import ROOT, run  # noqa: E402
from rig.overlays.displays import FIRST_EXPANDER_LINE  # noqa: E402

FOLDER = ROOT / "Documentation/parts/wiring"

# Pins 1 to 40, two to a row; a number is a GPIO's.
HEADER: tuple[int | str, ...] = (
    "3.3 V", "5 V", 2, "5 V", 3, "Ground", 4, 14, "Ground", 15,
    17, 18, 27, "Ground", 22, 23, "3.3 V", 24, 10, "Ground",
    9, 25, 11, 8, "Ground", 7, 0, 1, 5, "Ground",
    6, 12, 13, "Ground", 19, 16, 26, 20, "Ground", 21)
GROUND_PIN = 6
I2C1 = {2: "SDA", 3: "SCL"}
SIGNALS = {"sck": "Clock", "mosi": "Data", "cs": "Chip select", "reset": "Reset",
           "filament": "Filament enable", "enable": "E", "rw": "R/W"}

WIDTH, TOP, PITCH, RADIUS = 560, 56, 24, 10
# From the header's middle to a pin, its name, its wire, and the display's signal
TO_PIN, TO_NAME, TO_WIRE, TO_SIGNAL = 13, 34, 96, 136
INK, FAINT, WIRE = "#111", "#767676", "#007a6c"


def signal(role: str) -> str:
    return SIGNALS.get(role, role.upper())


def text(x: int, y: int, words: str, anchor: str = "middle", colour: str = INK,
         size: int = 13) -> str:
    return (f'<text x="{x}" y="{y + size // 3}" text-anchor="{anchor}" fill="{colour}" '
            f'font-size="{size}">{words}</text>')


def header_pin(number: int, wired_to: str | None) -> str:
    use = HEADER[number - 1]
    side, anchor = (-1, "end") if number % 2 else (1, "start")
    x, y = WIDTH // 2, TOP + (number - 1) // 2 * PITCH
    shapes = [
        f'<circle cx="{x + side * TO_PIN}" cy="{y}" r="{RADIUS}" '
        f'fill="{WIRE if wired_to else "#fff"}"/>',
        text(x + side * TO_PIN, y, str(number), colour="#fff" if wired_to else FAINT, size=11),
        text(x + side * TO_NAME, y, use if isinstance(use, str) else f"GPIO {use}", anchor,
             INK if wired_to else FAINT)]
    if wired_to:
        shapes += [f'<path d="M{x + side * TO_WIRE} {y}H{x + side * (TO_SIGNAL - 6)}" '
                   f'stroke="{WIRE}" stroke-width="3"/>',
                   text(x + side * TO_SIGNAL, y, wired_to, anchor, WIRE, 15)]
    return f"<g>{''.join(shapes)}</g>"


def picture(name: str, display: overlays.Wiring) -> str:
    gpios = {line: signal(role) for role, line in display.pins.items()}
    ports = [f"P{line - FIRST_EXPANDER_LINE} {gpios.pop(line)}"
             for line in sorted(gpios) if line >= FIRST_EXPANDER_LINE]
    gpios |= I2C1 if ports else {}
    wires = {HEADER.index(line) + 1: words for line, words in gpios.items()}
    wires[GROUND_PIN] = "Ground"

    notes = ["Seen from above. Pin 1 is the inner one at the SD card's end.",
             "The Pi's pins are 3.3 V. See the page for supplies and level shifting."]
    if ports:
        notes.insert(0, f"PCF8574: {', '.join(ports)}")
    elif "enable" in display.pins and "rw" not in display.pins:
        notes.insert(0, "Tie the display's R/W to ground.")
    bottom = TOP + len(HEADER) // 2 * PITCH
    height = bottom + len(notes) * 20 + 10
    return "\n".join([
        "<!-- SPDX-License-Identifier: GPL-2.0 -->",
        "<!-- Drawn by scripts/wiring.py from the overlay; do not edit. -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif">',
        f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>',
        text(WIDTH // 2, 20, f"dtoverlay={name}", size=16),
        f'<rect x="{WIDTH // 2 - 27}" y="{TOP - 15}" width="54" height="{bottom - TOP + 6}" '
        'rx="4" fill="#333"/>',
        *(header_pin(number, wires.get(number)) for number in range(1, len(HEADER) + 1)),
        *(text(WIDTH // 2, bottom + 10 + row * 20, note) for row, note in enumerate(notes)),
        "</svg>\n"])


def pictures() -> dict[str, str]:
    """The text of each file, by its name."""
    built = overlays.build()
    names = [path.name.removesuffix("-overlay.dts") for path in ROOT.glob("dts/*-overlay.dts")]
    drawn = {}
    with tempfile.TemporaryDirectory() as scratch:
        source, base, merged = (Path(scratch, name) for name in ("pi.dts", "pi.dtb", "merged.dtb"))
        source.write_text("/dts-v1/;\n" + (ROOT / "tests/rig/pi.dtsi").read_text())
        run("dtc", "-q", "-@", "-o", base, source)
        for name in names:
            overlays.merge(base, [name], merged, built)
            drawn[f"{name}.svg"] = picture(name, *overlays.wiring(merged))
    return drawn


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for name, drawing in pictures().items():
        (FOLDER / name).write_text(drawing)


if __name__ == "__main__":
    main()
