/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's short names, for code that runs on the host. */
#ifndef MODEL_BASE_H
#define MODEL_BASE_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __s8 s8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;

#define BIT(n)		(1ULL << (n))
#define US		1000LL
#define MS		1000000LL

#endif
