// SPDX-License-Identifier: GPL-2.0-only
#include "canvas.h"

#define CHARACTER_HEIGHT	7

void vfd_canvas_soil(struct vfd_model *m, struct vfd_column *columns, unsigned int count)
{
	for (unsigned int x = 0; x < count; x++)
		columns[x] = (struct vfd_column){ vfd_random(m), ~0U };
}

bool vfd_canvas_undefined(const struct vfd_column *columns, unsigned int count)
{
	for (unsigned int x = 0; x < count; x++)
		if (columns[x].undefined)
			return true;
	return false;
}

/* The fonts are not modelled: any character is a box, so that a stray one can be seen. */
void vfd_canvas_character(struct vfd_column *columns, unsigned int count, unsigned int y)
{
	u32 side = vfd_span(y, CHARACTER_HEIGHT);
	u32 middle = side & ~vfd_span(y + 1, CHARACTER_HEIGHT - 2);

	for (unsigned int x = 0; x < VFD_CHARACTER_WIDTH && x < count; x++)
		vfd_paint(&columns[x], side, x % (VFD_CHARACTER_WIDTH - 1) ? middle : side,
			  VFD_PEN_REPLACE);
}

void vfd_draw_column(struct vfd_glass *glass, unsigned int x, u32 dots)
{
	for (unsigned int y = 0; dots; y++, dots <<= 1)
		if (dots & 0x80000000)
			vfd_light_dot(glass, x, y);
}
