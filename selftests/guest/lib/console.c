// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer console. */

#include <linux/kd.h>

#include "console.h"

#define MAX_CELLS (MAX_DOTS / (4 * 6))

static void release_console(void)
{
	try_write_file("/sys/class/vtconsole/vtcon1/bind", "0");
}

void console_open(struct console *console, const struct display *d)
{
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = 8,
		.height = GLYPH_ROWS,
		.charcount = ARRAY_SIZE(console->font),
		.data = *console->font,
	};
	struct winsize size;

	console->display = d;
	console->fd = SYS(open("/dev/tty1", O_RDWR | O_NOCTTY));
	SYS(ioctl(console->fd, KDFONTOP, &font));
	SYS(ioctl(console->fd, TIOCGWINSZ, &size));
	console->glyph_width = font.width;
	console->glyph_height = font.height;
	console->columns = size.ws_col;
	console->rows = size.ws_row;
	CHECK_EQ(console->columns, d->width / console->glyph_width);
	CHECK_EQ(console->rows, d->height / console->glyph_height);

	console_print(console, "\033[?25l\033[0m\033[2J\033[H");
}

void console_take(struct console *console, const struct display *d)
{
	struct fb_con2fbmap map = { .console = 1 };
	struct fb fb;

	fb_open(&fb, d);
	CHECK(sscanf(node_path(d), "/dev/fb%u", &map.framebuffer) == 1);
	atexit(release_console);
	SYS(ioctl(fb.fd, FBIOPUT_CON2FBMAP, &map));
	fb_close(&fb);

	console_open(console, d);
}

void console_print(struct console *console, const char *string)
{
	CHECK_EQ(SYS(write(console->fd, string, strlen(string))), strlen(string));
}

void console_draw_cell(struct console *console, struct picture *picture, int cell, __u8 code,
		       bool foreground, bool background)
{
	int left = cell % console->columns * console->glyph_width;
	int top = cell / console->columns * console->glyph_height;

	for (int y = 0; y < console->glyph_height; y++)
		for (int x = 0; x < console->glyph_width; x++)
			DOT(picture, left + x, top + y) =
				console->font[code][y] & 0x80 >> x ? foreground : background;
}

void console_picture(struct console *console, struct picture *picture)
{
	__u8 codes[MAX_CELLS];
	int cells = read_file("/dev/vcs1", codes, sizeof(codes));

	CHECK_EQ(cells, console->columns * console->rows);
	blank_picture(console->display, picture);
	for (int cell = 0; cell < cells; cell++)
		console_draw_cell(console, picture, cell, codes[cell], true, false);
}

void expect_console(struct console *console)
{
	struct picture picture;

	console_picture(console, &picture);
	CHECK(count_lit(&picture));
	expect_glass(console->display, &picture);
}
