// SPDX-License-Identifier: GPL-2.0-only
/* The GU128X32D-D903S's port pins, P00 to P03, as a GPIO chip. */

#include "gu_d.h"

#define D903S_PORT_DIRECTION	"\x1f\x28\x70\x01\x00"
#define D903S_PORT_WRITE	"\x1f\x28\x70\x10\x00"
#define D903S_PORT_PINS		4

/* As with a picture, a query ahead of each command shows up a lost byte. */
static void write_levels(struct d903s *gu)
{
	d903s_ask(gu);
	d903s_command(gu, D903S_PORT_WRITE, READ_ONCE(gu->pins.levels));
}

/* The levels go first, so that a new output does not glitch. */
static int write_port(struct d903s *gu, u8 outputs)
{
	write_levels(gu);
	d903s_ask(gu);

	return d903s_command(gu, D903S_PORT_DIRECTION, outputs);
}

int d903s_gpio_restore(struct d903s *gu)
{
	return gu->has_gpio ? write_port(gu, gu->pins.outputs) : 0;
}

static u8 d903s_pins_read(struct noritake_vfd *vfd)
{
	struct d903s *gu = to_d903s(vfd);
	u8 levels;

	d903s_read_port(gu, &levels);

	/* What an output reads as is not documented. */
	return (levels & ~gu->pins.outputs) | (READ_ONCE(gu->pins.levels) & gu->pins.outputs);
}

static void d903s_pins_write(struct noritake_vfd *vfd)
{
	write_levels(to_d903s(vfd));
	d903s_sync(to_d903s(vfd));
}

static void d903s_pins_set_outputs(struct noritake_vfd *vfd, u8 outputs)
{
	write_port(to_d903s(vfd), outputs);
	d903s_sync(to_d903s(vfd));
}

static const struct noritake_pins_ops d903s_pins_ops = {
	.read = d903s_pins_read,
	.write = d903s_pins_write,
	.set_outputs = d903s_pins_set_outputs,
};

int d903s_gpio_register(struct d903s *gu)
{
	gu->pins.ops = &d903s_pins_ops;
	gu->pins.label = dev_name(gu->link.bus->dev);
	gu->pins.count = D903S_PORT_PINS;

	return gu->has_gpio ? devm_noritake_pins_register(&gu->vfd, &gu->pins) : 0;
}
