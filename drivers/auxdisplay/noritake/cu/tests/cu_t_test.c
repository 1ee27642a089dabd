// SPDX-License-Identifier: GPL-2.0-only
/* The CU-T family's screen, character sets and encoder. */

#include <kunit/test.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "../encode.h"
#include "../screen.h"

#define CT0(code)	(CU_T_CT0 | (code))
#define CT1(code)	(CU_T_CT1 | (code))
#define EURO		CT0(0xad)
#define USER(slot)	(0xe000 + (slot))

static const struct cu_t_part small = { 20, 1, .has_tables = true };
static const struct cu_t_part large = { 40, 2, .has_tables = true, .has_underline = true };
static const struct cu_t_part plain = { 20, 4 };

/* Too large for the stack. */
struct rig {
	struct cu_t_screen screen;
	struct cu_t_picture picture;
	struct cu_t_glass glass, wanted;
	struct cu_t_update update;
};

static int set_up(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	cu_t_screen_resize(&rig->screen, 20, 1);
	cu_t_screen_init(&rig->screen);
	rig->picture = CU_T_BLANK_PICTURE;
	rig->glass = CU_T_BLANK_GLASS;
	rig->wanted = CU_T_BLANK_GLASS;
	test->priv = rig;

	return 0;
}

static u16 cell_for(struct kunit *test, bool has_tables, u16 unicode)
{
	const struct cu_t_part one_cell = { 1, 1, .has_tables = has_tables };
	struct rig *rig = test->priv;

	memset(rig->picture.glyphs, 1, sizeof(rig->picture.glyphs));
	rig->picture.text[0] = unicode;
	cu_t_typeset(&one_cell, &rig->picture, &rig->wanted);

	return rig->wanted.cells[0];
}

static void maps_onto_both_tables(struct kunit *test)
{
	static const struct {
		u16 unicode;
		u16 cell;
	} pairs[] = {
		{ ' ', ' ' }, { '~', '~' }, { 0xa5, CT0(0xa5) }, { 0xff, CT0(0xff) },
		{ 0x20ac, EURO }, { 0x03a9, CT0(0x91) }, { 0x2126, CT0(0x91) },
		{ 0x0411, CT1(0x80) }, { 0x4e07, CT1(0x9f) }, { 0xff71, CT1(0xb1) },
		{ 0xff9f, CT1(0xdf) }, { 0x65e5, CT1(0xe0) }, { 0x266a, CT1(0xff) },
		{ 0x1a, CT1(0xfb) }, { 0x258f, CT1(0xf0) }, { 0x0410, 'A' },
		{ 0x00, CU_T_GLYPH }, { 0x17, CU_T_GLYPH | 15 }, { 0xe009, CU_T_GLYPH | 9 },
		{ 0xad, CU_T_REPLACEMENT }, { 0xbe, CU_T_REPLACEMENT },
		{ 0x1b, CU_T_REPLACEMENT }, { 0x7f, CU_T_REPLACEMENT },
		{ 0xe010, CU_T_REPLACEMENT }, { 0xfffd, CU_T_REPLACEMENT },
	};

	for (int i = 0; i < ARRAY_SIZE(pairs); i++)
		KUNIT_EXPECT_EQ_MSG(test, cell_for(test, true, pairs[i].unicode), pairs[i].cell,
				    "U+%04X", pairs[i].unicode);
}

static bool is_safe(u16 cell)
{
	u8 code = CU_T_CODE(cell);

	if (cell & CU_T_GLYPH)
		return code < CU_T_GLYPHS;
	/* 7F and A0 carry glyphs. */
	if (cell & (CU_T_CT0 | CU_T_CT1))
		return code >= 0x80 && code != 0xa0;

	return code >= 0x20 && code < 0x7f;
}

static void maps_nothing_onto_a_command(struct kunit *test)
{
	u32 unicode = 0;

	/* From the ideographs on, the tables hold only a few, and it is enough to sample. */
	while (unicode <= U16_MAX && is_safe(cell_for(test, true, unicode)) &&
	       in_range(cell_for(test, false, unicode), 0x20, 0x7f - 0x20))
		unicode += unicode >= 0x3100 && unicode < 0xff00 ? 0x100 : 1;
	KUNIT_EXPECT_EQ(test, unicode, U16_MAX + 1);
}

/* Returns the column after the last byte. */
static unsigned int put(struct cu_t_screen *screen, const char *text)
{
	while (*text)
		cu_t_screen_put(screen, *text++);

	return cu_t_screen_column(screen);
}

static const struct cu_t_picture *picture_of(struct rig *rig)
{
	cu_t_screen_picture(&rig->screen, &rig->picture);

	return &rig->picture;
}

