// SPDX-License-Identifier: GPL-2.0

#include "../../drivers/text/pure/font.h"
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
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "?ĀĀĂĄĆĈĊČĎLZ");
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

static void nothing_in_the_font_shows_as_a_question_mark(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int rom, point;

	vfd_screen_init(&f->screen, 1, 1);
	f->screen.defined = 0xff;
	for (rom = 0; rom < VFD_ROMS; rom++) {
		vfd_renderer_init(&f->renderer, rom);
		/* The inverted question mark is the one that may. */
		for (point = '?' + 1; point <= U16_MAX; point++) {
			if (point == 0xbf || !vfd_font_rows(vfd_font_shape(point)))
				continue;
			f->screen.cells[0][0] = point;
			KUNIT_EXPECT_NE_MSG(test, code_at(f, 0), '?', "U+%04X, ROM %u", point, rom);
		}
	}
}

static void a_capital_comes_before_a_sound(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->screen.defined = 0xff;
	feed(f, "мндйλ");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "МНdjl");
	vfd_renderer_init(&f->renderer, VFD_ROM_EUROPEAN);
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "МНДЙl");
}

static void a_bar_becomes_the_nearest_to_be_had(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->screen.defined = 0xfe;
	feed(f, "▄▂▃▅▆");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "▄_▄▄█");
	f->screen.defined = 0xff;
	vfd_renderer_init(&f->renderer, VFD_ROM_EUROPEAN);
	feed(f, "▍▊█");
	KUNIT_EXPECT_STREQ(test, shown(f, 0), "___##|##");
}

static struct kunit_case render_cases[] = {
	KUNIT_CASE(look_alikes_need_no_slot_of_their_own),
	KUNIT_CASE(a_character_keeps_its_slot_as_it_moves),
	KUNIT_CASE(a_new_character_avoids_a_slot_on_the_glass),
	KUNIT_CASE(the_first_eight_get_the_slots_whatever_came_before),
	KUNIT_CASE(a_user_glyph_survives_lending_its_slot),
	KUNIT_CASE(raw_codes_repeat_the_glyphs_only_where_the_chip_does),
	KUNIT_CASE(nothing_in_the_font_shows_as_a_question_mark),
	KUNIT_CASE(a_capital_comes_before_a_sound),
	KUNIT_CASE(a_bar_becomes_the_nearest_to_be_had),
	{}
};

static struct kunit_suite render_suite = {
	.name = "vfd-render",
	.init = fixture_init,
	.test_cases = render_cases,
};

kunit_test_suite(render_suite);
