/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_CU209_FONT_H
#define VFD_CU209_FONT_H

#include "portable.h"

#define CU209_NO_MATCH	0xfffd

u32 vfd_cu209_unicode(bool katakana, bool euro, u8 code);

#endif
