// SPDX-License-Identifier: GPL-2.0-only
/* What every SPI bus needs, and write-only SPI where chip select rises after each byte. */

#include <linux/bitrev.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "internal.h"

/* Long enough to spread a message's cost, short enough to share the bus. */
#define BYTES_PER_MESSAGE	64
/* Any slower is a frequency given in kHz or MHz by mistake. */
#define MIN_HZ			10000
/* What a C/D line on an expander may add to a short command, for each of its bytes. */
#define SLEEPING_DC_NS		(300 * NSEC_PER_USEC)

struct noritake_spi {
	struct noritake_bus bus;
	struct gpio_desc *dc;
	bool synchronous;
	u32 gap_ns;
	u8 *buffer;
	struct spi_transfer transfers[BYTES_PER_MESSAGE];
};

/* A delay that lasts at least @ns, however coarse the clock that times it. */
struct spi_delay noritake_spi_delay(u32 ns)
{
	return (struct spi_delay){
		.value = ns + noritake_clock_step_ns,
		.unit = SPI_DELAY_UNIT_NSECS,
	};
}
EXPORT_SYMBOL_NS_GPL(noritake_spi_delay, "NORITAKE");

/* Check spi-max-frequency, and set the module's mode. */
int noritake_spi_setup(struct spi_device *spi, u32 mode, u32 max_hz, u32 cs_setup_ns)
{
	struct device *dev = &spi->dev;
	u32 hz = 0;
	int ret;

	/* Without the property, the SPI core would pick the controller's top speed. */
	device_property_read_u32(dev, "spi-max-frequency", &hz);
	if (!in_range(hz, MIN_HZ, max_hz - MIN_HZ + 1))
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency must be from %u to %u\n",
				     MIN_HZ, max_hz);

	spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | mode;
	spi->bits_per_word = BITS_PER_BYTE;
	if (!spi->cs_setup.value)
		spi->cs_setup = noritake_spi_delay(cs_setup_ns);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret,
				     "the controller cannot do SPI mode %u (Raspberry Pi: before the Pi 5, SPI 1 cannot do mode 3)\n",
				     mode);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_spi_setup, "NORITAKE");

/*
 * A controller such as spi-dw raises an idle clock only as a transfer starts. A
 * chip select on a GPIO has fallen by then, so the module would count that edge.
 */
static bool noritake_spi_polarity_is_late(struct spi_device *spi)
{
	return spi->mode & SPI_CPOL && spi_get_csgpiod(spi, 0) &&
	       spi->controller->flags & SPI_CONTROLLER_GPIO_SS;
}

/* Clock a byte out to nobody. Not with cs_off: these controllers then never start. */
static int noritake_spi_set_polarity(struct spi_device *spi, const void *any_byte)
{
	struct spi_transfer transfer = { .tx_buf = any_byte, .len = 1 };
	struct spi_message message;
	int ret;

	spi_message_init_with_transfers(&message, &transfer, 1);
	spi->mode |= SPI_NO_CS;
	ret = spi_sync_locked(spi, &message);
	spi->mode &= ~SPI_NO_CS;

	return ret;
}

/* Several messages, with every other device kept off the bus until the last. */
static int noritake_spi_transfer_locked(struct spi_device *spi, struct spi_transfer *transfers,
					size_t count, size_t most, bool set_polarity)
{
	int ret = 0;

	spi_bus_lock(spi->controller);
	if (set_polarity)
		ret = noritake_spi_set_polarity(spi, transfers->tx_buf);

	for (size_t done = 0; !ret && done < count; done += most) {
		size_t piece = min(most, count - done);
		struct spi_message message;

		/* On a message's last transfer, this keeps the module selected. */
		transfers[done + piece - 1].cs_change = done + piece < count;
		spi_message_init_with_transfers(&message, &transfers[done], piece);
		ret = spi_sync_locked(spi, &message);
	}
	spi_bus_unlock(spi->controller);

	return ret;
}

static int noritake_spi_exchange(struct noritake_bus *bus, struct spi_transfer *transfers,
				 size_t count, bool has_cs)
{
	struct spi_device *spi = to_spi_device(bus->dev);
	bool set_polarity = has_cs && noritake_spi_polarity_is_late(spi);
	size_t most = min(spi_max_message_size(spi), count);
	int ret;

	if (most == count && !set_polarity)
		ret = spi_sync_transfer(spi, transfers, count);
	else
		ret = noritake_spi_transfer_locked(spi, transfers, count, most, set_polarity);

	return ret ? noritake_bus_fail(bus, ret, "SPI transfer failed: check the controller") : 0;
}

/**
 * noritake_spi_transfer() - exchange a frame, on whatever controller
 * @bus: a bus whose device is an SPI device
 * @transfers: of one byte each. If they exceed the controller's limit for a
 *	message, their cs_change is overwritten.
 * @count: how many
 *
 * Return: the bus's error if the frame failed, else 0.
 */
