// SPDX-License-Identifier: GPL-2.0-only
#include "canvas.h"

#define CHARACTER_HEIGHT	7

void vfd_canvas_init(struct vfd_canvas *canvas, const struct vfd_info *info)
{
	canvas->width = info->memory_width;
	canvas->height = info->memory_height;
	canvas->depth = (canvas->height + VFD_STRIP_HEIGHT - 1) / VFD_STRIP_HEIGHT;
}

struct vfd_strip vfd_canvas_get(const struct vfd_canvas *canvas, unsigned int x, unsigned int y)
{
	unsigned int shift = y % VFD_STRIP_HEIGHT;
	const struct vfd_strip *upper;
	struct vfd_strip strip;

	if (x >= canvas->width || y >= canvas->height)
		return (struct vfd_strip){};
	upper = &canvas->strips[x * canvas->depth + y / VFD_STRIP_HEIGHT];
	strip = (struct vfd_strip){ upper->dots << shift, upper->undefined << shift };
	if (shift && y / VFD_STRIP_HEIGHT + 1 < canvas->depth) {
		strip.dots |= upper[1].dots >> (VFD_STRIP_HEIGHT - shift);
		strip.undefined |= upper[1].undefined >> (VFD_STRIP_HEIGHT - shift);
	}
	return strip;
}

static void mix(struct vfd_strip *to, u32 mask, u32 dots, u32 undefined, enum vfd_pen pen)
{
	if (pen == VFD_PEN_OR)
		dots |= to->dots;
	else if (pen == VFD_PEN_AND)
		dots &= to->dots;
	else if (pen == VFD_PEN_XOR)
		dots ^= to->dots;
	else
		to->undefined &= ~mask;
	to->dots ^= (to->dots ^ dots) & mask;
	to->undefined |= undefined & mask;
}

void vfd_canvas_paint(struct vfd_canvas *canvas, unsigned int x, unsigned int y,
		      unsigned int height, struct vfd_strip strip, enum vfd_pen pen)
{
	unsigned int shift = y % VFD_STRIP_HEIGHT, back = VFD_STRIP_HEIGHT - shift;
	struct vfd_strip *upper;
	u32 mask;

	if (x >= canvas->width || y >= canvas->height)
		return;
	upper = &canvas->strips[x * canvas->depth + y / VFD_STRIP_HEIGHT];
	mask = vfd_top_dots(min_t(unsigned int, height, canvas->height - y));
	mix(upper, mask >> shift, strip.dots >> shift, strip.undefined >> shift, pen);
	if (shift && mask << back)
		mix(upper + 1, mask << back, strip.dots << back, strip.undefined << back, pen);
}

void vfd_canvas_fill(struct vfd_canvas *canvas, struct vfd_box box, bool lit, enum vfd_pen pen)
{
	struct vfd_strip strip = { .dots = lit ? ~0U : 0 };

	for (unsigned int y = 0; y < box.height; y += VFD_STRIP_HEIGHT)
		for (unsigned int x = 0; x < box.width; x++)
			vfd_canvas_paint(canvas, box.x + x, box.y + y, box.height - y, strip, pen);
}

/* The fonts are not modelled: any character is a box, so that a stray one can be seen. */
void vfd_canvas_character(struct vfd_canvas *canvas, unsigned int x, unsigned int y,
			  unsigned int end)
{
	static const u8 columns[VFD_CHARACTER_WIDTH] = { 0xfe, 0x82, 0x82, 0x82, 0xfe };

	for (unsigned int i = 0; i < VFD_CHARACTER_WIDTH && x + i < end; i++)
		vfd_canvas_byte(canvas, x + i, y, CHARACTER_HEIGHT, columns[i], VFD_PEN_REPLACE);
}

void vfd_canvas_clear(struct vfd_canvas *canvas, unsigned int x, unsigned int end)
{
	memset(&canvas->strips[x * canvas->depth], 0,
	       (end - x) * canvas->depth * sizeof(*canvas->strips));
}

void vfd_canvas_soil(struct vfd_model *m, struct vfd_canvas *canvas, unsigned int x,
		     unsigned int end)
{
	for (; x < end; x++)
		for (unsigned int y = 0; y < canvas->height; y += VFD_STRIP_HEIGHT)
			vfd_canvas_paint(canvas, x, y, VFD_STRIP_HEIGHT,
					 (struct vfd_strip){ vfd_random(m), ~0U }, VFD_PEN_REPLACE);
}

bool vfd_canvas_undefined(const struct vfd_canvas *canvas, unsigned int x, unsigned int end)
{
	for (unsigned int i = x * canvas->depth; i < end * canvas->depth; i++)
		if (canvas->strips[i].undefined)
			return true;
	return false;
}

void vfd_draw_strip(struct vfd_glass *glass, unsigned int x, unsigned int y, u32 dots)
{
	for (; dots; y++, dots <<= 1)
		if (dots & vfd_top_dots(1))
			vfd_light_dot(glass, x, y);
}
