# SPDX-License-Identifier: GPL-2.0
"""The framebuffer's ioctls, and what its pixels should look like on the glass."""

import struct

from rig.frames import HEIGHT, WIDTH, mono, rows
from rig.guest import File

GET_VAR, PUT_VAR, GET_FIX, BLANK, WAIT_FOR_VSYNC = 0x4600, 0x4601, 0x4602, 0x4611, 0x40044620
VAR_FIELDS = ("xres", "yres", "xres_virtual", "yres_virtual", "xoffset", "yoffset", "depth")
VAR = struct.Struct("<7I132s")
FIX = struct.Struct("<16sQ4I3H2xI")
MONO10, TRUECOLOR = 1, 2


def get_var(file: File) -> dict[str, int]:
    return dict(zip(VAR_FIELDS, VAR.unpack(file.ioctl(GET_VAR, bytes(VAR.size)))))


def put_var(file: File, **changes: int) -> None:
    *values, rest = VAR.unpack(file.ioctl(GET_VAR, bytes(VAR.size)))
    file.ioctl(PUT_VAR, VAR.pack(*(dict(zip(VAR_FIELDS, values)) | changes).values(), rest))


def get_fix(file: File) -> dict[str, int]:
    values = FIX.unpack_from(file.ioctl(GET_FIX, bytes(80)))
    return {"size": values[2], "visual": values[5], "stride": values[9]}


def encode(dots: bytes, depth: int, width: int = WIDTH) -> bytes:
    """Black and white, in rows of 128 pixels."""
    if depth == 1:
        return mono(dots, width)
    black, white = bytes(depth // 8), b"\xff" * (depth // 8)
    return b"".join(row.ljust(128, b"\0").replace(b"\0", black).replace(b"\1", white)
                    for row in rows(dots, width))


def turned(dots: bytes, degrees: int) -> bytes:
    """A picture of the framebuffer's size, turned clockwise onto the glass."""
    grid = rows(dots, HEIGHT if degrees % 180 else WIDTH)
    for _ in range(degrees // 90):
        grid = [bytes(column) for column in zip(*reversed(grid))]
    return b"".join(grid)
