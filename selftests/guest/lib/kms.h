/* SPDX-License-Identifier: GPL-2.0-only */
/* A KMS client, by raw ioctls. */
#ifndef KMS_H
#define KMS_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>

#include "test.h"

/* Newer than Debian 12's headers. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#endif
#ifndef DRM_FORMAT_C1
#define DRM_FORMAT_C1 fourcc_code('C', '1', ' ', ' ')
#endif

#define KMS_WIDEST 4096

struct kms {
	int fd;
	__u32 crtc, connector;
	__u32 width_mm, height_mm;
	struct drm_mode_modeinfo mode;
};

struct kms_buffer {
	__u32 id, handle, pitch;
	int bits_per_pixel;
	__u8 *pixels;
};

struct kms_setting {
	__u32 object;
	const char *name;
	__u64 value;
};

void kms_open(struct kms *kms, const struct display *d);
/* Any width beyond KMS_WIDEST goes into the pitch alone. */
void kms_create_sized(struct kms *kms, struct kms_buffer *buffer, __u32 format, int width,
		      int height);
/* A mapped dumb buffer of the mode's size; with a picture in it, unless that is NULL. */
void kms_create(struct kms *kms, struct kms_buffer *buffer, __u32 format,
		const struct picture *picture);
void kms_render(struct kms_buffer *buffer, const struct picture *picture);
/* Set the mode, with the buffer's pixel (x, y) at the top left. */
void kms_show_at(struct kms *kms, const struct kms_buffer *buffer, int x, int y);
void kms_show(struct kms *kms, const struct kms_buffer *buffer);
void kms_dirty(struct kms *kms, const struct kms_buffer *buffer, const struct drm_clip_rect *clips,
	       int count);
/* Asks for an event. Returns what ioctl() does. */
int kms_try_flip(struct kms *kms, const struct kms_buffer *buffer);
struct drm_event_vblank kms_wait_event(struct kms *kms);
/* Flip, and wait for the event. */
struct drm_event_vblank kms_flip(struct kms *kms, const struct kms_buffer *buffer);
void kms_set_dpms(struct kms *kms, int mode);
/* This also makes the client an atomic one. */
__u32 kms_find_plane(struct kms *kms);
__u32 kms_create_blob(struct kms *kms, const void *data, size_t size);
/* An atomic commit, which may set a mode. Returns what ioctl() does. */
int kms_try_commit(struct kms *kms, const struct kms_setting *settings, size_t count);
/* An atomic commit of a buffer with one damage clip. No buffer turns the plane off. */
void kms_commit_plane(struct kms *kms, const struct kms_buffer *buffer,
		      const struct drm_mode_rect *damage);

#endif
