// SPDX-License-Identifier: GPL-2.0
/*
 * writer NODE BYTE FRAME_BYTES: fill a display with one byte, over and over,
 * while it is unbound and bound again; FRAME_BYTES is 0 for text. It keeps the
 * node open until that fails, and maps a framebuffer too. It stops when
 * /tmp/stop appears, and prints what it saw.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define ROW_BYTES	41
#define TEXT_BYTES	(3 + 4 * ROW_BYTES - 1)
#define PAGE_BYTES	4096

/* Beyond the frame at one bit a pixel, so that only write() changes the picture. */
#define SPARE_PAGE	PAGE_BYTES

static unsigned long writes, refusals;

static void fail(const char *what)
{
	perror(what);
	exit(1);
}

/* Whichever writer came last, the whole screen must be of its byte. */
static void check_whole(int fd)
{
	char rows[256];
	ssize_t i, length = pread(fd, rows, sizeof(rows), 0);

	if (length < 0 && errno != ENODEV)
		fail("read");

	for (i = 0; i < length; i++)
		if (rows[i] != rows[0] && rows[i] != '\n')
			fail("torn write");
}

static bool stopping(void)
{
	usleep(20000 + rand() % 100000);

	return !access("/tmp/stop", F_OK);
}

static void fill_until_gone(int fd, char byte, size_t frame_bytes)
{
	bool graphic = frame_bytes;
	size_t length = graphic ? frame_bytes : TEXT_BYTES;
	char data[PAGE_BYTES], *mapping = MAP_FAILED;

	memset(data, byte, sizeof(data));
	if (graphic) {
		mapping = mmap(NULL, 2 * PAGE_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);
	} else {
		memcpy(data, "\033[H", 3);
		for (size_t end = 2 + ROW_BYTES; end < length; end += ROW_BYTES)
			data[end] = '\n';
	}

	while (pwrite(fd, data, length, 0) == (ssize_t)length) {
		writes++;
		if (!graphic)
			check_whole(fd);
		if (!(rand() % 4) && fsync(fd) && errno != ENODEV)
			fail("fsync");
		if (stopping())
			return;
		if (mapping != MAP_FAILED)
			mapping[SPARE_PAGE] = byte;
	}

	if (errno != ENODEV)
		fail("write");
	refusals++;
	if (mapping != MAP_FAILED)
		munmap(mapping, 2 * PAGE_BYTES);
}

int main(int argc, char **argv)
{
	if (argc != 4)
		return 2;

	srand(atoi(argv[2]));
	while (!stopping()) {
		int fd = open(argv[1], O_RDWR);

		if (fd < 0) {
			if (errno != ENOENT && errno != ENODEV && errno != ENXIO)
				fail("open");
			continue;
		}
		fill_until_gone(fd, atoi(argv[2]), atoi(argv[3]));
		close(fd);
	}
	printf("%lu %lu\n", writes, refusals);

	return 0;
}
