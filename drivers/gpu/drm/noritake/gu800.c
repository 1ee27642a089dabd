// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Noritake Itron GU-800 series, on SPI, i80 or M68.
 * Section numbers are those of the GU256X32-800B's specification, DS-1871-0000-01.
 */

#include <linux/mod_devicetable.h>
#include <linux/noritake-driver.h>
#include <linux/property.h>

#include "noritake_graphic.h"

#define GU800_LAYERS		0x20	/* 9.2; takes a GU800_GRAPHICS byte */
#define   GU800_LAYER(n)	BIT(2 + (n))
#define   GU800_GRAPHICS_ON	0x40
#define   GU800_STAND_BY	0x00
#define GU800_DIM(steps)	(0x40 | (steps))	/* 9.3 */
#define GU800_CLEAR_AND_HOME	0x5f	/* 9.4 */
#define GU800_AREA		0x62	/* 9.5; takes a block number and a data byte */
#define   GU800_AREA_BLOCKS	8
#define   GU800_AREA_GRAPHIC	0xff
#define GU800_WRITE_X		0x64	/* 9.6.1 */
#define GU800_WRITE_Y		0x60	/* 9.6.2 */
#define GU800_START_X		0x70	/* 9.7.1 */
#define GU800_SHIFT		0xb0	/* 9.7.2 */
#define   GU800_SHIFT_UP	BIT(3)
#define   GU800_SHIFT_8		0x02
#define   GU800_SHIFT_1		0x04
#define   GU800_SHIFT_2		0x06
#define GU800_STEP_RIGHT	0x84	/* 9.8 */
#define GU800_STEP_DOWN		0x82

#define GU800_BRIGHTNESS_STEPS	16

enum { GU800_DATA, GU800_COMMAND, GU800_CLEARING };

struct gu800 {
	struct noritake_vfd vfd;
	const struct noritake_layout *layout;
	unsigned int origin_y;
	unsigned int layer;
	bool lit;
};

static struct gu800 *to_gu800(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct gu800, vfd);
}

#define gu800_command(gu, bytes...) noritake_bus_send((gu)->vfd.bus, GU800_COMMAND, bytes)

static void gu800_select_layer(struct gu800 *gu)
{
	gu800_command(gu, GU800_LAYERS | GU800_LAYER(gu->layer),
		      gu->lit ? GU800_GRAPHICS_ON : GU800_STAND_BY);
}

/*
 * Only Clear zeroes the vertical shift, and it is due after every power-on (9.4).
 * So even a repair clears the glass, and blinks.
 */
static int gu800_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	struct gu800 *gu = to_gu800(vfd);

	gu->origin_y = 0;
	gu->layer = 0;
	gu->lit = false;

	/* A command may await two more bytes. This one is harmless as either. */
	if (from != NORITAKE_START_RESET)
		gu800_command(gu, GU800_DIM(0), GU800_DIM(0));

	gu800_select_layer(gu);
	noritake_bus_send(vfd->bus, GU800_CLEARING, GU800_CLEAR_AND_HOME);

	for (u8 block = 0; block < GU800_AREA_BLOCKS; block++) {
		gu800_command(gu, GU800_AREA, block);
		noritake_bus_send(vfd->bus, GU800_DATA, GU800_AREA_GRAPHIC);
	}

	return NORITAKE_CLEARED;
}

static void gu800_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	struct gu800 *gu = to_gu800(vfd);

	if (level)
		gu800_command(gu, GU800_DIM(GU800_BRIGHTNESS_STEPS - level));

	if (gu->lit != !!level) {
		gu->lit = level;
		gu800_select_layer(gu);
	}
}

