/* SPDX-License-Identifier: GPL-2.0-only */
/* The framebuffer console, on one display for the rest of the case. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "test.h"

#define GLYPH_ROWS 32

struct console {
	const struct display *display;
	int fd;
	int columns, rows;
	int glyph_width, glyph_height;
	__u8 font[512][GLYPH_ROWS];
};

/* Open the console where it is, clear it, and hide the cursor. */
void console_open(struct console *console, const struct display *d);
/* The same, after moving it to the display. */
void console_take(struct console *console, const struct display *d);
void console_print(struct console *console, const char *string);
/* Cells count along the rows. */
void console_draw_cell(struct console *console, struct picture *picture, int cell, __u8 code,
		       bool foreground, bool background);
/* The picture of the text that the kernel says is on the console. */
void console_picture(struct console *console, struct picture *picture);
void expect_console(struct console *console);

#endif
