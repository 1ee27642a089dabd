// SPDX-License-Identifier: GPL-2.0-only
/* Writes frames to /dev/fbN and text to /dev/lcd, each with a single write. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"

/* This also undoes a display shift. */
#define LCD_HOME	"\033[H"
/* The only byte that ends an escape which the last client has left unfinished. */
#define LCD_END_ESCAPE	"\n"

static int read_layout(struct screen *screen, const char *node)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (ioctl(screen->fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(screen->fd, FBIOGET_FSCREENINFO, &fix))
		return fail_device(node);

	if ((var.bits_per_pixel != 1 && var.bits_per_pixel != 16 && var.bits_per_pixel != 32) ||
	    !var.xres || !var.yres ||
	    (var.xoffset + var.xres) * var.bits_per_pixel > 8 * fix.line_length)
		return fail("%s: cannot draw on %ux%u dots of %u bits in lines of %u bytes", node,
			    var.xres, var.yres, var.bits_per_pixel, fix.line_length);

	screen->bits_per_pixel = var.bits_per_pixel;
	screen->lsb_first = var.nonstd == FB_NONSTD_REV_PIX_IN_B;
	screen->line_length = fix.line_length;
	screen->first_column = var.xoffset;
	screen->first_row = var.yoffset;
	screen->frame = zalloc(var.yres, fix.line_length);
	image_init(&screen->canvas, var.xres, var.yres);
	return 0;
}

int screen_open(struct screen *screen, const struct display *display)
{
	const char *node = display->nodes[0];

	*screen = (struct screen){ .display = display, .fd = open(node, O_WRONLY) };
	if (screen->fd < 0)
		return fail_device(node);

	if (backlight_is_off(display) || !backlight_read(display, "brightness"))
		warnx("the display is off; 'vfdctl on' lights it");

	if (display->graphic)
		return read_layout(screen, node);
	screen->cells = zalloc(display->height, display->width * sizeof(*screen->cells));
	screen->frame = zalloc(display->height,
			       sizeof(LCD_END_ESCAPE LCD_HOME) + display->width * UTF8_MAX);
	return 0;
}

void screen_close(struct screen *screen)
{
	if (screen->fd >= 0)
		close(screen->fd);
	image_free(&screen->canvas);
	free(screen->cells);
	free(screen->frame);
}

static int write_frame(struct screen *screen, size_t size)
{
	const char *node = screen->display->nodes[0];
	ssize_t written = write(screen->fd, screen->frame, size);

	if (written < 0)
		return fail_device(node);
	if ((size_t)written != size)
		return fail("%s: took only %zd of %zu bytes", node, written, size);
	return 0;
}

int screen_show_canvas(struct screen *screen)
{
	const struct image *canvas = &screen->canvas;
	size_t size = canvas->height * screen->line_length;
	size_t pixel_size = screen->bits_per_pixel / 8;

	memset(screen->frame, 0, size);
	for (unsigned int y = 0; y < canvas->height; y++) {
		uint8_t *line = screen->frame + y * screen->line_length;
		const uint8_t *row = image_row(canvas, y);

		for (size_t x = 0, column = screen->first_column; x < canvas->width; x++, column++)
			if (pixel_size)
				memset(line + column * pixel_size, row[x], pixel_size);
			else if (row[x])
				line[column / 8] |= screen->lsb_first ? 1 << column % 8 :
									0x80 >> column % 8;
	}

	if (lseek(screen->fd, screen->first_row * screen->line_length, SEEK_SET) < 0)
		return fail_device(screen->display->nodes[0]);
	return write_frame(screen, size);
}

/* Fill a row of cells, with @line starting at cell @left. @line must hold no '\n'. */
void screen_put_line(struct screen *screen, unsigned int row, long left, struct text line)
{
	long width = screen->display->width;
	uint32_t *cell = screen->cells + row * width;

	for (long i = -left; i < width - left; i++)
		*cell++ = i >= 0 && i < (long)line.length ? line.chars[i] : ' ';
}

/* A cell that was never filled is blank. */
int screen_show_cells(struct screen *screen)
{
	const struct display *display = screen->display;
	char *start = (char *)screen->frame;
	char *end = stpcpy(start, LCD_END_ESCAPE LCD_HOME);

	for (unsigned int i = 0; i < display->width * display->height; i++) {
		if (i && i % display->width == 0)
			*end++ = '\n';
		end += utf8_encode(screen->cells[i] ?: ' ', end);
	}
	return write_frame(screen, end - start);
}
