# SPDX-License-Identifier: GPL-2.0
"""What a property of __overrides__ does to its tree, as in the Raspberry Pi's dtoverlay.c."""

import re
from collections.abc import Callable

from .tree import Node, Tree, cell_at

WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "down": 1, "up": 2,
         "n": 0, "no": 0, "off": 0, "false": 0, "": 0}
STATUSES = {**dict.fromkeys(("y", "yes", "on", "true", "enable", "1"), "okay"),
            **dict.fromkeys(("n", "no", "off", "false", "0"), "disabled")}
INTEGER_SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
TARGET = re.compile(r"([^.;:#?!\[{=]+)([?!]|[.;:#]\d+|)([={].*|)")

# Told of each cell that is copied from the declaration: where to, and from which offset
CellCopied = Callable[[Node, str, int, int], None]


class OverlayError(Exception):
    """Something that the loader would refuse. The firmware logs it and boots on."""


def number_in(value: str) -> int | None:
    for pattern, base in ("-?0[xX][0-9a-fA-F]+", 16), ("-?0[0-7]*", 8), ("-?[1-9][0-9]*", 10):
        if re.fullmatch(pattern, value):
            return int(value, base)
    return WORDS.get(value)


def integer(value: str) -> int:
    number = number_in(value)
    if number is None:
        raise OverlayError(f"'{value}' is not a number or a boolean")
    return number


class Declaration:
    """A property of __overrides__, in which cells and strings alternate."""

    def __init__(self, data: bytes) -> None:
        self.data, self.offset = data, 0

    def cell(self) -> int:
        self.offset += 4
        return cell_at(self.data, self.offset - 4)

    def string(self) -> str:
        text = self.data[self.offset:].partition(b"\0")[0]
        self.offset += len(text) + 1
        return text.decode()

    def _literal_cell(self) -> tuple[str, int]:
        return str(self.cell()), self.offset - 4

    def translate(self, kind: str, suffix: str, value: str) -> tuple[str, int | None]:
        """What a target gets after its literal or lookup, and its offset if that is a cell."""
        if not suffix:
            return value, None
        if suffix == "=":
            return self._literal_cell() if kind else (self.string(), None)
        if suffix[0] == "=":
            return suffix[1:], None
        table: dict[str, tuple[str, int | None]] = {}
        text = suffix[1:]
        while True:
            for entry in filter(None, text.removesuffix("}").split(",")):
                key, equals, result = entry.partition("=")
                table.setdefault(key, (result if equals else key, None))
            if text.endswith("}"):
                break
            table[key] = self._literal_cell()
            text = self.string()
        if value not in table and "" not in table:
            raise OverlayError(f"'{value}' is not among the values that it takes")
        return table[value if value in table else ""]


def switch_fragments(tree: Tree, switches: str, value: str) -> None:
    if not re.fullmatch(r"([-+=!]\d+)+", switches):
        raise OverlayError(f"bad fragment switches '{switches}'")
    # Any word that is not known to mean "off" is on.
    on = number_in(value) != 0
    for sign, number in re.findall(r"(\D)(\d+)", switches):
        fragment = tree.root.child(f"fragment@{number}")
        if not fragment:
            raise OverlayError(f"there is no fragment {number}")
        active = {"+": True, "-": False, "=": on, "!": not on}[sign]
        fragment.children[0].name = "__overlay__" if active else "__dormant__"


def assign(node: Node, name: str, kind: str, value: str) -> None:
    if not kind and name == "name":
        node.name = value
    elif not kind:
        text = STATUSES.get(value, value) if name == "status" else value
        node.properties[name] = text.encode() + b"\0"
    elif kind in "?!":
        wanted = bool(integer(value)) == (kind == "?")
        node.properties.pop(name, None)
        if wanted:
            node.properties[name] = b""
    else:
        size, offset = INTEGER_SIZES[kind[0]], int(kind[1:])
        number = integer(value) % 256 ** size
        # "reg" is never created: on a node without one it only sets the unit address.
        if name != "reg" or name in node.properties:
            node.patch(name, offset, number.to_bytes(size, "big"))
        if name == "reg" and offset == 0 and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{number:x}"


def set_parameter(tree: Tree, parameter: str, value: str, copied: CellCopied | None = None) -> None:
    declaration = Declaration(tree.section("__overrides__").properties[parameter])
    try:
        while declaration.offset < len(declaration.data):
            phandle, target = declaration.cell(), declaration.string()
            if not phandle:
                switch_fragments(tree, target, value)
                continue
            node, parts = tree.by_phandle(phandle), TARGET.fullmatch(target)
            if not node:
                raise OverlayError(f"no node has the phandle {phandle}")
            if not parts:
                raise OverlayError(f"bad target '{target}'")
            name, kind, suffix = parts.groups()
            result, source = declaration.translate(kind, suffix, value)
            assign(node, name, kind, result)
            if copied and source is not None and kind.startswith(":"):
                copied(node, name, int(kind[1:]), source)
    except OverlayError as error:
        raise OverlayError(f"{parameter}: {error}") from None
