// SPDX-License-Identifier: GPL-2.0-only
/* The text command. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "font.h"

#define MAX_TEXT_SIZE		(1024 * 1024)
#define DOTS_PER_SECOND		60
#define CELLS_PER_SECOND	6

static int read_stdin(struct text *text)
{
	char *bytes = zalloc(MAX_TEXT_SIZE + 1, 1);
	size_t size = fread(bytes, 1, MAX_TEXT_SIZE + 1, stdin);
	int status = 0;

	if (ferror(stdin))
		status = fail("standard input: %s", strerror(errno));
	else if (size > MAX_TEXT_SIZE)
		status = fail("standard input: too large: the limit for text is 1 MiB");
	else
		text_decode(text, bytes, size);
	free(bytes);
	return status;
}

static int read_text(char **words, struct text *text)
{
	size_t size = 0;
	char *bytes, *end;

	if (!words[0] || (!strcmp(words[0], "-") && !words[1]))
		return read_stdin(text);

	for (char **word = words; *word; word++)
		size += strlen(*word) + 1;
	bytes = zalloc(size + 1, 1);
	for (end = bytes; *words; words++)
		end = stpcpy(stpcpy(end, *words), " ");
	text_decode(text, bytes, size - 1);
	free(bytes);
	return 0;
}

/* @left counts dots on a graphic display, and cells on the others. */
static int show_line(struct screen *screen, const struct font *font, struct text line, long left)
{
	struct image *canvas = &screen->canvas;

	if (!screen->display->graphic) {
		screen_put_line(screen, (screen->display->height - 1) / 2, left, line);
		return screen_show_cells(screen);
	}

	image_clear(canvas);
	font_draw(font, canvas, left, (canvas->height - font->height) / 2, line);
	return screen_show_canvas(screen);
}

/* One pass stops with the end of the text on show. A loop lets it leave, and starts again. */
static int scroll(const struct request *request, struct screen *screen, const struct font *font,
		  struct text line)
{
	bool graphic = screen->display->graphic;
	long width = graphic ? screen->canvas.width : screen->display->width;
	long length = line.length * (graphic ? font->width : 1);
	long last = length > width ? width - length : 0;
	struct pacer pacer = {
		.rate = request->fps ?: graphic ? DOTS_PER_SECOND : CELLS_PER_SECOND,
	};

	do {
		for (long left = width - 1; left >= (request->loop ? -length : last); left--) {
			pacer_wait(&pacer);
			if (show_line(screen, font, line, left))
				return 1;
		}
	} while (request->loop);
	return 0;
}

static void warn_cut_short(void)
{
	warnx("the text does not fit and is cut short; --scroll shows it all");
}

static int show_still_dots(struct screen *screen, const struct font *font, struct text text)
{
	struct image *canvas = &screen->canvas;

	if (!font_holds(font, canvas, text))
		warn_cut_short();
	for (unsigned int top = 0; top + font->height <= canvas->height; top += font->height)
		font_draw(font, canvas, 0, top, text_take_line(&text, canvas->width / font->width));
	return screen_show_canvas(screen);
}

/* Cells are few, so the last row takes all that is left, lines joined and words cut. */
static int show_still_cells(struct screen *screen, struct text text)
{
	const struct display *display = screen->display;
	unsigned int row;

	for (row = 0; row < display->height - 1; row++)
		screen_put_line(screen, row, 0, text_take_line(&text, display->width));
	text_join_lines(&text);
	screen_put_line(screen, row, 0, text);
	if (text.length > display->width)
		warn_cut_short();
	return screen_show_cells(screen);
}

static int show_still(struct screen *screen, const struct font *font, struct text text)
{
	if (screen->display->graphic)
		return show_still_dots(screen, font, text);
	return show_still_cells(screen, text);
}

static int load_font(const struct request *request, const struct image *canvas, struct text text,
		     struct font *font)
{
	/* Scrolling text needs no room, so it gets the largest font. */
	if (request->scroll)
		text.length = 0;

	if (request->font ? font_open(font, request->font) : font_choose(font, canvas, text))
		return 1;
	if (font->width > canvas->width || font->height > canvas->height)
		return fail("the font (%ux%u) is larger than the display (%ux%u); try --font",
			    font->width, font->height, canvas->width, canvas->height);
	return 0;
}

int command_text(const struct request *request)
{
	const struct display *display;
	struct text text = {};
	struct font font = {};
	struct screen screen;
	int status;

	status = choose_display(request, false, &display) ?: read_text(request->args, &text);
	if (status)
		return status;
	if (!display->graphic)
		text_spell_out(&text);
	if (request->scroll)
		text_join_lines(&text);

	status = screen_open(&screen, display);
	if (!status && display->graphic)
		status = load_font(request, &screen.canvas, text, &font);
	if (!status)
		status = request->scroll ? scroll(request, &screen, &font, text) :
					   show_still(&screen, &font, text);
	screen_close(&screen);
	font_free(&font);
	free(text.chars);
	return status;
}
