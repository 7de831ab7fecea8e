# SPDX-License-Identifier: GPL-2.0
"""Unbinding and unloading with files open, mapped and in mid-write."""

import contextlib
import errno
import random
import termios

import pytest

from system import fb
from system.support import PARTS, SOAK, Sample, assert_no_leaks, checking, fails_with

CYCLES = 200 if SOAK else 15
WRITERS = 8
# A second CPU is slow to emulate, and its jitter keeps a run from repeating exactly.
CPUS = 2 if SOAK else 1
# As powered() has them, but without the wait for a filament.
LINES = {"cu20027-ux2j": ("vfd-cu20027,vdd_pin=33",)}
OTHERS = ("vfd-16t202,index=0,vdd_pin=34", "vfd-16bt160,index=1,cs=1,vdd_pin=36,vh_pin=37",
          "vfd-16bd08,index=2,gpio,vdd_pin=40,vh_pin=41",
          "vfd-tw001,vdd_pin=44,vh_pin=45,int_pin=49")


@pytest.fixture(params=PARTS)
def display(rig_for, request):
    return rig_for(checking(*LINES.get(request.param, OTHERS), cpus=CPUS))[request.param]


def test_calls_fail_once_the_display_has_gone(display):
    guest = display.guest
    module = display.control("bind")[0].split("/")[-2]
    with guest.open(display.node) as file, contextlib.ExitStack() as stack:
        mapping = stack.enter_context(file.mmap(4096)) if display.is_graphic else None
        file.write(b"x\xc3")
        if not display.is_graphic:
            display.set("message", "long enough to be scrolling when it goes")
        guest.shell(f"rmmod {module}")
        guest.shell(f"if rmmod {'vfd_fb' if mapping else 'vfd_text'}; then false; fi")

        for _ in "gone", "bound anew":
            calls = [lambda: file.write(b"x"), file.read,
                     lambda: file.ioctl(fb.GET_VAR if mapping else termios.TIOCGWINSZ, bytes(160))]
            # fbdev's own fsync() succeeds on any file.
            for call in calls + [file.fsync] * (not mapping):
                with fails_with(errno.ENODEV):
                    call()
            if mapping:
                mapping.write(b"\xff" * 4096)
                file.fsync()
            guest.shell(f"modprobe {module}; sleep 1")
    assert not any(display.rows) and not any(display.glass.pixels)
    Sample(display, 1).show()


def test_binding_under_eight_writers(display):
    guest, rng = display.guest, random.Random(2)
    folder, backlight = f"/sys/class/vfd/{display.name}", f"/sys/class/backlight/{display.name}"
    own = "invert" if display.is_graphic else "scroll_step_ms"
    guest.shell("rm -f /tmp/stop /tmp/writer*")
    writers = [guest.spawn(f"exec writer {display.node} {0x41 + number} >/tmp/writer{number} 2>&1")
               for number in range(WRITERS)]
    # A shell with only built-in commands, racing with the unbinding.
    meddler = guest.spawn(f"""exec 2>/dev/null; mkfifo /tmp/never; n=0
        until [ -e /tmp/stop ]; do
            n=$((n + 1))
            echo $((n % 4)) >{backlight}/brightness; echo $((n % 3 * 200)) >{folder}/refresh_ms
            echo $((n % 2)) >{folder}/idle_timeout_s; echo 0 >{folder}/{own}
            read -t 0.07 <>/tmp/never
        done; exit 0""")

    for _ in range(CYCLES):
        display.chip.record()
        guest.sleep(rng.uniform(0, 0.12))
        display.unbind()
        # The writers check text themselves. An update that has begun ends before the unbinding.
        last = [glass.pixels for _, glass in display.chip.take_history() if glass.lit][-1:]
        assert all((pixels[:8] * 16)[:125] * 85 == pixels for pixels in last)
        display.bind()

    guest.write("/tmp/stop", "")
    statuses = [guest.wait(pid) for pid in (*writers, meddler)]
    reports = [guest.read(f"/tmp/writer{number}") for number in range(WRITERS)]
    assert statuses == [0] * (WRITERS + 1), reports
    assert all(int(count) > CYCLES / 10 for report in reports for count in report.split()), reports

    display.set("idle_timeout_s", 0)
    display.set_brightness(1)
    Sample(display, 3).show()
    assert_no_leaks(display.rig)


def test_every_module_unloads(rig_for):
    rig = rig_for(checking(*OTHERS, cpus=CPUS))
    rig.guest.shell("rmmod vfd_16t202 vfd_hd44780 vfd_16bt160 vfd_pt6302 vfd_tw001 vfd_fb "
                    "vfd_charlcd vfd_text vfd_core; test ! -e /sys/class/vfd")
    assert not any(display.state.vdd for display in rig.displays)
    assert_no_leaks(rig)
    rig.coldplug()
    for display in rig.displays:
        Sample(display, 4).show()
