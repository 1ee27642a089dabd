// SPDX-License-Identifier: GPL-2.0-only
/* A line of text that behaves like an HD44780's, and takes UTF-8. No I/O and no locks. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cu209_charset.h"
#include "cu209_line.h"

#define UTF8_PAYLOAD_BITS	6
#define LAST_UNICODE		0x10ffff
#define FIRST_SURROGATE		0xd800
#define SURROGATES		0x800

void cu209_line_clear(struct cu209_line *line)
{
	memset16(line->cells, CU209_BLANK, CU209_COLUMNS);
	line->column = 0;
	line->off_row = false;
	line->shift = 0;
	line->partial_len = 0;
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_clear);

/* charlcd takes both cursors to be on after this. The glyphs stay, as on an HD44780. */
void cu209_line_init(struct cu209_line *line)
{
	cu209_line_clear(line);
	line->display = true;
	line->underline = true;
	line->blink = true;
	line->two_rows = false;
	line->dimmed = false;
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_init);

static void put_character(struct cu209_line *line, u32 unicode)
{
	if (line->column >= CU209_COLUMNS)
		return;

	if (!line->off_row)
		line->cells[line->column] = cu209_cell_for(unicode);
	line->column++;
}

/* No more of a UTF-8 sequence will come, so what there is of it was Latin-1. */
void cu209_line_end_character(struct cu209_line *line)
{
	for (unsigned int i = 0; i < line->partial_len; i++)
		put_character(line, line->partial[i]);
	line->partial_len = 0;
}

static bool is_continuation(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

/* The length of the sequence that a byte begins; 1 if it cannot begin any. */
static unsigned int sequence_len(u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4)
		return 1;

	return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

static void put_sequence(struct cu209_line *line)
{
	static const u32 lowest[CU209_LONGEST_UTF8 + 1] = { [3] = 0x800, [4] = 0x10000 };
	unsigned int len = line->partial_len;
	u32 unicode = line->partial[0] & (0x7f >> len);

	for (unsigned int i = 1; i < len; i++)
		unicode = unicode << UTF8_PAYLOAD_BITS | (line->partial[i] & 0x3f);

	if (len == 1 || unicode < lowest[len] || unicode > LAST_UNICODE ||
	    in_range(unicode, FIRST_SURROGATE, SURROGATES)) {
		cu209_line_end_character(line);
	} else {
		put_character(line, unicode);
		line->partial_len = 0;
	}
}

/*
 * Take one byte of text. Returns the column that charlcd is to believe in. It
 * drops bytes beyond the last column, so that is where a sequence waits.
 */
unsigned int cu209_line_put(struct cu209_line *line, u8 byte)
{
	if (!is_continuation(byte))
		cu209_line_end_character(line);

	line->partial[line->partial_len++] = byte;
	if (line->partial_len == sequence_len(line->partial[0]))
		put_sequence(line);

	if (line->column >= CU209_COLUMNS) {
		line->partial_len = 0;
		return CU209_COLUMNS;
	}

	return min(line->column + line->partial_len, CU209_COLUMNS - 1);
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_put);

void cu209_line_move(struct cu209_line *line, unsigned long column, unsigned long row)
{
	cu209_line_end_character(line);
	line->column = min(column, CU209_TWO_ROW_RING - 1UL);
	line->off_row = row >= CU209_ROWS;
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_move);

void cu209_line_shift(struct cu209_line *line, bool left)
{
	line->shift = (line->shift + (left ? 1 : CU209_ONE_ROW_RING - 1)) % CU209_ONE_ROW_RING;
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_shift);

/* Takes a hex digit for the slot, and two for each row. Rows that are left out stay. */
void cu209_line_define(struct cu209_line *line, const char *digits)
{
	int slot = hex_to_bin(*digits++);
	u8 dots;

	if (slot < 0)
		return;

	for (int row = 0; row < CU209_GLYPH_HEIGHT && !hex2bin(&dots, digits + 2 * row, 1); row++)
		line->glyphs[slot][row] = dots & GENMASK(CU209_GLYPH_WIDTH - 1, 0);
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_define);

static unsigned int place_on_glass(const struct cu209_line *line, unsigned int column)
{
	unsigned int ring = line->two_rows ? CU209_TWO_ROW_RING : CU209_ONE_ROW_RING;

	return (column + CU209_ONE_ROW_RING - line->shift) % ring;
}

/* A UTF-8 sequence shows as Latin-1 until it is complete. */
void cu209_line_picture(const struct cu209_line *line, struct cu209_picture *picture)
{
	struct cu209_line ended = *line;
	unsigned int place;

	*picture = CU209_BLANK_PICTURE;
	picture->dimmed = line->dimmed;
	if (!line->display)
		return;

	cu209_line_end_character(&ended);
	memcpy(picture->glyphs, line->glyphs, sizeof(picture->glyphs));
	for (unsigned int column = 0; column < CU209_COLUMNS; column++) {
		place = place_on_glass(line, column);
		if (place < CU209_COLUMNS)
			picture->cells[place] = ended.cells[column];
	}

	/* After a full line the cursor stays on its last character. */
	place = place_on_glass(line, ended.column - (ended.column == CU209_COLUMNS));
	if ((line->underline || line->blink) && !line->off_row && place < CU209_COLUMNS)
		picture->cursor = place;
}
EXPORT_SYMBOL_IF_KUNIT(cu209_line_picture);
