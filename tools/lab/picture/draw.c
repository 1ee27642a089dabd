// SPDX-License-Identifier: GPL-2.0-only
/* draw FONT_FOLDER PNG STEM...: dots of blue-green phosphor, with their halo on the glass. */

#include <err.h>
#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <sys/param.h>

#include "picture.h"

/* In pixels. */
#define DOT_PITCH	4
#define CELL_DOT_PITCH	7
#define MARGIN		16
#define HALO_RADIUS	3

/* In dots. */
#define CELL_GAP	2
#define ROW_GAP		3

#define GAMMA		2.2

/* In linear light. */
static const float phosphor[3] = { 0.10, 0.90, 0.62 };
static const float backing[3] = { 0.002, 0.003, 0.005 };
static const float unlit = 0.006, halo_strength = 0.30;

struct canvas {
	int width, height;
	float *light;
};

static void *allocate(size_t count, size_t size)
{
	return calloc(count, size) ?: (err(EXIT_FAILURE, "calloc"), NULL);
}

static int pitch_of(const struct glass *glass)
{
	return glass->has_cells ? CELL_DOT_PITCH : DOT_PITCH;
}

static int dot_left(const struct glass *glass, int x)
{
	return (x + (glass->has_cells ? x / CELL_WIDTH * CELL_GAP : 0)) * pitch_of(glass);
}

static int dot_top(const struct glass *glass, int y)
{
	return (y + (glass->has_cells ? y / CELL_HEIGHT * ROW_GAP : 0)) * pitch_of(glass);
}

static int glass_width(const struct glass *glass)
{
	return dot_left(glass, glass->width - 1) + pitch_of(glass) + 2 * MARGIN;
}

static int glass_height(const struct glass *glass)
{
	return dot_top(glass, glass->height - 1) + pitch_of(glass) + 2 * MARGIN;
}

static void fill_dot(struct canvas *canvas, int left, int top, int size, float light)
{
	for (int y = top; y < top + size; y++)
		for (int x = left; x < left + size; x++)
			canvas->light[y * canvas->width + x] = light;
}

static void draw_glass(struct canvas *canvas, const struct glass *glass, int top)
{
	int left = (canvas->width - glass_width(glass)) / 2 + MARGIN, pitch = pitch_of(glass);

	top += MARGIN;
	for (int y = 0; y < glass->height; y++)
		for (int x = 0; x < glass->width; x++)
			fill_dot(canvas, left + dot_left(glass, x), top + dot_top(glass, y),
				 pitch - 1, unlit + glass->lit[y][x] * glass->percent / 100.0);
}

/* Average along rows (@step 1) or columns. The margins are dark, so nothing wraps around. */
static float *blur(const struct canvas *canvas, const float *from, int step)
{
	int count = canvas->width * canvas->height, reach = HALO_RADIUS * step;
	float *to = allocate(count, sizeof(*to));

	for (int i = reach; i < count - reach; i++)
		for (int j = i - reach; j <= i + reach; j += step)
			to[i] += from[j] / (2 * HALO_RADIUS + 1);
	return to;
}

static void add_halo(struct canvas *canvas)
{
	float *halo = blur(canvas, canvas->light, 1);

	for (int pass = 0; pass < 3; pass++) {
		float *softer = blur(canvas, halo, pass % 2 ? 1 : canvas->width);

		free(halo);
		halo = softer;
	}
	for (int i = 0; i < canvas->width * canvas->height; i++)
		canvas->light[i] += halo_strength * halo[i];
	free(halo);
}

static png_byte encode(float light)
{
	return 255 * pow(MIN(1, light), 1 / GAMMA);
}

/* One colour at many strengths suits a palette. */
static void save_png(const struct canvas *canvas, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = canvas->width,
		.height = canvas->height,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = 256,
	};
	png_byte *pixels = allocate(canvas->width, canvas->height), palette[256][3];
	float brightest = 1 + halo_strength;

	for (int i = 0; i < 256; i++) {
		float light = brightest * pow(i / 255.0, GAMMA);

		for (int c = 0; c < 3; c++)
			palette[i][c] = encode(backing[c] + light * phosphor[c]);
	}
	for (int i = 0; i < canvas->width * canvas->height; i++)
		pixels[i] = encode(canvas->light[i] / brightest);
	if (!png_image_write_to_file(&image, path, 0, pixels, 0, palette))
		errx(EXIT_FAILURE, "%s: %s", path, image.message);
	free(pixels);
}

int main(int argc, char **argv)
{
	struct canvas canvas = {};
	int count = argc - 3, top = 0;
	struct glass *glasses;

	if (count < 1)
		errx(EXIT_FAILURE, "usage: draw FONT_FOLDER PNG STEM...");
	glasses = allocate(count, sizeof(*glasses));
	for (int i = 0; i < count; i++) {
		load_glass(&glasses[i], argv[3 + i], argv[1]);
		canvas.width = MAX(canvas.width, glass_width(&glasses[i]));
		canvas.height += glass_height(&glasses[i]);
	}
	canvas.light = allocate(canvas.width * canvas.height, sizeof(*canvas.light));
	for (int i = 0; i < count; i++) {
		draw_glass(&canvas, &glasses[i], top);
		top += glass_height(&glasses[i]);
	}
	add_halo(&canvas);
	save_png(&canvas, argv[2]);
	free(canvas.light);
	free(glasses);
	return EXIT_SUCCESS;
}
