// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller with a Pi's limits: 8-bit words, no LSB-first, word_delay
 * ignored, GPIO chip selects, and a clock that is 250 MHz over an even number.
 * It works out when each edge would come, then takes that long.
 */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "rig.h"

#define RIG_SPI_CORE_HZ	250000000
#define RIG_SPI_CORE_NS	4

/* spi-bcm2835 polls for transfers shorter than this, and sleeps through longer ones. */
#define RIG_SPI_POLL_NS	30000

static bool data_level;

static int spi_prepare(struct spi_controller *controller, struct spi_message *message)
{
	rig_log_lines(RIG_SCK, 1, !!(message->spi->mode & SPI_CPOL));

	return 0;
}

/* Log @bits bits from @ns on, and return when the last cycle ends. */
static u64 spi_shift(const u8 *bytes, unsigned int bits, u32 mode, u64 ns, unsigned int half)
{
	unsigned long flags = rig_log_begin();
	unsigned int lead = mode & SPI_CPHA ? 0 : half;
	bool idle = mode & SPI_CPOL;
	unsigned int i;

	for (i = 0; i < bits; i++, ns += 2 * half) {
		bool bit = bytes[i / 8] >> (7 - i % 8) & 1;

		if (bit != data_level)
			rig_log(ns, RIG_MOSI, bit);
		data_level = bit;
		rig_log(ns + lead, RIG_SCK, !idle);
		rig_log(ns + lead + half, RIG_SCK, idle);
	}
	rig_log_end(flags);

	return ns;
}

static int spi_transfer_one(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	unsigned int divider = round_up(DIV_ROUND_UP(RIG_SPI_CORE_HZ, transfer->speed_hz), 2);
	bool failing = rig_should_fail(BIT(RIG_SCK));
	u64 end;
	s64 left;

	/* A failing transfer is cut off half way, which may be within a byte. */
	end = spi_shift(transfer->tx_buf, transfer->len * (failing ? 4 : 8), spi->mode,
			ktime_get_ns(), divider / 2 * RIG_SPI_CORE_NS);

	left = end - ktime_get_ns();
	if (left > RIG_SPI_POLL_NS)
		usleep_range(left / NSEC_PER_USEC, left / NSEC_PER_USEC);
	while (ktime_get_ns() < end)
		cpu_relax();

	return failing ? -EIO : 0;
}

static int spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = devm_spi_alloc_host(&pdev->dev, 0);

	if (!controller)
		return -ENOMEM;

	controller->dev.of_node = pdev->dev.of_node;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = RIG_SPI_CORE_HZ / 2;
	controller->flags = SPI_CONTROLLER_NO_RX;
	controller->use_gpio_descriptors = true;
	controller->prepare_message = spi_prepare;
	controller->transfer_one = spi_transfer_one;
	rig_log_lines(0, BIT(RIG_SCK) | BIT(RIG_MOSI), 0);

	return devm_spi_register_controller(&pdev->dev, controller);
}

static const struct of_device_id spi_ids[] = { { .compatible = "vfd,rig-spi" }, { } };

struct platform_driver rig_spi_driver = {
	.driver = { .name = "vfd-rig-spi", .of_match_table = spi_ids },
	.probe = spi_probe,
};
