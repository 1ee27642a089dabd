// SPDX-License-Identifier: GPL-2.0-only
/* Text that behaves as on an HD44780, and takes UTF-8. No I/O and no locks. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

#define UTF8_PAYLOAD_BITS	6
#define LAST_UNICODE		0x10ffff
#define FIRST_SURROGATE		0xd800
#define SURROGATES		0x800

/* A shift turns the lines of an HD44780's memory as rings: two of these, or one of both. */
#define LINE_CELLS		40
#define MEMORY_CELLS		(2 * LINE_CELLS)
#define HIDDEN			(-1)

/* Text that fits the new size stays. */
void cu_t_screen_resize(struct cu_t_screen *screen, unsigned int columns, unsigned int rows)
{
	if (columns == screen->columns && rows == screen->rows)
		return;

	cu_t_screen_move(screen, cu_t_screen_column(screen), screen->row % rows);
	for (unsigned int row = 0; row < CU_T_MAX_ROWS; row++)
		for (unsigned int column = 0; column < CU_T_MAX_COLUMNS; column++)
			if (row >= rows || column >= columns)
				screen->text[row][column] = CU_T_BLANK;
	screen->columns = columns;
	screen->rows = rows;
	screen->two_lines = rows > 1;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_resize);

void cu_t_screen_clear(struct cu_t_screen *screen)
{
	for (int row = 0; row < CU_T_MAX_ROWS; row++)
		memset16(screen->text[row], CU_T_BLANK, CU_T_MAX_COLUMNS);
	screen->partial_len = 0;
	screen->shift = 0;
	cu_t_screen_move(screen, 0, 0);
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_clear);

/* charlcd takes both cursors to be on after this. The glyphs stay, as on an HD44780. */
void cu_t_screen_init(struct cu_t_screen *screen)
{
	cu_t_screen_clear(screen);
	screen->display = true;
	screen->underline = true;
	screen->blink = true;
	screen->two_lines = screen->rows > 1;
	screen->dimmed = false;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_init);

static void cu_t_put_character(struct cu_t_screen *screen, u32 unicode)
{
	u16 folded[CU_T_LONGEST_FOLD];
	unsigned int count = cu_t_fold(unicode, folded);

	if (!count && screen->takes_accent && unicode <= U16_MAX) {
		u16 *letter = &screen->text[screen->row][screen->column - 1];

		*letter = cu_t_add_accent(*letter, unicode) ?: *letter;
	}

	for (unsigned int i = 0; i < count; i++) {
		bool fits = screen->column < screen->columns;

		screen->takes_accent = fits && screen->row < screen->rows;
		if (screen->takes_accent)
			screen->text[screen->row][screen->column] = folded[i];
		screen->column += fits;
	}
}

/* No more of a UTF-8 sequence will come, so what there is of it was Latin-1. */
void cu_t_screen_end_character(struct cu_t_screen *screen)
{
	for (unsigned int i = 0; i < screen->partial_len; i++)
		cu_t_put_character(screen, screen->partial[i]);
	screen->partial_len = 0;
}