static void decodes_utf8_or_else_latin1(struct kunit *test)
{
	static const struct {
		const char *bytes;
		unsigned int column;
		u16 text[4];
	} texts[] = {
		{ "\xc2\xb0", 1, { 0xb0, '.', '.', '.' } },
		{ "\xe2\x82\xac", 1, { 0x20ac, '.', '.', '.' } },
		{ "\xf0\x92\x82\xac", 1, { 0xfffd, '.', '.', '.' } },
		{ "\xf4\x8f\xbf\xbf", 1, { 0xfffd, '.', '.', '.' } },
		{ "\xe9", 1, { 0xe9, '.', '.', '.' } },
		{ "\xe9\xb0z", 3, { 0xe9, 0xb0, 'z', '.' } },
		{ "\xb0\xc3\xc3\xa9", 3, { 0xb0, 0xc3, 0xe9, '.' } },
		/* Too long for its value; a surrogate; beyond Unicode. */
		{ "\xc1\xa1", 2, { 0xc1, 0xa1, '.', '.' } },
		{ "\xe0\x9f\xbf", 3, { 0xe0, 0x9f, 0xbf, '.' } },
		{ "\xed\xa1\xa2", 3, { 0xed, 0xa1, 0xa2, '.' } },
		{ "\xf4\xa1\xa2\xa3", 4, { 0xf4, 0xa1, 0xa2, 0xa3 } },
	};
	struct rig *rig = test->priv;
	struct cu_t_screen *screen = &rig->screen;

	for (int i = 0; i < ARRAY_SIZE(texts); i++) {
		cu_t_screen_init(screen);
		put(screen, "....");
		cu_t_screen_move(screen, 0, 0);
		KUNIT_EXPECT_EQ_MSG(test, put(screen, texts[i].bytes), texts[i].column, "%d", i);
		KUNIT_EXPECT_MEMEQ_MSG(test, picture_of(rig)->text, texts[i].text,
				       sizeof(texts[i].text), "%d", i);
	}
}

static void last_column_waits_for_a_whole_character(struct kunit *test)
{
	struct rig *rig = test->priv;

	cu_t_screen_move(&rig->screen, 19, 0);
	KUNIT_EXPECT_EQ(test, put(&rig->screen, "\xe2\x82"), 20);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[19], 0xe2);
	KUNIT_EXPECT_EQ(test, put(&rig->screen, "\xac"), 20);
	KUNIT_EXPECT_EQ(test, put(&rig->screen, "\xc3\xa9z"), 20);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[19], 0x20ac);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->cursor_place, 19);
}

static void shifts_turn_a_ring(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct cu_t_screen *screen = &rig->screen;

	put(screen, "a");
	for (int i = 0; i < 21; i++)
		cu_t_screen_shift(screen, true);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[19], CU_T_BLANK);
	screen->two_lines = true;
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[19], 'a');
	KUNIT_EXPECT_EQ(test, picture_of(rig)->cursor, CU_T_NO_CURSOR);
	cu_t_screen_shift(screen, true);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->cursor_place, 19);

	cu_t_screen_resize(screen, 20, 4);
	cu_t_screen_clear(screen);
	put(screen, "b");
	cu_t_screen_shift(screen, true);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[2 * 20 + 19], 'b');
}

static void resizing_keeps_what_fits(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct cu_t_screen *screen = &rig->screen;

	cu_t_screen_resize(screen, 40, 2);
	cu_t_screen_move(screen, 19, 1);
	put(screen, "ab");
	cu_t_screen_resize(screen, 20, 4);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[20 + 19], 'a');
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[2 * 20], CU_T_BLANK);
	cu_t_screen_resize(screen, 40, 2);
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[40 + 19], 'a');
	KUNIT_EXPECT_EQ(test, picture_of(rig)->text[40 + 20], CU_T_BLANK);
}

static void definitions_keep_the_rows_left_out(struct kunit *test)
{
	struct cu_t_screen *screen = &((struct rig *)test->priv)->screen;

	cu_t_screen_define(screen, "F0102100000000103;");
	cu_t_screen_define(screen, "fff0A1;");
	cu_t_screen_define(screen, "g00;");
	cu_t_screen_define(screen, ";");
	KUNIT_EXPECT_EQ(test, screen->glyphs[15], 0x1f | 0x0a << 5 | BIT(10) | BIT_ULL(34));
	KUNIT_EXPECT_NULL(test, memchr_inv(screen->glyphs, 0, 15 * sizeof(u64)));
}

