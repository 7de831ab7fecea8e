/* SPDX-License-Identifier: GPL-2.0 */
/* A blank 16 x 2 with the Japanese ROM, for each test. */
#ifndef VFD_TEST_FIXTURE_H
#define VFD_TEST_FIXTURE_H

#include <kunit/test.h>

#include "../../drivers/text/pure/parser.h"
#include "../../drivers/text/pure/render.h"

struct fixture {
	struct vfd_screen screen;
	struct vfd_parser parser;
	struct vfd_renderer renderer;
	char row[VFD_MAX_COLUMNS * VFD_UTF8_MAX + 1];
};

static inline int fixture_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	vfd_screen_init(&f->screen, 2, 16);
	vfd_renderer_init(&f->renderer, VFD_ROM_JAPANESE);
	test->priv = f;

	return 0;
}

static inline int feed(struct fixture *f, const char *text)
{
	return vfd_parser_feed(&f->parser, &f->screen, text, strlen(text));
}

/* A row as it would show, in UTF-8, without its trailing blanks. */
static inline const char *shown(struct fixture *f, unsigned int row)
{
	char *end = f->row;
	unsigned int x;

	vfd_render(&f->renderer, &f->screen);
	for (x = 0; x < f->screen.columns; x++)
		end += vfd_encode(f->renderer.shown[row][x], end);
	while (end > f->row && end[-1] == ' ')
		end--;
	*end = '\0';

	return f->row;
}

#endif
