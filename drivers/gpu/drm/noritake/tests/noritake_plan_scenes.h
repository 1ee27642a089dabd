/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing on a rig's picture. */
#ifndef NORITAKE_PLAN_SCENES_H
#define NORITAKE_PLAN_SCENES_H

#include <linux/minmax.h>

#include "noritake_plan_rig.h"

struct rect {
	int x, y, w, h;
};

static struct rect whole_glass(const struct rig *rig)
{
	return (struct rect){ 0, 0, rig->layout->width, rig->layout->height };
}

static struct rect random_rect(struct rig *rig, int max_w, int max_h)
{
	struct rect r = whole_glass(rig);

	r.w = 1 + rig_random(rig, min(max_w, r.w));
	r.h = 1 + rig_random(rig, min(max_h, r.h));
	r.x = rig_random(rig, rig->layout->width - r.w + 1);
	r.y = rig_random(rig, rig->layout->height - r.h + 1);
	return r;
}

/* Bit 0 of @dots goes to the top row of @r. */
static void draw_column(struct rig *rig, struct rect r, int x, u64 dots)
{
	u64 *column = &rig->picture[r.x + x];

	*column ^= (*column ^ dots << r.y) & first_rows(r.h) << r.y;
}

static void draw_solid(struct rig *rig, struct rect r, bool lit)
{
	for (int x = 0; x < r.w; x++)
		draw_column(rig, r, x, lit ? ~0ULL : 0);
}

static void draw_noise(struct rig *rig, struct rect r)
{
	for (int x = 0; x < r.w; x++)
		draw_column(rig, r, x, rig_random_dots(rig));
}

/* A line of made-up letters, six columns in eight, from a quarter of @r's width to all of it. */
static void draw_text(struct rig *rig, struct rect r)
{
	int length = r.w / 4 + rig_random(rig, r.w - r.w / 4);

	for (int x = 0; x < r.w; x++)
		draw_column(rig, r, x, x <= length && x % 8 < 6 ?
			    rig_random_dots(rig) & first_rows(r.h - 1) : 0);
}

/* Move the contents of @r left by @dx, or right; noise comes in. */
static void scroll_sideways(struct rig *rig, struct rect r, int dx)
{
	for (int i = 0; i < r.w; i++) {
		int x = dx > 0 ? i : r.w - 1 - i;

		draw_column(rig, r, x, x + dx >= 0 && x + dx < r.w ?
			    rig->picture[r.x + x + dx] >> r.y : rig_random_dots(rig));
	}
}

/* Move the contents of @r up by @dy, or down, by less than its height; text comes in. */
static void scroll_vertically(struct rig *rig, struct rect r, int dy)
{
	for (int x = 0; x < r.w; x++) {
		u64 dots = rig->picture[r.x + x] >> r.y;

		draw_column(rig, r, x, dy > 0 ? dots >> dy : dots << -dy);
	}
	if (dy > 0)
		r.y += r.h - dy;
	r.h = abs(dy);
	if (r.h < 4)
		draw_noise(rig, r);
	else
		draw_text(rig, r);
}

/* Bars of random height, six columns in eight. */
static void draw_bars(struct rig *rig)
{
	int height = rig->layout->height;

	draw_solid(rig, whole_glass(rig), false);
	for (int x = 0; x + 6 <= rig->layout->width; x += 8) {
		int top = rig_random(rig, height);

		draw_solid(rig, (struct rect){ x, top, 6, height - top }, true);
	}
}

/* Invert a regular mesh of dots, as a change in a dithered picture does. */
static void invert_mesh(struct rig *rig, struct rect r)
{
	int across = 1 + rig_random(rig, 8), down = 1 + rig_random(rig, 17);
	int slant = rig_random(rig, 3) * rig_random(rig, 8);

	for (int x = 0; x < r.w; x += across)
		for (int y = x / across * slant % down; y < r.h; y += down)
			rig->picture[r.x + x] ^= BIT_ULL(r.y + y);
}

/* One change of any kind that the planner treats specially. */
static void draw_anything(struct rig *rig)
{
	struct rect r = rig_random(rig, 3) ? whole_glass(rig) : random_rect(rig, MAX_WIDTH, 64);
	int sign = rig_random(rig, 2) ? 1 : -1;

	switch (rig_random(rig, 13)) {
	case 0:
		draw_noise(rig, r);
		break;
	case 1:
		draw_solid(rig, random_rect(rig, MAX_WIDTH, 64), sign > 0);
		break;
	case 2:
		draw_bars(rig);
		break;
	case 3:
		for (int i = rig_random(rig, 200); i; i--)
			draw_noise(rig, random_rect(rig, 1, 1));
		break;
	case 4:
	case 5:
		draw_noise(rig, random_rect(rig, 12, 12));
		break;
	case 6:
	case 7:
		if (r.h > 1)
			scroll_vertically(rig, r, sign * (int)(1 + rig_random(rig, r.h - 1)));
		break;
	case 8:
		invert_mesh(rig, r);
		break;
	default:
		scroll_sideways(rig, r, sign * (int)(1 + rig_random(rig, 36)));
	}
}

#endif
