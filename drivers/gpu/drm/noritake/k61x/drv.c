// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron GU256X32D-K612A8, on a UART or its parallel port: drawing and probing. */

#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/noritake-driver.h>
#include <linux/property.h>
#include <linux/string.h>

#include "k61x.h"
#include "../noritake_graphic.h"

/* Between two looks at an open keypad: 33 ms at the factory's speed. */
#define PIXELS_BETWEEN_POLLS	64
/* Drawing this many bytes pays for one that guards a zero, so those add at most 4 %. */
#define GUARD_PRICE		25
#define MAX_CREDIT		(64 * GUARD_PRICE)
#define QUESTION_BYTES		2
#define COMMAND_BYTES		5

static struct k612a8 *to_k612a8(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct k612a8, vfd);
}

static bool afford_guard(struct k612a8 *gu, unsigned int bytes)
{
	if (!gu->serdev || gu->credit < bytes * GUARD_PRICE)
		return false;
	gu->credit -= bytes * GUARD_PRICE;

	return true;
}

/*
 * A lost 00 leaves the sum as it was, but its command then swallows the next
 * byte. If that is the start of a question, the silence gives it away.
 */
static int guard_zeros(struct k612a8 *gu, const u8 *sent, size_t len)
{
	return memchr(sent, 0, len) && afford_guard(gu, QUESTION_BYTES) ? k612a8_verify(gu) : 0;
}

static int k612a8_area(struct k612a8 *gu, u8 command, const struct noritake_op *op)
{
	const u8 bytes[] = { command, op->x, op->y, op->x + op->w - 1, op->y + op->h - 1 };

	return k612a8_write(gu, K612A8_QUICK, bytes, sizeof(bytes) - 1) ?:
	       k612a8_write(gu, K612A8_SLOW, bytes + sizeof(bytes) - 1, 1) ?:
	       guard_zeros(gu, bytes, sizeof(bytes));
}

static int k612a8_move_cursor(struct k612a8 *gu, u8 x, u8 y)
{
	int ret = k612a8_send(gu, K612A8_QUICK, K612A8_CURSOR, x, y);

	if (ret || y)
		return ret ?: guard_zeros(gu, &x, 1);

	/* A spare 00 takes the place of a lost last one, for less than a question costs. */
	return afford_guard(gu, 1) ? k612a8_send(gu, K612A8_QUICK, K612A8_DUMMY) : 0;
}

static int k612a8_pixels(struct k612a8 *gu, const struct noritake_op *op)
{
	unsigned int piece = k612a8_keypad_is_open(gu) ? PIXELS_BETWEEN_POLLS : op->len;
	int ret = k612a8_move_cursor(gu, op->x, op->y);

	for (unsigned int done = 0; !ret && done < op->len; done += piece) {
		u8 len = min(piece, op->len - done);

		ret = k612a8_keypad_poll_if_due(gu) ?:
		      k612a8_send(gu, K612A8_QUICK, K612A8_GRAPHIC_WRITE, len) ?:
		      k612a8_write(gu, K612A8_PIXELS, op->data + done, len) ?:
		      guard_zeros(gu, op->data + done, len);
	}

	return ret;
}

static int k612a8_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	struct k612a8 *gu = to_k612a8(vfd);
	int ret;

	ret = k612a8_keypad_poll_if_due(gu);
	if (ret)
		return ret;

	gu->credit = min(gu->credit + COMMAND_BYTES + op->len, MAX_CREDIT);

	switch (op->type) {
	case NORITAKE_OP_WRITE:
		return k612a8_pixels(gu, op);
	case NORITAKE_OP_SET:
		return k612a8_area(gu, K612A8_SET_AREA, op);
	case NORITAKE_OP_CLEAR:
		return k612a8_area(gu, K612A8_CLEAR_AREA, op);
	case NORITAKE_OP_INVERT:
		return k612a8_area(gu, K612A8_INVERT_AREA, op);
	default:
		return -EOPNOTSUPP;
	}
}

