// SPDX-License-Identifier: GPL-2.0-only
/* Scaling and dithering. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

#define MID_GREY	128
#define BAYER_BITS	3
#define BAYER_LEVELS	64

void image_init(struct image *image, unsigned int width, unsigned int height)
{
	image->width = width;
	image->height = height;
	image->pixels = zalloc((size_t)width * height, 1);
}

void image_clear(struct image *image)
{
	memset(image->pixels, DARK, (size_t)image->width * image->height);
}

void image_free(struct image *image)
{
	free(image->pixels);
	*image = (struct image){};
}

/*
 * The part of one source axis that a dot covers, in units of 1 / @dots of a source pixel.
 * When enlarging it is only the dot's centre, which keeps the edges of small artwork sharp.
 */
struct span {
	unsigned int start;
	unsigned int end;
	unsigned int dots;
};

static struct span span_of(unsigned int dot, unsigned int dots, unsigned int pixels)
{
	unsigned int start = dot * pixels;

	if (dots > pixels)
		return (struct span){ start + pixels / 2, start + pixels / 2 + 1, dots };
	return (struct span){ start, start + pixels, dots };
}

static unsigned int overlap(struct span span, unsigned int pixel)
{
	return MIN(span.end, (pixel + 1) * span.dots) - MAX(span.start, pixel * span.dots);
}

static uint8_t average(const struct image *source, struct span across, struct span down)
{
	uint64_t area = (uint64_t)(across.end - across.start) * (down.end - down.start);
	uint64_t sum = 0;

	for (unsigned int y = down.start / down.dots; y * down.dots < down.end; y++) {
		const uint8_t *row = image_row(source, y);
		uint64_t row_sum = 0;

		for (unsigned int x = across.start / across.dots; x * across.dots < across.end; x++)
			row_sum += row[x] * overlap(across, x);
		sum += row_sum * overlap(down, y);
	}
	return (sum + area / 2) / area;
}

/* Draw @source as large as it fits, in proportion and centred, on a dark @canvas. */
void image_fit(struct image *canvas, const struct image *source)
{
	unsigned int width = canvas->width, height = canvas->height;

	if (source->width * height > source->height * width)
		height = (source->height * width + source->width / 2) / source->width ?: 1;
	else
		width = (source->width * height + source->height / 2) / source->height ?: 1;

	image_clear(canvas);
	for (unsigned int y = 0; y < height; y++) {
		uint8_t *row = image_row(canvas, (canvas->height - height) / 2 + y);
		struct span down = span_of(y, height, source->height);

		row += (canvas->width - width) / 2;
		for (unsigned int x = 0; x < width; x++)
			row[x] = average(source, span_of(x, width, source->width), down);
	}
}

/* Bayer's matrix interleaves the bits of x ^ y and y, in reverse. Never DARK, never above LIT. */
static unsigned int ordered_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (int bit = 0; bit < BAYER_BITS; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return (2 * rank + 1) * (LIT + 1) / (2 * BAYER_LEVELS);
}

/* Floyd and Steinberg's method. Errors are kept in sixteenths, with a spare cell at each end. */
static void diffuse(struct image *image)
{
	size_t cells = image->width + 2;
	int *errors = zalloc(2 * cells, sizeof(*errors));

	for (unsigned int y = 0; y < image->height; y++) {
		int *here = errors + y % 2 * cells, *below = errors + (y + 1) % 2 * cells;
		uint8_t *row = image_row(image, y);

		memset(below, 0, cells * sizeof(*below));
		for (unsigned int x = 0; x < image->width; x++) {
			int level = row[x] + here[x + 1] / 16;

			row[x] = level >= MID_GREY ? LIT : DARK;
			level -= row[x];
			here[x + 2] += 7 * level;
			below[x] += 3 * level;
			below[x + 1] += 5 * level;
			below[x + 2] += level;
		}
	}
	free(errors);
}

/* Make every pixel DARK or LIT. An image that is so already does not change. */
void image_dither(struct image *image, enum dither method)
{
	if (method == DITHER_DIFFUSION) {
		diffuse(image);
		return;
	}

	for (unsigned int y = 0; y < image->height; y++) {
		uint8_t *row = image_row(image, y);

		for (unsigned int x = 0; x < image->width; x++) {
			unsigned int threshold = MID_GREY;

			if (method == DITHER_ORDERED)
				threshold = ordered_threshold(x, y);
			row[x] = row[x] >= threshold ? LIT : DARK;
		}
	}
}
