/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU_T_SCREEN_H
#define CU_T_SCREEN_H

#include "picture.h"

#define CU_T_MAX_COLUMNS	40
#define CU_T_MAX_ROWS		4
#define CU_T_LONGEST_UTF8	4

/**
 * struct cu_t_screen - the text as charlcd's clients see it
 * @columns: of the display that is attached, or last was
 * @rows: likewise
 * @text: Unicode, before any shift
 * @glyphs: the user's
 * @column: where the next character goes; from @columns on, nowhere
 * @row: likewise
 * @takes_accent: the cell before @column holds the last character that came
 * @returned_from: the column that a carriage return left, or 0 after any other move
 * @first: what column 0 held at that time
 * @shift: how far the text has been shifted to the left
 * @two_lines: an HD44780 would be in its mode for two lines
 * @partial: a UTF-8 sequence that has begun at @column
 * @partial_len: its length so far
 * @display: the text is shown
 * @underline: charlcd's "cursor" is on
 * @blink: charlcd's "blink" is on
 * @dimmed: a client has switched the backlight off
 */
struct cu_t_screen {
	unsigned int columns;
	unsigned int rows;
	u16 text[CU_T_MAX_ROWS][CU_T_MAX_COLUMNS];
	u64 glyphs[CU_T_GLYPHS];
	unsigned int column;
	unsigned int row;
	bool takes_accent;
	unsigned int returned_from;
	u16 first;
	unsigned int shift;
	bool two_lines;
	u8 partial[CU_T_LONGEST_UTF8];
	unsigned int partial_len;
	bool display;
	bool underline;
	bool blink;
	bool dimmed;
};

void cu_t_screen_resize(struct cu_t_screen *screen, unsigned int columns, unsigned int rows);
void cu_t_screen_init(struct cu_t_screen *screen);
void cu_t_screen_clear(struct cu_t_screen *screen);
unsigned int cu_t_screen_column(const struct cu_t_screen *screen);
void cu_t_screen_put(struct cu_t_screen *screen, u8 byte);
void cu_t_screen_end_character(struct cu_t_screen *screen);
void cu_t_screen_move(struct cu_t_screen *screen, unsigned long column, unsigned long row);
void cu_t_screen_return(struct cu_t_screen *screen);
void cu_t_screen_end_row(struct cu_t_screen *screen);
void cu_t_screen_shift(struct cu_t_screen *screen, bool left);
void cu_t_screen_define(struct cu_t_screen *screen, const char *digits);
void cu_t_screen_picture(const struct cu_t_screen *screen, struct cu_t_picture *picture);

#endif
