# SPDX-License-Identifier: GPL-2.0
"""Every part in every wiring, with the limits copied afresh from the datasheets."""

from models.checks.waves import (MS, US, Host, ModuleHost, NoritakeByteHost, NoritakeHost,
                                 ParallelHost, Rig, SerialHost, ThreeWireHost)


def _serial(cycle: int, pulse: int, data: int, cs: tuple[int, int, int]) -> dict[str, int]:
    return {"clock-cycle": cycle, "clock-high": pulse, "clock-low": pulse, "data-setup": data,
            "data-hold": data, **dict(zip(("cs-setup", "cs-hold", "cs-off"), cs))}


def _waking(width: int, recovery: int) -> dict[str, int]:
    return {"reset-width": width, "reset-recovery": recovery, "power-on-wait": recovery}


def _bus(strobe: tuple[int, int, int], rs_setup: int, data: tuple[int, int]) -> dict[str, int]:
    return dict(zip(("strobe-cycle", "strobe-active", "strobe-idle", "rs-setup", "rs-hold",
                     "data-setup", "data-hold"), (*strobe, rs_setup, 10, *data)))


_BUSY = {"busy-time": 37 * US, "home": 1520 * US}
_SAMSUNG = {**_BUSY, **_waking(500, 100 * US), "vdd-off-time": 100 * MS}
_PT6314 = {**_waking(500, 100 * US), "vdd-off-time": MS}
_CUU = {**_BUSY, **_waking(10 * US, 100 * US), "power-on-wait": 260 * MS}
_M68_BUS = _bus((500, 230, 230), 20, (80, 10))
_M68 = {**_SAMSUNG, **_M68_BUS}
_I80 = {**_SAMSUNG, **_bus((200, 30, 100), 10, (30, 10))}
_THREE_WIRES = _serial(500, 200, 100, (100, 500, 500))
_CU20027 = {**_BUSY, "clock-cycle": 10 * US, "power-on-wait": 260 * MS}
_BT160 = {**_serial(2000, 700, 300, (1000, 1000, 1000)), "byte-gap": 2000,
          **_waking(15 * US, 2 * MS), "wake-time": 2 * MS}
_PT6302 = {**_serial(1000, 300, 300, (300, 16 * US, 300)), "byte-gap": 8 * US,
           **_waking(300, 300), "vdd-off-time": 5 * MS}
_TW001 = {**_serial(240, 120, 100, (240, 120, 120)), "byte-gap": 360, **_waking(100 * US, MS),
          "clear-time": 15 * MS, "wake-time": MS}
_GP = {**_TW001, "data-setup": 60, "data-hold": 60, "clear-time": 10 * MS}

_TUBE = "sck mosi cs reset vdd vh filament"
_NIBBLE = "rs d4 d5 d6 d7 reset vdd"
_BYTE = f"{_NIBBLE} d0 d1 d2 d3"
_GRAPHIC = f"{_TUBE} filament_low"
_STROBED = "sck mosi cs reset vdd"
_FOUR_BIT_START = ("20", "28", "0c")
_GP1287_START = ("cc0200", "e0ff310020000080", "b1203f0001", "a003ff", "8000")


def _pt6302_start(digits: int) -> tuple[str, ...]:
    return ("40", f"6{digits % 8}", "57", "10" + "20" * digits, "20" + "00" * 40,
            "30" + "00" * digits, "70")


def _any_size(name: str, part: str, times: dict[str, int], m68: dict[str, int],
              i80: dict[str, int]) -> dict[str, tuple[type[Host], Rig]]:
    """Between them, every bus and every size."""
    def rig(pins: str, bus: dict[str, int], columns: int, rows: int) -> Rig:
        return Rig(part, pins, {**times, **bus}, _FOUR_BIT_START if _NIBBLE in pins
                   and _BYTE not in pins else ("38", "0c"), {"columns": columns, "rows": rows})

    return {
        f"{name}-m68-4": (ParallelHost, rig(f"enable rw {_NIBBLE}", m68, 16, 2)),
        f"{name}-m68-8": (ParallelHost, rig(f"enable rw {_BYTE}", m68, 40, 2)),
        f"{name}-i80-4": (ParallelHost, rig(f"wr rd {_NIBBLE}", i80, 24, 2)),
        f"{name}-i80-8": (ParallelHost, rig(f"wr rd {_BYTE}", i80, 20, 2)),
        f"{name}-40x4": (ParallelHost, rig(f"enable enable2 rw {_NIBBLE}", m68, 40, 4)),
        f"{name}-40x4-8": (ParallelHost, rig(f"enable enable2 rw {_BYTE}", m68, 40, 4)),
        f"{name}-serial": (ThreeWireHost, rig(_STROBED, {**_THREE_WIRES, "byte-gap": US}, 20, 4)),
    }


