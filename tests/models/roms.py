# SPDX-License-Identifier: GPL-2.0
"""The character ROMs. A code that is not listed is uncertain, or is a user glyph."""


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


def _rom(runs: dict[int, str]) -> dict[int, str]:
    """Expand runs of glyphs, each keyed by its first code. A later run wins."""
    return {code: glyph for first, run in runs.items() for code, glyph in enumerate(run, first)}


_ASCII = _span(0x20, 0x7E)

ROMS = {
    "japanese": _rom({
        0x10: "▏▍▌▊█", 0x18: "▕♪℃℉▼▶◀▲",
        0x20: _ASCII, 0x5C: "¥", 0x7E: "→←",
        0x80: "Ä", 0x82: "Åáå", 0x86: "ÖöØøÜü\\≠~§",
        0x90: "Ææ£", 0x94: "●○◆◇¦Ç", 0x9B: "≤≥↵↑↓",
        0xA1: _span(0xFF61, 0xFF9F),
        0xE0: "αäβε\u00b5σρ", 0xE8: "√", 0xEC: "¢", 0xEE: "ñö",
        0xF2: "θ∞\u03a9üΣπ", 0xFA: "千万円÷", 0xFF: "█",
    }),
    "european": _rom({
        0x10: "▶◀“”", 0x16: "●↵↑↓→←≤≥▲▼",
        0x20: _ASCII + "⌂",
        0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
        0x90: "α♪ΓπΣσ♬τ", 0x99: "Θ\u03a9δ∞♥ε∩",
        0xA0: "\u23f8" + _span(0xA1, 0xFF), 0xA8: "ƒ", 0xAC: "ЮЯ", 0xAF: "‘", 0xB4: "₧", 0xB8: "ω",
    }),
    "futaba-02": _rom({
        0x08: "▲▼◀▶«»\u23f8■",
        0x10: " ▏▍▌▊█", 0x16: "▆▅▄▃▂▁ ",
        0x20: _ASCII + "█",
        0x80: "ÇüéâäàåçêëèïîìÄÅ",
        0x90: "ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
        0xA0: "áíóúñÑªº¿⌐¬½¼¡«»",
        0xB0: "αβγ\u0394εηθλ\u03bcπρστφ\u03a9Σ",
        0xC0: "§", 0xC3: "∫", 0xC6: "²³", 0xC9: "√±↑↓",
        0xDA: "БГДЖЗИЙЛПУФЦЧШЩЪЫЭЮЯ",
        0xEF: "°≤≥≠", 0xF9: "←→",
    }),
    "futaba-07": _rom({
        0x08: "БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯбвг",
        0x20: _ASCII,
        0x80: "джзийклмнпстŒфцчшщъыьэюя", 0x9C: "œ", 0x9F: "█",
        0xA1: _span(0xA1, 0xAC), 0xAE: _span(0xAE, 0xFF),
    }),
    "pt6302-001": _rom({
        0x10: _span(0xFF70, 0xFF7F),
        0x20: _ASCII + "█",
        0x80: _span(0xFF80, 0xFF9F),
        0xA1: _span(0xA1, 0xAC), 0xA8: "♪", 0xAE: _span(0xAE, 0xFF), 0xB8: "†",
    }),
}
