// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display: probe, power, reset and removal. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

/* The slowest rise of Vcc that the datasheets allow. */
#define SUPPLY_RISE_US 100000

/* fsleep() may take a quarter longer, which is much of a start-up time. */
static void sleep_at_least(unsigned int us)
{
	usleep_range(us, us + us / 64);
}

/* Pulse the reset line, which must exist. */
int noritake_vfd_reset(struct noritake_vfd *vfd)
{
	int ret;

	ret = gpiod_set_value_cansleep(vfd->reset, 1);
	if (!ret) {
		sleep_at_least(vfd->model->reset_low_us);
		ret = gpiod_set_value_cansleep(vfd->reset, 0);
	}
	if (ret)
		return noritake_bus_fail(vfd->bus, ret, "cannot set reset-gpios");

	vfd->started_at = ktime_get();
	sleep_at_least(vfd->model->reset_wait_us);

	return 0;
}

int noritake_vfd_power_up(struct noritake_vfd *vfd)
{
	int ret;

	if (vfd->supply) {
		ret = regulator_enable(vfd->supply);
		if (ret)
			return dev_err_probe(vfd->bus->dev, ret, "cannot enable vcc-supply\n");
		sleep_at_least(SUPPLY_RISE_US);
	}

	/* Even a supply that is not ours to switch may have only just come on. */
	vfd->started_at = ktime_get();
	sleep_at_least(vfd->model->power_on_us);
	vfd->powered = true;

	return 0;
}

/* Leave the glass dark and the supply off. Does nothing the second time. */
void noritake_vfd_power_down(struct noritake_vfd *vfd)
{
	if (!vfd->powered)
		return;

	noritake_vfd_stop(vfd);
	if (vfd->supply)
		regulator_disable(vfd->supply);
	vfd->powered = false;
}

static void remove_display(void *data)
{
	struct noritake_vfd *vfd = data;

	noritake_vfd_power_down(vfd);
	disable_delayed_work_sync(&vfd->repair);
	disable_delayed_work_sync(&vfd->retry);
	flush_work(&vfd->update);
	disable_work_sync(&vfd->update);
	destroy_workqueue(vfd->queue);
}

static int get_resources(struct noritake_vfd *vfd)
{
	struct device *dev = vfd->bus->dev;

	vfd->supply = devm_regulator_get_optional(dev, "vcc");
	if (PTR_ERR(vfd->supply) == -ENODEV && !device_property_present(dev, "vcc-supply"))
		vfd->supply = NULL;
	if (IS_ERR(vfd->supply))
		return dev_err_probe(dev, PTR_ERR(vfd->supply), "cannot get vcc-supply\n");

	if (vfd->model->reset_low_us) {
		vfd->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
		if (IS_ERR(vfd->reset))
			return dev_err_probe(dev, PTR_ERR(vfd->reset), "cannot get reset-gpios\n");
	}

	return devm_mutex_init(dev, &vfd->link_lock);
}

/**
 * devm_noritake_vfd_register() - power a display, initialise it and paint it
 * @vfd: zeroed but for its first five members; it becomes the device's driver data
 *
 * When the device is unbound, the display goes dark and off. The functions of
 * this layer may be called from the first &noritake_model.start until the
 * driver's own memory is freed, and do nothing once the display is gone.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_noritake_vfd_register(struct noritake_vfd *vfd)
{
	struct device *dev = vfd->bus->dev;
	int ret;

	dev_set_drvdata(dev, vfd);
	noritake_vfd_init_work(vfd);

	ret = noritake_vfd_read_defaults(vfd) ?: get_resources(vfd);
	if (ret)
		return ret;

	/* High priority, to meet the gap between two scans. */
	vfd->queue = alloc_ordered_workqueue("vfd-%s", WQ_HIGHPRI, dev_name(dev));
	if (!vfd->queue)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, remove_display, vfd) ?: noritake_vfd_power_up(vfd);
	if (ret)
		return ret;

	ret = noritake_vfd_start(vfd);
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", noritake_vfd_cause(vfd));

	return noritake_vfd_add_user_files(vfd);
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_vfd_register, "NORITAKE");

/**
 * noritake_property_read_u32() - read an optional number and check its range
 * @dev: the device being probed
 * @name: of the property
 * @min: the lowest valid value
 * @max: the highest
 * @value: left as it is if the property is absent
 *
 * Return: 0, or -EINVAL after logging what is wrong.
 */
int noritake_property_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value) || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n",
				     name, min, max);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_property_read_u32, "NORITAKE");

MODULE_DESCRIPTION("Common support for Noritake Itron VFD modules");
MODULE_LICENSE("GPL");
