# SPDX-License-Identifier: GPL-2.0
"""What the manual tells people to run: the README's examples, and the recipes."""

import re

from rig.host import ROOT
from system.support import assert_shows, make_blank, recipe, running, stock

README = (ROOT / "README.md").read_text()


def machine():
    return stock("vfd-16t202,index=0", "vfd-16bt160,cs=1,index=2")


def readme_example(program):
    return re.search(rf"```sh\n({program} .*?)```", README, re.S)[1]


def test_the_readmes_text_example_with_its_line():
    line, = re.findall(r"`dtoverlay=(vfd-20t202.*?)`", README)
    page, time = readme_example("printf").splitlines()
    with running(stock(line)) as rig:
        display, = rig.displays
        rig.guest.shell(f"date -s '2031-02-03 04:05:06'; {page}; sleep 0.2")
        assert_shows(display, "Björk", "Jóga, from Homogenic")
        rig.guest.shell(f"{time}; sleep 0.2")
        assert_shows(display, "Jóga, from Homogenic", "04:05")


def test_the_readmes_picture_is_the_recipe_that_the_client_tests_run():
    assert readme_example("convert") == recipe("A picture", "graphics-recipes")


def test_clock(rig):
    display = make_blank(rig["16t202da1j"])
    rig.guest.shell("date -s '2031-02-03 04:05:06'")
    clock = rig.guest.spawn(recipe("A clock"))
    rig.guest.sleep(2.5)
    assert_shows(display, "04:05:08", "Mon 03 Feb")
    display.chip.take_traffic()
    rig.guest.sleep(1)
    assert display.chip.take_traffic().bytes == 2
    rig.guest.kill(clock)


def test_now_playing(rig):
    display = make_blank(rig["16t202da1j"])
    rig.guest.shell(recipe("Now playing"))
    rig.guest.sleep(0.8)
    assert_shows(display, "örk - Jóga (Homo", "Vol █████▌")


def test_icon_on_a_trigger(rig):
    display = make_blank(rig["16-bt-160inak"])
    display.chip.record()
    rig.guest.shell(recipe("An icon on a trigger").replace("vfd0", display.name)
                    + f"sleep 3; echo none >/sys/class/leds/{display.name}:red:power/trigger")
    display.sync()
    assert [glass.icons for _, glass in display.chip.take_history()][:5] \
        == [set(), {"power"}, set(), {"power"}, set()]
