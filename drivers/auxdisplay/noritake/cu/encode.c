// SPDX-License-Identifier: GPL-2.0-only
/* From the difference between two pictures to the CU209's commands. No I/O. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/string.h>

#include "encode.h"

#define UNKNOWN_COLUMN	(-1)

/*
 * A code loses its meaning when it gets a glyph, and only 14 have none. The
 * last two are a yen sign and a blank, which the tables hold twice.
 */
static const u8 cu_t_glyph_codes[CU_T_GLYPHS] = {
	0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07,
	0x0b, 0x10, 0x1c, 0x1d, 0x1e, 0x1f, 0x7f, 0xa0,
};

struct cu_t_encoder {
	struct cu_t_glass *glass;
	struct cu_t_update *update;
	int column;
};

static void cu_t_emit(struct cu_t_encoder *enc, u8 byte)
{
	enc->update->bytes[enc->update->len++] = byte;
}

static void cu_t_move_to(struct cu_t_encoder *enc, int column)
{
	if (enc->column != UNKNOWN_COLUMN && column >= enc->column &&
	    column - enc->column < CU_T_MOVE_LEN) {
		for (int i = enc->column; i < column; i++)
			cu_t_emit(enc, CU_T_TAB);
	} else if (column) {
		cu_t_emit(enc, CU_T_ESC);
		cu_t_emit(enc, CU_T_MOVE);
		cu_t_emit(enc, column);
	} else {
		cu_t_emit(enc, CU_T_RETURN);
	}

	enc->column = column;
}

/* 7.2.11 (1): the dots in reading order, from the lowest bit of the first byte. */
static void cu_t_define_glyph(struct cu_t_encoder *enc, unsigned int slot, const u8 *rows)
{
	struct cu_t_picture *held = &enc->glass->picture;
	unsigned int dot;
	u64 dots = 0;

	if (!memcmp(held->glyphs[slot], rows, CU_T_GLYPH_HEIGHT))
		return;
	memcpy(held->glyphs[slot], rows, CU_T_GLYPH_HEIGHT);

	for (dot = 0; dot < CU_T_GLYPH_WIDTH * CU_T_GLYPH_HEIGHT; dot++)
		if (rows[dot / CU_T_GLYPH_WIDTH] &
		    BIT(CU_T_GLYPH_WIDTH - 1 - dot % CU_T_GLYPH_WIDTH))
			dots |= BIT_ULL(dot);

	cu_t_emit(enc, CU_T_ESC);
	cu_t_emit(enc, CU_T_DEFINE);
	cu_t_emit(enc, cu_t_glyph_codes[slot]);
	for (dot = 0; dot < CU_T_GLYPH_WIDTH * CU_T_GLYPH_HEIGHT; dot += BITS_PER_BYTE)
		cu_t_emit(enc, dots >> dot);
	enc->update->defines_glyph = true;

	/* Nothing promises that the cells on show follow a new definition. */
	for (int i = 0; i < CU_T_COLUMNS; i++)
		if (held->cells[i] == (CU_T_GLYPH | slot))
			held->cells[i] = 0;
}

static void cu_t_select_table(struct cu_t_encoder *enc, u16 table)
{
	if (!table || table == enc->glass->table)
		return;

	if (table == CU_T_CT0) {
		/* Selecting CT0 blanks every euro sign, those on show too. */
		cu_t_emit(enc, CU_T_SELECT_CT0);
		cu_t_emit(enc, CU_T_LOAD_EURO);
	} else {
		cu_t_emit(enc, CU_T_SELECT_CT1);
	}
	enc->glass->table = table;
}

static void cu_t_write_cell(struct cu_t_encoder *enc, int column, u16 cell)
{
	cu_t_move_to(enc, column);
	cu_t_select_table(enc, cell & (CU_T_CT0 | CU_T_CT1));
	cu_t_emit(enc, cell & CU_T_GLYPH ? cu_t_glyph_codes[CU_T_CODE(cell)] : CU_T_CODE(cell));
	enc->glass->picture.cells[column] = cell;

	/* 7.2.2 and 7.2.8 disagree on where the cursor goes from the last cell. */
	enc->column = column < CU_T_COLUMNS - 1 ? column + 1 : UNKNOWN_COLUMN;
}

/* Returns the cell to write, after sending its glyph if it has one. */
static u16 cu_t_prepare_cell(struct cu_t_encoder *enc, const struct cu_t_picture *wanted, int column)
{
	u16 cell = wanted->cells[column];
	const u8 *rows;

	if (!(cell & CU_T_GLYPH))
		return cell;

	rows = wanted->glyphs[CU_T_CODE(cell)];
	if (!memchr_inv(rows, 0, CU_T_GLYPH_HEIGHT))
		return CU_T_BLANK;

	cu_t_define_glyph(enc, CU_T_CODE(cell), rows);

	return cell;
}

static bool cu_t_is_blank(const u16 *cells)
{
	for (int i = 0; i < CU_T_COLUMNS; i++)
		if (cells[i] != CU_T_BLANK)
			return false;

	return true;
}

/*
 * Fill in @update, and change @glass to what the module will hold after it. Each
 * update begins with an absolute move, so that a lost byte shifts no later one.
 */
void cu_t_encode(struct cu_t_glass *glass, const struct cu_t_picture *wanted,
		 struct cu_t_update *update)
{
	struct cu_t_encoder enc = { .glass = glass, .update = update, .column = UNKNOWN_COLUMN };
	struct cu_t_picture *held = &glass->picture;
	u16 cells[CU_T_COLUMNS];

	update->len = 0;
	update->defines_glyph = false;

	if (wanted->cursor == CU_T_NO_CURSOR && held->cursor != CU_T_NO_CURSOR)
		cu_t_emit(&enc, CU_T_CURSOR_OFF);

	for (int i = 0; i < CU_T_COLUMNS; i++)
		cells[i] = cu_t_prepare_cell(&enc, wanted, i);

	update->clears = cu_t_is_blank(cells) && !cu_t_is_blank(held->cells);
	if (update->clears)
		memset16(held->cells, CU_T_BLANK, CU_T_COLUMNS);

	for (int i = 0; i < CU_T_COLUMNS; i++)
		if (cells[i] != held->cells[i])
			cu_t_write_cell(&enc, i, cells[i]);

	if (wanted->cursor != CU_T_NO_CURSOR) {
		if (update->len || wanted->cursor != held->cursor)
			cu_t_move_to(&enc, wanted->cursor);
		if (held->cursor == CU_T_NO_CURSOR)
			cu_t_emit(&enc, CU_T_CURSOR_ON);
	}
	held->cursor = wanted->cursor;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_encode);
