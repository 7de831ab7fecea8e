# SPDX-License-Identifier: GPL-2.0
"""A flattened device tree as nodes that can be edited."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

MAGIC = 0xd00dfeed
HEADER = struct.Struct(">10I")
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9
RESERVATION_SIZE = 16


def cell(value: int) -> bytes:
    return value.to_bytes(4, "big")


def cell_at(data: bytes, offset: int) -> int:
    return int.from_bytes(data[offset:offset + 4], "big")


def string_at(data: bytes, offset: int) -> str:
    return data[offset:data.index(0, offset)].decode()


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def child(self, name: str) -> "Node | None":
        return next((node for node in self.children if node.name == name), None)

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.children)

    def cells(self, name: str) -> list[int]:
        data = self.properties.get(name, b"")
        return [cell_at(data, offset) for offset in range(0, len(data), 4)]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode().split("\0")[:-1]

    def patch(self, name: str, offset: int, data: bytes) -> None:
        """Overwrite part of a property, which is created or extended with zeros as needed."""
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + data + old[offset + len(data):]

    @property
    def enabled(self) -> bool:
        return self.strings("status") in ([], ["okay"], ["ok"])


@dataclass
class Tree:
    root: Node
    reservations: bytes
    boot_cpu: int

    @classmethod
    def read(cls, path: Path) -> "Tree":
        blob = path.read_bytes()
        if cell_at(blob, 0) != MAGIC:
            raise ValueError(f"{path} is not a flattened device tree")
        _, _, offset, strings, reserved, _, _, boot_cpu, _, _ = HEADER.unpack_from(blob)
        stack = [Node("")]
        while (token := cell_at(blob, offset)) != END:
            offset += 4
            if token == BEGIN_NODE:
                node = Node(string_at(blob, offset))
                stack[-1].children.append(node)
                stack.append(node)
                offset += len(node.name) + 1
            elif token == END_NODE:
                stack.pop()
            elif token == PROPERTY:
                size, name = struct.unpack_from(">II", blob, offset)
                offset += 8 + size
                stack[-1].properties[string_at(blob, strings + name)] = blob[offset - size:offset]
            elif token != NOP:
                raise ValueError(f"{path} has a bad token at {offset - 4}")
            offset += -offset % 4
        end = reserved
        while any(blob[end:end + RESERVATION_SIZE]):
            end += RESERVATION_SIZE
        return cls(stack[0].children[0], blob[reserved:end], boot_cpu)

    def write(self, path: Path) -> None:
        strings = bytearray()

        def flatten(node: Node) -> bytes:
            parts = [cell(BEGIN_NODE), padded(node.name.encode() + b"\0")]
            for name, value in node.properties.items():
                key = name.encode() + b"\0"
                if key not in strings:
                    strings.extend(key)
                parts += [cell(PROPERTY), cell(len(value)), cell(strings.index(key)), padded(value)]
            return b"".join([*parts, *map(flatten, node.children), cell(END_NODE)])

        nodes = flatten(self.root) + cell(END)
        reserved = self.reservations + bytes(RESERVATION_SIZE)
        nodes_at = HEADER.size + len(reserved)
        strings_at = nodes_at + len(nodes)
        header = HEADER.pack(MAGIC, strings_at + len(strings), nodes_at, strings_at, HEADER.size,
                             17, 16, self.boot_cpu, len(strings), len(nodes))
        path.write_bytes(header + reserved + nodes + strings)

    def find(self, path: str) -> Node | None:
        """The node at a path, which may start with an alias."""
        first, *names = path.split("/")
        node = self.named("aliases", first) if first else self.root
        for name in filter(None, names):
            node = node and node.child(name)
        return node

    def named(self, table: str, name: str) -> Node | None:
        """The node that "aliases" or "__symbols__" lists under a name."""
        paths = self.section(table).strings(name)
        return self.find(paths[0]) if paths else None

    def by_phandle(self, phandle: int) -> Node | None:
        wanted = cell(phandle)
        return next((node for node in self.root.walk()
                     if node.properties.get("phandle") == wanted), None)

    def highest_phandle(self) -> int:
        return max(cell_at(node.properties.get("phandle", b""), 0) for node in self.root.walk())

    def section(self, name: str) -> Node:
        """A child of the root such as "__fixups__", empty if the tree lacks it."""
        return self.root.child(name) or Node(name)
