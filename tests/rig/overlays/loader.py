# SPDX-License-Identifier: GPL-2.0
"""A model of the Raspberry Pi's overlay loader at boot, as far as the overlays use it.

It follows dtmerge, which shares the firmware's code. "make check-overlays" compares the two.
"""

from collections.abc import Iterator
from pathlib import Path

from .parameters import OverlayError, set_parameter
from .tree import Node, Tree, cell, cell_at

# A cell: its node, property and offset
Place = tuple[Node, str, int]


def merge_node(target: Node, source: Node, top: bool = True) -> None:
    """Nodes of one name become one, with the later phandle: older references then dangle."""
    target.properties.update((name, value) for name, value in source.properties.items()
                             if not (top and name == "phandle"))
    for node in source.children:
        # To libfdt a name without a unit address matches any.
        twin = next((child for child in target.children
                     if node.name in (child.name, child.name.partition("@")[0])), None)
        if twin is None:
            twin = Node(node.name)
            # It also puts a new node before its siblings, which decides the order of probing.
            target.children.insert(0, twin)
        merge_node(twin, node, top=False)


class Overlay:
    """A .dtbo on its way into a base tree: set() each parameter, then apply()."""

    def __init__(self, path: Path, base: Tree) -> None:
        if not path.is_file():
            raise OverlayError(f"there is no overlay {path}")
        self.name = path.stem
        self.base = base
        self.tree = Tree.read(path)
        self.parameters = self.tree.section("__overrides__").properties
        # The cells that refer to a label of the base tree, and to a node of the overlay
        self.fixups = list(self._read_fixups())
        self.local_fixups = list(self._read_local_fixups(
            self.tree.root, self.tree.section("__local_fixups__")))
        self._loaded()

    def set(self, parameter: str, value: str) -> None:
        """A parameter that the overlay lacks goes to the base tree."""
        for tree in self.tree, self.base:
            if parameter in tree.section("__overrides__").properties:
                return set_parameter(tree, parameter, value)
        raise OverlayError(f"{self.name} has no parameter '{parameter}'")

    def apply(self) -> None:
        """Labels are never exported."""
        self._merge_inward()
        for target, body in self._outward():
            # Into /aliases every property is copied, and so is a labelled body's phandle.
            merge_node(target, body, top=target.name != "aliases")

    def _loaded(self) -> None:
        """References are resolved before any parameter is set, dormant ones too."""
        self._resolve(0)

    def _merged_inward(self, target: Node, body: Node) -> None:
        """At boot there is nothing left to keep track of."""

    def _read_fixups(self) -> Iterator[tuple[str, Place]]:
        fixups = self.tree.section("__fixups__")
        for label in fixups.properties:
            for place in fixups.strings(label):
                path, name, offset = place.split(":")
                node = self.tree.find(path)
                if not node or name not in node.properties:
                    raise OverlayError(f"{self.name}: the fixup {place} is for nothing")
                yield label, (node, name, int(offset))

    def _read_local_fixups(self, node: Node | None, fixups: Node) -> Iterator[Place]:
        if not node or not fixups.properties.keys() <= node.properties.keys():
            raise OverlayError(f"{self.name}: a local fixup in {fixups.name} is for nothing")
        for name in fixups.properties:
            yield from ((node, name, offset) for offset in fixups.cells(name))
        for child in fixups.children:
            yield from self._read_local_fixups(node.child(child.name), child)

    def _resolve(self, gap: int) -> None:
        """Point at the base tree's nodes, and move the overlay's phandles above all of them."""
        for label, (node, name, offset) in self.fixups:
            target = self.base.named("__symbols__", label)
            if not target:
                raise OverlayError(f"{self.name} needs the label '{label}' in the base tree")
            if "phandle" not in target.properties:
                target.properties["phandle"] = cell(self.base.highest_phandle() + 1)
            node.patch(name, offset, target.properties["phandle"])
        shift = self.base.highest_phandle() + gap
        own = [(node, "phandle", 0) for node in self.tree.root.walk()
               if "phandle" in node.properties]
        for node, name, offset in own + self.local_fixups:
            node.patch(name, offset, cell(cell_at(node.properties[name], offset) + shift))

    def _fragments(self) -> Iterator[tuple[Node, Node]]:
        for fragment in self.tree.root.children:
            if body := fragment.child("__overlay__"):
                yield fragment, body

    def _merge_inward(self) -> None:
        """Fragments that aim inside the overlay go first, in their order."""
        for fragment, body in self._fragments():
            if "target-path" not in fragment.properties and (
                    target := self.tree.by_phandle(fragment.cells("target")[0])):
                merge_node(target, body)
                self._merged_inward(target, body)
                body.name = "__dormant__"

    def _outward(self) -> Iterator[tuple[Node, Node]]:
        for fragment, body in self._fragments():
            paths = fragment.strings("target-path")
            target = (self.base.find(paths[0]) if paths
                      else self.base.by_phandle(fragment.cells("target")[0]))
            if not target:
                raise OverlayError(f"{self.name}: the target of {fragment.name} does not exist")
            yield target, body
