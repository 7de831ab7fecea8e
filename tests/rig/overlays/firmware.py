# SPDX-License-Identifier: GPL-2.0
"""A model of the Raspberry Pi firmware's overlay loader, as far as the overlays use it.

The firmware logs a bad parameter and boots on; this raises instead.
"""

import re
from pathlib import Path

from .tree import Node, Tree, cell, cell_at

WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "n": 0, "no": 0, "off": 0, "false": 0}
INTEGER_SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
TARGET = re.compile(r"([^.;:#?!\[{=]+)([?!]|[.;:#]\d+|)([={].*|)")


class OverlayError(Exception):
    """Something that the firmware would refuse."""


def integer(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    for pattern, base in ("0[xX][0-9a-fA-F]+", 16), ("0[0-7]*", 8), ("[1-9][0-9]*", 10):
        if re.fullmatch(pattern, value):
            return int(value, base)
    raise OverlayError(f"'{value}' is not a number or a boolean")


class Declaration:
    """A property of __overrides__, in which cells and strings alternate."""

    def __init__(self, data: bytes) -> None:
        self.rest = data

    def cell(self) -> int:
        value, self.rest = cell_at(self.rest, 0), self.rest[4:]
        return value

    def string(self) -> str:
        text, _, self.rest = self.rest.partition(b"\0")
        return text.decode()

    def translate(self, suffix: str, value: str) -> str:
        """What a target gets after its literal or lookup. A final "=" means a cell follows."""
        if not suffix:
            return value
        if suffix[0] == "=":
            return suffix[1:] or str(self.cell())
        while suffix.endswith("="):
            suffix += f"{self.cell()},{self.string()}".replace(",}", "}")
        entries = (entry.partition("=") for entry in re.findall("(?:'.*?'|[^,])+", suffix[1:-1]))
        table = {key: result.strip("'") if equals else key or value
                 for key, equals, result in entries}
        if value not in table and "" not in table:
            raise OverlayError(f"'{value}' is not among the values that it takes")
        return table[value if value in table else ""]


def merge_node(target: Node, source: Node, top: bool = True) -> None:
    target.properties.update((name, value) for name, value in source.properties.items()
                             if not (top and name == "phandle"))
    for node in source.children:
        twin = target.child(node.name)
        if twin is None:
            twin = Node(node.name)
            # libfdt puts a new node before its siblings, which decides the order of probing.
            target.children.insert(0, twin)
        merge_node(twin, node, top=False)


class Overlay:
    """References are resolved on loading, dormant ones too; then set(), then apply()."""

    def __init__(self, path: Path, base: Tree) -> None:
        if not path.is_file():
            raise OverlayError(f"there is no overlay {path}")
        self.name = path.stem
        self.base = base
        self.tree = Tree.read(path)
        self._renumber()
        self._resolve_labels()
        self.parameters = self._section("__overrides__").properties

    def set(self, parameter: str, value: str) -> None:
        if parameter not in self.parameters:
            raise OverlayError(f"{self.name} has no parameter '{parameter}'")
        declaration = Declaration(self.parameters[parameter])
        try:
            while declaration.rest:
                phandle, target = declaration.cell(), declaration.string()
                if not phandle:
                    self._switch(target, integer(value))
                    continue
                node, parts = self.tree.by_phandle(phandle), TARGET.fullmatch(target)
                if not node or not parts:
                    raise OverlayError(f"bad target '{target}'")
                self._assign(node, parts[1], parts[2], declaration.translate(parts[3], value))
        except OverlayError as error:
            raise OverlayError(f"{self.name}, {parameter}: {error}") from None

    def apply(self) -> None:
        """Fragments aimed inside the overlay go first. Labels are never exported."""
        outward = []
        for fragment in self.tree.root.children:
            body = fragment.child("__overlay__")
            if not body or not fragment.name.startswith("fragment@"):
                continue
            inner = "target" in fragment.properties and self._target(self.tree, fragment)
            if inner:
                merge_node(inner, body)
            else:
                outward.append((fragment, body))
        for fragment, body in outward:
            target = self._target(self.base, fragment)
            if not target:
                raise OverlayError(f"{self.name}: the target of {fragment.name} does not exist")
            merge_node(target, body)

    @staticmethod
    def _target(tree: Tree, fragment: Node) -> Node | None:
        paths = fragment.strings("target-path")
        return tree.find(paths[0]) if paths else tree.by_phandle(fragment.cells("target")[0])

    def _section(self, name: str) -> Node:
        return self.tree.root.child(name) or Node(name)

    def _renumber(self) -> None:
        used = max((phandle for node in self.base.root.walk() for phandle in node.cells("phandle")),
                   default=0)

        def shift(node: Node, name: str, offset: int) -> None:
            node.patch(name, offset, cell(cell_at(node.properties[name], offset) + used))

        def shift_references(node: Node, fixups: Node) -> None:
            for name in fixups.properties:
                for offset in fixups.cells(name):
                    shift(node, name, offset)
            for child in node.children:
                shift_references(child, fixups.child(child.name) or Node(child.name))

        for node in self.tree.root.walk():
            if "phandle" in node.properties:
                shift(node, "phandle", 0)
        shift_references(self.tree.root, self._section("__local_fixups__"))

    def _resolve_labels(self) -> None:
        fixups = self._section("__fixups__")
        for label in fixups.properties:
            target = self.base.named("__symbols__", label)
            if not target:
                raise OverlayError(f"{self.name} needs the label '{label}' in the base tree")
            for place in fixups.strings(label):
                path, name, offset = place.split(":")
                node = self.tree.find(path)
                assert node, place
                node.patch(name, int(offset), target.properties["phandle"])

    def _switch(self, switches: str, value: int) -> None:
        if not re.fullmatch(r"([-+=!]\d+)+", switches):
            raise OverlayError(f"bad fragment switches '{switches}'")
        for sign, number in re.findall(r"(\D)(\d+)", switches):
            fragment = self.tree.root.child(f"fragment@{number}")
            if not fragment:
                raise OverlayError(f"there is no fragment {number}")
            active = {"+": True, "-": False, "=": value != 0, "!": value == 0}[sign]
            fragment.children[0].name = "__overlay__" if active else "__dormant__"

    @staticmethod
    def _assign(node: Node, name: str, kind: str, value: str) -> None:
        if not kind and name == "name":
            node.name = value
        elif not kind:
            node.properties[name] = value.encode() + b"\0"
        elif kind in "?!":
            node.properties.pop(name, None)
            if bool(integer(value)) == (kind == "?"):
                node.properties[name] = b""
        else:
            size, offset, number = INTEGER_SIZES[kind[0]], int(kind[1:]), integer(value)
            # "reg" is never created: on a node without one it only sets the unit address.
            if name != "reg" or name in node.properties:
                node.patch(name, offset, (number % 256 ** size).to_bytes(size, "big"))
            if name == "reg" and offset == 0 and "@" in node.name:
                node.name = f"{node.name.partition('@')[0]}@{number:x}"
