# SPDX-License-Identifier: GPL-2.0
"""/dev/vfdN: controls, escapes, encodings and file operations, on every text part."""

import codecs
import errno
import os
import random
import signal
import struct
import termios
import unicodedata

import pytest

from rig.guest import WRITE
from system.support import (FOUR_TEXT, RESET, TEXT_PARTS, assert_shows, checking, fails_with,
                            legible, make_blank)

BLOCK = "\033[LG01f1f1f1f1f1f1f00;"
TWO_ROWS = TEXT_PARTS[:2]


def machine():
    return checking(*FOUR_TEXT)


@pytest.fixture(params=TEXT_PARTS)
def display(rig, request):
    return make_blank(rig[request.param])


@pytest.fixture(params=TWO_ROWS)
def module(rig, request):
    return make_blank(rig[request.param])


@pytest.fixture
def lcd16(rig):
    return make_blank(rig["16t202da1j"])


@pytest.mark.parametrize("data, row", [
    ("25°C \\ ~", "25°C \\ ~"),
    ("\033[1;31mred\033[0m ok", "red ok"),
    (b"\xef\xbb\xbfhello", "hello"),
    (b"caf\xe9", "café"),
    ("\033[Lx5y1;\fA", "A"),
    ("\0" + BLOCK, "█"),
    ("hi\n", "hi"),
    ("hi\r\n", "hi"),
    ("“a” – ‘b’\u00a0c", "\"a\" - 'b' c"),
    (b"\x93a\x94 \x80", '"a" €'),
])
def test_one_row(display, data, row):
    display.show(data)
    assert_shows(display, row)


def test_cr_lf_is_one_newline(display):
    display.show("one\r\ntwo\r\n")
    assert_shows(display, *["one", "two"][-len(display.rows):])


def test_accent_joins_its_letter_across_writes(display):
    with display.guest.open(display.node) as file:
        for byte in b"e\xcc\x81x":
            file.write(bytes([byte]))
        file.fsync()
    assert_shows(display, "éx")


def test_long_line_does_not_wrap(display):
    letters = "abcdefghijklmnopqrstuvwxyzAB"
    display.show(letters)
    assert_shows(display, letters[:len(display.glass.rows[0])])


def test_full_rows_with_newlines_hold_steady(display):
    rows = [letter * len(row) for letter, row in zip("ab", display.glass.rows)]
    frame = "\033[H" + "".join(f"{row}\n" for row in rows)
    display.show(frame)
    assert [display.show(frame).bytes for _ in range(2)] == [0, 0]
    assert_shows(display, *rows)


def test_endless_escape_does_not_eat_the_next_line(display):
    display.show("\033[Lx" + "7" * 5000 + "\nok")
    assert_shows(display, *["", "ok"][-len(display.rows):])


def test_clearing_and_rewriting_sends_nothing(display):
    display.show("\fHELLO")
    display.chip.record()
    assert [display.show("\fHELLO").bytes for _ in range(9)] == [0] * 9
    assert [legible(glass)[0] for _, glass in display.chip.take_history()] == ["HELLO"]


def test_text_stays_after_the_writer_exits(display):
    display.guest.shell(f"echo hi >{display.node}")
    display.guest.sleep(1)
    assert_shows(display, "hi")


@pytest.mark.parametrize("data", [
    b"\xff\xfeh\0i\0", b"\xfe\xff\0h\0i", "hi".encode("utf-32"), b"\0\0\xfe\xff\0\0\0h",
    "hi\n".encode("utf-16-le"), "Café €5\r\n".encode("utf-16-be")])
@pytest.mark.parametrize("part", TEXT_PARTS)
def test_wide_encodings_are_refused(rig, part, data):
    display = make_blank(rig[part])
    display.show("before")
    rig.guest.sleep(61)
    with fails_with(errno.EILSEQ):
        display.show(data)
    assert len(rig.expect_log("UTF-16.*save it as UTF-8")) == 1
    display.sync()
    assert_shows(display, "before")


