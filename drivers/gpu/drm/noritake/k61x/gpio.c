// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU256X32D-K612A8's port, PA0-7, as GPIOs.
 *
 * The directions live in the module's EEPROM, so the devicetree fixes them.
 */

#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "k61x.h"

#define PORT_PINS	8
#define ALL_PINS	GENMASK(PORT_PINS - 1, 0)

/**
 * struct k612a8_gpio - the port
 * @chip: its GPIO controller
 * @outputs: a bit for each pin that is one
 * @latch: the wanted level of each output, and each input's pull-up (6.31)
 */
struct k612a8_gpio {
	struct gpio_chip chip;
	u32 outputs;
	unsigned long latch;
};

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
	latch = READ_ONCE(gu->gpio->latch);

	return k612a8_escape(gu, K612A8_SET_PORT, latch) ?: k612a8_verify(gu);
}

/* Like a picture, a level that cannot be sent now is sent by the recovery. */
static int k612a8_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	struct k612a8 *gu = gpiochip_get_data(chip);
	int ret;

	assign_bit(pin, &gu->gpio->latch, value);

	if (!noritake_vfd_get_link(&gu->vfd)) {
		ret = k612a8_gpio_restore(gu);
		noritake_vfd_put_link(&gu->vfd, ret);
	}

	return 0;
}

NORITAKE_GPIO_SET_OP(k612a8_gpio_set)

static int k612a8_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	struct k612a8 *gu = gpiochip_get_data(chip);
	int ret;

	ret = noritake_vfd_get_link(&gu->vfd);
	if (ret)
		return ret;

	ret = k612a8_read_port(gu, -1);
	noritake_vfd_put_link(&gu->vfd, min(ret, 0));
	if (ret < 0)
		return ret;

	*bits = (*bits & ~*mask) | (ret & *mask);

	return 0;
}

static int k612a8_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long mask = BIT(pin), bits = 0;

	return k612a8_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

static bool is_output(struct gpio_chip *chip, unsigned int pin)
{
	return container_of(chip, struct k612a8_gpio, chip)->outputs & BIT(pin);
}

static int k612a8_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return is_output(chip, pin) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int refuse_direction(struct gpio_chip *chip, unsigned int pin)
{
	dev_warn_ratelimited(chip->parent, "PA%u is fixed as an %s by noritake,output-mask\n",
			     pin, is_output(chip, pin) ? "output" : "input");

	return -EPERM;
}

static int k612a8_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	return is_output(chip, pin) ? refuse_direction(chip, pin) : 0;
}

static int k612a8_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	if (!is_output(chip, pin))
		return refuse_direction(chip, pin);

	return k612a8_gpio_set(chip, pin, value);
}

static int k612a8_gpio_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	if (is_output(chip, pin) ||
	    (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_DISABLE))
		return -ENOTSUPP;

	return k612a8_gpio_set(chip, pin, param == PIN_CONFIG_BIAS_PULL_UP);
}

static const struct gpio_chip k612a8_gpio_chip = {
	.label = "gu256x32d-k612a8",
	.owner = THIS_MODULE,
	.get_direction = k612a8_gpio_get_direction,
	.direction_input = k612a8_gpio_direction_input,
	.direction_output = k612a8_gpio_direction_output,
	.get = k612a8_gpio_get,
	.get_multiple = k612a8_gpio_get_multiple,
	.set = k612a8_gpio_set_op,
	.set_config = k612a8_gpio_set_config,
	.base = -1,
	.ngpio = PORT_PINS,
	.can_sleep = true,
};

int k612a8_gpio_init(struct k612a8 *gu, struct device *dev)
{
	static const char mask[] = "noritake,output-mask";
	struct k612a8_gpio *gpio;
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
	gpio->latch = ALL_PINS & ~gpio->outputs;
	gpio->chip = k612a8_gpio_chip;
	gpio->chip.parent = dev;
	gu->gpio = gpio;

	return 0;
}

int k612a8_gpio_register(struct k612a8 *gu)
{
	struct device *dev = gu->vfd.bus->dev;
	int ret;

	ret = gu->gpio ? devm_gpiochip_add_data(dev, &gu->gpio->chip, gu) : 0;
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the GPIO controller\n");

	return 0;
}