int noritake_spi_transfer(struct noritake_bus *bus, struct spi_transfer *transfers, size_t count)
{
	return noritake_spi_exchange(bus, transfers, count, true);
}
EXPORT_SYMBOL_NS_GPL(noritake_spi_transfer, "NORITAKE");

static int noritake_spi_send(struct noritake_spi *link, unsigned int port, const u8 *data,
			     size_t len)
{
	struct spi_transfer *last = &link->transfers[len - 1];
	struct noritake_bus *bus = &link->bus;
	int ret;

	for (size_t i = 0; i < len; i++)
		link->buffer[i] = link->synchronous ? bitrev8(data[i]) : data[i];

	noritake_bus_wait_ready(bus);
	ret = noritake_bus_wait_until(bus, bus->last_byte + link->gap_ns);
	if (ret)
		return ret;

	/* On the last transfer, cs_change would keep the module selected. */
	last->cs_change = false;
	ret = noritake_spi_exchange(bus, link->transfers, len, !link->synchronous);
	last->cs_change = true;

	noritake_bus_sent(bus, port, len, ktime_get());

	return ret;
}

static int noritake_spi_write(struct noritake_bus *bus, unsigned int port, const u8 *data,
			      size_t len)
{
	struct noritake_spi *link = container_of(bus, struct noritake_spi, bus);
	size_t most = min(spi_max_message_size(to_spi_device(bus->dev)), BYTES_PER_MESSAGE);
	const struct noritake_port *kind = &bus->protocol->ports[port];
	int ret;

	if (kind->busy_ns > link->gap_ns)
		most = 1;

	ret = gpiod_set_value_cansleep(link->dc, kind->command);
	if (ret)
		return noritake_bus_fail(bus, ret, "cannot set dc-gpios: check its controller");
	/* The write may be posted, and a read waits for it. */
	if (link->dc && !gpiod_cansleep(link->dc))
		gpiod_get_value(link->dc);

	for (size_t done = 0; !ret && done < len; done += most)
		ret = noritake_spi_send(link, port, data + done, min(most, len - done));

	return ret;
}

static const struct noritake_bus_ops noritake_spi_ops = {
	.write = noritake_spi_write,
};

/* Controllers ignore word_delay, so each byte is a transfer with delays of its own. */
static void noritake_spi_prepare(struct noritake_spi *link,
				 const struct noritake_spi_config *config, u32 hz)
{
	u32 used_ns = config->cs_setup_ns + BITS_PER_BYTE * (NSEC_PER_SEC / hz);
	u32 spare_ns = max(config->period_ns, used_ns) - used_ns;
	/* Half on each side: the SPI core rounds a delay of over 1 us up to whole us. */
	u32 hold_ns = max(config->cs_hold_ns, spare_ns / 2);

	link->gap_ns = max(config->cs_idle_ns, spare_ns - spare_ns / 2);
	link->bus.byte_ns = used_ns + hold_ns + link->gap_ns + link->bus.protocol->ports[0].busy_ns;
	if (gpiod_cansleep(link->dc))
		link->bus.byte_ns += SLEEPING_DC_NS;

	for (unsigned int i = 0; i < BYTES_PER_MESSAGE; i++) {
		link->transfers[i] = (struct spi_transfer){
			.tx_buf = &link->buffer[i],
			.len = 1,
			.delay = noritake_spi_delay(hold_ns),
			.cs_change = true,
			.cs_change_delay = noritake_spi_delay(link->gap_ns),
		};
	}
}

/**
 * devm_noritake_bus_spi() - create a write-only bus from an SPI device
 * @spi: the module's device
 * @protocol: the module's ports
 * @config: the module's mode and timing
 *
 * Return: the bus, or an ERR_PTR() after logging the cause.
 */
struct noritake_bus *devm_noritake_bus_spi(struct spi_device *spi,
					   const struct noritake_protocol *protocol,
					   const struct noritake_spi_config *config)
{
	struct device *dev = &spi->dev;
	struct noritake_spi *link;
	int ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);
	link->synchronous = config->synchronous;

	link->buffer = devm_kmalloc(dev, BYTES_PER_MESSAGE, GFP_KERNEL);
	if (!link->buffer)
		return ERR_PTR(-ENOMEM);

	if (config->has_dc) {
		link->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
		if (IS_ERR(link->dc))
			return dev_err_cast_probe(dev, link->dc, "cannot get dc-gpios\n");
	}

	ret = noritake_spi_setup(spi, config->mode, config->max_hz, config->cs_setup_ns);
	if (ret)
		return ERR_PTR(ret);

	ret = noritake_bus_init(&link->bus, dev, protocol, &noritake_spi_ops);
	if (ret)
		return ERR_PTR(ret);

	noritake_spi_prepare(link, config, spi->max_speed_hz);

	return &link->bus;
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_bus_spi, "NORITAKE");
