/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture memory that knows which of its dots have never been written. */
#ifndef VFD_CANVAS_H
#define VFD_CANVAS_H

#include "core.h"

#define VFD_STRIP_HEIGHT	32
#define VFD_MAX_STRIPS		2048
#define VFD_CHARACTER_WIDTH	5

enum vfd_pen { VFD_PEN_REPLACE, VFD_PEN_OR, VFD_PEN_AND, VFD_PEN_XOR };

/* 32 dots of one column, with bit 31 on top. */
struct vfd_strip {
	u32 dots;
	u32 undefined;
};

struct vfd_canvas {
	unsigned int width, height;
	unsigned int depth;	/* strips in a column */
	struct vfd_strip strips[VFD_MAX_STRIPS];
};

struct vfd_box {
	unsigned int x, y, width, height;
};

/* The topmost dots of a strip. */
static inline u32 vfd_top_dots(unsigned int count)
{
	return count < VFD_STRIP_HEIGHT ? ~(~0U >> count) : ~0U;
}

/* Whatever lies off the canvas is left out when written, and dark when read. */
void vfd_canvas_init(struct vfd_canvas *canvas, const struct vfd_info *info);
struct vfd_strip vfd_canvas_get(const struct vfd_canvas *canvas, unsigned int x, unsigned int y);
void vfd_canvas_paint(struct vfd_canvas *canvas, unsigned int x, unsigned int y,
		      unsigned int height, struct vfd_strip strip, enum vfd_pen pen);
void vfd_canvas_fill(struct vfd_canvas *canvas, struct vfd_box box, bool lit, enum vfd_pen pen);
void vfd_canvas_character(struct vfd_canvas *canvas, unsigned int x, unsigned int y,
			  unsigned int end);

/* These take the columns from x up to end. */
void vfd_canvas_clear(struct vfd_canvas *canvas, unsigned int x, unsigned int end);
void vfd_canvas_soil(struct vfd_model *m, struct vfd_canvas *canvas, unsigned int x,
		     unsigned int end);
bool vfd_canvas_undefined(const struct vfd_canvas *canvas, unsigned int x, unsigned int end);

void vfd_draw_strip(struct vfd_glass *glass, unsigned int x, unsigned int y, u32 dots);

static inline void vfd_canvas_byte(struct vfd_canvas *canvas, unsigned int x, unsigned int y,
				   unsigned int height, u8 byte, enum vfd_pen pen)
{
	vfd_canvas_paint(canvas, x, y, height, (struct vfd_strip){ .dots = (u32)byte << 24 }, pen);
}

#endif
