# SPDX-License-Identifier: GPL-2.0
"""What the drivers make of released trees, and of lines that share or muddle their pins."""

import re
from pathlib import Path

import pytest

from rig.boot import Display
from rig.overlays import wiring
from system.support import Sample, checking, running, stock

RELEASED = Path(__file__).parent / "released"

# Lines that must leave every tube off, and what the refusal must say
MUDDLES = [
    (("vfd-16bt160,gpio,cs_pin=12", "vfd-16bt160,gpio,cs_pin=16"),
     "vfd-16bt160-5: .*2 dtoverlay lines"),
    (("vfd-16t202", "vfd-16t202,pin_en=4"), "vfd-16t202-17: .*2 dtoverlay lines"),
    (("vfd-tw001,vh_pin=30", "vfd-tw001,vh_pin=31"), r"spi\d.0: .*2 dtoverlay lines"),
    (("vfd-16bd08,gpio,vdd_pin=32,vh_pin=32",), "vfd-16bd08-13: .*vdd-supply and vh-supply"),
    (("vfd-8md06,cs=1,vdd_pin=33", "vfd-pt6302,gpio,sck_pin=34,mosi_pin=35,cs_pin=36,vh_pin=33"),
     "vfd-pt6302-34: .*vh-supply and vdd-supply"),
    (("vfd-tw001,gpio,sck_pin=40,mosi_pin=41,cs_pin=42,filament_pin=43,filament_low_pin=43",),
     "vfd-tw001-40: .*filament-supply and filament-low-supply"),
]


def assert_all_show(rig):
    for seed, display in enumerate(rig.displays):
        Sample(display, seed).show()


def test_a_released_tree_with_switches_and_aliases_binds():
    with running(stock(source=(RELEASED / "switched.dtsi").read_text())) as rig:
        rig.expect_log("framing is unconfirmed")
        assert {display.part: display.name for display in rig.displays} == {
            "16-bd-08gink": "vfd0", "16-bt-160inak": "vfd1", "16t202da1j": "vfd2",
            "cu20027-ux2j": "vfd3", "tw001gin": "vfdfb1"}
        assert rig["16t202da1j"].get("label") == "front"
        assert_all_show(rig)


def test_a_released_tree_of_the_other_parts_and_buses_binds():
    with running(stock(source=(RELEASED / "siblings.dtsi").read_text())) as rig:
        assert len(rig.displays) == 5
        assert_all_show(rig)


def test_a_released_tree_with_a_backpack_binds():
    with running(checking(source=(RELEASED / "backpack.dtsi").read_text())) as rig:
        display, = rig.displays
        assert display.name == "vfd1"
        # Its ports come up high, so E falls once with R/W high: a read, which changes nothing.
        assert {breach.rule for breach in display.chip.take_breaches()} <= {"read-during-write"}
        assert_all_show(rig)


def test_a_shared_switch_stays_on_while_any_display_needs_it():
    rails = "vdd_pin=30,vh_pin=31,filament_pin=32"
    with running(stock(f"vfd-16bt160,{rails}", f"vfd-16bt160,cs=1,{rails}",
                       "vfd-8md06,gpio,vdd_pin=35,vh_pin=36,vh_active_low,vdd_active_low")) as rig:
        # The twins' regulators have one name, of which only debugfs complains.
        rig.expect_log("debugfs: .*'vfd-16bt160-")
        assert_all_show(rig)
        twins = [display for display in rig.displays if display.part == "16-bt-160inak"]
        for dimmed, other in twins, twins[::-1]:
            dimmed.set_brightness(0)
            Sample(other, 1).show()
            assert other.state.vh and other.state.filament
            other.set_brightness(0)
            assert not other.state.vh and not other.state.filament
            for display in twins:
                display.set_brightness(100)
        for display in rig.displays:
            display.unbind()
        assert not any(display.state.vh or display.state.vdd for display in rig.displays)


def test_one_pin_may_switch_both_the_high_voltage_and_the_filament():
    with running(stock("vfd-16bt160,vdd_pin=30,vh_pin=31,filament_pin=31"), watch=False) as rig:
        # A model takes one pin for each line, so it is told only of the high voltage.
        wired, = wiring(rig.guest.folder / "tree.dtb")
        assert wired.pins.pop("filament") == wired.pins["vh"]
        display = Display(rig, wired)
        rig.displays.append(display)
        for level in 0, 100:
            display.set_brightness(level)
            assert display.state.vh == bool(level)
        assert_all_show(rig)
        display.unbind()
        assert not display.state.vh and not display.state.vdd


@pytest.fixture(scope="module")
def refusals():
    with running(stock(*(line for lines, _ in MUDDLES for line in lines)), watch=False) as rig:
        assert rig.guest.shell("ls /sys/class/vfd") == ""
        assert set(rig.guest.shell("cat /sys/class/regulator/*/state").split()) == {"disabled"}
        return rig.expect_log(r"vfd-|spi\d")


@pytest.mark.parametrize("complaint", [complaint for _, complaint in MUDDLES])
def test_muddled_lines_are_refused_by_name(refusals, complaint):
    assert [line for line in refusals if re.search(complaint, line)], refusals
