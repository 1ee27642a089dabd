/* SPDX-License-Identifier: GPL-2.0-only */
/* What /dev/lcd wants a display to show, whatever its character set. */
#ifndef CU_T_PICTURE_H
#define CU_T_PICTURE_H

#include <linux/bits.h>
#include <linux/types.h>

#define CU_T_MAX_CELLS		80
#define CU_T_GLYPHS		16
#define CU_T_BLANK		' '

/* A glyph is a u64: its dots in reading order from bit 0, and then an underline. */
#define CU_T_GLYPH_WIDTH	5
#define CU_T_GLYPH_HEIGHT	7
#define CU_T_GLYPH_DOTS		(CU_T_GLYPH_WIDTH * CU_T_GLYPH_HEIGHT)
#define CU_T_UNDERLINE		BIT_ULL(CU_T_GLYPH_DOTS)

enum cu_t_cursor { CU_T_NO_CURSOR, CU_T_LINE_CURSOR, CU_T_BLOCK_CURSOR };

/**
 * struct cu_t_picture - the whole glass; it has no padding, so memcmp() compares two
 * @glyphs: the user's
 * @text: Unicode, row after row, and blank beyond the display's last cell
 * @cursor: an &enum cu_t_cursor
 * @cursor_place: its index in @text, or 0 if there is none
 * @dimmed: not zero for the lowest brightness, whatever the backlight device says
 */
struct cu_t_picture {
	u64 glyphs[CU_T_GLYPHS];
	u16 text[CU_T_MAX_CELLS];
	u16 cursor;
	u16 cursor_place;
	u32 dimmed;
};

#define CU_T_BLANK_PICTURE \
	((struct cu_t_picture) { .text = { [0 ... CU_T_MAX_CELLS - 1] = CU_T_BLANK } })

struct device;

typedef void cu_t_show_fn(struct device *dev, const struct cu_t_picture *picture);

int devm_cu_t_lcd_attach(struct device *dev, unsigned int columns, unsigned int rows,
			 cu_t_show_fn *show);

#endif
