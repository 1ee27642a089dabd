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

#include "lcd.h"
#include "encode.h"

#define CU_T_BRIGHTNESS_STEPS	4
#define CU_T_LEVEL(level)	(((level) - 1) << 6)	/* 7.2.11 (3) */

#define CU_T_BYTE_NS		(200 * NSEC_PER_USEC)	/* 9 */
#define CU_T_CLEAR_NS		(300 * NSEC_PER_USEC)
#define CU_T_INITIALISE_NS	(1200 * NSEC_PER_USEC)
#define CU_T_UART_LAG_NS	(450 * NSEC_PER_USEC)	/* 8.2: Td at its longest */
/*
 * Flickerless mode, which an earlier program may have chosen and only a reset ends,
 * is "approximately" 2 to 15 times slower (9). Without BUSY, allow far more.
 */
#define CU_T_FLICKERLESS(ns)	(100 * (ns) + CU_T_UART_LAG_NS)

/*
 * The longest command, a glyph's definition, can lack six bytes. A carriage
 * return changes nothing on the glass, and is not needed to reset the module
 * should it become the code that is defined.
 */
static const u8 cu_t_end_any_command[] = { [0 ... 5] = CU_T_RETURN };

/*
 * A definition that loses a byte can put its glyph on any code, and only a reset,
 * which blinks, takes it off. So the repair after a new glyph resets the module.
 * Repairs send glyphs too, but for their sake it is reset only after this many.
 */
#define CU_T_REPAIRS_WITH_GLYPHS	15

enum { CU_T_PORT_USUAL, CU_T_PORT_CLEAR, CU_T_PORT_SLOW, CU_T_PORT_INITIALISE };

struct cu_t {
	struct noritake_vfd vfd;

	struct mutex wanted_lock; /* guards the next one */
	struct cu_t_picture wanted;

	struct cu_t_glass glass;
	struct cu_t_update update;
	unsigned int repairs_until_reset;
	unsigned int level;	/* the backlight device's; 0 from a reset until it is set */
	bool dimmed;
};

static struct cu_t *to_cu_t(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct cu_t, vfd);
}

/* A UART is slower than the module, so its bus never looks at BUSY between characters. */
static void cu_t_write(struct cu_t *cu, unsigned int port, const u8 *bytes, size_t len)
{
	noritake_bus_wait_not_busy(cu->vfd.bus, NORITAKE_BUSY_GRACE_MS);
	noritake_bus_write(cu->vfd.bus, port, bytes, len);
}

/* Leaves the glass empty, and dim until its brightness is set. */
static void cu_t_reset(struct cu_t *cu)
{
	struct noritake_bus *bus = cu->vfd.bus;

	cu->glass = CU_T_BLANK_GLASS;
	cu->level = 0;

	cu_t_write(cu, CU_T_PORT_SLOW, cu_t_end_any_command, sizeof(cu_t_end_any_command));
	noritake_bus_send(bus, CU_T_PORT_SLOW, CU_T_ESC);
	noritake_bus_send(bus, CU_T_PORT_INITIALISE, CU_T_INITIALISE);
	noritake_bus_send(bus, CU_T_PORT_USUAL, CU_T_WRAP_MODE,
			  CU_T_ESC, CU_T_LUMINANCE, CU_T_LEVEL(1));
}

static int cu_t_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	struct cu_t *cu = to_cu_t(vfd);

	if (from != NORITAKE_START_REPAIR || !cu->repairs_until_reset) {
		cu->repairs_until_reset = UINT_MAX;
		cu_t_reset(cu);
		return 0;
	}

	cu->repairs_until_reset--;
	cu->glass = CU_T_UNKNOWN_GLASS;
	cu_t_write(cu, CU_T_PORT_USUAL, cu_t_end_any_command, sizeof(cu_t_end_any_command));
	noritake_bus_send(vfd->bus, CU_T_PORT_USUAL, CU_T_CURSOR_OFF, CU_T_WRAP_MODE);

	return 0;
}

static void cu_t_send_level(struct cu_t *cu)
{
	const u8 command[] = { CU_T_ESC, CU_T_LUMINANCE, CU_T_LEVEL(cu->dimmed ? 1 : cu->level) };

	cu_t_write(cu, CU_T_PORT_USUAL, command, sizeof(command));
}

static void cu_t_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	struct cu_t *cu = to_cu_t(vfd);

	cu->level = level;
	if (level) {
		cu_t_send_level(cu);
		return;
	}

	/* Nobody sees a reset in the dark, so the way back to light has one too. */
	cu->repairs_until_reset = 0;
	cu_t_reset(cu);
}

static void cu_t_paint(struct noritake_vfd *vfd, enum noritake_paint what)
{
	struct cu_t *cu = to_cu_t(vfd);
	struct cu_t_update *update = &cu->update;
	bool was_dimmed = cu->dimmed;

	if (what == NORITAKE_PAINT_NOTHING)
		return;

	mutex_lock(&cu->wanted_lock);
	cu_t_encode(&cu->glass, &cu->wanted, update);
	cu->dimmed = cu->wanted.dimmed;
	mutex_unlock(&cu->wanted_lock);

	if (cu->dimmed != was_dimmed && cu->level)
		cu_t_send_level(cu);

	if (update->defines_glyph && what == NORITAKE_PAINT_CHANGES)
		cu->repairs_until_reset = 0;
	else if (update->defines_glyph)
		cu->repairs_until_reset = min(cu->repairs_until_reset, CU_T_REPAIRS_WITH_GLYPHS);

	if (update->clears)
		noritake_bus_send(vfd->bus, CU_T_PORT_CLEAR, CU_T_CLEAR_ROW);
	if (update->len)
		cu_t_write(cu, CU_T_PORT_USUAL, update->bytes, update->len);
}

