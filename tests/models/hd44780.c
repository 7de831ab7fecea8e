// SPDX-License-Identifier: GPL-2.0
/* The HD44780-like controller of the Noritake and Samsung modules. */
#include <string.h>

#include "chip.h"

#define SECOND_LINE	0x40
#define HOME_NS		(2300 * US)

static const char *const required[] = { "Function Set", NULL };

static void move_address(struct hd44780 *hd, bool back)
{
	u8 cell = hd->address % SECOND_LINE;
	u8 other_line = (hd->address & SECOND_LINE) ^ SECOND_LINE;

	if (hd->in_cgram)
		hd->address = (hd->address + (back ? -1 : 1)) & 0x3f;
	else if (back)
		hd->address = cell ? hd->address - 1 : other_line + LINE_CELLS - 1;
	else
		hd->address = cell == LINE_CELLS - 1 ? other_line : (hd->address + 1) & 0x7f;
}

static void shift_display(struct hd44780 *hd, bool right)
{
	hd->shift = (hd->shift + (right ? LINE_CELLS - 1 : 1)) % LINE_CELLS;
}

static void write_glyph_row(struct chip *chip, u8 address, u8 value)
{
	u32 slot = address / GLYPH_ROWS, row = address % GLYPH_ROWS;
	u8 rows[GLYPH_ROWS];

	memcpy(rows, chip->glyphs[slot], sizeof(rows));
	rows[row] = value & 0x1f;
	if (row == GLYPH_ROWS - 1 && chip->part->has_underline_bar)
		rows[row] = value & 0x10 ? 0x1f : 0;
	set_glyph(chip, slot, rows);
}

static void write_data(struct chip *chip, u8 value)
{
	struct hd44780 *hd = &chip->hd44780;

	if (hd->after_function_set && (chip->rules & BIT(DATA_AFTER_FUNCTION_SET)))
		breach(chip, DATA_AFTER_FUNCTION_SET, "data %02X may be read as brightness", value);
	if (!hd->four_bit && (chip->rules & BIT(NOT_FOUR_BIT)))
		breach(chip, NOT_FOUR_BIT, "data %02X in 8-bit mode", value);
	if (hd->in_cgram) {
		write_glyph_row(chip, hd->address, value);
	} else {
		if (hd->address % SECOND_LINE < LINE_CELLS)
			hd->ddram[hd->address / SECOND_LINE][hd->address % SECOND_LINE] = value;
		if (hd->auto_shift)
			shift_display(hd, hd->decrement);
	}
	move_address(hd, hd->decrement);
}

static void go_home(struct hd44780 *hd)
{
	hd->address = 0;
	hd->in_cgram = false;
	hd->shift = 0;
	if (hd->busy_ns < HOME_NS)
		hd->busy_ns = HOME_NS;
}

static void run_instruction(struct chip *chip, u8 value)
{
	struct hd44780 *hd = &chip->hd44780;

	chip->slots_redrawn = 0;
	if (value & 0x80) {
		hd->in_cgram = false;
		hd->address = value & 0x7f;
		if (hd->address % SECOND_LINE >= LINE_CELLS)
			breach(chip, ADDRESS_RANGE, "DDRAM address %02X", hd->address);
	} else if (value & 0x40) {
		hd->in_cgram = true;
		hd->address = value & 0x3f;
	} else if (value & 0x20) {
		hd->four_bit = !(value & 0x10);
		hd->one_line = !(value & 0x08);
		hd->dimming = value & 0x03;
	} else if (value & 0x10) {
		if (value & 0x08)
			shift_display(hd, value & 0x04);
		else
			move_address(hd, !(value & 0x04));
	} else if (value & 0x08) {
		chip->state.standby = !(value & 0x04);
		hd->underline = value & 0x02;
		hd->blink = value & 0x01;
	} else if (value & 0x04) {
		hd->decrement = !(value & 0x02);
		hd->auto_shift = value & 0x01;
	} else if (value & 0x02) {
		go_home(hd);
	} else if (value) {
		memset(hd->ddram, ' ', sizeof(hd->ddram));
		hd->decrement = false;
		go_home(hd);
	} else {
		breach(chip, UNLISTED_COMMAND, "instruction 00");
	}
}

static void execute(struct chip *chip, bool rs, u8 value)
{
	bool is_function_set = !rs && (value & 0xe0) == 0x20;
	struct hd44780 *hd = &chip->hd44780;

	chip->traffic.bytes++;
	chip->given |= is_function_set;
	require_given(chip, required);
	hd->executed = chip->now;
	hd->busy_ns = chip->config.busy_ns;
	if (rs)
		write_data(chip, value);
	else
		run_instruction(chip, value);
	hd->after_function_set = is_function_set;
	note_glass(chip);
}

