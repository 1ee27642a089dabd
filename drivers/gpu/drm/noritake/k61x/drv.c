// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron K61x series: start-up, brightness, the buses and probing. */

#include <linux/mod_devicetable.h>
#include <linux/noritake-driver.h>
#include <linux/property.h>

#include "k61x.h"

static int k61x_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	bool clear = from != NORITAKE_START_REPAIR;
	struct k61x *gu = to_k61x(vfd);

	k61x_synchronise(gu, from);
	if (clear)
		k61x_escape(gu, K61X_BRIGHTNESS(0));

	/* Undo whatever a macro or a stray command did. Reset (19) would light the glass. */
	k61x_escape(gu, K61X_BINARY_MODE);
	k61x_escape(gu, K61X_SELECT_WINDOW(2));
	k61x_escape(gu, K61X_KILL_WINDOW);
	k61x_escape(gu, K61X_SELECT_WINDOW(1));
	k61x_escape(gu, K61X_KILL_WINDOW);
	k61x_send(gu, K61X_PACE_AFTER_FAULT, K61X_WRITE_MODE, K61X_VERTICAL_BYTES);
	k61x_escape(gu, K61X_POWER_ON);

	k61x_gpio_start(gu);
	k61x_keypad_start(gu);
	k61x_draw_start(gu, clear);

	return clear ? NORITAKE_CLEARED : 0;
}

/* Powered off, the module draws a tenth of the current. Only a start lights it again. */
static void k61x_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	k61x_escape(to_k61x(vfd), K61X_BRIGHTNESS(level));
	if (!level)
		k61x_escape(to_k61x(vfd), K61X_POWER_OFF);
}

static void k61x_stop(struct noritake_vfd *vfd)
{
	k61x_keypad_forget(to_k61x(vfd));
}

static const struct noritake_graphic_model k61x_model = {
	.common = {
		.brightness_steps = 7,
		.power_on_us = 30000,	/* 5.4 */
		.reset_low_us = 10,
		.reset_wait_us = 30000,
		.start = k61x_start,
		.set_brightness = k61x_set_brightness,
		.verify = k61x_verify_update,
		.stop = k61x_stop,
	},
	.layout = {
		.width = 256,
		.height = 32,
		.mem_width = 256,
		.mem_height = 32,
		.shape = NORITAKE_WRITE_ROWS,
		.window = NORITAKE_WINDOW_FIXED,
		.msb_top = true,
		.any_y = true,
		.max_write = U8_MAX,
		.cost = { .write = K61X_COMMAND_BYTES, .area = K61X_COMMAND_BYTES, .area_margin = 1 },
	},
	.width_mm = 115,	/* 3.0 */
	.height_mm = 14,
	.draw = k61x_draw,
};

/* 6.0: a scan period comes on top of every command's time. */
#define BUSY_US(us)	{ .busy_ns = ((us) + 100) * NSEC_PER_USEC }
#define CURSOR_US	50

#define K61X_PORTS {						\
	[K61X_PACE_COMMAND] = BUSY_US(50),			\
	[K61X_PACE_PIXELS] = BUSY_US(250),			\
	[K61X_PACE_AREA] = BUSY_US(1050),			\
	[K61X_PACE_EEPROM] = BUSY_US(80050),			\
	[K61X_PACE_AFTER_FAULT] = BUSY_US(250 + CURSOR_US),	\
	[K61X_PACE_UNKNOWN] = BUSY_US(1050 + CURSOR_US),	\
}

static const struct noritake_protocol k61x_uart_protocol = {
	.ports = K61X_PORTS,
};

static const struct noritake_uart_config k61x_uart = {
	.speeds = (const u32[]){ 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 },
	.default_speed = 19200,
	.has_flow_control = true,
	.receive = k61x_receive,
};

/* 5.2.2: the module reads the data some time after Enable, and raises MB1 then. */
static const struct noritake_protocol k61x_parallel_protocol = {
	.ports = K61X_PORTS,
	.busy_name = "MB1",
	.busy_rise_ns = 10000,
};

static const struct noritake_parallel_config k61x_parallel = {
	.strobe = "enable",
	.setup_ns = 150,
	.strobe_ns = 150,
	.hold_ns = 10250,
};

static struct k61x *k61x_create(struct device *dev, bool answers)
{
	bool keypad = device_property_present(dev, "noritake,keypad");
	bool gpio = device_property_present(dev, "gpio-controller");
	struct k61x *gu;

	if ((gpio || keypad) && !answers)
		return dev_err_ptr_probe(dev, -EINVAL,
					 "gpio-controller and noritake,keypad need a UART\n");
	if (gpio && keypad)
		return dev_err_ptr_probe(dev, -EINVAL,
					 "gpio-controller and noritake,keypad both want PA0-7\n");

	gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);
	if (!gu)
		return ERR_PTR(-ENOMEM);

	gu->model = k61x_model;
	gu->answers = answers;
	spin_lock_init(&gu->reply_lock);
	init_completion(&gu->answered);

	return gu;
}

static int k61x_parallel_probe(struct platform_device *pdev)
{
	struct k61x *gu = k61x_create(&pdev->dev, false);
	struct noritake_bus *bus;

	if (IS_ERR(gu))
		return PTR_ERR(gu);

	bus = devm_noritake_bus_parallel(&pdev->dev, &k61x_parallel_protocol, &k61x_parallel);

	return devm_noritake_drm_register(&gu->vfd, bus, &gu->model);
}

static int k61x_uart_probe(struct serdev_device *serdev)
{
	struct k61x *gu = k61x_create(&serdev->dev, true);
	struct noritake_bus *bus;
	int ret;

	if (IS_ERR(gu))
		return PTR_ERR(gu);

	ret = k61x_gpio_init(gu, &serdev->dev);
	if (ret)
		return ret;

	ret = k61x_keypad_init(gu, &serdev->dev);
	if (ret)
		return ret;

	bus = devm_noritake_bus_uart(serdev, &k61x_uart_protocol, &k61x_uart, gu);
	ret = devm_noritake_drm_register(&gu->vfd, bus, &gu->model);
	if (ret)
		return ret;

	if (gu->pins.ops)
		return devm_noritake_pins_register(&gu->vfd, &gu->pins);

	return k61x_keypad_register(gu);
}

static const struct of_device_id k61x_of_match[] = {
	{ .compatible = "noritake,gu256x32d-k612a8" },
	{ }
};
MODULE_DEVICE_TABLE(of, k61x_of_match);

static struct noritake_driver k61x_driver = {
	.name = "gu256x32d-k612a8",
	.of_match = k61x_of_match,
	.parallel.probe = k61x_parallel_probe,
	.uart.probe = noritake_uart_probe(k61x_uart_probe),
};
module_noritake_driver(k61x_driver);

MODULE_DESCRIPTION("DRM driver for Noritake Itron K61x series VFD modules");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
