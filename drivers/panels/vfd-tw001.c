// SPDX-License-Identifier: GPL-2.0
/* Futaba TW001GIN: 125 x 85 dots, a window on a memory of 256 x 128. */

#include "../core/serial.h"
#include "../graphic/graphic.h"

#define TW001_INT		0x08
#define  TW001_INT_ENABLE	BIT(0)
#define TW001_CLEAR		0x55
#define TW001_STANDBY		0x61
#define TW001_WAKE		0x6d
#define TW001_OSCILLATION	0x78
#define TW001_DISPLAY_MODE	0x80
#define  TW001_SCAN_POSITIVE	0x80
#define TW001_DIMMING		0xa0
#define TW001_RESET		0xaa
#define TW001_SPEED		0xb1
#define TW001_WINDOW		0xc0
#define TW001_VFD_MODE		0xcc
#define TW001_AREA		0xe0
#define TW001_WRITE		0xf0

#define TW001_WIDTH		125
#define TW001_HEIGHT		85
#define TW001_FRAME_BYTES	(TW001_WIDTH * DIV_ROUND_UP(TW001_HEIGHT, VFD_BAND_ROWS))

/* The datasheet asks for 1 ms and 15 ms; drivers for its siblings wait this long. */
#define TW001_RESET_US		10000
#define TW001_CLEAR_US		20000
#define TW001_WAKE_US		1000

struct tw001 {
	struct vfd_graphic_panel graphic;
	struct vfd_serial_format format;
	struct vfd_serial *link;
};

static const struct vfd_serial_format tw001_format = {
	.cycle = 240,		/* tcyc */
	.pulse = 120,		/* tl-CLK, th-CLK */
	.data = 100,		/* tsu, th */
	.byte_gap = 360,	/* tdec */
	.cs_setup = 240,	/* tCS-CLK */
	.cs_hold = 120,		/* tCLK-CS */
	.cs_off = 120,		/* twCS */
	.max_length = VFD_WRITE_HEADROOM + TW001_FRAME_BYTES,
	.lsb_first = true,
};

static struct tw001 *to_tw001(struct vfd_panel *panel)
{
	return container_of(panel, struct tw001, graphic.base);
}

/* Even a failed command may have reached the chip, so wait either way. */
static int tw001_slow_command(struct tw001 *tube, u8 command, unsigned int us)
{
	int ret = vfd_serial_command(tube->link, command);

	vfd_delay_us(us);

	return ret;
}

static int tw001_set_level(struct vfd_panel *panel, unsigned int level)
{
	return vfd_serial_command(to_tw001(panel)->link, TW001_DIMMING, level);
}

/* The fixed values of sections 13 and 3 to 5. */
static int tw001_send_settings(struct tw001 *tube, unsigned int level)
{
	return vfd_serial_command(tube->link, TW001_OSCILLATION, 0x0a) ?:
	       vfd_serial_command(tube->link, TW001_VFD_MODE, 0x01, 0x00) ?:
	       vfd_serial_command(tube->link, TW001_AREA, TW001_WIDTH - 1, TW001_HEIGHT - 1, 0) ?:
	       vfd_serial_command(tube->link, TW001_SPEED, 0x54, 0x29, 0x02, 0x09) ?:
	       tw001_set_level(&tube->graphic.base, level);
}

/* In standby the chip hears nothing but the wake-up, not even a reset command. */
static int tw001_start(struct vfd_panel *panel)
{
	struct tw001 *tube = to_tw001(panel);

	return tw001_slow_command(tube, TW001_WAKE, TW001_WAKE_US) ?:
	       tw001_slow_command(tube, TW001_RESET, TW001_RESET_US) ?:
	       tw001_send_settings(tube, 0) ?:
	       tw001_slow_command(tube, TW001_CLEAR, TW001_CLEAR_US);
}

static int tw001_configure(struct vfd_panel *panel, unsigned int level)
{
	struct tw001 *tube = to_tw001(panel);

	return tw001_slow_command(tube, TW001_WAKE, TW001_WAKE_US) ?:
	       tw001_send_settings(tube, level) ?:
	       vfd_serial_command(tube->link, TW001_INT,
				  tube->graphic.frame_interrupt ? TW001_INT_ENABLE : 0);
}

static int tw001_light(struct vfd_panel *panel)
{
	return vfd_serial_command(to_tw001(panel)->link, TW001_DISPLAY_MODE, TW001_SCAN_POSITIVE);
}

static int tw001_standby(struct vfd_panel *panel)
{
	return vfd_serial_command(to_tw001(panel)->link, TW001_STANDBY);
}

/* Y stays a multiple of 8: the datasheet allows others, but no working code proves them. */
static int tw001_write(struct vfd_graphic_panel *graphic, u8 x, u8 band, u8 height, u8 *data,
		       size_t length)
{
	const u8 header[VFD_WRITE_HEADROOM] = {
		TW001_WRITE, x, band * VFD_BAND_ROWS, height * VFD_BAND_ROWS - 1
	};
	u8 *command = data - sizeof(header);

	memcpy(command, header, sizeof(header));

	return vfd_serial_send(to_tw001(&graphic->base)->link, command, sizeof(header) + length);
}

static int tw001_move_window(struct vfd_graphic_panel *graphic, u8 x, u8 band)
{
	return vfd_serial_command(to_tw001(&graphic->base)->link, TW001_WINDOW, x,
				  band * VFD_BAND_ROWS);
}

static const struct vfd_chip tw001_chip = {
	.start = tw001_start,
	.configure = tw001_configure,
	.set_level = tw001_set_level,
	.light = tw001_light,
	.standby = tw001_standby,
	.max_level = 255,
	.power_on_us = 1000,	/* Tpr */
	.reset_pulse_us = 100,	/* Trw */
	.reset_wait_us = 1000,	/* Trth */
};

static const struct vfd_graphic_ops tw001_ops = {
	.write = tw001_write,
	.move_window = tw001_move_window,
};

static int tw001_probe(struct device *dev)
{
	struct tw001 *tube;

	tube = devm_kzalloc(dev, sizeof(*tube), GFP_KERNEL);
	if (!tube)
		return -ENOMEM;

	tube->graphic = (struct vfd_graphic_panel) {
		.base = { .dev = dev, .chip = &tw001_chip, .model = device_get_match_data(dev) },
		.ops = &tw001_ops,
		.width = TW001_WIDTH,
		.height = TW001_HEIGHT,
		.width_mm = 50,
		.height_mm = 38,
	};

	tube->graphic.base.level_shifter = true;
	tube->format = tw001_format;
	if (device_property_present(dev, "futaba,gapless"))
		tube->format.byte_gap = 0;
	tube->link = devm_vfd_serial_get(&tube->graphic.base, &tube->format);

	return PTR_ERR_OR_ZERO(tube->link) ?: devm_vfd_graphic_register(&tube->graphic);
}

static const struct of_device_id tw001_of_ids[] = {
	{ .compatible = "futaba,tw001gin", .data = "Futaba TW001GIN" },
	{ }
};
MODULE_DEVICE_TABLE(of, tw001_of_ids);

static const struct spi_device_id tw001_spi_ids[] = {
	{ .name = "tw001gin" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tw001_spi_ids);

static struct vfd_driver tw001_driver = {
	.name = "vfd-tw001",
	.of_ids = tw001_of_ids,
	.spi_ids = tw001_spi_ids,
	.probe = tw001_probe,
};
module_vfd_driver(tw001_driver);

MODULE_DESCRIPTION("Futaba TW001GIN graphic vacuum fluorescent display");
MODULE_LICENSE("GPL");
