// SPDX-License-Identifier: GPL-2.0-only
/* Pictures to draw and to expect. */

#include <sys/param.h>

#include "test.h"

#define PATCH 6

void copy_picture(struct picture *to, const struct picture *from)
{
	to->width = from->width;
	to->height = from->height;
	memcpy(to->dots, from->dots, from->width * from->height);
}

void blank_picture(const struct display *d, struct picture *picture)
{
	picture->width = d->width;
	picture->height = d->height;
	memset(picture->dots, 0, d->width * d->height);
}

void noise_picture(const struct display *d, struct picture *picture)
{
	blank_picture(d, picture);
	noise_box(picture, 0, 0, d->width, d->height);
}

void sparse_picture(const struct display *d, struct picture *picture)
{
	blank_picture(d, picture);
	noise_box(picture, 0, 0, PATCH, PATCH);
	noise_box(picture, d->width - PATCH, d->height - PATCH, PATCH, PATCH);
	for (int i = 0; i < 2; i++)
		noise_box(picture, random_below(d->width), random_below(d->height), PATCH, PATCH);
}

void fill_box(struct picture *picture, int x, int y, int width, int height, bool lit)
{
	int left = MAX(x, 0), right = MIN(x + width, picture->width);

	for (int row = MAX(y, 0); left < right && row < MIN(y + height, picture->height); row++)
		memset(&DOT(picture, left, row), lit, right - left);
}

void noise_box(struct picture *picture, int x, int y, int width, int height)
{
	int left = MAX(x, 0), right = MIN(x + width, picture->width);

	for (int row = MAX(y, 0); row < MIN(y + height, picture->height); row++) {
		for (int column = left; column < right; column += 8) {
			__u64 dots = eight_dots(random_below(1 << 8));

			memcpy(&DOT(picture, column, row), &dots, MIN(8, right - column));
		}
	}
}

void shift_picture(struct picture *picture, int dx, int dy)
{
	struct picture old;

	copy_picture(&old, picture);
	memset(picture->dots, 0, old.width * old.height);
	for (int y = MAX(dy, 0); y < picture->height + MIN(dy, 0); y++)
		memcpy(&DOT(picture, MAX(dx, 0), y), &DOT(&old, MAX(-dx, 0), y - dy),
		       picture->width - abs(dx));
}

int count_lit(const struct picture *picture)
{
	int count = 0;

	for (int i = 0; i < picture->width * picture->height; i++)
		count += picture->dots[i];

	return count;
}

void put_pixels(struct picture *picture, int index, const char *bytes)
{
	int rows = picture->height / 8;

	for (; *bytes; bytes++, index++)
		for (int bit = 0; bit < 8; bit++)
			DOT(picture, index / rows, index % rows * 8 + bit) =
				*bytes >> (7 - bit) & 1;
}
