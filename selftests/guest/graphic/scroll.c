// SPDX-License-Identifier: GPL-2.0-only
/* Pictures that move, and the switch that turns the modules' own tricks off. */

#include "graphic.h"

#define LONGEST_STEP	8

/* Further than the module's memory reaches, so that every address wraps. */
static int distance(const struct display *d, bool along_the_glass)
{
	if (!can_scroll(d))
		return LONGEST_STEP;
	if (in_dma_mode(d))
		return (along_the_glass ? state(d, "memory_width") : 0) + 2 * LONGEST_STEP;

	return (along_the_glass ? d->part->lap_x : d->part->lap_y) + 2 * LONGEST_STEP;
}

/* Move the picture, and fill the edge that comes into view. */
static void advance(struct picture *picture, int dx, int dy)
{
	shift_picture(picture, dx, dy);
	noise_box(picture, dx < 0 ? picture->width + dx : 0, 0, abs(dx), picture->height);
	noise_box(picture, 0, dy < 0 ? picture->height + dy : 0, picture->width, abs(dy));
}

static void scroll(const struct display *d, struct fb *fb, struct picture *picture, int right,
		   int down)
{
	int total = argument("laps", 1) * distance(d, !right == !!(d->rotation % 180));

	for (int moved = 0, dots; moved < total; moved += dots) {
		dots = random_below(2) ? LONGEST_STEP : 1 + random_below(LONGEST_STEP);
		step("by (%d, %d) after %d dots", dots * right, dots * down, moved);
		advance(picture, dots * right, dots * down);
		fb_write(fb, picture);
		expect_glass(d, picture);
	}
}

static void expect_no_tearing(const struct display *d)
{
	if (flips_at_refresh(d))
		CHECK_EQ(state(d, "mixed_frames"), 0);
}

TEST(scroll_past_every_wrap, is_graphic)
{
	struct picture picture;
	struct fb fb;

	allow_seconds(300 * argument("laps", 1));
	fb_open(&fb, d);
	sim(d, "reset-counters");
	noise_picture(d, &picture);
	scroll(d, &fb, &picture, -1, 0);
	scroll(d, &fb, &picture, 0, -1);
	scroll(d, &fb, &picture, 1, 0);
	scroll(d, &fb, &picture, 0, 1);
	expect_no_tearing(d);
}

TEST(scroll_a_marquee, is_graphic)
{
	struct picture picture;
	struct fb fb;

	fb_open(&fb, d);
	sim(d, "reset-counters");
	blank_picture(d, &picture);
	/* At both ends, where a width that is no multiple of 8 would go wrong. */
	noise_box(&picture, 0, 0, LONGEST_STEP, d->height);
	noise_box(&picture, d->width - 2 * LONGEST_STEP, 0, 2 * LONGEST_STEP, d->height);
	for (int dots = 0; dots <= 3; dots++) {
		step("by %d dots", dots);
		advance(&picture, -dots, 0);
		fb_write(&fb, &picture);
		expect_glass(d, &picture);
	}
	expect_no_tearing(d);
}

TEST(scroll_a_ticker_under_a_title, is_graphic)
{
	const int band = d->height / 2;
	struct picture picture, title;
	struct fb fb;

	start_blank(d, &fb, &picture);
	copy_picture(&title, &picture);
	noise_box(&title, 0, 0, 32, 8);
	noise_box(&picture, 0, band, d->width, 8);
	for (int frame = 0; frame < 6; frame++) {
		step("frame %d", frame);
		shift_picture(&picture, -2, 0);
		noise_box(&picture, d->width - 2, band, 2, 8);
		memcpy(picture.dots, title.dots, band * d->width);
		fb_write(&fb, &picture);
		expect_glass(d, &picture);
	}
}

static void end_plain_runs(void)
{
	write_file(DRM_PARAMETER("plain_runs"), "0");
}

/* A K61x cannot scroll, but it fills areas. */
static bool has_tricks(const struct display *d)
{
	return can_scroll(d) || is_k61x(d);
}

/* Its hidden area is narrower than its glass. */
static bool copies_in_pieces(const struct display *d)
{
	return is_gu7000(d) && state(d, "memory_width") < 2 * state(d, "width");
}

/* The module's trick makes a change cheap; without it, nearly every byte must be sent. */
TEST(plain_runs_turn_the_tricks_off, has_tricks)
{
	struct picture picture;
	struct fb fb;

	atexit(end_plain_runs);
	start_blank(d, &fb, &picture);
	if (can_scroll(d))
		noise_picture(d, &picture);
	bytes_to_show(d, &fb, &picture);

	for (int round = 0; round < 4; round++) {
		bool plain = round == 2;
		long long bytes;

		step("round %d", round);
		write_file(DRM_PARAMETER("plain_runs"), plain ? "1" : "0");
		if (!can_scroll(d))
			fill_box(&picture, 0, 0, d->width, d->height, !(round % 2));
		else /* Not by the same amount, which the hidden page might hold already. */
			advance(&picture, plain ? -3 : -2, 0);

		bytes = bytes_to_show(d, &fb, &picture);
		if (plain)
			CHECK_RANGE(bytes, picture_bytes(d) * 9 / 10, 2 * picture_bytes(d));
		else if (round == 1)
			CHECK_RANGE(bytes, 1, picture_bytes(d) / (copies_in_pieces(d) ? 3 : 8));
	}
}
