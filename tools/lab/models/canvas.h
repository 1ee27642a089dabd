/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture memory of the K612A8 and D903S: columns of 32 dots with bit 31 on top. */
#ifndef VFD_CANVAS_H
#define VFD_CANVAS_H

#include "core.h"

#define VFD_COLUMN_HEIGHT	32
#define VFD_CHARACTER_WIDTH	5

enum vfd_pen { VFD_PEN_REPLACE, VFD_PEN_OR, VFD_PEN_AND, VFD_PEN_XOR };

struct vfd_column {
	u32 dots;
	u32 undefined;
};

/* The dots from y down, as far as they lie in the column. */
static inline u32 vfd_span(unsigned int y, unsigned int height)
{
	return y < VFD_COLUMN_HEIGHT ? ~(~0ULL >> height) >> (VFD_COLUMN_HEIGHT + y) : 0;
}

static inline void vfd_paint(struct vfd_column *column, u32 mask, u32 dots, enum vfd_pen pen)
{
	if (pen == VFD_PEN_OR)
		dots |= column->dots;
	else if (pen == VFD_PEN_AND)
		dots &= column->dots;
	else if (pen == VFD_PEN_XOR)
		dots ^= column->dots;
	else
		column->undefined &= ~mask;
	column->dots ^= (column->dots ^ dots) & mask;
}

void vfd_canvas_soil(struct vfd_model *m, struct vfd_column *columns, unsigned int count);
bool vfd_canvas_undefined(const struct vfd_column *columns, unsigned int count);
void vfd_canvas_character(struct vfd_column *columns, unsigned int count, unsigned int y);
void vfd_draw_column(struct vfd_glass *glass, unsigned int x, u32 dots);

#endif
