// SPDX-License-Identifier: GPL-2.0
/* Devices that are no displays: one in mode 0 on the SPI bus, and one that shares a supply. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include "rig.h"

static int neighbour_send(void *spi, u64 byte)
{
	u8 data = byte;

	return spi_write_then_read(spi, &data, 1, NULL, 0);
}
DEFINE_DEBUGFS_ATTRIBUTE(neighbour_fops, NULL, neighbour_send, "%llu\n");

static int neighbour_probe(struct spi_device *spi)
{
	debugfs_create_file_unsafe("neighbour", 0200, rig_debugfs, spi, &neighbour_fops);

	return 0;
}

static const struct spi_device_id neighbour_ids[] = { { .name = "rig-neighbour" }, { } };

static struct spi_driver neighbour_driver = {
	.driver.name = "vfd-rig-neighbour",
	.id_table = neighbour_ids,
	.probe = neighbour_probe,
};

static int load_switch(void *regulator, u64 on)
{
	return on ? regulator_enable(regulator) : regulator_disable(regulator);
}
DEFINE_DEBUGFS_ATTRIBUTE(load_fops, NULL, load_switch, "%llu\n");

static int load_probe(struct platform_device *pdev)
{
	struct regulator *regulator = devm_regulator_get(&pdev->dev, "load");

	if (IS_ERR(regulator))
		return PTR_ERR(regulator);
	debugfs_create_file_unsafe("load", 0200, rig_debugfs, regulator, &load_fops);

	return 0;
}

static const struct of_device_id load_ids[] = { { .compatible = "vfd,rig-load" }, { } };

static struct platform_driver load_driver = {
	.driver = { .name = "vfd-rig-load", .of_match_table = load_ids },
	.probe = load_probe,
};

int rig_neighbour_init(void)
{
	return spi_register_driver(&neighbour_driver) ?: platform_driver_register(&load_driver);
}
