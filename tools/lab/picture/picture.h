/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>

#define MAX_WIDTH	512
#define MAX_HEIGHT	128
#define CELL_WIDTH	5
#define CELL_HEIGHT	7

struct glass {
	int width, height;
	bool has_cells;
	int percent;
	bool lit[MAX_HEIGHT][MAX_WIDTH];
};

/* Read STEM.pbm, STEM.state and any STEM.line. Ends the program if it cannot. */
void load_glass(struct glass *glass, const char *stem, const char *font_folder);
/* Cells count row by row. */
void draw_character(struct glass *glass, int cell, unsigned int unicode, const char *font_folder);

#endif
