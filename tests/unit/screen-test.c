// SPDX-License-Identifier: GPL-2.0

#include "fixture.h"

static void text_stops_at_the_edge(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 row, column;

	f->screen.underline = true;
	vfd_screen_move(&f->screen, 15, 0);
	KUNIT_EXPECT_NOT_NULL(test, vfd_screen_put(&f->screen, 'a'));
	KUNIT_EXPECT_NULL(test, vfd_screen_put(&f->screen, 'b'));
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "               a");
	KUNIT_EXPECT_STREQ(test, shown(f, 1), "");
	KUNIT_ASSERT_TRUE(test, vfd_screen_cursor(&f->screen, &row, &column));
	KUNIT_EXPECT_EQ(test, column, 15);
}

static void newline_blanks_the_rest_and_goes_round(struct kunit *test)
{
	struct fixture *f = test->priv;

	feed(f, "first\nsecond");
	vfd_screen_move(&f->screen, 3, 1);
	vfd_screen_newline(&f->screen);
	vfd_screen_put(&f->screen, 'F');
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "First");
	KUNIT_EXPECT_STREQ(test, shown(f, 1), "sec");
}

static void nothing_shows_off_the_screen(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 row, column;

	f->screen.blink = true;
	vfd_screen_move(&f->screen, 0, VFD_FAR);
	KUNIT_EXPECT_NULL(test, vfd_screen_put(&f->screen, 'a'));
	KUNIT_EXPECT_FALSE(test, vfd_screen_cursor(&f->screen, &row, &column));
}

static void the_shift_goes_round_forty_cells(struct kunit *test)
{
	struct fixture *f = test->priv;
	int i;

	feed(f, "ab");
	vfd_screen_shift(&f->screen, 1);
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "b");
	for (i = 0; i < 37; i++)
		vfd_screen_shift(&f->screen, 1);
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "  ab");
	vfd_screen_clear(&f->screen);
	KUNIT_EXPECT_EQ(test, f->screen.shift, 0);
}

static void a_short_definition_keeps_the_other_rows(struct kunit *test)
{
	static const u8 all[VFD_GLYPH_ROWS] = { 1, 2, 3, 4, 5, 6, 7, 8 }, one[] = { 0xff };
	struct fixture *f = test->priv;

	vfd_screen_define(&f->screen, 3, all, sizeof(all));
	vfd_screen_define(&f->screen, 3, one, sizeof(one));
	KUNIT_EXPECT_EQ(test, f->screen.glyphs[3][0], 0x1f);
	KUNIT_EXPECT_EQ(test, f->screen.glyphs[3][7], 8);
	KUNIT_EXPECT_EQ(test, f->screen.defined, 8);
}

static void the_largest_screen_has_four_corners(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 row, column;

	vfd_screen_init(&f->screen, 4, 40);
	feed(f, "\033[?25h\n\n\na\033[99Gbc");
	KUNIT_EXPECT_STREQ(test, shown(f, 3), "a                                      b");
	KUNIT_ASSERT_TRUE(test, vfd_screen_cursor(&f->screen, &row, &column));
	KUNIT_EXPECT_EQ(test, row, 3);
	KUNIT_EXPECT_EQ(test, column, 39);
	feed(f, "\nd\033[LL");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "                                       d");
}

static struct kunit_case screen_cases[] = {
	KUNIT_CASE(text_stops_at_the_edge),
	KUNIT_CASE(newline_blanks_the_rest_and_goes_round),
	KUNIT_CASE(nothing_shows_off_the_screen),
	KUNIT_CASE(the_shift_goes_round_forty_cells),
	KUNIT_CASE(a_short_definition_keeps_the_other_rows),
	KUNIT_CASE(the_largest_screen_has_four_corners),
	{}
};

static struct kunit_suite screen_suite = {
	.name = "vfd-screen",
	.init = fixture_init,
	.test_cases = screen_cases,
};

kunit_test_suite(screen_suite);
