// SPDX-License-Identifier: GPL-2.0
/* On QEMU's raspi3b: log the GPIO block's level register after each write of its real driver. */

#include <linux/io.h>
#include <linux/kprobes.h>
#include <linux/of.h>

#include "rig.h"

#define BCM2837_GPLEV0	0x3f200034

static void __iomem *level_register;
static u32 levels;

static int pi_sample(struct kretprobe_instance *instance, struct pt_regs *regs)
{
	u32 now = readl(level_register);

	rig_log_lines(0, now ^ levels, now);
	levels = now;

	return 0;
}

static struct kretprobe set_probe = { .kp.symbol_name = "bcm2835_gpio_set", .handler = pi_sample };
static struct kretprobe output_probe = {
	.kp.symbol_name = "bcm2835_gpio_direction_output",
	.handler = pi_sample,
};

int rig_pi_init(void)
{
	struct kretprobe *probes[] = { &set_probe, &output_probe };

	if (!of_machine_is_compatible("brcm,bcm2837"))
		return 0;

	level_register = ioremap(BCM2837_GPLEV0, sizeof(levels));
	if (!level_register)
		return -ENOMEM;

	levels = readl(level_register);
	rig_log_lines(0, U32_MAX, levels);

	return register_kretprobes(probes, ARRAY_SIZE(probes));
}
