/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded drawing on a picture in the planner's form, for its tests and for the benchmark. */
#ifndef NORITAKE_PLAN_SCENES_H
#define NORITAKE_PLAN_SCENES_H

#ifdef __KERNEL__
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#endif

#define MAX_WORDS	2048
#define SCENE_SEED	20240229

struct scene {
	int width, height;
	u32 random;
	u64 picture[MAX_WORDS];
};

struct rect {
	int x, y, w, h;
};

static inline int scene_random(struct scene *scene, u32 limit)
{
	scene->random ^= scene->random << 13;
	scene->random ^= scene->random >> 17;
	scene->random ^= scene->random << 5;
	return (scene->random >> 8) % limit;
}

static inline u64 scene_random_dots(struct scene *scene)
{
	u64 dots = 0;

	for (int i = 0; i < 4; i++)
		dots = dots << 16 | scene_random(scene, 1 << 16);
	return dots;
}

static inline u64 first_rows(int count)
{
	return count < 64 ? BIT_ULL(count) - 1 : ~0ULL;
}

static inline struct rect whole_glass(const struct scene *scene)
{
	return (struct rect){ 0, 0, scene->width, scene->height };
}

static inline struct rect random_rect(struct scene *scene, int max_w, int max_h)
{
	struct rect r = whole_glass(scene);

	r.w = 1 + scene_random(scene, min(max_w, r.w));
	r.h = 1 + scene_random(scene, min(max_h, r.h));
	r.x = scene_random(scene, scene->width - r.w + 1);
	r.y = scene_random(scene, scene->height - r.h + 1);
	return r;
}

static inline bool scene_dot(const struct scene *scene, int x, int y)
{
	return scene->picture[y / 64 * scene->width + x] >> y % 64 & 1;
}

/* Up to 64 dots of column @x from row @y down, which may be above the picture. */
static inline u64 scene_dots(const struct scene *scene, int x, int y)
{
	u64 dots = 0;

	for (int top = 0; top < scene->height; top += 64, x += scene->width)
		if (abs(y - top) < 64)
			dots |= y > top ? scene->picture[x] >> (y - top) :
					  scene->picture[x] << (top - y);
	return dots;
}

/* Put @dots in column @x of @r, from its row @y down to its last, or 64 of them. */
static inline void draw_column(struct scene *scene, struct rect r, int x, int y, u64 dots)
{
	u64 *word = &scene->picture[(r.y + y) / 64 * scene->width + r.x + x];
	int bit = (r.y + y) % 64, count = min(r.h - y, 64);

	*word ^= (*word ^ dots << bit) & first_rows(count) << bit;
	if (bit + count > 64) {
		word += scene->width;
		*word ^= (*word ^ dots >> (64 - bit)) & first_rows(bit + count - 64);
	}
}

static inline void draw_solid(struct scene *scene, struct rect r, bool lit)
{
	for (int y = 0; y < r.h; y += 64)
		for (int x = 0; x < r.w; x++)
			draw_column(scene, r, x, y, lit ? ~0ULL : 0);
}

static inline void draw_noise(struct scene *scene, struct rect r)
{
	for (int y = 0; y < r.h; y += 64)
		for (int x = 0; x < r.w; x++)
			draw_column(scene, r, x, y, scene_random_dots(scene));
}

/* A line of made-up letters, six columns in eight, from a quarter of @r's width to all of it. */
static inline void draw_text(struct scene *scene, struct rect r)
{
	int length = r.w / 4 + scene_random(scene, r.w - r.w / 4);

	for (int y = 0; y < r.h; y += 64)
		for (int x = 0; x < r.w; x++)
			draw_column(scene, r, x, y, x <= length && x % 8 < 6 ?
				    scene_random_dots(scene) & first_rows(r.h - y - 1) : 0);
}

/* Move the contents of @r left by @dx, or right; noise comes in. */
static inline void scroll_sideways(struct scene *scene, struct rect r, int dx)
{
	for (int i = 0; i < r.w; i++) {
		int x = dx > 0 ? i : r.w - 1 - i;

		for (int y = 0; y < r.h; y += 64)
			draw_column(scene, r, x, y, x + dx >= 0 && x + dx < r.w ?
				    scene_dots(scene, r.x + x + dx, r.y + y) :
				    scene_random_dots(scene));
	}
}

/* Move the contents of @r up by @dy, or down, by less than its height; text comes in. */
static inline void scroll_vertically(struct scene *scene, struct rect r, int dy)
{
	for (int x = 0; x < r.w; x++) {
		u64 upper = scene_dots(scene, r.x + x, r.y + dy);
		u64 lower = scene_dots(scene, r.x + x, r.y + dy + 64);

		draw_column(scene, r, x, 0, upper);
		if (r.h > 64)
			draw_column(scene, r, x, 64, lower);
	}
	if (dy > 0)
		r.y += r.h - dy;
	r.h = abs(dy);
	if (r.h < 4)
		draw_noise(scene, r);
	else
		draw_text(scene, r);
}

/* Bars of random height, six columns in eight. */
static inline void draw_bars(struct scene *scene)
{
	int height = scene->height;

	draw_solid(scene, whole_glass(scene), false);
	for (int x = 0; x + 6 <= scene->width; x += 8) {
		int top = scene_random(scene, height);

		draw_solid(scene, (struct rect){ x, top, 6, height - top }, true);
	}
}

/* Invert a regular mesh of dots, as a change in a dithered picture does. */
static inline void invert_mesh(struct scene *scene, struct rect r)
{
	int across = 1 + scene_random(scene, 8), down = 1 + scene_random(scene, 17);
	int slant = scene_random(scene, 3) * scene_random(scene, 8);

	for (int x = 0; x < r.w; x += across)
		for (int y = x / across * slant % down; y < r.h; y += down)
			scene->picture[(r.y + y) / 64 * scene->width + r.x + x] ^=
				BIT_ULL((r.y + y) % 64);
}

/* One change of any kind that the planner treats specially. */
static inline void draw_anything(struct scene *scene)
{
	struct rect r = scene_random(scene, 3) ? whole_glass(scene) :
						 random_rect(scene, scene->width, scene->height);
	int sign = scene_random(scene, 2) ? 1 : -1;

	switch (scene_random(scene, 13)) {
	case 0:
		draw_noise(scene, r);
		break;
	case 1:
		draw_solid(scene, random_rect(scene, scene->width, scene->height), sign > 0);
		break;
	case 2:
		draw_bars(scene);
		break;
	case 3:
		for (int i = scene_random(scene, 200); i; i--)
			draw_noise(scene, random_rect(scene, 1, 1));
		break;
	case 4:
	case 5:
		draw_noise(scene, random_rect(scene, 12, 12));
		break;
	case 6:
	case 7:
		if (r.h > 1)
			scroll_vertically(scene, r, sign * (1 + scene_random(scene, r.h - 1)));
		break;
	case 8:
		invert_mesh(scene, r);
		break;
	default:
		scroll_sideways(scene, r, sign * (1 + scene_random(scene, 36)));
	}
}

#endif
