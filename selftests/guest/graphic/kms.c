// SPDX-License-Identifier: GPL-2.0-only
/* KMS clients: formats, damage, panning and page flips. */

#include <sys/mman.h>

#include "graphic.h"

TEST(kms_flip_ends_on_the_glass, is_graphic)
{
	struct kms_buffer front, back;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	sparse_picture(d, &picture);
	kms_create(&kms, &front, DRM_FORMAT_XRGB8888, &picture);
	kms_show(&kms, &front);
	expect_glass(d, &picture);

	/* No waiting: the event itself says that the bytes have been sent. */
	sparse_picture(d, &picture);
	kms_create(&kms, &back, DRM_FORMAT_XRGB8888, &picture);
	CHECK_EQ(kms_flip(&kms, &back).base.type, DRM_EVENT_FLIP_COMPLETE);
	check_glass(d, &picture);

	sparse_picture(d, &picture);
	kms_render(&front, &picture);
	kms_flip(&kms, &front);
	check_glass(d, &picture);
}

TEST(kms_one_bit_formats, is_graphic)
{
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	for (int i = 0; i < 2; i++) {
		sparse_picture(d, &picture);
		kms_create(&kms, &buffer, i ? DRM_FORMAT_C1 : DRM_FORMAT_R1, &picture);
		kms_show(&kms, &buffer);
		expect_glass(d, &picture);
	}
}

TEST(kms_dirtyfb, is_graphic)
{
	const struct drm_clip_rect clips[] = {
		{ 3, 5, 14, 11 },
		{ d->width - 5, d->height - 3, d->width, d->height },
	};
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	blank_picture(d, &picture);
	kms_create(&kms, &buffer, DRM_FORMAT_XRGB8888, NULL);
	kms_show(&kms, &buffer);
	expect_glass(d, &picture);

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++)
		fill_box(&picture, clips[i].x1, clips[i].y1, clips[i].x2 - clips[i].x1,
			 clips[i].y2 - clips[i].y1, true);
	kms_render(&buffer, &picture);
	kms_dirty(&kms, &buffer, clips, ARRAY_SIZE(clips));
	expect_glass(d, &picture);

	step("no clips mean all of it");
	sparse_picture(d, &picture);
	kms_render(&buffer, &picture);
	kms_dirty(&kms, &buffer, NULL, 0);
	expect_glass(d, &picture);
}

TEST(kms_plane_comes_back_whole, is_graphic)
{
	const struct drm_mode_rect one_dot = { 0, 0, 1, 1 };
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	sparse_picture(d, &picture);
	kms_create(&kms, &buffer, DRM_FORMAT_R1, &picture);
	kms_show(&kms, &buffer);
	expect_glass(d, &picture);

	kms_commit_plane(&kms, NULL, NULL);
	expect_no_content(d);
	kms_commit_plane(&kms, &buffer, &one_dot);
	expect_glass(d, &picture);
}

/* Nothing is sent, yet a client that flips without pause must not spin. */
TEST(kms_flips_are_paced_in_the_dark, is_graphic)
{
	const int flips = 5;
	struct kms_buffer buffer;
	struct kms kms;
	long long start;

	kms_open(&kms, d);
	kms_create(&kms, &buffer, DRM_FORMAT_R1, NULL);
	kms_show(&kms, &buffer);
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	expect_brightness(d, 0);

	start = now_ns();
	for (int i = 0; i < flips; i++)
		kms_flip(&kms, &buffer);
	CHECK(now_ns() - start >= (flips - 1) * 1000000000LL / kms.mode.vrefresh);
}

TEST(kms_refuses_an_absurd_pitch, is_gu300)
{
	struct kms_buffer buffer;
	struct kms kms;

	kms_open(&kms, d);
	kms_create_sized(&kms, &buffer, DRM_FORMAT_XRGB8888, KMS_WIDEST, d->height);
	kms_show(&kms, &buffer);

	kms_create_sized(&kms, &buffer, DRM_FORMAT_XRGB8888, KMS_WIDEST + 16, d->height);
	CHECK(kms_try_flip(&kms, &buffer) < 0);
	CHECK_EQ(errno, EINVAL);
}

TEST(kms_pans_over_a_larger_buffer, is_graphic)
{
	const int x = 11, y = 5;
	struct picture picture;
	struct kms_buffer big;
	struct kms kms;

	kms_open(&kms, d);
	kms_create_sized(&kms, &big, DRM_FORMAT_XRGB8888, d->width + 2 * x, d->height + 2 * y);
	memset(big.pixels, 0xff, big.pitch * (d->height + 2 * y));
	sparse_picture(d, &picture);
	render(&picture, big.pixels + y * big.pitch + 4 * x, big.pitch, 32);
	kms_show_at(&kms, &big, x, y);
	expect_glass(d, &picture);
}

TEST(kms_exit_brings_fbdev_back, is_graphic)
{
	struct kms_buffer buffer;
	struct content before;
	struct picture picture;
	struct kms kms;

	start_with_content(d, &before);
	kms_open(&kms, d);
	sparse_picture(d, &picture);
	kms_create(&kms, &buffer, DRM_FORMAT_XRGB8888, &picture);
	kms_show(&kms, &buffer);
	expect_glass(d, &picture);

	/* A mapping would keep the file open. */
	SYS(munmap(buffer.pixels, buffer.pitch * d->height));
	close(kms.fd);
	expect_content(d, &before);
	start_with_content(d, &before);
}
