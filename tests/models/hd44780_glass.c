// SPDX-License-Identifier: GPL-2.0
/* Which of an HD44780-like controller's memory shows where. */
#include "chip.h"

#define LEVELS	4

static u8 level_of(const struct hd44780 *hd)
{
	return hd->on ? LEVELS - hd->dimming : 0;
}

static void draw_row(const struct chip *chip, struct glass *glass, u32 row)
{
	bool two_controllers = controller_count(chip) == 2;
	const struct hd44780 *hd = &chip->hd44780[two_controllers ? row / 2 : 0];
	/* With one controller, the third and fourth rows continue the first and second. */
	u32 first = hd->shift + (two_controllers ? 0 : row / 2 * chip->columns);
	bool has_cursor = !hd->in_cgram && (hd->underline || hd->blink);
	const struct module *module = chip->part->module;
	struct text_glass *text = &glass->text;
	u8 level = level_of(hd);
	u32 line = row % 2;

	if (two_controllers && module->lower_half_scans && level > level_of(&chip->hd44780[1]))
		level = level_of(&chip->hd44780[1]);
	if (!level || (line && hd->one_line && !module->always_two_lines))
		return;
	text->row_levels[row] = level;
	if (glass->level < level)
		glass->level = level;
	text->underline |= hd->underline;
	text->blink |= hd->blink;
	for (u32 column = 0; column < chip->columns; column++) {
		u32 offset = (first + column) % LINE_CELLS;
		u32 cell = row * chip->columns + column;
		u8 code = hd->ddram[line][offset];

		draw_cell(chip, glass, cell, code, code < 2 * GLYPH_SLOTS);
		if (has_cursor && hd->address == line * SECOND_LINE + offset)
			text->cursor_cells[text->cursor_count++] = cell;
	}
}

void hd44780_draw(const struct chip *chip, struct glass *glass)
{
	for (u32 row = 0; row < chip->rows; row++)
		draw_row(chip, glass, row);
}
