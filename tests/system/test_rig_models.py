# SPDX-License-Identifier: GPL-2.0
"""The rig gives each display the model, the pins and the node that the device tree implies."""

from system.support import running, stock


def test_each_of_two_tubes_is_written_through_its_own_node():
    lines = ("vfd-gp1287,index=0", "vfd-gp1247,index=1,cs=1,reset_pin=22,filament_pin=23")
    with running(stock(*lines), pulls=True) as rig:
        assert [display.size for display in sorted(rig.displays, key=lambda each: each.part)] \
            == [(253, 63), (256, 50)]
        # Binding in each order gives each tube each number.
        for first, second in (rig.displays, rig.displays[::-1]):
            for action in ("unbind", "bind"):
                for display in (first, second):
                    getattr(display, action)()
            assert (first.node, second.node) == ("/dev/fb0", "/dev/fb1")
            second.show(b"\xff" * 4 * 5)
            assert (sum(first.glass.pixels), sum(second.glass.pixels)) == (0, 5)