/* Undo whatever a macro or a stray command did. Reset (19) would light the glass. */
static int k612a8_set_modes(struct k612a8 *gu)
{
	return k612a8_escape(gu, K612A8_BINARY_MODE) ?:
	       k612a8_escape(gu, K612A8_SELECT_WINDOW(2), K612A8_ESC, K612A8_KILL_WINDOW) ?:
	       k612a8_escape(gu, K612A8_SELECT_WINDOW(1), K612A8_ESC, K612A8_KILL_WINDOW) ?:
	       k612a8_send(gu, K612A8_WARY, K612A8_WRITE_MODE, K612A8_VERTICAL_BYTES) ?:
	       k612a8_escape(gu, K612A8_POWER_ON);
}

/* No command reads the port's mode back, so each probe stores it, once. */
static int k612a8_set_up_port(struct k612a8 *gu)
{
	int ret = 0;

	if (!gu->stored && (gu->gpio || gu->keypad)) {
		gu->stored = true;
		ret = k612a8_verify(gu) ?:
		      (gu->gpio ? k612a8_gpio_store(gu) : k612a8_keypad_store(gu));
	}

	return ret ?: k612a8_gpio_restore(gu);
}

static int k612a8_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	static const struct noritake_op glass = { .w = K612A8_WIDTH, .h = K612A8_HEIGHT };
	struct k612a8 *gu = to_k612a8(vfd);
	int ret;

	gu->credit = MAX_CREDIT;
	ret = k612a8_synchronise(gu, from);
	if (!ret && from != NORITAKE_START_REPAIR)
		ret = k612a8_escape(gu, K612A8_BRIGHTNESS(0));

	ret = ret ?: k612a8_set_modes(gu) ?: k612a8_set_up_port(gu);
	if (ret || from == NORITAKE_START_REPAIR)
		return ret;

	return k612a8_area(gu, K612A8_CLEAR_AREA, &glass) ?: NORITAKE_CLEARED;
}

/* Powered off, the module draws a tenth of the current. Only a start lights it again. */
static int k612a8_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	struct k612a8 *gu = to_k612a8(vfd);

	return k612a8_escape(gu, K612A8_BRIGHTNESS(level)) ?:
	       (level ? 0 : k612a8_escape(gu, K612A8_POWER_OFF));
}

/*
 * Reading the checksum clears it, and so does a power cut (7.6). A command that
 * changes nothing leaves a sum behind, which the next check misses after a cut.
 */
static int k612a8_verify_update(struct noritake_vfd *vfd)
{
	struct k612a8 *gu = to_k612a8(vfd);
	int ret = 0;

	if (!gu->serdev)
		return 0;

	/* If the last command's guard has asked already, that was no extra. */
	if (gu->just_verified)
		gu->credit = min(gu->credit + QUESTION_BYTES * GUARD_PRICE, MAX_CREDIT);
	else
		ret = k612a8_verify(gu);

	return ret ?: k612a8_send(gu, K612A8_QUICK, K612A8_DEFAULT_FONT) ?:
	       noritake_bus_flush(vfd->bus);
}

static void k612a8_stop(struct noritake_vfd *vfd)
{
	k612a8_keypad_forget(to_k612a8(vfd));
}

static void k612a8_set_brightness_op(struct noritake_vfd *vfd, unsigned int level)
{
	k612a8_set_brightness(vfd, level);
}

static void k612a8_verify_update_op(struct noritake_vfd *vfd)
{
	k612a8_verify_update(vfd);
}

static void k612a8_draw_op(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	k612a8_draw(vfd, op);
}

static const struct noritake_graphic_model gu256x32d_k612a8 = {
	.common = {
		.brightness_steps = 7,
		.power_on_us = 30000,	/* 5.4 */
		.reset_low_us = 10,
		.reset_wait_us = 30000,
		.start = k612a8_start,
		.set_brightness = k612a8_set_brightness_op,
		.verify = k612a8_verify_update_op,
		.stop = k612a8_stop,
	},
	.layout = {
		.width = K612A8_WIDTH,
		.height = K612A8_HEIGHT,
		.mem_width = K612A8_WIDTH,
		.mem_height = K612A8_HEIGHT,
		.shape = NORITAKE_WRITE_ROWS,
		.window = NORITAKE_WINDOW_FIXED,
		.msb_top = true,
		.any_y = true,
		.max_write = U8_MAX,
		.cost = { .write = COMMAND_BYTES, .area = COMMAND_BYTES, .area_margin = 1 },
	},
	.width_mm = 115,	/* 3.0 */
	.height_mm = 14,
	.draw = k612a8_draw_op,
};

