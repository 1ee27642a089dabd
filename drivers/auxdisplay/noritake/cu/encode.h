/* SPDX-License-Identifier: GPL-2.0-only */
/* The family's command set. Section numbers are those of the CU209-TW202A's specification. */
#ifndef CU_T_ENCODE_H
#define CU_T_ENCODE_H

#include "charset.h"

#define CU_T_TAB		0x09	/* 7.2.2 */
#define CU_T_RETURN		0x0d	/* 7.2.5 */
#define CU_T_CLEAR		0x0e	/* 7.2.6 */
#define CU_T_CLEAR_ROW		0x0f	/* 7.2.7 */
#define CU_T_WRAP_MODE		0x11	/* 7.2.8; the other modes may scroll */
#define CU_T_CURSOR_LINE	0x14	/* 7.2.9; only where cells have an underline */
#define CU_T_CURSOR_BLOCK	0x15
#define CU_T_CURSOR_OFF		0x16
#define CU_T_SELECT_CT0		0x18	/* 7.2.10 */
#define CU_T_SELECT_CT1		0x19
#define CU_T_LOAD_EURO		0x1a
#define CU_T_ESC		0x1b	/* 7.2.11; one of the next four follows */
#define CU_T_DEFINE		'C'
#define CU_T_MOVE		'H'
#define CU_T_INITIALISE		'I'
#define CU_T_LUMINANCE		'L'

/**
 * struct cu_t_update - whole commands, few enough to let a stop in between two updates
 * @clears: &cu_t_part.clear must go first
 * @defines_glyph: @bytes hold a definition
 * @len: of @bytes
 * @bytes: none of them keeps the module busy for longer than a character does
 */
struct cu_t_update {
	bool clears;
	bool defines_glyph;
	size_t len;
	u8 bytes[80];
};

bool cu_t_encode(const struct cu_t_part *part, struct cu_t_glass *glass,
		 const struct cu_t_glass *wanted, struct cu_t_update *update);

#endif
