// SPDX-License-Identifier: GPL-2.0-only
/* The CU209's character mapping, line and encoder. */

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "../charset.h"
#include "../encode.h"
#include "../screen.h"

#define CT0(code)	(CU_T_CT0 | (code))
#define CT1(code)	(CU_T_CT1 | (code))
#define EURO		CT0(0xad)

static void maps_onto_both_tables(struct kunit *test)
{
	static const struct {
		u32 unicode;
		u16 cell;
	} pairs[] = {
		{ ' ', ' ' }, { '~', '~' }, { 0xa0, ' ' }, { 0xa5, CT0(0xa5) }, { 0xff, CT0(0xff) },
		{ 0x20ac, EURO }, { 0x03a9, CT0(0x91) }, { 0x2126, CT0(0x91) },
		{ 0x0411, CT1(0x80) }, { 0x4e07, CT1(0x9f) }, { 0xff71, CT1(0xb1) },
		{ 0xff9f, CT1(0xdf) }, { 0x65e5, CT1(0xe0) }, { 0x266a, CT1(0xff) },
		{ 0x1a, CT1(0xfb) }, { 0x258f, CT1(0xf0) }, { 0x0410, 'A' },
		{ 0x00, CU_T_GLYPH }, { 0x17, CU_T_GLYPH | 15 }, { 0xe009, CU_T_GLYPH | 9 },
		{ 0xad, CU_T_REPLACEMENT }, { 0xbe, CU_T_REPLACEMENT },
		{ 0x1b, CU_T_REPLACEMENT }, { 0x7f, CU_T_REPLACEMENT },
		{ 0xe010, CU_T_REPLACEMENT }, { 0x120ac, CU_T_REPLACEMENT },
	};

	for (int i = 0; i < ARRAY_SIZE(pairs); i++)
		KUNIT_EXPECT_EQ_MSG(test, cu_t_cell_for(pairs[i].unicode), pairs[i].cell,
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

	while (unicode <= 0x10100 && is_safe(cu_t_cell_for(unicode)))
		unicode++;
	KUNIT_EXPECT_EQ(test, unicode, 0x10101);
}

/* Returns the column after the last byte. */
static unsigned int put(struct cu_t_screen *screen, const char *text)
{
	unsigned int column = 0;

	while (*text)
		column = cu_t_screen_put(screen, *text++);

	return column;
}

static struct cu_t_picture picture_of(const struct cu_t_screen *screen)
{
	struct cu_t_picture picture;

	cu_t_screen_picture(screen, &picture);

	return picture;
}

static void decodes_utf8_or_else_latin1(struct kunit *test)
{
	static const struct {
		const char *bytes;
		unsigned int column;
		u16 cells[4];
	} texts[] = {
		{ "\xc2\xb0", 1, { CT0(0xb0), '.', '.', '.' } },
		{ "\xe2\x82\xac", 1, { EURO, '.', '.', '.' } },
		{ "\xf4\x8f\xbf\xbf", 1, { CU_T_REPLACEMENT, '.', '.', '.' } },
		{ "\xe9", 1, { CT0(0xe9), '.', '.', '.' } },
		{ "\xe9\xb0z", 3, { CT0(0xe9), CT0(0xb0), 'z', '.' } },
		{ "\xb0\xc3\xc3\xa9", 3, { CT0(0xb0), CT0(0xc3), CT0(0xe9), '.' } },
		/* Too long for its value; a surrogate; beyond Unicode. */
		{ "\xc1\xa1", 2, { CT0(0xc1), CT0(0xa1), '.', '.' } },
		{ "\xe0\x9f\xbf", 3, { CT0(0xe0), CU_T_REPLACEMENT, CT0(0xbf), '.' } },
		{ "\xed\xa1\xa2", 3, { CT0(0xed), CT0(0xa1), CT0(0xa2), '.' } },
		{ "\xf4\xa1\xa2\xa3", 4, { CT0(0xf4), CT0(0xa1), CT0(0xa2), CT0(0xa3) } },
	};
	struct cu_t_picture picture;
	struct cu_t_screen screen = {};

	for (int i = 0; i < ARRAY_SIZE(texts); i++) {
		cu_t_screen_init(&screen);
		put(&screen, "....");
		cu_t_screen_move(&screen, 0, 0);
		KUNIT_EXPECT_EQ_MSG(test, put(&screen, texts[i].bytes), texts[i].column, "%d", i);
		picture = picture_of(&screen);
		KUNIT_EXPECT_MEMEQ_MSG(test, picture.cells, texts[i].cells, sizeof(texts[i].cells),
				       "%d", i);
	}
}

static void last_column_waits_for_a_whole_character(struct kunit *test)
{
	struct cu_t_screen screen = {};

	cu_t_screen_init(&screen);
	cu_t_screen_move(&screen, 19, 0);
	KUNIT_EXPECT_EQ(test, put(&screen, "\xe2\x82"), 19);
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cells[19], CT0(0xe2));
	KUNIT_EXPECT_EQ(test, put(&screen, "\xac"), 20);
	KUNIT_EXPECT_EQ(test, put(&screen, "\xc3\xa9z"), 20);
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cells[19], EURO);
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cursor, 19);
}

