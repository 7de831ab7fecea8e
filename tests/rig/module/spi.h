/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the models of the two SPI blocks share. Each includes the kernel's own
 * driver, unchanged, with its register accessors and resources led here.
 */
#ifndef RIG_SPI_H
#define RIG_SPI_H

#include <linux/io.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "rig.h"

#define RIG_SPI_FIFO	64
#define RIG_SPI_NEVER	UINT_MAX

/**
 * struct rig_spi_block - one controller's registers; called under rig_lock()
 * @read: a register
 * @write: a register; return whether that may have enabled an interrupt
 * @bytes_to_interrupt: how many more must be sent before its interrupt is
 *	raised; 0 if it is, or RIG_SPI_NEVER
 * @core_ns: a cycle of the clock that the block divides, as in the device tree
 * @driver: the kernel's driver
 */
struct rig_spi_block {
	u32 (*read)(unsigned int offset);
	bool (*write)(unsigned int offset, u32 value);
	unsigned int (*bytes_to_interrupt)(void);
	unsigned int core_ns;
	struct platform_driver *driver;
};

extern const struct rig_spi_block rig_bcm2835_block, rig_dw_block;

/* The shift register and its two FIFOs */
void rig_spi_set_mode(bool cpol, bool cpha);
void rig_spi_set_divider(unsigned int divider);
void rig_spi_run(bool running);
void rig_spi_push(u8 byte);
void rig_spi_pop(void);
void rig_spi_clear(void);
unsigned int rig_spi_tx_level(void);
unsigned int rig_spi_rx_level(void);

static inline unsigned int rig_spi_bytes_until_received(unsigned int level)
{
	return level - min(level, rig_spi_rx_level());
}

extern int rig_spi_irq;
u32 rig_spi_read(const void __iomem *address);
void rig_spi_write(u32 value, void __iomem *address);
void __iomem *rig_spi_map(struct resource **resource);
int rig_spi_register(struct spi_controller *controller);

#ifdef RIG_SPI_BLOCK
#undef readl
#undef readl_relaxed
#undef __raw_readl
#undef writel
#undef writel_relaxed
#undef __raw_writel
#undef module_platform_driver
#define readl		rig_spi_read
#define readl_relaxed	rig_spi_read
#define __raw_readl	rig_spi_read
#define writel		rig_spi_write
#define writel_relaxed	rig_spi_write
#define __raw_writel	rig_spi_write
#define module_platform_driver(...)
#define spi_register_controller			rig_spi_register
#define platform_get_irq(...)			rig_spi_irq
#define devm_platform_ioremap_resource(...)	rig_spi_map(NULL)
#define devm_platform_get_and_ioremap_resource(pdev, index, resource) \
	((void)(pdev), (void)(index), rig_spi_map(resource))
#endif

#endif
