# SPDX-License-Identifier: GPL-2.0
"""A CU20027 shows its text in its own framing and in no other."""

import itertools

import pytest

from models.checks.waves import MS
from models.checks.wired import host, show

FLAGS = ("lsb_first", "falling_edge", "low_nibble")
FRAMINGS = [
    dict(zip(("framing", "start_byte", *FLAGS), choice))
    for choice in itertools.product(("nibbles", "bytes"), (0xF0, 0xF1, 0xF2, 0xA0, 0x50),
                                    *[(False, True)] * 3)
    if choice[0] == "nibbles" or not choice[-1]]


def host_of(framing):
    bus = host(f"cu-{framing['framing']}", without="vdd", **framing)
    for name in ("start_byte", *FLAGS):
        setattr(bus, name, framing[name])
    return bus


def greet(bus, text, reset_pulse=False):
    bus.clock_out([0] * 16)
    bus.wait(2 * MS)  # The zeros may have completed a frame that clears the display.
    if reset_pulse:
        bus.frame(1, 0)
        bus.frame(0, 0)
    if bus.rig.options.get("framing") != "bytes":
        for nibble in (0x30, 0x30, 0x30, 0x20):
            bus.ready = bus.strobe(0, nibble) + 5 * MS
        bus.four_bit = True
    bus.send("28", "06", "0c", "01")
    show(bus, text)


@pytest.fixture(scope="module")
def logs():
    """What a host of each framing sends."""
    buses = [host_of(framing) for framing in FRAMINGS]
    for bus in buses:
        greet(bus, b"Try 42")
    return [bus.take_log() for bus in buses]


def test_only_the_right_framing_shows_the_text(logs):
    for framing, own_log in zip(FRAMINGS, logs):
        for other, log in zip(FRAMINGS, logs):
            chip = host_of(framing).chip
            chip.feed(log)
            assert ("Try 42" in "".join(chip.glass.rows)) == (log is own_log), (framing, other)
            assert bool(chip.take_breaches()) <= (log is not own_log), framing


def test_the_right_framing_works_after_any_wrong_one(logs):
    for framing in FRAMINGS[::3]:
        bus = host_of(framing)
        bus.wait(1000 * MS)
        greet(bus, b"Again")
        again = bus.take_log()
        for other, log in zip(FRAMINGS, logs):
            chip = host_of(framing).chip
            chip.feed(log + again)
            assert chip.glass.rows[0].rstrip() == "Again", (framing, other)


@pytest.mark.parametrize("framing", [FRAMINGS[0], FRAMINGS[-1]], ids=["nibbles", "bytes"])
@pytest.mark.parametrize("needed, sent", itertools.product((False, True), repeat=2))
def test_a_reset_pulse_is_always_taken_and_may_be_needed(framing, needed, sent):
    bus = host_of({**framing, "reset_pulse": needed})
    greet(bus, b"ok", sent)
    works = sent or not needed
    assert (bus.glass.rows[0].rstrip(), bus.broken()) == (
        ("ok", set()) if works else ("", {"start-up-order"}))
    assert bus.chip.state.resets == sent
