// SPDX-License-Identifier: GPL-2.0-only
/* Pixel formats, sizes, and how a colour becomes a dot. */

#include "graphic.h"

#define GREY(level)	((level) * 0x010101)
#define TILE		8

TEST(format_is_xrgb8888, is_graphic)
{
	struct fb fb;

	fb_open(&fb, d);
	CHECK(!strcmp(fb.fix.id, "noritakedrmfb"));
	CHECK_EQ(fb.var.bits_per_pixel, 32);
	CHECK_EQ(fb.fix.visual, FB_VISUAL_TRUECOLOR);
	CHECK_EQ(fb.fix.line_length, 4 * d->width);
	CHECK(fb.var.red.offset == 16 && fb.var.green.offset == 8 && fb.var.blue.offset == 0);
	CHECK(fb.var.red.length == 8 && fb.var.green.length == 8 && fb.var.blue.length == 8);
	CHECK_EQ(fb.var.transp.length, 0);
}

TEST(size_in_millimetres, is_graphic)
{
	int along = d->part->width_mm, across = d->part->height_mm;
	bool upright = d->rotation % 180;
	struct kms kms;
	struct fb fb;

	kms_open(&kms, d);
	CHECK_EQ(kms.mode.hdisplay, d->width);
	CHECK_EQ(kms.mode.vdisplay, d->height);
	CHECK_EQ(kms.width_mm, upright ? across : along);
	CHECK_EQ(kms.height_mm, upright ? along : across);

	fb_open(&fb, d);
	CHECK_EQ(fb.var.width, kms.width_mm);
	CHECK_EQ(fb.var.height, kms.height_mm);
}

TEST(colours_above_dark_grey_are_lit, is_graphic)
{
	static const struct {
		__u32 pixel;
		bool lit;
	} colours[] = {
		{ GREY(0x55), false }, { 0x560000, true }, { 0xff000000, false },
		{ 0x005600, true }, { 0x010101, false }, { 0x000056, true },
		{ 0x800000, true }, { 0x0000ff, true },
	};
	struct picture picture;
	struct fb fb;

	start_blank(d, &fb, &picture);
	for (size_t x = 0; x < ARRAY_SIZE(colours); x++) {
		((__u32 *)fb.bytes)[x] = colours[x].pixel;
		DOT(&picture, x, 0) = colours[x].lit;
	}
	fb_write_part(&fb, 0, fb.size);
	expect_glass(d, &picture);
}

static int lit_in_tile(const struct picture *picture, int left, int top)
{
	int count = 0;

	for (int i = 0; i < TILE * TILE; i++)
		count += DOT(picture, left + i % TILE, top + i / TILE);

	return count;
}

TEST(dither_keeps_the_tones, is_graphic)
{
	static const int greys[] = { 0x20, 0x40, 0xa0, 0xff };
	struct picture plain, glass;
	struct fb fb;

	CHECK_EQ(attribute(d, "dither"), 0);
	start_blank(d, &fb, &plain);
	for (int y = 0; y < TILE; y++) {
		for (size_t x = 0; x < TILE * ARRAY_SIZE(greys); x++) {
			((__u32 *)fb.bytes)[y * d->width + x] = GREY(greys[x / TILE]);
			DOT(&plain, x, y) = greys[x / TILE] > 0x55;
		}
	}
	fb_write_part(&fb, 0, fb.size);
	expect_glass(d, &plain);

	/* The switch acts on the picture that is there. */
	set_attribute(d, "dither", 1);
	settle(d);
	read_glass(d, &glass);
	for (size_t i = 0; i < ARRAY_SIZE(greys); i++)
		CHECK_EQ(lit_in_tile(&glass, i * TILE, 0), (greys[i] + 1) / 4);
	CHECK_EQ(lit_in_tile(&glass, 0, TILE), 0);

	/* Ordered, so that a still picture costs nothing. */
	sim(d, "reset-counters");
	fb_write_part(&fb, 0, fb.size);
	expect_glass(d, &glass);
	CHECK_EQ(state(d, "bytes"), 0);

	CHECK_EQ(try_write_file(attribute_path(d, "dither"), "2"), -EINVAL);
	set_attribute(d, "dither", 0);
	expect_glass(d, &plain);
}

static void expect_mono(const struct display *d)
{
	struct fb fb;

	fb_open(&fb, d);
	CHECK_EQ(fb.var.bits_per_pixel, 1);
	CHECK_EQ(fb.fix.visual, FB_VISUAL_MONO10);
	CHECK_EQ(fb.fix.line_length, (d->width + 7) / 8);
	fb_close(&fb);
}

/* The cases named mono_* need a boot with fbdev_mono set. */
TEST(mono_write_and_mmap, is_graphic)
{
	expect_mono(d);
	write_odd_parts(d);
	store_through_mmap(d);
}

TEST(mono_console, is_graphic)
{
	struct console console;

	expect_mono(d);
	console_take(&console, d);
	print_and_scroll(&console);
}
