// SPDX-License-Identifier: GPL-2.0-only
/*
 * What graphics toolkits ask for: more formats, other depths, and two pages.
 * These cases need a boot with drm_fbdev_overalloc=200.
 */

#include <sys/mman.h>

#include "graphic.h"

#define TILE 8

static void flip(struct fb *fb, unsigned long request, int page)
{
	fb->var.yoffset = page * fb->var.yres;
	SYS(ioctl(fb->fd, request, &fb->var));
	SYS(ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var));
	CHECK_EQ(fb->var.yoffset, page * fb->var.yres);
}

/* Draw a new picture through @mapping, or by write() if that is NULL. */
static void draw_page(const struct display *d, struct fb *fb, __u8 *mapping, int page,
		      struct picture *picture)
{
	sparse_picture(d, picture);
	DOT(picture, 0, 0) = random_below(2);
	DOT(picture, d->width - 1, d->height - 1) = random_below(2);
	fb_render(fb, picture);
	for (size_t i = 0; fb->var.nonstd && i < fb->size; i++) {
		__u8 reversed = 0;

		for (int bit = 0; bit < 8; bit++)
			reversed = reversed << 1 | (fb->bytes[i] >> bit & 1);
		fb->bytes[i] = reversed;
	}

	if (mapping)
		memcpy(mapping + page * fb->size, fb->bytes, fb->size);
	else
		CHECK_EQ(pwrite(fb->fd, fb->bytes, fb->size, page * fb->size), fb->size);
}

static void use_both_pages(const struct display *d, bool mapped, unsigned long request)
{
	struct picture shown, hidden;
	__u8 *mapping = NULL;
	struct fb fb;

	fb_open(&fb, d);
	CHECK_EQ(fb.var.yres_virtual, 2 * d->height);
	if (mapped) {
		mapping = mmap(NULL, 2 * fb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fb.fd, 0);
		CHECK(mapping != MAP_FAILED);
	}
	flip(&fb, FBIOPAN_DISPLAY, 0);

	for (int page = 0; page < 2; page++) {
		step("drawing on page %d, which is on show", page);
		draw_page(d, &fb, mapping, page, &shown);
		expect_glass(d, &shown);

		step("drawing on page %d, which is hidden", !page);
		draw_page(d, &fb, mapping, !page, &hidden);
		sleep_ms(200);
		check_glass(d, &shown);

		step("flipping to page %d", !page);
		flip(&fb, request, !page);
		expect_glass(d, &hidden);
	}

	if (mapped)
		SYS(munmap(mapping, 2 * fb.size));
	fb_close(&fb);
}

TEST(toolkit_writes_and_pans, is_graphic)
{
	use_both_pages(d, false, FBIOPAN_DISPLAY);
}

TEST(toolkit_maps_and_pans, is_graphic)
{
	use_both_pages(d, true, FBIOPAN_DISPLAY);
}

TEST(toolkit_writes_and_puts, is_graphic)
{
	use_both_pages(d, false, FBIOPUT_VSCREENINFO);
}

TEST(toolkit_maps_and_puts, is_graphic)
{
	use_both_pages(d, true, FBIOPUT_VSCREENINFO);
}

TEST(toolkit_mixes_its_flips, is_graphic)
{
	struct picture pages[2];
	struct fb fb;

	fb_open(&fb, d);
	for (int page = 0; page < 2; page++)
		draw_page(d, &fb, NULL, page, &pages[page]);
	for (int i = 1; i <= 6; i++) {
		step("flip %d", i);
		flip(&fb, i % 3 == 1 ? FBIOPUT_VSCREENINFO : FBIOPAN_DISPLAY, i % 2);
		expect_glass(d, &pages[i % 2]);
	}

	step("past the second page");
	fb.var.yoffset = d->height + 1;
	CHECK(ioctl(fb.fd, FBIOPAN_DISPLAY, &fb.var) < 0 && errno == EINVAL);
	CHECK(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var) < 0 && errno == EINVAL);
	expect_glass(d, &pages[0]);
}

