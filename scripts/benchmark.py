# SPDX-License-Identifier: GPL-2.0
"""Measure the drivers in instruction-counted guest time; see Documentation/performance.md."""

import random
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from rig import frames, kernels, modules, setups  # noqa: E402
from rig.guest import Guest  # noqa: E402
from rig.machine import Machine  # noqa: E402
from rig.boot import Display, Rig, boot  # noqa: E402

# Longer than any update, and than the tube's pacing.
PAUSE_S = 0.1
CONSOLE_LINES = 20


@dataclass(frozen=True)
class Figures:
    """Times in microseconds."""

    size: int
    wire: float
    floor: float
    to_glass: float
    blocked: float
    cpu: float


Results = dict[tuple[str, str, str], Figures]


def worker_ns(guest: Guest, workers: list[str]) -> int:
    return sum(int(guest.read(f"{worker}/schedstat").split()[0]) for worker in workers)


def measure(display: Display, path: str, data: bytes) -> Figures:
    guest = display.guest
    workers = guest.shell("grep -l '^kworker/u' /proc/[0-9]*/comm | sed s,/comm,,").split()
    with guest.open(path, 1) as file:
        guest.sleep(PAUSE_S)
        display.chip.take_traffic()
        before = worker_ns(guest, workers)
        file.write(data)
        start, blocked = guest.start_ns, guest.end_ns - guest.start_ns
        guest.sleep(PAUSE_S)
        cpu = worker_ns(guest, workers) - before + blocked
    traffic = display.chip.take_traffic()
    first, last = traffic.first_ns or start, traffic.last_ns or start
    return Figures(traffic.wire_bytes, *(ns / 1000 for ns in (
        last - first, traffic.floor_ns, last - start, blocked, cpu)))


def text_cases(display: Display) -> dict[str, bytes]:
    shape = display.glass.rows

    def screen(letter: str) -> str:
        return "\033[H" + "\n".join(letter * len(row) for row in shape)

    changed = screen("b").replace("b", "c", 1).encode()
    return {"": screen("a").encode(), "full": screen("b").encode(), "one cell": changed,
            "unchanged": changed}


