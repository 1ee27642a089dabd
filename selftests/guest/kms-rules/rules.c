// SPDX-License-Identifier: GPL-2.0-only
/* What KMS allows any client to do, however odd. */

#include <limits.h>

#include "kms.h"

#define MANY_CLIPS	20000
/* Ten times what converting the whole of the largest glass may take. */
#define COMMIT_MS	20

static void show_something(const struct display *d, struct kms *kms, struct kms_buffer *buffer,
			   struct picture *picture)
{
	kms_open(kms, d);
	sparse_picture(d, picture);
	kms_create(kms, buffer, DRM_FORMAT_XRGB8888, picture);
	kms_show(kms, buffer);
	expect_glass(d, picture);
}

static void commit_clips(const struct display *d, int count)
{
	struct drm_mode_rect *clips = calloc(count, sizeof(*clips));
	struct kms_setting damage = { .name = "FB_DAMAGE_CLIPS" };
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;
	long long start;

	show_something(d, &kms, &buffer, &picture);
	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){ 0, 0, d->width, d->height };
	damage.object = kms_find_plane(&kms);
	damage.value = kms_create_blob(&kms, clips, count * sizeof(*clips));
	sparse_picture(d, &picture);
	kms_render(&buffer, &picture);

	start = now_ns();
	SYS(kms_try_commit(&kms, &damage, 1));
	CHECK_RANGE((now_ns() - start) / 1000000, 0, COMMIT_MS);
	expect_glass(d, &picture);
}

TEST(some_whole_clips_cost_one_picture, is_k61x)
{
	commit_clips(d, 250);
}

TEST(many_whole_clips_cost_one_picture, is_k61x)
{
	commit_clips(d, MANY_CLIPS);
}

static int try_set_mode(struct kms *kms, const struct drm_mode_modeinfo *mode)
{
	const struct kms_setting settings[] = {
		{ kms->crtc, "MODE_ID", mode ? kms_create_blob(kms, mode, sizeof(*mode)) : 0 },
		{ kms->crtc, "ACTIVE", !!mode },
		{ kms->connector, "CRTC_ID", mode ? kms->crtc : 0 },
	};

	kms_find_plane(kms);

	return kms_try_commit(kms, settings, ARRAY_SIZE(settings));
}

TEST(mode_goes_while_the_plane_stays, is_graphic)
{
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	show_something(d, &kms, &buffer, &picture);
	SYS(try_set_mode(&kms, NULL));
	expect_brightness(d, 0);

	SYS(try_set_mode(&kms, &kms.mode));
	expect_glass(d, &picture);
	expect_brightness(d, d->steps);
}

TEST(absurd_clocks_are_refused, is_graphic)
{
	static const __u32 absurd_khz[] = { 1, 100000, INT_MAX };
	struct drm_mode_modeinfo mode;
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	show_something(d, &kms, &buffer, &picture);
	mode = kms.mode;
	for (size_t i = 0; i < ARRAY_SIZE(absurd_khz); i++) {
		step("%u kHz", absurd_khz[i]);
		mode.clock = absurd_khz[i];
		CHECK(try_set_mode(&kms, &mode) < 0);
		CHECK_EQ(errno, EINVAL);
	}

	step("a client's own idea of the refresh rate");
	mode.clock = 30 * d->width * d->height / 1000;
	SYS(try_set_mode(&kms, &mode));
	expect_glass(d, &picture);
}

TEST(small_framebuffer_exists_but_does_not_show, is_graphic)
{
	struct kms_buffer buffer, small;
	struct picture picture;
	struct kms kms;

	show_something(d, &kms, &buffer, &picture);
	kms_create_sized(&kms, &small, DRM_FORMAT_XRGB8888, 1, 1);
	CHECK(kms_try_flip(&kms, &small) < 0);
	CHECK_EQ(errno, ENOSPC);
	expect_glass(d, &picture);
}

static void add_framebuffer(struct kms *kms, struct kms_buffer *buffer, __u32 handle)
{
	struct drm_mode_fb_cmd2 fb = {
		.width = kms->mode.hdisplay,
		.height = kms->mode.vdisplay,
		.pixel_format = DRM_FORMAT_XRGB8888,
		.handles[0] = handle,
		.pitches[0] = buffer->pitch,
	};

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_ADDFB2, &fb));
	buffer->id = fb.fb_id;
}

TEST(huge_buffer_is_not_mapped, first_display)
{
	struct drm_mode_create_dumb dumb = { .width = KMS_WIDEST, .height = 5000, .bpp = 32 };
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	show_something(d, &kms, &buffer, &picture);
	SYS(ioctl(kms.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	add_framebuffer(&kms, &buffer, dumb.handle);
	CHECK(kms_try_flip(&kms, &buffer) < 0);
	CHECK_EQ(errno, EINVAL);
}

static void import_buffer(struct kms *kms, struct kms_buffer *buffer, int fd)
{
	struct drm_prime_handle prime = { .fd = fd };

	SYS(ioctl(kms->fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime));
	add_framebuffer(kms, buffer, prime.handle);
}

/* The lab fails the boot if the kernel warns. */
TEST(another_cards_buffer_shows, is_graphic)
{
	struct drm_prime_handle prime = { .flags = DRM_CLOEXEC };
	struct kms kms, other_card;
	struct kms_buffer buffer;
	struct picture picture;

	kms_open(&other_card, d == displays ? d + 1 : displays);
	kms_create_sized(&other_card, &buffer, DRM_FORMAT_XRGB8888, d->width, d->height);
	sparse_picture(d, &picture);
	kms_render(&buffer, &picture);
	prime.handle = buffer.handle;
	SYS(ioctl(other_card.fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));

	kms_open(&kms, d);
	import_buffer(&kms, &buffer, prime.fd);
	kms_show(&kms, &buffer);
	expect_glass(d, &picture);
}

TEST(buffer_in_io_memory_is_refused, first_display)
{
	struct kms_buffer buffer;
	struct picture picture;
	struct kms kms;

	show_something(d, &kms, &buffer, &picture);
	shell("modprobe iomem");
	import_buffer(&kms, &buffer, SYS(ioctl(SYS(open("/dev/iomem-buffer", O_RDONLY)), 0)));

	CHECK(kms_try_flip(&kms, &buffer) < 0);
	CHECK_EQ(errno, EOPNOTSUPP);
	expect_glass(d, &picture);
}
