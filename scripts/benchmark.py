# SPDX-License-Identifier: GPL-2.0
"""Print the tables of Documentation/performance.md, in instruction-counted guest time."""

import contextlib
import dataclasses
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import measures  # noqa: E402
from rig import kernels, modules, setups, smoothness  # noqa: E402
from rig.boot import Display, Rig, boot  # noqa: E402
from rig.machine import Machine  # noqa: E402

# Part, bus and case
Results = dict[tuple[str, str, str], measures.Figures]

# Counted once from u8g2's own code; the manual says how.
U8G2_GP1287 = {"full": "1820", "one pixel": "1820 or 12", "scroll": "1820"}
COARSE = ", 1 MHz clock"


def machine(*lines: str) -> Machine:
    return Machine(kernels.stock(), lines, debian_programs=True)


def with_mainline(lines: Sequence[str]) -> Machine:
    """Mainline's hd44780 can take over the 16T202DA1J's pins."""
    kernel = kernels.stock()
    data = (28, 29, 30, 31) * (setups.EIGHT_BITS in lines[1]) + (22, 23, 24, 25)
    return dataclasses.replace(
        machine(*lines), source=setups.mainline_node(17, 27, data),
        drivers=(*modules.drivers(kernel), *modules.mainline_hd44780(kernel)))


@contextlib.contextmanager
def quiet(to_boot: Machine) -> Iterator[Rig]:
    """With no refresh to disturb the figures. A breach fails the run."""
    with boot(to_boot) as rig:
        for display in rig.displays:
            display.set("refresh_ms", 0)
        yield rig
        rig.check()


def bus_of(display: Display) -> str:
    pins, properties = display.wiring.pins, display.wiring.properties
    if "rs" in pins:
        return f"{'i80' if 'wr' in pins else 'M68'} {8 if 'd0' in pins else 4}-bit"
    return (display.wiring.bus.upper() + " gapless" * ("futaba,gapless" in properties)
            + " by bytes" * (display.wiring.text("noritake,framing") == "bytes"))


def single_writes(display: Display, bus: str) -> Results:
    cases = dict(measures.run_cases(display, display.node))
    if display.is_graphic:
        cases["console line"] = measures.console_line(display)
    return {(display.part.upper(), bus, case): figures for case, figures in cases.items()}


def mainline(display: Display, bus: str) -> Results:
    display.unbind()
    display.guest.shell("modprobe hd44780")
    return {(display.part.upper(), f"{bus}, mainline", case): figures
            for case, figures in measures.run_cases(display, "/dev/lcd")}


def all_single_writes() -> Results:
    results: Results = {}
    for to_boot in (*map(with_mainline, setups.BUSES.values()),
                    machine(setups.LINES["gp1287ai"], setups.LINES["cu-u"] + ",pin_d6=5,pin_d7=6"),
                    dataclasses.replace(machine("vfd-tw001,gpio"), coarse_clock=True)):
        with quiet(to_boot) as rig:
            for display in rig.displays:
                bus = bus_of(display) + COARSE * to_boot.coarse_clock
                if (display.part.upper(), bus, "full") in results:
                    continue
                results |= single_writes(display, bus)
                if display.part == "16t202da1j" and bus.startswith("M68"):
                    results |= mainline(display, bus)
    return results


def comparisons(results: Results) -> Iterator[tuple[str, str, str, str]]:
    def ms(us: float) -> str:
        return f"{us / 1000:.2f} ms"

    for part, bus, case in (("16T202DA1J", "M68 4-bit", "full"),
                            ("16T202DA1J", "M68 4-bit", "one cell"),
                            *((part, bus, "full") for part in ("16-BT-160INAK", "16-BD-08GINK",
                                                               "TW001GIN")
                              for bus in ("SPI", "GPIO")),
                            ("TW001GIN", f"GPIO{COARSE}", "full"), ("GP1287AI", "SPI", "full")):
        ours, peer = results[part, bus, case], results.get((part, f"{bus}, mainline", case))
        yield (f"{part}, {bus}, {case}", ms(ours.wire),
               f"{ms(peer.wire)}, mainline" if peer else "",
               f"{ms(ours.floor)} ({ours.wire / ours.floor:.2f} x)")
    for case, peer_bytes in U8G2_GP1287.items():
        yield (f"GP1287AI, bytes, {case}", str(results["GP1287AI", "SPI", case].size),
               f"{peer_bytes}, u8g2", "")


def text_under_load() -> Iterator[tuple[str, str]]:
    with quiet(machine("vfd-16t202", "vfd-16bt160")) as rig:
        module = rig["16t202da1j"]
        yield ("Text updates under a flat-out writer",
               f"{measures.flat_out_writer(module):.0f} a second")
        yield ("Text updates under an LED trigger of 1 ms",
               f"{measures.busy_led(rig['16-bt-160inak']):.0f} a second")
        (small, _), (large, growth) = measures.flood(module, 1), measures.flood(module, 10)
        yield "10 MB of text against 1 MB", f"{large / small:.1f} x the time ({large:.2f} s)"
        yield "Kernel memory gained over 10 MB", f"{growth} kB"


def graphics_under_load() -> Iterator[tuple[str, str]]:
    for part in "tw001gin", "gp1287ai":
        with quiet(machine(f"{setups.LINES[part]},drm")) as rig:
            tube, name = rig[part], part.upper()
            yield (f"{name}, a stream of full frames",
                   f"{measures.frame_rate(tube):.1f} a second")
            yield f"{name}, converting and planning, worst", f"{measures.planning_us(tube):.0f} µs"
            yield (f"{name}, full frames through DRM",
                   f"{smoothness.flips_per_second(tube):.1f} a second")
    for fps in 1, 10, 60, 240:
        with quiet(machine(f"vfd-gp1287,fps={fps}")) as rig:
            longest = smoothness.longest_draw_ns(rig["gp1287ai"], count=300)
            yield (f"GP1287AI, longest to draw a mapped frame, fps={fps}",
                   f"{longest / 1000:.0f} µs")


def print_table(heads: str, rows: Iterable[Sequence[object]], figures_from: int = 1) -> None:
    names = heads.split("|")
    rule = ["---"] * figures_from + ["--:"] * (len(names) - figures_from)
    print(f"\n| {' | '.join(names)} |\n|{'|'.join(rule)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def main() -> None:
    print(f"Emulated: Linux {kernels.stock().release}, 1 ns an instruction.")
    results = all_single_writes()
    print_table("Case|Ours|Peer|Floor", comparisons(results))
    print_table("Case|Measured", (*text_under_load(), *graphics_under_load()))
    print_table("Part|Bus|Case|Bytes|Wire|Floor|To glass|write()|CPU",
                ((*key, *(f"{value:.0f}" for value in dataclasses.astuple(figures)))
                 for key, figures in sorted(results.items(), key=lambda item: item[0][:2])), 3)


if __name__ == "__main__":
    main()
