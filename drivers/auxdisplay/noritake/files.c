// SPDX-License-Identifier: GPL-2.0-only
/* The files that every display has: its backlight, sysfs and debugfs. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/sysfs.h>

#include "internal.h"

#define MIN_REPAIR_INTERVAL_MS	100
#define MAX_REPAIR_INTERVAL_MS	(24 * 60 * 60 * 1000)

static struct dentry *debugfs_root;

static bool is_repair_interval(unsigned int ms)
{
	return !ms || (ms >= MIN_REPAIR_INTERVAL_MS && ms <= MAX_REPAIR_INTERVAL_MS);
}

int noritake_vfd_read_defaults(struct noritake_vfd *vfd)
{
	static const char repair[] = "noritake,repair-interval-ms";
	unsigned int steps = vfd->model->brightness_steps;
	struct device *dev = vfd->bus->dev;
	int ret;

	ret = noritake_property_read_u32(dev, repair, 0, MAX_REPAIR_INTERVAL_MS,
					 &vfd->repair_interval_ms);
	if (ret)
		return ret;
	if (!is_repair_interval(vfd->repair_interval_ms))
		return dev_err_probe(dev, -EINVAL, "%s must be 0, or %u at least\n", repair,
				     MIN_REPAIR_INTERVAL_MS);

	vfd->brightness = steps;

	return noritake_property_read_u32(dev, "default-brightness", 0, steps, &vfd->brightness);
}

static int backlight_update(struct backlight_device *backlight)
{
	noritake_vfd_set_brightness(bl_get_data(backlight), backlight_get_brightness(backlight));

	return 0;
}

/* A display blanks through its own driver, and never along with another. */
static bool backlight_controls(struct backlight_device *backlight, struct device *display)
{
	return false;
}

static const struct backlight_ops backlight_ops = {
	.update_status = backlight_update,
	.controls_device = backlight_controls,
};

static int add_backlight(struct noritake_vfd *vfd)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = vfd->brightness,
		.max_brightness = vfd->model->brightness_steps,
	};
	struct device *dev = vfd->bus->dev;
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, vfd, &backlight_ops,
						   &properties);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "cannot register the backlight\n");

	return 0;
}

static ssize_t repair_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct noritake_vfd *vfd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(vfd->repair_interval_ms));
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	struct noritake_vfd *vfd = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 0, &ms) || !is_repair_interval(ms))
		return -EINVAL;

	WRITE_ONCE(vfd->repair_interval_ms, ms);
	noritake_vfd_schedule_repair(vfd);

	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static struct attribute *vfd_attrs[] = {
	&dev_attr_repair_interval_ms.attr,
	NULL
};

static const struct attribute_group vfd_group = {
	.attrs = vfd_attrs,
};

static void remove_counters(void *dir)
{
	debugfs_remove(dir);
}

static int add_counters(struct noritake_vfd *vfd)
{
	struct device *dev = vfd->bus->dev;
	struct dentry *dir = debugfs_create_dir(dev_name(dev), debugfs_root);

	debugfs_create_u64("frames", 0444, dir, &vfd->frames);
	debugfs_create_u64("bytes", 0444, dir, &vfd->bus->bytes);
	debugfs_create_u64("errors", 0444, dir, &vfd->errors);
	debugfs_create_u64("recoveries", 0444, dir, &vfd->recoveries);

	return devm_add_action_or_reset(dev, remove_counters, dir);
}

int noritake_vfd_add_user_files(struct noritake_vfd *vfd)
{
	return add_backlight(vfd) ?:
	       devm_device_add_group(vfd->bus->dev, &vfd_group) ?:
	       add_counters(vfd);
}

static int __init noritake_vfd_init(void)
{
	debugfs_root = debugfs_create_dir("noritake", NULL);

	return 0;
}

/* Built in, this must run before the drivers, some of which link earlier. */
subsys_initcall(noritake_vfd_init);

static void __exit noritake_vfd_exit(void)
{
	debugfs_remove(debugfs_root);
}
module_exit(noritake_vfd_exit);
