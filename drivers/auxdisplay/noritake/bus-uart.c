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
#include <linux/noritake-bus.h>
#include <linux/property.h>
#include <linux/serdev.h>

/* A start bit, eight data bits and a stop bit. */
#define BITS_WITHOUT_PARITY	10
/* For the controller to start sending and to notice that it has finished. */
#define LATENCY_NS		(20 * NSEC_PER_USEC)
/* What is queued cannot be taken back, and would hold up a shutdown. */
#define MAX_AHEAD_NS		(20 * NSEC_PER_MSEC)
#define DRAIN_TRIES		2

struct uart_bus {
	struct noritake_bus bus;
	struct serdev_device *serdev;
	struct serdev_device_ops serdev_ops;
	const struct noritake_uart_config *config;
	struct noritake_uart_settings settings;
	void *context;
	bool obeys_cts;
	bool queued;
};

static struct uart_bus *to_uart_bus(struct noritake_bus *bus)
{
	return container_of(bus, struct uart_bus, bus);
}

static long timeout_for_queue(struct uart_bus *uart)
{
	s64 wire_ns = max_t(s64, ktime_sub(uart->bus.last_byte, ktime_get()), 0);

	return nsecs_to_jiffies(wire_ns) + msecs_to_jiffies(NORITAKE_BUSY_GRACE_MS);
}

static int give_up(struct uart_bus *uart, int err)
{
	serdev_device_write_flush(uart->serdev);
	uart->queued = false;
	uart->bus.last_byte = ktime_get();

	return noritake_bus_fail(&uart->bus, err, uart->settings.flow_control && err == -ETIMEDOUT ?
				 "stuck busy: check the power and the line to CTS" :
				 "the UART does not send: check its controller");
}

static bool drains_in_time(struct uart_bus *uart)
{
	long timeout = timeout_for_queue(uart);
	unsigned long deadline = jiffies + timeout;

	serdev_device_wait_until_sent(uart->serdev, timeout);

	return time_before(jiffies, deadline);
}

static int uart_flush(struct noritake_bus *bus)
{
	struct uart_bus *uart = to_uart_bus(bus);

	if (!uart->queued)
		return 0;

	/* A transmitter starts on its next bit clock. */
	noritake_wait_until(bus->last_byte + bus->byte_ns / BITS_WITHOUT_PARITY + LATENCY_NS);

	/* Only the clock tells of a failure, and it may be the host that was held up. */
	for (int tries = 1; !drains_in_time(uart); tries++)
		if (tries == DRAIN_TRIES)
			return give_up(uart, -ETIMEDOUT);

	uart->queued = false;
	bus->last_byte = ktime_get();

	return 0;
}

/* A byte may be on its way while the module is busy, but must not arrive then. */
static int wait_for_slow_byte(struct noritake_bus *bus)
{
	u32 busy_ns = bus->protocol->ports[bus->last_port].busy_ns;
	int ret;

	if (busy_ns <= bus->byte_ns)
		return 0;

	ret = uart_flush(bus);
	if (ret)
		return ret;

	if (bus->busy)
		return noritake_bus_wait_ready(bus);

	noritake_wait_until(bus->last_byte + busy_ns - bus->byte_ns);

	return 0;
}

static int check_cts(struct uart_bus *uart)
{
	struct noritake_bus *bus = &uart->bus;
	ktime_t idle_at = bus->last_byte + bus->protocol->ports[bus->last_port].busy_ns;

	if (!uart->settings.flow_control || uart->obeys_cts || uart->queued ||
	    ktime_before(ktime_get(), idle_at))
		return 0;

	if (serdev_device_wait_for_cts(uart->serdev, true, NORITAKE_BUSY_GRACE_MS))
		return give_up(uart, -ETIMEDOUT);

	return 0;
}

static int uart_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct uart_bus *uart = to_uart_bus(bus);
	u32 busy_ns = bus->protocol->ports[port].busy_ns;
	size_t burst = busy_ns > bus->byte_ns ? 1 : len;

	for (size_t done = 0; done < len; done += burst) {
		ssize_t ret = wait_for_slow_byte(bus) ?: check_cts(uart);

		if (ret)
			return ret;
		noritake_wait_until(bus->last_byte - MAX_AHEAD_NS);

		uart->queued = true;
		ret = serdev_device_write(uart->serdev, data + done, burst,
					  timeout_for_queue(uart));
		if (ret != burst)
			return give_up(uart, ret < 0 ? ret : -ETIMEDOUT);

		noritake_bus_sent(bus, port, burst,
				  max(ktime_get(), bus->last_byte) + (u64)burst * bus->byte_ns);
	}

	return 0;
}

