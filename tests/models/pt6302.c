// SPDX-License-Identifier: GPL-2.0
/* The PT6302, as in the 16-BD-08GINK. */
#include "chip.h"

#define ADDRESSES	16

enum { GAVE_PORTS, GAVE_DIGITS, GAVE_DUTY, GAVE_DCRAM, GAVE_ADRAM, GAVE_CGRAM };

static const char *const required[] = {
	"port setting", "digit count", "duty", "full DCRAM", "full ADRAM", "full CGRAM", NULL
};

static void store_code(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	u32 address = (head[0] + index) % ADDRESSES;

	chip->digits.dcram[address] = value;
	chip->digits.dcram_filled |= BIT(address);
}

static void store_symbol(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	u32 address = (head[0] + index) % ADDRESSES;

	chip->digits.adram[address] = value;
	chip->digits.adram_filled |= BIT(address);
}

static void set_ports(struct chip *chip, const u8 *head)
{
	chip->state.ports = head[0] & 0x03;
	chip->given |= BIT(GAVE_PORTS);
}

static void set_duty(struct chip *chip, const u8 *head)
{
	chip->digits.level = (head[0] & 0x07) + 1;
	chip->given |= BIT(GAVE_DUTY);
}

static void set_digits(struct chip *chip, const u8 *head)
{
	digits_set_scanned(chip, head[0] & 0x07 ? 8 + (head[0] & 0x07) : 16);
	chip->given |= BIT(GAVE_DIGITS);
}

/* The chip has no standby, so all-off stands in for it. */
static void switch_lights(struct chip *chip, enum lights lights)
{
	chip->digits.lights = lights;
	chip->state.standby = lights == LIGHTS_OFF;
}

static bool covers(u32 filled, u32 count)
{
	return !(~filled & (BIT(count) - 1));
}

static void set_lights(struct chip *chip, const u8 *head)
{
	if ((head[0] & 0x03) == 0x01) {
		switch_lights(chip, LIGHTS_OFF);
		return;
	}
	chip->given |= covers(chip->digits.dcram_filled, digits_grids(chip)) << GAVE_DCRAM |
		       covers(chip->digits.adram_filled, digits_grids(chip)) << GAVE_ADRAM |
		       covers(chip->digits.cgram_filled, GLYPH_SLOTS) << GAVE_CGRAM;
	require_given(chip, chip->given, required);
	switch_lights(chip, head[0] & 0x02 ? LIGHTS_ALL_ON : LIGHTS_NORMAL);
}

static const struct command commands[] = {
	{ 0x10, 0x0f, .group = 1, .store = store_code },
	{ 0x20, 0x0f, .group = 5, .store = digits_store_column },
	{ 0x30, 0x0f, .group = 1, .store = store_symbol },
	{ 0x40, 0x0f, .run = set_ports },
	{ 0x50, 0x0f, .run = set_duty },
	{ 0x60, 0x0f, .run = set_digits },
	{ 0x70, 0x0f, .run = set_lights },
	{}
};

static const struct command *pt6302_find(const struct chip *chip, u8 opcode)
{
	return find_command(commands, opcode);
}

static void pt6302_reset(struct chip *chip)
{
	chip->state.ports = 0;
	chip->digits = (struct digits){ .scanned = 16, .level = 1 };
	digits_scramble_ram(chip);
	switch_lights(chip, LIGHTS_OFF);
}

static void pt6302_scramble(struct chip *chip)
{
	digits_scramble_ram(chip);
	chip->digits.scanned = 9 + noise_below(chip, 8);
	chip->digits.level = 1 + noise_below(chip, 8);
	switch_lights(chip, noise_below(chip, 3));
	chip->state.ports = noise_below(chip, 4);
}

static void pt6302_leave_in(struct chip *chip, enum leftover leftover)
{
	chip->digits.scanned = digits_grids(chip);
	chip->digits.level = 8;
	switch_lights(chip, leftover == LEFT_IN_STANDBY ? LIGHTS_OFF : LIGHTS_NORMAL);
}

const struct controller pt6302_controller = {
	.rules = BIT(START_UP_ORDER) | BIT(BAD_ARGUMENT) | BIT(VFL_OFF_WHILE_LIT),
	.find = pt6302_find,
	.reset = pt6302_reset,
	.scramble = pt6302_scramble,
	.leave_in = pt6302_leave_in,
	.draw = digits_draw,
};
