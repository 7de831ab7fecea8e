# SPDX-License-Identifier: GPL-2.0
"""What each overlay gives by default, and what each of its parameters changes."""

from dataclasses import dataclass, field

from rig.overlays.tree import cell

DATA = {"d4": 22, "d5": 23, "d6": 24, "d7": 25}
# Overlay: compatible, pins when not on SPI
DEFAULTS = {
    "vfd-16bd08": ("futaba,16-bd-08gink", {"sck": 13, "mosi": 19, "cs": 26}),
    "vfd-16bt160": ("futaba,16-bt-160inak", {"sck": 5, "mosi": 6, "cs": 12}),
    "vfd-16t202": ("samsung,16t202da1j", {"rs": 17, "enable": 27, **DATA}),
    "vfd-16t202-pcf8574": ("samsung,16t202da1j", {"rs": 64, "rw": 65, "enable": 66,
                                                  "d4": 68, "d5": 69, "d6": 70, "d7": 71}),
    "vfd-20t202": ("samsung,20t202da2ja", {"sck": 17, "mosi": 27, "cs": 22}),
    "vfd-8md06": ("futaba,8-md-06inkm", {"sck": 5, "mosi": 6, "cs": 12}),
    "vfd-cu20027": ("noritake,cu20027-ux2j", {"sck": 4, "mosi": 18}),
    "vfd-pt6302": ("princeton,pt6302", {"sck": 13, "mosi": 19, "cs": 26}),
    "vfd-tw001": ("futaba,tw001gin", {"sck": 21, "mosi": 20, "cs": 16}),
}
SERIAL = [name for name, (_, pins) in DEFAULTS.items() if "sck" in pins]
FUTABAS = ["vfd-16bd08", "vfd-16bt160", "vfd-8md06", "vfd-pt6302", "vfd-tw001"]


@dataclass(frozen=True)
class Case:
    """Adding `setting` to `line` changes these pins and properties, and no others."""

    line: str
    setting: str
    pins: dict[str, int | None] = field(default_factory=dict)
    properties: dict[str, bytes | None] = field(default_factory=dict)

    @property
    def overlay(self) -> str:
        return self.line.split(",")[0]

    @property
    def parameter(self) -> str:
        return self.setting.split("=")[0]

    def __str__(self) -> str:
        return f"{self.line},{self.setting}"


def on_each_bus(names: list[str]) -> list[str]:
    return [*names, *(f"{name},gpio" for name in names if name in SERIAL)]


def pin(names: list[str], parameter: str, role: str, number: int) -> list[Case]:
    return [Case(line, f"{parameter}={number}", {role: number}) for line in on_each_bus(names)]


def value(names: list[str], setting: str, name: str, data: bytes) -> list[Case]:
    return [Case(line, setting, {}, {name: data}) for line in on_each_bus(names)]


EVERY = list(DEFAULTS)
SELECTABLE = [name for name in SERIAL if name != "vfd-cu20027"]
HD44780S = ["vfd-16t202", "vfd-16t202-pcf8574", "vfd-20t202", "vfd-cu20027"]
TW001 = ["vfd-tw001"]

CASES = [
    *value(EVERY, "brightness=3", "default-brightness", cell(3)),
    *value(EVERY, "label=front", "label", b"front\0"),
    *pin(EVERY, "vdd_pin", "vdd", 14),
    *pin([name for name in EVERY if name != "vfd-cu20027"], "reset_pin", "reset", 0),
    *pin(FUTABAS, "vh_pin", "vh", 15),
    *pin(FUTABAS, "filament_pin", "filament", 9),
    *value(HD44780S, "delay_us=0", "command-delay-us", cell(0)),

    *(Case(name, "gpio", dict(DEFAULTS[name][1])) for name in SERIAL),
    *(Case(name, "gpio=off") for name in SERIAL),
    *(Case(name, "cs=1", {"cs": 7} if name in SELECTABLE else {}) for name in SERIAL),
    *(Case(name, "speed=50000", {}, {"spi-max-frequency": cell(50000)}) for name in SERIAL),
    *(Case(f"{name},gpio", "speed=50000", {}, {"clock-frequency": cell(50000)}) for name in SERIAL),
    *(Case(f"{name},gpio", "sck_pin=63", {"sck": 63}) for name in SERIAL),
    *(Case(f"{name},gpio", "mosi_pin=2", {"mosi": 2}) for name in SERIAL),
    *(Case(f"{name},gpio", "cs_pin=3", {"cs": 3}) for name in SELECTABLE),

    *value(["vfd-cu20027"], "rom=european", "noritake,rom", b"european\0"),
    *value(["vfd-cu20027"], "framing=bytes", "noritake,framing", b"bytes\0"),
    *value(["vfd-cu20027"], "start_byte=0xf1", "noritake,start-byte", cell(0xf1)),

    *value(["vfd-pt6302"], "digits=12", "display-width-chars", cell(12)),
    *value(["vfd-pt6302"], "reversed", "princeton,reversed", b""),

    *pin(TW001, "int_pin", "int", 25),
    *(Case(line, "filament_low_pin=24", {"filament_low": 24})
      for line in ("vfd-tw001,filament_pin=23", "vfd-tw001,gpio,filament_pin=23")),
    *value(TW001, "rotate=270", "rotation", cell(270)),
    *value(TW001, "depth=16", "bits-per-pixel", cell(16)),
    *value(TW001, "fps=30", "fps", cell(30)),
    *value(TW001, "dither=off", "no-dither", b""),
    *value(TW001, "invert", "inverted", b""),
    *value(TW001, "gapless", "futaba,gapless", b""),
    *(Case("vfd-tw001", setting) for setting in ("dither=on", "invert=0", "gapless=off")),

    Case("vfd-16t202", "bus_type=m68"),
    Case("vfd-16t202", "bus_type=i80", {"enable": None, "wr": 27}),
    Case("vfd-16t202", "bus_width=4"),
    Case("vfd-16t202", "bus_width=8", {"d0": 5, "d1": 6, "d2": 12, "d3": 13}),
    Case("vfd-16t202", "pin_rs=40", {"rs": 40}),
    Case("vfd-16t202", "pin_en=41", {"enable": 41}),
    Case("vfd-16t202", "pin_rw=42", {"rw": 42}),
    Case("vfd-16t202,bus_type=i80", "pin_wr=43", {"wr": 43}),
    Case("vfd-16t202,bus_type=i80", "pin_rd=44", {"rd": 44}),
    *(Case("vfd-16t202", f"pin_d{bit}=45", {f"d{bit}": 45}) for bit in range(4, 8)),
    *(Case("vfd-16t202,bus_width=8", f"pin_d{bit}={50 + bit}", {f"d{bit}": 50 + bit})
      for bit in range(8)),

    Case("vfd-16t202-pcf8574", "pin_en=3", {"enable": 67}),
    *(Case("vfd-16t202-pcf8574", f"pin_{role}=3", {role: 67})
      for role in ("rs", "rw", "d4", "d5", "d6", "d7")),
]

# These two leave the display's properties alone, so they have tests of their own.
INDEXED = [*on_each_bus(EVERY), *(f"{name},cs=1" for name in SERIAL),
           *(f"{name},gpio,sck_pin=30" for name in SERIAL),
           "vfd-16t202,pin_rs=30", "vfd-16t202-pcf8574,addr=0x3F"]
ADDRESSES = [f"{address:#x}" for address in (*range(0x20, 0x28), *range(0x38, 0x40))] + ["0x3F"]
