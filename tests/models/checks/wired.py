# SPDX-License-Identifier: GPL-2.0
"""Every part in every wiring, with the limits copied afresh from the datasheets."""

from models.checks.waves import (MS, US, Host, ModuleHost, NoritakeByteHost, NoritakeHost,
                                 ParallelHost, Rig, SamsungSerialHost, SerialHost)


def _serial(cycle: int, pulse: int, data: int, cs: tuple[int, int, int]) -> dict[str, int]:
    return {"clock-cycle": cycle, "clock-high": pulse, "clock-low": pulse, "data-setup": data,
            "data-hold": data, **dict(zip(("cs-setup", "cs-hold", "cs-off"), cs))}


def _waking(width: int, recovery: int) -> dict[str, int]:
    return {"reset-width": width, "reset-recovery": recovery, "power-on-wait": recovery}


_BUSY = {"busy-time": 37 * US, "home": 2300 * US}
_SAMSUNG = {**_BUSY, **_waking(500, 100 * US)}
_M68 = {**_SAMSUNG, "strobe-cycle": 500, "strobe-active": 230, "strobe-idle": 230,
        "rs-setup": 20, "rs-hold": 10, "data-setup": 80, "data-hold": 10}
_I80 = {**_SAMSUNG, "strobe-cycle": 200, "strobe-active": 30, "strobe-idle": 100,
        "rs-setup": 10, "rs-hold": 10, "data-setup": 55, "data-hold": 55}
_CU20027 = {**_BUSY, "clock-cycle": 10 * US, "power-on-wait": 260 * MS}
_BT160 = {**_serial(2000, 700, 300, (1000, 1000, 1000)), "byte-gap": 2000,
          **_waking(15 * US, 2 * MS)}
_PT6302 = {**_serial(1000, 300, 300, (300, 16 * US, 300)), "byte-gap": 8 * US,
           **_waking(300, 300), "vdd-off-time": 5 * MS}
_TW001 = {**_serial(240, 120, 100, (240, 120, 120)), "byte-gap": 360, **_waking(100 * US, MS),
          "clear-time": 15 * MS, "wake-time": MS}

_TUBE = "sck mosi cs reset vdd vh filament"
_NIBBLE = "rs d4 d5 d6 d7 reset vdd"
_BYTE = f"{_NIBBLE} d0 d1 d2 d3"
_FOUR_BIT_START = ("20", "28", "0c")


def _pt6302_start(digits: int) -> tuple[str, ...]:
    return ("40", f"6{digits % 8}", "57", "10" + "20" * digits, "20" + "00" * 40,
            "30" + "00" * digits, "70")


WIRED: dict[str, tuple[type[Host], Rig]] = {
    "cu-nibbles": (NoritakeHost, Rig("cu20027-ux2j", "sck mosi vdd", _CU20027, _FOUR_BIT_START)),
    "cu-bytes": (NoritakeByteHost, Rig("cu20027-ux2j", "sck mosi vdd", _CU20027, ("20", "0c"),
                                       {"framing": "bytes"})),
    "m68-4": (ParallelHost, Rig("16t202da1j", f"enable rw {_NIBBLE}", _M68, _FOUR_BIT_START)),
    "m68-8": (ParallelHost, Rig("16t202da1j", f"enable rw {_BYTE}", _M68, ("38", "0c"))),
    "i80-4": (ParallelHost, Rig("16t202da1j", f"wr rd {_NIBBLE}", _I80, _FOUR_BIT_START)),
    "i80-8": (ParallelHost, Rig("16t202da1j", f"wr rd {_BYTE}", _I80, ("38", "0c"))),
    "20t202": (SamsungSerialHost, Rig("20t202da2ja", "sck mosi cs reset vdd",
                                      {**_SAMSUNG, **_serial(500, 200, 100, (100, 500, 500))},
                                      ("38", "0c"))),
    "16bt": (SerialHost, Rig("16-bt-160inak", _TUBE, _BT160, ("0000", "e00f", "e4f0", "e8"))),
    "8md": (SerialHost, Rig("8-md-06inkm", _TUBE, _BT160, ("0000", "e007", "e4f0", "e8"))),
    "16bd": (SerialHost, Rig("16-bd-08gink", _TUBE, _PT6302, _pt6302_start(16))),
    "pt6302": (SerialHost, Rig("pt6302", _TUBE, _PT6302, _pt6302_start(12),
                               {"digits": 12, "reversed": True})),
    "tw001": (SerialHost, Rig("tw001gin", f"{_TUBE} filament_low", _TW001,
                              ("780a", "cc0100", "e07c5400", "b154290209", "a0ff", "8080"))),
}

NORITAKES = ("cu-nibbles", "cu-bytes")
PARALLELS = ("m68-4", "m68-8", "i80-4", "i80-8")
MODULES = (*NORITAKES, *PARALLELS, "20t202")
BT160S = ("16bt", "8md")
PT6302S = ("16bd", "pt6302")
TUBES = (*BT160S, *PT6302S, "tw001")
SELECTED = (*TUBES, "20t202")


def host(name: str, without: str = "", **options: int | str) -> Host:
    kind, rig = WIRED[name]
    return kind(rig, without, **options)


def started(name: str, without: str = "", **options: int | str) -> Host:
    running = host(name, without, **options)
    running.start()
    return running


def show(running: Host, text: bytes) -> None:
    """Write codes, or a column's bytes on the graphic tube, from the first address."""
    if isinstance(running, ModuleHost):
        running.send("80")
        running.text(text)
    else:
        head = {"tw001gin": "f0000057", "16-bd-08gink": "10", "pt6302": "10"}
        running.send(head.get(running.rig.part, "20") + text.hex())
