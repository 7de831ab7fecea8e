# SPDX-License-Identifier: GPL-2.0
"""The 5 x 7 font, and the tables that the text driver is built with."""

import re
import sys
import unicodedata

import pytest

import fontart
import mkfont
from rig.host import ROOT, run

FONT = fontart.load(ROOT / "fonts/5x7.txt")
HEADER = (ROOT / "drivers/text/pure/font-tables.h").read_text()


def span(first, last):
    return {chr(code) for code in range(first, last + 1) if unicodedata.category(chr(code)) != "Cn"}


def table(name):
    body = re.search(rf"vfd_font_{name}\[\] = {{(.*?)^}};", HEADER, re.S | re.M)[1]
    return ["".join(chr(int(number, 16)) for number in re.findall(r"0x\w+", entry))
            for entry in body.split("},")[:-1]]


LETTERS = {char for char in span(0xC0, 0x4FF) | span(0x1E00, 0x1EFF) if char.isalpha()}
COVERAGE = {
    "ASCII": span(0x20, 0x7E),
    "Latin-1": span(0xA1, 0xFF) - {"\xad"},
    "Latin Extended": span(0x100, 0x17F) | span(0x218, 0x21B),
    "Greek": span(0x384, 0x3CE),
    "Cyrillic": span(0x400, 0x45F) | set("Ґґ"),
    "blocks": span(0x2580, 0x2595),
    "katakana": span(0xFF61, 0xFF9F),
    "symbols": set("€←↑→↓↔↕↵▲▼◀▶▴▾◂▸◄►■□●○◆◇♪♫♬♥★✓…•†™№‰⏸─│┌┐└┘├┤┬┴┼\u2126"),
    "media and music": set("⏹⏺⏭⏮⏯⏩⏪⏏⏵⏴♩♭♮♯❤♡"),
    "ROM symbols": set("℃℉≠≤≥√∞∫∩⌂⌐₧ƒ千万円“”‘"),
}


@pytest.mark.parametrize("name", COVERAGE)
def test_covers(name):
    assert COVERAGE[name] - set(FONT.glyphs) == set()


def test_drawn_glyphs_differ():
    first = {}
    assert [(first[rows], char) for char, rows in FONT.glyphs.items()
            if char not in FONT.twins and first.setdefault(rows, char) != char] == []


def test_no_accent_or_case_is_lost_to_a_twin():
    for char in LETTERS & set(FONT.glyphs):
        for other in {unicodedata.normalize("NFD", char)[0], char.swapcase()}:
            if unicodedata.normalize("NFC", char) != other:
                assert FONT.glyphs[char] != FONT.glyphs.get(other), (char, other)


def test_bars_grow_a_step_at_a_time():
    for columns, char in enumerate("▏▍▌▊█", 1):
        assert FONT.glyphs[char] == (0x20 - (0x20 >> columns),) * 7
    for rows, char in enumerate("▁▂▃▄▅▆█", 1):
        assert FONT.glyphs[char] == (0,) * (7 - rows) + (0x1F,) * rows


def test_committed_header_is_up_to_date():
    assert run(sys.executable, ROOT / "scripts/mkfont.py", "tables") == HEADER


def test_header_holds_the_whole_font():
    glyphs = {row[0]: tuple(map(ord, row[1:])) for row in table("glyphs")}
    assert glyphs | {char: glyphs[twin] for char, twin in table("twins")} == FONT.glyphs


@pytest.mark.parametrize("name, key_fields", [("glyphs", 1), ("twins", 1), ("bases", 1),
                                              ("compositions", 2), ("kana", 1)])
def test_table_suits_a_binary_search(name, key_fields):
    keys = [row[:key_fields] for row in table(name)]
    assert keys and keys == sorted(set(keys))


def test_bases_are_fully_stripped():
    bases = dict(table("bases"))
    assert "".join(bases[char] for char in "ệǾŁøđħıŧŀſðŋΐЙ") == "eOLodhitlsdnιИ"
    assert not set(bases) & set(bases.values())
    assert {char for char in LETTERS if len(unicodedata.normalize("NFD", char)) > 1} <= set(bases)


def test_decomposed_letters_compose_again():
    compositions = {row[:2]: row[2] for row in table("compositions")}
    for char in LETTERS:
        letter, *marks = unicodedata.normalize("NFD", char)
        for mark in marks:
            letter = compositions[letter + mark]
        assert letter == unicodedata.normalize("NFC", char)


def test_kana_become_half_width():
    kana = {row[0]: row[1:].rstrip("\0") for row in table("kana")}
    assert "".join(kana[char] for char in "「ガパヴッー」、・。゛゜\u3099\u309a") == "｢ｶﾞﾊﾟｳﾞｯｰ｣､･｡ﾞﾟﾞﾟ"
    for char in span(0x30A1, 0x30FC):
        assert set(kana[char]) <= COVERAGE["katakana"]
        assert unicodedata.normalize("NFKC", kana[char]) == char or char in "ヮヰヱヵヶヸヹ"


def test_code_point_beyond_16_bits_is_refused():
    with pytest.raises(ValueError, match=r"U\+1F600"):
        mkfont.tables(fontart.Font(5, 7, {"\U0001F600": (0,) * 7}))
