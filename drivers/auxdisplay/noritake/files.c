// SPDX-License-Identifier: GPL-2.0-only
/* The files that every display has: its backlight, sysfs and debugfs. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/kstrtox.h>
#include <linux/noritake-vfd.h>
#include <linux/sysfs.h>

#include "internal.h"

static int noritake_backlight_update(struct backlight_device *backlight)
{
	noritake_vfd_set_brightness(bl_get_data(backlight), backlight_get_brightness(backlight));

	return 0;
}

/* A display blanks through its own driver, and never along with another. */
static bool noritake_backlight_controls(struct backlight_device *backlight, struct device *display)
{
	return false;
}

static const struct backlight_ops noritake_backlight_ops = {
	.update_status = noritake_backlight_update,
	.controls_device = noritake_backlight_controls,
};

static int noritake_add_backlight(struct noritake_vfd *vfd)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = vfd->brightness,
		.max_brightness = vfd->model->brightness_steps,
	};
	struct device *dev = vfd->bus->dev;
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, vfd,
						   &noritake_backlight_ops, &properties);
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

	if (kstrtouint(buf, 0, &ms) || (ms && ms < NORITAKE_MIN_REPAIR_MS) ||
	    ms > NORITAKE_MAX_REPAIR_MS)
		return -EINVAL;

	WRITE_ONCE(vfd->repair_interval_ms, ms);
	noritake_vfd_schedule_repair(vfd);

	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static struct attribute *noritake_vfd_attrs[] = {
	&dev_attr_repair_interval_ms.attr,
	NULL
};

static const struct attribute_group noritake_vfd_group = {
	.attrs = noritake_vfd_attrs,
};

static int noritake_counter_get(void *counter, u64 *value)
{
	/* Statistics: a reader does not wait for the link. */
	*value = data_race(*(u64 *)counter);

	return 0;
}

DEFINE_DEBUGFS_ATTRIBUTE(noritake_counter_fops, noritake_counter_get, NULL, "%llu\n");

static void noritake_remove_counters(void *dir)
{
	debugfs_remove(dir);
}

int noritake_vfd_add_files(struct noritake_vfd *vfd, struct dentry *debugfs_root)
{
	const struct file_operations *fops = &noritake_counter_fops;
	struct device *dev = vfd->bus->dev;
	struct dentry *dir;
	int ret;

	ret = noritake_add_backlight(vfd);
	if (ret)
		return ret;

	ret = devm_device_add_group(dev, &noritake_vfd_group);
	if (ret)
		return ret;

	dir = debugfs_create_dir(dev_name(dev), debugfs_root);
	debugfs_create_file_unsafe("frames", 0444, dir, &vfd->frames, fops);
	debugfs_create_file_unsafe("bytes", 0444, dir, &vfd->bus->bytes, fops);
	debugfs_create_file_unsafe("errors", 0444, dir, &vfd->errors, fops);
	debugfs_create_file_unsafe("recoveries", 0444, dir, &vfd->recoveries, fops);

	return devm_add_action_or_reset(dev, noritake_remove_counters, dir);
}
