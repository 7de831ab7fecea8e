// SPDX-License-Identifier: GPL-2.0
/* The controller of the 16-BT-160INAK, the 8-MD-06INKM and the 16-SD-13GINK. */
#include <string.h>

#include "chip.h"

#define ADDRESS_BITS	0x1f
#define MAX_LEVEL	240

enum { GAVE_MODE, GAVE_TIMING, GAVE_DIMMING };

static const char *const required[] = { "display mode", "digit count", "dimming", NULL };

static void check_address(struct chip *chip, const u8 *head)
{
	if ((head[0] & ADDRESS_BITS) >= DIGIT_ADDRESSES)
		breach(chip, ADDRESS_RANGE, "command %02X is past address 17", head[0]);
}

static void store(u8 *ram, const u8 *head, u32 index, u8 value)
{
	u32 first = head[0] & ADDRESS_BITS;

	if (first < DIGIT_ADDRESSES)
		ram[(first + index) % DIGIT_ADDRESSES] = value;
}

static void store_code(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	store(chip->digits.dcram, head, index, value);
}

static void store_icon(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	store(chip->digits.adram, head, index, value);
}

static void set_mode(struct chip *chip, const u8 *head)
{
	if (head[1] & 0x0f)
		breach(chip, BAD_ARGUMENT, "display mode %02X makes a grid of an AD pin", head[1]);
	chip->digits.icons_are_grid = head[1] & 0x01;
	chip->given |= BIT(GAVE_MODE);
}

static void set_timing(struct chip *chip, const u8 *head)
{
	chip->digits.universal = head[1] & 0x80;
	if (chip->digits.universal)
		breach(chip, BAD_ARGUMENT, "this tube has no universal timing");
	digits_set_scanned(chip, (head[1] & 0x0f) + 1);
	chip->given |= BIT(GAVE_TIMING);
}

static void set_dimming(struct chip *chip, const u8 *head)
{
	chip->digits.level = head[1] > MAX_LEVEL ? MAX_LEVEL : head[1];
	chip->given |= BIT(GAVE_DIMMING);
}

static void set_lights(struct chip *chip, const u8 *head)
{
	if (head[0] & 0x02) {
		chip->digits.lights = LIGHTS_OFF;
		return;
	}
	require_given(chip, chip->given | !chip->part->has_display_mode << GAVE_MODE, required);
	chip->digits.lights = head[0] & 0x01 ? LIGHTS_ALL_ON : LIGHTS_NORMAL;
}

static void set_standby(struct chip *chip, const u8 *head)
{
	bool standby = head[0] & 0x01;

	if (chip->state.standby && !standby)
		chip->wait_began[WAKE_TIME] = chip->now;
	chip->state.standby = standby;
}

/* The URAM command is left out: the datasheet marks all its addresses "don't use". */
static const struct command commands[] = {
	{ 0x00, .arguments = 1, .run = set_mode },
	{ 0x20, ADDRESS_BITS, .group = 1, .run = check_address, .store = store_code },
	{ 0x40, 0x1f, .group = 5, .store = digits_store_column },
	{ 0x60, ADDRESS_BITS, .group = 1, .run = check_address, .store = store_icon },
	{ 0xe0, 0x03, .arguments = 1, .run = set_timing },
	{ 0xe4, 0x03, .arguments = 1, .run = set_dimming },
	{ 0xe8, 0x03, .spare = 1, .run = set_lights },
	{ 0xec, 0x03, .spare = 1, .run = set_standby },
	{}
};

static const struct command *bt160_find(const struct chip *chip, u8 opcode)
{
	return opcode || chip->part->has_display_mode ? find_command(commands, opcode) : NULL;
}

static void bt160_reset(struct chip *chip)
{
	chip->digits = (struct digits){ .scanned = 16 };
	memset(chip->digits.dcram, ' ', sizeof(chip->digits.dcram));
	memset(chip->glyphs, 0, sizeof(chip->glyphs));
	chip->state.standby = false;
}

static void bt160_scramble(struct chip *chip)
{
	struct digits *digits = &chip->digits;

	digits_scramble_ram(chip);
	digits->scanned = 1 + noise_below(chip, 16);
	digits->level = noise_below(chip, MAX_LEVEL + 1);
	digits->lights = noise_below(chip, 3);
	digits->universal = noise_below(chip, 2);
	digits->icons_are_grid = noise_below(chip, 2);
	chip->state.standby = noise_below(chip, 2);
}

static void bt160_leave_in(struct chip *chip, enum leftover leftover)
{
	digits_scramble_ram(chip);
	chip->digits.scanned = chip->columns;
	chip->digits.level = MAX_LEVEL;
	chip->digits.lights = LIGHTS_NORMAL;
	chip->state.standby = leftover == LEFT_IN_STANDBY;
}

const struct controller bt160_controller = {
	.rules = BIT(START_UP_ORDER) | BIT(BAD_ARGUMENT) | BIT(ADDRESS_RANGE),
	.find = bt160_find,
	.reset = bt160_reset,
	.scramble = bt160_scramble,
	.leave_in = bt160_leave_in,
	.draw = digits_draw,
};
