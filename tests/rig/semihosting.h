/* SPDX-License-Identifier: GPL-2.0 */
/* Files on the host, through QEMU's semihosting. No guest time passes during a call. */
#ifndef RIG_SEMIHOSTING_H
#define RIG_SEMIHOSTING_H

#define HOST_OPEN	0x01
#define HOST_WRITE	0x05
#define HOST_READ	0x06

#define HOST_MODE_READ	1
#define HOST_MODE_WRITE	5

/* Reads and writes return how many bytes are left over. */
static inline long host_call(long operation, long first, long second, long third)
{
	long arguments[] = { first, second, third };

	register long x0 asm("x0") = operation;
	register long *x1 asm("x1") = arguments;

	asm volatile("hlt #0xf000" : "+r" (x0) : "r" (x1) : "memory");

	return x0;
}

static inline long host_open(const char *name, long mode)
{
	return host_call(HOST_OPEN, (long)name, mode, __builtin_strlen(name));
}

#endif
