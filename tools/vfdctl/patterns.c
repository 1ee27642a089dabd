// SPDX-License-Identifier: GPL-2.0-only
/* The test command: pictures in which a wiring fault is plain to see. They need no font. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "commands.h"

#define PATTERNS_PER_SECOND	0.4
#define DATA_LINES		8
#define MAX_STROKE		4

static bool all_lit(const struct image *canvas, unsigned int x, unsigned int y)
{
	return x < canvas->width && y < canvas->height;
}

/* Whichever way the glass is turned, each byte has one bit set, and the next byte the next. */
static bool diagonals(const struct image *canvas, unsigned int x, unsigned int y)
{
	(void)canvas;
	return x % DATA_LINES == y % DATA_LINES;
}

/* A lost byte shifts the rest of its run by a dot, which breaks the edges of the squares. */
static bool chessboard(const struct image *canvas, unsigned int x, unsigned int y)
{
	(void)canvas;
	return (x / 4 + y / 4) % 2 == 0;
}

static bool in_box(unsigned int x, unsigned int y, unsigned int width, unsigned int height)
{
	return x < width && y < height;
}

/* An F looks different in every rotation and mirror image. */
static bool framed_f(const struct image *canvas, unsigned int x, unsigned int y)
{
	unsigned int stroke = MIN(MIN(canvas->width, canvas->height) / 8, MAX_STROKE);

	if (!x || !y || x == canvas->width - 1 || y == canvas->height - 1)
		return true;
	x -= stroke;
	y -= stroke;
	return in_box(x, y, stroke, 5 * stroke) || in_box(x, y, 7 * stroke / 2, stroke) ||
	       in_box(x, y - 2 * stroke, 5 * stroke / 2, stroke);
}

static void put_repeated(struct screen *screen, struct text line)
{
	const struct display *display = screen->display;

	for (unsigned int i = 0; i < display->width * display->height; i++)
		screen->cells[i] = line.chars[i % line.length];
}

static void put_on_each_row(struct screen *screen, struct text line)
{
	for (unsigned int row = 0; row < screen->display->height; row++)
		screen_put_line(screen, row, 0, line);
}

/* The first half of @line goes in the first cells, and the second half in the last. */
static void put_in_corners(struct screen *screen, struct text line)
{
	size_t count = screen->display->width * screen->display->height;

	memset(screen->cells, 0, count * sizeof(*screen->cells));
	for (size_t i = 0; i < MIN(line.length, count) / 2; i++) {
		screen->cells[i] = line.chars[i];
		screen->cells[count - 1 - i] = line.chars[line.length - 1 - i];
	}
}

/* The last one stays on show, so it lights few dots. */
static const struct pattern {
	const char *name;
	bool (*is_lit)(const struct image *canvas, unsigned int x, unsigned int y);
	const char *dots_advice;
	void (*put)(struct screen *screen, struct text line);
	const char *line;
	const char *line_advice;
} patterns[] = {
	{
		"lit", all_lit,
		"every dot lit evenly; gaps mean a stuck data line, flicker a weak supply",
		put_repeated, "█",
		"a solid block (SCPB-T: #) in every cell; flicker or a restart means a weak supply",
	}, {
		"data", diagonals,
		"straight diagonals falling to the right; kinks mean swapped data lines",
		/* Each character differs from the first of its group in one bit, D0 to D7. */
		put_on_each_row, "@ABDHP` 0p @À",
		"exactly '@ABDHP` 0p @À' (SCPB-T: A for À); other characters mean swapped data lines",
	}, {
		"bytes", chessboard,
		"an even chessboard to all four edges; ragged or shifted squares mean lost bytes",
		put_repeated, "0123456789ABCDEFGHIJ",
		"0 to 9, then A to J, with J in the last cell; one missing means lost bytes",
	}, {
		"rotation", framed_f,
		"a border, and an upright F at the top left; if it is not, change the rotation",
		put_in_corners, "<- left     right ->",
		"'left' at the top left, upright; if it is not, the module is upside down",
	},
};

static int show_pattern(struct screen *screen, const struct pattern *pattern)
{
	struct image *canvas = &screen->canvas;
	bool graphic = screen->display->graphic;
	struct text line;

	printf("%s: look for %s.\n", pattern->name,
	       graphic ? pattern->dots_advice : pattern->line_advice);
	fflush(stdout);

	if (graphic) {
		for (unsigned int y = 0; y < canvas->height; y++)
			for (unsigned int x = 0; x < canvas->width; x++)
				image_row(canvas, y)[x] = pattern->is_lit(canvas, x, y) * LIT;
		return screen_show_canvas(screen);
	}

	text_decode(&line, pattern->line, strlen(pattern->line));
	pattern->put(screen, line);
	free(line.chars);
	return screen_show_cells(screen);
}

int command_test(const struct request *request)
{
	const struct pattern *pattern = patterns, *end = patterns + ARRAY_SIZE(patterns);
	struct pacer pacer = { .rate = request->fps ?: PATTERNS_PER_SECOND };
	const char *name = request->args[0];
	const struct display *display;
	struct screen screen;
	int status;

	if (name) {
		while (pattern < end && strcmp(name, pattern->name))
			pattern++;
		if (pattern == end)
			return fail_usage("no pattern '%s': use lit, data, bytes or rotation",
					  name);
		end = pattern + 1;
	}

	status = choose_display(request, false, &display);
	if (status)
		return status;

	for (status = screen_open(&screen, display); !status && pattern < end; pattern++) {
		pacer_wait(&pacer);
		status = show_pattern(&screen, pattern);
	}
	screen_close(&screen);
	return status;
}
