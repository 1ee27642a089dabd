// SPDX-License-Identifier: GPL-2.0-only
/* SPI where the first byte of each frame says what it is for (8.2.2). */

#include <linux/bitfield.h>
#include <linux/spi/spi.h>

#include "common.h"

#define MAX_HZ		2000000
#define CS_SETUP_NS	175
/* After each byte, and between two frames. */
#define GAP_NS		20000

#define FRAME_WRITE	0x44
#define FRAME_READ	0x54	/* then a dummy byte, then the data */
#define FRAME_STATUS	0x58

#define STATUS_BUSY	BIT(7)
#define STATUS_INVALID	BIT(6)
#define STATUS_QUEUED	GENMASK(5, 0)

#define MAX_QUEUED	63
#define MAX_FRAME	(2 + MAX_QUEUED)

enum { REG_DATA, REG_STATUS };

struct gu_d_spi {
	struct noritake_bus bus;
	ktime_t frame_end;
	u8 *out;
	u8 *in;
	struct spi_transfer transfers[MAX_FRAME];
};

static int gu_d_spi_exchange(struct gu_d_spi *spi, u8 kind, size_t len)
{
	int ret;

	/* Controllers ignore word_delay, so each byte is a transfer with a delay of its own. */
	spi->out[0] = kind;
	for (size_t i = 0; i < len; i++) {
		spi->transfers[i] = (struct spi_transfer){
			.tx_buf = &spi->out[i],
			.rx_buf = kind == FRAME_WRITE ? NULL : &spi->in[i],
			.len = 1,
			.delay = noritake_spi_delay(GAP_NS),
		};
	}
	/* After the last byte, chip select need only lag as long as it leads. */
	spi->transfers[len - 1].delay = to_spi_device(spi->bus.dev)->cs_setup;

	ret = noritake_bus_wait_until(&spi->bus, spi->frame_end + GAP_NS);
	if (ret)
		return ret;

	ret = noritake_spi_transfer(&spi->bus, spi->transfers, len);
	spi->frame_end = ktime_get();

	return ret;
}

static int gu_d_spi_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct gu_d_spi *spi = container_of(bus, struct gu_d_spi, bus);
	int ret;

	if (len > MAX_QUEUED)
		return -EMSGSIZE;

	memcpy(spi->out + 1, data, len);
	ret = gu_d_spi_exchange(spi, FRAME_WRITE, 1 + len);
	noritake_bus_sent(bus, port, len, spi->frame_end);

	return ret;
}

static int gu_d_spi_read(struct noritake_bus *bus, unsigned int reg, u8 *data, size_t len)
{
	struct gu_d_spi *spi = container_of(bus, struct gu_d_spi, bus);
	size_t skip = reg == REG_STATUS ? 1 : 2;
	int ret;

	if (len > MAX_QUEUED)
		return -EMSGSIZE;

	memset(spi->out, 0, skip + len);
	ret = gu_d_spi_exchange(spi, reg == REG_STATUS ? FRAME_STATUS : FRAME_READ, skip + len);
	memcpy(data, spi->in + skip, len);

	return ret;
}

static const struct noritake_bus_ops gu_d_spi_ops = {
	.write = gu_d_spi_write,
	.read = gu_d_spi_read,
};

static int gu_d_spi_read_busy(struct gu_d_module *module)
{
	u8 status;

	if (gu_d_bus_read(module, REG_STATUS, &status, 1) || status & STATUS_INVALID)
		return -ENXIO;

	return !!(status & STATUS_BUSY);
}

/* The read must come straight after the status, and take all that it announced. */
static size_t gu_d_spi_fetch(struct gu_d_module *module)
{
	u8 status, data[MAX_QUEUED];
	size_t len;

	if (gu_d_bus_read(module, REG_STATUS, &status, 1) || status & STATUS_INVALID)
		return 0;

	len = FIELD_GET(STATUS_QUEUED, status);
	if (!len || gu_d_bus_read(module, REG_DATA, data, len))
		return 0;
	gu_d_bus_receive(module, data, len);

	return len;
}

int devm_gu_d_spi(struct gu_d_module *module, struct spi_device *device)
{
	struct device *dev = &device->dev;
	struct gu_d_spi *spi;
	int ret;

	spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);
	if (!spi)
		return -ENOMEM;

	spi->out = devm_kzalloc(dev, MAX_FRAME, GFP_KERNEL);
	spi->in = devm_kzalloc(dev, MAX_FRAME, GFP_KERNEL);
	if (!spi->out || !spi->in)
		return -ENOMEM;

	ret = noritake_spi_setup(device, SPI_MODE_3, MAX_HZ, CS_SETUP_NS);
	if (ret)
		return ret;

	ret = noritake_bus_init(&spi->bus, dev, &gu_d_protocol, &gu_d_spi_ops);
	if (ret)
		return ret;
	spi->bus.byte_ns = BITS_PER_BYTE * (NSEC_PER_SEC / device->max_speed_hz) + GAP_NS;

	module->vfd.bus = &spi->bus;
	module->no_answer = "no answer: check the power, the jumpers, and the MOSI and MISO lines";
	module->fetch = gu_d_spi_fetch;
	module->read_busy = gu_d_spi_read_busy;

	return devm_gu_d_bus_init(module, dev, device->irq);
}
