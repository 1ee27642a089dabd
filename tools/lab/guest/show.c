// SPDX-License-Identifier: GPL-2.0-only
/* The glass in a terminal: a braille character holds two by four dots. */

#include <err.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "vfd-sim.h"

#define MAX_WIDTH	512
#define MAX_HEIGHT	128
#define SHELL_ROWS	6
#define REFRESH_US	50000

#define GLOW		"\033[38;5;86m"
#define PLAIN		"\033[0m"
#define CLEAR_TO_END	"\033[K"

struct canvas {
	FILE *out;
	bool terminal;
	unsigned int columns, rows_left;
};

static bool begin_row(struct canvas *canvas, bool glowing)
{
	if (!canvas->rows_left)
		return false;
	canvas->rows_left--;
	if (canvas->terminal && glowing)
		fputs(GLOW, canvas->out);
	return true;
}

static void end_row(struct canvas *canvas)
{
	fputs(canvas->terminal ? PLAIN CLEAR_TO_END "\n" : "\n", canvas->out);
}

static void put_braille(FILE *out, const unsigned char *pbm, unsigned int pitch, unsigned int x)
{
	static const unsigned char bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	unsigned int dots = 0;

	for (unsigned int row = 0; row < 4; row++)
		for (unsigned int side = 0; side < 2; side++)
			if (!(pbm[row * pitch + x / 8] & 0x80 >> (x + side) % 8))
				dots |= bits[row][side];
	/* U+2800 + dots */
	putc(0xe2, out);
	putc(0xa0 | dots >> 6, out);
	putc(0x80 | (dots & 0x3f), out);
}

static void draw_dots(struct canvas *canvas, const struct display *display)
{
	FILE *file = open_sim_file(display->name, "glass", "r");
	unsigned char pbm[MAX_HEIGHT * MAX_WIDTH / 8];
	unsigned int width = 0, height, pitch;

	if (fscanf(file, "P4 %u %u%*c", &width, &height) != 2 || !fread(pbm, 1, sizeof(pbm), file))
		height = 0;
	fclose(file);
	pitch = (width + 7) / 8;
	for (unsigned int y = 0; y < height && begin_row(canvas, true); y += 4) {
		for (unsigned int x = 0; x < width && x / 2 < canvas->columns; x += 2)
			put_braille(canvas->out, pbm + y * pitch, pitch, x);
		end_row(canvas);
	}
}

static void draw_display(struct canvas *canvas, const struct display *display)
{
	FILE *file = open_sim_file(display->name, "line", "r");
	bool is_text = false;
	char line[256];

	if (begin_row(canvas, false)) {
		fprintf(canvas->out, "%s on %s", display->name, display->bus);
		end_row(canvas);
	}
	while (fgets(line, sizeof(line), file) && begin_row(canvas, true)) {
		is_text = true;
		fprintf(canvas->out, "[%.*s]", (int)strcspn(line, "\n"), line);
		end_row(canvas);
	}
	fclose(file);
	if (!is_text)
		draw_dots(canvas, display);
}

void show_displays(const struct display *first, unsigned int count)
{
	struct canvas canvas = { stdout, isatty(STDOUT_FILENO), MAX_WIDTH / 2, ~0U };

	for (unsigned int i = 0; i < count; i++)
		draw_display(&canvas, first + i);
}

/* Returns the text, to be freed, and in @rows how many it takes. */
static char *draw_view(const struct display *first, unsigned int count,
		       const struct winsize *window, unsigned int *rows)
{
	struct canvas canvas = { .terminal = true, .columns = window->ws_col - 1 };
	size_t size;
	char *text;

	canvas.out = open_memstream(&text, &size);
	if (!canvas.out)
		err(EXIT_FAILURE, "open_memstream");
	*rows = window->ws_row - SHELL_ROWS;
	canvas.rows_left = *rows;
	for (unsigned int i = 0; i < count; i++)
		draw_display(&canvas, first + i);
	*rows -= canvas.rows_left;
	fclose(canvas.out);
	return text;
}

static void end_watch(int signal)
{
	static const char whole_screen[] = "\0337\033[r\0338";

	_exit(write(STDOUT_FILENO, whole_screen, strlen(whole_screen)) < 0);
}

/* The view keeps the top of the terminal, and the rest scrolls beneath it. */
void watch_displays(const struct display *first, unsigned int count)
{
	struct winsize window;
	char *shown = NULL;
	unsigned int rows;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) || window.ws_row <= SHELL_ROWS)
		errx(EXIT_FAILURE, "the live view needs a terminal of over %d rows", SHELL_ROWS);
	/* One write for each view, so that the shell's output cannot land inside it. */
	setvbuf(stdout, malloc(1 << 16), _IOFBF, 1 << 16);
	signal(SIGTERM, end_watch);
	signal(SIGINT, end_watch);
	free(draw_view(first, count, &window, &rows));
	printf("\033[2J\033[%u;%ur\033[%uH", rows + 2, window.ws_row, rows + 2);
	for (;;) {
		char *text = draw_view(first, count, &window, &rows);

		if (!shown || strcmp(text, shown))
			printf("\0337\033[H%s\0338", text);
		fflush(stdout);
		free(shown);
		shown = text;
		usleep(REFRESH_US);
	}
}