static bool is_ready(struct chip *chip)
{
	return require_ns(chip, BUSY_TIME, chip->hd44780.executed, chip->hd44780.busy_ns);
}

/* A whole byte from a link that has no nibble phase. */
void hd44780_write(struct chip *chip, bool rs, u8 value)
{
	if (is_ready(chip))
		execute(chip, rs, value);
}

/* The writing edge of a bus cycle. */
void hd44780_strobe(struct chip *chip, bool rs, u8 bus)
{
	struct hd44780 *hd = &chip->hd44780;

	if (!is_ready(chip))
		return;
	if (!hd->four_bit) {
		execute(chip, rs, bus);
	} else if (!hd->half_full) {
		hd->half_full = true;
		hd->half_inherited = false;
		hd->half_rs = rs;
		hd->half = bus >> 4;
	} else {
		hd->half_full = false;
		/* No driver can know what it completes when the first half was not its own. */
		chip->breaches.excused = hd->half_inherited;
		if (rs != hd->half_rs)
			breach(chip, NIBBLE_MISMATCH, "RS changed between a byte's nibbles");
		execute(chip, rs, hd->half << 4 | bus >> 4);
		chip->breaches.excused = false;
	}
}

static void hd44780_reset(struct chip *chip)
{
	chip->hd44780 = (struct hd44780){ .executed = NEVER };
	memset(chip->hd44780.ddram, ' ', sizeof(chip->hd44780.ddram));
	scramble_glyphs(chip, GLYPH_ROWS);
	chip->state.standby = true;
}

static void scramble_ram(struct chip *chip)
{
	struct hd44780 *hd = &chip->hd44780;

	fill_with_noise(chip, (u8 *)hd->ddram, sizeof(hd->ddram), 256);
	scramble_glyphs(chip, GLYPH_ROWS);
	hd->address = noise_below(chip, 2) * SECOND_LINE;
	hd->address += noise_below(chip, LINE_CELLS);
	hd->half = noise_below(chip, 16);
	hd->half_inherited = true;
}

static void hd44780_scramble(struct chip *chip)
{
	struct hd44780 *hd = &chip->hd44780;

	scramble_ram(chip);
	hd->in_cgram = noise_below(chip, 2);
	if (hd->in_cgram)
		hd->address = noise_below(chip, GLYPH_SLOTS * GLYPH_ROWS);
	hd->shift = noise_below(chip, LINE_CELLS);
	hd->dimming = noise_below(chip, 4);
	hd->decrement = noise_below(chip, 2);
	hd->auto_shift = noise_below(chip, 2);
	hd->underline = noise_below(chip, 2);
	hd->blink = noise_below(chip, 2);
	hd->one_line = noise_below(chip, 2);
	hd->four_bit = noise_below(chip, 2);
	hd->half_full = hd->four_bit && noise_below(chip, 2);
	chip->state.standby = noise_below(chip, 2);
}

static void hd44780_leave_in(struct chip *chip, enum leftover leftover)
{
	scramble_ram(chip);
	chip->state.standby = leftover == LEFT_IN_STANDBY;
	chip->hd44780.half_full = leftover == LEFT_MID_BYTE;
	chip->hd44780.four_bit = leftover == LEFT_MID_BYTE || leftover == LEFT_FOUR_BIT;
}

static void hd44780_draw(const struct chip *chip, struct glass *glass)
{
	const struct hd44780 *hd = &chip->hd44780;
	u32 rows = hd->one_line && !chip->part->always_two_lines ? 1 : 2;
	bool has_cursor = !hd->in_cgram && (hd->underline || hd->blink);

	if (chip->state.standby)
		return;
	glass->level = 4 - hd->dimming;
	glass->underline = hd->underline;
	glass->blink = hd->blink;
	for (u32 cell = 0; cell < rows * chip->columns; cell++) {
		u32 row = cell / chip->columns;
		u32 offset = (cell % chip->columns + hd->shift) % LINE_CELLS;
		u8 code = hd->ddram[row][offset];

		draw_cell(chip, glass, cell, code, code < 2 * GLYPH_SLOTS);
		if (has_cursor && hd->address == row * SECOND_LINE + offset) {
			glass->has_cursor = true;
			glass->cursor_cell = cell;
		}
	}
}

const struct controller hd44780_controller = {
	.rules = BIT(BUSY_TIME) | BIT(START_UP_ORDER) | BIT(UNLISTED_COMMAND) | BIT(ADDRESS_RANGE),
	.reset = hd44780_reset,
	.scramble = hd44780_scramble,
	.leave_in = hd44780_leave_in,
	.draw = hd44780_draw,
};
