// SPDX-License-Identifier: GPL-2.0-only
/*
 * From Unicode to a part's cells. Of the two character tables (7.4) the specification
 * has only dot patterns; the code points are a model-labelled reading of them.
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/math.h>

#include "charset.h"
#include "unicode.h"

/* Zero where a pattern has no code point of its own. */
static const struct {
	u16 first_cell;
	u16 unicode[32];
} cu_t_signs[] = {
	{ CU_T_CT1 | 0xe0, {
		0x65e5, 0x6708, 0x706b, 0x6c34, 0x6728, 0x91d1, 0x571f, 0x5e74,
		0x5206, 0x5186, 0x2103, 0xff5e, 0x25cf, 0x25cb, 0x25c6, 0x25c7,
		0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000,
		0x2588, 0x3012, 0x2193, 0x2192, 0x2191, 0x2190, 0x0000, 0x266a,
	} },
	{ CU_T_CT1 | 0x80, {
		0x0411, 0x0413, 0x0414, 0x0416, 0x0417, 0x0418, 0x0419, 0x041b,
		0x041f, 0x0423, 0x0424, 0x0426, 0x0427, 0x0428, 0x0429, 0x042a,
		0x042b, 0x042d, 0x042e, 0x042f, 0x25f6, 0x25f7, 0x25f4, 0x25f5,
		0x25bc, 0x25b6, 0x25b2, 0x25c0, 0x2016, 0x2980, 0x5343, 0x4e07,
	} },
	{ CU_T_CT0 | 0x80, {
		0x00cb, 0x0000, 0x0192, 0x0140, 0x013f, 0x03b1, 0x03b3, 0x03b4,
		0x03b5, 0x03b7, 0x03b8, 0x03bb, 0x03c0, 0x03c4, 0x03c6, 0x03c9,
		0x03a3, 0x03a9, 0x2261, 0x00d7, 0x00f7, 0x25cb, 0x2e2e, 0x0000,
		0x2264, 0x2265, 0x2260, 0x221a, 0x2202, 0x222b, 0x221e, 0x2592,
	} },
};

/* Runs of characters that lie in the same order in Unicode and in the module. */
static const struct cu_t_range {
	u16 first;
	u16 last;
	u16 cell;
} cu_t_ranges[] = {
	{ 0x0020, 0x007e, ' ' },
	{ 0x00a1, 0x00ac, CU_T_CT0 | 0xa1 },
	{ 0x00ae, 0x00bd, CU_T_CT0 | 0xae },
	{ 0x00bf, 0x00ff, CU_T_CT0 | 0xbf },
	{ 0x20ac, 0x20ac, CU_T_CT0 | 0xad },	/* the euro sign, 7.2.10 */
	{ 0xff61, 0xff9f, CU_T_CT1 | 0xa1 },	/* half-width katakana */

	/* charlcd keeps most of 08-0F for itself, so the upper slots start at 10. */
	{ 0x0000, 0x0007, CU_T_GLYPH | 0 },
	{ 0x0010, 0x0017, CU_T_GLYPH | 8 },
	{ 0xe000, 0xe00f, CU_T_GLYPH | 0 },
};

/* Characters that are in the tables under no code point, or under another. */
static const struct cu_t_alias {
	u16 unicode;
	u16 cell;
} cu_t_aliases[] = {
	{ 0x001a, CU_T_CT1 | 0xfb },	/* clients send code page 437's right arrow */

	/* Block elements come in eighths, and the bars in fifths. */
	{ 0x258f, CU_T_CT1 | 0xf0 }, { 0x258e, CU_T_CT1 | 0xf0 },
	{ 0x258d, CU_T_CT1 | 0xf1 }, { 0x258c, CU_T_CT1 | 0xf2 },
	{ 0x258b, CU_T_CT1 | 0xf2 }, { 0x258a, CU_T_CT1 | 0xf3 },
	{ 0x2589, CU_T_CT1 | 0xf3 }, { 0x2595, CU_T_CT1 | 0xf4 },
	{ 0x2590, CU_T_CT1 | 0xf6 },
};

/* Returns the cell that shows a character, or 0. No cell's code is a command. */
static u16 cu_t_cell_for(u16 unicode)
{
	for (size_t i = 0; i < ARRAY_SIZE(cu_t_ranges); i++)
		if (unicode >= cu_t_ranges[i].first && unicode <= cu_t_ranges[i].last)
			return cu_t_ranges[i].cell + (unicode - cu_t_ranges[i].first);

	for (size_t i = 0; i < ARRAY_SIZE(cu_t_aliases); i++)
		if (unicode == cu_t_aliases[i].unicode)
			return cu_t_aliases[i].cell;

	for (size_t i = 0; i < ARRAY_SIZE(cu_t_signs); i++)
		for (int code = 0; code < ARRAY_SIZE(cu_t_signs[i].unicode); code++)
			if (unicode == cu_t_signs[i].unicode[code])
				return cu_t_signs[i].first_cell + code;

	return 0;
}