/* 6.0: a scan period comes on top of every command's time. */
#define BUSY_US(us) { .busy_ns = ((us) + 100) * NSEC_PER_USEC }
#define CURSOR_US 50

#define K612A8_PORTS {					\
	[K612A8_QUICK] = BUSY_US(50),			\
	[K612A8_PIXELS] = BUSY_US(250),			\
	[K612A8_SLOW] = BUSY_US(1050),			\
	[K612A8_EEPROM] = BUSY_US(80050),		\
	[K612A8_WARY] = BUSY_US(250 + CURSOR_US),	\
	[K612A8_WARY_SLOW] = BUSY_US(1050 + CURSOR_US),	\
}

static const struct noritake_protocol k612a8_uart_protocol = {
	.ports = K612A8_PORTS,
};

static const struct noritake_uart_config k612a8_uart = {
	.speeds = (const u32[]){ 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 },
	.default_speed = 19200,
	.has_flow_control = true,
	.receive = k612a8_receive,
};

/* 5.2.2: the module reads the data some time after Enable, and raises MB1 then. */
static const struct noritake_protocol k612a8_parallel_protocol = {
	.ports = K612A8_PORTS,
	.busy_name = "MB1",
	.busy_rise_ns = 10000,
};

static const struct noritake_parallel_config k612a8_parallel = {
	.strobe = "enable",
	.setup_ns = 150,
	.strobe_ns = 150,
	.hold_ns = 10250,
};

static int k612a8_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct noritake_bus *bus;
	struct k612a8 *gu;

	if (device_property_present(dev, "gpio-controller") ||
	    device_property_present(dev, "noritake,keypad"))
		return dev_err_probe(dev, -EINVAL,
				     "gpio-controller and noritake,keypad need a UART: PA0-7 carry the data\n");

	gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);
	if (!gu)
		return -ENOMEM;

	bus = devm_noritake_bus_parallel(dev, &k612a8_parallel_protocol, &k612a8_parallel);

	return devm_noritake_drm_register(&gu->vfd, bus, &gu256x32d_k612a8);
}

static int k612a8_uart_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct noritake_bus *bus;
	struct k612a8 *gu;
	int ret;

	gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);
	if (!gu)
		return -ENOMEM;
	gu->serdev = serdev;
	spin_lock_init(&gu->reply_lock);
	init_completion(&gu->answered);

	ret = k612a8_gpio_init(gu, dev) ?: k612a8_keypad_init(gu, dev);
	if (ret)
		return ret;
	if (gu->gpio && gu->keypad)
		return dev_err_probe(dev, -EINVAL,
				     "gpio-controller and noritake,keypad both want PA0-7\n");

	bus = devm_noritake_bus_uart(serdev, &k612a8_uart_protocol, &k612a8_uart, gu);

	return devm_noritake_drm_register(&gu->vfd, bus, &gu256x32d_k612a8) ?:
	       k612a8_gpio_register(gu) ?:
	       k612a8_keypad_register(gu);
}

static const struct of_device_id k612a8_of_match[] = {
	{ .compatible = "noritake,gu256x32d-k612a8" },
	{ }
};
MODULE_DEVICE_TABLE(of, k612a8_of_match);

static struct noritake_driver k612a8_driver = {
	.name = "gu256x32d-k612a8",
	.of_match = k612a8_of_match,
	.parallel.probe = k612a8_parallel_probe,
	.uart.probe = noritake_uart_probe(k612a8_uart_probe),
};
module_noritake_driver(k612a8_driver);

MODULE_DESCRIPTION("DRM driver for the Noritake Itron GU256X32D-K612A8 VFD");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
