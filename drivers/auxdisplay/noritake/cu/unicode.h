/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver knows of Unicode. In the kernel, L"" strings are made of u16. */
#ifndef CU_T_UNICODE_H
#define CU_T_UNICODE_H

#include <linux/types.h>

#define CU_T_LONGEST_FOLD	3

/*
 * Takes strings of pairs of characters, ending in NULL. Returns the second of the
 * pair that @first begins, or 0.
 */
static inline u16 cu_t_look_up(const u16 * const *strings, u16 first)
{
	for (; *strings; strings++)
		for (const u16 *pair = *strings; *pair; pair += 2)
			if (*pair == first)
				return pair[1];

	return 0;
}

/* fold.c */
unsigned int cu_t_fold(u32 unicode, u16 folded[CU_T_LONGEST_FOLD]);

/* font.c */
u16 cu_t_add_accent(u16 letter, u16 accent);
u16 cu_t_same_shape(u16 letter);
u16 cu_t_stand_in(u16 letter);
u64 cu_t_draw(u16 letter);

#endif
