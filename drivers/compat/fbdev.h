/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NORITAKE_COMPAT_FBDEV_H
#define NORITAKE_COMPAT_FBDEV_H

#include <linux/types.h>

struct drm_device;
struct drm_framebuffer;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int noritake_fbdev_adapt(struct drm_device *drm, bool lsb_first);
bool noritake_fbdev_is_lsb_first(const struct drm_framebuffer *fb);
void noritake_fbdev_suspend(struct drm_device *drm);
void noritake_fbdev_atomic_shutdown(struct drm_device *drm);
#else
static inline int noritake_fbdev_adapt(struct drm_device *drm, bool lsb_first)
{
	return 0;
}

static inline bool noritake_fbdev_is_lsb_first(const struct drm_framebuffer *fb)
{
	return false;
}

static inline void noritake_fbdev_suspend(struct drm_device *drm)
{
}

#define noritake_fbdev_atomic_shutdown drm_atomic_helper_shutdown
#endif

#endif