static void shifts_turn_a_ring(struct kunit *test)
{
	struct cu_t_screen screen = {};

	cu_t_screen_init(&screen);
	put(&screen, "a");
	for (int i = 0; i < 21; i++)
		cu_t_screen_shift(&screen, true);
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cells[19], CU_T_BLANK);
	screen.two_rows = true;
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cells[19], 'a');
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cursor, CU_T_NO_CURSOR);
	cu_t_screen_shift(&screen, true);
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cursor, 19);

	cu_t_screen_clear(&screen);
	put(&screen, "b");
	cu_t_screen_shift(&screen, false);
	KUNIT_EXPECT_EQ(test, picture_of(&screen).cells[1], 'b');
}

static void definitions_keep_the_rows_left_out(struct kunit *test)
{
	static const u8 rows[] = { 0x1f, 0x0a, 3, 4, 5, 6, 7 };
	struct cu_t_screen screen = {};

	cu_t_screen_define(&screen, "F0102030405060708;");
	cu_t_screen_define(&screen, "fff0A1;");
	cu_t_screen_define(&screen, "g00;");
	cu_t_screen_define(&screen, ";");
	KUNIT_EXPECT_MEMEQ(test, screen.glyphs[15], rows, sizeof(rows));
	KUNIT_EXPECT_NULL(test, memchr_inv(screen.glyphs, 0, 15 * sizeof(rows)));
}

static void expect_bytes(struct kunit *test, struct cu_t_glass *glass,
			 const struct cu_t_picture *picture, const char *wanted, size_t len)
{
	struct cu_t_update sent;

	cu_t_encode(glass, picture, &sent);
	KUNIT_ASSERT_EQ(test, sent.len, len);
	KUNIT_EXPECT_MEMEQ(test, sent.bytes, wanted, len);
}

#define EXPECT_BYTES(test, glass, picture, wanted) \
	expect_bytes(test, glass, picture, wanted, sizeof(wanted) - 1)

static void encodes_only_differences(struct kunit *test)
{
	struct cu_t_picture picture = CU_T_BLANK_PICTURE;
	struct cu_t_glass glass = CU_T_BLANK_GLASS;

	picture.cells[0] = 'x';
	picture.cells[2] = 'y';
	picture.cells[19] = 'z';
	picture.cursor = 19;
	EXPECT_BYTES(test, &glass, &picture, "\rx\ty\eH\x13z\eH\x13\x15");
	EXPECT_BYTES(test, &glass, &picture, "");

	picture = CU_T_BLANK_PICTURE;
	EXPECT_BYTES(test, &glass, &picture, "\x16");
}

