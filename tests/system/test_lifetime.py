# SPDX-License-Identifier: GPL-2.0
"""Unbinding and unloading with files open, mapped and in mid-write."""

import contextlib
import errno
import random
import termios

import pytest

from rig import frames
from system import crowds, fb
from system.support import SOAK, Sample, fails_with

WRITERS = 8
# A second CPU is slow to emulate, and its jitter keeps a run from repeating exactly.
CPUS = 2 if SOAK else 1

leak_check = crowds.leak_check_fixture()


@pytest.fixture(params=crowds.every_part("lifetime"))
def display(rig_for, leak_check, request):
    rig = rig_for(crowds.machine_of(crowds.CROWD_OF[request.param], cpus=CPUS))
    leak_check.add(rig)
    return rig[request.param]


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
    cycles = 200 if crowds.at_full_length(display.part) else 10
    width, height = display.size
    frame = frames.stride(width) * height * display.is_graphic
    writers = [guest.spawn(f"exec writer {display.node} {0x41 + number} {frame} "
                           f">/tmp/writer{number} 2>&1")
               for number in range(WRITERS)]
    # A shell with only built-in commands, racing with the unbinding.
    meddler = guest.spawn(f"""exec 2>/dev/null; mkfifo /tmp/never; n=0
        until [ -e /tmp/stop ]; do
            n=$((n + 1))
            echo $((n % 4)) >{backlight}/brightness; echo $((n % 3 * 200)) >{folder}/refresh_ms
            echo $((n % 2)) >{folder}/idle_timeout_s; echo 0 >{folder}/{own}
            read -t 0.07 <>/tmp/never
        done; exit 0""")

    for _ in range(cycles):
        display.chip.record()
        guest.sleep(rng.uniform(0, 0.12))
        display.unbind()
        # The writers check text themselves. An update that has begun ends before the unbinding.
        last = [glass.pixels for _, glass in display.chip.take_history() if glass.lit][-1:]
        assert all((pixels[:8] * 32)[:width] * height == pixels for pixels in last)
        display.bind()

    guest.write("/tmp/stop", "")
    statuses = [guest.wait(pid) for pid in (*writers, meddler)]
    reports = [guest.read(f"/tmp/writer{number}") for number in range(WRITERS)]
    assert statuses == [0] * (WRITERS + 1), reports
    assert all(int(count) > cycles // 20 for report in reports for count in report.split()), reports

    display.set("idle_timeout_s", 0)
    display.set_brightness(1)
    Sample(display, 3).show()


@pytest.mark.parametrize("crowd", [crowds.grouped("lifetime", name, name)
                                   for name in ("futaba", "gp1287")])
def test_every_module_unloads(rig_for, leak_check, crowd):
    rig = rig_for(crowds.machine_of(crowd, cpus=CPUS))
    leak_check.add(rig)
    # The newest comes first, and so before all that it uses.
    rig.guest.shell("rmmod $(grep -o '^vfd_[^ ]*' /proc/modules | grep -v vfd_rig); "
                    "test ! -e /sys/class/vfd")
    for display in rig.displays:
        crowds.assert_unpowered(display)
    rig.coldplug()
    for display in rig.displays:
        Sample(display, 4).show()
