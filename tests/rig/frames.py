# SPDX-License-Identifier: GPL-2.0
"""Pictures for the tube: a byte a dot, row by row, as the model's glass gives them."""

import random

WIDTH, HEIGHT = 125, 85
DOTS = WIDTH * HEIGHT
STRIDE = 16
_DIGITS = bytes.maketrans(b"\0\1", b"01")


def noise(rng: random.Random, density: float = 0.5) -> bytes:
    return bytes(rng.random() < density for _ in range(DOTS))


def rows(dots: bytes, width: int = WIDTH) -> list[bytes]:
    return [bytes(dots[start:start + width]) for start in range(0, len(dots), width)]


def mono(dots: bytes, width: int = WIDTH) -> bytes:
    """As the framebuffer holds them at one bit a pixel."""
    return b"".join(int(row[::-1].translate(_DIGITS), 2).to_bytes(STRIDE, "little")
                    for row in rows(dots, width))


def flipped(dots: bytes, *places: int) -> bytes:
    result = bytearray(dots)
    for place in places:
        result[place] ^= 1
    return bytes(result)


def scrolled(dots: bytes, left: int, up: int, filler: bytes) -> bytes:
    """Move the picture; what comes in is taken from the filler."""
    result = bytearray(filler)
    first, end = max(0, -left), min(WIDTH, WIDTH - left)
    for y in range(max(0, -up), min(HEIGHT, HEIGHT - up)):
        source = (y + up) * WIDTH + left
        result[y * WIDTH + first:y * WIDTH + end] = dots[source + first:source + end]
    return bytes(result)
