# SPDX-License-Identifier: GPL-2.0
"""/dev/fbN: writing, mapping, modes, pacing and the limits on bytes."""

import errno
import random
import struct

import pytest

from rig.frames import DOTS, HEIGHT, WIDTH, encode, flipped, mono, noise, rows, scrolled
from rig.guest import PWRITE
from rig.boot import RIG
from system import fb
from system.support import Sample, checking, fails_with, make_blank, running, stock

FRAME = 16 * HEIGHT
BLACK = bytes(DOTS)


def machine():
    return checking("vfd-tw001,int_pin=49", shift=0)


@pytest.fixture
def tube(rig):
    display = rig["tw001gin"]
    with rig.guest.open(display.node) as file:
        fb.put_var(file, depth=1)
    make_blank(display)
    rig.guest.sleep(0.1)
    return display


@pytest.fixture
def file(tube):
    with tube.guest.open(tube.node) as file:
        yield file


@pytest.fixture
def picture():
    return noise(random.Random(1))


def test_default_mode(tube, file):
    assert fb.get_var(file) == dict(xres=125, yres=85, xres_virtual=125, yres_virtual=85,
                                    xoffset=0, yoffset=0, depth=1)
    assert fb.get_fix(file).items() >= {"visual": fb.MONO10, "stride": 16}.items()
    file.write(b"\x01")
    file.fsync()
    assert tube.glass.pixels == flipped(BLACK, 0)
    assert tube.guest.read_bytes(tube.node) == b"\x01" + bytes(FRAME - 1)


def test_limits_on_bytes(tube, picture):
    assert 1300 < tube.show(mono(picture)).bytes <= 1379
    assert tube.show(mono(picture)).bytes == 0
    for place in 0, 5000, DOTS - 1:
        picture = flipped(picture, place)
        assert tube.show(mono(picture)).bytes == 5
    assert tube.glass.pixels == picture


@pytest.mark.parametrize("dots, size", [
    ([(0, 0), (3, 0)], 4 + 4),
    ([(0, 0), (9, 0)], 2 * 5),
    ([(0, 0), (0, 16)], 4 + 3),
    ([(0, 0), (0, 80)], 2 * 5),
    ([(0, 0), (0, 8), (1, 0)], 4 + 3),
    ([(x, 0) for x in range(WIDTH)] + [(x, 84) for x in range(WIDTH)], 2 * (4 + WIDTH)),
    ([(x, y) for x in range(10) for y in range(48)]
     + [(x, y) for x in range(50, 60) for y in range(24, 72)], 2 * (4 + 60)),
], ids=["near", "far", "near-below", "far-below", "stops-early", "two-lines", "two-boxes"])
def test_a_header_is_weighed_against_unchanged_bytes(tube, picture, dots, size):
    tube.show(mono(picture))
    picture = flipped(picture, *(y * WIDTH + x for x, y in dots))
    assert tube.show(mono(picture)).bytes == size
    assert tube.glass.pixels == picture


@pytest.mark.parametrize("left, up, steps, limit", [
    (0, 8, 18, 2 * WIDTH + 7), (0, -16, 9, 2 * WIDTH + 7), (7, 0, 40, 7 * 11 + 7),
    (-30, 0, 10, 30 * 11 + 7), (1, 0, 3, 11 + 7)])
def test_scrolling_moves_the_window_across_the_wrap(tube, picture, left, up, steps, limit):
    rng = random.Random(left)
    tube.show(mono(picture))
    x, y = tube.state.window
    for _ in range(steps):
        picture = scrolled(picture, left, up, noise(rng))
        assert tube.show(mono(picture)).bytes <= limit
        assert tube.glass.pixels == picture
    assert tube.state.window == ((x + left * steps) % 256, (y + up * steps) % 128)


def test_fsync_waits_for_the_glass(tube, file, picture):
    file.write(mono(picture), 0)
    file.fsync()
    assert tube.glass.pixels == picture and tube.chip.take_traffic().last_ns < tube.guest.end_ns
    with file.mmap(FRAME) as mapping:
        mapping.write(bytes(FRAME))
        file.fsync()
        assert tube.glass.pixels == BLACK and tube.chip.take_traffic().last_ns < tube.guest.end_ns


def test_fsync_waits_for_a_writer_that_has_gone(tube, picture):
    tube.guest.write(tube.node, mono(picture))
    with tube.guest.open(tube.node) as file:
        file.fsync()
        assert tube.glass.pixels == picture
        assert tube.chip.take_traffic().last_ns < tube.guest.end_ns


def test_a_frame_arrives_after_its_writer_has_gone(tube, picture):
    tube.guest.write(tube.node, mono(picture))
    tube.guest.sleep(0.1)
    assert tube.glass.pixels == picture
    with tube.guest.open(tube.node) as file, file.mmap(FRAME) as mapping:
        mapping.write(bytes(FRAME))
    tube.guest.sleep(0.1)
    assert tube.glass.pixels == BLACK


def test_a_mapping_goes_on_working(tube, file):
    with file.mmap(FRAME) as mapping:
        for seed in range(5):
            sample = Sample(tube, seed)
            mapping.write(sample.data)
            tube.guest.sleep(0.05)
            sample.assert_shown()
        # From its own mapping, whose faults must not wait on the write.
        assert tube.guest.call(PWRITE, file.fd, mapping.address + 16, 16, 0)[0] == 16


def test_closing_does_not_wait_for_the_bus(tube):
    """Had each round waited, each would have been an update of its own."""
    before = tube.counter("flushes")
    for count in range(1000):
        tube.guest.write(tube.node, bytes([count % 256]))
    tube.sync()
    assert tube.counter("flushes") - before < 250
    assert tube.glass.pixels[:8] == bytes(999 >> bit & 1 for bit in range(8))


