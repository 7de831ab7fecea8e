// SPDX-License-Identifier: GPL-2.0
/* A Pi 5's DesignWare SPI block, without its DMA, under the kernel's spi-dw. */

#define RIG_SPI_BLOCK
#include "spi.h"

#include <spi/spi-dw-core.c>
#undef DRIVER_NAME
#include <spi/spi-dw-mmio.c>

#define BLOCK_SELECTS	GENMASK(15, 0)

static u32 registers[DW_SPI_DR / sizeof(u32)];

#define REGISTER(offset)	registers[(offset) / sizeof(u32)]

static unsigned int block_bytes_until(u32 interrupts)
{
	unsigned int tx = rig_spi_tx_level(), count = RIG_SPI_NEVER;

	if (!REGISTER(DW_SPI_SSIENR))
		return count;
	if (interrupts & DW_SPI_INT_TXEI)
		count = tx - min(tx, REGISTER(DW_SPI_TXFTLR));
	if (interrupts & DW_SPI_INT_RXFI)
		count = min(count, rig_spi_bytes_until_received(REGISTER(DW_SPI_RXFTLR) + 1));

	return count;
}

static u32 block_raised(u32 mask)
{
	return (block_bytes_until(mask & DW_SPI_INT_TXEI) ? 0 : DW_SPI_INT_TXEI) |
	       (block_bytes_until(mask & DW_SPI_INT_RXFI) ? 0 : DW_SPI_INT_RXFI);
}

static u32 block_read(unsigned int offset)
{
	switch (offset) {
	case DW_SPI_TXFLR:
		return rig_spi_tx_level();
	case DW_SPI_RXFLR:
		return rig_spi_rx_level();
	case DW_SPI_ISR:
		return block_raised(REGISTER(DW_SPI_IMR));
	case DW_SPI_RISR:
		return block_raised(DW_SPI_INT_MASK);
	case DW_SPI_DR:
		rig_spi_pop();
		break;
	}

	return offset < DW_SPI_DR ? REGISTER(offset) : 0;
}

static bool block_write(unsigned int offset, u32 value)
{
	u32 control = REGISTER(DW_SPI_CTRLR0);

	if (offset == DW_SPI_DR)
		rig_spi_push(value);
	/* The driver finds the FIFO's size by the thresholds that do not stick. */
	if (offset >= DW_SPI_DR || (offset == DW_SPI_TXFTLR && value >= RIG_SPI_FIFO))
		return false;

	REGISTER(offset) = offset == DW_SPI_SER ? value & BLOCK_SELECTS : value;
	if (offset == DW_SPI_BAUDR)
		rig_spi_set_divider(value);
	/* The clock takes its idle level as late as it can, just before the first bit. */
	if (offset == DW_SPI_SSIENR && value)
		rig_spi_set_mode(control & DW_PSSI_CTRLR0_SCPOL, control & DW_PSSI_CTRLR0_SCPHA);
	else if (offset == DW_SPI_SSIENR)
		rig_spi_clear();
	/* It shifts only while one of its own selects is on, even if a GPIO is the real one. */
	rig_spi_run(REGISTER(DW_SPI_SSIENR) && REGISTER(DW_SPI_SER));

	return offset == DW_SPI_IMR && value;
}

static unsigned int block_bytes_to_interrupt(void)
{
	return block_bytes_until(REGISTER(DW_SPI_IMR));
}

const struct rig_spi_block rig_dw_block = {
	.read = block_read,
	.write = block_write,
	.bytes_to_interrupt = block_bytes_to_interrupt,
	.core_ns = 5,
	.driver = &dw_spi_mmio_driver,
};
