// SPDX-License-Identifier: GPL-2.0
/* What the two controllers of Futaba's one-row text tubes have in common. */
#include "chip.h"

#define DOT_ROWS	7
#define DOT_COLUMNS	5
#define FULL_BLOCK	0x7f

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
	if (count != chip->columns)
		breach(chip, BAD_ARGUMENT, "%u digits on a tube of %u", count, chip->columns);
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

	if (chip->state.standby || digits->lights == LIGHTS_OFF || !digits->level)
		return;
	glass->level = digits->level;
	for (u32 grid = 0; grid < digits->scanned && grid < chip->columns; grid++) {
		u32 cell = chip->config.reversed ? chip->columns - 1 - grid : grid;
		u8 code = all_on ? FULL_BLOCK : digits->dcram[grid];

		draw_cell(chip, glass, cell, code, code < GLYPH_SLOTS);
		if (chip->part->has_icons && !digits->icons_are_grid)
			glass->icons[grid] = all_on || (digits->adram[grid] & 1);
	}
}
