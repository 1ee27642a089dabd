// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Noritake Itron GU-300 series, on i80.
 * Section numbers are those of the GU256X64F-9372's specification.
 *
 * The module has two screens, each with its own start address. The address is
 * set in two halves, so the window moves by setting up the screen that is off
 * and then switching over with one byte.
 */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "noritake_graphic.h"

#define GU300_SCREENS_OFF	0x00	/* 9.1.1 */
#define GU300_ONLY_SCREEN(n)	BIT(n)
#define GU300_CURSOR_ADVANCES	0x04	/* 9.2 */
#define GU300_SCREEN_2_GRAPHIC	0x07	/* 9.3 */
#define GU300_WRITE		0x08	/* 9.4 */
#define GU300_START(n)		(0x0a + 2 * (n))	/* 9.5; the lower half */
#define GU300_CURSOR		0x0e	/* 9.6; the lower half */
#define GU300_MERGE_OR		0x10	/* 9.1.2 */
#define GU300_DIM(steps)	(0x18 | (steps))	/* 9.7 */

#define GU300_BRIGHTNESS_STEPS	4
#define GU300_WIDTH		256
#define GU300_HEIGHT		64

enum { GU300_DATA, GU300_COMMAND };

struct gu300 {
	struct noritake_vfd vfd;
	const struct noritake_layout *layout;
	struct gpio_desc *blank;
	unsigned int screen;
	bool lit;
};

static struct gu300 *to_gu300(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct gu300, vfd);
}

#define gu300_command(vfd, bytes...) noritake_bus_send((vfd)->bus, GU300_COMMAND, bytes)

static void gu300_set_address(struct noritake_vfd *vfd, u8 command, const struct noritake_op *op)
{
	u16 address = (op->x * GU300_HEIGHT + op->y) / BITS_PER_BYTE;

	gu300_command(vfd, command);
	noritake_bus_send(vfd->bus, GU300_DATA, address & 0xff);
	gu300_command(vfd, command + 1);
	noritake_bus_send(vfd->bus, GU300_DATA, address >> 8);
}

static void gu300_light(struct gu300 *gu, bool lit)
{
	u8 screens = lit ? GU300_ONLY_SCREEN(gu->screen) : GU300_SCREENS_OFF;
	int ret;

	gu->lit = lit;
	ret = gu300_command(&gu->vfd, screens);

	/* BL darkens the glass even when the bus is broken. */
	ret = gpiod_set_value_cansleep(gu->blank, ret || !lit);
	if (ret)
		noritake_bus_fail(gu->vfd.bus, ret, "cannot set blank-gpios");
}

/* Arguments go as data, so any command ends whatever came before it. */
static int gu300_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	static const struct noritake_op first_page;
	struct gu300 *gu = to_gu300(vfd);

	if (from != NORITAKE_START_REPAIR)
		gu300_light(gu, false);

	gu300_command(vfd, GU300_CURSOR_ADVANCES, GU300_SCREEN_2_GRAPHIC, GU300_MERGE_OR);

	/* The planner places only a window that can move. */
	if (gu->layout->window == NORITAKE_WINDOW_FIXED)
		gu300_set_address(vfd, GU300_START(gu->screen), &first_page);

	return 0;
}

static void gu300_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	if (level)
		gu300_command(vfd, GU300_DIM(GU300_BRIGHTNESS_STEPS - level));

	gu300_light(to_gu300(vfd), level);
}

static void gu300_prepare(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	if (op->type == NORITAKE_OP_SHOW) {
		gu300_set_address(vfd, GU300_START(!to_gu300(vfd)->screen), op);
	} else {
		gu300_set_address(vfd, GU300_CURSOR, op);
		gu300_command(vfd, GU300_WRITE);
	}
}

static void gu300_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	struct gu300 *gu = to_gu300(vfd);

	if (op->type == NORITAKE_OP_SHOW) {
		gu->screen = !gu->screen;
		if (gu->lit)
			gu300_command(vfd, GU300_ONLY_SCREEN(gu->screen));
	} else {
		noritake_bus_write(vfd->bus, GU300_DATA, op->data, op->len);
	}
}

