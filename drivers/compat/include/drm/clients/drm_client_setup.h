/* SPDX-License-Identifier: GPL-2.0-only */
/* For kernels that keep this header elsewhere, or set up the fbdev with a call of its own. */
#ifndef NORITAKE_DRM_CLIENT_SETUP_H
#define NORITAKE_DRM_CLIENT_SETUP_H

#ifdef NORITAKE_LACKS_FBDEV_DRIVER_OPS
#include <drm/drm_fourcc.h>

#define DRM_FBDEV_SHMEM_DRIVER_OPS .num_ioctls = 0
#define drm_client_setup_with_fourcc(dev, fourcc) \
	drm_fbdev_shmem_setup(dev, drm_format_info_bpp(drm_format_info(fourcc), 0))
#else
#include <drm/drm_client_setup.h>
#endif

#endif
