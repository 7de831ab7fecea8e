# SPDX-License-Identifier: GPL-2.0
"""A device tree that remembers which line of config.txt made each part of it."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .findings import Place


class Setting(NamedTuple):
    """One parameter, as config.txt has it."""

    place: Place
    text: str

    @property
    def name(self) -> str:
        return self.text.partition("=")[0]

    @property
    def value(self) -> str:
        return self.text.partition("=")[2] if "=" in self.text else "true"


@dataclass
class Property:
    data: bytes = b""
    place: Place | None = None
    # The parameter that last wrote at each offset
    settings: dict[int, Setting] = field(default_factory=dict)
    replaced: "Property | None" = None

    def write(self, offset: int, data: bytes) -> None:
        grown = bytearray(self.data.ljust(offset + len(data), b"\0"))
        grown[offset:offset + len(data)] = data
        self.data = bytes(grown)


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = None
    properties: dict[str, Property] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def __contains__(self, name: str) -> bool:
        return name in self.properties

    def data(self, name: str) -> bytes:
        return self.properties[name].data if name in self else b""

    def numbers(self, name: str) -> tuple[int, ...]:
        return struct.unpack_from(f">{len(self.data(name)) // 4}I", self.data(name))

    def number(self, name: str, default: int = 0) -> int:
        return (*self.numbers(name), default)[0]

    def texts(self, name: str) -> list[str]:
        return self.data(name).decode(errors="replace").split("\0")[:-1]

    def text(self, name: str) -> str:
        return (*self.texts(name), "")[0]

    def add(self, name: str) -> "Node":
        self.children.append(Node(name, self))
        return self.children[-1]

    def child(self, name: str) -> "Node | None":
        """As in libfdt, a name without an address matches one with any."""
        for node in self.children:
            if name in (node.name, node.name.partition("@")[0]):
                return node
        return None

    def section(self, name: str) -> "Node":
        return self.child(name) or Node(name)

    def at(self, path: str) -> "Node | None":
        """From the root; the path may start with an alias."""
        alias, *steps = path.split("/")
        if alias:
            start = self.section("aliases").text(alias)
            return self.at("/".join([start, *steps])) if start.startswith("/") else None
        node: Node | None = self
        for step in filter(None, steps):
            node = node.child(step) if node else None
        return node

    def labelled(self, label: str) -> "Node | None":
        path = self.section("__symbols__").text(label)
        return self.at(path) if path else None

    @property
    def path(self) -> str:
        return f"{self.parent.path}/{self.name}" if self.parent else ""

    @property
    def enabled(self) -> bool:
        return self.text("status") in ("", "okay", "ok") and (not self.parent
                                                              or self.parent.enabled)

    def __iter__(self) -> Iterator["Node"]:
        """This node and all below it."""
        yield self
        for node in self.children:
            yield from node

    def by_phandle(self) -> dict[int, "Node"]:
        return {node.number("phandle"): node for node in self if "phandle" in node}


def parse(blob: bytes, place: Place | None = None) -> Node:
    """Raises ValueError for anything but a whole flattened device tree."""
    def word(offset: int) -> int:
        if offset + 4 > len(blob):
            raise ValueError("it is cut short")
        return int.from_bytes(blob[offset:offset + 4], "big")

    def name_at(offset: int) -> str:
        return blob[offset:blob.index(b"\0", offset)].decode("latin-1")

    if not blob.startswith(b"\xd0\x0d\xfe\xed"):
        raise ValueError("it is not a device tree")
    if word(4) > len(blob):
        raise ValueError("it is cut short")
    begin_node, end_node, a_property, nothing = 1, 2, 3, 4
    root = node = Node("")
    # The root's own token and empty name take 8 bytes.
    position, names = word(8) + 8, word(12)
    while True:
        token, length = word(position), 0
        if token == begin_node:
            node = node.add(name_at(position + 4))
            length = len(node.name) + 1
        elif token == a_property:
            length = 8 + word(position + 4)
            node.properties[name_at(names + word(position + 8))] = Property(
                blob[position + 12:position + 4 + length], place)
        elif token == end_node and node.parent:
            node = node.parent
        elif token == end_node:
            return root
        elif token != nothing:
            raise ValueError("it is damaged")
        position += 4 + (length + 3) // 4 * 4
