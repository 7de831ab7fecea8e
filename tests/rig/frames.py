# SPDX-License-Identifier: GPL-2.0
"""Pictures for a tube: a byte a dot, row by row, as the model's glass gives them.

Sizes default to the TW001GIN's.
"""

import random

from .boot import Display

Size = tuple[int, int]

WIDTH, HEIGHT = 125, 85
DOTS = WIDTH * HEIGHT
_DIGITS = bytes.maketrans(b"\0\1", b"01")


def noise(rng: random.Random, density: float = 0.5, size: Size = (WIDTH, HEIGHT)) -> bytes:
    return bytes(rng.random() < density for _ in range(size[0] * size[1]))


def rows(dots: bytes, width: int = WIDTH) -> list[bytes]:
    return [bytes(dots[start:start + width]) for start in range(0, len(dots), width)]


def stride(width: int, depth: int = 1, packed: bool = False) -> int:
    """Bytes a row. Unless packed, which depth 1 never is, rows are padded to 64 pixels."""
    return (width if packed and depth > 1 else -(-width // 64) * 64) * depth // 8


STRIDE = stride(WIDTH)


def mono(dots: bytes, width: int = WIDTH) -> bytes:
    """As the framebuffer holds them at one bit a pixel."""
    return b"".join(int(row[::-1].translate(_DIGITS), 2).to_bytes(stride(width), "little")
                    for row in rows(dots, width))


def encode(dots: bytes, width: int = WIDTH, depth: int = 1, packed: bool = False) -> bytes:
    """As the framebuffer holds them, in black and white."""
    if depth == 1:
        return mono(dots, width)
    black, white = bytes(depth // 8), b"\xff" * (depth // 8)
    return b"".join(row.replace(b"\0", black).replace(b"\1", white)
                    .ljust(stride(width, depth, packed), b"\0") for row in rows(dots, width))


def encode_for(display: Display, dots: bytes) -> bytes:
    """In the mode that the display's framebuffer is in now."""
    folder = f"/sys/class/graphics/{display.node.rpartition('/')[2]}"
    size, depth, row = (display.guest.read(f"{folder}/{name}")
                        for name in ("virtual_size", "bits_per_pixel", "stride"))
    width = int(size.split(",")[0])
    return encode(dots, width, int(depth), int(row) != stride(width, int(depth)))


def flipped(dots: bytes, *places: int) -> bytes:
    result = bytearray(dots)
    for place in places:
        result[place] ^= 1
    return bytes(result)


def scrolled(dots: bytes, left: int, up: int, filler: bytes, width: int = WIDTH) -> bytes:
    """Move the picture; what comes in is taken from the filler."""
    result, height = bytearray(filler), len(dots) // width
    first, end = max(0, -left), min(width, width - left)
    for y in range(max(0, -up), min(height, height - up)):
        source = (y + up) * width + left
        result[y * width + first:y * width + end] = dots[source + first:source + end]
    return bytes(result)
