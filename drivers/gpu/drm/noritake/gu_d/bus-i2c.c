// SPDX-License-Identifier: GPL-2.0-only
/* I2C as a plain stream of bytes in each direction (8.2.3). */

#include <linux/i2c.h>
#include <linux/minmax.h>

#include "common.h"

#define STOP_TO_START_NS	20000
/* At 100 kHz. */
#define BYTE_NS			90000
/* Nothing tells how much there is to read. No reply goes on after this many FF bytes. */
#define FETCH_SIZE		4

struct gu_d_i2c {
	struct noritake_bus bus;
	ktime_t stopped_at;
	u16 max_write;
	u16 max_read;
};

static int gu_d_i2c_transfer(struct gu_d_i2c *i2c, u8 *data, size_t len, u16 flags)
{
	size_t most = (flags & I2C_M_RD ? i2c->max_read : i2c->max_write) ?: len;
	struct noritake_bus *bus = &i2c->bus;

	for (size_t done = 0; done < len; done += most) {
		int ret = noritake_bus_wait_until(bus, i2c->stopped_at + STOP_TO_START_NS);
		int count = min(most, len - done);

		if (ret)
			return ret;

		ret = i2c_transfer_buffer_flags(to_i2c_client(bus->dev), data + done, count, flags);
		i2c->stopped_at = ktime_get();

		if (ret == -ENXIO || ret == -EREMOTEIO)
			return noritake_bus_fail(bus, ret,
						 "no answer: check the power, the jumpers, reg, and the SDA and SCL lines");
		if (ret != count)
			return noritake_bus_fail(bus, ret < 0 ? ret : -EIO,
						 "I2C transfer failed: check the SDA and SCL lines");
	}

	return 0;
}

static int gu_d_i2c_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct gu_d_i2c *i2c = container_of(bus, struct gu_d_i2c, bus);
	int ret = gu_d_i2c_transfer(i2c, (u8 *)data, len, 0);

	noritake_bus_sent(bus, port, len, i2c->stopped_at);

	return ret;
}

static int gu_d_i2c_read(struct noritake_bus *bus, unsigned int reg, u8 *data, size_t len)
{
	return gu_d_i2c_transfer(container_of(bus, struct gu_d_i2c, bus), data, len, I2C_M_RD);
}

static const struct noritake_bus_ops gu_d_i2c_ops = {
	.write = gu_d_i2c_write,
	.read = gu_d_i2c_read,
};

static size_t gu_d_i2c_fetch(struct gu_d_module *module)
{
	u8 data[FETCH_SIZE];

	if (gu_d_bus_read(module, 0, data, sizeof(data)))
		return 0;

	/* Even what looks like mere padding may begin with the end of a reply. */
	gu_d_bus_receive(module, data, sizeof(data));

	return memchr_inv(data, GU_D_PADDING, sizeof(data)) ? sizeof(data) : 0;
}

struct noritake_bus *devm_gu_d_i2c_bus(struct i2c_client *client,
				       const struct noritake_protocol *protocol)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	struct gu_d_i2c *i2c;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_ptr_probe(dev, -EOPNOTSUPP, "the adapter cannot do plain I2C\n");

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return ERR_PTR(-ENOMEM);
	if (quirks) {
		i2c->max_write = quirks->max_write_len;
		i2c->max_read = quirks->max_read_len;
	}

	ret = noritake_bus_init(&i2c->bus, dev, protocol, &gu_d_i2c_ops);
	if (ret)
		return ERR_PTR(ret);
	i2c->bus.byte_ns = BYTE_NS;

	return &i2c->bus;
}
EXPORT_SYMBOL_NS_GPL(devm_gu_d_i2c_bus, "NORITAKE");

int devm_gu_d_i2c(struct gu_d_module *module, struct i2c_client *client)
{
	module->vfd.bus = devm_gu_d_i2c_bus(client, &gu_d_protocol);
	if (IS_ERR(module->vfd.bus))
		return PTR_ERR(module->vfd.bus);

	module->no_answer = "no answer to a query: check the SDA and SCL lines";
	module->padded = true;
	module->fetch = gu_d_i2c_fetch;

	return devm_gu_d_bus_init(module, &client->dev, client->irq);
}
EXPORT_SYMBOL_NS_GPL(devm_gu_d_i2c, "NORITAKE");
