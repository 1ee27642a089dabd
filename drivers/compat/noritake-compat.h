/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. Include it after the kernel's
 * own headers. probe-kernel finds the NORITAKE_HAVE_* features.
 */
#ifndef NORITAKE_COMPAT_H
#define NORITAKE_COMPAT_H

#include <linux/gpio/consumer.h>

#ifndef NORITAKE_HAVE_GPIOD_MULTI_SET
static inline int gpiod_multi_set_value_cansleep(struct gpio_descs *descs, unsigned long *values)
{
	return gpiod_set_array_value_cansleep(descs->ndescs, descs->desc, descs->info, values);
}
#endif

#ifndef NORITAKE_HAVE_GPIOD_SET_INT
#define gpiod_set_value_cansleep(desc, value) ({ gpiod_set_value_cansleep(desc, value); 0; })
#endif

/* Makes name_op, for gpio_chip.set, from a function that returns an error code. */
#ifdef NORITAKE_HAVE_GPIO_SET_INT
#define NORITAKE_GPIO_SET_OP(name) \
	static int name##_op(struct gpio_chip *chip, unsigned int offset, int value) \
	{ return name(chip, offset, value); }
#else
#define NORITAKE_GPIO_SET_OP(name) \
	static void name##_op(struct gpio_chip *chip, unsigned int offset, int value) \
	{ name(chip, offset, value); }
#endif

#if defined(_PLATFORM_DEVICE_H_) && !defined(NORITAKE_HAVE_PLATFORM_MOD_NAME)
#define __platform_driver_register(driver, owner, ...) __platform_driver_register(driver, owner)
#endif

#ifdef _LINUX_SERDEV_H
#ifdef NORITAKE_HAVE_SERDEV_SHUTDOWN
#define noritake_serdev_shutdown_arg		struct serdev_device
#define noritake_serdev_shutdown_dev(serdev)	(&(serdev)->dev)
#define noritake_serdev_shutdown_hook		shutdown
#else
#define noritake_serdev_shutdown_arg		struct device
#define noritake_serdev_shutdown_dev(dev)	(dev)
#define noritake_serdev_shutdown_hook		driver.shutdown
#endif
#endif

#ifdef _DRM_DRV_H_
#include <drm/drm_atomic.h>
#include <drm/drm_fbdev_shmem.h>

#ifndef NORITAKE_HAVE_FBDEV_DRIVER_OPS
#include <drm/drm_fourcc.h>
#define DRM_FBDEV_SHMEM_DRIVER_OPS .num_ioctls = 0
#define drm_client_setup_with_fourcc(dev, fourcc) \
	drm_fbdev_shmem_setup(dev, drm_format_info_bpp(drm_format_info(fourcc), 0))
#elif defined(NORITAKE_HAVE_DRM_CLIENTS_DIR)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif

#ifndef NORITAKE_HAVE_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif
#endif

#endif
