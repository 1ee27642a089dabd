// SPDX-License-Identifier: GPL-2.0-only
/* A module's supply and its reset line. Errors go to the bus. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/noritake-vfd.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

/* The slowest rise of Vcc that the datasheets allow. */
#define SUPPLY_RISE_US 100000

int noritake_vfd_get_power(struct noritake_vfd *vfd)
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

	return 0;
}

/* Switch the supply on, unless it is, and wait until the module takes bytes. */
void noritake_vfd_power_up(struct noritake_vfd *vfd)
{
	if (!vfd->powered) {
		int ret = vfd->supply ? regulator_enable(vfd->supply) : 0;

		if (ret) {
			noritake_bus_fail(vfd->bus, ret, "cannot enable vcc-supply");
			return;
		}

		/* Even a supply that is not ours to switch may have only just come on. */
		vfd->started_at = ktime_add_us(ktime_get(), vfd->supply ? SUPPLY_RISE_US : 0);
		vfd->ready_at = ktime_add_us(vfd->started_at, vfd->model->power_on_us);
		vfd->powered = true;
	}

	noritake_bus_wait_until(vfd->bus, vfd->ready_at);
}

void noritake_vfd_power_down(struct noritake_vfd *vfd)
{
	if (vfd->powered && vfd->supply)
		regulator_disable(vfd->supply);
	vfd->powered = false;
}

/* Pulse the reset line, which must exist, with the link held. */
void noritake_vfd_reset(struct noritake_vfd *vfd)
{
	int ret;

	if (noritake_bus_error(vfd->bus))
		return;

	ret = gpiod_set_value_cansleep(vfd->reset, 1);
	if (!ret) {
		fsleep(vfd->model->reset_low_us);
		ret = gpiod_set_value_cansleep(vfd->reset, 0);
	}
	if (ret) {
		noritake_bus_fail(vfd->bus, ret, "cannot set reset-gpios");
		return;
	}

	vfd->started_at = ktime_get();
	vfd->ready_at = ktime_add_us(vfd->started_at, vfd->model->reset_wait_us);
	noritake_bus_wait_until(vfd->bus, vfd->ready_at);
}
EXPORT_SYMBOL_NS_GPL(noritake_vfd_reset, "NORITAKE");
