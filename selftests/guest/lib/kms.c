// SPDX-License-Identifier: GPL-2.0-only
/* A KMS client, by raw ioctls. */

#include <poll.h>
#include <sys/mman.h>
#include <sys/param.h>

#include "kms.h"

#define MAX_PROPERTIES 32

void kms_open(struct kms *kms, const struct display *d)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&kms->crtc,
		.count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&kms->connector,
		.count_connectors = 1,
	};
	struct drm_mode_get_connector connector = {};
	const char *path = card_path(d);

	CHECK(path);
	kms->fd = SYS(open(path, O_RDWR | O_CLOEXEC));
	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources));

	/* Asking for no modes probes the connector. */
	connector.connector_id = kms->connector;
	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector));
	CHECK_EQ(connector.count_modes, 1);
	connector.modes_ptr = (uintptr_t)&kms->mode;
	connector.count_props = 0;
	connector.count_encoders = 0;
	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector));
	kms->width_mm = connector.mm_width;
	kms->height_mm = connector.mm_height;
}

static int bits_per_pixel(__u32 format)
{
	if (format == DRM_FORMAT_R1 || format == DRM_FORMAT_C1)
		return 1;

	return format == DRM_FORMAT_RGB565 ? 16 : 32;
}

void kms_create_sized(struct kms *kms, struct kms_buffer *buffer, __u32 format, int width,
		      int height)
{
	struct drm_mode_create_dumb dumb = {
		.width = width,
		.height = height,
		.bpp = bits_per_pixel(format),
	};
	struct drm_mode_fb_cmd2 fb = {
		.width = MIN(width, KMS_WIDEST),
		.height = height,
		.pixel_format = format,
	};
	struct drm_mode_map_dumb map = {};

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	fb.handles[0] = dumb.handle;
	fb.pitches[0] = dumb.pitch;
	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_ADDFB2, &fb));
	map.handle = dumb.handle;
	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));

	buffer->id = fb.fb_id;
	buffer->handle = dumb.handle;
	buffer->pitch = dumb.pitch;
	buffer->bits_per_pixel = dumb.bpp;
	buffer->pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			      map.offset);
	CHECK(buffer->pixels != MAP_FAILED);
}

void kms_create(struct kms *kms, struct kms_buffer *buffer, __u32 format,
		const struct picture *picture)
{
	kms_create_sized(kms, buffer, format, kms->mode.hdisplay, kms->mode.vdisplay);
	if (picture)
		kms_render(buffer, picture);
}

void kms_render(struct kms_buffer *buffer, const struct picture *picture)
{
	render(picture, buffer->pixels, buffer->pitch, buffer->bits_per_pixel);
}

void kms_show_at(struct kms *kms, const struct kms_buffer *buffer, int x, int y)
{
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&kms->connector,
		.count_connectors = 1,
		.crtc_id = kms->crtc,
		.fb_id = buffer->id,
		.x = x,
		.y = y,
		.mode_valid = 1,
		.mode = kms->mode,
	};

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_SETCRTC, &crtc));
}

void kms_show(struct kms *kms, const struct kms_buffer *buffer)
{
	kms_show_at(kms, buffer, 0, 0);
}

void kms_dirty(struct kms *kms, const struct kms_buffer *buffer, const struct drm_clip_rect *clips,
	       int count)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->id,
		.num_clips = count,
		.clips_ptr = (uintptr_t)clips,
	};

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
}

int kms_try_flip(struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc,
		.fb_id = buffer->id,
		.flags = DRM_MODE_PAGE_FLIP_EVENT,
	};

	return ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
}

struct drm_event_vblank kms_wait_event(struct kms *kms)
{
	struct pollfd card = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank event;

	if (!SYS(poll(&card, 1, PATIENCE_MS)))
		fail("no DRM event came");
	CHECK_EQ(SYS(read(kms->fd, &event, sizeof(event))), sizeof(event));

	return event;
}

struct drm_event_vblank kms_flip(struct kms *kms, const struct kms_buffer *buffer)
{
	SYS(kms_try_flip(kms, buffer));

	return kms_wait_event(kms);
}

static __u32 find_property(struct kms *kms, __u32 object, const char *name)
{
	__u64 values[MAX_PROPERTIES];
	__u32 ids[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties all = {
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
		.count_props = MAX_PROPERTIES,
		.obj_id = object,
		.obj_type = DRM_MODE_OBJECT_ANY,
	};

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &all));
	CHECK_RANGE(all.count_props, 1, MAX_PROPERTIES);

	for (unsigned int i = 0; i < all.count_props; i++) {
		struct drm_mode_get_property one = { .prop_id = ids[i] };

		SYS(ioctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &one));
		if (!strcmp(one.name, name))
			return ids[i];
	}
	fail("object %u has no %s property", object, name);
}

void kms_set_dpms(struct kms *kms, int mode)
{
	struct drm_mode_connector_set_property set = {
		mode, find_property(kms, kms->connector, "DPMS"), kms->connector
	};

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_SETPROPERTY, &set));
}

__u32 kms_find_plane(struct kms *kms)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	__u32 plane = 0;
	struct drm_mode_get_plane_res planes = { (uintptr_t)&plane, 1 };

	SYS(ioctl(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes));

	return plane;
}

__u32 kms_create_blob(struct kms *kms, const void *data, size_t size)
{
	struct drm_mode_create_blob blob = { (uintptr_t)data, size, 0 };

	SYS(ioctl(kms->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob));

	return blob.blob_id;
}

int kms_try_commit(struct kms *kms, const struct kms_setting *settings, size_t count)
{
	__u32 objects[MAX_PROPERTIES], ones[MAX_PROPERTIES], ids[MAX_PROPERTIES];
	__u64 values[MAX_PROPERTIES];
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET,
		.count_objs = count,
		.objs_ptr = (uintptr_t)objects,
		.count_props_ptr = (uintptr_t)ones,
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
	};

	CHECK(count <= MAX_PROPERTIES);
	for (size_t i = 0; i < count; i++) {
		objects[i] = settings[i].object;
		ones[i] = 1;
		ids[i] = find_property(kms, settings[i].object, settings[i].name);
		values[i] = settings[i].value;
	}

	return ioctl(kms->fd, DRM_IOCTL_MODE_ATOMIC, &commit);
}

void kms_commit_plane(struct kms *kms, const struct kms_buffer *buffer,
		      const struct drm_mode_rect *damage)
{
	__u32 plane = kms_find_plane(kms);
	__u32 clips = buffer ? kms_create_blob(kms, damage, sizeof(*damage)) : 0;
	const struct kms_setting settings[] = {
		{ plane, "FB_ID", buffer ? buffer->id : 0 },
		{ plane, "CRTC_ID", buffer ? kms->crtc : 0 },
		{ plane, "FB_DAMAGE_CLIPS", clips },
	};

	SYS(kms_try_commit(kms, settings, ARRAY_SIZE(settings)));
}
