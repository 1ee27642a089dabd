// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device of a Noritake graphic VFD. Nothing in this core knows a module. */

#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/sysfs.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>

#include "noritake_drm.h"

DEFINE_DRM_GEM_FOPS(noritake_fops);

static const struct drm_driver noritake_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "noritake",
	.desc = "Noritake Itron graphic VFD",
	.major = 1,
	.fops = &noritake_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
};

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct noritake_vfd *vfd = dev_get_drvdata(dev);
	struct noritake_drm *nd = vfd->painter;

	return sysfs_emit(buf, "%d\n", READ_ONCE(nd->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct noritake_vfd *vfd = dev_get_drvdata(dev);
	struct noritake_drm *nd = vfd->painter;
	bool dither;

	if (kstrtobool(buf, &dither))
		return -EINVAL;

	WRITE_ONCE(nd->dither, dither);
	noritake_kms_redraw(nd);

	return count;
}
static DEVICE_ATTR_RW(dither);

static struct attribute *noritake_attrs[] = {
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group noritake_group = {
	.attrs = noritake_attrs,
};

static int read_glass(struct device *dev, const struct noritake_layout *layout,
		      struct noritake_glass *glass)
{
	int ret;

	glass->width = layout->width;
	glass->height = layout->height;

	ret = noritake_property_read_u32(dev, "rotation", 0, 270, &glass->rotation);
	if (!ret && glass->rotation % 90)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	return ret;
}

static int suspend_drm(struct noritake_vfd *vfd, bool suspend)
{
	struct noritake_drm *nd = vfd->painter;
	int ret;

	if (!suspend)
		return drm_mode_config_helper_resume(&nd->drm);

	ret = drm_mode_config_helper_suspend(&nd->drm);
	if (nd->pulse.irq)
		flush_work(&nd->pulse.switch_irq);

	return ret;
}

static void unregister_drm(void *data)
{
	struct noritake_drm *nd = data;

	drm_dev_unplug(&nd->drm);
	drm_atomic_helper_shutdown(&nd->drm);
}

/**
 * devm_noritake_drm_register() - light a graphic module and offer it as a DRM device
 * @vfd: zeroed, in the driver's managed memory
 * @bus: the link to the module, or the ERR_PTR() of its constructor
 * @model: the module's description
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_noritake_drm_register(struct noritake_vfd *vfd, struct noritake_bus *bus,
			       const struct noritake_graphic_model *model)
{
	struct noritake_drm *nd;
	struct device *dev;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);
	dev = bus->dev;

	nd = devm_drm_dev_alloc(dev, &noritake_drm_driver, struct noritake_drm, drm);
	if (IS_ERR(nd))
		return PTR_ERR(nd);
	nd->vfd = vfd;
	nd->model = model;

	vfd->bus = bus;
	vfd->model = &model->common;
	vfd->paint = noritake_paint;
	vfd->suspend_painter = suspend_drm;
	vfd->painter = nd;

	ret = read_glass(dev, &model->layout, &nd->glass) ?:
	      noritake_paint_init(nd) ?:
	      noritake_frame_init(nd) ?:
	      noritake_kms_init(nd) ?:
	      devm_noritake_vfd_register(vfd) ?:
	      devm_device_add_group(dev, &noritake_group);
	if (ret)
		return ret;

	ret = drm_dev_register(&nd->drm, 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	ret = devm_add_action_or_reset(dev, unregister_drm, nd);
	if (ret)
		return ret;

	drm_client_setup_with_fourcc(&nd->drm, noritake_fbdev_format());

	return noritake_fbdev_adapt(nd);
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_drm_register, "NORITAKE");

/**
 * noritake_drm_size() - get the size of the picture that clients draw
 * @vfd: a graphic display
 * @width: where to put the width
 * @height: where to put the height
 */
void noritake_drm_size(struct noritake_vfd *vfd, unsigned int *width, unsigned int *height)
{
	struct noritake_drm *nd = vfd->painter;

	noritake_picture_size(&nd->glass, width, height);
}
EXPORT_SYMBOL_NS_GPL(noritake_drm_size, "NORITAKE");

/**
 * noritake_drm_locate() - turn a position on the glass into one in the picture
 * @vfd: a graphic display
 * @x: the dot's column, replaced by the pixel's
 * @y: the dot's row, replaced by the pixel's
 */
void noritake_drm_locate(struct noritake_vfd *vfd, unsigned int *x, unsigned int *y)
{
	struct noritake_drm *nd = vfd->painter;

	noritake_dot_to_pixel(&nd->glass, x, y);
}
EXPORT_SYMBOL_NS_GPL(noritake_drm_locate, "NORITAKE");

MODULE_DESCRIPTION("DRM core for Noritake Itron graphic VFD modules");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
