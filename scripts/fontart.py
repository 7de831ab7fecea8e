# SPDX-License-Identifier: GPL-2.0
"""Read a bitmap font drawn as text. fonts/README.md describes the format."""

import codecs
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

MAX_SIDE = 32
DOTS_TO_BITS = str.maketrans("#.", "10")


class FontError(ValueError):
    """A malformed font. The text starts with the file and the line."""


@dataclass
class Font:
    width: int
    height: int
    # Rows from the top, bit width - 1 left-most. Twins are here too.
    glyphs: dict[str, tuple[int, ...]] = field(default_factory=dict)
    # A character to the drawn one that it looks like.
    twins: dict[str, str] = field(default_factory=dict)


def load(path: str | os.PathLike[str]) -> Font:
    """Raise FontError if the file is malformed and OSError if it cannot be read."""
    return _Reader(Path(path), ()).read()


def describe(char: str) -> str:
    """Name a character so that look-alikes can be told apart."""
    return f"U+{ord(char):04X}" + (f" ({char})" if char.isprintable() else "")


class _Reader:
    def __init__(self, path: Path, includers: tuple[Path, ...]) -> None:
        self.path = path
        self.open_files = (*includers, path.resolve())
        self.line = 1
        self.lines = self.split(path.read_bytes())
        self.font = Font(0, 0)
        self.defined_on: dict[str, int] = {}

    def error(self, message: str) -> FontError:
        return FontError(f"{self.path}:{self.line}: {message}")

    def split(self, data: bytes) -> Iterator[list[str]]:
        """Yield the words of each line that is neither blank nor a comment."""
        for self.line, raw in enumerate(data.removeprefix(codecs.BOM_UTF8).splitlines(), 1):
            try:
                words = raw.decode().split()
            except UnicodeDecodeError:
                raise self.error("the file is not UTF-8") from None
            if words and not words[0].startswith("//"):
                yield words

    def read(self) -> Font:
        self.size(next(self.lines, []))
        commands = {"include": self.include, "draw": self.draw, "twin": self.twin}
        for command, *words in self.lines:
            if command not in commands:
                raise self.error(f"expected include, draw or twin, not '{command}'")
            commands[command](words)
        self.resolve_twins()
        return self.font

    def size(self, words: list[str]) -> None:
        match = re.fullmatch(r"size ([0-9]{1,9}) ([0-9]{1,9})", " ".join(words))
        if not match:
            raise self.error("a font starts with 'size WIDTH HEIGHT'")
        width, height = int(match[1]), int(match[2])
        if not (1 <= width <= MAX_SIDE and 1 <= height <= MAX_SIDE):
            raise self.error(f"width and height must be 1 to {MAX_SIDE}")
        self.font = Font(width, height)

    def include(self, words: list[str]) -> None:
        if len(words) != 1:
            raise self.error("include takes one file name")
        if self.font.glyphs:
            raise self.error("include comes once, before any glyph")
        path = self.path.parent / words[0]
        if path.resolve() in self.open_files:
            raise self.error(f"{words[0]} includes itself")
        try:
            other = _Reader(path, self.open_files).read()
        except OSError as error:
            raise self.error(f"cannot read {words[0]}: {error.strerror}") from None
        right, below = self.font.width - other.width, self.font.height - other.height
        if right < 0 or below < 0:
            raise self.error(f"{words[0]} is larger than this font")
        self.font.twins = other.twins
        self.font.glyphs = {char: tuple(row << right for row in rows) + (0,) * below
                            for char, rows in other.glyphs.items() if char not in other.twins}

    def draw(self, names: list[str]) -> None:
        if not names:
            raise self.error("draw names no character")
        chars = [self.define(name) for name in names]
        band = [self.art_row(len(chars)) for _ in range(self.font.height)]
        self.font.glyphs.update(zip(chars, zip(*band)))

    def art_row(self, count: int) -> list[int]:
        cells = next(self.lines, None)
        if cells is None or cells[0][0].isalpha():
            raise self.error(f"the band above has fewer than {self.font.height} rows")
        if len(cells) != count:
            raise self.error(f"{len(cells)} glyphs under {count} names")
        for cell in cells:
            if len(cell) != self.font.width or cell.strip("#."):
                raise self.error(f"'{cell}' is not {self.font.width} of '#' and '.'")
        return [int(cell.translate(DOTS_TO_BITS), 2) for cell in cells]

    def twin(self, names: list[str]) -> None:
        if len(names) < 2:
            raise self.error("twin takes a drawn character and then its look-alikes")
        target = self.character(names[0])
        self.font.twins.update({self.define(name): target for name in names[1:]})

    def define(self, name: str) -> str:
        """Claim a character for this line, in place of any included definition."""
        char = self.character(name)
        if char in self.defined_on:
            raise self.error(f"{describe(char)} is already on line {self.defined_on[char]}")
        self.defined_on[char] = self.line
        self.font.glyphs.pop(char, None)
        self.font.twins.pop(char, None)
        return char

    def character(self, name: str) -> str:
        if len(name) == 1:
            return name
        if re.fullmatch(r"U\+[0-9A-Fa-f]{4,6}", name):
            code = int(name[2:], 16)
            if code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
                return chr(code)
        raise self.error(f"'{name}' is neither one character nor a code point like U+00A0")

    def resolve_twins(self) -> None:
        drawn = dict(self.font.glyphs)
        for char, target in self.font.twins.items():
            if target not in drawn:
                # An included twin can only be broken by the line that redefined its target.
                self.line = self.defined_on.get(char) or self.defined_on[target]
                raise self.error(f"{describe(char)} is a twin of {describe(target)}, "
                                 "which is not drawn")
            self.font.glyphs[char] = drawn[target]
