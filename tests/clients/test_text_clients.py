# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes for text displays, with Debian's own programs."""

import contextlib
import io
import re
import signal
import struct
import wave

import pytest

from rig.boot import boot
from rig.clients import with_packages
from rig.host import ROOT
from system.support import assert_shows, legible, recipe, stock
from system.text import in_mode, shifts

PACKAGES = ("bash", "coreutils", "lcd4linux", "lcdproc", "mpc", "mpd", "procps", "python3", "sed")
# The guest runs as root and has no systemd.
STAND_INS = {
    "sudo": 'exec "$@"',
    "systemctl": """[ "$1" = restart ] || exit 0
        unit=/etc/systemd/system/$2.service.d/vfd.conf
        export $(sed -n 's/^Environment=//p' $unit)
        eval "$(sed -n 's/^ExecStart=//p' $unit | tail -1) &"
        """,
}
MPD_CONF = """music_directory "/tmp/music"
db_file "/tmp/mpd.db"
bind_to_address "127.0.0.1"
zeroconf_enabled "no"
audio_output {
    type "null"
    name "nowhere"
}
"""


@pytest.fixture(scope="module")
def rig():
    machine = stock("vfd-16t202,page", extra=(with_packages(*PACKAGES),), memory_mb=3072)
    with boot(machine) as rig:
        rig.guest.shell("ip link set lo up; mkdir -p /var/lock /tmp/music /usr/share/vfd/lcdproc")
        for name, script in STAND_INS.items():
            rig.guest.write("/tmp/file", f"#!/bin/sh\n{script}\n")
            rig.guest.shell(f"install /tmp/file /usr/local/bin/{name}")
        for path in (ROOT / "packaging/lcdproc").iterdir():
            rig.guest.write("/tmp/file", path.read_bytes())
            rig.guest.shell(f"cp /tmp/file /usr/share/vfd/lcdproc/{path.name}")
        yield rig


@pytest.fixture
def page(rig):
    rig.guest.shell("date -s '2031-02-03 04:05:06'")
    yield in_mode(rig.displays[0], "page")
    rig.check()


@contextlib.contextmanager
def started(display, script):
    """Run a script in a process group of its own, and end the group afterwards."""
    guest = display.guest
    guest.write("/tmp/recipe", script)
    leader = guest.spawn("cd /tmp; export LANG=C.UTF-8; exec setsid bash -e /tmp/recipe "
                         "</dev/null >/tmp/said 2>&1")
    guest.sleep(0.1)
    try:
        yield
    finally:
        print(guest.read("/tmp/said"))
        guest.shell(f"bash -c 'kill -{signal.SIGKILL.value} -- -{leader}'", check=False)
        guest.wait(leader)


def await_rows(display, *patterns, seconds=30):
    seen = []
    for _ in range(seconds * 4):
        display.guest.sleep(0.25)
        display.sync()
        rows = legible(display.glass)
        if all(map(re.fullmatch, patterns, rows)):
            return
        if rows not in seen:
            seen.append(rows)
    raise AssertionError(f"{patterns} never showed, only {seen}")


def test_watch(page):
    with started(page, recipe("watch")):
        for second in 18, 19, 20, 21:
            await_rows(page, f"04:05:{second}", "aarch64")


def test_print(page):
    with started(page, recipe("Python's print")):
        await_rows(page, "Tea at 80°C", "10 s to go")
        page.chip.record()
        for left in 9, 8, 7:
            await_rows(page, "Tea at 80°C", f"{left} s to go", seconds=2)
        assert all(all(legible(glass)) for _, glass in page.chip.take_history())


def test_curses(page):
    """The count is in the last cell, which curses must reach again and again."""
    with started(page, recipe("Python's curses")):
        for count in range(1, 12):
            await_rows(page, "16 x 2", f"{count:16}")
        assert page.glass.cursor is None


def test_lcdproc(page):
    with started(page, recipe("LCDproc")):
        await_rows(page, r"CPU \[.{4}\].*\d%", r"U.{3}S.{3}N.{3}I.*", seconds=60)
        await_rows(page, r"M \d\.\d+G +[\d.]+%", r"S  0\.000    N/A", seconds=60)
        await_rows(page, r"## TIME: .{4} ##", r"02/03/31 04:0\d:\d", seconds=60)


def test_lcd4linux(page):
    """The day starts in column 10, whose number lcd4linux spells wrongly."""
    with started(page, recipe("lcd4linux")):
        for second in 18, 19, 20, 21:
            await_rows(page, "Linux aarch64", f"04:05:{second} Mon")


def song(artist, title):
    """A minute of silence, with tags."""
    sound = io.BytesIO()
    with wave.open(sound, "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(bytes(2 * 8000 * 60))
    frames = b"".join(name + struct.pack(">IHB", len(text.encode()) + 1, 0, 3) + text.encode()
                      for name, text in ((b"TPE1", artist), (b"TIT2", title)))
    tag = b"ID3\4\0\0" + struct.pack(">I", len(frames)) + frames
    body = sound.getvalue()[8:] + b"id3 " + struct.pack("<I", len(tag)) + tag + bytes(len(tag) % 2)
    return b"RIFF" + struct.pack("<I", len(body)) + body


def test_now_playing_from_mpc(page):
    guest, long_title = page.guest, "Shine On You Crazy Diamond"
    guest.write("/tmp/music/1.wav", song("Björk", "Jóga"))
    guest.write("/tmp/music/2.wav", song("Pink Floyd", long_title))
    guest.write("/tmp/mpd.conf", MPD_CONF)
    guest.shell("mpd /tmp/mpd.conf; mpc update --wait; mpc add /; mpc play")
    with started(page, recipe("Now playing from mpc")):
        await_rows(page, "Björk", "Jóga")
        guest.shell("mpc next")
        await_rows(page, "Pink Floyd", long_title[4:20].rstrip())
        guest.shell("mpc pause; sleep 0.2")
        assert shifts(page, "Pink Floyd".ljust(16), long_title + "   ")[1] >= 4
        guest.shell("mpc stop; sleep 1")
        assert_shows(page)
