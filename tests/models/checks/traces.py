# SPDX-License-Identifier: GPL-2.0
"""Plays what a published driver sends, written down as text.

`;` ends a chip-select period, `00*5` is five bytes, and `(2 ms)` is a wait. On a parallel bus `d41`
is data and `n3` a lone nibble. Where a trace gives no time, the host keeps the part's own limits.
"""

import re

from models.checks.waves import MS, US, Host, ModuleHost, ParallelHost

_WAIT = re.compile(r"(reset low )?\(([0-9.]+) (us|ms|s)\)")
_UNITS = {"us": US, "ms": MS, "s": 1000 * MS}


def _expand(text: str) -> bytes:
    runs = (word.partition("*") for word in text.split())
    return b"".join(bytes.fromhex(byte) * int(count or 1) for byte, _, count in runs)


def _send(bus: Host, text: str) -> None:
    if isinstance(bus, ParallelHost):
        for word in text.split():
            if word[0] == "n":
                bus.ready = bus.strobe(0, int(word[1], 16) << 4) + bus.times["busy-time"]
                bus.four_bit = word == "n2"
            else:
                bus.write(word[0] == "d", int(word[-2:], 16))
        return
    for command in filter(None, map(_expand, text.split(";"))):
        if isinstance(bus, ModuleHost):
            bus.write({0xF8: 0, 0xFA: 1}[command[0]], *command[1:])
        else:
            bus.command(command)


def play(bus: Host, trace: str) -> None:
    position = 0
    for wait in _WAIT.finditer(trace):
        _send(bus, trace[position:wait.start()])
        position = wait.end()
        ns = round(float(wait[2]) * _UNITS[wait[3]])
        if wait[1]:
            bus.set(reset=0)
            bus.set_at(bus.now + ns, reset=1)
            ns += US  # The driver's next call takes some time.
        bus.wait(ns)
        if isinstance(bus, ModuleHost):
            bus.ready = 0  # The driver's own wait is all there is.
    _send(bus, trace[position:])
