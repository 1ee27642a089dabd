// SPDX-License-Identifier: GPL-2.0-only
/* A module with buffers on a UART, where replies arrive without being fetched. */

#include <linux/device.h>
#include <linux/serdev.h>

#include "bus-internal.h"

static void uart_receive(void *context, const u8 *data, size_t len)
{
	struct noritake_buffered *link = context;

	link->config->receive(link, data, len);
	wake_up(&link->received);
}

static const struct noritake_buffered_ops uart_link_ops;

/**
 * devm_noritake_buffered_uart() - set up a link over a UART
 * @link: zeroed but for its config; the driver must be ready to receive
 * @serdev: the module's device
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_noritake_buffered_uart(struct noritake_buffered *link, struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct noritake_uart_config *uart;
	struct noritake_bus *bus;
	int ret;

	uart = devm_kmemdup(dev, &link->config->uart, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	uart->receive = uart_receive;

	ret = noritake_buffered_init(link, dev, &uart_link_ops, 0);
	if (ret)
		return ret;

	bus = devm_noritake_bus_uart(serdev, &link->config->protocol, uart, link);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	link->bus = bus;
	link->paced = bus->busy || bus->flow_control;
	link->no_answer =
		"no answer: check the power, current-speed, RXD, TXD, and that HBUSY is low";

	return 0;
}
