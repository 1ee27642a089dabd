// SPDX-License-Identifier: GPL-2.0-only
/* The show command. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"

/* A frame reaches the screen only once all of it has been read. */
static int prepare_frame(const struct request *request, FILE *file, const char *name,
			 struct image *canvas)
{
	struct image image = {};
	int status = decode_image(file, name, &image);

	if (!status) {
		if (request->invert)
			for (size_t i = 0; i < (size_t)image.width * image.height; i++)
				image.pixels[i] = LIT - image.pixels[i];
		image_fit(canvas, &image);
		image_dither(canvas, request->dither);
	}
	image_free(&image);
	return status;
}

static bool at_png(FILE *file)
{
	return ungetc(getc(file), file) == PNG_FIRST_BYTE;
}

static int play(const struct request *request, struct screen *screen, FILE *file, const char *name)
{
	struct pacer pacer = { .rate = request->fps };

	for (unsigned long frame = 1;; frame++) {
		char *where = frame > 1 ? format_string("%s, frame %lu", name, frame) : NULL;
		bool png = at_png(file);
		int status;

		status = prepare_frame(request, file, where ?: name, &screen->canvas);
		free(where);
		if (status)
			return status;

		pacer_wait(&pacer);
		status = screen_show_canvas(screen);
		/* Some programs leave data of their own after a PNG. */
		if (status || !(png ? at_png(file) : pnm_has_next(file)))
			return status;
	}
}

int command_show(const struct request *request)
{
	const char *path = request->args[0];
	bool from_stdin = !path || !strcmp(path, "-");
	const struct display *display;
	struct screen screen;
	FILE *file;
	int status;

	if (!path && isatty(STDIN_FILENO))
		return fail_usage("'show' needs a file, or frames on standard input");
	status = choose_display(request, true, &display);
	if (status)
		return status;

	file = from_stdin ? stdin : fopen(path, "rb");
	if (!file)
		return fail("%s: %s", path, strerror(errno));

	status = screen_open(&screen, display) ?:
		 play(request, &screen, file, from_stdin ? "standard input" : path);
	screen_close(&screen);
	fclose(file);
	return status;
}
