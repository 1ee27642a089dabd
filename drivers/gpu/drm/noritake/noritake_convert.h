/* SPDX-License-Identifier: GPL-2.0-only */
/* From a framebuffer's pixels to the dots of the glass. No I/O and no state. */
#ifndef NORITAKE_CONVERT_H
#define NORITAKE_CONVERT_H

#include <linux/types.h>

struct drm_rect;

/**
 * struct noritake_glass - how the glass is mounted
 * @width: in dots, as the module counts them
 * @height: in dots
 * @rotation: 0, 90, 180 or 270 degrees counter-clockwise
 */
struct noritake_glass {
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
};

/**
 * struct noritake_source - the pixels to show
 * @pixels: the first line of the framebuffer
 * @pitch: bytes from one line to the next
 * @format: DRM_FORMAT_XRGB8888, _ARGB8888, _RGB565, _R1 or _C1
 * @x: the framebuffer's column at the left of the picture
 * @y: the framebuffer's line at the top of the picture
 * @dither: show grey as a pattern
 * @lsb_first: at 1 bit a pixel, the first of each byte is in the bottom bit
 */
struct noritake_source {
	const void *pixels;
	unsigned int pitch;
	u32 format;
	unsigned int x;
	unsigned int y;
	bool dither;
	bool lsb_first;
};

void noritake_picture_size(const struct noritake_glass *glass, unsigned int *width,
			   unsigned int *height);
void noritake_dot_to_pixel(const struct noritake_glass *glass, unsigned int *x, unsigned int *y);
void noritake_convert(u64 *picture, const struct noritake_glass *glass,
		      const struct noritake_source *source, const struct drm_rect *damage);

#endif
