/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernels from 6.1 on. features.mk sets VFD_HAVE_*. */
#ifndef VFD_COMPAT_H
#define VFD_COMPAT_H

#include <linux/gpio/consumer.h>

#ifdef VFD_HAVE_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* hex_to_bin() is leaving kernel.h. */
#ifdef VFD_HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

/* Older kernels cannot report a failed write to a GPIO expander. */
static inline int vfd_gpio_set(struct gpio_desc *gpio, int value)
{
#ifdef VFD_HAVE_GPIO_SET_RESULT
	return gpiod_set_value_cansleep(gpio, value);
#else
	gpiod_set_value_cansleep(gpio, value);
	return 0;
#endif
}

/*
 * charlcd_alloc() gained a size argument, and no headers package says which
 * form a kernel has. An argument that the callee does not take is harmless on
 * every architecture, so declare it, pass 0 and leave drvdata alone.
 */
struct charlcd *charlcd_alloc(unsigned int drvdata_size);

#endif