static void gu800_prepare(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	u8 address[5], *end = address;

	if (op->type != NORITAKE_OP_WRITE)
		return;

	if (op->flags & NORITAKE_SET_DIRECTION)
		*end++ = op->flags & NORITAKE_DOWN ? GU800_STEP_DOWN : GU800_STEP_RIGHT;
	if (op->flags & NORITAKE_SET_X) {
		*end++ = GU800_WRITE_X;
		*end++ = op->x;
	}
	if (op->flags & NORITAKE_SET_Y) {
		*end++ = GU800_WRITE_Y;
		*end++ = op->y / BITS_PER_BYTE;
	}

	noritake_bus_write(vfd->bus, GU800_COMMAND, address, end - address);
}

/* Move the picture up by @dots, or down if that is negative. */
static void gu800_shift(struct gu800 *gu, int dots)
{
	u8 shift = GU800_SHIFT | (dots > 0 ? GU800_SHIFT_UP : 0);
	unsigned int left = abs(dots);

	for (; left >= 8; left -= 8)
		gu800_command(gu, shift | GU800_SHIFT_8);
	for (; left >= 2; left -= 2)
		gu800_command(gu, shift | GU800_SHIFT_2);
	if (left)
		gu800_command(gu, shift | GU800_SHIFT_1);
}

/* The other layer lies half-way round the GRAM, so a switch saves most of a long shift. */
static void gu800_show(struct gu800 *gu, const struct noritake_op *op)
{
	int dots = sign_extend32(op->y - gu->origin_y, ilog2(gu->layout->mem_height) - 1);
	int layer_height = gu->layout->height;

	gu->origin_y = op->y;

	if (abs(dots) > layer_height / 2) {
		dots += dots > 0 ? -layer_height : layer_height;
		gu->layer = !gu->layer;
		gu800_select_layer(gu);
	}

	gu800_shift(gu, dots);
	if (op->flags & NORITAKE_SET_X)
		gu800_command(gu, GU800_START_X, op->x);
}

static void gu800_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	if (op->type == NORITAKE_OP_SHOW)
		gu800_show(to_gu800(vfd), op);
	else
		noritake_bus_write(vfd->bus, GU800_DATA, op->data, op->len);
}

/* The glass, the memory that is known to exist (8.1), and how the window may move in it. */
#define GU800_PART(glass_w, glass_h, mem_w, mem_h, moves)			\
	.common = {								\
		.brightness_steps = GU800_BRIGHTNESS_STEPS,			\
		.power_on_us = 4000,	/* 9.11: the module resets itself */	\
		.reset_low_us = 1600,						\
		.reset_wait_us = 2000,						\
		.start = gu800_start,						\
		.set_brightness = gu800_set_brightness,				\
	},									\
	.layout = {								\
		.width = (glass_w),						\
		.height = (glass_h),						\
		.mem_width = (mem_w),						\
		.mem_height = (mem_h),						\
		.shape = NORITAKE_WRITE_ROWS_OR_COLUMNS,			\
		.window = NORITAKE_WINDOW_##moves,				\
		.cost = {							\
			.set_x = 2, .set_y = 2, .set_direction = 1,		\
			.show_x = 2, .show_step = 1, .show_page = 2,		\
		},								\
	},									\
	.draw = gu800_draw,							\
	.prepare = gu800_prepare

/* 9.12 has no figures. One source gives the 128x64 140 Hz and a gap of 6 ms: trust a sixth. */
#define GU800_SCAN { .hz = 140, .gap_us = 1000 }

static const struct noritake_graphic_model gu256x32_800b = {
	GU800_PART(256, 32, 256, 64, WRAPS), .scan = GU800_SCAN, .width_mm = 166, .height_mm = 21,
};

static const struct noritake_graphic_model gu128x64_800b = {
	GU800_PART(128, 64, 128, 128, WRAPS), .scan = GU800_SCAN,
};

static const struct noritake_graphic_model gu128x64_800a = {
	GU800_PART(128, 64, 128, 64, FIXED),
};

static const struct noritake_graphic_model gu128x32_800 = {
	GU800_PART(128, 32, 128, 32, FIXED),
};

