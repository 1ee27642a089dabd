// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noritake Itron GU256X64F-9372, on i80. Section numbers are its specification's.
 *
 * The module has two screens, each with its own start address. The address is
 * set in two halves, so the window moves by setting up the screen that is off
 * and then switching over with one byte.
 */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/noritake-driver.h>

#include "noritake_graphic.h"

#define GU9372_SCREENS_OFF	0x00	/* 9.1.1 */
#define GU9372_ONLY_SCREEN(n)	BIT(n)
#define GU9372_CURSOR_ADVANCES	0x04	/* 9.2 */
#define GU9372_SCREEN_2_GRAPHIC	0x07	/* 9.3 */
#define GU9372_WRITE		0x08	/* 9.4 */
#define GU9372_START(n)		(0x0a + 2 * (n))	/* 9.5; the lower half */
#define GU9372_CURSOR		0x0e	/* 9.6; the lower half */
#define GU9372_MERGE_OR		0x10	/* 9.1.2 */
#define GU9372_DIM(steps)	(0x18 | (steps))	/* 9.7 */

#define GU9372_BRIGHTNESS_STEPS	4
#define GU9372_HEIGHT		64

enum { GU9372_DATA, GU9372_COMMAND };

struct gu9372 {
	struct noritake_vfd vfd;
	struct gpio_desc *blank;
	unsigned int screen;
	bool lit;
};

static struct gu9372 *to_gu9372(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct gu9372, vfd);
}

#define gu9372_command(vfd, bytes...) noritake_bus_send((vfd)->bus, GU9372_COMMAND, bytes)

static int gu9372_set_address(struct noritake_vfd *vfd, u8 command, const struct noritake_op *op)
{
	u16 address = (op->x * GU9372_HEIGHT + op->y) / BITS_PER_BYTE;

	return gu9372_command(vfd, command) ?:
	       noritake_bus_send(vfd->bus, GU9372_DATA, address & 0xff) ?:
	       gu9372_command(vfd, command + 1) ?:
	       noritake_bus_send(vfd->bus, GU9372_DATA, address >> 8);
}

static int gu9372_light(struct gu9372 *gu, bool lit)
{
	u8 screens = lit ? GU9372_ONLY_SCREEN(gu->screen) : GU9372_SCREENS_OFF;
	int ret;

	gu->lit = lit;
	ret = gu9372_command(&gu->vfd, screens);

	/* BL darkens the glass even when the bus is broken. */
	return gpiod_set_value_cansleep(gu->blank, ret || !lit) ?: ret;
}

/* Arguments go as data, so any command ends whatever came before it. */
static int gu9372_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	int ret = 0;

	if (from != NORITAKE_START_REPAIR)
		ret = gu9372_light(to_gu9372(vfd), false);

	return ret ?: gu9372_command(vfd, GU9372_CURSOR_ADVANCES, GU9372_SCREEN_2_GRAPHIC,
				     GU9372_MERGE_OR);
}

static int gu9372_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	int ret = 0;

	if (level)
		ret = gu9372_command(vfd, GU9372_DIM(GU9372_BRIGHTNESS_STEPS - level));

	return ret ?: gu9372_light(to_gu9372(vfd), level);
}

static int gu9372_prepare(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	if (op->type == NORITAKE_OP_SHOW)
		return gu9372_set_address(vfd, GU9372_START(!to_gu9372(vfd)->screen), op);

	return gu9372_set_address(vfd, GU9372_CURSOR, op) ?: gu9372_command(vfd, GU9372_WRITE);
}

static int gu9372_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	struct gu9372 *gu = to_gu9372(vfd);

	if (op->type == NORITAKE_OP_SHOW) {
		gu->screen = !gu->screen;
		return gu->lit ? gu9372_command(vfd, GU9372_ONLY_SCREEN(gu->screen)) : 0;
	}

	return noritake_bus_write(vfd->bus, GU9372_DATA, op->data, op->len);
}

static const struct noritake_graphic_model gu256x64f_9372 = {
	.common = {
		.brightness_steps = GU9372_BRIGHTNESS_STEPS,
		.power_on_us = 80000,	/* 4 */
		.start = gu9372_start,
		.set_brightness = gu9372_set_brightness,
	},
	.layout = {
		.width = 256,
		.height = GU9372_HEIGHT,
		.mem_width = 1024,	/* 8: four pages */
		.mem_height = GU9372_HEIGHT,
		.shape = NORITAKE_WRITE_LINEAR,
		.window = NORITAKE_WINDOW_SLIDES,
		.msb_top = true,
		.cost = { .write = 5, .show = 5 },
	},
	.width_mm = 166,
	.height_mm = 41,
	.scan = { .hz = 96, .gap_us = 81, .gap_is_pulse = true },	/* 14.3 */
	.draw = gu9372_draw,
	.prepare = gu9372_prepare,
};

static const struct noritake_protocol gu9372_protocol = {
	.ports = {
		[GU9372_DATA] = { .command = false },
		[GU9372_COMMAND] = { .command = true },
	},
};

/* 14.1 */
static const struct noritake_parallel_config gu9372_i80 = {
	.strobe = "wr",
	.read = "rd",
	.has_dc = true,
	.has_cs = true,
	.setup_ns = 100,
	.strobe_ns = 100,
	.hold_ns = 50,
	.period_ns = 2000,	/* 13 */
};

static int gu9372_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct noritake_bus *bus;
	struct gu9372 *gu;

	gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);
	if (!gu)
		return -ENOMEM;

	gu->blank = devm_gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	if (IS_ERR(gu->blank))
		return dev_err_probe(dev, PTR_ERR(gu->blank), "cannot get blank-gpios\n");

	bus = devm_noritake_bus_parallel(dev, &gu9372_protocol, &gu9372_i80);

	return devm_noritake_drm_register(&gu->vfd, bus, &gu256x64f_9372);
}

static const struct of_device_id gu9372_of_match[] = {
	{ .compatible = "noritake,gu256x64f-9372" },
	{ }
};
MODULE_DEVICE_TABLE(of, gu9372_of_match);

static struct noritake_driver gu9372_driver = {
	.name = "gu256x64f-9372",
	.of_match = gu9372_of_match,
	.parallel.probe = gu9372_probe,
};
module_noritake_driver(gu9372_driver);

MODULE_DESCRIPTION("DRM driver for the Noritake Itron GU256X64F-9372 VFD");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
