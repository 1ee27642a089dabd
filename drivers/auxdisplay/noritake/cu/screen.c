// SPDX-License-Identifier: GPL-2.0-only
/* A line of text that behaves like an HD44780's, and takes UTF-8. No I/O and no locks. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "charset.h"
#include "screen.h"

#define UTF8_PAYLOAD_BITS	6
#define LAST_UNICODE		0x10ffff
#define FIRST_SURROGATE		0xd800
#define SURROGATES		0x800

void cu_t_screen_clear(struct cu_t_screen *screen)
{
	memset16(screen->cells, CU_T_BLANK, CU_T_COLUMNS);
	screen->column = 0;
	screen->off_row = false;
	screen->shift = 0;
	screen->partial_len = 0;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_clear);

/* charlcd takes both cursors to be on after this. The glyphs stay, as on an HD44780. */
void cu_t_screen_init(struct cu_t_screen *screen)
{
	cu_t_screen_clear(screen);
	screen->display = true;
	screen->underline = true;
	screen->blink = true;
	screen->two_rows = false;
	screen->dimmed = false;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_init);

static void cu_t_put_character(struct cu_t_screen *screen, u32 unicode)
{
	if (screen->column >= CU_T_COLUMNS)
		return;

	if (!screen->off_row)
		screen->cells[screen->column] = cu_t_cell_for(unicode);
	screen->column++;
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

/*
 * Take one byte of text. Returns the column that charlcd is to believe in. It
 * drops bytes beyond the last column, so that is where a sequence waits.
 */
unsigned int cu_t_screen_put(struct cu_t_screen *screen, u8 byte)
{
	if (!cu_t_is_continuation(byte))
		cu_t_screen_end_character(screen);

	screen->partial[screen->partial_len++] = byte;
	if (screen->partial_len == cu_t_sequence_len(screen->partial[0]))
		cu_t_put_sequence(screen);

	if (screen->column >= CU_T_COLUMNS) {
		screen->partial_len = 0;
		return CU_T_COLUMNS;
	}

	return min(screen->column + screen->partial_len, CU_T_COLUMNS - 1);
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_put);

void cu_t_screen_move(struct cu_t_screen *screen, unsigned long column, unsigned long row)
{
	cu_t_screen_end_character(screen);
	screen->column = min(column, CU_T_TWO_ROW_RING - 1UL);
	screen->off_row = row >= CU_T_ROWS;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_move);

void cu_t_screen_shift(struct cu_t_screen *screen, bool left)
{
	screen->shift = (screen->shift + (left ? 1 : CU_T_ONE_ROW_RING - 1)) % CU_T_ONE_ROW_RING;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_shift);

/* Takes a hex digit for the slot, and two for each row. Rows that are left out stay. */
void cu_t_screen_define(struct cu_t_screen *screen, const char *digits)
{
	int slot = hex_to_bin(*digits++);
	u8 dots;

	if (slot < 0)
		return;

	for (int row = 0; row < CU_T_GLYPH_HEIGHT && !hex2bin(&dots, digits + 2 * row, 1); row++)
		screen->glyphs[slot][row] = dots & GENMASK(CU_T_GLYPH_WIDTH - 1, 0);
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_define);

static unsigned int cu_t_place_on_glass(const struct cu_t_screen *screen, unsigned int column)
{
	unsigned int ring = screen->two_rows ? CU_T_TWO_ROW_RING : CU_T_ONE_ROW_RING;

	return (column + CU_T_ONE_ROW_RING - screen->shift) % ring;
}

/* A UTF-8 sequence shows as Latin-1 until it is complete. */
void cu_t_screen_picture(const struct cu_t_screen *screen, struct cu_t_picture *picture)
{
	struct cu_t_screen ended = *screen;
	unsigned int place;

	*picture = CU_T_BLANK_PICTURE;
	picture->dimmed = screen->dimmed;
	if (!screen->display)
		return;

	cu_t_screen_end_character(&ended);
	memcpy(picture->glyphs, screen->glyphs, sizeof(picture->glyphs));
	for (unsigned int column = 0; column < CU_T_COLUMNS; column++) {
		place = cu_t_place_on_glass(screen, column);
		if (place < CU_T_COLUMNS)
			picture->cells[place] = ended.cells[column];
	}

	/* After a full line the cursor stays on its last character. */
	place = cu_t_place_on_glass(screen, ended.column - (ended.column == CU_T_COLUMNS));
	if ((screen->underline || screen->blink) && !screen->off_row && place < CU_T_COLUMNS)
		picture->cursor = place;
}
EXPORT_SYMBOL_IF_KUNIT(cu_t_screen_picture);