static void expect_bytes(struct kunit *test, const struct cu_t_part *part, const char *bytes,
			 size_t len)
{
	struct rig *rig = test->priv;

	cu_t_typeset(part, &rig->picture, &rig->wanted);
	KUNIT_EXPECT_TRUE(test, cu_t_encode(part, &rig->glass, &rig->wanted, &rig->update));
	KUNIT_ASSERT_EQ(test, rig->update.len, len);
	KUNIT_EXPECT_MEMEQ(test, rig->update.bytes, bytes, len);
}

#define EXPECT_BYTES(test, part, bytes) expect_bytes(test, part, bytes, sizeof(bytes) - 1)

static void encodes_only_differences(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct cu_t_picture *picture = &rig->picture;

	picture->text[0] = 'x';
	picture->text[2] = 'y';
	picture->text[19] = 'z';
	picture->cursor = CU_T_LINE_CURSOR;
	picture->cursor_place = 19;
	EXPECT_BYTES(test, &small, "\rx\ty\eH\x13z\eH\x13\x15");
	EXPECT_BYTES(test, &small, "");

	*picture = CU_T_BLANK_PICTURE;
	EXPECT_BYTES(test, &small, "\x16");
	KUNIT_EXPECT_TRUE(test, rig->update.clears);
}

static void moves_to_each_row_and_never_names_a_command(struct kunit *test)
{
	u16 *text = ((struct rig *)test->priv)->picture.text;

	text[0] = 'a';
	text[18] = 'b';
	text[20] = 'c';
	text[0x1b] = 'd';
	text['C'] = 'e';
	EXPECT_BYTES(test, &plain, "\eH\0a\eH\22b\eH\24c\eH\x1a\td\eHB\te");
}

static void reloads_the_euro_with_its_table(struct kunit *test)
{
	u16 *text = ((struct rig *)test->priv)->picture.text;

	text[0] = 0x20ac;
	text[1] = 0xff71;
	EXPECT_BYTES(test, &small, "\r\x18\x1a\xad\x19\xb1");
	text[1] = 0xb1;
	EXPECT_BYTES(test, &small, "\eH\x01\x18\x1a\xb1");
}

/* The exclamation mark of 7.2.11 (1), in the slot whose code is that example's. */
static void packs_the_specifications_glyph(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->screen.underline = false;
	rig->screen.blink = false;
	put(&rig->screen, "\x17");
	picture_of(rig);
	EXPECT_BYTES(test, &small, "");

	cu_t_screen_define(&rig->screen, "f040404040000041f;");
	picture_of(rig);
	EXPECT_BYTES(test, &small, "\eC\xa0\x84\x10\x02\x00\x01\r\xa0");
	EXPECT_BYTES(test, &large, "\eC\xa0\x84\x10\x02\x00\x09\eH\0\xa0");
}

static void updates_fit_and_come_to_an_end(struct kunit *test)
{
	static const u16 kinds[] = { 0x430, 0xc0, 0xff71, USER(0) };
	struct rig *rig = test->priv;
	struct cu_t_picture *picture = &rig->picture;
	struct rnd_state random;

	prandom_seed_state(&random, 209);
	rig->glass = CU_T_UNKNOWN_GLASS;
	for (int round = 0; round < 300; round++) {
		int updates = 0;
		bool done;

		for (int changes = round % 160; changes; changes--) {
			u32 bits = prandom_u32_state(&random);
			unsigned int slot = (bits >> 8) % CU_T_GLYPHS;

			picture->text[(bits >> 16) % CU_T_MAX_CELLS] = kinds[bits % 4] + slot;
			picture->glyphs[slot] = bits & BIT(30) ? bits : 0;
			picture->cursor = bits % 3;
			picture->cursor_place = bits % CU_T_MAX_CELLS;
		}

		cu_t_typeset(&large, picture, &rig->wanted);
		do {
			done = cu_t_encode(&large, &rig->glass, &rig->wanted, &rig->update);
			KUNIT_ASSERT_LE(test, rig->update.len, sizeof(rig->update.bytes));
			KUNIT_ASSERT_LE(test, ++updates, 12);
		} while (!done);
		KUNIT_ASSERT_MEMEQ(test, rig->glass.cells, rig->wanted.cells,
				   sizeof(rig->glass.cells));
		EXPECT_BYTES(test, &large, "");
	}
}

