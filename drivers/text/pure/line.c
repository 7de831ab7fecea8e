// SPDX-License-Identifier: GPL-2.0
/* The scrolling of the message and of a page's long lines. */

#include <linux/string.h>

#include "line.h"

#define VFD_GAP_CELLS	3
#define VFD_PAUSE_STEPS	2

bool vfd_line_starts_with(const struct vfd_line *line, const u32 *cells, unsigned int length)
{
	return length <= line->length && !memcmp(line->cells, cells, length * sizeof(*cells));
}

void vfd_line_rewind(struct vfd_line *line)
{
	line->position = 0;
	line->rested = 0;
}

/* Return whether the text is new. The same text goes on from where it is. */
bool vfd_line_set(struct vfd_line *line, const u32 *cells, unsigned int length, bool pauses)
{
	line->pauses = pauses;
	if (length == line->length && vfd_line_starts_with(line, cells, length))
		return false;

	memcpy(line->cells, cells, length * sizeof(*cells));
	line->length = length;
	vfd_line_rewind(line);

	return true;
}

/* Text that ends in a space has brought its own gap. */
static unsigned int vfd_line_lap(const struct vfd_line *line)
{
	return line->length + (line->cells[line->length - 1] == ' ' ? 0 : VFD_GAP_CELLS);
}

/* Only for a line that is longer than its row. */
void vfd_line_step(struct vfd_line *line)
{
	if (line->pauses && !line->position && line->rested < VFD_PAUSE_STEPS) {
		line->rested++;
		return;
	}

	line->position = (line->position + 1) % vfd_line_lap(line);
	line->rested = 0;
}

/* What shows in @column of a row of @columns. */
u32 vfd_line_cell(const struct vfd_line *line, unsigned int columns, unsigned int column)
{
	if (line->length > columns)
		column = (line->position + column) % vfd_line_lap(line);

	return column < line->length ? line->cells[column] : ' ';
}
