// SPDX-License-Identifier: GPL-2.0-only
/* From the difference between two pictures to the CU209's commands. No I/O. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/string.h>

#include "cu209_encode.h"

#define UNKNOWN_COLUMN	(-1)

/*
 * A code loses its meaning when it gets a glyph, and only 14 have none. The
 * last two are a yen sign and a blank, which the tables hold twice.
 */
static const u8 glyph_codes[CU209_GLYPHS] = {
	0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07,
	0x0b, 0x10, 0x1c, 0x1d, 0x1e, 0x1f, 0x7f, 0xa0,
};

struct encoder {
	struct cu209_glass *glass;
	struct cu209_update *update;
	int column;
};

static void emit(struct encoder *enc, u8 byte)
{
	enc->update->bytes[enc->update->len++] = byte;
}

static void move_to(struct encoder *enc, int column)
{
	if (enc->column != UNKNOWN_COLUMN && column >= enc->column &&
	    column - enc->column < CU209_MOVE_LEN) {
		for (int i = enc->column; i < column; i++)
			emit(enc, CU209_TAB);
	} else if (column) {
		emit(enc, CU209_ESC);
		emit(enc, CU209_MOVE);
		emit(enc, column);
	} else {
		emit(enc, CU209_RETURN);
	}

	enc->column = column;
}

/* 7.2.11 (1): the dots in reading order, from the lowest bit of the first byte. */
static void define_glyph(struct encoder *enc, unsigned int slot, const u8 *rows)
{
	struct cu209_picture *held = &enc->glass->picture;
	unsigned int dot;
	u64 dots = 0;

	if (!memcmp(held->glyphs[slot], rows, CU209_GLYPH_HEIGHT))
		return;
	memcpy(held->glyphs[slot], rows, CU209_GLYPH_HEIGHT);

	for (dot = 0; dot < CU209_GLYPH_WIDTH * CU209_GLYPH_HEIGHT; dot++)
		if (rows[dot / CU209_GLYPH_WIDTH] &
		    BIT(CU209_GLYPH_WIDTH - 1 - dot % CU209_GLYPH_WIDTH))
			dots |= BIT_ULL(dot);

	emit(enc, CU209_ESC);
	emit(enc, CU209_DEFINE);
	emit(enc, glyph_codes[slot]);
	for (dot = 0; dot < CU209_GLYPH_WIDTH * CU209_GLYPH_HEIGHT; dot += BITS_PER_BYTE)
		emit(enc, dots >> dot);
	enc->update->defines_glyph = true;

	/* Nothing promises that the cells on show follow a new definition. */
	for (int i = 0; i < CU209_COLUMNS; i++)
		if (held->cells[i] == (CU209_GLYPH | slot))
			held->cells[i] = 0;
}

static void select_table(struct encoder *enc, u16 table)
{
	if (!table || table == enc->glass->table)
		return;

	if (table == CU209_CT0) {
		/* Selecting CT0 blanks every euro sign, those on show too. */
		emit(enc, CU209_SELECT_CT0);
		emit(enc, CU209_LOAD_EURO);
	} else {
		emit(enc, CU209_SELECT_CT1);
	}
	enc->glass->table = table;
}

static void write_cell(struct encoder *enc, int column, u16 cell)
{
	move_to(enc, column);
	select_table(enc, cell & (CU209_CT0 | CU209_CT1));
	emit(enc, cell & CU209_GLYPH ? glyph_codes[CU209_CODE(cell)] : CU209_CODE(cell));
	enc->glass->picture.cells[column] = cell;

	/* 7.2.2 and 7.2.8 disagree on where the cursor goes from the last cell. */
	enc->column = column < CU209_COLUMNS - 1 ? column + 1 : UNKNOWN_COLUMN;
}

/* Returns the cell to write, after sending its glyph if it has one. */
static u16 prepare_cell(struct encoder *enc, const struct cu209_picture *wanted, int column)
{
	u16 cell = wanted->cells[column];
	const u8 *rows;

	if (!(cell & CU209_GLYPH))
		return cell;

	rows = wanted->glyphs[CU209_CODE(cell)];
	if (!memchr_inv(rows, 0, CU209_GLYPH_HEIGHT))
		return CU209_BLANK;

	define_glyph(enc, CU209_CODE(cell), rows);

	return cell;
}

static bool is_blank(const u16 *cells)
{
	for (int i = 0; i < CU209_COLUMNS; i++)
		if (cells[i] != CU209_BLANK)
			return false;

	return true;
}

/*
 * Fill in @update, and change @glass to what the module will hold after it. Each
 * update begins with an absolute move, so that a lost byte shifts no later one.
 */
void cu209_encode(struct cu209_glass *glass, const struct cu209_picture *wanted,
		  struct cu209_update *update)
{
	struct encoder enc = { .glass = glass, .update = update, .column = UNKNOWN_COLUMN };
	struct cu209_picture *held = &glass->picture;
	u16 cells[CU209_COLUMNS];

	update->len = 0;
	update->defines_glyph = false;

	if (wanted->cursor == CU209_NO_CURSOR && held->cursor != CU209_NO_CURSOR)
		emit(&enc, CU209_CURSOR_OFF);

	for (int i = 0; i < CU209_COLUMNS; i++)
		cells[i] = prepare_cell(&enc, wanted, i);

	if (is_blank(cells) && !is_blank(held->cells)) {
		emit(&enc, CU209_CLEAR);
		memset16(held->cells, CU209_BLANK, CU209_COLUMNS);
	}

	for (int i = 0; i < CU209_COLUMNS; i++)
		if (cells[i] != held->cells[i])
			write_cell(&enc, i, cells[i]);

	if (wanted->cursor != CU209_NO_CURSOR) {
		if (update->len || wanted->cursor != held->cursor)
			move_to(&enc, wanted->cursor);
		if (held->cursor == CU209_NO_CURSOR)
			emit(&enc, CU209_CURSOR_ON);
	}
	held->cursor = wanted->cursor;
}
EXPORT_SYMBOL_IF_KUNIT(cu209_encode);