def test_writing_past_the_end(tube, file):
    assert file.write(b"\xff" * 2000, 0) == FRAME
    assert file.write(b"\0\0\0", FRAME - 1) == 1
    with fails_with(errno.ENOSPC):
        file.write(b"\0", FRAME)
    with fails_with(errno.EFBIG):
        file.write(b"\0", FRAME + 1)
    file.fsync()
    assert tube.glass.pixels == b"\1" * (DOTS - 5) + bytes(5)


@pytest.mark.parametrize("mode", [
    {"depth": 0}, {"depth": 8}, {"depth": 24}, {"xres": 128}, {"yres": 64},
    {"xres": 85, "yres": 125}, {"yres_virtual": 170}, {"yoffset": 8}, {"xres": 2**32 - 1}], ids=str)
def test_impossible_mode_leaves_the_old_one(tube, file, mode):
    sample, before = Sample(tube, 2).show(), fb.get_var(file)
    with fails_with(errno.EINVAL):
        fb.put_var(file, **mode)
    assert fb.get_var(file) == before
    tube.sync()
    sample.assert_shown()


def test_depth_changes_under_a_live_mapping(tube, file, picture):
    with file.mmap(fb.get_fix(file)["size"]) as mapping:
        for depth in 32, 1, 16, 32:
            fb.put_var(file, depth=depth)
            assert fb.get_fix(file)["stride"] == 16 * depth
            assert fb.get_fix(file)["visual"] == (fb.MONO10 if depth == 1 else fb.TRUECOLOR)
            mapping.write(b"\xff", fb.get_fix(file)["size"] - 1)
            mapping.write(encode(picture, depth=depth))
            file.fsync()
            assert tube.glass.pixels == picture


@pytest.mark.parametrize("depth, pixel, luminance", [
    (32, 0x404040, 0.25), (32, 0xff808080, 0.502), (32, 0xff0000, 0.299), (32, 0x00ff00, 0.587),
    (32, 0x0000ff, 0.114), (16, 0xf800, 0.299), (16, 0x07e0, 0.587), (16, 0x001f, 0.114)])
def test_colours_by_luminance(tube, file, depth, pixel, luminance):
    fb.put_var(file, depth=depth)
    tube.show(struct.pack("<I" if depth == 32 else "<H", pixel) * 128 * HEIGHT)
    lit = sum(sum(row[:120]) for row in rows(tube.glass.pixels)[:80]) / (120 * 80)
    assert lit == pytest.approx(luminance, abs=1 / 64)
    tube.set("dither", 0)
    tube.sync()
    assert set(tube.glass.pixels) == {luminance > 0.5}
    tube.set("dither", 1)


def test_invert(tube, picture):
    tube.set("invert", 1)
    tube.show(mono(picture))
    assert tube.glass.pixels == flipped(picture, *range(DOTS))
    tube.set("invert", 0)


def test_blanking_uses_standby(tube, file, picture):
    file.ioctl(fb.BLANK, 4)
    tube.sync()
    assert tube.state.standby
    assert tube.show(mono(picture)).bytes == 0
    file.ioctl(fb.BLANK, 0)
    tube.sync()
    assert tube.glass.pixels == picture


def test_vsync(tube, file):
    guest = tube.guest
    assert tube.state.int_enabled
    with fails_with(errno.ETIMEDOUT):
        file.ioctl(fb.WAIT_FOR_VSYNC, bytes(4))
    guest.write(f"{RIG}/pulse_line", 49)
    guest.write(f"{RIG}/pulse_ms", 20)
    guest.sleep(0.1)
    for _ in range(5):
        file.ioctl(fb.WAIT_FOR_VSYNC, bytes(4))
    guest.sleep(0.1)
    guest.write(f"{RIG}/pulse_ms", 0)
    # One interrupt for each wait, and none while nobody waited.
    assert guest.shell("grep rig /proc/interrupts").split()[1] == "5"


@pytest.mark.parametrize("degrees, depth", [(90, 1), (180, 16), (270, 32)])
def test_rotation_and_the_other_properties(degrees, depth, picture):
    with running(stock(f"vfd-tw001,rotate={degrees},depth={depth},invert,dither=off")) as rig, \
            rig.guest.open("/dev/fb0") as file:
        tube = rig["tw001gin"]
        width = HEIGHT if degrees % 180 else WIDTH
        assert fb.get_var(file).items() >= {"xres": width, "depth": depth}.items()
        assert (tube.get("invert"), tube.get("dither")) == ("1", "0")
        for deep in depth, 1, 32:
            fb.put_var(file, depth=deep)
            tube.show(encode(picture, width, deep))
            assert tube.glass.pixels == flipped(fb.turned(picture, degrees), *range(DOTS))

        with fails_with(errno.EOPNOTSUPP):
            file.ioctl(fb.WAIT_FOR_VSYNC, bytes(4))
        with fails_with(errno.ENOENT):
            tube.get("low_power")


def test_a_stream_is_paced_and_a_lone_update_is_not():
    with running(stock("vfd-tw001,fps=5")) as rig, rig.guest.open("/dev/fb0") as file:
        tube = rig["tw001gin"]
        tube.chip.take_traffic()
        for count in range(1, 101):
            file.write(bytes([count]), 0)
            rig.guest.sleep(0.01)
            if count == 1:
                assert tube.glass.pixels[0]
        starts = tube.chip.take_traffic().starts_ns
        assert len(starts) >= 5
        assert all(later - earlier > 0.199e9 for earlier, later in zip(starts, starts[1:]))
        rig.guest.sleep(0.3)
        assert tube.glass.pixels[:8] == bytes(100 >> bit & 1 for bit in range(8))
