// SPDX-License-Identifier: GPL-2.0-only
/* SPI where the first byte of each frame says what it is for (DS-1900-0000-01, 8.2.2). */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>

#include "bus-internal.h"

#define FRAME_WRITE	0x44
#define FRAME_READ	0x54	/* then a dummy byte, then the data */
#define FRAME_STATUS	0x58

#define STATUS_BUSY	BIT(7)
#define STATUS_INVALID	BIT(6)
#define STATUS_QUEUED	GENMASK(5, 0)

#define MAX_QUEUED	63
#define MAX_FRAME	(2 + MAX_QUEUED)

struct framed_bus {
	struct noritake_bus bus;
	struct spi_device *spi;
	u32 gap_ns;
	ktime_t frame_end;
	u8 *out;
	u8 *in;
	struct spi_transfer transfers[MAX_FRAME];
};

static struct framed_bus *to_framed_bus(struct noritake_bus *bus)
{
	return container_of(bus, struct framed_bus, bus);
}

/* Controllers ignore word_delay, so each byte is a transfer with a delay of its own. */
static void prepare_transfers(struct framed_bus *framed, size_t len, bool read)
{
	for (size_t i = 0; i < len; i++) {
		framed->transfers[i] = (struct spi_transfer){
			.tx_buf = &framed->out[i],
			.rx_buf = read ? &framed->in[i] : NULL,
			.len = 1,
			.delay = noritake_spi_delay(framed->gap_ns),
		};
	}

	/* After the last byte, chip select need only lag as long as it leads. */
	framed->transfers[len - 1].delay = framed->spi->cs_setup;
}

static int exchange_frame(struct framed_bus *framed, u8 kind, size_t len)
{
	int ret;

	framed->out[0] = kind;
	prepare_transfers(framed, len, kind != FRAME_WRITE);

	ret = noritake_bus_wait_until(&framed->bus, framed->frame_end + framed->gap_ns) ?:
	      noritake_spi_transfer(&framed->bus, framed->transfers, len);
	framed->frame_end = ktime_get();

	return ret;
}

static int framed_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct framed_bus *framed = to_framed_bus(bus);
	int ret;

	if (len > MAX_QUEUED)
		return -EMSGSIZE;

	memcpy(framed->out + 1, data, len);
	ret = exchange_frame(framed, FRAME_WRITE, 1 + len);
	noritake_bus_sent(bus, port, len, framed->frame_end);

	return ret;
}

static int framed_read(struct noritake_bus *bus, unsigned int reg, u8 *data, size_t len)
{
	struct framed_bus *framed = to_framed_bus(bus);
	bool status = reg == NORITAKE_BUFFERED_STATUS;
	size_t skip = status ? 1 : 2;
	int ret;

	if (len > MAX_QUEUED)
		return -EMSGSIZE;

	memset(framed->out, 0, skip + len);
	ret = exchange_frame(framed, status ? FRAME_STATUS : FRAME_READ, skip + len);
	memcpy(data, framed->in + skip, len);

	return ret;
}

static const struct noritake_bus_ops framed_bus_ops = {
	.write = framed_write,
	.read = framed_read,
};

/* Returns the status byte, -ENXIO if it is invalid, or another error. */
static int read_status(struct noritake_buffered *link)
{
	unsigned int status;
	int ret;

	ret = regmap_read(link->bus->regmap, NORITAKE_BUFFERED_STATUS, &status);
	if (ret)
		return ret;

	return status & STATUS_INVALID ? -ENXIO : status;
}

static int framed_busy(struct noritake_buffered *link)
{
	int status = read_status(link);

	return status < 0 ? status : !!(status & STATUS_BUSY);
}

/* The read must come straight after the status, and take all that it announced. */
static int framed_fetch(struct noritake_buffered *link)
{
	int ret, status = read_status(link);
	u8 data[MAX_QUEUED];
	size_t len;

	if (status < 0)
		return status == -ENXIO ? 0 : status;

	len = FIELD_GET(STATUS_QUEUED, status);
	if (!len)
		return 0;

	ret = regmap_noinc_read(link->bus->regmap, NORITAKE_BUFFERED_DATA, data, len);
	if (ret)
		return ret;
	link->config->receive(link, data, len);

	return 1;
}

static const struct noritake_buffered_ops framed_link_ops = {
	.fetch = framed_fetch,
	.busy = framed_busy,
};

/**
 * devm_noritake_buffered_spi() - set up a link over SPI
 * @link: zeroed but for its config
 * @spi: the module's device
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_noritake_buffered_spi(struct noritake_buffered *link, struct spi_device *spi)
{
	const struct noritake_buffered_config *config = link->config;
	struct device *dev = &spi->dev;
	struct framed_bus *framed;
	int ret;

	framed = devm_kzalloc(dev, sizeof(*framed), GFP_KERNEL);
	if (!framed)
		return -ENOMEM;
	framed->spi = spi;
	framed->gap_ns = config->spi_gap_ns;

	framed->out = devm_kzalloc(dev, MAX_FRAME, GFP_KERNEL);
	framed->in = devm_kzalloc(dev, MAX_FRAME, GFP_KERNEL);
	if (!framed->out || !framed->in)
		return -ENOMEM;

	ret = noritake_spi_setup(spi, SPI_MODE_3, config->spi_max_hz, config->spi_cs_setup_ns) ?:
	      noritake_bus_init(&framed->bus, dev, &config->protocol, &framed_bus_ops);
	if (ret)
		return ret;
	framed->bus.byte_ns = BITS_PER_BYTE * (NSEC_PER_SEC / spi->max_speed_hz) + framed->gap_ns;

	link->bus = &framed->bus;
	link->paced = true;
	link->no_answer = "no answer: check the power, the jumpers, and the MOSI and MISO lines";

	return noritake_buffered_init(link, dev, &framed_link_ops, spi->irq);
}
