// SPDX-License-Identifier: GPL-2.0-only
/* The regmap and the pacing that all Noritake buses share. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/noritake-bus.h>

/* Below this, going to sleep costs more than spinning. */
#define SPIN_LIMIT_NS	(15 * NSEC_PER_USEC)
#define MIN_POLL_NS	(20 * NSEC_PER_USEC)
#define MAX_POLL_NS	(5 * NSEC_PER_MSEC)
#define CLOCK_STEP_TRIES 8

/* How far behind a timestamp can be: a whole microsecond on the first Raspberry Pis. */
static u32 clock_step_ns;

/* A clock that moves between any two readings has no step worth counting. */
static void measure_clock_step(void)
{
	for (int tries = 0; tries < CLOCK_STEP_TRIES && !clock_step_ns; tries++) {
		ktime_t before = ktime_get(), after = ktime_get();

		if (after != before)
			continue;
		while (after == before)
			after = ktime_get();
		clock_step_ns = min_t(s64, after - before, NSEC_PER_USEC);
	}
}

void noritake_wait_until(ktime_t when)
{
	s64 ns;

	when += clock_step_ns;
	ns = ktime_sub(when, ktime_get());
	if (ns > SPIN_LIMIT_NS) {
		unsigned long us = DIV_ROUND_UP_ULL(ns, NSEC_PER_USEC);

		usleep_range(us, us + us / 64);
		return;
	}

	/* ndelay() would overshoot by more than most of these waits last. */
	for (; ns > 0; ns = ktime_sub(when, ktime_get()))
		cpu_relax();
}
EXPORT_SYMBOL_NS_GPL(noritake_wait_until, "NORITAKE");

/* Returns when the line was last seen busy, 0 if never, or an error. */
static ktime_t poll_busy(struct noritake_bus *bus, ktime_t since, u64 timeout_ns)
{
	ktime_t last_busy = 0;

	for (;;) {
		ktime_t now = ktime_get();
		int busy = gpiod_get_value_cansleep(bus->busy);
		s64 waited = ktime_sub(now, since);

		if (busy < 0)
			return noritake_bus_fail(bus, busy, "cannot read busy-gpios");
		if (!busy)
			break;
		if (waited > timeout_ns)
			return noritake_bus_fail(bus, -ETIMEDOUT, bus->stuck_busy);

		last_busy = now;
		noritake_wait_until(now + clamp_t(s64, waited >> 4, MIN_POLL_NS, MAX_POLL_NS));
	}

	if (bus->protocol->busy_fall_ns)
		ndelay(bus->protocol->busy_fall_ns);

	return last_busy;
}

/*
 * Wait until the module has dealt with the last byte. The time counts from that
 * byte, so whatever the caller did since is not paid twice.
 */
int noritake_bus_wait_ready(struct noritake_bus *bus)
{
	u32 longest = bus->protocol->ports[bus->last_port].busy_ns;
	u32 *usual = &bus->usual_busy_ns[bus->last_port];
	ktime_t last_busy;

	if (!bus->busy) {
		if (longest)
			noritake_wait_until(bus->last_byte + longest + bus->protocol->busy_fall_ns);
		return 0;
	}

	/*
	 * Each look at the line costs a wake-up, so sleep for as long as this
	 * kind of byte usually takes, and keep trying a little less.
	 */
	noritake_wait_until(bus->last_byte + max(*usual, bus->protocol->busy_rise_ns));
	last_busy = poll_busy(bus, ktime_get(), longest + NORITAKE_BUSY_GRACE_MS * NSEC_PER_MSEC);
	if (last_busy < 0)
		return last_busy;

	if (last_busy)
		*usual = min_t(s64, last_busy - bus->last_byte + MIN_POLL_NS, longest);
	else
		*usual -= *usual / 64;

	return 0;
}

/**
 * noritake_bus_wait_not_busy() - wait out a start-up on the busy line
 * @bus: a bus that has a busy line
 * @timeout_ms: the longest that the datasheet allows
 *
 * Return: 0, or a negative error code.
 */
int noritake_bus_wait_not_busy(struct noritake_bus *bus, unsigned int timeout_ms)
{
	return min_t(s64, poll_busy(bus, ktime_get(), (u64)timeout_ms * NSEC_PER_MSEC), 0);
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_wait_not_busy, "NORITAKE");

/**
 * noritake_bus_flush() - wait until every byte written has reached the module
 * @bus: the bus; the caller keeps other writers away
 *
 * Return: 0, or a negative error code.
 */
int noritake_bus_flush(struct noritake_bus *bus)
{
	return bus->ops->flush ? bus->ops->flush(bus) : 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_flush, "NORITAKE");

static int noritake_regmap_gather_write(void *context, const void *reg, size_t reg_len,
					const void *data, size_t len)
{
	struct noritake_bus *bus = context;

	return bus->ops->write(bus, *(const u8 *)reg, data, len);
}

static int noritake_regmap_write(void *context, const void *data, size_t len)
{
	return noritake_regmap_gather_write(context, data, 1, data + 1, len - 1);
}

static int noritake_regmap_read(void *context, const void *reg, size_t reg_len,
				void *data, size_t len)
{
	struct noritake_bus *bus = context;

	if (!bus->ops->read)
		return -EOPNOTSUPP;

	return bus->ops->read(bus, *(const u8 *)reg, data, len);
}

static const struct regmap_bus noritake_regmap_bus = {
	.write = noritake_regmap_write,
	.gather_write = noritake_regmap_gather_write,
	.read = noritake_regmap_read,
};

/* A register dump in debugfs must not take replies away from the driver. */
static bool noritake_regmap_precious(struct device *dev, unsigned int reg)
{
	return true;
}

static const struct regmap_config noritake_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = NORITAKE_MAX_PORTS - 1,
	.precious_reg = noritake_regmap_precious,
};

int noritake_bus_init(struct noritake_bus *bus, struct device *dev,
		      const struct noritake_protocol *protocol, const struct noritake_bus_ops *ops)
{
	bus->dev = dev;
	bus->protocol = protocol;
	bus->ops = ops;
	measure_clock_step();

	if (protocol->busy_name) {
		bus->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
		if (IS_ERR(bus->busy))
			return dev_err_probe(dev, PTR_ERR(bus->busy), "cannot get busy-gpios\n");

		bus->stuck_busy = devm_kasprintf(dev, GFP_KERNEL,
						 "stuck busy: check the power, the %s line and the polarity of busy-gpios",
						 protocol->busy_name);
		if (!bus->stuck_busy)
			return -ENOMEM;
	}

	bus->regmap = devm_regmap_init(dev, &noritake_regmap_bus, bus, &noritake_regmap_config);
	if (IS_ERR(bus->regmap))
		return dev_err_probe(dev, PTR_ERR(bus->regmap), "cannot create the regmap\n");

	return 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_init, "NORITAKE");