static const struct noritake_graphic_model gu160x16_800 = {
	GU800_PART(160, 16, 160, 16, FIXED),
};

static const struct noritake_protocol gu800_protocol = {
	.ports = {
		[GU800_DATA] = { .command = false },
		[GU800_COMMAND] = { .command = true },
		[GU800_CLEARING] = { .command = true, .busy_ns = NSEC_PER_MSEC },
	},
};

/* 10.3.1. No byte period is specified; this one is known to work on a sibling. */
static const struct noritake_spi_config gu800_spi = {
	.mode = SPI_MODE_3,
	.has_dc = true,
	.max_hz = 5000000,
	.cs_setup_ns = 40,
	.cs_hold_ns = 150,
	.cs_idle_ns = 80,
	.period_ns = 3700,
};

/* 10.1 */
static const struct noritake_parallel_config gu800_i80 = {
	.strobe = "wr",
	.read = "rd",
	.has_dc = true,
	.has_cs = true,
	.setup_ns = 40,
	.strobe_ns = 150,
	.hold_ns = 40,
	.period_ns = 2000,
};

/* 10.2. Its figures are not known, so these are the i80 ones, held over both edges. */
static const struct noritake_parallel_config gu800_m68 = {
	.strobe = "enable",
	.read = "rw",
	.has_dc = true,
	.has_cs = true,
	.cs_per_byte = true,
	.setup_ns = 40,
	.strobe_ns = 150,
	.hold_ns = 40,
	.period_ns = 2000,
};

static int gu800_probe(struct device *dev, struct noritake_bus *bus)
{
	const struct noritake_graphic_model *model = device_get_match_data(dev);
	struct gu800 *gu;

	if (!model)
		return dev_err_probe(dev, -ENODEV, "needs a devicetree node\n");

	gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);
	if (!gu)
		return -ENOMEM;
	gu->layout = &model->layout;

	return devm_noritake_drm_register(&gu->vfd, bus, model);
}

static int gu800_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool m68 = device_property_present(dev, "enable-gpios");

	if (m68 == device_property_present(dev, "wr-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "needs either wr-gpios (i80) or enable-gpios (M68)\n");

	return gu800_probe(dev, devm_noritake_bus_parallel(dev, &gu800_protocol,
							   m68 ? &gu800_m68 : &gu800_i80));
}

static int gu800_spi_probe(struct spi_device *spi)
{
	return gu800_probe(&spi->dev, devm_noritake_bus_spi(spi, &gu800_protocol, &gu800_spi));
}

static const struct of_device_id gu800_of_match[] = {
	{ .compatible = "noritake,gu256x32-800b", .data = &gu256x32_800b },
	{ .compatible = "noritake,gu128x64-800b", .data = &gu128x64_800b },
	{ .compatible = "noritake,gu128x64-800a", .data = &gu128x64_800a },
	{ .compatible = "noritake,gu128x32-800", .data = &gu128x32_800 },
	{ .compatible = "noritake,gu160x16-800", .data = &gu160x16_800 },
	{ }
};
MODULE_DEVICE_TABLE(of, gu800_of_match);

static const struct spi_device_id gu800_spi_ids[] = {
	{ .name = "gu256x32-800b" },
	{ .name = "gu128x64-800b" },
	{ .name = "gu128x64-800a" },
	{ .name = "gu128x32-800" },
	{ .name = "gu160x16-800" },
	{ }
};
MODULE_DEVICE_TABLE(spi, gu800_spi_ids);

static struct noritake_driver gu800_driver = {
	.name = "gu256x32-800b",
	.of_match = gu800_of_match,
	.parallel.probe = gu800_parallel_probe,
	.spi.probe = noritake_spi_probe(gu800_spi_probe),
	.spi.id_table = gu800_spi_ids,
};
module_noritake_driver(gu800_driver);

MODULE_DESCRIPTION("DRM driver for Noritake Itron GU-800 series VFDs");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
