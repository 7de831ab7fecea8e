// SPDX-License-Identifier: GPL-2.0
/*
 * The guest's init, once it is up: it makes system calls for the host.
 * While it waits for the next request the whole guest stands still.
 */

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "../semihosting.h"

/* Other operations are system call numbers. */
#define COPY	-1
#define SPAWN	-2

struct request {
	long operation;
	long arguments[6];
	long input_length;
	long output_length;
};

struct reply {
	long result;
	long start_ns;
	long end_ns;
};

/* A request's input goes here, and its output comes from here. */
static char buffer[1 << 20];
static long requests, replies;

static void transfer(long operation, long file, void *data, long length)
{
	while (length) {
		long left = host_call(operation, file, (long)data, length);

		if (left < 0 || left == length)
			_exit(1);
		data = (char *)data + length - left;
		length = left;
	}
}

static long now_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000000000L + time.tv_nsec;
}

/* Not fork(): the host writes to our pages behind the back of copy-on-write. */
static long spawn(void)
{
	static char *const words[] = { "sh", "-c", buffer, NULL };
	static char *const environment[] = {
		"PATH=/usr/local/bin:/usr/bin:/usr/sbin:/bin:/sbin", NULL
	};
	pid_t child;
	int error = posix_spawn(&child, "/bin/sh", NULL, NULL, words, environment);

	return error ? -error : child;
}

static long perform(const struct request *request)
{
	const long *a = request->arguments;
	long result;

	if (request->operation == SPAWN)
		return spawn();
	if (request->operation == COPY) {
		memcpy((void *)a[0], (void *)a[1], a[2]);
		return 0;
	}

	result = syscall(request->operation, a[0], a[1], a[2], a[3], a[4], a[5]);

	return result == -1 ? -errno : result;
}

int main(void)
{
	int flush = open("/sys/kernel/debug/vfd-rig/flush", O_WRONLY | O_CLOEXEC);
	struct reply reply = { .result = (long)buffer };
	struct request request = {};

	/* The host can reach only pages that are present. */
	if (flush < 0 || mlockall(MCL_CURRENT))
		return 1;

	requests = host_open("requests", HOST_MODE_READ);
	replies = host_open("replies", HOST_MODE_WRITE);

	while (write(flush, "1", 1) == 1) {
		transfer(HOST_WRITE, replies, &reply, sizeof(reply));
		transfer(HOST_WRITE, replies, buffer, request.output_length);
		transfer(HOST_READ, requests, &request, sizeof(request));
		transfer(HOST_READ, requests, buffer, request.input_length);

		reply.start_ns = now_ns();
		reply.result = perform(&request);
		reply.end_ns = now_ns();
	}

	return 1;
}
