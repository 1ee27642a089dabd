/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NORITAKE_COMPAT_FBDEV_H
#define NORITAKE_COMPAT_FBDEV_H

struct drm_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int noritake_fbdev_adapt(struct drm_device *drm);
#else
static inline int noritake_fbdev_adapt(struct drm_device *drm)
{
	return 0;
}
#endif

#endif
