// SPDX-License-Identifier: GPL-2.0-only
/* Everyday text: letters that the driver draws, and plain kin for the rest. */

#include "lcd.h"

#define G		GLYPH
#define SIXTEEN		"����������������"
/* Sixteen letters each, none of which the tables have. */
#define RUSSIAN		"бвгджзийклмнптфц"
#define REVERSED	"цфтпнмлкйизждгвб"
#define POLISH		"ąćęłńśźżĄĆĘŁŃŚŹŻ"

static const struct glyph small_pe = { { 0x00, 0x00, 0x1f, 0x11, 0x11, 0x11, 0x11 } };
static const struct glyph z_acute = { { 0x02, 0x04, 0x1e, 0x02, 0x04, 0x08, 0x1e } };

/* Earlier cases have left glyphs defined. A blank one takes no slot. */
static void free_slots(void)
{
	put(AFRESH);
	for (int slot = 0; slot < GLYPHS; slot++)
		put(text("\e[LG%x0000000000000000;", slot));
}

TEST(letters_of_everyday_text, has_tables)
{
	static const struct example examples[] = {
		{ "Łódź Dvořák Iğdır", G "ód" G " Dvo" G "ák I" G "d" G "r" },
		{ "Привет, мир", "Пp" G G "e" G ", " G G "p" },
		{ "Καλημέρα", "Kαληµ" G G "α" },
		{ "“Don’t” — wait…", "\"Don't\" - wait..." },
		{ "カタカナ パン ぱん", "ｶﾀｶﾅ ﾊﾟﾝ ﾊﾟﾝ" },
		{ "Ｔｏｋｙｏ", "Tokyo" },
		{ "\ufeffCafe\u0301\u200b\ufe0f|", "Café|" },
		{ "\e[Lx19;e\u0301", "                   é" },
		{ "abcd\r\u200bx", "xbcd" },
		{ "e\e[Lx1;\u0301…\b|", "e..|" },
	};

	free_slots();
	check_examples(d, examples, ARRAY_SIZE(examples));

	put(AFRESH "пźz");
	expect_line(d, G G "z");
	put("\u0301");
	expect_line(d, G G G);
	check_glyph(d, 0, &small_pe);
	check_glyph(d, 1, &z_acute);
	check_glyph(d, 2, &z_acute);
}

static bool lacks_slots(const struct display *d)
{
	return is_cu_t(d) && !has_tables(d);
}

TEST(letters_have_stand_ins_in_ascii, lacks_slots)
{
	put(AFRESH "Łódź Iğdır “ТОК”…");
	expect_line(d, "Lodz Igdir \"TOK\"...");
}

TEST(letters_give_way_when_slots_run_out, has_tables)
{
	struct glyph glyph = random_glyph();

	free_slots();
	put("\e[Lx3;" RUSSIAN);
	expect_line(d, "   " SIXTEEN);
	put("\rłяέ");
	expect_line(d, "lЯε" SIXTEEN);
	CHECK_EQ(cost_of(d, "\fłяέ" RUSSIAN), 0);

	/* A repair keeps each letter where it is. */
	set_attribute(d, "repair_interval_ms", 1000);
	sleep_ms(2900);
	set_attribute(d, "repair_interval_ms", 0);
	expect_line(d, "lЯε" SIXTEEN);
	check_glyph(d, 15, &small_pe);

	put("\fл");
	expect_line(d, G);
	for (int slot = 0; slot < GLYPHS; slot++)
		put(definition(slot, &glyph));
	put("\5ł");
	expect_line(d, "Л" G "l");
	check_glyph(d, 1, &glyph);
	free_slots();
}

/* Each drawn cell may show its old letter, nothing, or its new one. */
static void watch_change(const struct display *d, const char *written)
{
	static struct glyph seen[400][GLYPHS];
	const struct glyph blank = {};
	struct picture glass;
	size_t last = ARRAY_SIZE(seen) - 1;

	settle(d);
	for (size_t look = 0; look <= last; look++) {
		if (look == last)
			settle(d);
		read_glass(d, &glass);
		for (int place = 0; place < GLYPHS; place++)
			seen[look][place] = glyph_at(d, &glass, place);
		if (!look)
			put(written);
		usleep(400);
	}

	step("from the old text to \"%s\"", written);
	CHECK(memcmp(seen[0], seen[last], sizeof(seen[0])));
	for (size_t look = 0; look <= last; look++)
		for (int place = 0; place < GLYPHS; place++)
			CHECK(!memcmp(&seen[look][place], &seen[0][place], sizeof(blank)) ||
			      !memcmp(&seen[look][place], &seen[last][place], sizeof(blank)) ||
			      !memcmp(&seen[look][place], &blank, sizeof(blank)));
}

static bool has_tables_on_uart(const struct display *d)
{
	return has_tables(d) && on_bus(d, "uart");
}

TEST(letters_never_turn_into_others, has_tables_on_uart)
{
	struct glyph glyph = random_glyph();

	free_slots();
	put(RUSSIAN);
	settle(d);
	put("\f" REVERSED);
	watch_change(d, "\f" POLISH);
	expect_line(d, SIXTEEN);
	watch_change(d, text("%s\e[Lx17;\1\e[Lx0; ", definition(1, &glyph)));
	check_glyph(d, 17, &glyph);
	free_slots();
}