static void folds_to_plain_kin(struct kunit *test)
{
	static const struct {
		const char *bytes;
		const u16 *text;
	} texts[] = {
		{ "‘’“”–—−…\u00a0\u2009\u3000|", L"''\"\"---...   |" },
		{ "！Ｔｏ｝～", L"!To}～" },
		{ "ァガパヴヶー。", L"ｧｶﾞﾊﾟｳﾞｹｰ｡" },
		{ "ぁがぱんゖか\u3099", L"ｧｶﾞﾊﾟﾝｹｶﾞ" },
		{ "\ufeffa\u200b\u200d\ufe0f\U000e0101\u00adb", L"ab" },
		{ "\u0301e\u0301и\u0306ι\u0308\u0301x\u0301s\u0326", L"éйΐxș" },
		{ "abcdefghijklmnopqrse\u0301", L"abcdefghijklmnopqrsé" },
		{ "abcdefghijklmnopqrsee\u0301", L"abcdefghijklmnopqrse" },
		{ "abcdefghijklmnopqr…", L"abcdefghijklmnopqr.." },
	};
	struct rig *rig = test->priv;

	for (int i = 0; i < ARRAY_SIZE(texts); i++) {
		unsigned int len = 0;

		while (texts[i].text[len])
			len++;
		cu_t_screen_clear(&rig->screen);
		KUNIT_EXPECT_EQ_MSG(test, put(&rig->screen, texts[i].bytes), len, "%d", i);
		KUNIT_EXPECT_MEMEQ_MSG(test, picture_of(rig)->text, texts[i].text,
				       len * sizeof(u16), "%d", i);
	}
}

static void every_letter_has_a_shape_and_stand_ins(struct kunit *test)
{
	static const u16 runs[][2] = {
		{ 0x100, 0x17f }, { 0x218, 0x21b }, { 0x386, 0x386 }, { 0x388, 0x38a },
		{ 0x38c, 0x38c }, { 0x38e, 0x3a1 }, { 0x3a3, 0x3ce }, { 0x400, 0x45f },
		{ 0x490, 0x491 },
	};
	struct rig *rig = test->priv;
	int in_tables = 0;

	for (int i = 0; i < ARRAY_SIZE(runs); i++) {
		for (u16 letter = runs[i][0]; letter <= runs[i][1]; letter++) {
			u16 stand_in = cell_for(test, true, letter), cell;

			KUNIT_EXPECT_NE_MSG(test, stand_in, CU_T_REPLACEMENT, "U+%04X", letter);
			KUNIT_EXPECT_NE_MSG(test, cell_for(test, false, letter), '?', "U+%04X",
					    letter);

			memset(rig->picture.glyphs, 0, sizeof(rig->picture.glyphs));
			cu_t_typeset(&small, &rig->picture, &rig->wanted);
			cell = rig->wanted.cells[0];
			if (cell & CU_T_GLYPH)
				KUNIT_EXPECT_NE(test, rig->wanted.glyphs[CU_T_CODE(cell)], 0);
			else
				in_tables++;
		}
	}

	/* The other 206 are drawn. */
	KUNIT_EXPECT_EQ(test, in_tables, 299 - 206);
}

static void a_slot_is_vacated_before_it_is_reused(struct kunit *test)
{
	struct rig *rig = test->priv;

	memset(rig->picture.glyphs + 1, 1, (CU_T_GLYPHS - 1) * sizeof(u64));
	rig->picture.text[1] = 0x43f;
	EXPECT_BYTES(test, &small, "\eC\0\x00\xfc\x18\x63\x04\eH\1\0");

	/* A letter on show keeps its slot, and the new one is its capital for now. */
	rig->picture.text[0] = 0x433;
	EXPECT_BYTES(test, &small, "\r\x19\x81");
	rig->picture.text[1] = 'x';
	EXPECT_BYTES(test, &small, "\eH\1x\eC\0\x00\xbc\x10\x42\x00\r\0");
}

static struct kunit_case cu_t_cases[] = {
	KUNIT_CASE(maps_onto_both_tables),
	KUNIT_CASE(maps_nothing_onto_a_command),
	KUNIT_CASE(decodes_utf8_or_else_latin1),
	KUNIT_CASE(last_column_waits_for_a_whole_character),
	KUNIT_CASE(shifts_turn_a_ring),
	KUNIT_CASE(resizing_keeps_what_fits),
	KUNIT_CASE(definitions_keep_the_rows_left_out),
	KUNIT_CASE(encodes_only_differences),
	KUNIT_CASE(moves_to_each_row_and_never_names_a_command),
	KUNIT_CASE(reloads_the_euro_with_its_table),
	KUNIT_CASE(packs_the_specifications_glyph),
	KUNIT_CASE(updates_fit_and_come_to_an_end),
	KUNIT_CASE(folds_to_plain_kin),
	KUNIT_CASE(every_letter_has_a_shape_and_stand_ins),
	KUNIT_CASE(a_slot_is_vacated_before_it_is_reused),
	{ }
};

static struct kunit_suite cu_t_suite = {
	.name = "cu209",
	.init = set_up,
	.test_cases = cu_t_cases,
};

kunit_test_suite(cu_t_suite);

MODULE_IMPORT_NS("NORITAKE");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the Noritake Itron CU-T driver");
MODULE_LICENSE("GPL");