def test_refusals_do_not_flood_the_log(rig, lcd16):
    with rig.guest.open(lcd16.node) as file:
        file.write(b"\xff")
        for _ in range(50):
            with fails_with(errno.EILSEQ):
                file.write(b"\xfeh\0")
    assert len(rig.expect_log("UTF-16|suppressed")) <= 3
    assert_shows(lcd16)


CLEAN = "Café 25°C\nZoë’s £5\n"


@pytest.mark.parametrize("data", [
    CLEAN.encode(), CLEAN.encode("cp1252"), codecs.BOM_UTF8 + CLEAN.replace("\n", "\r\n").encode(),
    CLEAN.replace("\n", "\r\r\n").encode(), unicodedata.normalize("NFD", CLEAN).encode(),
    CLEAN.rstrip().encode(), CLEAN.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    CLEAN.replace("\n", "\u2028").encode(), CLEAN.replace(" ", "\u00a0").encode(),
    CLEAN.replace(" ", "\t").encode(), CLEAN.replace("é", "é\u200b\u00ad").encode(),
])
def test_a_file_shows_the_same_however_it_was_saved(lcd16, data):
    lcd16.show(data)
    assert_shows(lcd16, "Café 25°C", "Zoë's £5")


@pytest.mark.parametrize("data, rows", [
    ("\033[2;3Hx\033[1;2Hy", [" y", "  x"]),
    ("\033[99999999999;99999999999Hx", ["", " " * 15 + "x"]),
    ("abc\033[2Dx\033[By\033[A\033[2Cz", ["axc  z", "  y"]),
    ("abcd\nefgh\033[1;3H\033[K", ["ab", "efgh"]),
    ("abcd\nefgh\033[1;3H\033[J", ["ab", ""]),
    ("abcd\nefgh\033[2;2H\033[1J", ["", "  gh"]),
    ("abcd\nefgh\033[2K", ["abcd", ""]),
    ("a\033]0;title\ab\033]2;x\033\\c", ["abc"]),
    ("a\033]0;no end\nb", ["a", "b"]),
    ("a\033[Lzb\033Zc\033(Bd\033[?1049he", ["abcde"]),
    ("\033[Lx3hello", ["hello"]),
    ("\033[Lxy3;a\033[LG9ff;b", ["ab"]),
    ("\033[Lx99999999999999999999y99999999999999999999;a\033[Hb", ["b"]),
    ("0123456789abcdef\bX", ["0123456789abcdeX"]),
    ("abc\033[LIx", ["x"]),
    ("\033%@\x5c\x7e\033%G\x5c\x7e", ["¥→\\~"]),
])
def test_escapes(lcd16, data, rows):
    lcd16.show(data)
    assert_shows(lcd16, *rows)


def test_cursor(display):
    display.show("ab\033[?25h")
    assert display.glass.cursor == ((0, 2) if display.part in TWO_ROWS else None)
    display.show("\033[LB\033[?25l")
    assert display.glass.cursor is None
    assert_shows(display, "ab")


def test_display_shift(display):
    display.show("abc\033[LR\033[LR")
    assert_shows(display, "  abc")
    display.show("\033[LL" * 3)
    assert_shows(display, "bc")


def test_light_escapes_dim_but_never_darken(display):
    full = display.show("text") and display.glass.level
    display.show("\033[L-")
    assert display.glass.level == 1 < full
    assert_shows(display, "text")
    display.show("\033[L*")
    assert display.glass.level == full
    display.guest.sleep(4.6)
    assert display.glass.level == 1
    display.show("\033[L+")
    assert display.glass.level == full


def test_display_off_keeps_the_text(display):
    display.show("one\033[Ld two")
    assert not display.glass.lit
    display.show("\033[LD")
    assert_shows(display, "one two")


