// SPDX-License-Identifier: GPL-2.0-only
/* Draws characters in a bitmap font. */
#include <stdlib.h>
#include <sys/param.h>

#include "font.h"

#define NO_BREAK_SPACE	0xa0

void font_add_mapping(struct font *font, uint32_t code, uint32_t glyph)
{
	font->map = grow(font->map, font->map_length, sizeof(*font->map));
	font->map[font->map_length++] = (struct font_mapping){ code, glyph };
}

void font_free(struct font *font)
{
	free(font->glyphs);
	free(font->map);
	*font = (struct font){};
}

static const uint8_t *find_glyph(const struct font *font, uint32_t code)
{
	uint32_t glyph = font->map ? UINT32_MAX : code;

	for (size_t i = 0; i < font->map_length && glyph == UINT32_MAX; i++)
		if (font->map[i].code == code)
			glyph = font->map[i].glyph;
	return glyph < font->glyph_count ? font->glyphs + glyph * font->glyph_size : NULL;
}

/* What word processors make of quotes and hyphens, which small fonts lack. */
static uint32_t plain_form(uint32_t code)
{
	switch (code) {
	case U'‘':
	case U'’':
		return '\'';
	case U'“':
	case U'”':
		return '"';
	case U'–':
	case U'—':
	case U'−':
		return '-';
	default:
		return REPLACEMENT;
	}
}

static void draw_char(const struct font *font, struct image *canvas, long left, long top,
		      uint32_t code)
{
	const uint8_t *row;

	if (code == ' ' || code == NO_BREAK_SPACE)
		return;

	row = find_glyph(font, code) ?: find_glyph(font, plain_form(code)) ?: find_glyph(font, '?');
	if (!row)
		return;

	for (long y = top; y < top + (long)font->height; y++) {
		for (unsigned int dot = 0; dot < font->width; dot++) {
			long x = left + (long)dot;

			if (x >= 0 && x < (long)canvas->width && y >= 0 &&
			    y < (long)canvas->height && row[dot / 8] & 0x80 >> dot % 8)
				image_row(canvas, y)[x] = LIT;
		}
		row += howmany(font->width, 8);
	}
}

/* Draw the part of @line that falls on @canvas. */
void font_draw(const struct font *font, struct image *canvas, long left, long top,
	       struct text line)
{
	long width = font->width;

	for (long i = left < 0 ? -left / width : 0;
	     i < (long)line.length && left + i * width < (long)canvas->width; i++)
		draw_char(font, canvas, left + i * width, top, line.chars[i]);
}

/* Whether all of @text, wrapped, has room on @canvas. */
bool font_holds(const struct font *font, const struct image *canvas, struct text text)
{
	return font->width <= canvas->width &&
	       text_count_lines(text, canvas->width / font->width) <= canvas->height / font->height;
}
