/* SPDX-License-Identifier: GPL-2.0-only */
/* What a CU209 is to show. */
#ifndef CU209_PICTURE_H
#define CU209_PICTURE_H

#include <linux/bits.h>
#include <linux/types.h>

#define CU209_COLUMNS		20
#define CU209_ROWS		1
#define CU209_GLYPHS		16
#define CU209_GLYPH_WIDTH	5
#define CU209_GLYPH_HEIGHT	7

/* A cell is ASCII, which both tables have, or one of these flags and a code or slot. */
#define CU209_CT0		0x100
#define CU209_CT1		0x200
#define CU209_GLYPH		0x400
#define CU209_CODE(cell)	((cell) & 0xff)
#define CU209_BLANK		' '

#define CU209_NO_CURSOR		(-1)

/**
 * struct cu209_picture - the whole glass; it has no padding, so memcmp() compares two
 * @cells: from the left
 * @glyphs: rows from the top, with the leftmost dot in bit 4
 * @cursor: the cell that blinks, or %CU209_NO_CURSOR
 * @dimmed: not zero for the lowest brightness, whatever the backlight device says
 */
struct cu209_picture {
	u16 cells[CU209_COLUMNS];
	u8 glyphs[CU209_GLYPHS][CU209_GLYPH_HEIGHT];
	s16 cursor;
	u16 dimmed;
};

#define CU209_BLANK_PICTURE ((struct cu209_picture) {			\
	.cells = { [0 ... CU209_COLUMNS - 1] = CU209_BLANK },		\
	.cursor = CU209_NO_CURSOR,					\
})

#endif
