// SPDX-License-Identifier: GPL-2.0-only
/* I2C as a plain stream of bytes in each direction (DS-1900-0000-01, 8.2.3). */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/regmap.h>
#include <linux/string.h>

#include "bus-internal.h"

/* Nothing tells how much there is to read. No reply has this many FF bytes in a row. */
#define FETCH_SIZE 4

struct stream_bus {
	struct noritake_bus bus;
	struct i2c_client *client;
	u32 gap_ns;
	ktime_t stopped_at;
	u16 max_write;
	u16 max_read;
};

static struct stream_bus *to_stream_bus(struct noritake_bus *bus)
{
	return container_of(bus, struct stream_bus, bus);
}

static int move_bytes(struct stream_bus *stream, u8 *data, size_t len, u16 flags)
{
	size_t most = (flags & I2C_M_RD ? stream->max_read : stream->max_write) ?: len;

	for (size_t done = 0; done < len; done += most) {
		int count = min(most, len - done);
		int ret;

		noritake_bus_wait_until(&stream->bus, stream->stopped_at + stream->gap_ns);
		ret = i2c_transfer_buffer_flags(stream->client, data + done, count, flags);
		stream->stopped_at = ktime_get();

		if (ret == -ENXIO || ret == -EREMOTEIO)
			return noritake_bus_fail(&stream->bus, ret,
						 "no answer: check the power, the jumpers, reg, and the SDA and SCL lines");
		if (ret != count)
			return noritake_bus_fail(&stream->bus, ret < 0 ? ret : -EIO,
						 "I2C transfer failed: check the SDA and SCL lines");
	}

	return 0;
}

static int stream_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct stream_bus *stream = to_stream_bus(bus);
	int ret = move_bytes(stream, (u8 *)data, len, 0);

	noritake_bus_sent(bus, port, len, stream->stopped_at);

	return ret;
}

static int stream_read(struct noritake_bus *bus, unsigned int reg, u8 *data, size_t len)
{
	return move_bytes(to_stream_bus(bus), data, len, I2C_M_RD);
}

static const struct noritake_bus_ops stream_bus_ops = {
	.write = stream_write,
	.read = stream_read,
};

static int stream_fetch(struct noritake_buffered *link)
{
	u8 data[FETCH_SIZE];
	int ret;

	ret = regmap_noinc_read(link->bus->regmap, NORITAKE_BUFFERED_DATA, data, sizeof(data));
	if (ret)
		return ret;

	/* Even what looks like mere padding may begin with the end of a reply. */
	link->config->receive(link, data, sizeof(data));

	return !!memchr_inv(data, NORITAKE_BUFFERED_PADDING, sizeof(data));
}

static const struct noritake_buffered_ops stream_link_ops = {
	.fetch = stream_fetch,
};

/**
 * devm_noritake_buffered_i2c() - set up a link over I2C
 * @link: zeroed but for its config
 * @client: the module's device
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_noritake_buffered_i2c(struct noritake_buffered *link, struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	struct stream_bus *stream;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot do plain I2C\n");

	stream = devm_kzalloc(dev, sizeof(*stream), GFP_KERNEL);
	if (!stream)
		return -ENOMEM;
	stream->client = client;
	stream->gap_ns = link->config->i2c_gap_ns;
	if (quirks) {
		stream->max_write = quirks->max_write_len;
		stream->max_read = quirks->max_read_len;
	}

	ret = noritake_bus_init(&stream->bus, dev, &link->config->protocol, &stream_bus_ops);
	if (ret)
		return ret;
	stream->bus.byte_ns = 90 * NSEC_PER_USEC;	/* at 100 kHz */

	link->bus = &stream->bus;
	/* The module also stretches the clock, but not every controller copes with that. */
	link->paced = stream->bus.busy;
	link->padded = true;
	link->no_answer = "no answer to a query: check the SDA and SCL lines";

	return noritake_buffered_init(link, dev, &stream_link_ops, client->irq);
}
