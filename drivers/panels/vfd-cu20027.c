// SPDX-License-Identifier: GPL-2.0
/*
 * Noritake CU20027-UX2J: 20 x 2 characters, on two wires without a strobe.
 *
 * The framing is unconfirmed: it is read from the text of section 11.1, without
 * its figures. The device tree can choose another reading.
 */

#include "../core/serial.h"
#include "hd44780.h"

#define CU20027_START		0xf0
#define CU20027_START_RS	BIT(3)
#define CU20027_START_E		BIT(2)

struct cu20027 {
	struct vfd_hd44780 hd;
	struct vfd_serial *link;
	u32 start;
	bool cut_short;
};

/* 100 kHz is a guess on the slow side. */
static const struct vfd_serial_format cu20027_format = {
	.cycle = 10000,
	.pulse = 4000,
	.data = 4000,
	.max_length = 4,
	.no_cs = true,
};

/*
 * By nibbles, a shift register feeds a four-bit M68 bus: E rises, and the dummy
 * lowers it. By bytes, E stays low and the dummy is an empty instruction.
 */
static int cu20027_frame(struct cu20027 *cu, bool data, u8 bits)
{
	u8 start = cu->start | (data ? CU20027_START_RS : 0);

	if (cu->hd.four_bit)
		return vfd_serial_command(cu->link, start | CU20027_START_E, bits, start, bits);

	return vfd_serial_command(cu->link, start, bits, cu->start, 0);
}

static int cu20027_write(struct vfd_hd44780 *hd, bool data, u8 bits)
{
	struct cu20027 *cu = container_of(hd, struct cu20027, hd);
	int ret = 0;

	/* With no strobe to restart it, a cut frame must be run out with idle bits. */
	if (cu->cut_short) {
		ret = vfd_serial_command(cu->link, 0, 0);
		vfd_delay_us(VFD_HD44780_HOME_US);
	}

	ret = ret ?: cu20027_frame(cu, data, bits);
	cu->cut_short = ret;

	return ret;
}

static int cu20027_read_properties(struct cu20027 *cu, struct device *dev)
{
	static const char *const roms[] = { "japanese", "european" };
	static const char *const framings[] = { "nibbles", "bytes" };
	int european, bytes, ret;

	european = vfd_property_choice(dev, "noritake,rom", roms);
	if (european < 0)
		return european;

	bytes = vfd_property_choice(dev, "noritake,framing", framings);
	if (bytes < 0)
		return bytes;

	cu->start = CU20027_START;
	ret = vfd_property_u32(dev, "noritake,start-byte", 0, U8_MAX, &cu->start);
	if (ret)
		return ret;
	if (cu->start & (CU20027_START_RS | CU20027_START_E))
		return dev_err_probe(dev, -EINVAL,
				     "noritake,start-byte must leave bits 3 and 2 clear for RS and E\n");

	cu->hd.text.rom = european ? VFD_ROM_EUROPEAN : VFD_ROM_JAPANESE;
	cu->hd.four_bit = !bytes;

	return 0;
}

static int cu20027_probe(struct device *dev)
{
	struct cu20027 *cu;
	int ret;

	cu = devm_kzalloc(dev, sizeof(*cu), GFP_KERNEL);
	if (!cu)
		return -ENOMEM;

	cu->hd.text.base.dev = dev;
	cu->hd.text.base.model = device_get_match_data(dev);
	cu->hd.text.columns = 20;
	cu->hd.chip.power_on_us = 260 * USEC_PER_MSEC;
	cu->hd.write = cu20027_write;
	cu->hd.function_4_bit = true;

	ret = cu20027_read_properties(cu, dev);
	if (ret)
		return ret;

	cu->link = devm_vfd_serial_get(&cu->hd.text.base, &cu20027_format);
	if (IS_ERR(cu->link))
		return PTR_ERR(cu->link);

	dev_notice_once(dev, "this part's framing is unconfirmed; if it stays dark, try noritake,framing and noritake,start-byte\n");

	return devm_vfd_hd44780_register(&cu->hd);
}

static const struct of_device_id cu20027_of_ids[] = {
	{ .compatible = "noritake,cu20027-ux2j", .data = "Noritake CU20027-UX2J" },
	{ }
};
MODULE_DEVICE_TABLE(of, cu20027_of_ids);

static const struct spi_device_id cu20027_spi_ids[] = {
	{ .name = "cu20027-ux2j" },
	{ }
};
MODULE_DEVICE_TABLE(spi, cu20027_spi_ids);

static struct vfd_driver cu20027_driver = {
	.name = "vfd-cu20027",
	.of_ids = cu20027_of_ids,
	.spi_ids = cu20027_spi_ids,
	.probe = cu20027_probe,
};
module_vfd_driver(cu20027_driver);

MODULE_DESCRIPTION("Noritake CU20027-UX2J vacuum fluorescent display");
MODULE_LICENSE("GPL");