def graphic_cases() -> dict[str, bytes]:
    first = frames.noise(random.Random(1))
    opposite = frames.flipped(first, *range(frames.DOTS))
    changed = frames.mono(frames.flipped(opposite, frames.DOTS // 2))
    return {"": frames.mono(first), "full": frames.mono(opposite), "one pixel": changed,
            "unchanged": changed}


def console_line(display: Display) -> Figures:
    """The dearest of enough lines to take the window round the chip's memory."""
    display.guest.shell(r"con2fbmap 1 0; printf '\033[?25l' >/dev/tty1; seq 12 >/dev/tty1")
    rng = random.Random(2)
    lines = [bytes(rng.choices(range(0x21, 0x7f), k=15)) + b"\n" for _ in range(CONSOLE_LINES)]
    return max((measure(display, "/dev/tty1", line) for line in lines), key=lambda f: f.size)


def run_cases(display: Display, path: str) -> Iterator[tuple[str, Figures]]:
    for case, data in (graphic_cases() if display.is_graphic else text_cases(display)).items():
        figures = measure(display, path, data)
        if case:
            yield case, figures


def bus_of(display: Display) -> str:
    pins, properties = display.wiring.pins, display.wiring.properties
    if "rs" in pins:
        return f"{'i80' if 'wr' in pins else 'M68'} {8 if 'd0' in pins else 4}-bit"
    return (display.wiring.bus.upper() + " gapless" * ("futaba,gapless" in properties)
            + " by bytes" * (display.wiring.text("noritake,framing") == "bytes"))


def mainline(display: Display) -> dict[str, Figures]:
    """On our display's own pins, once our driver has let go of them."""
    display.unbind()
    display.guest.shell("modprobe hd44780")
    return dict(run_cases(display, "/dev/lcd"))


def frame_rate(display: Display) -> float:
    """Updates a second while new full frames come four times as fast."""
    rng = random.Random(3)
    display.chip.take_traffic()
    with display.guest.open(display.node) as file:
        for _ in range(500):
            file.write(rng.randbytes(frames.STRIDE * frames.HEIGHT), 0)
            display.guest.sleep(0.004)
    starts = display.chip.take_traffic().starts_ns
    # An update may be several commands; one that follows a gap begins the next.
    firsts = [now for before, now in zip(starts, starts[1:]) if now - before > 8.3e6]
    return (len(firsts) - 1) * 1e9 / (firsts[-1] - firsts[0])


def planning_us(display: Display) -> float:
    """The worst of changes from sparse to total, with and without scrolling."""
    rng = random.Random(4)
    picture, worst = frames.noise(rng), 0
    for changes in 1, 10, 30, 100, 200, 400, 700, 1000, 1500, 2500, 5000:
        for left, up in (0, 0), (0, 8), (0, -24), (3, 0), (-40, 0):
            picture = frames.scrolled(picture, left, up, frames.noise(rng))
            picture = frames.flipped(picture, *rng.sample(range(frames.DOTS), changes))
            display.show(frames.mono(picture))
            worst = max(worst, display.counter("convert_ns") + display.counter("plan_ns"))
    return worst / 1000


def flood(display: Display, megabytes: int) -> tuple[float, int]:
    """Seconds for so much text, and what the kernel's slab has gained after it, in kB."""
    guest = display.guest

    def slab() -> int:
        guest.sleep(5)
        return int(re.findall(r"SUnreclaim: +(\d+)", guest.read("/proc/meminfo"))[0])

    text = ("Grüße, 25°C \033[1mnow\033[0m\r\n".encode() * 4000)[:100_000]
    with guest.open(display.node) as file:
        file.write(text)
        before, spent = slab(), 0
        for _ in range(10 * megabytes):
            file.write(text)
            spent += guest.end_ns - guest.start_ns
        return spent / 1e9, slab() - before


def run_setup(rig: Rig, results: Results, extra: dict[str, float]) -> None:
    for display in rig.displays:
        display.set("refresh_ms", 0)
    if not extra:
        extra["fps"] = frame_rate(rig["tw001gin"])
        extra["planning"] = planning_us(rig["tw001gin"])
        extra["1 MB"], _ = flood(rig["16t202da1j"], 1)
        extra["10 MB"], extra["growth"] = flood(rig["16t202da1j"], 10)

    for display in rig.displays:
        key = display.part.upper(), bus_of(display)
        if (*key, "full") in results:
            continue
        cases = dict(run_cases(display, display.node))
        if display.is_graphic:
            cases["console line"] = console_line(display)
        results.update({(*key, case): figures for case, figures in cases.items()})
        if "enable" in display.wiring.pins:
            results.update({(key[0], f"{key[1]}, mainline", case): figures
                            for case, figures in mainline(display).items()})
    rig.check()


def targets(results: Results, extra: dict[str, float]) -> Iterator[tuple[str, str, str, bool]]:
    def against(name: str, value: float, form: str, limit: str,
                holds: Callable[[float], bool]) -> tuple[str, str, str, bool]:
        return name, limit, form.format(value), holds(value)

    def gain(case: str) -> float:
        return (results["16T202DA1J", "M68 4-bit, mainline", case].wire
                / results["16T202DA1J", "M68 4-bit", case].wire)

    yield against("16T202DA1J, full redraw", results["16T202DA1J", "M68 4-bit", "full"].wire / 1000,
                  "{:.2f} ms", "1.82 ms", lambda value: value <= 1.82)
    yield against("16T202DA1J, full redraw, against mainline", gain("full"), "{:.1f} x faster",
                  "8 x", lambda value: value >= 8)
    yield against("16T202DA1J, one cell, against mainline", gain("one cell"), "{:.0f} x faster",
                  "100 x", lambda value: value >= 100)
    for bus, limit in ("SPI", 1.25), ("GPIO", 1.5):
        for part in "16-BT-160INAK", "16-BD-08GINK":
            full = results[part, bus, "full"]
            yield against(f"{part}, full redraw, {bus}", full.wire / full.floor,
                          "{:.2f} x the floor", f"{limit} x", limit.__ge__)
    yield against("TW001GIN, full frame, SPI", results["TW001GIN", "SPI", "full"].wire / 1000,
                  "{:.2f} ms", "8.3 ms", lambda value: value <= 8.3)
    yield against("TW001GIN, a stream of full frames", extra["fps"], "{:.1f} a second", "60",
                  lambda value: round(value, 1) >= 60)
    yield against("write() of a text screen, worst",
                  max(figures.blocked for (part, bus, _), figures in results.items()
                      if part != "TW001GIN" and "mainline" not in bus),
                  "{:.1f} µs", "50 µs", lambda value: value < 50)
    yield against("Converting and planning a TW001GIN frame, worst", extra["planning"],
                  "{:.0f} µs", "300 µs", lambda value: value < 300)
    yield against("10 MB of text against 1 MB", extra["10 MB"] / extra["1 MB"],
                  f"{{:.1f}} x the time ({extra['10 MB']:.2f} s)", "11 x",
                  lambda value: value <= 11)
    yield against("Kernel memory gained over 10 MB", extra["growth"], "{:.0f} kB", "0",
                  lambda value: value <= 0)


def main() -> None:
    kernel = kernels.stock()
    drivers = (*modules.drivers(kernel), *modules.mainline_hd44780(kernel))
    results: Results = {}
    extra: dict[str, float] = {}
    for lines in setups.BUSES.values():
        data = (28, 29, 30, 31) * (setups.EIGHT_BITS in lines[1]) + (22, 23, 24, 25)
        with boot(Machine(kernel, lines, setups.mainline_node(17, 27, data), drivers=drivers,
                          debian_programs=True)) as rig:
            run_setup(rig, results, extra)

    print(f"Emulated: Linux {kernel.release}, 1 ns an instruction. Times in µs.\n")
    print("| Part | Bus | Case | Bytes | Wire | Floor | To glass | write() | CPU |")
    print("|---|---|---|--:|--:|--:|--:|--:|--:|")
    for (part, bus, case), f in sorted(results.items(), key=lambda item: item[0][:2]):
        times = " | ".join(f"{us:.0f}" for us in (f.wire, f.floor, f.to_glass, f.blocked, f.cpu))
        print(f"| {part} | {bus} | {case} | {f.size} | {times} |")

    print("\n| Case | Target | Measured | Met |\n|---|---|---|---|")
    for name, limit, value, met in targets(results, extra):
        print(f"| {name} | {limit} | {value} | {'yes' if met else 'NO'} |")


if __name__ == "__main__":
    main()
