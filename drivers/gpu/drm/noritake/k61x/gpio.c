// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU256X32D-K612A8's port, PA0-7, as GPIOs.
 *
 * The directions live in the module's EEPROM, so the devicetree fixes them.
 */

#include <linux/property.h>

#include "k61x.h"

#define PORT_PINS	8
#define ALL_PINS	GENMASK(PORT_PINS - 1, 0)

int k612a8_gpio_store(struct k612a8 *gu)
{
	return k612a8_escape(gu, K612A8_STORE_INPUTS) ?:
	       k612a8_send(gu, K612A8_EEPROM, ~gu->gpio->outputs) ?:
	       k612a8_verify(gu);
}

int k612a8_gpio_restore(struct k612a8 *gu)
{
	u8 latch;

	if (!gu->gpio)
		return 0;
	latch = READ_ONCE(gu->gpio->levels);

	return k612a8_escape(gu, K612A8_SET_PORT, latch) ?: k612a8_verify(gu);
}

static u8 k612a8_pins_read(struct noritake_vfd *vfd)
{
	return k612a8_read_port(container_of(vfd, struct k612a8, vfd), -1);
}

static void k612a8_pins_write(struct noritake_vfd *vfd)
{
	k612a8_gpio_restore(container_of(vfd, struct k612a8, vfd));
}

static const struct noritake_pins_ops k612a8_pins_ops = {
	.read = k612a8_pins_read,
	.write = k612a8_pins_write,
	.has_pull_ups = true,	/* 6.31 */
};

int k612a8_gpio_init(struct k612a8 *gu, struct device *dev)
{
	static const char mask[] = "noritake,output-mask";
	struct noritake_pins *gpio;
	int ret;

	if (!device_property_present(dev, "gpio-controller"))
		return device_property_present(dev, mask) ?
		       dev_err_probe(dev, -EINVAL, "%s needs gpio-controller\n", mask) : 0;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	ret = noritake_property_read_u32(dev, mask, 0, ALL_PINS, &gpio->outputs);
	if (ret)
		return ret;

	/* As the module starts: outputs low, inputs pulled up. */
	gpio->levels = ALL_PINS & ~gpio->outputs;
	gpio->ops = &k612a8_pins_ops;
	gpio->label = "gu256x32d-k612a8";
	gpio->count = PORT_PINS;
	gu->gpio = gpio;

	return 0;
}

int k612a8_gpio_register(struct k612a8 *gu)
{
	return gu->gpio ? devm_noritake_pins_register(&gu->vfd, gu->gpio) : 0;
}
