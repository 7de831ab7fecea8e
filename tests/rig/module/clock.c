// SPDX-License-Identifier: GPL-2.0
/* The log's time, and on request a 1 MHz clock source for the kernel, as a Pi Zero has. */

#include <linux/clocksource.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "rig.h"

u64 rig_count_ns, rig_offset_ns;

static u64 clock_read(struct clocksource *source)
{
	return rig_now() / NSEC_PER_USEC;
}

static struct clocksource coarse = {
	.name = "rig-1mhz",
	.rating = 499,
	.read = clock_read,
	.mask = CLOCKSOURCE_MASK(32),
	.flags = CLOCK_SOURCE_IS_CONTINUOUS,
};

int rig_clock_init(void)
{
	rig_count_ns = NSEC_PER_SEC / read_sysreg(cntfrq_el0);
	rig_offset_ns = ktime_get_ns() - rig_now();

	if (!of_find_property(of_root, "vfd,coarse-clock", NULL))
		return 0;

	return clocksource_register_hz(&coarse, USEC_PER_SEC);
}