WIRED: dict[str, tuple[type[Host], Rig]] = {
    "cu-nibbles": (NoritakeHost, Rig("cu20027-ux2j", "sck mosi vdd", _CU20027, _FOUR_BIT_START)),
    "cu-bytes": (NoritakeByteHost, Rig("cu20027-ux2j", "sck mosi vdd", _CU20027, ("20", "0c"),
                                       {"framing": "bytes"})),
    "m68-4": (ParallelHost, Rig("16t202da1j", f"enable rw {_NIBBLE}", _M68, _FOUR_BIT_START)),
    "m68-8": (ParallelHost, Rig("16t202da1j", f"enable rw {_BYTE}", _M68, ("38", "0c"))),
    "i80-4": (ParallelHost, Rig("16t202da1j", f"wr rd {_NIBBLE}", _I80, _FOUR_BIT_START)),
    "i80-8": (ParallelHost, Rig("16t202da1j", f"wr rd {_BYTE}", _I80, ("38", "0c"))),
    "20t202": (ThreeWireHost, Rig("20t202da2ja", _STROBED, {**_SAMSUNG, **_THREE_WIRES},
                                  ("38", "0c"))),
    **_any_size("cuu", "cu-u", _CUU, *[_bus((1000, 450, 230), 20, (80, 10))] * 2),
    **_any_size("pt6314", "pt6314", _PT6314, _M68_BUS, _bus((168, 30, 100), 10, (55, 55))),
    "16bt": (SerialHost, Rig("16-bt-160inak", _TUBE, _BT160, ("0000", "e00f", "e4f0", "e8"))),
    "8md": (SerialHost, Rig("8-md-06inkm", f"{_TUBE} board", _BT160, ("e007", "e4f0", "e8"))),
    "16sd": (SerialHost, Rig("16-sd-13gink", f"{_TUBE} board", _BT160, ("e00f", "e4f0", "e8"))),
    "16bd": (SerialHost, Rig("16-bd-08gink", _TUBE, _PT6302, _pt6302_start(16))),
    "pt6302": (SerialHost, Rig("pt6302", _TUBE, _PT6302, _pt6302_start(12),
                               {"digits": 12, "reversed": True})),
    "pt6302-offset": (SerialHost, Rig("pt6302", _TUBE, _PT6302, _pt6302_start(15),
                                      {"digits": 12, "first_digit": 3})),
    "tw001": (SerialHost, Rig("tw001gin", _GRAPHIC, _TW001,
                              ("780a", "cc0100", "e07c5400", "b154290209", "a0ff", "8080"))),
    "gp1287ai": (SerialHost, Rig("gp1287ai", _GRAPHIC, _GP, _GP1287_START)),
    "gp1287bi": (SerialHost, Rig("gp1287bi", _GRAPHIC, _GP, _GP1287_START)),
    "gp1294": (SerialHost, Rig("gp1294ai", _GRAPHIC, _GP, ("cc011f00ff2f0020", "a0ff03", "8000"))),
    "gp1247": (SerialHost, Rig("gp1247ai", _GRAPHIC, _GP,
                               ("cc0500", "e0fc3e0020808080", "b1203f0001", "a003ff", "8000"))),
}


def _driven_by(kind: type[Host]) -> tuple[str, ...]:
    return tuple(name for name, (own, _) in WIRED.items() if issubclass(own, kind))


NORITAKES = _driven_by(NoritakeHost)
PARALLELS = _driven_by(ParallelHost)
I80S = tuple(name for name in PARALLELS if "i80" in name)
THREE_WIRES = _driven_by(ThreeWireHost)
MODULES = _driven_by(ModuleHost)
BOARDS = ("8md", "16sd")
BT160S = ("16bt", *BOARDS)
PT6302S = ("16bd", "pt6302", "pt6302-offset")
GPS = ("gp1287ai", "gp1287bi", "gp1294", "gp1247")
GRAPHICS = ("tw001", *GPS)
TUBES = (*BT160S, *PT6302S, *GRAPHICS)
SELECTED = (*TUBES, *THREE_WIRES)
# The parts that a Pi's 3.3 V can drive with no level shifter
DIRECT = (*NORITAKES, *BOARDS, *PT6302S, *GPS, *(name for name in WIRED if "cuu" in name))


def host(name: str, without: str = "", **options: int | str) -> Host:
    kind, rig = WIRED[name]
    return kind(rig, without, **options)


def started(name: str, without: str = "", **options: int | str) -> Host:
    running = host(name, without, **options)
    running.start()
    return running


def show(running: Host, text: bytes) -> None:
    """Write codes, or a column's bytes on a graphic tube, from the first address."""
    if isinstance(running, ModuleHost):
        running.send("80")
        running.text(text)
    elif running.chip.is_graphic:
        running.send("f0000057" + text.hex())
    elif running.rig.part in ("16-bd-08gink", "pt6302"):
        running.send(f"1{running.rig.options.get('first_digit', 0)}{text.hex()}")
    else:
        running.send("20" + text.hex())
