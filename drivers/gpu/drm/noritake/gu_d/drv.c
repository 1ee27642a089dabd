// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron GU128X32D-D903S, on SPI, I2C or a UART. */

#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/noritake-driver.h>
#include <linux/property.h>

#include "gu_d.h"

static const u32 d903s_speeds[] = { 9600, 19200, 38400, 57600, 115200, 0 };

/* 8.2 */
static const struct noritake_buffered_config d903s_link_config = {
	.protocol = { .busy_name = "MBUSY", .busy_rise_ns = 20000 },
	.buffer_size = D903S_BUFFER_SIZE,
	.poll_ms = D903S_SAMPLE_MS,
	.spi_max_hz = 2000000,
	.spi_cs_setup_ns = 175,
	.spi_gap_ns = 20000,
	.i2c_gap_ns = 20000,
	.uart = {
		.speeds = d903s_speeds,
		.default_speed = 38400,
		.has_odd_parity = true,
		.has_flow_control = true,
	},
	.receive = d903s_receive,
	.failed = d903s_link_failed,
};

static struct d903s *d903s_create(struct device *dev)
{
	struct d903s *gu = devm_kzalloc(dev, sizeof(*gu), GFP_KERNEL);

	if (gu) {
		gu->link.config = &d903s_link_config;
		gu->has_gpio = device_property_present(dev, "gpio-controller");
		d903s_replies_init(gu);
	}

	return gu;
}

static int d903s_register(struct d903s *gu, u16 bus_type)
{
	struct noritake_bus *bus = gu->link.bus;

	return d903s_touch_read_properties(gu, bus->dev) ?:
	       devm_noritake_drm_register(&gu->vfd, bus, &d903s_model) ?:
	       d903s_gpio_register(gu) ?:
	       d903s_touch_register(gu, bus_type);
}

static int d903s_spi_probe(struct spi_device *spi)
{
	struct d903s *gu = d903s_create(&spi->dev);

	if (!gu)
		return -ENOMEM;

	return devm_noritake_buffered_spi(&gu->link, spi) ?: d903s_register(gu, BUS_SPI);
}

static int d903s_i2c_probe(struct i2c_client *client)
{
	struct d903s *gu = d903s_create(&client->dev);

	if (!gu)
		return -ENOMEM;

	return devm_noritake_buffered_i2c(&gu->link, client) ?: d903s_register(gu, BUS_I2C);
}

static int d903s_uart_probe(struct serdev_device *serdev)
{
	struct d903s *gu = d903s_create(&serdev->dev);

	if (!gu)
		return -ENOMEM;

	return devm_noritake_buffered_uart(&gu->link, serdev) ?: d903s_register(gu, BUS_RS232);
}

static const struct of_device_id d903s_of_match[] = {
	{ .compatible = "noritake,gu128x32d-d903s" },
	{ }
};
MODULE_DEVICE_TABLE(of, d903s_of_match);

static const struct spi_device_id d903s_spi_ids[] = {
	{ .name = "gu128x32d-d903s" },
	{ }
};
MODULE_DEVICE_TABLE(spi, d903s_spi_ids);

static const struct i2c_device_id d903s_i2c_ids[] = {
	{ .name = "gu128x32d-d903s" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, d903s_i2c_ids);

static struct noritake_driver d903s_driver = {
	.name = "gu128x32d-d903s",
	.of_match = d903s_of_match,
	.spi.probe = noritake_spi_probe(d903s_spi_probe),
	.spi.id_table = d903s_spi_ids,
	.i2c.probe = noritake_i2c_probe(d903s_i2c_probe),
	.i2c.id_table = d903s_i2c_ids,
	.uart.probe = noritake_uart_probe(d903s_uart_probe),
};
module_noritake_driver(d903s_driver);

MODULE_DESCRIPTION("DRM driver for the Noritake Itron GU128X32D-D903S VFD");
MODULE_IMPORT_NS("NORITAKE");
MODULE_LICENSE("GPL");
