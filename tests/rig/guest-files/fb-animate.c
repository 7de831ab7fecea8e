// SPDX-License-Identifier: GPL-2.0
/* fb-animate DEVICE SECONDS: a ball bounces over a wave, at any size and depth. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define FPS	30
#define PERIOD	64

static struct fb_var_screeninfo var;
static struct fb_fix_screeninfo fix;

/* To @limit and back, over and over. */
static int bounce(int step, int limit)
{
	return abs((step + limit) % (2 * limit) - limit);
}

/* Two parabolas, which pass for a sine. */
static int wave(int x, int amplitude)
{
	int phase = x % (PERIOD / 2);
	int height = 16 * amplitude * phase * (PERIOD / 2 - phase) / (PERIOD * PERIOD);

	return x % PERIOD < PERIOD / 2 ? height : -height;
}

static bool is_lit(int x, int y, int frame)
{
	int width = var.xres, height = var.yres;
	int radius = (width < height ? width : height) / 6;
	int dx = x - radius - bounce(3 * frame, width - 2 * radius - 1);
	int dy = y - radius - bounce(2 * frame, height - 2 * radius - 1);
	bool water = y > height * 3 / 4 + wave(x + 2 * frame, height / 8);

	return water != (dx * dx + dy * dy <= radius * radius);
}

static void draw(unsigned char *pixels, int frame)
{
	unsigned int x, y, bytes = var.bits_per_pixel / 8;

	for (y = 0; y < var.yres; y++, pixels += fix.line_length) {
		memset(pixels, 0, fix.line_length);
		for (x = 0; x < var.xres; x++) {
			if (!is_lit(x, y, frame))
				continue;
			if (bytes)
				memset(pixels + x * bytes, 0xff, bytes);
			else
				pixels[x / 8] |= 1 << x % 8;
		}
	}
}

static void fail(const char *what)
{
	perror(what);
	exit(1);
}

int main(int argc, char **argv)
{
	unsigned char *pixels;
	int fd, frame;
	ssize_t size;

	if (argc != 3) {
		fputs("usage: fb-animate DEVICE SECONDS\n", stderr);
		return 2;
	}

	fd = open(argv[1], O_WRONLY);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		fail(argv[1]);

	size = fix.line_length * var.yres;
	pixels = malloc(size);
	if (!pixels)
		fail("malloc");

	for (frame = 0; frame < atoi(argv[2]) * FPS; frame++) {
		draw(pixels, frame);
		if (pwrite(fd, pixels, size, 0) != size)
			fail(argv[1]);
		usleep(1000000 / FPS);
	}

	return 0;
}
