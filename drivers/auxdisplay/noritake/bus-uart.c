// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asynchronous serial, on serdev.
 *
 * A serdev write returns once the bytes are queued, and the serial core polls
 * for the end of transmission by the jiffy. So this bus works out when each byte
 * will have left, sleeps until then, and only then asks.
 *
 * A module whose ports have execution times is paced by those. It drops CTS for
 * every byte, so a UART that obeyed would add that time to the wire's rather
 * than overlap the two. Its CTS is only looked at, when the module should be idle.
 */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "internal.h"

/* A start bit, eight data bits and a stop bit. */
#define BITS_WITHOUT_PARITY	10
/* For the controller to start sending and to notice that it has finished. */
#define LATENCY_NS		(20 * NSEC_PER_USEC)
/* What is queued cannot be taken back, and would hold up a shutdown. */
#define MAX_AHEAD_NS		(20 * NSEC_PER_MSEC)
#define DRAIN_TRIES		2

struct noritake_uart {
	struct noritake_bus bus;
	struct serdev_device *serdev;
	struct serdev_device_ops serdev_ops;
	const struct noritake_uart_config *config;
	void *context;
	bool obeys_cts;
	bool queued;
};

static struct noritake_uart *to_noritake_uart(struct noritake_bus *bus)
{
	return container_of(bus, struct noritake_uart, bus);
}

static long noritake_uart_timeout(struct noritake_uart *uart)
{
	s64 wire_ns = max_t(s64, ktime_sub(uart->bus.last_byte, ktime_get()), 0);

	return nsecs_to_jiffies(wire_ns) + msecs_to_jiffies(NORITAKE_BUSY_GRACE_MS);
}

static int noritake_uart_give_up(struct noritake_uart *uart, int err)
{
	serdev_device_write_flush(uart->serdev);
	uart->queued = false;
	uart->bus.last_byte = ktime_get();

	return noritake_bus_fail(&uart->bus, err, uart->bus.flow_control && err == -ETIMEDOUT ?
				 "stuck busy: check the power and the line to CTS" :
				 "the UART does not send: check its controller");
}

static bool noritake_uart_drains(struct noritake_uart *uart)
{
	long timeout = noritake_uart_timeout(uart);
	unsigned long deadline = jiffies + timeout;

	serdev_device_wait_until_sent(uart->serdev, timeout);

	return time_before(jiffies, deadline);
}

static int noritake_uart_flush(struct noritake_bus *bus)
{
	struct noritake_uart *uart = to_noritake_uart(bus);
	int ret;

	if (!uart->queued)
		return 0;

	/* A transmitter starts on its next bit clock. */
	ret = noritake_bus_wait_until(bus, bus->last_byte + bus->byte_ns / BITS_WITHOUT_PARITY +
				      LATENCY_NS);
	if (ret)
		return ret;

	/* Only the clock tells of a failure, and it may be the host that was held up. */
	for (int tries = 1; !noritake_uart_drains(uart); tries++)
		if (tries == DRAIN_TRIES || noritake_bus_error(bus))
			return noritake_uart_give_up(uart, -ETIMEDOUT);

	uart->queued = false;
	bus->last_byte = ktime_get();

	return 0;
}

/* A byte may be on its way while the module is busy, but must not arrive then. */
static int noritake_uart_wait_for_module(struct noritake_uart *uart)
{
	struct noritake_bus *bus = &uart->bus;
	u32 busy_ns = bus->protocol->ports[bus->last_port].busy_ns;

	if (busy_ns > bus->byte_ns) {
		noritake_bus_flush(bus);
		if (bus->busy)
			noritake_bus_wait_ready(bus);
		else
			noritake_bus_wait_until(bus, bus->last_byte + busy_ns - bus->byte_ns);
	}

	if (bus->flow_control && !uart->obeys_cts && !uart->queued &&
	    ktime_after(ktime_get(), bus->last_byte + busy_ns))
		noritake_bus_wait_not_busy(bus, NORITAKE_BUSY_GRACE_MS);

	return noritake_bus_wait_until(bus, bus->last_byte - MAX_AHEAD_NS);
}

static int noritake_uart_write(struct noritake_bus *bus, unsigned int port, const u8 *data,
			       size_t len)
{
	struct noritake_uart *uart = to_noritake_uart(bus);
	u32 busy_ns = bus->protocol->ports[port].busy_ns;
	size_t most = busy_ns > bus->byte_ns ? 1 : noritake_bus_longest_command(bus);

	for (size_t done = 0; done < len; done += most) {
		size_t burst = min(most, len - done);
		ssize_t ret = noritake_uart_wait_for_module(uart);

		if (ret)
			return ret;

		uart->queued = true;
		ret = serdev_device_write(uart->serdev, data + done, burst,
					  noritake_uart_timeout(uart));
		if (ret != burst)
			return noritake_uart_give_up(uart, ret < 0 ? ret : -ETIMEDOUT);

		noritake_bus_sent(bus, port, burst,
				  max(ktime_get(), bus->last_byte) + (u64)burst * bus->byte_ns);
	}

	return 0;
}

static bool noritake_uart_cts(struct noritake_bus *bus)
{
	return serdev_device_get_cts(to_noritake_uart(bus)->serdev);
}

static const struct noritake_bus_ops noritake_uart_ops = {
	.write = noritake_uart_write,
	.flush = noritake_uart_flush,
	.cts = noritake_uart_cts,
};

static size_t noritake_uart_receive(struct serdev_device *serdev, const u8 *data, size_t len)
{
	/* The device's driver data belongs to the display. */
	const struct noritake_uart *uart = container_of(serdev->ops, typeof(*uart), serdev_ops);

	if (uart->config->receive)
		uart->config->receive(uart->context, data, len);

	return len;
}

