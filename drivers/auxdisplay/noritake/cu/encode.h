/* SPDX-License-Identifier: GPL-2.0-only */
/* The CU209's command set. Section numbers are its specification's. */
#ifndef CU_T_ENCODE_H
#define CU_T_ENCODE_H

#include "picture.h"

#define CU_T_TAB		0x09	/* 7.2.2 */
#define CU_T_RETURN		0x0d	/* 7.2.5 */
#define CU_T_CLEAR_ROW		0x0f	/* 7.2.7 */
#define CU_T_WRAP_MODE		0x11	/* 7.2.8; the other modes may scroll */
#define CU_T_CURSOR_ON		0x15	/* 7.2.9 */
#define CU_T_CURSOR_OFF	0x16
#define CU_T_SELECT_CT0	0x18	/* 7.2.10 */
#define CU_T_SELECT_CT1	0x19
#define CU_T_LOAD_EURO		0x1a
#define CU_T_ESC		0x1b	/* 7.2.11; one of the next four follows */
#define CU_T_DEFINE		'C'
#define CU_T_MOVE		'H'
#define CU_T_INITIALISE	'I'
#define CU_T_LUMINANCE		'L'

#define CU_T_DEFINE_LEN	8
#define CU_T_MOVE_LEN		3
/* Every glyph; a move, CT0, the euro and a code for every cell; and the cursor. */
#define CU_T_LONGEST_UPDATE	(CU_T_GLYPHS * CU_T_DEFINE_LEN + \
				 CU_T_COLUMNS * (CU_T_MOVE_LEN + 3) + CU_T_MOVE_LEN + 1)

/**
 * struct cu_t_glass - what a module is known to hold
 * @picture: a cell of 0, or a glyph with no dots, is unknown
 * @table: %CU_T_CT0 (with the euro sign loaded), %CU_T_CT1, or 0 if unknown
 */
struct cu_t_glass {
	struct cu_t_picture picture;
	u16 table;
};

/* Both with the cursor off. */
#define CU_T_UNKNOWN_GLASS	((struct cu_t_glass) { .picture.cursor = CU_T_NO_CURSOR })
#define CU_T_BLANK_GLASS	((struct cu_t_glass) { .picture = CU_T_BLANK_PICTURE })

/**
 * struct cu_t_update - the bytes that take a module from one picture to the next
 * @clears: a command that clears the glass must go first
 * @bytes: none of them keeps the module busy for longer than a character does
 * @len: how many there are
 * @defines_glyph: they hold a definition
 */
struct cu_t_update {
	bool clears;
	u8 bytes[CU_T_LONGEST_UPDATE];
	size_t len;
	bool defines_glyph;
};

void cu_t_encode(struct cu_t_glass *glass, const struct cu_t_picture *wanted,
		 struct cu_t_update *update);

#endif
