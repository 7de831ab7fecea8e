// SPDX-License-Identifier: GPL-2.0
/* libFuzzer target for the parser, the screen and the glyph cache. */

#include <assert.h>

#include "../../drivers/text/pure/font.h"
#include "../../drivers/text/pure/parser.h"
#include "../../drivers/text/pure/render.h"

/* The first three bytes choose the ROM, the size and how the rest is split. */
#define HEADER	3

static struct vfd_renderer blank[VFD_ROMS];

static void check_cell(const struct vfd_renderer *renderer, u8 code, u32 shown)
{
	const struct vfd_frame *frame = &renderer->frame;
	const u8 *rows = vfd_font_rows(vfd_font_shape(shown));

	if (code >= VFD_SLOTS)
		assert(renderer->rom.points[code] == shown || shown == VFD_REPLACEMENT ||
		       renderer->rom.shapes[code] == vfd_font_shape(shown));
	else if (shown < VFD_SLOTS)
		assert(code == shown && frame->owners[code] == VFD_OWNER_USER);
	else
		assert(rows && !memcmp(frame->glyphs[code], rows, VFD_FONT_ROWS));
}

static void check_rendering(struct vfd_renderer *renderer, const struct vfd_screen *screen)
{
	const struct vfd_frame *frame = &renderer->frame;
	unsigned int row, x, slot;

	vfd_render(renderer, screen);
	for (row = 0; row < screen->rows; row++)
		for (x = 0; x < screen->columns; x++)
			check_cell(renderer, frame->codes[row][x], renderer->shown[row][x]);

	for (slot = 0; slot < VFD_SLOTS; slot++)
		if (screen->defined & 1 << slot)
			assert(!memcmp(frame->glyphs[slot], screen->glyphs[slot], VFD_GLYPH_ROWS));

	assert(frame->cursor.row < screen->rows && frame->cursor.column < screen->columns);
}

/* From any state, a newline ends what was begun and a reset gives a working display. */
static void check_recovery(struct vfd_parser *parser, struct vfd_screen *screen,
			   struct vfd_renderer *renderer)
{
	static const u8 recovery[] = "\n\033%G\033[LI\xc5\x81";

	if (vfd_parser_feed(parser, screen, recovery, sizeof(recovery) - 1))
		return;

	check_rendering(renderer, screen);
	assert(renderer->shown[0][0] == 0x141 && renderer->shown[0][1] == ' ' && !screen->off);
}

/* The build gives it the name that libFuzzer wants. */
int fuzz_one_input(const u8 *data, size_t size)
{
	struct vfd_parser whole = {}, split = {}, other = {};
	struct vfd_renderer renderer, fresh;
	struct vfd_screen first, second;
	size_t at, step, length;

	if (size < HEADER)
		return 0;

	if (!blank[data[0] % VFD_ROMS].rom.user_codes)
		vfd_renderer_init(&blank[data[0] % VFD_ROMS], data[0] % VFD_ROMS);
	renderer = blank[data[0] % VFD_ROMS];
	fresh = renderer;
	vfd_screen_init(&first, 1 + data[1] % VFD_MAX_ROWS,
			2 + data[1] / VFD_MAX_ROWS % (VFD_MAX_COLUMNS - 1));
	memcpy(&second, &first, sizeof(first));
	step = 1 + data[2] % 32;
	data += HEADER;
	size -= HEADER;

	/* Neither the way a stream is split nor what showed before may change the result. */
	for (at = 0; at < size; at += length) {
		length = min(step, size - at);
		vfd_parser_feed(&split, &second, data + at, length);
		check_rendering(&renderer, &second);
	}
	if (!vfd_parser_feed(&whole, &first, data, size)) {
		assert(!memcmp(&first, &second, sizeof(first)));
		check_rendering(&fresh, &first);
		assert(!size || !memcmp(fresh.shown, renderer.shown, sizeof(fresh.shown)));
	}

	/* A second writer, in the middle of whatever the first has begun. */
	vfd_parser_feed(&other, &second, data + size / 2, size - size / 2);
	vfd_parser_end(&other, &second);
	check_recovery(&split, &second, &renderer);

	return 0;
}
