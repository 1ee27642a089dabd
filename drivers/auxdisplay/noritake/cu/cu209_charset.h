/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU209_CHARSET_H
#define CU209_CHARSET_H

#include "cu209_picture.h"

/* A chequered block, for what neither table has. */
#define CU209_REPLACEMENT	(CU209_CT0 | 0x9f)

u16 cu209_cell_for(u32 unicode);

#endif
