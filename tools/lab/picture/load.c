// SPDX-License-Identifier: GPL-2.0-only
/* Read back what the board saved of a module. */

#include <err.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "picture.h"

static FILE *open_part(const char *stem, const char *suffix)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s%s", stem, suffix);
	return fopen(path, "r");
}

/* The text lasts until the next call. */
static const char *state_text(const char *stem, const char *wanted)
{
	FILE *file = open_part(stem, ".state");
	static char value[256];
	char key[32];

	while (file && fscanf(file, "%31s %255s", key, value) == 2) {
		if (!strcmp(key, wanted)) {
			fclose(file);
			return value;
		}
	}
	errx(EXIT_FAILURE, "cannot read '%s' from %s.state", wanted, stem);
}

static long state_value(const char *stem, const char *wanted)
{
	return strtol(state_text(stem, wanted), NULL, 10);
}

static void load_dots(struct glass *glass, const char *stem)
{
	FILE *file = open_part(stem, ".pbm");
	int byte = 0;

	if (!file || fscanf(file, "P4 %3d %3d%*c", &glass->width, &glass->height) != 2 ||
	    glass->width < 1 || glass->width > MAX_WIDTH ||
	    glass->height < 1 || glass->height > MAX_HEIGHT)
		errx(EXIT_FAILURE, "%s.pbm is not the glass of a module", stem);
	for (int y = 0; y < glass->height; y++) {
		for (int x = 0; x < glass->width; x++) {
			byte = x % 8 ? byte << 1 : getc(file);
			if (byte < 0)
				errx(EXIT_FAILURE, "%s.pbm is cut short", stem);
			glass->lit[y][x] = !(byte & 0x80);
		}
	}
	fclose(file);
}

void load_glass(struct glass *glass, const char *stem, const char *font_folder)
{
	const char *user_glyphs;
	long cursor;
	int cells;
	FILE *line;

	load_dots(glass, stem);
	glass->percent = state_value(stem, "percent");
	setlocale(LC_CTYPE, "C.UTF-8");
	line = open_part(stem, ".line");
	if (!line)
		return;

	glass->has_cells = true;
	cells = glass->width / CELL_WIDTH * (glass->height / CELL_HEIGHT);
	cursor = state_value(stem, "cursor_shown") ? state_value(stem, "cursor") : -1;
	user_glyphs = state_text(stem, "user_glyph_cells");
	for (int cell = 0; cell < cells && user_glyphs[cell]; cell++) {
		wint_t character = fgetwc(line);

		if (character == L'\n')
			character = fgetwc(line);
		if (cell == cursor)
			draw_character(glass, cell, L'█', font_folder);
		else if (user_glyphs[cell] == '0')
			draw_character(glass, cell, character, font_folder);
	}
	fclose(line);
}
