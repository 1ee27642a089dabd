/* SPDX-License-Identifier: GPL-2.0-only */
/* What the buses share among themselves. */
#ifndef NORITAKE_BUS_INTERNAL_H
#define NORITAKE_BUS_INTERNAL_H

#include "noritake-bus.h"

/* How much longer than its datasheet allows a module may stay busy. */
#define NORITAKE_BUSY_GRACE_MS 200

/**
 * struct noritake_bus_ops - one kind of wire. @write and @read hold the regmap's lock.
 * @write: send bytes of one port, calling noritake_bus_sent() for them
 * @read: fetch bytes from the module; optional
 * @flush: wait until the wire is idle; optional if @write does
 */
struct noritake_bus_ops {
	int (*write)(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len);
	int (*read)(struct noritake_bus *bus, unsigned int reg, u8 *data, size_t len);
	int (*flush)(struct noritake_bus *bus);
};

int noritake_bus_init(struct noritake_bus *bus, struct device *dev,
		      const struct noritake_protocol *protocol, const struct noritake_bus_ops *ops);
void noritake_wait_until(ktime_t when);
int noritake_bus_wait_ready(struct noritake_bus *bus);
int noritake_spi_setup(struct spi_device *spi, u32 max_hz, u32 cs_setup_ns);

/* The last of @count bytes reached the module, or will, at @when. */
static inline void noritake_bus_sent(struct noritake_bus *bus, unsigned int port, size_t count,
				     ktime_t when)
{
	bus->last_port = port;
	bus->last_byte = when;
	bus->bytes += count;
}

#endif
