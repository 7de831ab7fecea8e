// SPDX-License-Identifier: GPL-2.0
/* SPI0 of a Pi 0 to 4, without its DMA, under the kernel's spi-bcm2835. */

#define RIG_SPI_BLOCK
#include "spi.h"

#include <spi/spi-bcm2835.c>

#define BLOCK_STATUS	(BCM2835_SPI_CS_RXF | BCM2835_SPI_CS_RXR | BCM2835_SPI_CS_TXD | \
			 BCM2835_SPI_CS_RXD | BCM2835_SPI_CS_DONE)
#define BLOCK_CLEAR	(BCM2835_SPI_CS_CLEAR_RX | BCM2835_SPI_CS_CLEAR_TX)

static u32 control;

static u32 block_read(unsigned int offset)
{
	unsigned int tx = rig_spi_tx_level(), rx = rig_spi_rx_level();

	if (offset == BCM2835_SPI_FIFO)
		rig_spi_pop();
	if (offset != BCM2835_SPI_CS)
		return 0;

	return control | (rx >= RIG_SPI_FIFO ? BCM2835_SPI_CS_RXF : 0) |
	       (rx >= BCM2835_SPI_FIFO_SIZE_3_4 ? BCM2835_SPI_CS_RXR : 0) |
	       (rx ? BCM2835_SPI_CS_RXD : 0) | (tx < RIG_SPI_FIFO ? BCM2835_SPI_CS_TXD : 0) |
	       (!tx && (control & BCM2835_SPI_CS_TA) ? BCM2835_SPI_CS_DONE : 0);
}

static bool block_write(unsigned int offset, u32 value)
{
	switch (offset) {
	case BCM2835_SPI_FIFO:
		rig_spi_push(value);
		break;
	case BCM2835_SPI_CLK:
		rig_spi_set_divider(value ?: 65536);
		break;
	case BCM2835_SPI_CS:
		control = value & ~(BLOCK_STATUS | BLOCK_CLEAR);
		if (value & BLOCK_CLEAR)
			rig_spi_clear();
		rig_spi_set_mode(value & BCM2835_SPI_CS_CPOL, value & BCM2835_SPI_CS_CPHA);
		rig_spi_run(value & BCM2835_SPI_CS_TA);
		return value & (BCM2835_SPI_CS_INTR | BCM2835_SPI_CS_INTD);
	}

	return false;
}

static unsigned int block_bytes_to_interrupt(void)
{
	unsigned int count = RIG_SPI_NEVER;

	if ((control & BCM2835_SPI_CS_INTD) && (control & BCM2835_SPI_CS_TA))
		count = rig_spi_tx_level();
	if (control & BCM2835_SPI_CS_INTR)
		count = min(count, rig_spi_bytes_until_received(BCM2835_SPI_FIFO_SIZE_3_4));

	return count;
}

const struct rig_spi_block rig_bcm2835_block = {
	.read = block_read,
	.write = block_write,
	.bytes_to_interrupt = block_bytes_to_interrupt,
	.core_ns = 4,
	.driver = &bcm2835_spi_driver,
};
