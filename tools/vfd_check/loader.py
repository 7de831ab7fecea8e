# SPDX-License-Identifier: GPL-2.0
"""Parameters and overlays, applied by the rules of the Pi's loader."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from .devicetree import Node, Property, Setting

TRUE_WORDS = ("y", "yes", "on", "true")
FALSE_WORDS = ("n", "no", "off", "false")
WORDS = {**dict.fromkeys(TRUE_WORDS, 1), **dict.fromkeys(FALSE_WORDS, 0), "down": 1, "up": 2, "": 0}
WIDTHS = {".": 1, ";": 2, ":": 4, "#": 8}


class Refused(Exception):
    """The loader would log this and go on."""


def as_number(text: str) -> int | None:
    """As C reads it, so a leading 0 means octal."""
    match = re.fullmatch(r"[-+]?(?:(0[xX][0-9a-fA-F]+)|(0[0-7]*)|([1-9][0-9]*))", text)
    if not match or len(text) > 24:
        return None
    return int(text, 16 if match[1] else 8 if match[2] else 10)


def as_integer(text: str) -> int:
    number = WORDS.get(text, as_number(text))
    if number is None:
        raise Refused(f"{text!a} is not a number")
    return number


class Target(NamedTuple):
    """One of the things that a parameter changes."""

    phandle: int  # 0 for switching fragments
    name: str
    kind: str  # "" for a string, "?" and "!" for booleans, "[" for bytes, or one of WIDTHS
    offset: int
    # The value for each that is given, under "" for any other; None passes it on.
    table: dict[str, str | None]

    def value_for(self, given: str) -> str:
        if given not in self.table and "" not in self.table:
            raise Refused(f"it does not take {given!a}")
        value = self.table[given if given in self.table else ""]
        return given if value is None else value


class Declaration(io.BytesIO):
    """A property of __overrides__: cells and strings in turn."""

    @property
    def ended(self) -> bool:
        return self.tell() >= len(self.getbuffer())

    def cell(self) -> int:
        return int.from_bytes(self.read(4), "big")

    def string(self) -> str:
        start = self.tell()
        text = self.read().partition(b"\0")[0]
        self.seek(start + len(text) + 1)
        return text.decode("latin-1")

    def lookup(self, text: str) -> dict[str, str | None]:
        while text.endswith("=") and not self.ended:
            text += f"{self.cell()},{self.string()}"
        entries = re.findall(r"([^=,}]*)(=?)('[^']*'|[^,}]*)(?:,\}?|\})", text)
        return {key: value.strip("'") if equals else None for key, equals, value in entries}

    def targets(self) -> Iterator[Target]:
        while not self.ended:
            phandle, text = self.cell(), self.string()
            parts = re.fullmatch(r"([^.;:#?!\[{=]*)([.;:#?!\[]?)(\d*)[^={]*([={]?)(.*)", text, re.S)
            if not phandle or not parts:
                yield Target(0, text, "", 0, {"": None})
                continue
            name, kind, offset, operator, operand = parts.groups()
            table: dict[str, str | None] = {"": None}
            if operator == "{":
                table = self.lookup(operand)
            elif operator and (operand or kind == "["):
                table = {"": operand}
            elif operator:
                table = {"": str(self.cell()) if kind else self.string()}
            yield Target(phandle, name, kind, int(offset or 0), table)


def parameters(tree: Node) -> list[str]:
    return [name for name in tree.section("__overrides__").properties if name != "phandle"]


def targets(tree: Node, parameter: str) -> list[Target]:
    return list(Declaration(tree.section("__overrides__").data(parameter)).targets())


def switch_fragments(tree: Node, switches: str, value: str) -> None:
    on = bool(WORDS.get(value, as_number(value)) != 0)
    for sign, number in re.findall(r"([-+=!])(\d+)", switches):
        fragment = tree.child(f"fragment@{number}") or tree.child(f"fragment-{number}")
        if not fragment:
            raise Refused(f"the overlay has no fragment {number}")
        wake = sign == "+" or sign == ("=" if on else "!")
        for body in fragment.children:
            if body.name in ("__overlay__", "__dormant__"):
                body.name = "__overlay__" if wake else "__dormant__"


def assign(node: Node, target: Target, setting: Setting) -> None:
    name, value = target.name, target.value_for(setting.value)
    fresh = Property(b"", setting.place, {0: setting})
    if target.kind in WIDTHS:
        width = WIDTHS[target.kind]
        number = as_integer(value) % (1 << 8 * width)
        if name == "reg" and not target.offset and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{number:x}"
        if name != "reg" or name in node:
            patched = node.properties.setdefault(name, fresh)
            patched.write(target.offset, number.to_bytes(width, "big"))
            patched.settings[target.offset] = setting
    elif target.kind == "[":
        try:
            fresh.data = bytes.fromhex(value.replace(":", ""))
        except ValueError:
            raise Refused(f"{value!a} is not a string of bytes") from None
        node.properties[name] = fresh
    elif target.kind:
        if bool(as_integer(value)) == (target.kind == "?"):
            node.properties[name] = fresh
        else:
            node.properties.pop(name, None)
    elif name == "name":
        node.name = value
    else:
        if name == "status" and value in (*TRUE_WORDS, "enable", "1"):
            value = "okay"
        elif name == "status" and value in (*FALSE_WORDS, "0"):
            value = "disabled"
        fresh.data = value.encode() + b"\0"
        node.properties[name] = fresh


def set_parameter(tree: Node, setting: Setting) -> None:
    nodes = tree.by_phandle()
    for target in targets(tree, setting.name):
        if not target.phandle:
            switch_fragments(tree, target.name, setting.value)
        elif target.phandle in nodes:
            assign(nodes[target.phandle], target, setting)
        else:
            raise Refused("the node that it changes has gone")


def link(overlay: Node, base: Node) -> None:
    """Give the overlay phandles above the base's, and resolve the base's labels in it."""
    shift = max(base.by_phandle(), default=0)

    def relocate(node: Node, name: str, offset: int) -> None:
        old = int.from_bytes(node.data(name)[offset:offset + 4], "big")
        node.properties[name].write(offset, ((old + shift) % (1 << 32)).to_bytes(4, "big"))

    for node in overlay.by_phandle().values():
        relocate(node, "phandle", 0)
    for fixups in overlay.section("__local_fixups__"):
        user = overlay.at(fixups.path.removeprefix("/__local_fixups__") or "/") or Node("")
        for name in fixups.properties.keys() & user.properties.keys():
            for offset in fixups.numbers(name):
                relocate(user, name, offset)

    for label in overlay.section("__fixups__").properties:
        meant = base.at(label) if label.startswith("/") else (base.labelled(label)
                                                              or base.at(label))
        if not meant or "phandle" not in meant:
            raise Refused(f"this board's device tree has no {label}")
        for use in overlay.section("__fixups__").texts(label):
            parts = re.fullmatch(r"(/.*):(.*):(\d+)", use)
            user = parts and overlay.at(parts[1]) or Node("")
            if not parts or parts[2] not in user:
                raise Refused("its file is damaged")
            user.properties[parts[2]].write(int(parts[3]), meant.data("phandle"))


def graft(source: Node, onto: Node, skip: tuple[str, ...] = ()) -> None:
    for name, value in source.properties.items():
        if name not in skip:
            onto.properties[name] = Property(value.data, value.place, dict(value.settings),
                                             onto.properties.get(name))
    for node in list(source.children):
        graft(node, onto.child(node.name) or onto.add(node.name))


def graft_body(body: Node, onto: Node) -> None:
    graft(body, onto, () if "dtoverlay,preserve-phandle" in body else ("phandle",))


def fold(overlay: Node) -> list[tuple[Node, Node]]:
    """Apply the fragments that aim inside the overlay; return the others with their bodies."""
    outward = []
    for fragment in overlay.children:
        body = fragment.child("__overlay__")
        if body and re.match("fragment[@-]", fragment.name):
            inner = overlay.by_phandle().get(fragment.number("target"))
            if inner and "target-path" not in fragment:
                graft_body(body, inner)
            else:
                outward.append((fragment, body))
    return outward


def merge(overlay: Node, base: Node) -> None:
    exported = overlay.section("__exports__").properties
    for fragment, body in fold(overlay):
        path = fragment.text("target-path")
        onto = base.at(path) if path else base.by_phandle().get(fragment.number("target"))
        if not onto:
            raise Refused(f"this board's device tree has no {path or 'place for it'}")
        graft_body(body, onto)
        for label in exported:
            inside = overlay.section("__symbols__").text(label)
            if inside.startswith(body.path):
                base.section("__symbols__").properties[label] = Property(
                    f"{onto.path}{inside.removeprefix(body.path)}\0".encode())
