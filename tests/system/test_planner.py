# SPDX-License-Identifier: GPL-2.0
"""Thousands of seeded edits, scrolls and mode changes: the glass always equals the picture."""

import collections
import random

from rig.frames import DOTS, HEIGHT, WIDTH, flipped, noise, scrolled
from system import fb
from system.support import running, stock

STEPS = 4000
OPPOSITE = bytes.maketrans(b"\0\1", b"\1\0")


def boxed(rng, picture, filler):
    x, y = rng.randrange(WIDTH), rng.randrange(HEIGHT)
    width, result = rng.randint(1, WIDTH - x), bytearray(picture)
    for row in range(y, rng.randint(y, HEIGHT - 1) + 1):
        start = row * WIDTH + x
        result[start:start + width] = filler[start:start + width]
    return bytes(result)


def test_glass_equals_picture():
    rng = random.Random(8)
    fillers = [noise(rng, density) for density in (0, 0.002, 0.02, 0.5, 0.5, 0.5, 0.98, 1)]
    picture, depth, inverted = bytes(DOTS), 1, False
    windows, kinds = set(), collections.Counter()

    with running(stock("vfd-tw001")) as rig, rig.guest.open("/dev/fb0") as file:
        tube = rig["tw001gin"]
        for step in range(STEPS):
            cut = rng.randrange(DOTS)
            filler = rng.choice(fillers)
            filler = filler[cut:] + filler[:cut]
            kind, = rng.choices(["dots", "box", "up", "left", "both", "depth", "invert", "blank"],
                                [25, 25, 20, 20, 4, 2, 2, 2])
            kinds[kind] += 1
            if kind == "box":
                picture = boxed(rng, picture, filler)
            elif kind in ("up", "left", "both"):
                left = rng.choice([1, -1, 8, rng.randint(-124, 124)]) * (kind != "up")
                up = rng.choice([8, 8, -8, 3, 8 * rng.randint(-10, 10)]) * (kind != "left")
                picture = scrolled(picture, left, up, filler)
            elif kind == "depth":
                depth = rng.choice([1, 1, 16, 32])
                fb.put_var(file, depth=depth)
            elif kind == "invert":
                inverted = not inverted
                tube.set("invert", int(inverted))
            elif kind == "blank":
                for level in 4, 0:
                    file.ioctl(fb.BLANK, level)
                    tube.sync()
            if kind == "dots" or rng.random() < 0.3:
                picture = flipped(picture, *rng.sample(range(DOTS), rng.choice([1, 5, 40, 400])))

            tube.sync()
            traffic = tube.show(fb.encode(picture, depth))
            assert tube.glass.pixels == (picture.translate(OPPOSITE) if inverted else picture), step
            assert traffic.bytes <= 1379, step
            windows.add(tube.state.window)

    assert min(kinds.values()) > 50
    assert len({y for _, y in windows}) == 16 and len({x for x, _ in windows}) > 150
