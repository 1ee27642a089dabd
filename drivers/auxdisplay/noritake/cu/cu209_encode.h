/* SPDX-License-Identifier: GPL-2.0-only */
/* The CU209's command set. Section numbers are its specification's. */
#ifndef CU209_ENCODE_H
#define CU209_ENCODE_H

#include "cu209_picture.h"

#define CU209_TAB		0x09	/* 7.2.2 */
#define CU209_CLEAR		0x0a	/* 7.2.3; the quickest of three */
#define CU209_RETURN		0x0d	/* 7.2.5 */
#define CU209_OVERWRITE_MODE	0x12	/* 7.2.8 */
#define CU209_CURSOR_ON		0x15	/* 7.2.9 */
#define CU209_CURSOR_OFF	0x16
#define CU209_SELECT_CT0	0x18	/* 7.2.10 */
#define CU209_SELECT_CT1	0x19
#define CU209_LOAD_EURO		0x1a
#define CU209_ESC		0x1b	/* 7.2.11; one of the next four follows */
#define CU209_DEFINE		'C'
#define CU209_MOVE		'H'
#define CU209_INITIALISE	'I'
#define CU209_LUMINANCE		'L'

#define CU209_DEFINE_LEN	8
#define CU209_MOVE_LEN		3
/* Every glyph; a move, CT0, the euro and a code for every cell; and the cursor. */
#define CU209_LONGEST_UPDATE	(CU209_GLYPHS * CU209_DEFINE_LEN + \
				 CU209_COLUMNS * (CU209_MOVE_LEN + 3) + CU209_MOVE_LEN + 1)

/**
 * struct cu209_glass - what a module is known to hold
 * @picture: a cell of 0, or a glyph with no dots, is unknown
 * @table: %CU209_CT0 (with the euro sign loaded), %CU209_CT1, or 0 if unknown
 */
struct cu209_glass {
	struct cu209_picture picture;
	u16 table;
};

/* Both with the cursor off. */
#define CU209_UNKNOWN_GLASS	((struct cu209_glass) { .picture.cursor = CU209_NO_CURSOR })
#define CU209_BLANK_GLASS	((struct cu209_glass) { .picture = CU209_BLANK_PICTURE })

/**
 * struct cu209_update - the bytes that take a module from one picture to the next
 * @bytes: none of them keeps the module busy for longer than a character does
 * @len: how many there are
 * @defines_glyph: they hold a definition
 */
struct cu209_update {
	u8 bytes[CU209_LONGEST_UPDATE];
	size_t len;
	bool defines_glyph;
};

void cu209_encode(struct cu209_glass *glass, const struct cu209_picture *wanted,
		  struct cu209_update *update);

#endif
