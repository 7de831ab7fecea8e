// SPDX-License-Identifier: GPL-2.0

#include "fixture.h"

static u8 code_at(struct fixture *f, unsigned int column)
{
	vfd_render(&f->renderer, &f->screen);

	return f->renderer.frame.codes[0][column];
}

static void look_alikes_need_no_slot_of_their_own(struct kunit *test)
{
	struct fixture *f = test->priv;

	/* Cyrillic A, Greek mu, then Latin and Cyrillic E with a diaeresis */
	feed(f, "\u0410\u03bc\u00cb\u0401");
	KUNIT_EXPECT_EQ(test, code_at(f, 0), 'A');
	KUNIT_EXPECT_EQ(test, code_at(f, 1), 0xe4);
	KUNIT_EXPECT_LT(test, code_at(f, 2), VFD_SLOTS);
	KUNIT_EXPECT_EQ(test, code_at(f, 3), code_at(f, 2));
}

static void a_character_keeps_its_slot_as_it_moves(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 slot;

	feed(f, "ĄĀĂ");
	slot = code_at(f, 0);
	feed(f, "\fĆĈĊČĎĒĔĄ");
	KUNIT_EXPECT_EQ(test, code_at(f, 7), slot);
}

static void a_new_character_avoids_a_slot_on_the_glass(struct kunit *test)
{
	struct fixture *f = test->priv;
	u8 slot;

	feed(f, "ĀĂĄĆĈĊČĎ");
	slot = code_at(f, 0);
	feed(f, "\fĀ");
	code_at(f, 0);
	feed(f, "\fŁ");
	KUNIT_EXPECT_NE(test, code_at(f, 0), slot);
}

static void the_first_eight_get_the_slots_whatever_came_before(struct kunit *test)
{
	struct fixture *f = test->priv;

	feed(f, "Ł");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "Ł");
	feed(f, "\f⌘ĀĀĂĄĆĈĊČĎŁЖ");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "?ĀĀĂĄĆĈĊČĎL?");
}

static void a_user_glyph_survives_lending_its_slot(struct kunit *test)
{
	struct fixture *f = test->priv;

	feed(f, "\033[LG115;ĀĂĄĆĈĊČĎ");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "ĀĂĄĆĈĊČD");
	feed(f, "\033[LIĀĂĄĆĈĊČĎ");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "ĀĂĄĆĈĊČĎ");
	feed(f, "\r\1");
	KUNIT_EXPECT_EQ(test, code_at(f, 0), 1);
	KUNIT_EXPECT_EQ(test, f->renderer.frame.glyphs[1][0], 0x15);
}

static void raw_codes_repeat_the_glyphs_only_where_the_chip_does(struct kunit *test)
{
	struct fixture *f = test->priv;

	feed(f, "\033%@\x0e");
	KUNIT_EXPECT_EQ(test, code_at(f, 0), 6);
	vfd_renderer_init(&f->renderer, VFD_ROM_FUTABA_02);
	KUNIT_EXPECT_EQ(test, code_at(f, 0), 0x0e);
}

static struct kunit_case render_cases[] = {
	KUNIT_CASE(look_alikes_need_no_slot_of_their_own),
	KUNIT_CASE(a_character_keeps_its_slot_as_it_moves),
	KUNIT_CASE(a_new_character_avoids_a_slot_on_the_glass),
	KUNIT_CASE(the_first_eight_get_the_slots_whatever_came_before),
	KUNIT_CASE(a_user_glyph_survives_lending_its_slot),
	KUNIT_CASE(raw_codes_repeat_the_glyphs_only_where_the_chip_does),
	{}
};

static struct kunit_suite render_suite = {
	.name = "vfd-render",
	.init = fixture_init,
	.test_cases = render_cases,
};

kunit_test_suite(render_suite);
