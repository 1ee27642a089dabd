/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Regmap buses for Noritake Itron VFD modules.
 *
 * These modules take a stream of bytes and have no registers. A regmap
 * register here is a "port": a class of bytes that share a C/D level and an
 * execution time. A driver lists its ports and its datasheet's figures; the bus
 * does the framing and all the waiting.
 */
#ifndef NORITAKE_BUS_H
#define NORITAKE_BUS_H

#include <linux/ktime.h>
#include <linux/regmap.h>
#include <linux/serdev.h>
#include <linux/types.h>

struct gpio_desc;
struct noritake_bus_ops;
struct spi_device;

#define NORITAKE_MAX_PORTS 8

/**
 * struct noritake_port - a class of bytes
 * @command: C/D is high for them, on a bus that has that line
 * @busy_ns: longest time for which each of them keeps the module busy
 */
struct noritake_port {
	bool command;
	u32 busy_ns;
};

/**
 * struct noritake_protocol - what holds for a module on any bus
 * @ports: indexed by regmap register
 * @busy_name: the datasheet's name for the busy line, or NULL
 *	if the module has none; otherwise busy-gpios may be given
 * @busy_rise_ns: the busy line may rise this long after a byte
 * @busy_fall_ns: wait this long after it falls, whether it is wired or not
 */
struct noritake_protocol {
	struct noritake_port ports[NORITAKE_MAX_PORTS];
	const char *busy_name;
	u32 busy_rise_ns;
	u32 busy_fall_ns;
};

/**
 * struct noritake_bus - the link to one module
 * @dev: the module's device
 * @regmap: writes to a port send bytes
 * @protocol: the module's figures
 * @busy: the busy line, or NULL
 * @byte_ns: time that one byte takes on the wire; U32_MAX if unpredictable
 * @bytes: number of bytes sent so far
 * @fault: why the last failed call failed, for the user
 */
struct noritake_bus {
	struct device *dev;
	struct regmap *regmap;
	const struct noritake_protocol *protocol;
	struct gpio_desc *busy;
	u32 byte_ns;
	u64 bytes;
	const char *fault;

	/* private: */
	const struct noritake_bus_ops *ops;
	const char *stuck_busy;
	unsigned int last_port;
	ktime_t last_byte;
	u32 usual_busy_ns[NORITAKE_MAX_PORTS];
};

static inline int noritake_bus_write(struct noritake_bus *bus, unsigned int port,
				     const u8 *data, size_t len)
{
	return regmap_noinc_write(bus->regmap, port, data, len);
}

/* Send the bytes that are listed. */
#define noritake_bus_send(bus, port, bytes...) ({			\
	const u8 __bytes[] = { bytes };					\
	noritake_bus_write(bus, port, __bytes, sizeof(__bytes));	\
})

/* Note the cause of @err, with the line to check, for whoever reports it. */
static inline int noritake_bus_fail(struct noritake_bus *bus, int err, const char *cause)
{
	WRITE_ONCE(bus->fault, cause);
	return err;
}

int noritake_bus_flush(struct noritake_bus *bus);
int noritake_bus_wait_not_busy(struct noritake_bus *bus, unsigned int timeout_ms);

/**
 * struct noritake_parallel_config - eight data lines and a strobe, on GPIOs
 * @strobe: name of the strobe's GPIO, which is asserted for each byte
 * @read: name of an optional GPIO that is kept deasserted, or NULL
 * @has_dc: dc-gpios is required
 * @has_cs: cs-gpios may be given
 * @cs_per_byte: cs-gpios is required, and frames each byte
 * @setup_ns: from data, C/D and chip select to the strobe's leading edge
 * @strobe_ns: width of the strobe
 * @hold_ns: from the strobe's trailing edge to any other change
 * @period_ns: from one byte's strobe to the same edge of the next
 */
struct noritake_parallel_config {
	const char *strobe;
	const char *read;
	bool has_dc;
	bool has_cs;
	bool cs_per_byte;
	u32 setup_ns;
	u32 strobe_ns;
	u32 hold_ns;
	u32 period_ns;
};

struct noritake_bus *devm_noritake_bus_parallel(struct device *dev,
						const struct noritake_protocol *protocol,
						const struct noritake_parallel_config *config);

/**
 * struct noritake_spi_config - SPI with a C/D line and a chip-select pulse per byte
 * @max_hz: fastest clock
 * @cs_setup_ns: from chip select to the first clock
 * @cs_hold_ns: from the last clock to the end of chip select
 * @cs_idle_ns: between two chip-select pulses
 * @period_ns: from one byte to the next
 */
struct noritake_spi_config {
	u32 max_hz;
	u32 cs_setup_ns;
	u32 cs_hold_ns;
	u32 cs_idle_ns;
	u32 period_ns;
};

struct noritake_bus *devm_noritake_bus_spi(struct spi_device *spi,
					   const struct noritake_protocol *protocol,
					   const struct noritake_spi_config *config);

/**
 * struct noritake_uart_config - asynchronous serial, 8 data bits and 1 stop bit
 * @speeds: the values that current-speed may take, ending in 0
 * @default_speed: the factory's setting
 * @default_parity: the factory's setting
 * @has_odd_parity: noritake,parity may be "odd"
 * @has_flow_control: noritake,hw-flow-control may be given
 * @receive: takes bytes from the module, in process context, or NULL. It can
 *	run as soon as the bus exists, and must not wait for a write.
 */
struct noritake_uart_config {
	const u32 *speeds;
	u32 default_speed;
	enum serdev_parity default_parity;
	bool has_odd_parity;
	bool has_flow_control;
	void (*receive)(void *context, const u8 *data, size_t len);
};

/**
 * struct noritake_uart_settings - what the devicetree chose
 * @speed: in baud
 * @parity: none, even or odd
 * @flow_control: RTS and CTS are wired
 */
struct noritake_uart_settings {
	u32 speed;
	enum serdev_parity parity;
	bool flow_control;
};

struct noritake_bus *devm_noritake_bus_uart(struct serdev_device *serdev,
					    const struct noritake_protocol *protocol,
					    const struct noritake_uart_config *config,
					    void *context);
const struct noritake_uart_settings *noritake_bus_uart_settings(struct noritake_bus *bus);

/* The rest is for those who implement a bus. */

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
