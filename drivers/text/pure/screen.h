/* SPDX-License-Identifier: GPL-2.0 */
/* A text screen as programs see it. No I/O and no locks. */
#ifndef VFD_SCREEN_H
#define VFD_SCREEN_H

#include <linux/types.h>

#define VFD_MAX_ROWS		4
#define VFD_MAX_COLUMNS		40
#define VFD_SLOTS		8
#define VFD_GLYPH_ROWS		8

/* The display shift turns a ring of this many cells, as on an HD44780. */
#define VFD_RING_CELLS		40

/* Coordinates stop growing here. */
#define VFD_FAR			65535U

/* A cell holds a user glyph's number, a code point, or this plus a ROM code. */
#define VFD_CELL_RAW		0x80000000U

/**
 * struct vfd_screen - the text and its modes
 * @rows: height
 * @columns: width
 * @cells: the text
 * @x: where the next character goes; off the screen it is dropped
 * @y: its row, which may be off the screen too
 * @cursor_x: where the cursor shows; it stays on a row's last character
 * @shift: how many cells the display is shifted to the left
 * @glyphs: the user glyphs, bit 4 left-most
 * @defined: a bit for each slot that the user has taken
 * @off: the display is off
 * @dim: the light is off, as charlcd puts it
 * @underline: the cursor is on
 * @blink: the cursor's cell blinks
 * @one_line: only the top row shows
 * @flash_asked: set by the flash escape, for the owner to act on and clear
 * @reset_asked: set by a reset, likewise
 * @top_row_written: set by any write to the top row, likewise
 */
struct vfd_screen {
	unsigned int rows;
	unsigned int columns;
	u32 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS];
	unsigned int x;
	unsigned int y;
	unsigned int cursor_x;
	unsigned int shift;
	u8 glyphs[VFD_SLOTS][VFD_GLYPH_ROWS];
	u8 defined;
	bool off;
	bool dim;
	bool underline;
	bool blink;
	bool one_line;
	bool flash_asked;
	bool reset_asked;
	bool top_row_written;
};

void vfd_screen_init(struct vfd_screen *screen, unsigned int rows, unsigned int columns);
void vfd_screen_reset(struct vfd_screen *screen);
void vfd_screen_clear(struct vfd_screen *screen);
void vfd_screen_erase(struct vfd_screen *screen, unsigned int y, unsigned int from,
		      unsigned int to);
void vfd_screen_move(struct vfd_screen *screen, unsigned int x, unsigned int y);
void vfd_screen_left(struct vfd_screen *screen);
u32 *vfd_screen_put(struct vfd_screen *screen, u32 cell);
void vfd_screen_newline(struct vfd_screen *screen);
void vfd_screen_shift(struct vfd_screen *screen, int cells);
void vfd_screen_define(struct vfd_screen *screen, unsigned int slot, const u8 *rows,
		       unsigned int count);

u32 vfd_screen_visible(const struct vfd_screen *screen, unsigned int row, unsigned int column);
bool vfd_screen_cursor(const struct vfd_screen *screen, u8 *row, u8 *column);

#endif
