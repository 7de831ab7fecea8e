# SPDX-License-Identifier: GPL-2.0
"""The loader reads the art format and says where a file is wrong."""

import pytest

import fontart

SMALL = "size 3 2\n// two glyphs\ndraw # U+0020\n  #.. ...\n  .## ...\n\ntwin # é\n"


@pytest.fixture
def load(tmp_path):
    (tmp_path / "small.txt").write_bytes(SMALL.encode())

    def load_text(text):
        path = tmp_path / "font.txt"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return fontart.load(path)
    return load_text


@pytest.mark.parametrize("text", [SMALL, "\ufeff" + SMALL, SMALL.replace("\n", "\r\n"),
                                  SMALL.rstrip()], ids=["plain", "BOM", "CRLF", "no newline"])
def test_reads_glyphs_and_twins(load, text):
    assert load(text) == fontart.Font(3, 2, {"#": (4, 3), " ": (0, 0), "é": (4, 3)}, {"é": "#"})


def test_include_pads_right_and_below(load):
    assert load("size 4 3\ninclude small.txt").glyphs["é"] == (8, 6, 0)


def test_included_twin_follows_a_redrawn_glyph(load):
    assert load("size 3 2\ninclude small.txt\ndraw #\n###\n..#").glyphs["é"] == (7, 1)


def test_included_twin_can_be_drawn(load):
    font = load("size 3 2\ninclude small.txt\ndraw é\n###\n..#")
    assert (font.glyphs["é"], font.glyphs["#"], font.twins) == ((7, 1), (4, 3), {})


@pytest.mark.parametrize("text, line, message", [
    ("", 1, "starts with 'size"),
    ("\ndraw A", 2, "starts with 'size"),
    ("size 3 x", 1, "starts with 'size"),
    ("size 0 2", 1, "1 to 32"),
    ("size 3 33", 1, "1 to 32"),
    (SMALL.encode("utf-16"), 1, "not UTF-8"),
    (SMALL.encode("latin-1"), 7, "not UTF-8"),
    (SMALL + "paint A", 8, "not 'paint'"),
    (SMALL + "draw", 8, "no character"),
    (SMALL + "draw AB", 8, "'AB' is neither"),
    (SMALL + "draw U+D800", 8, "neither"),
    (SMALL + "draw U+110000", 8, "neither"),
    (SMALL + "draw U+0023", 8, "already on line 3"),
    (SMALL + "draw A\n###", 9, "fewer than 2 rows"),
    (SMALL + "draw A\n###\ndraw B", 10, "fewer than 2 rows"),
    (SMALL + "draw A\n###\n###\n###", 11, "not '###'"),
    (SMALL + "draw A B\n###", 9, "1 glyphs under 2 names"),
    (SMALL + "draw A\n####", 9, "not 3 of"),
    (SMALL + "draw A\n#x#", 9, "not 3 of"),
    (SMALL + "twin #", 8, "twin takes"),
    (SMALL + "twin A B\n\n", 8, "U+0041 (A), which is not drawn"),
    (SMALL + "twin é B", 8, "not drawn"),
    (SMALL + "include small.txt", 8, "before any glyph"),
    ("size 3 2\ninclude", 2, "one file name"),
    ("size 3 2\ninclude absent.txt", 2, "cannot read absent.txt"),
    ("size 3 2\ninclude font.txt", 2, "includes itself"),
    ("size 2 2\ninclude small.txt", 2, "larger"),
    ("size 3 2\ninclude small.txt\ntwin U+0020 #", 3, "not drawn"),
])
def test_error_names_the_line(load, tmp_path, text, line, message):
    with pytest.raises(fontart.FontError) as error:
        load(text)
    assert str(error.value).startswith(f"{tmp_path / 'font.txt'}:{line}: ")
    assert message in str(error.value)
