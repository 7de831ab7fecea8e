# SPDX-License-Identifier: GPL-2.0
"""How smoothly a program can animate a graphic display, in the guest's time."""

import random

from . import frames, kms
from .boot import Display


def _two_frames(display: Display) -> tuple[bytes, bytes]:
    """Every dot differs."""
    first = frames.noise(random.Random(5), size=display.size)
    return first, frames.flipped(first, *range(len(first)))


def longest_draw_ns(display: Display, count: int = 100, pause_s: float = 0.005) -> int:
    """The longest that copying a frame into a mapping takes, page faults included."""
    guest, longest = display.guest, 0
    pixels = [frames.encode_for(display, dots) for dots in _two_frames(display)]
    with guest.open(display.node) as file, file.mmap(len(pixels[0])) as mapping:
        for number in range(count):
            # Not every other one, which could keep step with the updates.
            mapping.write(pixels[number.bit_count() % 2])
            longest = max(longest, guest.end_ns - guest.start_ns)
            guest.sleep(pause_s)
    return longest


def flips_per_second(display: Display, count: int = 60) -> float:
    """Full frames through DRM, each drawn after the event of the last. Needs `drm`."""
    pictures = _two_frames(display)
    with kms.card_of(display) as card:
        buffers = card.buffer(), card.buffer()
        card.show(buffers[1])
        times = []
        for number in range(count + 3):
            buffers[number % 2].draw(pictures[number % 2])
            times.append(card.flip(buffers[number % 2]))
    return count * 1e9 / (times[-1] - times[2])
