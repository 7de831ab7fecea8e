// SPDX-License-Identifier: GPL-2.0
/* What a viewer sees, and the user glyphs that all text parts have. */
#include <string.h>

#include "chip.h"

size_t glass_size(const struct chip *chip)
{
	return chip->part->rows ? offsetof(struct glass, pixels) : sizeof(struct glass);
}

void chip_glass(const struct chip *chip, struct glass *glass)
{
	memset(glass, 0, glass_size(chip));
	memset(glass->codes, ' ', sizeof(glass->codes));
	glass->rows = chip->part->rows;
	glass->columns = chip->columns;
	if (high(chip, VDD) && high(chip, VH) && (high(chip, FILAMENT) || high(chip, FILAMENT_LOW)))
		chip->part->controller->draw(chip, glass);
}

void draw_cell(const struct chip *chip, struct glass *glass, u32 cell, u8 code, bool is_glyph)
{
	glass->codes[cell] = code;
	glass->is_glyph[cell] = is_glyph;
	if (is_glyph)
		memcpy(glass->dots[cell], chip->glyphs[code % GLYPH_SLOTS], GLYPH_ROWS);
}

static bool slot_is_shown(const struct chip *chip, u32 slot)
{
	struct glass glass;

	chip_glass(chip, &glass);
	for (u32 cell = 0; cell < MAX_CELLS; cell++)
		if (glass.is_glyph[cell] && glass.codes[cell] % GLYPH_SLOTS == slot)
			return true;
	return false;
}

void set_glyph(struct chip *chip, u32 slot, const u8 *rows)
{
	if (!memcmp(chip->glyphs[slot], rows, GLYPH_ROWS))
		return;
	memcpy(chip->glyphs[slot], rows, GLYPH_ROWS);
	if (!(chip->slots_redrawn & BIT(slot)) && slot_is_shown(chip, slot)) {
		chip->slots_redrawn |= BIT(slot);
		chip->traffic.shown_slot_redraws++;
	}
}

void scramble_glyphs(struct chip *chip, u32 rows)
{
	for (u32 slot = 0; slot < GLYPH_SLOTS; slot++) {
		fill_with_noise(chip, chip->glyphs[slot], rows, 32);
		if (chip->part->has_underline_bar)
			chip->glyphs[slot][GLYPH_ROWS - 1] = noise_below(chip, 2) * 0x1f;
	}
}
