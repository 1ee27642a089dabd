/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU209_LINE_H
#define CU209_LINE_H

#include "cu209_picture.h"

/* A shift turns the ring of an HD44780's row. Only its first 20 cells can be written. */
#define CU209_ONE_ROW_RING	80
#define CU209_TWO_ROW_RING	40
#define CU209_LONGEST_UTF8	4

/**
 * struct cu209_line - the text as charlcd's clients see it
 * @cells: the characters, before any shift
 * @glyphs: as in &struct cu209_picture
 * @column: where the next character goes; from %CU209_COLUMNS on, nowhere
 * @off_row: the position is on a row that does not exist
 * @shift: the cell of the ring that is at the left of the glass
 * @two_rows: an HD44780 would be in its mode for two rows
 * @partial: a UTF-8 sequence that has begun at @column
 * @partial_len: its length so far
 * @display: the text is shown
 * @underline: charlcd's "cursor" is on
 * @blink: charlcd's "blink" is on
 * @dimmed: a client has switched the backlight off
 */
struct cu209_line {
	u16 cells[CU209_COLUMNS];
	u8 glyphs[CU209_GLYPHS][CU209_GLYPH_HEIGHT];
	unsigned int column;
	bool off_row;
	unsigned int shift;
	bool two_rows;
	u8 partial[CU209_LONGEST_UTF8];
	unsigned int partial_len;
	bool display;
	bool underline;
	bool blink;
	bool dimmed;
};

void cu209_line_init(struct cu209_line *line);
void cu209_line_clear(struct cu209_line *line);
unsigned int cu209_line_put(struct cu209_line *line, u8 byte);
void cu209_line_end_character(struct cu209_line *line);
void cu209_line_move(struct cu209_line *line, unsigned long column, unsigned long row);
void cu209_line_shift(struct cu209_line *line, bool left);
void cu209_line_define(struct cu209_line *line, const char *digits);
void cu209_line_picture(const struct cu209_line *line, struct cu209_picture *picture);

#endif
