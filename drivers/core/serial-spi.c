// SPDX-License-Identifier: GPL-2.0
/* The serial link on SPI, for controllers with neither LSB-first nor word_delay. */

#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "internal.h"

/*
 * A transfer costs about this much to set up. A shorter byte gap is cheaper to
 * keep by slowing the clock until half a cycle covers it.
 */
#define VFD_SPI_TRANSFER_COST_NS	1000

struct vfd_serial_spi {
	struct vfd_serial link;
	struct spi_device *spi;
	u32 hz;
	bool bytewise;
	bool clock_is_idle;
	u8 *buffer;
	struct spi_transfer *transfers;
};

/*
 * A controller raises the clock only as its first message starts. A chip with
 * no chip select sees that edge, so keep it a whole cycle away from the data.
 */
static int vfd_spi_raise_clock(struct vfd_serial_spi *bus)
{
	struct spi_transfer nothing = {};
	int ret = spi_sync_transfer(bus->spi, &nothing, 1);

	vfd_delay_ns(bus->link.format->cycle);
	bus->clock_is_idle = !ret;

	return ret;
}

static int vfd_spi_send(struct vfd_serial *link, const u8 *bytes, size_t length)
{
	struct vfd_serial_spi *bus = container_of(link, struct vfd_serial_spi, link);
	size_t i, count = bus->bytewise ? length : 1;
	int ret;

	if (link->format->no_cs && !bus->clock_is_idle) {
		ret = vfd_spi_raise_clock(bus);
		if (ret)
			return ret;
	}

	for (i = 0; i < length; i++)
		bus->buffer[i] = link->format->lsb_first ? bitrev8(bytes[i]) : bytes[i];

	for (i = 0; i < count; i++)
		bus->transfers[i] = (struct spi_transfer) {
			.tx_buf = bus->buffer + i,
			.len = bus->bytewise ? 1 : length,
			.speed_hz = bus->hz,
			.delay.value = i + 1 < count ? link->format->byte_gap : 0,
			.delay.unit = SPI_DELAY_UNIT_NSECS,
		};

	return spi_sync_transfer(bus->spi, bus->transfers, count);
}

static int vfd_spi_reformat(struct vfd_serial *link)
{
	struct spi_device *spi = container_of(link, struct vfd_serial_spi, link)->spi;

	spi->mode &= ~(SPI_LSB_FIRST | SPI_MODE_X_MASK);
	spi->mode |= link->format->falling_edge ? SPI_MODE_2 : SPI_MODE_3;
	spi->bits_per_word = 8;

	return spi_setup(spi);
}

/* Keep a longer delay that the device tree asked for. */
static void vfd_spi_need_delay(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay) { .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

static void vfd_spi_choose_clock(struct vfd_serial_spi *bus)
{
	const struct vfd_serial_format *format = bus->link.format;
	u32 gapless_hz = NSEC_PER_SEC / max_t(u32, format->cycle, 2 * format->byte_gap);

	bus->hz = min_not_zero(bus->spi->max_speed_hz, (u32)NSEC_PER_SEC / format->cycle);
	if (format->byte_gap < VFD_SPI_TRANSFER_COST_NS)
		bus->hz = min(bus->hz, gapless_hz);
	bus->bytewise = bus->hz > gapless_hz;
}

struct vfd_serial *vfd_serial_spi_get(struct vfd_panel *panel,
				      const struct vfd_serial_format *format)
{
	struct device *dev = panel->dev;
	struct spi_device *spi = to_spi_device(dev);
	struct vfd_serial_spi *bus;
	int ret;

	if (device_property_match_string(&spi->controller->dev, "compatible", "spi-gpio") >= 0)
		dev_warn(dev, "spi-gpio ignores the clock limit: give the display sck-gpios and mosi-gpios instead\n");

	vfd_spi_need_delay(&spi->cs_setup, format->cs_setup);
	vfd_spi_need_delay(&spi->cs_hold, format->cs_hold);
	vfd_spi_need_delay(&spi->cs_inactive, format->cs_off);

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->spi = spi;
	bus->link.panel = panel;
	bus->link.format = format;
	bus->link.send = vfd_spi_send;
	bus->link.reformat = vfd_spi_reformat;
	ret = vfd_spi_reformat(&bus->link);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "the SPI controller refuses mode %u\n",
					     (unsigned int)(spi->mode & SPI_MODE_X_MASK)));
	vfd_spi_choose_clock(bus);

	/* An allocation of its own keeps the buffer safe for DMA. */
	bus->buffer = devm_kzalloc(dev, format->max_length, GFP_KERNEL);
	bus->transfers = devm_kcalloc(dev, bus->bytewise ? format->max_length : 1,
				      sizeof(*bus->transfers), GFP_KERNEL);
	if (!bus->buffer || !bus->transfers)
		return ERR_PTR(-ENOMEM);

	return &bus->link;
}