static void reloads_the_euro_with_its_table(struct kunit *test)
{
	struct cu_t_picture picture = CU_T_BLANK_PICTURE;
	struct cu_t_glass glass = CU_T_BLANK_GLASS;

	picture.cells[0] = EURO;
	picture.cells[1] = CT1(0xb1);
	EXPECT_BYTES(test, &glass, &picture, "\r\x18\x1a\xad\x19\xb1");
	picture.cells[1] = CT0(0xb1);
	EXPECT_BYTES(test, &glass, &picture, "\eH\x01\x18\x1a\xb1");
}

/* The exclamation mark of 7.2.11 (1), in the slot whose code is that example's. */
static void packs_the_specifications_glyph(struct kunit *test)
{
	static const u8 rows[] = { 4, 4, 4, 4, 0, 0, 4 };
	struct cu_t_picture picture = CU_T_BLANK_PICTURE;
	struct cu_t_glass glass = CU_T_BLANK_GLASS;

	picture.cells[0] = CU_T_GLYPH | 15;
	EXPECT_BYTES(test, &glass, &picture, "");
	memcpy(picture.glyphs[15], rows, sizeof(rows));
	EXPECT_BYTES(test, &glass, &picture, "\eC\xa0\x84\x10\x02\x00\x01\r\xa0");
	picture.glyphs[15][0] = 0x10;
	EXPECT_BYTES(test, &glass, &picture, "\eC\xa0\x81\x10\x02\x00\x01\r\xa0");
}

static void any_update_fits_and_is_complete(struct kunit *test)
{
	static const u16 kinds[] = { 'a', CT0(0xc0), CT1(0xc0), CU_T_GLYPH };
	struct cu_t_glass glass = CU_T_UNKNOWN_GLASS;
	struct cu_t_picture picture = CU_T_BLANK_PICTURE;
	struct cu_t_update update;
	struct rnd_state random;

	prandom_seed_state(&random, 209);
	for (int round = 0; round < 500; round++) {
		for (int changes = round % 40; changes; changes--) {
			u32 bits = prandom_u32_state(&random);
			unsigned int slot = (bits >> 8) % CU_T_GLYPHS;

			picture.cells[(bits >> 16) % CU_T_COLUMNS] = kinds[bits % 4] + slot;
			picture.glyphs[slot][bits % CU_T_GLYPH_HEIGHT] = 1 + bits % 31;
			picture.cursor = (int)(bits % (CU_T_COLUMNS + 1)) - 1;
		}

		cu_t_encode(&glass, &picture, &update);
		KUNIT_ASSERT_LE(test, update.len, sizeof(update.bytes));
		KUNIT_ASSERT_MEMEQ(test, glass.picture.cells, picture.cells, sizeof(picture.cells));
		cu_t_encode(&glass, &picture, &update);
		KUNIT_ASSERT_EQ(test, update.len, 0);
	}
}

static struct kunit_case cu_t_cases[] = {
	KUNIT_CASE(maps_onto_both_tables),
	KUNIT_CASE(maps_nothing_onto_a_command),
	KUNIT_CASE(decodes_utf8_or_else_latin1),
	KUNIT_CASE(last_column_waits_for_a_whole_character),
	KUNIT_CASE(shifts_turn_a_ring),
	KUNIT_CASE(definitions_keep_the_rows_left_out),
	KUNIT_CASE(encodes_only_differences),
	KUNIT_CASE(reloads_the_euro_with_its_table),
	KUNIT_CASE(packs_the_specifications_glyph),
	KUNIT_CASE(any_update_fits_and_is_complete),
	{ }
};

static struct kunit_suite cu_t_suite = {
	.name = "cu209",
	.test_cases = cu_t_cases,
};

kunit_test_suite(cu_t_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the Noritake Itron CU209-TW202A driver");
MODULE_LICENSE("GPL");