static bool cu_t_is_continuation(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

/* The length of the sequence that a byte begins; 1 if it cannot begin any. */
static unsigned int cu_t_sequence_len(u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4)
		return 1;

	return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

static void cu_t_put_sequence(struct cu_t_screen *screen)
{
	static const u32 lowest[CU_T_LONGEST_UTF8 + 1] = { [3] = 0x800, [4] = 0x10000 };
	unsigned int len = screen->partial_len;
	u32 unicode = screen->partial[0] & (0x7f >> len);

	for (unsigned int i = 1; i < len; i++)
		unicode = unicode << UTF8_PAYLOAD_BITS | (screen->partial[i] & 0x3f);

	if (len == 1 || unicode < lowest[len] || unicode > LAST_UNICODE ||
	    in_range(unicode, FIRST_SURROGATE, SURROGATES)) {
		cu_t_screen_end_character(screen);
	} else {
		cu_t_put_character(screen, unicode);
		screen->partial_len = 0;
	}
}

/* Returns the column that the next byte would have, were an unfinished sequence Latin-1. */
unsigned int cu_t_screen_column(const struct cu_t_screen *screen)
{
	return max(screen->column, min(screen->column + screen->partial_len, screen->columns));
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_column);

/* Take one byte of text. */
void cu_t_screen_put(struct cu_t_screen *screen, u8 byte)
{
	if (!cu_t_is_continuation(byte))
		cu_t_screen_end_character(screen);

	screen->partial[screen->partial_len++] = byte;
	if (screen->partial_len == cu_t_sequence_len(screen->partial[0]))
		cu_t_put_sequence(screen);
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_put);

void cu_t_screen_move(struct cu_t_screen *screen, unsigned long column, unsigned long row)
{
	cu_t_screen_end_character(screen);
	screen->column = min(column, MEMORY_CELLS);
	screen->row = min(row, CU_T_MAX_ROWS);
	screen->takes_accent = false;
	screen->returned_from = 0;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_move);

/* Go to column 0, in a way that a newline can undo. */
void cu_t_screen_return(struct cu_t_screen *screen)
{
	unsigned int column = cu_t_screen_column(screen);

	cu_t_screen_move(screen, 0, screen->row);
	if (screen->row < screen->rows && column <= screen->columns) {
		screen->returned_from = column;
		screen->first = screen->text[screen->row][0];
	}
}

/* Finish a newline, whose first blank has been put. Straight after a return, keep the text. */
void cu_t_screen_end_row(struct cu_t_screen *screen)
{
	if (screen->returned_from && screen->column == 1) {
		screen->text[screen->row][0] = screen->first;
		screen->column = screen->returned_from;
	}

	while (screen->column < screen->columns)
		cu_t_put_character(screen, CU_T_BLANK);
	cu_t_screen_move(screen, 0, screen->row);
}

void cu_t_screen_shift(struct cu_t_screen *screen, bool left)
{
	screen->shift = (screen->shift + (left ? 1 : MEMORY_CELLS - 1)) % MEMORY_CELLS;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_shift);

/*
 * Takes a hex digit for the slot, and two for each row. Rows that are left out stay.
 * An eighth row is the underline, if most of it is lit.
 */
void cu_t_screen_define(struct cu_t_screen *screen, const char *digits)
{
	int slot = hex_to_bin(*digits++);
	u8 dots;

	if (slot < 0)
		return;

	for (int row = 0; row <= CU_T_GLYPH_HEIGHT && !hex2bin(&dots, digits + 2 * row, 1); row++) {
		u64 lit = 0;

		for (int x = 0; x < CU_T_GLYPH_WIDTH; x++)
			lit = lit << 1 | (dots >> x & 1);
		if (row == CU_T_GLYPH_HEIGHT)
			lit = hweight8(lit) > CU_T_GLYPH_WIDTH / 2;
		screen->glyphs[slot] &= ~(GENMASK_ULL(CU_T_GLYPH_WIDTH - 1, 0) <<
					  row * CU_T_GLYPH_WIDTH);
		screen->glyphs[slot] |= lit << row * CU_T_GLYPH_WIDTH;
	}
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_define);

/* An HD44780's first line holds row 0 and then row 2, and its second rows 1 and 3. */
static int cu_t_place_on_glass(const struct cu_t_screen *screen, unsigned int column,
			       unsigned int row)
{
	unsigned int line = row % 2, columns = screen->columns;
	unsigned int offset = (row / 2 * columns + column + MEMORY_CELLS - screen->shift) %
			      (screen->two_lines ? LINE_CELLS : MEMORY_CELLS);
	unsigned int shown_row = offset / columns * 2 + line;

	if (max(row, shown_row) >= screen->rows || (line && !screen->two_lines))
		return HIDDEN;

	return shown_row * columns + offset % columns;
}

/* A UTF-8 sequence shows as Latin-1 until it is complete. */
void cu_t_screen_picture(const struct cu_t_screen *screen, struct cu_t_picture *picture)
{
	unsigned int last = (screen->rows > 2 ? screen->columns : LINE_CELLS) - 1;
	struct cu_t_screen ended = *screen;
	int place;

	*picture = CU_T_BLANK_PICTURE;
	picture->dimmed = screen->dimmed;
	if (!screen->display)
		return;

	cu_t_screen_end_character(&ended);
	memcpy(picture->glyphs, screen->glyphs, sizeof(picture->glyphs));
	for (unsigned int row = 0; row < screen->rows; row++) {
		for (unsigned int column = 0; column < screen->columns; column++) {
			place = cu_t_place_on_glass(screen, column, row);
			if (place != HIDDEN)
				picture->text[place] = ended.text[row][column];
		}
	}

	/* The cursor stays on the last character of a full row, and within the row's memory. */
	ended.column -= ended.column == screen->columns;
	place = cu_t_place_on_glass(screen, min(ended.column, last), screen->row);
	if ((screen->underline || screen->blink) && place != HIDDEN) {
		picture->cursor = screen->blink ? CU_T_BLOCK_CURSOR : CU_T_LINE_CURSOR;
		picture->cursor_place = place;
	}
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_picture);