/* The pages that are known to exist (8), and how the window may move in them. */
#define GU300_PART(pages, moves)						\
	.common = {								\
		.brightness_steps = GU300_BRIGHTNESS_STEPS,			\
		.power_on_us = 80000,	/* 4 */					\
		.start = gu300_start,						\
		.set_brightness = gu300_set_brightness,				\
	},									\
	.layout = {								\
		.width = GU300_WIDTH,						\
		.height = GU300_HEIGHT,						\
		.mem_width = (pages) * GU300_WIDTH,				\
		.mem_height = GU300_HEIGHT,					\
		.shape = NORITAKE_WRITE_LINEAR,					\
		.window = NORITAKE_WINDOW_##moves,				\
		.msb_top = true,						\
		.cost = { .write = 5, .show = 5 },				\
	},									\
	.draw = gu300_draw,							\
	.prepare = gu300_prepare

static const struct noritake_graphic_model gu256x64f_9372 = {
	GU300_PART(4, SLIDES),
	.width_mm = 166,
	.height_mm = 41,
	.scan = { .hz = 96, .gap_us = 81, .gap_is_pulse = true },	/* 14.3 */
};

/* Also the other parts for which there is no datasheet. */
static const struct noritake_graphic_model gu256x64_372 = { GU300_PART(1, FIXED) };

static const struct noritake_protocol gu300_protocol = {
	.ports = {
		[GU300_DATA] = { .command = false },
		[GU300_COMMAND] = { .command = true },
	},
};

/* 14.1 */
static const struct noritake_parallel_config gu300_i80 = {
	.strobe = "wr",
	.read = "rd",
	.has_dc = true,
	.has_cs = true,
	.setup_ns = 100,
	.strobe_ns = 100,
	.hold_ns = 50,
	.idle_ns = 2000,	/* 13, which does not say between which edges */
};

static int gu300_probe(struct platform_device *pdev)
{
	const struct noritake_graphic_model *model = device_get_match_data(&pdev->dev);
	struct device *dev = &pdev->dev;
	struct noritake_bus *bus;
	struct gu300 *gu;

	if (!model)
		return dev_err_probe(dev, -ENODEV, "needs a devicetree node\n");

	gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);
	if (!gu)
		return -ENOMEM;
	gu->layout = &model->layout;

	gu->blank = devm_gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	if (IS_ERR(gu->blank))
		return dev_err_probe(dev, PTR_ERR(gu->blank), "cannot get blank-gpios\n");

	bus = devm_noritake_bus_parallel(dev, &gu300_protocol, &gu300_i80);

	return devm_noritake_drm_register(&gu->vfd, bus, model);
}

static void gu300_shutdown(struct platform_device *pdev)
{
	noritake_vfd_shutdown(&pdev->dev);
}

static const struct of_device_id gu300_of_match[] = {
	{ .compatible = "noritake,gu256x64f-9372", .data = &gu256x64f_9372 },
	{ .compatible = "noritake,gu256x64-372", .data = &gu256x64_372 },
	{ .compatible = "noritake,gu256x64f-9900", .data = &gu256x64_372 },
	{ .compatible = "noritake,gu256x64f-3500", .data = &gu256x64_372 },
	{ .compatible = "noritake,gu256x64-355", .data = &gu256x64_372 },
	{ .compatible = "noritake,gu256x64-352", .data = &gu256x64_372 },
	{ }
};
MODULE_DEVICE_TABLE(of, gu300_of_match);

static struct platform_driver gu300_driver = {
	.driver = {
		.name = "gu256x64f-9372",
		.of_match_table = gu300_of_match,
		.pm = pm_sleep_ptr(&noritake_vfd_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = gu300_probe,
	.remove = gu300_shutdown,
	.shutdown = gu300_shutdown,
};
module_platform_driver(gu300_driver);

MODULE_DESCRIPTION("DRM driver for Noritake Itron GU-300 series VFDs");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
