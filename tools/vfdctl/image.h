/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include <stdio.h>

#include "util.h"

#define DARK	0
#define LIT	255

#define PNG_FIRST_BYTE	0x89

/* Grey levels from DARK to LIT, row after row. */
struct image {
	unsigned int width;
	unsigned int height;
	uint8_t *pixels;
};

enum dither {
	DITHER_ORDERED,
	DITHER_DIFFUSION,
	DITHER_NONE,
};

static inline uint8_t *image_row(const struct image *image, unsigned int y)
{
	return image->pixels + (size_t)y * image->width;
}

/* The weights of ITU-R BT.601, in 256ths. */
static inline uint8_t luma(uint8_t red, uint8_t green, uint8_t blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/* image.c */
void image_init(struct image *image, unsigned int width, unsigned int height);
void image_clear(struct image *image);
void image_free(struct image *image);
void image_fit(struct image *canvas, const struct image *source);
void image_dither(struct image *image, enum dither method);

/* decode.c, pnm.c, png.c. @name is for messages; free @image whether they fail or not. */
int decode_image(FILE *file, const char *name, struct image *image);
int decode_begin(const char *name, struct image *image, uint32_t width, uint32_t height);
int decode_cut_short(FILE *file, const char *name);
int decode_pnm(FILE *file, const char *name, int kind, struct image *image);
int decode_png(FILE *file, const char *name, struct image *image);
bool pnm_has_next(FILE *file);

#endif
