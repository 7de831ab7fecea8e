# SPDX-License-Identifier: GPL-2.0
"""Supplies switched in the right order and just in time, and not."""

from models.checks.cases import case, having
from models.checks.waves import US, VDD_RAMP, VH_DECAY
from models.checks.wired import (BOARDS, DIRECT, GRAPHICS, NORITAKES, PARALLELS, PT6302S, SELECTED,
                                 TUBES)


@case("vh-without-vdd", TUBES)
def vh_first(bus, wrong):
    bus.set(vh=1, board=1)
    bus.wait(wrong)
    bus.set(vdd=1)


@case("vdd-off-before-vh", TUBES)
def leave_vh_on(bus, wrong):
    bus.power_on()
    if wrong:
        bus.set(vdd=0)
    else:
        bus.power_off()


@case("vh-discharge", TUBES)
def hurry_vdd_off(bus, wrong):
    bus.power_on()
    bus.power_off(VH_DECAY - wrong)


@case("vh-discharge", TUBES)
def switch_off_together(bus, wrong):
    bus.power_on()
    bus.power_off(0 if wrong else VH_DECAY)


@case("vh-discharge", BOARDS)
def discharge_after_en(bus, wrong):
    bus.power_on()
    bus.set(board=0)
    bus.wait(VH_DECAY - wrong)
    bus.set(vdd=0)


@case("power-on-wait", BOARDS)
def hurry_after_en(bus, wrong):
    bus.set(vdd=1)
    bus.wait(10 * VDD_RAMP)
    bus.set(board=1)
    bus.wait(bus.times["power-on-wait"] - wrong)
    bus.send(*bus.rig.start_up)


@case("vfl-off-while-lit", PT6302S)
def drop_vfl(bus, wrong):
    bus.start()
    bus.send("70" if wrong else "71")
    bus.set(vh=0)


@case("vdd-off-time", having("vdd-off-time"))
def cycle_power(bus, wrong):
    bus.power_on()
    bus.power_off()
    bus.wait(bus.times["vdd-off-time"] - wrong)
    bus.set(vdd=1)


@case("both-filaments", GRAPHICS)
def swap_filaments(bus, wrong):
    bus.power_on()
    bus.set(filament_low=1)
    bus.wait(wrong)
    bus.set(filament=0)


@case("dot-outside-filament", GRAPHICS, "write", switch_first=True)
@case("dot-outside-filament", GRAPHICS, "switch", switch_first=False)
def light_the_thirteenth_row(bus, wrong, switch_first):
    bus.start()
    if switch_first:
        bus.set(filament=0, filament_low=1)
    band, bit = divmod(bus.chip.size[1] - 12 - wrong, 8)
    bus.command(bytes([0xF0, 5, 8 * band, 7, 1 << bit]))
    bus.set(filament=0, filament_low=1)


@case("dot-outside-filament", GRAPHICS)
def invert_on_low_power(bus, wrong):
    bus.start()
    bus.set(filament=0, filament_low=1)
    bus.send("8001" if wrong else "8005")


@case("unpowered-signal", SELECTED + NORITAKES + PARALLELS)
def write_without_power(bus, wrong):
    if not wrong:
        bus.power_on()
    bus.send(bus.rig.start_up[0])


@case("unpowered-signal", BOARDS)
def write_without_en(bus, wrong):
    bus.power_on()
    bus.set(board=1 - wrong)
    bus.send(bus.rig.start_up[0])


@case("unpowered-high", DIRECT)
def let_go_late(bus, wrong):
    bus.power_on()
    bus.set(**bus.idle, reset=1)
    bus.set(vh=0, board=0)
    bus.wait(VH_DECAY)
    bus.set(vdd=0)
    bus.wait(VDD_RAMP + wrong)
    bus.release()


@case("unpowered-high", DIRECT)
def drive_before_power(bus, wrong):
    bus.set(mosi=wrong, d7=wrong)
    bus.wait(US)
    bus.set(vdd=1)


@case("unpowered-high", DIRECT)
def never_let_go(bus, wrong):
    bus.power_on()
    bus.power_off()
    bus.set(mosi=wrong, rs=wrong)
