/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFDCTL_FONT_H
#define VFDCTL_FONT_H

#include "image.h"
#include "text.h"

struct font_mapping {
	uint32_t code;
	uint32_t glyph;
};

/* Each row of a glyph is a whole number of bytes, with the leftmost dot in the top bit. */
struct font {
	unsigned int width;
	unsigned int height;
	unsigned int glyph_count;
	size_t glyph_size;
	uint8_t *glyphs;
	struct font_mapping *map;	/* with none, a glyph's number is its code point */
	size_t map_length;
};

/* font.c */
void font_add_mapping(struct font *font, uint32_t code, uint32_t glyph);
void font_draw(const struct font *font, struct image *canvas, long left, long top,
	       struct text line);
void font_free(struct font *font);

/* psf.c, font_search.c. Free @font whether they fail or not. */
int font_read_psf(struct font *font, const char *path);
int font_open(struct font *font, const char *name);
int font_choose(struct font *font, const struct image *canvas, struct text text);
bool font_holds(const struct font *font, const struct image *canvas, struct text text);

#endif
