/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture in the terms of one part. */
#ifndef CU_T_CHARSET_H
#define CU_T_CHARSET_H

#include "picture.h"

/**
 * struct cu_t_part - a member of the family
 * @columns: of characters
 * @rows: of characters
 * @byte_us: the longest that a character, or a byte of a command, keeps it busy
 * @clear: the command that clears the whole glass
 * @clear_us: the longest that this takes
 * @has_tables: it has the CU209's two character tables, and room for 16 glyphs
 * @has_underline: each cell has one, for the cursor and for glyphs
 */
struct cu_t_part {
	u8 columns;
	u8 rows;
	u16 byte_us;
	u8 clear;
	u16 clear_us;
	bool has_tables;
	bool has_underline;
};

/* A cell is ASCII, which every table has, or one of these flags and a code or slot. */
#define CU_T_CT0		0x100
#define CU_T_CT1		0x200
#define CU_T_GLYPH		0x400
#define CU_T_CODE(cell)		((cell) & 0xff)
/* A chequered block, for what has no stand-in. */
#define CU_T_REPLACEMENT	(CU_T_CT0 | 0x9f)

/**
 * struct cu_t_glass - what a module holds, or is to hold
 * @glyphs: 0 if unknown, or not needed
 * @letters: for each glyph, the letter that the driver drew there, or 0
 * @cells: row after row; 0 if unknown
 * @table: %CU_T_CT0 (with the euro sign loaded), %CU_T_CT1, or 0 if unknown
 * @cursor: its shape
 * @cursor_place: its index in @cells, or -1 if unknown
 */
struct cu_t_glass {
	u64 glyphs[CU_T_GLYPHS];
	u16 letters[CU_T_GLYPHS];
	u16 cells[CU_T_MAX_CELLS];
	u16 table;
	enum cu_t_cursor cursor;
	int cursor_place;
};

/* Both with the cursor off. */
#define CU_T_UNKNOWN_GLASS	((struct cu_t_glass) { .cursor_place = -1 })
#define CU_T_BLANK_GLASS	((struct cu_t_glass) {				\
	.cells = { [0 ... CU_T_MAX_CELLS - 1] = CU_T_BLANK },			\
	.cursor_place = -1,							\
})

void cu_t_typeset(const struct cu_t_part *part, const struct cu_t_picture *picture,
		  struct cu_t_glass *wanted);

#endif
