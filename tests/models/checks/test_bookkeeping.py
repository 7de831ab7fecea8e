# SPDX-License-Identifier: GPL-2.0
"""The log's format, the counters, the history and the wrapper's errors."""

import pytest

from rig.chips import Chip
from models.checks.wired import WIRED, TUBES, host, show, started
from models.checks.waves import MS, SUPPLIES


@pytest.mark.parametrize("rig", WIRED)
def test_floor_is_what_a_host_at_the_limits_takes_however_slow_the_real_one(rig):
    traffic = []
    for slowness in (1, 3):
        bus = started(rig)
        bus.flush().take_traffic()
        bus.wait(MS)
        bus.times = {limit: ns * slowness for limit, ns in bus.times.items()}
        show(bus, b"floor")
        show(bus, b"again")
        traffic.append(bus.flush().take_traffic())
    tight, slow = traffic
    assert tight.floor_ns == slow.floor_ns < (slow.last_ns - slow.first_ns) / 2
    # Hosts keep one duty cycle throughout, which costs a little more than the floor.
    assert 0.95 < tight.floor_ns / (tight.last_ns - tight.first_ns) <= 1


def test_floor_of_one_command():
    bus = host("tw001", without="vdd")
    bus.send("a001")
    assert bus.flush().take_traffic().floor_ns == 240 + 2 * (120 + 7 * 240) + 360 + 120


@pytest.mark.parametrize("rig, counts", [
    ("cu-nibbles", (3, 24, 3)), ("cu-bytes", (3, 12, 3)), ("m68-4", (3, 3, 3)),
    ("i80-8", (3, 3, 3)), ("20t202", (3, 6, 3)), ("16bt", (3, 3, 1)), ("tw001", (6, 6, 1))])
def test_counts(rig, counts):
    bus = started(rig)
    bus.flush().take_traffic()
    began = bus.now
    show(bus, b"ab")
    traffic = bus.flush().take_traffic()
    assert (traffic.bytes, traffic.wire_bytes, traffic.commands) == counts
    assert traffic.starts_ns == ([began] if rig == "tw001" else [])
    cleared = bus.chip.take_traffic()
    assert (cleared.bytes, cleared.first_ns, cleared.last_ns) == (0, None, None)


def test_only_a_change_to_a_shown_slot_is_a_redraw():
    bus = started("16bt")
    show(bus, b"\x01")
    for commands, redraws in (("420102030405", 0), ("410102030405", 1), ("410102030405", 0),
                              ("417f7f7f7f7f 410000000000", 2), ("ea 417f7f7f7f7f", 0)):
        bus.send(*commands.split())
        assert bus.flush().take_traffic().shown_slot_redraws == redraws


@pytest.mark.parametrize("rig, pictures", [("m68-4", 4), ("16bt", 4), ("tw001", 4)])
def test_history_has_each_distinct_glass(rig, pictures):
    bus = started(rig)
    first = bus.glass
    bus.chip.record()
    show(bus, b"ab")
    show(bus, b"ab")
    written = bus.glass
    bus.set(reset=0)
    times, glasses = zip(*bus.flush().take_history())
    assert (len(glasses), glasses[0], glasses[-2]) == (pictures, first, written)
    assert not glasses[-1].lit and times[-1] == bus.now and list(times) == sorted(times)
    bus.chip.scramble(1)
    assert bus.chip.take_history() == []


@pytest.mark.parametrize("rig", TUBES)
@pytest.mark.parametrize("supply", SUPPLIES)
def test_a_tube_needs_every_supply(rig, supply):
    bus = started(rig)
    assert bus.glass.lit
    bus.set(**{supply: 0})
    assert not bus.glass.lit and not getattr(bus.chip.state, supply)
    bus.set(**{supply: 1})
    assert bus.glass.lit == (supply != "vdd")
    assert bus.chip.state.power_cycles == (supply == "vdd")


@pytest.mark.parametrize("rig", WIRED)
def test_upsets(rig):
    chip = host(rig, without="vdd vh filament board").chip
    glasses = []
    for seed in (*range(40), 0):
        chip.scramble(seed)
        glasses.append(chip.glass)
    assert len(set(glasses)) > 2 and glasses[0] == glasses[-1]
    chip.leave_in("standby")
    assert chip.state.standby and not chip.glass.lit
    chip.leave_in("lit")
    assert chip.glass.lit
    chip.reset()
    assert not chip.glass.lit and chip.state.resets == 1


def test_a_partial_byte_is_dropped():
    bus = started("16bt")
    bus.select(bus.bits_of(b"\x20a") + [1, 1, 1])
    bus.send("2162")
    assert bus.glass.rows[0].rstrip() == "ab"


def test_foreign_repeated_and_deselected_records_are_ignored():
    bus = started("16bt")
    bus.flush()
    bus.lines["foreign"] = 0
    for time in (bus.now + MS, 0, bus.now + 5):
        bus.set_at(time, sck=0, mosi=1, foreign=0, cs=1, vdd=1, reset=1)
        bus.set_at(time, sck=1, mosi=0, foreign=1)
        bus.flush()
    show(bus, b"a")
    assert (bus.glass.rows[0][0], bus.broken()) == ("a", set())


def test_a_first_record_is_no_edge():
    bus = host("cu-nibbles", without="vdd")
    bus.records.clear()
    bus.set(mosi=1, sck=1)
    assert bus.flush().take_traffic().wire_bytes == 0
    bus.clock_out([1])
    assert bus.flush().take_traffic().wire_bytes == 1


def test_a_flood_of_one_rule_hides_no_other():
    bus = started("16bt")
    bus.send(*["f0"] * 300, "e4")
    breaches = bus.flush().take_breaches()
    assert len(breaches) == 201
    assert breaches[-1] == ("short-command", bus.now - 1000, "command E4 ended after 1 bytes")
    assert bus.chip.take_breaches() == []


SERIAL = {"sck": 0, "mosi": 1, "cs": 2}


@pytest.mark.parametrize("misuse, message", [
    (lambda: Chip("hd44780", SERIAL), "no model"),
    (lambda: Chip("cu20027-ux2j", SERIAL), "cannot be wired"),
    (lambda: Chip("pt6302", {"sck": 0}), "cannot be wired"),
    (lambda: Chip("pt6302", {**SERIAL, "cs": 1}), "line of its own"),
    (lambda: Chip("pt6302", {**SERIAL, "cs": 128}), "0 to 127"),
    (lambda: Chip("pt6302", SERIAL, gapless=True), "no option"),
    (lambda: Chip("pt6302", SERIAL, digits=17), "cannot be 17"),
    (lambda: Chip("pt6302", SERIAL, digits=14, first_digit=3), "more than 16"),
    (lambda: Chip("cu-u", SERIAL, columns=40, rows=4), "needs two controllers"),
    (lambda: Chip("pt6302", SERIAL, 1, ["cs"]), "only a wired supply"),
    (lambda: Chip("pt6302", SERIAL).feed(b"1234"), "whole 8-byte"),
    (lambda: Chip("pt6302", SERIAL).leave_in("mid-byte"), "cannot be left"),
])
def test_misuse_is_named(misuse, message):
    with pytest.raises(ValueError, match=message):
        misuse()
