# SPDX-License-Identifier: GPL-2.0
"""Hosts that make waveforms. By default every interval is exactly at the datasheet's limit."""

import struct
from dataclasses import dataclass, field

from rig.chips import RELEASED, Chip, Glass

US, MS = 1_000, 1_000_000
SUPPLIES = ("vdd", "vh", "filament")
VDD_RAMP, VH_DECAY = MS, 50 * MS


@dataclass(frozen=True)
class Rig:
    """A part, one way to wire it, its least times in ns, and its start-up commands."""

    part: str
    pins: str
    times: dict[str, int]
    start_up: tuple[str, ...]
    options: dict[str, int | str] = field(default_factory=dict)


class Host:
    """Drives one chip. `times` may be changed to break a limit."""

    idle: dict[str, int] = {}

    def __init__(self, rig: Rig, without: str = "", **options: int | str) -> None:
        self.rig = rig
        self.times = dict(rig.times)
        self.lines = {pin: 127 - 3 * index for index, pin in enumerate(rig.pins.split())
                      if pin not in without.split()}
        self.chip = Chip(rig.part, self.lines, 1, **{**rig.options, **options})
        self.now = 0
        self.records: list[tuple[int, int]] = []
        self.release()
        self.wait(10 * MS)

    def set_at(self, time: int, **levels: int) -> None:
        self.records += [(time, self.lines[pin] << 1 | level)
                         for pin, level in levels.items() if pin in self.lines]

    def set(self, **levels: int) -> None:
        self.set_at(self.now, **levels)

    def release(self) -> None:
        """Leave each signal to a resistor that pulls it to its idle level."""
        self.set(**{pin: RELEASED | level for pin, level in {"reset": 1, **self.idle}.items()})

    def wait(self, ns: int) -> None:
        self.now += ns

    def take_log(self) -> bytes:
        records, self.records = sorted(self.records, key=lambda record: record[0]), []
        return b"".join(struct.pack("<Q", time << 8 | change) for time, change in records)

    def flush(self) -> Chip:
        self.chip.feed(self.take_log())
        return self.chip

    def broken(self) -> frozenset[str]:
        return frozenset(breach.rule for breach in self.flush().take_breaches())

    @property
    def glass(self) -> Glass:
        return self.flush().glass

    def power_on(self) -> None:
        self.set(**dict.fromkeys(SUPPLIES, 1), board=1)
        self.wait(("vdd" in self.lines) * VDD_RAMP + self.times["power-on-wait"])

    def power_off(self, decay_ns: int = VH_DECAY) -> None:
        self.wait(US)
        self.set(vh=0, board=0)
        self.wait(decay_ns)
        self.release()
        self.set(vdd=0)

    def pulse_reset(self) -> None:
        self.set(reset=0)
        self.wait(self.times["reset-width"])
        self.set(reset=1)
        self.wait(self.times["reset-recovery"])

    def start(self) -> None:
        self.power_on()
        self.send(*self.rig.start_up)

    def send(self, *commands: str) -> None:
        """Send commands written in hexadecimal."""
        for command in commands:
            self.command(bytes.fromhex(command))

    def command(self, data: bytes) -> None:
        raise NotImplementedError


class SerialHost(Host):
    """A Futaba tube's host, and the bit clock of the other serial ones."""

    idle = {"sck": 1, "mosi": 0, "cs": 1}
    msb_first = False
    rose = 0
    # With the cycle at its limit, only one of its halves can be.
    short_high = False

    def low_ns(self) -> int:
        if self.short_high:
            return self.times["clock-cycle"] - self.times["clock-high"]
        return self.times["clock-low"]

    def bits_of(self, data: bytes) -> list[int]:
        order = range(7, -1, -1) if self.msb_first else range(8)
        return [byte >> bit & 1 for byte in data for bit in order]

    def clock_out(self, bits: list[int]) -> None:
        """Go from the first falling edge to the last rising one."""
        low = self.low_ns()
        high = self.times["clock-cycle"] - low
        for index, bit in enumerate(bits):
            if index:
                self.wait(high if index % 8 else max(high, self.times.get("byte-gap", 0)))
            self.set(sck=0)
            self.wait(low)
            self.set_at(self.now - self.times.get("data-setup", low), mosi=bit)
            self.set(sck=1)
            if "data-hold" in self.times:
                self.set_at(self.now + self.times["data-hold"], mosi=1 - bit)
        self.rose = self.now

    def select(self, bits: list[int]) -> None:
        self.set(cs=0)
        self.wait(self.times["cs-setup"])
        self.clock_out(bits)
        self.wait(self.times["cs-hold"])
        self.set(cs=1)
        self.wait(self.times["cs-off"])

    def command(self, data: bytes) -> None:
        self.select(self.bits_of(data))


