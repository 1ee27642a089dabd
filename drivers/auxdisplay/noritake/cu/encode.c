// SPDX-License-Identifier: GPL-2.0-only
/* From the difference between two states of the glass to commands. No I/O. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/string.h>

#include "encode.h"

#define UNKNOWN_PLACE	(-1)
#define MOVE_LEN	3
/* A glyph's definition, which is longer than any cell, and then the cursor. */
#define LONGEST_STEP	(8 + MOVE_LEN + 2)

/*
 * A code loses its meaning when it gets a glyph, and only 14 have none. The
 * last two are a yen sign and a blank, which the tables hold twice.
 */
static const u8 cu_t_glyph_codes[CU_T_GLYPHS] = {
	0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07,
	0x0b, 0x10, 0x1c, 0x1d, 0x1e, 0x1f, 0x7f, 0xa0,
};

struct cu_t_encoder {
	const struct cu_t_part *part;
	struct cu_t_glass *glass;
	struct cu_t_update *update;
	int place;
};

static void cu_t_emit(struct cu_t_encoder *enc, u8 byte)
{
	enc->update->bytes[enc->update->len++] = byte;
}

/* Were a byte before it lost, such a position would be a command. */
static bool cu_t_is_risky_place(int place)
{
	return place == CU_T_ESC || place == CU_T_DEFINE || place == CU_T_MOVE ||
	       place == CU_T_INITIALISE || place == CU_T_LUMINANCE;
}

static void cu_t_move_to(struct cu_t_encoder *enc, int place)
{
	int columns = enc->part->columns;

	if (enc->place == UNKNOWN_PLACE || place < enc->place || place - enc->place >= MOVE_LEN ||
	    place / columns != enc->place / columns) {
		enc->place = place;
		while (cu_t_is_risky_place(enc->place))
			enc->place--;
		if (place || enc->part->rows > 1) {
			cu_t_emit(enc, CU_T_ESC);
			cu_t_emit(enc, CU_T_MOVE);
			cu_t_emit(enc, enc->place);
		} else {
			cu_t_emit(enc, CU_T_RETURN);
		}
	}

	for (; enc->place < place; enc->place++)
		cu_t_emit(enc, CU_T_TAB);
}

/* 7.2.11 (1) */
static void cu_t_define_glyph(struct cu_t_encoder *enc, unsigned int slot, u64 dots)
{
	cu_t_emit(enc, CU_T_ESC);
	cu_t_emit(enc, CU_T_DEFINE);
	cu_t_emit(enc, cu_t_glyph_codes[slot]);
	for (int dot = 0; dot < CU_T_GLYPH_DOTS; dot += BITS_PER_BYTE)
		cu_t_emit(enc, dots >> dot);
	enc->update->defines_glyph = true;
	enc->glass->glyphs[slot] = dots;

	/* Nothing promises that the cells on show follow a new definition. */
	for (int i = 0; i < CU_T_MAX_CELLS; i++)
		if (enc->glass->cells[i] == (CU_T_GLYPH | slot))
			enc->glass->cells[i] = 0;
}

static void cu_t_select_table(struct cu_t_encoder *enc, u16 table)
{
	if (!table || table == enc->glass->table)
		return;

	cu_t_emit(enc, table == CU_T_CT0 ? CU_T_SELECT_CT0 : CU_T_SELECT_CT1);
	/* Selecting CT0 blanks every euro sign, those on show too. */
	if (table == CU_T_CT0)
		cu_t_emit(enc, CU_T_LOAD_EURO);
	enc->glass->table = table;
}

static void cu_t_write_cell(struct cu_t_encoder *enc, int place, u16 cell)
{
	cu_t_move_to(enc, place);
	cu_t_select_table(enc, cell & (CU_T_CT0 | CU_T_CT1));
	cu_t_emit(enc, cell & CU_T_GLYPH ? cu_t_glyph_codes[CU_T_CODE(cell)] : CU_T_CODE(cell));
	enc->glass->cells[place] = cell;
	enc->glass->cursor_place = UNKNOWN_PLACE;

	/* 7.2.2 and 7.2.8 disagree on where the cursor goes from the last column. */
	enc->place = (place + 1) % enc->part->columns ? place + 1 : UNKNOWN_PLACE;
}

/* A cell that follows its slot's new definition must not turn into another letter. */
static bool cu_t_would_change(const struct cu_t_glass *glass, const struct cu_t_glass *wanted,
			      u16 cell)
{
	u8 slot = CU_T_CODE(cell);

	return cell & CU_T_GLYPH && wanted->glyphs[slot] &&
	       wanted->letters[slot] != glass->letters[slot];
}

static bool cu_t_is_blank(const struct cu_t_glass *glass, int cells)
{
	for (int i = 0; i < cells; i++)
		if (glass->cells[i] != CU_T_BLANK)
			return false;

	return true;
}

/*
 * Fill in @update, and change @glass to what the module will hold after it. Returns
 * true if that is all of @wanted. Each update begins with an absolute move, so that
 * a lost byte shifts no later one.
 */
bool cu_t_encode(const struct cu_t_part *part, struct cu_t_glass *glass,
		 const struct cu_t_glass *wanted, struct cu_t_update *update)
{
	struct cu_t_encoder enc = { part, glass, update, .place = UNKNOWN_PLACE };
	const size_t full = sizeof(update->bytes) - LONGEST_STEP;
	int cells = part->columns * part->rows;

	*update = (struct cu_t_update) {};
	update->clears = cu_t_is_blank(wanted, cells) && !cu_t_is_blank(glass, cells);
	if (update->clears)
		memset16(glass->cells, CU_T_BLANK, cells);

	if (glass->cursor && !wanted->cursor) {
		cu_t_emit(&enc, CU_T_CURSOR_OFF);
		glass->cursor = CU_T_NO_CURSOR;
	}

	for (int i = 0; i < cells; i++) {
		u16 cell = wanted->cells[i];

		if (update->len > full)
			return false;
		if (cu_t_would_change(glass, wanted, glass->cells[i]))
			cu_t_write_cell(&enc, i, cell & CU_T_GLYPH ? CU_T_BLANK : cell);
	}

	for (int slot = 0; slot < CU_T_GLYPHS; slot++) {
		if (update->len > full)
			return false;
		if (!wanted->glyphs[slot])
			continue;
		if (wanted->glyphs[slot] != glass->glyphs[slot])
			cu_t_define_glyph(&enc, slot, wanted->glyphs[slot]);
		glass->letters[slot] = wanted->letters[slot];
	}

	for (int i = 0; i < cells; i++) {
		if (update->len > full)
			return false;
		if (wanted->cells[i] != glass->cells[i])
			cu_t_write_cell(&enc, i, wanted->cells[i]);
	}

	if (wanted->cursor && wanted->cursor_place != glass->cursor_place) {
		cu_t_move_to(&enc, wanted->cursor_place);
		glass->cursor_place = wanted->cursor_place;
	}
	if (wanted->cursor != glass->cursor)
		cu_t_emit(&enc, wanted->cursor == CU_T_LINE_CURSOR ? CU_T_CURSOR_LINE :
								     CU_T_CURSOR_BLOCK);
	glass->cursor = wanted->cursor;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_encode);
