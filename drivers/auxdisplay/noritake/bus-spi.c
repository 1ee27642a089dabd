// SPDX-License-Identifier: GPL-2.0-only
/* Write-only SPI with a C/D line, where chip select rises after every byte. */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/noritake-bus.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

/* Long enough to spread a message's cost, short enough to share the bus. */
#define BYTES_PER_MESSAGE 64
/* Any slower is a frequency given in kHz or MHz by mistake. */
#define MIN_HZ 10000

struct spi_dc_bus {
	struct noritake_bus bus;
	struct spi_device *spi;
	struct gpio_desc *dc;
	u32 gap_ns;
	u8 *buffer;
	struct spi_transfer *transfers;
};

static int send_message(struct spi_dc_bus *link, unsigned int port, const u8 *data, size_t len)
{
	struct noritake_bus *bus = &link->bus;
	struct spi_transfer *last = &link->transfers[len - 1];
	int ret;

	memcpy(link->buffer, data, len);

	ret = noritake_bus_wait_ready(bus);
	if (ret)
		return ret;
	noritake_wait_until(bus->last_byte + link->gap_ns);

	/* On the last transfer, cs_change would keep the module selected. */
	last->cs_change = false;
	ret = spi_sync_transfer(link->spi, link->transfers, len);
	last->cs_change = true;

	noritake_bus_sent(bus, port, len, ktime_get());

	return ret ? noritake_bus_fail(bus, ret, "SPI transfer failed: check the controller") : 0;
}

static int spi_dc_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct spi_dc_bus *link = container_of(bus, struct spi_dc_bus, bus);
	const struct noritake_port *kind = &bus->protocol->ports[port];
	size_t most = min_t(size_t, BYTES_PER_MESSAGE, spi_max_message_size(link->spi));
	int ret;

	if (kind->busy_ns > link->gap_ns)
		most = 1;

	ret = gpiod_set_value_cansleep(link->dc, kind->command);
	if (ret)
		return noritake_bus_fail(bus, ret, "cannot set dc-gpios: check its controller");

	for (size_t done = 0; !ret && done < len; done += most)
		ret = send_message(link, port, data + done, min(most, len - done));

	return ret;
}

static const struct noritake_bus_ops spi_dc_ops = {
	.write = spi_dc_write,
};

static struct spi_delay delay_of(u32 ns)
{
	return (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

/* Controllers ignore word_delay, so each byte is a transfer with delays of its own. */
static void prepare_transfers(struct spi_dc_bus *link, const struct noritake_spi_config *config)
{
	u32 clocking_ns = BITS_PER_BYTE * (NSEC_PER_SEC / link->spi->max_speed_hz);
	u32 used_ns = config->cs_setup_ns + clocking_ns;
	u32 spare_ns = max(config->period_ns, used_ns) - used_ns;
	/* Half on each side: the SPI core rounds a delay of over 1 us up to whole us. */
	u32 hold_ns = max(config->cs_hold_ns, spare_ns / 2);

	link->gap_ns = max(config->cs_idle_ns, spare_ns - spare_ns / 2);
	link->bus.byte_ns = used_ns + hold_ns + link->gap_ns;

	for (unsigned int i = 0; i < BYTES_PER_MESSAGE; i++) {
		link->transfers[i] = (struct spi_transfer){
			.tx_buf = &link->buffer[i],
			.len = 1,
			.delay = delay_of(hold_ns),
			.cs_change = true,
			.cs_change_delay = delay_of(link->gap_ns),
		};
	}
}

/**
 * devm_noritake_bus_spi() - create a bus from an SPI device and its dc-gpios
 * @spi: the module's device
 * @protocol: the module's ports
 * @config: the module's timing
 *
 * Return: the bus, or an ERR_PTR() after logging the cause.
 */
struct noritake_bus *devm_noritake_bus_spi(struct spi_device *spi,
					   const struct noritake_protocol *protocol,
					   const struct noritake_spi_config *config)
{
	struct device *dev = &spi->dev;
	struct spi_dc_bus *link;
	int ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);
	link->spi = spi;

	link->buffer = devm_kmalloc(dev, BYTES_PER_MESSAGE, GFP_KERNEL);
	link->transfers = devm_kcalloc(dev, BYTES_PER_MESSAGE, sizeof(*link->transfers),
				       GFP_KERNEL);
	if (!link->buffer || !link->transfers)
		return ERR_PTR(-ENOMEM);

	link->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(link->dc))
		return dev_err_cast_probe(dev, link->dc, "cannot get dc-gpios\n");

	ret = noritake_spi_setup(spi, config->max_hz, config->cs_setup_ns) ?:
	      noritake_bus_init(&link->bus, dev, protocol, &spi_dc_ops);
	if (ret)
		return ERR_PTR(ret);

	prepare_transfers(link, config);
	if (gpiod_cansleep(link->dc))
		link->bus.byte_ns = U32_MAX;

	return &link->bus;
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_bus_spi, "NORITAKE");

/* Check spi-max-frequency, and set the mode 3 that every module uses. */
int noritake_spi_setup(struct spi_device *spi, u32 max_hz, u32 cs_setup_ns)
{
	struct device *dev = &spi->dev;
	u32 hz = 0;
	int ret;

	/* Without the property, the SPI core would pick the controller's top speed. */
	device_property_read_u32(dev, "spi-max-frequency", &hz);
	if (!in_range(hz, MIN_HZ, max_hz - MIN_HZ + 1))
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency must be from %u to %u\n",
				     MIN_HZ, max_hz);

	spi->mode |= SPI_MODE_3;
	spi->bits_per_word = BITS_PER_BYTE;
	if (!spi->cs_setup.value)
		spi->cs_setup = delay_of(cs_setup_ns);

	ret = spi_setup(spi);

	return ret ? dev_err_probe(dev, ret, "the controller cannot do SPI mode 3\n") : 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_spi_setup, "NORITAKE");
