// SPDX-License-Identifier: GPL-2.0
/* What differs between the graphic tubes: their settings, their level and their memory. */
#include "chip.h"

static void set_level_byte(struct chip *chip, const u8 *head)
{
	graphic_set_level(chip, head[1]);
}

static void set_level_high_first(struct chip *chip, const u8 *head)
{
	if (head[1] & ~0x03)
		breach(chip, BAD_ARGUMENT, "level %02X %02X is over ten bits", head[1], head[2]);
	graphic_set_level(chip, (head[1] & 0x03) << 8 | head[2]);
}

static void set_level_low_first(struct chip *chip, const u8 *head)
{
	graphic_set_level(chip, (head[2] & 0x03) << 8 | head[1]);
}

static const struct command tw001_commands[] = {
	{ 0x55, .run = graphic_clear },
	{ 0x78, .arguments = 1, .run = graphic_set_fixed },
	{ 0xcc, .arguments = 2, .run = graphic_set_fixed },
	{ 0xe0, .arguments = 3, .run = graphic_set_fixed },
	{ 0xb1, .arguments = 4, .run = graphic_set_fixed },
	{ 0xa0, .arguments = 1, .run = set_level_byte },
	{}
};

/* The GP1287 has no document. Its drivers agree with the GP1247's. */
static const struct command gp1247_commands[] = {
	{ 0x55, .run = graphic_clear },
	{ 0x78, .arguments = 1, .run = graphic_set_fixed },
	{ 0xcc, .arguments = 2, .run = graphic_set_fixed },
	{ 0xe0, .arguments = 7, .run = graphic_set_fixed },
	{ 0xb1, .arguments = 4, .run = graphic_set_fixed },
	{ 0xa0, .arguments = 2, .run = set_level_high_first },
	{}
};

static const struct command gp1294_commands[] = {
	{ 0x78, .arguments = 1, .run = graphic_set_fixed },
	{ 0xcc, .arguments = 7, .run = graphic_set_fixed },
	{ 0xa0, .arguments = 2, .run = set_level_low_first },
	{}
};

const struct graphic_tube tw001_tube = {
	.commands = tw001_commands,
	.settings = {
		{ "oscillation setting", { 0x78, 0x0a } },
		{ "VFD mode", { 0xcc, 0x01, 0x00 } },
		{ "display area", { 0xe0, 0x7c, 0x54, 0x00 } },
		{ "internal speed", { 0xb1, 0x54, 0x29, 0x02, 0x09 } },
	},
	.map_width = 256,
	.max_level = 255,
	.reserved_mode_bits = 0x40,
	.wait_after_soft_reset = RESET_RECOVERY,
};

#define GP_OSCILLATOR	{ "oscillation setting", { 0x78, 0x08 }, .is_reset_value = true }
#define GP_SPEED	{ "internal speed", { 0xb1, 0x20, 0x3f, 0x00, 0x01 } }
#define GP_COMMON					\
	.max_level = 1023,				\
	.reserved_mode_bits = 0xc0,			\
	.wait_after_soft_reset = CLEAR_TIME,		\
	.wraps_to_own_start = true,			\
	.writes_in_standby = true

const struct graphic_tube gp1287_tube = {
	.commands = gp1247_commands,
	.settings = {
		GP_OSCILLATOR,
		{ "VFD mode", { 0xcc, 0x02, 0x00 } },
		{ "display area", { 0xe0, 0xff, 0x31, 0x00, 0x20, 0x00, 0x00, 0x80 } },
		GP_SPEED,
	},
	.map_width = 256,
	GP_COMMON,
};

const struct graphic_tube gp1294_tube = {
	.commands = gp1294_commands,
	.settings = {
		GP_OSCILLATOR,
		{ "VFD mode", { 0xcc, 0x01, 0x1f, 0x00, 0xff, 0x2f, 0x00, 0x20 } },
	},
	.map_width = 256,
	GP_COMMON,
};

const struct graphic_tube gp1247_tube = {
	.commands = gp1247_commands,
	.settings = {
		GP_OSCILLATOR,
		{ "VFD mode", { 0xcc, 0x05, 0x00 } },
		{ "display area", { 0xe0, 0xfc, 0x3e, 0x00, 0x20, 0x80, 0x80, 0x80 } },
		GP_SPEED,
	},
	.map_width = 253,
	GP_COMMON,
};