static void cu_t_show(struct device *dev, const struct cu_t_picture *picture)
{
	struct cu_t *cu = to_cu_t(dev_get_drvdata(dev));

	scoped_guard(mutex, &cu->wanted_lock)
		cu->wanted = *picture;
	noritake_vfd_kick(&cu->vfd);
}

static const struct noritake_painter cu_t_painter = {
	.paint = cu_t_paint,
};

static const struct noritake_model cu_t_model = {
	.brightness_steps = CU_T_BRIGHTNESS_STEPS,
	.power_on_us = 500 * USEC_PER_MSEC,	/* the specification gives none */
	.start = cu_t_start,
	.set_brightness = cu_t_set_brightness,
};

static DEVICE_STRING_ATTR_RO(columns, 0444, __stringify(CU_T_COLUMNS));
static DEVICE_STRING_ATTR_RO(rows, 0444, __stringify(CU_T_ROWS));

static struct attribute *cu_t_attrs[] = {
	&dev_attr_columns.attr.attr,
	&dev_attr_rows.attr.attr,
	NULL
};

static const struct attribute_group cu_t_group = {
	.attrs = cu_t_attrs,
};

static int cu_t_check_size(struct device *dev, const char *name, u32 size)
{
	u32 given;

	return noritake_property_read_u32(dev, name, size, size, &given);
}

static int cu_t_probe(struct device *dev, struct noritake_bus *bus)
{
	struct cu_t *cu;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	cu = devm_kzalloc(dev, sizeof(*cu), GFP_KERNEL);
	if (!cu)
		return -ENOMEM;
	cu->vfd.bus = bus;
	cu->vfd.model = &cu_t_model;
	cu->vfd.painter = &cu_t_painter;
	cu->wanted = CU_T_BLANK_PICTURE;

	if (cu_t_check_size(dev, "display-width-chars", CU_T_COLUMNS) ||
	    cu_t_check_size(dev, "display-height-chars", CU_T_ROWS))
		return -EINVAL;

	ret = devm_mutex_init(dev, &cu->wanted_lock);
	if (ret)
		return ret;

	ret = devm_noritake_vfd_register(&cu->vfd);
	if (ret)
		return ret;

	ret = devm_device_add_group(dev, &cu_t_group);
	if (ret)
		return ret;

	return devm_cu_t_lcd_attach(dev, cu_t_show);
}

#define CU_T_PROTOCOL(rise_ns) {							\
	.ports = {									\
		[CU_T_PORT_USUAL].busy_ns = CU_T_BYTE_NS,				\
		[CU_T_PORT_CLEAR].busy_ns = CU_T_CLEAR_NS,				\
		[CU_T_PORT_SLOW].busy_ns = CU_T_FLICKERLESS(CU_T_BYTE_NS),		\
		[CU_T_PORT_INITIALISE].busy_ns = CU_T_FLICKERLESS(CU_T_INITIALISE_NS), \
	},										\
	.busy_name = "BUSY",								\
	.busy_rise_ns = (rise_ns),							\
	.busy_fall_ns = 2000,	/* 8.1 */						\
}

static int cu_t_parallel_probe(struct platform_device *pdev)
{
	/* 8.1. The data's set-up counts to the end of the strobe, which is longer. */
	static const struct noritake_protocol protocol = CU_T_PROTOCOL(200);
	static const struct noritake_parallel_config config = {
		.strobe = "wr",
		.has_cs = true,
		.strobe_ns = 160,
		.hold_ns = 10,
	};

	return cu_t_probe(&pdev->dev, devm_noritake_bus_parallel(&pdev->dev, &protocol, &config));
}

static int cu_t_uart_probe(struct serdev_device *serdev)
{
	static const struct noritake_protocol protocol = CU_T_PROTOCOL(CU_T_UART_LAG_NS);
	/* 10 */
	static const u32 speeds[] = { 600, 1200, 2400, 4800, 9600, 19200, 0 };
	static const struct noritake_uart_config config = {
		.speeds = speeds,
		.default_speed = 19200,
		.default_even_parity = true,
		.has_odd_parity = true,
	};

	return cu_t_probe(&serdev->dev, devm_noritake_bus_uart(serdev, &protocol, &config, NULL));
}

static const struct of_device_id cu_t_of_match[] = {
	{ .compatible = "noritake,cu209-tw202a" },
	{ }
};
MODULE_DEVICE_TABLE(of, cu_t_of_match);

static struct noritake_driver cu_t_driver = {
	.name = "cu209-tw202a",
	.of_match = cu_t_of_match,
	.parallel.probe = cu_t_parallel_probe,
	.uart.probe = noritake_uart_probe(cu_t_uart_probe),
};
module_noritake_driver(cu_t_driver);

MODULE_DESCRIPTION("Driver for the Noritake Itron CU209-TW202A character VFD");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