/* Only one child of a UART gets the port, and the other's pins may not even be ours. */
static int noritake_uart_check_alone(struct device *dev)
{
	struct fwnode_handle *port __free(fwnode_handle) = fwnode_get_parent(dev_fwnode(dev));
	struct fwnode_handle *child;

	fwnode_for_each_available_child_node(port, child) {
		if (child == dev_fwnode(dev) || !fwnode_property_present(child, "compatible"))
			continue;

		dev_err(dev, "%pfwP is on this UART too: disable it (Raspberry Pi: dtoverlay=disable-bt) or use another UART\n",
			child);
		fwnode_handle_put(child);
		return -EBUSY;
	}

	return 0;
}

static int noritake_uart_set_speed(struct noritake_uart *uart, enum serdev_parity parity)
{
	const u32 *known = uart->config->speeds;
	u32 speed = uart->config->default_speed;
	struct device *dev = uart->bus.dev;
	unsigned int actual;

	if (device_property_present(dev, "current-speed") &&
	    device_property_read_u32(dev, "current-speed", &speed))
		return dev_err_probe(dev, -EINVAL, "current-speed must be a number\n");

	while (*known && *known != speed)
		known++;
	if (!*known)
		return dev_err_probe(dev, -EINVAL, "current-speed: the module cannot do %u baud\n",
				     speed);

	/* A frame survives an error of about 2 %. */
	actual = serdev_device_set_baudrate(uart->serdev, speed);
	if (abs_diff(actual, speed) > speed / 50)
		return dev_err_probe(dev, -EINVAL, "current-speed: the UART cannot do %u baud\n",
				     speed);

	uart->bus.byte_ns = (BITS_WITHOUT_PARITY + (parity != SERDEV_PARITY_NONE)) *
			    DIV_ROUND_UP(NSEC_PER_SEC, speed);

	return 0;
}

/* Returns an &enum serdev_parity, or an error. */
static int noritake_uart_read_parity(struct device *dev, const struct noritake_uart_config *config)
{
	static const char * const parities[] = {
		[SERDEV_PARITY_NONE] = "none",
		[SERDEV_PARITY_EVEN] = "even",
		[SERDEV_PARITY_ODD] = "odd",
	};
	int parity = config->default_even_parity ? SERDEV_PARITY_EVEN : SERDEV_PARITY_NONE;

	if (device_property_present(dev, "noritake,parity"))
		parity = device_property_match_property_string(dev, "noritake,parity", parities,
							       ARRAY_SIZE(parities));
	if (parity < 0 || (parity == SERDEV_PARITY_ODD && !config->has_odd_parity))
		return dev_err_probe(dev, -EINVAL, "noritake,parity must be %s\n",
				     config->has_odd_parity ? "none, even or odd" : "none or even");

	return parity;
}

/* Closing a port waits half a minute for bytes that CTS holds in its FIFO. */
static void noritake_uart_ignore_cts(void *serdev)
{
	serdev_device_write_flush(serdev);
	serdev_device_set_flow_control(serdev, false);
}

static int noritake_uart_open(struct noritake_uart *uart)
{
	struct serdev_device *serdev = uart->serdev;
	struct noritake_bus *bus = &uart->bus;
	struct device *dev = bus->dev;
	int parity, ret;

	parity = noritake_uart_read_parity(dev, uart->config);
	if (parity < 0)
		return parity;

	bus->flow_control = device_property_present(dev, "noritake,hw-flow-control");
	if (bus->flow_control && !uart->config->has_flow_control)
		return dev_err_probe(dev, -EINVAL,
				     "noritake,hw-flow-control: the module has no such lines\n");

	uart->serdev_ops.receive_buf = noritake_uart_receive;
	uart->serdev_ops.write_wakeup = serdev_device_write_wakeup;
	serdev_device_set_client_ops(serdev, &uart->serdev_ops);

	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	uart->obeys_cts = bus->flow_control && !bus->protocol->ports[0].busy_ns;
	serdev_device_set_flow_control(serdev, uart->obeys_cts);
	ret = devm_add_action_or_reset(dev, noritake_uart_ignore_cts, serdev);
	if (ret)
		return ret;

	ret = noritake_uart_set_speed(uart, parity);
	if (ret)
		return ret;

	ret = serdev_device_set_parity(serdev, parity);
	if (ret)
		return dev_err_probe(dev, ret, "noritake,parity: the UART cannot do it\n");

	return 0;
}

/**
 * devm_noritake_bus_uart() - open a UART with the devicetree's settings
 * @serdev: the module's device
 * @protocol: the module's ports
 * @config: the settings that the module offers
 * @context: passed to &noritake_uart_config.receive
 *
 * Return: the bus, or an ERR_PTR() after logging the cause.
 */
struct noritake_bus *devm_noritake_bus_uart(struct serdev_device *serdev,
					    const struct noritake_protocol *protocol,
					    const struct noritake_uart_config *config,
					    void *context)
{
	struct device *dev = &serdev->dev;
	struct noritake_uart *uart;
	int ret;

	ret = noritake_uart_check_alone(dev);
	if (ret)
		return ERR_PTR(ret);

	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return ERR_PTR(-ENOMEM);
	uart->serdev = serdev;
	uart->config = config;
	uart->context = context;

	ret = noritake_bus_init(&uart->bus, dev, protocol, &noritake_uart_ops);
	if (ret)
		return ERR_PTR(ret);

	ret = noritake_uart_open(uart);

	return ret ? ERR_PTR(ret) : &uart->bus;
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_bus_uart, "NORITAKE");
