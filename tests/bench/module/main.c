// SPDX-License-Identifier: GPL-2.0
/* The test module. It is for QEMU guests only, and cannot be unloaded. */

#include <linux/module.h>

#include "bench.h"

struct dentry *bench_debugfs;

static struct platform_driver *const bench_drivers[] = {
	&bench_gpio_driver,
	&bench_spi_driver,
	&bench_i2c_driver,
};

static int __init bench_init(void)
{
	int ret;

	bench_debugfs = debugfs_create_dir("vfd-bench", NULL);
	bench_fault_init();

	ret = bench_log_init();
	if (!ret && IS_ENABLED(CONFIG_KRETPROBES))
		ret = bench_pi_init();

	return ret ?: platform_register_drivers(bench_drivers, ARRAY_SIZE(bench_drivers));
}
module_init(bench_init);

MODULE_DESCRIPTION("GPIO, SPI and I2C controllers that log their edges");
MODULE_LICENSE("GPL");
