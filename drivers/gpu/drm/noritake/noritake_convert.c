// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's drm_fb_xrgb8888_to_mono() will not do here: it packs bytes along
 * a line, cannot rotate, and its threshold hides most console colours.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "noritake_convert.h"

#define EACH_CHANNEL(value)	((value) * 0x010101)
#define CONSOLE_DARK_GREY	0x55
#define DITHER_SIZE		8

/* True if any channel is above dark grey: each then carries into its top bit. */
static bool is_bright(u32 pixel)
{
	u32 carries = (pixel & EACH_CHANNEL(0x7f)) + EACH_CHANNEL(0x7f - CONSOLE_DARK_GREY);

	return (pixel | carries) & EACH_CHANNEL(0x80);
}

/* ITU-R BT.601, from 0 to 255. */
static unsigned int luma(u32 pixel)
{
	return (77 * (u8)(pixel >> 16) + 150 * (u8)(pixel >> 8) + 29 * (u8)pixel) >> 8;
}

/* A Bayer matrix, spread from 2 to 254 so that black and white stay solid. */
static u8 dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 1; bit < DITHER_SIZE; bit <<= 1)
		rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

	return 4 * rank + 2;
}

/* The size of the picture that clients draw. */
void noritake_picture_size(const struct noritake_glass *glass, unsigned int *width,
			   unsigned int *height)
{
	*width = glass->width;
	*height = glass->height;
	if (glass->rotation % 180)
		swap(*width, *height);
}

/* Turn the position of a dot on the glass into that of its pixel in the picture. */
void noritake_dot_to_pixel(const struct noritake_glass *glass, unsigned int *x, unsigned int *y)
{
	if (glass->rotation == 90 || glass->rotation == 180)
		*x = glass->width - 1 - *x;
	if (glass->rotation >= 180)
		*y = glass->height - 1 - *y;
	if (glass->rotation % 180)
		swap(*x, *y);
}

/* The other way round, for a rectangle. */
static struct drm_rect dots_of(const struct noritake_glass *glass, struct drm_rect rect)
{
	if (glass->rotation % 180) {
		swap(rect.x1, rect.y1);
		swap(rect.x2, rect.y2);
	}
	if (glass->rotation == 90 || glass->rotation == 180)
		drm_rect_init(&rect, glass->width - rect.x2, rect.y1, drm_rect_width(&rect),
			      drm_rect_height(&rect));
	if (glass->rotation >= 180)
		drm_rect_init(&rect, rect.x1, glass->height - rect.y2, drm_rect_width(&rect),
			      drm_rect_height(&rect));

	return rect;
}

/* Where a dot's pixel lies in the framebuffer, in bits. */
static long bit_offset(const struct noritake_glass *glass, const struct noritake_source *source,
		       unsigned int x, unsigned int y)
{
	unsigned int bpp = source->format == DRM_FORMAT_XRGB8888 ? 32 : 1;

	noritake_dot_to_pixel(glass, &x, &y);

	return (long)y * source->pitch * BITS_PER_BYTE + (source->x + x) * bpp;
}

/* Dots @top to @bottom - 1 of column @x, read from the bottom up. */
static u64 convert_column(const struct noritake_glass *glass, const struct noritake_source *source,
			  unsigned int x, int top, int bottom)
{
	const u8 *pixels = source->pixels + (size_t)source->y * source->pitch;
	long step = bit_offset(glass, source, x, 1) - bit_offset(glass, source, x, 0);
	long bit = bit_offset(glass, source, x, bottom - 1);
	const u8 *pixel = pixels + bit / BITS_PER_BYTE;
	long byte_step = step / BITS_PER_BYTE;
	u8 thresholds[DITHER_SIZE];
	u64 dots = 0;
	int y;

	if (source->format != DRM_FORMAT_XRGB8888) {
		for (y = bottom - 1; y >= top; y--, bit -= step)
			dots = dots << 1 | (pixels[bit >> 3] >> (~bit & 7) & 1);
	} else if (source->dither) {
		for (y = 0; y < DITHER_SIZE; y++)
			thresholds[y] = dither_threshold(x, y);
		for (y = bottom - 1; y >= top; y--, pixel -= byte_step)
			dots = dots << 1 |
			       (luma(get_unaligned_le32(pixel)) >= thresholds[y % DITHER_SIZE]);
	} else {
		for (y = bottom - 1; y >= top; y--, pixel -= byte_step)
			dots = dots << 1 | is_bright(get_unaligned_le32(pixel));
	}

	return dots << top;
}

/**
 * noritake_convert() - bring part of a picture up to date
 * @columns: the picture, in the planner's form
 * @glass: its size and rotation
 * @source: where the pixels are
 * @damage: the part to convert, within the picture as clients see it; not empty
 */
void noritake_convert(u64 *columns, const struct noritake_glass *glass,
		      const struct noritake_source *source, const struct drm_rect *damage)
{
	struct drm_rect dots = dots_of(glass, *damage);
	u64 keep = ~GENMASK_ULL(dots.y2 - 1, dots.y1);

	for (int x = dots.x1; x < dots.x2; x++)
		columns[x] = (columns[x] & keep) |
			     convert_column(glass, source, x, dots.y1, dots.y2);
}
EXPORT_SYMBOL_IF_KUNIT(noritake_convert);