/* @grey is half as bright as white. */
static void show_format(const struct display *d, __u32 format, __u32 grey)
{
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;
	int size;

	kms_open(&kms, d);
	sparse_picture(d, &picture);
	kms_create(&kms, &buffer, format, &picture);
	kms_show(&kms, &buffer);
	expect_glass(d, &picture);

	step("dithered");
	size = buffer.bits_per_pixel / 8;
	memset(buffer.pixels, 0, buffer.pitch * d->height);
	for (int i = 0; i < TILE * TILE; i++)
		memcpy(buffer.pixels + i / TILE * buffer.pitch + i % TILE * size, &grey, size);
	set_attribute(d, "dither", 1);
	settle(d);
	read_glass(d, &picture);
	set_attribute(d, "dither", 0);
	CHECK_EQ(count_lit(&picture), TILE * TILE / 2);

	blank_picture(d, &picture);
	fill_box(&picture, 0, 0, TILE, TILE, true);
	expect_glass(d, &picture);
}

/* The first picture has an alpha of 0 throughout. */
TEST(toolkit_argb8888, is_graphic)
{
	show_format(d, DRM_FORMAT_ARGB8888, 0x40808080);
}

TEST(toolkit_rgb565, is_graphic)
{
	show_format(d, DRM_FORMAT_RGB565, 0x7c0f);
}

TEST(toolkit_other_depths_are_refused, first_display)
{
	static const char * const depths[] = { "0", "8", "15", "24", "-1", "16x", "\n" };

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
		CHECK_EQ(try_write_file(DRM_PARAMETER("fbdev_depth"), depths[i]), -EINVAL);
	CHECK_EQ(read_number(DRM_PARAMETER("fbdev_depth")), 32);
	CHECK(log_count(NULL, "fbdev_depth must be 32, 16 or 1"));
}

static void set_parameters(const char *depth, const char *mono, const char *lsb_first)
{
	write_file(DRM_PARAMETER("fbdev_depth"), depth);
	write_file(DRM_PARAMETER("fbdev_mono"), mono);
	write_file(DRM_PARAMETER("fbdev_lsb_first"), lsb_first);
}

/* Probe again with those parameters, and try both pages and the console. */
static void expect_layout(const struct display *d, int depth, int nonstd)
{
	struct console console;
	struct fb fb;

	unbind_display(d);
	bind_display(d);
	settle(d);
	set_parameters("32", "0", "0");

	fb_open(&fb, d);
	CHECK_EQ(fb.var.bits_per_pixel, depth);
	CHECK_EQ(fb.fix.line_length, (d->width * depth + 7) / 8);
	if (depth == 16)
		CHECK(fb.var.red.offset == 11 && fb.var.green.length == 6 && !fb.var.blue.offset);

	/* A client that does not know the field cannot change the order. */
	fb.var.nonstd = 0;
	flip(&fb, FBIOPUT_VSCREENINFO, 0);
	CHECK_EQ(fb.var.nonstd, nonstd);
	fb_close(&fb);

	use_both_pages(d, false, FBIOPAN_DISPLAY);
	use_both_pages(d, true, FBIOPUT_VSCREENINFO);
	console_take(&console, d);
	print_and_scroll(&console);
}

TEST(toolkit_depth_16, is_graphic)
{
	set_parameters("16", "0", "1");
	expect_layout(d, 16, 0);
}

TEST(toolkit_depth_1, is_gu_d)
{
	set_parameters("1", "0", "0");
	expect_layout(d, 1, 0);
}

TEST(toolkit_mono_overrides_the_depth, first_display)
{
	set_parameters("16", "1", "0");
	expect_layout(d, 1, 0);
}

TEST(toolkit_first_pixel_in_the_bottom_bit, is_graphic)
{
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	set_parameters("1", "0", "1");
	expect_layout(d, 1, FB_NONSTD_REV_PIX_IN_B);

	step("a KMS client's pixels keep their order");
	kms_open(&kms, d);
	sparse_picture(d, &picture);
	kms_create(&kms, &buffer, DRM_FORMAT_C1, &picture);
	kms_show(&kms, &buffer);
	expect_glass(d, &picture);
}
