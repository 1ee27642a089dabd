// SPDX-License-Identifier: GPL-2.0-only
/*
 * The models know which character a cell holds but not its dots, which are Noritake's artwork.
 * X11's "fixed" fonts stand in: the smallest that has the character, squeezed into the cell.
 */

#include <err.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include <limits.h>
#include <sys/param.h>

#include "picture.h"

/* The rows that a capital letter fills in each font, and its width. */
static struct font {
	const char *file;
	int height, width;
	FT_Face face;
} fonts[] = {
	{ .file = "6x10.pcf.gz", .height = 7, .width = 5 },
	{ .file = "6x12.pcf.gz", .height = 7, .width = 5 },
	{ .file = "6x13.pcf.gz", .height = 9, .width = 5 },
	{ .file = "12x13ja.pcf.gz", .height = 11, .width = 11 },
};

static FT_GlyphSlot load_glyph(struct font *font, unsigned int unicode, const char *folder)
{
	static FT_Library library;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, font->file);
	if ((!library && FT_Init_FreeType(&library)) ||
	    (!font->face && (FT_New_Face(library, path, 0, &font->face) ||
			     FT_Select_Size(font->face, 0))))
		errx(EXIT_FAILURE, "cannot read the font %s", path);
	if (!FT_Get_Char_Index(font->face, unicode) ||
	    FT_Load_Char(font->face, unicode, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return NULL;
	return font->face->glyph;
}

static bool inked(const FT_Bitmap *bitmap, int x, int y)
{
	return bitmap->buffer[y * bitmap->pitch + x / 8] & 0x80 >> x % 8;
}

static void squeeze(struct glass *glass, int cell, const struct font *font, FT_GlyphSlot glyph)
{
	const FT_Bitmap *bitmap = &glyph->bitmap;
	int top = INT_MAX, bottom = 0, width = font->width, height, first;
	int columns = glass->width / CELL_WIDTH;
	bool (*rows)[MAX_WIDTH] = &glass->lit[cell / columns * CELL_HEIGHT];

	for (int y = 0; y < (int)bitmap->rows; y++) {
		for (int x = 0; x < (int)bitmap->width; x++) {
			if (!inked(bitmap, x, y))
				continue;
			top = MIN(top, y);
			bottom = y + 1;
			width = MAX(width, x + 1);
		}
	}
	/* A cell has no room below the baseline, so a letter with a tail moves up. */
	height = MAX(font->height, bottom - top);
	first = MIN(top, MAX(glyph->bitmap_top, bottom) - height);
	for (int y = top; y < bottom; y++) {
		bool *row = rows[(2 * (y - first) + 1) * CELL_HEIGHT / (2 * height)];

		row += cell % columns * CELL_WIDTH;
		for (int x = 0; x < (int)bitmap->width; x++)
			if (inked(bitmap, x, y))
				row[(2 * x + 1) * CELL_WIDTH / (2 * width)] = true;
	}
}

void draw_character(struct glass *glass, int cell, unsigned int unicode, const char *font_folder)
{
	for (struct font *font = fonts; font < fonts + sizeof(fonts) / sizeof(*fonts); font++) {
		FT_GlyphSlot glyph = load_glyph(font, unicode, font_folder);

		if (glyph) {
			squeeze(glass, cell, font, glyph);
			return;
		}
	}
	draw_character(glass, cell, '?', font_folder);
}
