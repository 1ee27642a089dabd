// SPDX-License-Identifier: GPL-2.0-only
/* A module's port pins as a GPIO chip. */

#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/noritake-vfd.h>
#include <linux/pinctrl/pinconf-generic.h>

struct noritake_gpio {
	struct gpio_chip chip;
	struct noritake_vfd *vfd;
	struct noritake_pins *pins;
};

static bool noritake_gpio_is_output(struct noritake_gpio *gpio, unsigned int pin)
{
	return READ_ONCE(gpio->pins->outputs) & BIT(pin);
}

/* A level that cannot be sent is kept for the recovery: not every kernel passes the error on. */
static int noritake_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
				      unsigned long *bits)
{
	struct noritake_gpio *gpio = gpiochip_get_data(chip);
	int ret;

	set_mask_bits(&gpio->pins->levels, *mask, *bits & *mask);

	ret = noritake_vfd_get_link(gpio->vfd);
	if (ret) {
		noritake_vfd_repair(gpio->vfd);
		return ret;
	}
	gpio->pins->ops->write(gpio->vfd);

	return noritake_vfd_put_link(gpio->vfd);
}

static int noritake_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	unsigned long mask = BIT(pin), bits = value ? mask : 0;

	return noritake_gpio_set_multiple(chip, &mask, &bits);
}

#ifdef NORITAKE_LACKS_GPIO_SET_INT
static void noritake_gpio_warn(struct gpio_chip *chip, int err)
{
	if (err)
		dev_warn_ratelimited(chip->parent, "cannot set pin levels yet (%pe)\n",
				     ERR_PTR(err));
}

static void noritake_gpio_set_or_warn(struct gpio_chip *chip, unsigned int pin, int value)
{
	noritake_gpio_warn(chip, noritake_gpio_set(chip, pin, value));
}

static void noritake_gpio_set_multiple_or_warn(struct gpio_chip *chip, unsigned long *mask,
					       unsigned long *bits)
{
	noritake_gpio_warn(chip, noritake_gpio_set_multiple(chip, mask, bits));
}
#endif

static int noritake_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				      unsigned long *bits)
{
	struct noritake_gpio *gpio = gpiochip_get_data(chip);
	int ret;

	ret = noritake_vfd_get_link(gpio->vfd);
	if (ret)
		return ret;
	*bits = (*bits & ~*mask) | (gpio->pins->ops->read(gpio->vfd) & *mask);

	return noritake_vfd_put_link(gpio->vfd);
}

static int noritake_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long mask = BIT(pin), bits = 0;

	return noritake_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

static int noritake_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return noritake_gpio_is_output(gpiochip_get_data(chip), pin) ? GPIO_LINE_DIRECTION_OUT :
								       GPIO_LINE_DIRECTION_IN;
}

/* A direction that could not be set is forgotten. */
static int noritake_gpio_turn(struct noritake_gpio *gpio, unsigned int pin, bool output)
{
	struct noritake_pins *pins = gpio->pins;
	u32 outputs;
	int ret;

	if (!pins->ops->set_outputs) {
		if (noritake_gpio_is_output(gpio, pin) == output)
			return 0;
		dev_warn_ratelimited(gpio->chip.parent,
				     "PA%u is fixed as an %s by noritake,output-mask\n", pin,
				     output ? "input" : "output");
		return -EPERM;
	}

	ret = noritake_vfd_get_link(gpio->vfd);
	if (ret)
		return ret;

	outputs = output ? pins->outputs | BIT(pin) : pins->outputs & ~BIT(pin);
	pins->ops->set_outputs(gpio->vfd, outputs);
	if (!noritake_bus_error(gpio->vfd->bus))
		WRITE_ONCE(pins->outputs, outputs);

	return noritake_vfd_put_link(gpio->vfd);
}

static int noritake_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	return noritake_gpio_turn(gpiochip_get_data(chip), pin, false);
}

static int noritake_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	struct noritake_gpio *gpio = gpiochip_get_data(chip);

	if (noritake_gpio_is_output(gpio, pin))
		return noritake_gpio_set(chip, pin, value);

	if (gpio->pins->ops->set_outputs)
		assign_bit(pin, &gpio->pins->levels, value);

	return noritake_gpio_turn(gpio, pin, true);
}

static int noritake_gpio_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);
	struct noritake_gpio *gpio = gpiochip_get_data(chip);

	if (!gpio->pins->ops->has_pull_ups || noritake_gpio_is_output(gpio, pin) ||
	    (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_DISABLE))
		return -ENOTSUPP;

	return noritake_gpio_set(chip, pin, param == PIN_CONFIG_BIAS_PULL_UP);
}

static const struct gpio_chip noritake_gpio_chip = {
	.get_direction = noritake_gpio_get_direction,
	.direction_input = noritake_gpio_direction_input,
	.direction_output = noritake_gpio_direction_output,
	.get = noritake_gpio_get,
	.get_multiple = noritake_gpio_get_multiple,
#ifdef NORITAKE_LACKS_GPIO_SET_INT
	.set = noritake_gpio_set_or_warn,
	.set_multiple = noritake_gpio_set_multiple_or_warn,
#else
	.set = noritake_gpio_set,
	.set_multiple = noritake_gpio_set_multiple,
#endif
	.set_config = noritake_gpio_set_config,
	.base = -1,
	.can_sleep = true,
};

/**
 * devm_noritake_pins_register() - offer a module's port as GPIOs
 * @vfd: the display, which is registered already
 * @pins: its port
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_noritake_pins_register(struct noritake_vfd *vfd, struct noritake_pins *pins)
{
	struct device *dev = vfd->bus->dev;
	struct noritake_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	gpio->vfd = vfd;
	gpio->pins = pins;
	gpio->chip = noritake_gpio_chip;
	gpio->chip.label = pins->label;
	gpio->chip.ngpio = pins->count;
	gpio->chip.parent = dev;

	ret = devm_gpiochip_add_data(dev, &gpio->chip, gpio);
	if (ret)
		return dev_err_probe(dev, ret, "gpio-controller: cannot register the pins\n");

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_pins_register, "NORITAKE");