static const struct noritake_bus_ops uart_ops = {
	.write = uart_write,
	.flush = uart_flush,
};

static size_t uart_receive(struct serdev_device *serdev, const u8 *data, size_t len)
{
	/* The device's driver data belongs to the display. */
	const struct uart_bus *uart = container_of(serdev->ops, struct uart_bus, serdev_ops);

	if (uart->config->receive)
		uart->config->receive(uart->context, data, len);

	return len;
}

static int read_speed(struct device *dev, const struct noritake_uart_config *config, u32 *speed)
{
	*speed = config->default_speed;
	if (device_property_present(dev, "current-speed") &&
	    device_property_read_u32(dev, "current-speed", speed))
		return dev_err_probe(dev, -EINVAL, "current-speed must be a number\n");

	for (const u32 *known = config->speeds; *known; known++)
		if (*known == *speed)
			return 0;

	return dev_err_probe(dev, -EINVAL, "current-speed: the module cannot do %u baud\n", *speed);
}

static int read_settings(struct device *dev, const struct noritake_uart_config *config,
			 struct noritake_uart_settings *settings)
{
	static const char * const parities[] = {
		[SERDEV_PARITY_NONE] = "none",
		[SERDEV_PARITY_EVEN] = "even",
		[SERDEV_PARITY_ODD] = "odd",
	};
	int parity = config->default_parity;

	if (device_property_present(dev, "noritake,parity"))
		parity = device_property_match_property_string(dev, "noritake,parity", parities,
							       ARRAY_SIZE(parities));
	if (parity < 0 || (parity == SERDEV_PARITY_ODD && !config->has_odd_parity))
		return dev_err_probe(dev, -EINVAL, "noritake,parity must be %s\n",
				     config->has_odd_parity ? "none, even or odd" : "none or even");
	settings->parity = parity;

	settings->flow_control = device_property_present(dev, "noritake,hw-flow-control");
	if (settings->flow_control && !config->has_flow_control)
		return dev_err_probe(dev, -EINVAL,
				     "noritake,hw-flow-control: the module has no such lines\n");

	return read_speed(dev, config, &settings->speed);
}

/* Closing a port waits half a minute for bytes that CTS holds in its FIFO. */
static void ignore_cts(void *serdev)
{
	serdev_device_set_flow_control(serdev, false);
}

static int open_port(struct uart_bus *uart)
{
	const struct noritake_uart_settings *settings = &uart->settings;
	struct serdev_device *serdev = uart->serdev;
	struct device *dev = &serdev->dev;
	unsigned int speed;
	int ret;

	uart->serdev_ops.receive_buf = uart_receive;
	uart->serdev_ops.write_wakeup = serdev_device_write_wakeup;
	serdev_device_set_client_ops(serdev, &uart->serdev_ops);

	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	uart->obeys_cts = settings->flow_control && !uart->bus.protocol->ports[0].busy_ns;
	serdev_device_set_flow_control(serdev, uart->obeys_cts);
	ret = devm_add_action_or_reset(dev, ignore_cts, serdev);
	if (ret)
		return ret;

	/* A frame survives an error of about 2 %. */
	speed = serdev_device_set_baudrate(serdev, settings->speed);
	if (abs_diff(speed, settings->speed) > settings->speed / 50)
		return dev_err_probe(dev, -EINVAL, "current-speed: the UART cannot do %u baud\n",
				     settings->speed);

	ret = serdev_device_set_parity(serdev, settings->parity);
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
	struct uart_bus *uart;
	unsigned int bits;
	int ret;

	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return ERR_PTR(-ENOMEM);
	uart->serdev = serdev;
	uart->config = config;
	uart->context = context;

	ret = read_settings(dev, config, &uart->settings) ?:
	      noritake_bus_init(&uart->bus, dev, protocol, &uart_ops) ?:
	      open_port(uart);
	if (ret)
		return ERR_PTR(ret);

	bits = BITS_WITHOUT_PARITY + (uart->settings.parity != SERDEV_PARITY_NONE);
	uart->bus.byte_ns = bits * DIV_ROUND_UP(NSEC_PER_SEC, uart->settings.speed);

	return &uart->bus;
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_bus_uart, "NORITAKE");

const struct noritake_uart_settings *noritake_bus_uart_settings(struct noritake_bus *bus)
{
	return &to_uart_bus(bus)->settings;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_uart_settings, "NORITAKE");
