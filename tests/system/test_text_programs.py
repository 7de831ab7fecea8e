# SPDX-License-Identifier: GPL-2.0
"""Debian's bash, sed, stty, tail and tput in page mode, and the terminfo entry."""

import re

import pytest

from rig.clients import with_packages
from rig.host import ROOT, run as run_on_host
from system.support import assert_shows, legible, recipe, stock
from system.text import in_mode, run

TERMINFO = ROOT / "packaging/vfd.terminfo"
# Each starts from abcdef over ghijkl with the cursor on the c, and ends with printing a star.
CAPABILITIES = {
    "cr": ("tput cr", "*bcdef", "ghijkl"),
    "cup": ("tput cup 1 4; printf +; tput cup 0 0", "*bcdef", "ghij+l"),
    "hpa": ("tput hpa 4", "abcd*f", "ghijkl"),
    "vpa": ("tput vpa 1", "abcdef", "gh*jkl"),
    "cuu1": ("tput cup 1 0; tput cuu1", "*bcdef", "ghijkl"),
    "cud1": ("tput cud1", "abcdef", "gh*jkl"),
    "cuf1": ("tput cuf1", "abc*ef", "ghijkl"),
    "cub1": ("tput cub1; tput cub1", "*bcdef", "ghijkl"),
    "cuu": ("tput cup 1 1; tput cuu 1", "a*cdef", "ghijkl"),
    "cud": ("tput cud 1", "abcdef", "gh*jkl"),
    "cuf": ("tput cuf 3", "abcde*", "ghijkl"),
    "cub": ("tput cub 2", "*bcdef", "ghijkl"),
    "sc": ("tput sc; tput cup 1 0; tput rc", "ab*def", "ghijkl"),
    "rc": ("tput cup 1 1; tput sc; printf ++; tput rc", "abcdef", "g*+jkl"),
    "clear": ("tput clear", "*", ""),
    "ed": ("tput ed", "ab*", ""),
    "el": ("tput el", "ab*", "ghijkl"),
    "el1": ("tput el1; tput cuf1", "   *ef", "ghijkl"),
    "ech": ("tput ech 3", "ab*  f", "ghijkl"),
    "civis": ("tput cnorm; tput civis", "ab*def", "ghijkl"),
    "cnorm": ("tput cnorm", "ab*def", "ghijkl"),
    "rs1": ("tput cnorm; tput rs1", "*", ""),
    "xenl": ("tput xenl; tput hpa 15; echo +", "abcdef         +", "*hijkl"),
}


def machine():
    programs = with_packages("bash", "coreutils", "ncurses-bin", "sed")
    return stock("vfd-16t202,page", extra=(programs,))


@pytest.fixture
def page(rig):
    return in_mode(rig.displays[0], "page")


def test_every_capability_has_a_case(tmp_path):
    run_on_host("tic", "-x", "-o", tmp_path, TERMINFO)
    listing = run_on_host("infocmp", "-1", "-x", "-A", tmp_path, "vfd")
    assert set(re.findall(r"^\t(\w+)", listing, re.M)) == set(CAPABILITIES)


@pytest.mark.parametrize("mode", ["charlcd", "page"])
@pytest.mark.parametrize("name", CAPABILITIES)
def test_capability(rig, mode, name):
    display = in_mode(rig.displays[0], mode)
    script, *rows = CAPABILITIES[name]
    run(display, rf"""export TERM=vfd
        {{ printf 'abcdef\nghijkl\033[1;3H'; {script}; printf '*'; }} >/dev/vfd0""")
    assert_shows(display, *rows)
    assert display.glass.cursor == ((0, 3) if name == "cnorm" else None)


def test_programs_find_a_terminal_and_its_size(page):
    assert page.guest.shell("""exec 3</dev/vfd0; bash -c 'test -t 3'
        stty size <&3; stty raw 9600 <&3; stty speed <&3
        echo $(TERM=vfd tput lines cols 2>/dev/vfd0)""").split() == "2 16 9600 2 16".split()


@pytest.mark.parametrize("command", [
    r"printf 'Artist %s\nTitle %s\n' $n $n",
    # bash takes long enough over the padding for the worker to run between its two writes.
    r"printf 'Artist %s\nTitle %-3000s\n' $n $n",
    "{ echo Artist $n; sleep 0.03; echo Title $n; }",
], ids=["printf", "padded", "slowly"])
def test_bash_never_shows_a_blank_row(page, command):
    page.show("Artist\nTitle\n")
    page.guest.write("/tmp/pages", f"for n in {{1..20}}; do {command} >/dev/vfd0; sleep 0.1; done")
    page.chip.record()
    run(page, "nice -n 19 bash /tmp/pages")
    history = [legible(glass) for _, glass in page.chip.take_history()]
    assert all(top.startswith("Artist") and bottom.startswith("Title") for top, bottom in history)
    assert history[-1] == ["Artist 20", "Title 20"]


def test_bash_writing_the_same_page_sends_nothing(page):
    command = r"""bash -c "printf 'Artist\nTitle\n' >/dev/vfd0" """
    run(page, command)
    page.chip.take_traffic()
    run(page, command)
    assert page.chip.take_traffic().bytes == 0


def test_sed_in_a_pipe_sends_each_line(page):
    assert "GNU" in page.guest.shell("sed --version")
    pipe = page.guest.spawn("(echo one; sleep 2; echo two; sleep 2) | /bin/sed s/o/0/ >/dev/vfd0")
    for rows in ["0ne"], ["0ne", "tw0"]:
        page.guest.sleep(1.5)
        assert_shows(page, *rows)
    assert page.guest.wait(pipe) == 0


def test_the_end_of_a_log(page):
    page.guest.write("/tmp/app.log", "one\ntwo\nthree\n")
    tail = page.guest.spawn("cd /tmp; exec " + recipe("The end of a log").lstrip())
    page.guest.sleep(1)
    assert_shows(page, "two", "three")
    page.guest.shell("echo four >>/tmp/app.log; sleep 2")
    assert_shows(page, "three", "four")
    page.guest.kill(tail)


def test_systemd_accepts_the_drop_in(tmp_path):
    folder = tmp_path / "lcdproc.service.d"
    folder.mkdir()
    (folder / "vfd.conf").write_bytes((ROOT / "packaging/lcdproc/vfd.conf").read_bytes())
    # Unless the drop-in replaces this command, it is missing, and one too many.
    (tmp_path / "lcdproc.service").write_text("[Service]\nExecStart=/missing/LCDd\n")
    assert run_on_host("systemd-analyze", "verify", tmp_path / "lcdproc.service") == ""
