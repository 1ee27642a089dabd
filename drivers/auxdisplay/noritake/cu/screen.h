/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU_T_SCREEN_H
#define CU_T_SCREEN_H

#include "picture.h"

/* A shift turns the ring of an HD44780's row. Only its first 20 cells can be written. */
#define CU_T_ONE_ROW_RING	80
#define CU_T_TWO_ROW_RING	40
#define CU_T_LONGEST_UTF8	4

/**
 * struct cu_t_screen - the text as charlcd's clients see it
 * @cells: the characters, before any shift
 * @glyphs: as in &struct cu_t_picture
 * @column: where the next character goes; from %CU_T_COLUMNS on, nowhere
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
struct cu_t_screen {
	u16 cells[CU_T_COLUMNS];
	u8 glyphs[CU_T_GLYPHS][CU_T_GLYPH_HEIGHT];
	unsigned int column;
	bool off_row;
	unsigned int shift;
	bool two_rows;
	u8 partial[CU_T_LONGEST_UTF8];
	unsigned int partial_len;
	bool display;
	bool underline;
	bool blink;
	bool dimmed;
};

void cu_t_screen_init(struct cu_t_screen *screen);
void cu_t_screen_clear(struct cu_t_screen *screen);
unsigned int cu_t_screen_put(struct cu_t_screen *screen, u8 byte);
void cu_t_screen_end_character(struct cu_t_screen *screen);
void cu_t_screen_move(struct cu_t_screen *screen, unsigned long column, unsigned long row);
void cu_t_screen_shift(struct cu_t_screen *screen, bool left);
void cu_t_screen_define(struct cu_t_screen *screen, const char *digits);
void cu_t_screen_picture(const struct cu_t_screen *screen, struct cu_t_picture *picture);

#endif
