// SPDX-License-Identifier: GPL-2.0
/* What the two controllers of Futaba's one-row text tubes have in common. */
#include "chip.h"

#define DOT_ROWS	7
#define DOT_COLUMNS	5
#define PT6302_LEAST_GRIDS	9

/* How many grids the chip must scan for this tube. */
u32 digits_grids(const struct chip *chip)
{
	u32 grids = chip->config.first_digit + chip->columns;

	if (chip->part->controller == &pt6302_controller && grids < PT6302_LEAST_GRIDS)
		return PT6302_LEAST_GRIDS;
	return grids;
}

void digits_store_column(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	u32 slot = (head[0] + index / DOT_COLUMNS) % GLYPH_SLOTS;
	u8 dot = 0x10 >> index % DOT_COLUMNS;
	u8 rows[GLYPH_ROWS] = {};

	for (u32 row = 0; row < DOT_ROWS; row++)
		rows[row] = (chip->glyphs[slot][row] & ~dot) | (value & BIT(row) ? dot : 0);
	set_glyph(chip, slot, rows);
	if (dot == 1)
		chip->digits.cgram_filled |= BIT(slot);
}

void digits_set_scanned(struct chip *chip, u8 count)
{
	if (count != digits_grids(chip))
		breach(chip, BAD_ARGUMENT, "%u digits on a tube of %u", count, digits_grids(chip));
	chip->digits.scanned = count;
}

void digits_scramble_ram(struct chip *chip)
{
	fill_with_noise(chip, chip->digits.dcram, DIGIT_ADDRESSES, 256);
	fill_with_noise(chip, chip->digits.adram, DIGIT_ADDRESSES, 16);
	scramble_glyphs(chip, DOT_ROWS);
}

void digits_draw(const struct chip *chip, struct glass *glass)
{
	const struct digits *digits = &chip->digits;
	/* Universal timings light whichever grids the URAM names: show the worst. */
	bool all_on = digits->lights == LIGHTS_ALL_ON || digits->universal;
	u32 first = chip->config.first_digit;

	if (chip->state.standby || digits->lights == LIGHTS_OFF || !digits->level)
		return;
	glass->level = digits->level;
	glass->text.row_levels[0] = digits->level;
	for (u32 grid = 0; grid < digits->scanned && grid < first + chip->columns; grid++) {
		u32 cell = chip->config.reversed ? first + chip->columns - 1 - grid : grid - first;
		u8 code = all_on ? chip->part->full_block : digits->dcram[grid];

		if (grid < first)
			glass->text.leading[grid] = code;
		else
			draw_cell(chip, glass, cell, code, code < GLYPH_SLOTS);
		if (chip->part->has_icons && !digits->icons_are_grid)
			glass->text.icons[grid] = all_on || (digits->adram[grid] & 1);
		if (chip->part->has_segments)
			glass->text.segments[grid] = all_on ? 0x03 : digits->adram[grid] & 0x03;
	}
}