def test_each_opener_has_its_own_parser(lcd16):
    with lcd16.guest.open(lcd16.node) as first, lcd16.guest.open(lcd16.node) as second:
        first.write(b"\033[2;")
        second.write(b"a\xc3")
        first.write(b"4Hb\033%@")
        second.write(b"\xa9\\")
        first.write(b"\\")
        first.fsync()
    assert_shows(lcd16, "a", "   bé\\¥")


def test_encoding_sets_how_new_files_start(lcd16):
    with lcd16.guest.open(lcd16.node) as earlier:
        lcd16.set("encoding", "raw\n")
        assert lcd16.get("encoding") == "raw"
        lcd16.show(b"\xff\xfe\xb1")
        lcd16.set("encoding", "utf-8")
        earlier.write("é")
        earlier.fsync()
    assert lcd16.glass.codes[0][:3] == (0xff, 0xfe, 0xb1)
    assert legible(lcd16.glass)[0][3] == "é"


def test_read_and_window_size(display):
    shape = display.glass.rows
    display.show("Grüße € 中")
    wanted = "".join(f"{text:{len(row)}}\n" for text, row in zip(["Grüße € ?", ""], shape))
    with display.guest.open(display.node) as file:
        assert b"".join(iter(lambda: file.read(5), b"")).decode() == wanted
        file.write("\fnew")
        assert file.read(4, offset=0) == b"new "
        size = struct.unpack("4H", file.ioctl(termios.TIOCGWINSZ, bytes(8)))
        with fails_with(errno.ENOTTY):
            file.ioctl(termios.TCGETS, bytes(64))
    assert size[:2] == (len(shape), len(shape[0])) \
        == (int(display.get("rows")), int(display.get("columns")))


def test_write_returns_before_the_glass_changes_unless_asked(rig):
    display = make_blank(rig["cu20027-ux2j"])
    with rig.guest.open(display.node) as file:
        file.write("a long enough line")
        assert display.rows[0] != "a long enough line"
        file.fsync()
        assert_shows(display, "a long enough line")
    with rig.guest.open(display.node, os.O_WRONLY | os.O_SYNC) as file:
        file.write("\fanother long line")
        assert_shows(display, "another long line")


def test_bad_address_changes_nothing(lcd16):
    with lcd16.guest.open(lcd16.node) as file, fails_with(errno.EFAULT):
        lcd16.guest.call(WRITE, file.fd, 8, 100)
    lcd16.sync()
    assert_shows(lcd16)


def test_random_bytes_leave_a_display_that_reset_restores(display):
    rng = random.Random(5)
    noise = b"x" + b"".join(rng.choice([b"", b"\033[L", b"\033[", b"\033[LG"]) + rng.randbytes(9)
                            for _ in range(3000))
    display.show(noise + "".join(f"\n\033[LG{n}ff;" for n in range(8)).encode()
                 + b"\033[Ld\033[L-\033[Ln\033[LR")
    display.show("\033[LIŁódź")
    assert_shows(display, "Łódź")
    assert display.glass.level > 1


def test_an_endless_writer_can_be_killed(lcd16):
    writer = lcd16.guest.spawn(f"(printf x; exec cat /dev/urandom) >{lcd16.node} & "
                               "sleep 1; kill $!; wait $!")
    assert lcd16.guest.wait(writer) == 128 + signal.SIGTERM
    lcd16.show(RESET + "fine")
    assert_shows(lcd16, "fine")


def test_a_signal_ends_a_long_write(lcd16):
    guest = lcd16.guest
    with guest.open("/tmp/long", os.O_WRONLY | os.O_CREAT) as file:
        file.write("begun\n")
        file.write("\fended", 4 << 20)
    writer = guest.spawn(f"exec dd if=/tmp/long bs=5M >{lcd16.node}")
    for _ in range(100):
        guest.sleep(0.02)
        if lcd16.rows[0]:
            break
    assert guest.kill(writer, signal.SIGTERM) == -signal.SIGTERM
    lcd16.sync()
    assert lcd16.rows[0] == "begun"
