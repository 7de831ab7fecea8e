// SPDX-License-Identifier: GPL-2.0
/* Another device on the SPI bus, in mode 0. It sends each byte written to its file. */

#include <linux/module.h>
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

int rig_neighbour_init(void)
{
	return spi_register_driver(&neighbour_driver);
}
