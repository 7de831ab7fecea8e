// SPDX-License-Identifier: GPL-2.0
/* The screen, which moves as charlcd's does: no wrap and no scroll. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

#define VFD_GLYPH_DOTS	0x1f

void vfd_screen_init(struct vfd_screen *screen, unsigned int rows, unsigned int columns)
{
	memset(screen, 0, sizeof(*screen));
	screen->rows = rows;
	screen->columns = columns;
	vfd_screen_clear(screen);
}

/*
 * charlcd's reset turns the cursor and blink on. The glyphs survive, as they
 * do in a chip, but their slots may be lent out until they are used again.
 */
void vfd_screen_reset(struct vfd_screen *screen)
{
	vfd_screen_clear(screen);
	screen->defined = 0;
	screen->off = false;
	screen->dim = false;
	screen->one_line = false;
	screen->underline = true;
	screen->blink = true;
	screen->reset_asked = true;
}

void vfd_screen_clear(struct vfd_screen *screen)
{
	unsigned int y;

	for (y = 0; y < screen->rows; y++)
		vfd_screen_erase(screen, y, 0, screen->columns);
	screen->shift = 0;
	vfd_screen_move(screen, 0, 0);
}

/* Blank what lies on the screen of row @y, from column @from up to but not including @to. */
void vfd_screen_erase(struct vfd_screen *screen, unsigned int y, unsigned int from,
		      unsigned int to)
{
	if (y >= screen->rows)
		return;

	for (; from < min(to, screen->columns); from++) {
		screen->cells[y][from] = ' ';
		screen->top_row_written |= !y;
	}
}

void vfd_screen_move(struct vfd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y;
	screen->cursor_x = min_t(unsigned int, x, VFD_RING_CELLS - 1);
}

void vfd_screen_left(struct vfd_screen *screen)
{
	if (screen->x)
		vfd_screen_move(screen, screen->x - 1, screen->y);
}

/* Return the cell written, or NULL if it fell off the screen. */
u32 *vfd_screen_put(struct vfd_screen *screen, u32 cell)
{
	u32 *place = NULL;

	if (screen->x >= screen->columns)
		return NULL;

	if (screen->y < screen->rows) {
		place = &screen->cells[screen->y][screen->x];
		*place = cell;
		screen->top_row_written |= !screen->y;
	}
	screen->x++;
	screen->cursor_x = min(screen->x, screen->columns - 1);

	return place;
}

void vfd_screen_newline(struct vfd_screen *screen)
{
	vfd_screen_erase(screen, screen->y, screen->x, screen->columns);
	vfd_screen_move(screen, 0, (screen->y + 1) % screen->rows);
}

/* @cells is 1 for left and -1 for right. */
void vfd_screen_shift(struct vfd_screen *screen, int cells)
{
	screen->shift = (screen->shift + VFD_RING_CELLS + cells) % VFD_RING_CELLS;
}

/* Rows after the first @count keep their dots. */
void vfd_screen_define(struct vfd_screen *screen, unsigned int slot, const u8 *rows,
		       unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		screen->glyphs[slot][i] = rows[i] & VFD_GLYPH_DOTS;
	screen->defined |= 1U << slot;
}

static unsigned int vfd_screen_visible_rows(const struct vfd_screen *screen)
{
	return screen->one_line ? 1 : screen->rows;
}

u32 vfd_screen_visible(const struct vfd_screen *screen, unsigned int row, unsigned int column)
{
	unsigned int x = (column + screen->shift) % VFD_RING_CELLS;

	if (row >= vfd_screen_visible_rows(screen) || x >= screen->columns)
		return ' ';

	return screen->cells[row][x];
}

/* Return whether the cursor shows, and if so where. */
bool vfd_screen_cursor(const struct vfd_screen *screen, u8 *row, u8 *column)
{
	unsigned int x = (screen->cursor_x + VFD_RING_CELLS - screen->shift) % VFD_RING_CELLS;

	if (!(screen->underline || screen->blink) ||
	    screen->y >= vfd_screen_visible_rows(screen) || x >= screen->columns)
		return false;

	*row = screen->y;
	*column = x;

	return true;
}
