/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU_T_CHARSET_H
#define CU_T_CHARSET_H

#include "picture.h"

/* A chequered block, for what neither table has. */
#define CU_T_REPLACEMENT	(CU_T_CT0 | 0x9f)

u16 cu_t_cell_for(u32 unicode);

#endif
