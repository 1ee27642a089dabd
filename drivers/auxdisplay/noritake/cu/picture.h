/* SPDX-License-Identifier: GPL-2.0-only */
/* What a CU209 is to show. */
#ifndef CU_T_PICTURE_H
#define CU_T_PICTURE_H

#include <linux/bits.h>
#include <linux/types.h>

#define CU_T_COLUMNS		20
#define CU_T_ROWS		1
#define CU_T_GLYPHS		16
#define CU_T_GLYPH_WIDTH	5
#define CU_T_GLYPH_HEIGHT	7

/* A cell is ASCII, which both tables have, or one of these flags and a code or slot. */
#define CU_T_CT0		0x100
#define CU_T_CT1		0x200
#define CU_T_GLYPH		0x400
#define CU_T_CODE(cell)	((cell) & 0xff)
#define CU_T_BLANK		' '

#define CU_T_NO_CURSOR		(-1)

/**
 * struct cu_t_picture - the whole glass; it has no padding, so memcmp() compares two
 * @cells: from the left
 * @glyphs: rows from the top, with the leftmost dot in bit 4
 * @cursor: the cell that blinks, or %CU_T_NO_CURSOR
 * @dimmed: not zero for the lowest brightness, whatever the backlight device says
 */
struct cu_t_picture {
	u16 cells[CU_T_COLUMNS];
	u8 glyphs[CU_T_GLYPHS][CU_T_GLYPH_HEIGHT];
	s16 cursor;
	u16 dimmed;
};

#define CU_T_BLANK_PICTURE ((struct cu_t_picture) {			\
	.cells = { [0 ... CU_T_COLUMNS - 1] = CU_T_BLANK },		\
	.cursor = CU_T_NO_CURSOR,					\
})

#endif
