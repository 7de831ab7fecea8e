# SPDX-License-Identifier: GPL-2.0
"""Waveforms at each time limit, and 1 ns inside it."""

from models.checks.cases import case, having
from models.checks.waves import MS, VDD_RAMP
from models.checks.wired import BT160S, GPS, GRAPHICS, I80S, PARALLELS, SELECTED, show

CLEARING = [name for name in GRAPHICS if name != "gp1294"]


def shorten(bus, wrong, limit):
    bus.short_high = limit == "clock-high"
    bus.short_idle = limit == "strobe-idle"
    bus.times[limit] -= wrong
    bus.start()
    show(bus, b"Az")


for timing in ("clock-cycle", "clock-high", "clock-low", "data-setup", "data-hold", "byte-gap",
               "cs-setup", "cs-hold", "cs-off", "strobe-cycle", "strobe-active", "strobe-idle",
               "rs-setup", "rs-hold", "power-on-wait"):
    case(timing, having(timing), limit=timing)(shorten)


@case("reset-width", having("reset-width"), limit="reset-width")
@case("reset-recovery", having("reset-recovery"), limit="reset-recovery")
def reset_pulse(bus, wrong, limit):
    bus.power_on()
    bus.times[limit] -= wrong
    bus.pulse_reset()
    bus.send(*bus.rig.start_up)


@case("reset-width", having("reset-width"))
def release_reset_as_vdd_rises(bus, wrong):
    bus.set(reset=0)
    bus.wait(MS)
    bus.set(vdd=1, board=1)
    bus.wait(VDD_RAMP + bus.times["reset-width"] - wrong)
    bus.set(reset=1)


@case("reset-recovery", having("reset-recovery"))
def traffic_in_reset(bus, wrong):
    bus.power_on()
    bus.set(reset=1 - wrong)
    bus.send(*bus.rig.start_up)


@case("reset-recovery", ["tw001"], "soft", commands=["aa"], limit="reset-recovery")
@case("clear-time", GPS, "soft", commands=["aa"], limit="clear-time")
@case("clear-time", CLEARING, commands=["55"], limit="clear-time")
@case("wake-time", GRAPHICS, commands=["61", "6d"], limit="wake-time")
@case("wake-time", BT160S, commands=["ed", "ec"], limit="wake-time")
def wait_after(bus, wrong, commands, limit):
    bus.power_on()
    bus.send(*commands)
    bus.now = bus.rose + bus.times[limit] - wrong
    bus.send(bus.rig.start_up[0])


@case("busy-time", having("busy-time"), "byte", command="06", limit="busy-time")
@case("busy-time", having("busy-time"), "clear", command="01", limit="home")
@case("busy-time", having("busy-time"), "home", command="02", limit="home")
def hurry(bus, wrong, command, limit):
    bus.start()
    bus.times[limit] -= wrong
    bus.send(command)
    if "nibble-mismatch" in bus.chip.rules:
        # One strobe only: losing it would put a second nibble out of phase.
        bus.strobe(0, 0x80)
    else:
        bus.send("80")


@case("data-setup", SELECTED + PARALLELS, "undriven", pins=("mosi", "d6"))
@case("rs-setup", PARALLELS, "undriven", pins=("rs",))
def leave_undriven(bus, wrong, pins):
    bus.start()
    lines = [bus.lines[pin] for pin in pins if pin in bus.lines and wrong]
    bus.records = [record for record in bus.records if record[1] >> 1 not in lines]


@case("clock-idle", SELECTED, "low", lead=-1)
@case("clock-idle", SELECTED, "together", lead=0)
def raise_clock_late(bus, wrong, lead):
    bus.set(sck=0)
    bus.power_on()
    if lead == 0 or not wrong:
        bus.set_at(bus.now - 1 + wrong, sck=1)
    bus.set(cs=0)
    bus.wait(bus.times["cs-setup"])
    bus.clock_out([0])


@case("rs-hold", PARALLELS)
def change_rs_mid_strobe(bus, wrong):
    bus.start()
    bus.set_at(bus.strobe(1, 0x40) - 1, rs=1 - wrong)


@case("read-during-write", PARALLELS)
def read(bus, wrong):
    bus.start()
    bus.set(rw=wrong, rd=1 - wrong)
    bus.wait(MS)
    bus.send("80")


@case("read-during-write", I80S)
def glitch_rd(bus, wrong):
    bus.start()
    wrote = bus.strobe(1, 0x40)
    bus.set_at(wrote + (-2 if wrong else 1), rd=0)
    bus.set_at(wrote + (-1 if wrong else 2), rd=1)