class ModuleHost(Host):
    """A host of an HD44780-like, which times each write from the last instruction's end."""

    four_bit = False
    ready = 0

    def command(self, data: bytes) -> None:
        for byte in data:
            self.write(0, byte)

    def text(self, data: bytes) -> None:
        for byte in data:
            self.write(1, byte)

    def write(self, rs: int, byte: int) -> None:
        wrote = self.transfer(rs, byte)
        slow = not rs and byte in (1, 2, 3)
        self.ready = wrote + self.times.get("home" if slow else "busy-time", 0)
        if not rs and byte >> 5 == 1:
            self.four_bit = not byte & 0x10

    def wait_to_write_in(self, lead: int) -> None:
        self.now = max(self.now, self.ready - lead)

    def transfer(self, rs: int, byte: int) -> int:
        """Return the time of the last writing edge."""
        return [self.strobe(rs, bus)
                for bus in ((byte & 0xF0, byte << 4 & 0xF0) if self.four_bit else (byte,))][-1]

    def strobe(self, rs: int, bus: int) -> int:
        raise NotImplementedError


class ThreeWireHost(ModuleHost, SerialHost):
    msb_first = True

    def transfer(self, rs: int, byte: int) -> int:
        high = self.times["clock-cycle"] - self.low_ns()
        self.wait_to_write_in(self.times["cs-setup"] + self.low_ns()
                              + 15 * self.times["clock-cycle"]
                              + max(0, self.times.get("byte-gap", 0) - high))
        self.select(self.bits_of(bytes([0xFA if rs else 0xF8, byte])))
        return self.rose


class NoritakeHost(ModuleHost, SerialHost):
    msb_first = True
    start_byte = 0xF0
    lsb_first = low_nibble = falling_edge = False

    def low_ns(self) -> int:
        return 5 * US

    def clock_out(self, bits: list[int]) -> None:
        if not self.falling_edge:
            super().clock_out(bits)
            return
        for bit in bits:
            self.set(sck=1, mosi=bit)
            self.wait(self.low_ns())
            self.set(sck=0)
            self.rose = self.now
            self.wait(self.low_ns())
        self.set(sck=1)

    def frame(self, flags: int, byte: int) -> int:
        payload = self.bits_of(bytes([byte]))[::-1 if self.lsb_first else 1]
        self.clock_out(self.bits_of(bytes([self.start_byte ^ flags])) + payload)
        self.wait(self.times["clock-cycle"] - self.low_ns())
        return self.rose

    def strobe(self, rs: int, bus: int) -> int:
        self.wait_to_write_in(self.low_ns() + 31 * self.times["clock-cycle"])
        nibble = bus >> 4 if self.low_nibble else bus & 0xF0
        self.frame(rs << 3 | 4, nibble)
        return self.frame(rs << 3, nibble)


class NoritakeByteHost(NoritakeHost):
    def transfer(self, rs: int, byte: int) -> int:
        self.wait_to_write_in(self.low_ns() + 15 * self.times["clock-cycle"])
        wrote = self.frame(rs << 3, byte)
        self.frame(0, 0)
        return wrote


class ParallelHost(ModuleHost):
    idle = {"enable": 0, "enable2": 0, "rw": 0, "wr": 1, "rd": 1, "rs": 0,
            **{f"d{bit}": 0 for bit in range(8)}}
    short_idle = False
    enables: tuple[str, ...] = ("enable", "enable2")

    def put(self, time: int, bus: int) -> None:
        self.set_at(time, **{f"d{bit}": bus >> bit & 1 for bit in range(8)})

    def strobe(self, rs: int, bus: int) -> int:
        times = self.times
        active = (times["strobe-cycle"] - times["strobe-idle"] if self.short_idle
                  else times["strobe-active"])
        self.wait_to_write_in(active)
        self.set_at(self.now - times["rs-setup"], rs=rs)
        self.set(**dict.fromkeys(self.enables, 1), wr=0)
        self.wait(active)
        wrote = self.now
        self.put(wrote - times["data-setup"], bus)
        self.set(**dict.fromkeys(self.enables, 0), wr=1)
        self.put(wrote + times["data-hold"], ~bus)
        self.set_at(wrote + times["rs-hold"], rs=1 - rs)
        self.wait(times["strobe-cycle"] - active)
        return wrote
