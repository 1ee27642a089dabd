// SPDX-License-Identifier: GPL-2.0-only
/*
 * A K61x's port, PA0-7, as GPIOs.
 *
 * The directions live in the module's EEPROM, so the devicetree fixes them.
 */

#include <linux/property.h>

#include "k61x.h"

#define PORT_PINS	8
#define ALL_PINS	GENMASK(PORT_PINS - 1, 0)

static u8 k61x_gpio_read(struct noritake_vfd *vfd)
{
	return k61x_read_port(to_k61x(vfd), -1);
}

static void k61x_gpio_write(struct noritake_vfd *vfd)
{
	struct k61x *gu = to_k61x(vfd);
	u8 levels = READ_ONCE(gu->pins.levels);

	/*
	 * Should the 4F be lost, some levels are a command that writes the EEPROM.
	 * There is no other way to send them, so do that only to change something.
	 */
	gu->pull_ups_changed |= (levels | gu->pins.outputs) != ALL_PINS;
	if (k61x_is_risky_pair(K61X_ESC, levels) &&
	    (!gu->pull_ups_changed || (gu->levels_hold && gu->sent_levels == levels)) &&
	    !((k61x_read_port(gu, levels) ^ levels) & gu->pins.outputs))
		return;

	k61x_escape(gu, K61X_SET_PORT, levels);
	k61x_verify(gu);
	gu->sent_levels = levels;
	gu->levels_hold = true;
}

void k61x_gpio_start(struct k61x *gu)
{
	if (!gu->pins.ops)
		return;

	/* No command reads the port's mode back, so each probe stores it, once. */
	if (!gu->stored) {
		gu->stored = true;
		k61x_verify(gu);
		k61x_escape(gu, K61X_STORE_INPUTS);
		k61x_send(gu, K61X_PACE_EEPROM, ~gu->pins.outputs);
		k61x_verify(gu);
	}

	k61x_gpio_write(&gu->vfd);
}

static const struct noritake_pins_ops k61x_gpio_ops = {
	.read = k61x_gpio_read,
	.write = k61x_gpio_write,
	.has_pull_ups = true,	/* 6.31 */
};

int k61x_gpio_init(struct k61x *gu, struct device *dev)
{
	static const char mask[] = "noritake,output-mask";
	struct noritake_pins *pins = &gu->pins;
	int ret;

	if (!device_property_present(dev, "gpio-controller"))
		return device_property_present(dev, mask) ?
		       dev_err_probe(dev, -EINVAL, "%s needs gpio-controller\n", mask) : 0;

	ret = noritake_property_read_u32(dev, mask, 0, ALL_PINS, &pins->outputs);
	if (ret)
		return ret;

	/* As the module starts: outputs low, inputs pulled up. */
	pins->levels = ALL_PINS & ~pins->outputs;
	pins->ops = &k61x_gpio_ops;
	pins->label = gu->name;
	pins->count = PORT_PINS;

	return 0;
}
