// SPDX-License-Identifier: GPL-2.0-only
/* The GU128X32D-D903S's port pins, P00 to P03, as a GPIO chip. */

#include <linux/cleanup.h>
#include <linux/gpio/driver.h>

#include "gu_d.h"

#define D903S_PORT_DIRECTION	"\x1f\x28\x70\x01\x00"
#define D903S_PORT_WRITE	"\x1f\x28\x70\x10\x00"
#define D903S_PORT_PINS		4

static u8 with_bit(u8 bits, unsigned int n, bool set)
{
	return set ? bits | BIT(n) : bits & ~BIT(n);
}

/* As with a picture, a query ahead of each command shows up a lost byte. */
static int write_levels(struct d903s *gu)
{
	return d903s_ask(gu) ?: d903s_command(gu, D903S_PORT_WRITE, gu->port_levels);
}

/* The levels go first, so that a new output does not glitch. */
static int write_port(struct d903s *gu, u8 outputs)
{
	return write_levels(gu) ?: d903s_ask(gu) ?:
	       d903s_command(gu, D903S_PORT_DIRECTION, outputs);
}

int d903s_gpio_restore(struct d903s *gu)
{
	return gu->has_gpio ? write_port(gu, gu->port_outputs) : 0;
}

/* Returns once the pin has changed. A direction that could not be set is forgotten. */
static int configure_pin(struct d903s *gu, unsigned int n, bool output)
{
	u8 outputs;
	int ret;

	ret = noritake_vfd_get_link(&gu->vfd);
	if (ret)
		return ret;

	outputs = with_bit(gu->port_outputs, n, output);
	ret = write_port(gu, outputs) ?: d903s_sync(gu);
	if (!ret)
		WRITE_ONCE(gu->port_outputs, outputs);
	noritake_vfd_put_link(&gu->vfd, ret);

	return ret;
}

/* Kept even if the link is down, for the recovery: not every kernel can report the error. */
static void remember_level(struct d903s *gu, unsigned int n, bool high)
{
	guard(mutex)(&gu->vfd.link_lock);
	gu->port_levels = with_bit(gu->port_levels, n, high);
}

static int d903s_gpio_set(struct gpio_chip *chip, unsigned int n, int value)
{
	struct d903s *gu = gpiochip_get_data(chip);
	int ret;

	remember_level(gu, n, value);

	ret = noritake_vfd_get_link(&gu->vfd);
	if (ret)
		return ret;
	ret = write_levels(gu) ?: d903s_sync(gu);
	noritake_vfd_put_link(&gu->vfd, ret);

	return ret;
}

NORITAKE_GPIO_SET_OP(d903s_gpio_set)

static int d903s_gpio_output(struct gpio_chip *chip, unsigned int n, int value)
{
	struct d903s *gu = gpiochip_get_data(chip);

	remember_level(gu, n, value);

	return configure_pin(gu, n, true);
}

static int d903s_gpio_input(struct gpio_chip *chip, unsigned int n)
{
	return configure_pin(gpiochip_get_data(chip), n, false);
}

static int d903s_gpio_get_direction(struct gpio_chip *chip, unsigned int n)
{
	struct d903s *gu = gpiochip_get_data(chip);

	return READ_ONCE(gu->port_outputs) & BIT(n) ? GPIO_LINE_DIRECTION_OUT :
						      GPIO_LINE_DIRECTION_IN;
}

static int d903s_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct d903s *gu = gpiochip_get_data(chip);
	u8 levels;
	int ret;

	ret = noritake_vfd_get_link(&gu->vfd);
	if (ret)
		return ret;

	ret = d903s_read_port(gu, &levels);
	/* What an output reads as is not documented. */
	levels = (levels & ~gu->port_outputs) | (gu->port_levels & gu->port_outputs);
	noritake_vfd_put_link(&gu->vfd, ret);

	*bits = (*bits & ~*mask) | (levels & *mask);

	return ret;
}

static int d903s_gpio_get(struct gpio_chip *chip, unsigned int n)
{
	unsigned long mask = BIT(n), bits = 0;

	return d903s_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

static const struct gpio_chip d903s_gpio_chip = {
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = D903S_PORT_PINS,
	.can_sleep = true,
	.get_direction = d903s_gpio_get_direction,
	.direction_input = d903s_gpio_input,
	.direction_output = d903s_gpio_output,
	.get = d903s_gpio_get,
	.get_multiple = d903s_gpio_get_multiple,
	.set = d903s_gpio_set_op,
};

int d903s_gpio_register(struct d903s *gu)
{
	struct device *dev = gu->link.bus->dev;
	struct gpio_chip *chip;
	int ret;

	if (!gu->has_gpio)
		return 0;

	chip = devm_kmemdup(dev, &d903s_gpio_chip, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->parent = dev;
	chip->label = dev_name(dev);

	ret = devm_gpiochip_add_data(dev, chip, gu);

	return ret ? dev_err_probe(dev, ret, "gpio-controller: cannot register the pins\n") : 0;
}
