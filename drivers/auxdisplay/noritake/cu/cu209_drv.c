// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noritake Itron CU209-TW202A, on a UART or on GPIOs. Section numbers are its
 * specification's. The module has no reset line, cannot be read, and cannot be
 * switched off: dark is an empty line.
 */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/noritake-driver.h>
#include <linux/noritake-vfd.h>
#include <linux/sysfs.h>

#include "cu209_charlcd.h"
#include "cu209_encode.h"

#define CU209_BRIGHTNESS_STEPS	4
#define CU209_LEVEL(level)	(((level) - 1) << 6)	/* 7.2.11 (3) */

#define CU209_BYTE_NS		(200 * NSEC_PER_USEC)	/* 9 */
#define CU209_INITIALISE_NS	(1200 * NSEC_PER_USEC)
#define CU209_UART_LAG_NS	(450 * NSEC_PER_USEC)	/* 8.2: Td at its longest */
/* 9: in flickerless mode, which a boot loader may have chosen, and only a reset ends. */
#define CU209_FLICKERLESS(ns)	(15 * (ns) + CU209_UART_LAG_NS)
#define CU209_BUSY_TIMEOUT_MS	50

/*
 * The longest command, a glyph's definition, can lack six bytes. A carriage
 * return changes nothing on the glass, and is not needed to reset the module
 * should it become the code that is defined.
 */
static const u8 cu209_end_any_command[] = { [0 ... 5] = CU209_RETURN };

/*
 * A definition that loses a byte can put its glyph on any code, and only a reset,
 * which blinks, takes it off. So the repair after a new glyph resets the module.
 * Repairs send glyphs too, but for their sake it is reset only after this many.
 */
#define CU209_REPAIRS_WITH_GLYPHS	15

enum { CU209_PORT_USUAL, CU209_PORT_SLOW, CU209_PORT_INITIALISE };

struct cu209 {
	struct noritake_vfd vfd;

	struct mutex wanted_lock; /* guards the next one */
	struct cu209_picture wanted;

	struct cu209_glass glass;
	struct cu209_update update;
	unsigned int repairs_until_reset;
	unsigned int level;	/* the backlight device's; 0 from a reset until it is set */
	bool dimmed;
};

static struct cu209 *to_cu209(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct cu209, vfd);
}

#define cu209_send(vfd, bytes...) noritake_bus_send((vfd)->bus, CU209_PORT_USUAL, bytes)

/* A UART is slower than the module, so its bus never looks at BUSY between characters. */
static int cu209_wait_ready(struct noritake_vfd *vfd)
{
	return vfd->bus->busy ? noritake_bus_wait_not_busy(vfd->bus, CU209_BUSY_TIMEOUT_MS) : 0;
}

static int cu209_synchronise(struct noritake_vfd *vfd, unsigned int port)
{
	return cu209_wait_ready(vfd) ?:
	       noritake_bus_write(vfd->bus, port, cu209_end_any_command,
				  sizeof(cu209_end_any_command));
}

/* Leaves the glass empty, and dim until its brightness is set. */
static int cu209_reset(struct noritake_vfd *vfd)
{
	struct cu209 *cu = to_cu209(vfd);

	cu->glass = CU209_BLANK_GLASS;
	cu->level = 0;

	return cu209_synchronise(vfd, CU209_PORT_SLOW) ?:
	       noritake_bus_send(vfd->bus, CU209_PORT_SLOW, CU209_ESC) ?:
	       noritake_bus_send(vfd->bus, CU209_PORT_INITIALISE, CU209_INITIALISE) ?:
	       cu209_send(vfd, CU209_OVERWRITE_MODE, CU209_ESC, CU209_LUMINANCE, CU209_LEVEL(1));
}

static int cu209_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	struct cu209 *cu = to_cu209(vfd);

	if (from != NORITAKE_START_REPAIR || !cu->repairs_until_reset) {
		cu->repairs_until_reset = UINT_MAX;
		return cu209_reset(vfd);
	}

	cu->repairs_until_reset--;
	cu->glass = CU209_UNKNOWN_GLASS;

	return cu209_synchronise(vfd, CU209_PORT_USUAL) ?:
	       cu209_send(vfd, CU209_CURSOR_OFF, CU209_OVERWRITE_MODE);
}

static int cu209_send_level(struct cu209 *cu)
{
	unsigned int level = cu->dimmed ? 1 : cu->level;

	return cu209_wait_ready(&cu->vfd) ?:
	       cu209_send(&cu->vfd, CU209_ESC, CU209_LUMINANCE, CU209_LEVEL(level));
}

static int cu209_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	struct cu209 *cu = to_cu209(vfd);

	cu->level = level;
	if (level)
		return cu209_send_level(cu);

	/* Nobody sees a reset in the dark, so the way back to light has one too. */
	cu->repairs_until_reset = 0;

	return cu209_reset(vfd);
}

static int cu209_dim(struct cu209 *cu, bool dimmed)
{
	if (dimmed == cu->dimmed)
		return 0;

	cu->dimmed = dimmed;

	return cu->level ? cu209_send_level(cu) : 0;
}