/* Returns the cell of the character or of its best stand-in, among those that @part has. */
static u16 cu_t_nearest_cell(const struct cu_t_part *part, u16 unicode)
{
	do {
		u16 cell;

		unicode = cu_t_same_shape(unicode);
		cell = cu_t_cell_for(unicode);
		if (cell && (part->has_tables || cell == CU_T_CODE(cell)))
			return cell;
		unicode = cu_t_stand_in(unicode);
	} while (unicode);

	return part->has_tables ? CU_T_REPLACEMENT : '?';
}

/* Where a user's glyph cannot be defined, it goes by how many dots it lights. */
static u16 cu_t_user_cell(const struct cu_t_part *part, int slot, u64 dots,
			  struct cu_t_glass *wanted)
{
	if (!part->has_underline)
		dots &= ~CU_T_UNDERLINE;
	if (!part->has_tables || !dots)
		return " .+#"[DIV_ROUND_UP(3 * hweight64(dots), CU_T_GLYPH_DOTS)];

	wanted->glyphs[slot] = dots;

	return CU_T_GLYPH | slot;
}

/* Returns the cell of a letter that already has a slot, or 0. */
static u16 cu_t_drawn_cell(u16 letter, struct cu_t_glass *wanted)
{
	for (int slot = 0; slot < CU_T_GLYPHS; slot++) {
		if (wanted->letters[slot] != letter)
			continue;
		if (!wanted->glyphs[slot])
			wanted->glyphs[slot] = cu_t_draw(letter);
		return CU_T_GLYPH | slot;
	}

	return 0;
}

/* An unused slot is best, and one whose letter is still on show is worst. */
static void cu_t_find_slot(u16 letter, const struct cu_t_picture *picture, unsigned long on_show,
			   struct cu_t_glass *wanted)
{
	int best = -1, best_cost = INT_MAX;

	for (int slot = 0; slot < CU_T_GLYPHS; slot++) {
		int cost = !!wanted->letters[slot] + test_bit(slot, &on_show);

		if (wanted->letters[slot] == letter)
			return;
		if (!picture->glyphs[slot] && !wanted->glyphs[slot] && cost < best_cost) {
			best = slot;
			best_cost = cost;
		}
	}

	if (best >= 0 && cu_t_draw(letter))
		wanted->letters[best] = letter;
}

/*
 * Change @wanted from the last picture to the nearest to @picture that @part can show.
 * Letters keep their slots for as long as they can, so the same text gives the same cells.
 */
void cu_t_typeset(const struct cu_t_part *part, const struct cu_t_picture *picture,
		  struct cu_t_glass *wanted)
{
	int cells = part->columns * part->rows;
	unsigned long on_show = 0;

	wanted->cursor = picture->cursor;
	wanted->cursor_place = picture->cursor_place;
	if (wanted->cursor && !part->has_underline)
		wanted->cursor = CU_T_BLOCK_CURSOR;

	for (int slot = 0; slot < CU_T_GLYPHS; slot++) {
		__assign_bit(slot, &on_show, wanted->glyphs[slot]);
		wanted->glyphs[slot] = 0;
		if (picture->glyphs[slot])
			wanted->letters[slot] = 0;
	}

	for (int i = 0; i < cells; i++) {
		u16 cell = cu_t_cell_for(picture->text[i]);
		u8 slot = CU_T_CODE(cell);

		if (cell & CU_T_GLYPH)
			cell = cu_t_user_cell(part, slot, picture->glyphs[slot], wanted);
		else if (!part->has_tables && cell != CU_T_CODE(cell))
			cell = 0;
		else if (!cell)
			cell = cu_t_drawn_cell(cu_t_same_shape(picture->text[i]), wanted);
		wanted->cells[i] = cell;
	}

	/* Only now is it known which slots are free for new letters. */
	for (int i = 0; i < cells; i++) {
		u16 letter;

		if (wanted->cells[i])
			continue;

		letter = cu_t_same_shape(picture->text[i]);
		if (part->has_tables && !cu_t_cell_for(letter))
			cu_t_find_slot(letter, picture, on_show, wanted);
		wanted->cells[i] = cu_t_drawn_cell(letter, wanted) ?:
				   cu_t_nearest_cell(part, letter);
	}
}
EXPORT_SYMBOL_NS_GPL(cu_t_typeset, "NORITAKE");
