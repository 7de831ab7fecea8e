// SPDX-License-Identifier: GPL-2.0
/* Samsung's HD44780-like modules: the parallel 16T202DA1J and the serial 20T202DA2JA. */

#include <linux/bitmap.h>

#include "../core/serial.h"
#include "hd44780.h"

#define T202_SERIAL_INSTRUCTION	0xf8
#define T202_SERIAL_DATA	0xfa

/* Times in ns, from the uPD16314, which the controller appears to be. */
struct t202_strobe_timing {
	u16 setup;	/* from RS and data to the strobe */
	u16 active;
	u16 idle;	/* covers the hold times and the rest of the cycle */
};

static const struct t202_strobe_timing t202_m68 = { .setup = 20, .active = 230, .idle = 250 };
static const struct t202_strobe_timing t202_i80 = { .setup = 25, .active = 30, .idle = 145 };

static const struct vfd_serial_format t202_serial_format = {
	.cycle = 500,
	.pulse = 200,
	.data = 100,
	.cs_setup = 100,
	.cs_hold = 500,
	.cs_off = 500,
	.max_length = 2,
};

struct t202 {
	struct vfd_hd44780 hd;
	struct vfd_serial *link;
	const struct t202_strobe_timing *timing;
	struct gpio_desc *strobe;
	struct gpio_desc *lines[9];	/* data, then RS */
	unsigned int width;
	u64 bits_sent;
	bool strobe_stuck;
};

struct t202_variant {
	const char *model;
	unsigned int columns;
	int (*connect)(struct t202 *t202);
};

static int t202_end_strobe(struct t202 *t202)
{
	int ret = vfd_pin_set_for(t202->strobe, 0, t202->timing->idle);

	/* Try once more, so as not to leave it active while the supplies go off. */
	t202->strobe_stuck = ret && vfd_pin_set_for(t202->strobe, 0, t202->timing->idle);

	return ret;
}

static int t202_parallel_write(struct vfd_hd44780 *hd, bool data, u8 bits)
{
	struct t202 *t202 = container_of(hd, struct t202, hd);
	unsigned long values = (bits | data << 8) >> (8 - t202->width);
	int ret;

	/* Finish the write that a failure cut short, before its lines change. */
	if (t202->strobe_stuck) {
		ret = t202_end_strobe(t202);
		if (ret)
			return ret;
		vfd_delay_us(VFD_HD44780_HOME_US);
	}

	ret = gpiod_set_array_value_cansleep(t202->width + 1, t202->lines, NULL, &values);
	if (ret)
		return ret;
	vfd_delay_ns(t202->timing->setup);

	ret = vfd_pin_set_for(t202->strobe, 1, t202->timing->active);

	ret = t202_end_strobe(t202) ?: ret;
	if (!ret) {
		t202->bits_sent += t202->width;
		hd->text.base.bytes = t202->bits_sent / BITS_PER_BYTE;
	}

	return ret;
}

static int t202_serial_write(struct vfd_hd44780 *hd, bool data, u8 bits)
{
	return vfd_serial_command(container_of(hd, struct t202, hd)->link,
				  data ? T202_SERIAL_DATA : T202_SERIAL_INSTRUCTION, bits);
}

static int t202_connect_strobe(struct t202 *t202)
{
	struct vfd_panel *panel = &t202->hd.text.base;
	struct device *dev = panel->dev;
	bool i80 = device_property_present(dev, "wr-gpios");
	unsigned int flags = i80 ? VFD_PIN_FORCE_LOW : 0;

	if (i80 == device_property_present(dev, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "give either enable-gpios (M68) or wr-gpios (i80)\n");
	if (device_property_present(dev, i80 ? "rw-gpios" : "rd-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "rw-gpios goes with enable-gpios, rd-gpios with wr-gpios\n");

	t202->timing = i80 ? &t202_i80 : &t202_m68;
	t202->strobe = vfd_pin_get(panel, i80 ? "wr" : "enable", 0, flags);
	if (IS_ERR(t202->strobe))
		return PTR_ERR(t202->strobe);

	/* We never read, so this one only has to idle. */
	return PTR_ERR_OR_ZERO(vfd_pin_get(panel, i80 ? "rd" : "rw", 0, flags | VFD_PIN_OPTIONAL));
}

static int t202_connect_parallel(struct t202 *t202)
{
	struct vfd_panel *panel = &t202->hd.text.base;
	int width = gpiod_count(panel->dev, "data");
	int i, ret;

	if (width != 4 && width != 8)
		return dev_err_probe(panel->dev, -EINVAL, "data-gpios must have 4 or 8 lines\n");

	ret = t202_connect_strobe(t202);
	for (i = 0; i <= width && !ret; i++) {
		t202->lines[i] = i < width ? vfd_pin_get(panel, "data", i, 0) :
					     vfd_pin_get(panel, "rs", 0, 0);
		ret = PTR_ERR_OR_ZERO(t202->lines[i]);
	}

	t202->width = width;
	t202->hd.four_bit = width == 4;
	t202->hd.write = t202_parallel_write;

	return ret;
}

static int t202_connect_serial(struct t202 *t202)
{
	t202->hd.write = t202_serial_write;
	t202->link = devm_vfd_serial_get(&t202->hd.text.base, &t202_serial_format);

	return PTR_ERR_OR_ZERO(t202->link);
}

static int t202_probe(struct device *dev)
{
	const struct t202_variant *variant = device_get_match_data(dev);
	struct t202 *t202;

	t202 = devm_kzalloc(dev, sizeof(*t202), GFP_KERNEL);
	if (!t202)
		return -ENOMEM;

	t202->hd.text.base.dev = dev;
	t202->hd.text.base.model = variant->model;
	t202->hd.text.columns = variant->columns;
	t202->hd.text.rom = VFD_ROM_JAPANESE;
	/* A reset clears the display; give it as long as that instruction. */
	t202->hd.chip.power_on_us = VFD_HD44780_HOME_US;
	t202->hd.chip.reset_pulse_us = 1;
	t202->hd.chip.reset_wait_us = VFD_HD44780_HOME_US;

	return variant->connect(t202) ?: devm_vfd_hd44780_register(&t202->hd);
}

static const struct t202_variant t202_16t202da1j = {
	"Samsung 16T202DA1J", 16, t202_connect_parallel
};

static const struct t202_variant t202_20t202da2ja = {
	"Samsung 20T202DA2JA", 20, t202_connect_serial
};

static const struct of_device_id t202_of_ids[] = {
	{ .compatible = "samsung,16t202da1j", .data = &t202_16t202da1j },
	{ .compatible = "samsung,20t202da2ja", .data = &t202_20t202da2ja },
	{ }
};
MODULE_DEVICE_TABLE(of, t202_of_ids);

/* The SPI core wants an entry for every compatible, even one that has no use for it. */
static const struct spi_device_id t202_spi_ids[] = {
	{ .name = "16t202da1j" },
	{ .name = "20t202da2ja" },
	{ }
};
MODULE_DEVICE_TABLE(spi, t202_spi_ids);

static struct vfd_driver t202_driver = {
	.name = "vfd-16t202",
	.of_ids = t202_of_ids,
	.spi_ids = t202_spi_ids,
	.probe = t202_probe,
};
module_vfd_driver(t202_driver);

MODULE_DESCRIPTION("Samsung 16T202DA1J and 20T202DA2JA vacuum fluorescent displays");
MODULE_LICENSE("GPL");
