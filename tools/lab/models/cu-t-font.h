/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_CU_T_FONT_H
#define VFD_CU_T_FONT_H

#include "portable.h"

#define CUT_NO_MATCH	0xfffd

u32 vfd_cut_unicode(bool katakana, bool euro, u8 code);

#endif