static int cu209_paint(struct noritake_vfd *vfd, enum noritake_paint what)
{
	struct cu209 *cu = to_cu209(vfd);
	struct cu209_update *update = &cu->update;
	bool dimmed;
	int ret;

	if (what == NORITAKE_PAINT_NOTHING)
		return 0;

	mutex_lock(&cu->wanted_lock);
	cu209_encode(&cu->glass, &cu->wanted, update);
	dimmed = cu->wanted.dimmed;
	mutex_unlock(&cu->wanted_lock);

	ret = cu209_dim(cu, dimmed);
	if (ret || !update->len)
		return ret;

	if (update->defines_glyph && what == NORITAKE_PAINT_CHANGES)
		cu->repairs_until_reset = 0;
	else if (update->defines_glyph)
		cu->repairs_until_reset = min(cu->repairs_until_reset, CU209_REPAIRS_WITH_GLYPHS);

	return cu209_wait_ready(vfd) ?:
	       noritake_bus_write(vfd->bus, CU209_PORT_USUAL, update->bytes, update->len);
}

static void cu209_show(struct device *dev, const struct cu209_picture *picture)
{
	struct cu209 *cu = to_cu209(dev_get_drvdata(dev));

	scoped_guard(mutex, &cu->wanted_lock)
		cu->wanted = *picture;
	noritake_vfd_kick(&cu->vfd);
}

static void cu209_set_brightness_op(struct noritake_vfd *vfd, unsigned int level)
{
	cu209_set_brightness(vfd, level);
}

static void cu209_paint_op(struct noritake_vfd *vfd, enum noritake_paint what)
{
	cu209_paint(vfd, what);
}

static const struct noritake_painter cu209_painter = {
	.paint = cu209_paint_op,
};

static const struct noritake_model cu209_model = {
	.brightness_steps = CU209_BRIGHTNESS_STEPS,
	.power_on_us = 500 * USEC_PER_MSEC,	/* the specification gives none */
	.start = cu209_start,
	.set_brightness = cu209_set_brightness_op,
};

static DEVICE_STRING_ATTR_RO(columns, 0444, __stringify(CU209_COLUMNS));
static DEVICE_STRING_ATTR_RO(rows, 0444, __stringify(CU209_ROWS));

static struct attribute *cu209_attrs[] = {
	&dev_attr_columns.attr.attr,
	&dev_attr_rows.attr.attr,
	NULL
};

static const struct attribute_group cu209_group = {
	.attrs = cu209_attrs,
};

static int cu209_check_size(struct device *dev, const char *name, u32 size)
{
	u32 given;

	return noritake_property_read_u32(dev, name, size, size, &given);
}

static int cu209_probe(struct device *dev, struct noritake_bus *bus)
{
	struct cu209 *cu;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	cu = devm_kzalloc(dev, sizeof(*cu), GFP_KERNEL);
	if (!cu)
		return -ENOMEM;
	cu->vfd.bus = bus;
	cu->vfd.model = &cu209_model;
	cu->vfd.painter = &cu209_painter;
	cu->wanted = CU209_BLANK_PICTURE;

	return cu209_check_size(dev, "display-width-chars", CU209_COLUMNS) ?:
	       cu209_check_size(dev, "display-height-chars", CU209_ROWS) ?:
	       devm_mutex_init(dev, &cu->wanted_lock) ?:
	       devm_noritake_vfd_register(&cu->vfd) ?:
	       devm_device_add_group(dev, &cu209_group) ?:
	       devm_cu209_lcd_attach(dev, cu209_show);
}

#define CU209_PROTOCOL(rise_ns) {							\
	.ports = {									\
		[CU209_PORT_USUAL].busy_ns = CU209_BYTE_NS,				\
		[CU209_PORT_SLOW].busy_ns = CU209_FLICKERLESS(CU209_BYTE_NS),		\
		[CU209_PORT_INITIALISE].busy_ns = CU209_FLICKERLESS(CU209_INITIALISE_NS), \
	},										\
	.busy_name = "BUSY",								\
	.busy_rise_ns = (rise_ns),							\
	.busy_fall_ns = 2000,	/* 8.1 */						\
}

static int cu209_parallel_probe(struct platform_device *pdev)
{
	/* 8.1. The data's set-up counts to the end of the strobe, which is longer. */
	static const struct noritake_protocol protocol = CU209_PROTOCOL(200);
	static const struct noritake_parallel_config config = {
		.strobe = "wr",
		.has_cs = true,
		.strobe_ns = 160,
		.hold_ns = 10,
	};

	return cu209_probe(&pdev->dev, devm_noritake_bus_parallel(&pdev->dev, &protocol, &config));
}

static int cu209_uart_probe(struct serdev_device *serdev)
{
	static const struct noritake_protocol protocol = CU209_PROTOCOL(CU209_UART_LAG_NS);
	/* 10 */
	static const u32 speeds[] = { 600, 1200, 2400, 4800, 9600, 19200, 0 };
	static const struct noritake_uart_config config = {
		.speeds = speeds,
		.default_speed = 19200,
		.default_even_parity = true,
		.has_odd_parity = true,
	};

	return cu209_probe(&serdev->dev, devm_noritake_bus_uart(serdev, &protocol, &config, NULL));
}

static const struct of_device_id cu209_of_match[] = {
	{ .compatible = "noritake,cu209-tw202a" },
	{ }
};
MODULE_DEVICE_TABLE(of, cu209_of_match);

static struct noritake_driver cu209_driver = {
	.name = "cu209-tw202a",
	.of_match = cu209_of_match,
	.parallel.probe = cu209_parallel_probe,
	.uart.probe = noritake_uart_probe(cu209_uart_probe),
};
module_noritake_driver(cu209_driver);

MODULE_DESCRIPTION("Driver for the Noritake Itron CU209-TW202A character VFD");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
