// SPDX-License-Identifier: GPL-2.0-only
/* The regmap, the errors and the pacing that all Noritake buses share. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/regmap.h>
#include <linux/spinlock.h>

#include "internal.h"

/* Below this, going to sleep costs more than spinning. */
#define SPIN_LIMIT_NS		(15 * NSEC_PER_USEC)
/* A long wait looks for a deadline this often. */
#define LONGEST_SLEEP_NS	(50 * NSEC_PER_MSEC)
#define MIN_POLL_NS		(20 * NSEC_PER_USEC)
#define MAX_POLL_NS		(5 * NSEC_PER_MSEC)
#define CLOCK_STEP_TRIES	8

/* 4800 baud with parity. On a slower UART, time limits grow in proportion. */
#define SLOW_BYTE_NS		2300000
/* Nobody else can use the link during a command. */
#define LONGEST_COMMAND_NS	(200 * NSEC_PER_MSEC)

/* How far behind a timestamp can be: a whole microsecond on the first Raspberry Pis. */
u32 noritake_clock_step_ns __ro_after_init;

/* A clock that moves between any two readings has no step worth counting. */
void __init noritake_measure_clock_step(void)
{
	for (int tries = 0; tries < CLOCK_STEP_TRIES && !noritake_clock_step_ns; tries++) {
		ktime_t before = ktime_get(), after = ktime_get();

		if (after != before)
			continue;
		while (after == before)
			after = ktime_get();
		noritake_clock_step_ns = min_t(s64, after - before, NSEC_PER_USEC);
	}
}

/**
 * noritake_bus_fail() - give a bus an error, unless it has one; callable in any context
 * @bus: the bus
 * @err: a negative error code
 * @cause: for the user, with the line to check
 *
 * Whoever does not hold the link calls noritake_vfd_kick() next.
 *
 * Return: the bus's error.
 */
int noritake_bus_fail(struct noritake_bus *bus, int err, const char *cause)
{
	unsigned long flags;
	int ret;

	spin_lock_irqsave(&bus->error_lock, flags);
	if (!bus->error) {
		WRITE_ONCE(bus->error, err);
		bus->cause = cause;
	}
	ret = bus->error;
	spin_unlock_irqrestore(&bus->error_lock, flags);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_fail, "NORITAKE");

/* The module's busy signal has lasted too long. */
int noritake_bus_fail_stuck(struct noritake_bus *bus)
{
	return noritake_bus_fail(bus, -ETIMEDOUT, bus->busy ? bus->stuck_busy :
				 "no answer, or stuck busy: check the power and the line to CTS");
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_fail_stuck, "NORITAKE");

static int noritake_bus_error_by(struct noritake_bus *bus, ktime_t when)
{
	ktime_t deadline = atomic64_read(&bus->deadline);

	if (unlikely(deadline) && max(when, ktime_get()) > deadline)
		return noritake_bus_fail(bus, -ECANCELED, "the module is too slow to wait for");

	return READ_ONCE(bus->error);
}

/**
 * noritake_bus_error() - find out whether all has gone well so far
 * @bus: the bus
 *
 * Return: 0, its first error, or -ECANCELED if the display has no more time to stop.
 */
int noritake_bus_error(struct noritake_bus *bus)
{
	return noritake_bus_error_by(bus, 0);
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_error, "NORITAKE");

const char *noritake_bus_cause(struct noritake_bus *bus)
{
	unsigned long flags;
	const char *ret;

	spin_lock_irqsave(&bus->error_lock, flags);
	ret = bus->cause;
	spin_unlock_irqrestore(&bus->error_lock, flags);

	return ret;
}

void noritake_bus_clear_error(struct noritake_bus *bus)
{
	unsigned long flags;

	spin_lock_irqsave(&bus->error_lock, flags);
	WRITE_ONCE(bus->error, 0);
	spin_unlock_irqrestore(&bus->error_lock, flags);
}

/* Whatever would begin after @deadline fails, and so does a wait for a later time. 0 is never. */
void noritake_bus_set_deadline(struct noritake_bus *bus, ktime_t deadline)
{
	atomic64_set(&bus->deadline, deadline);
}

unsigned int noritake_bus_scale_ms(const struct noritake_bus *bus, unsigned int ms)
{
	bool is_uart = bus->ops->cts;

	return is_uart ? ms * DIV_ROUND_UP(bus->byte_ns, SLOW_BYTE_NS) : ms;
}

/**
 * noritake_bus_longest_command() - get the most data bytes that one command should carry
 * @bus: the bus
 *
 * Return: a number of bytes, 86 at least.
 */
size_t noritake_bus_longest_command(const struct noritake_bus *bus)
{
	return LONGEST_COMMAND_NS / clamp(bus->byte_ns, 1, SLOW_BYTE_NS);
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_longest_command, "NORITAKE");

/**
 * noritake_bus_wait_until() - sleep or spin, unless the bus has failed
 * @bus: the bus
 * @when: a time from ktime_get(), plus a delay
 *
 * Return: the bus's error.
 */
int noritake_bus_wait_until(struct noritake_bus *bus, ktime_t when)
{
	when += noritake_clock_step_ns;

	for (;;) {
		int ret = noritake_bus_error_by(bus, when);
		s64 ns = ktime_sub(when, ktime_get());
		unsigned long us;

		if (ret || ns <= 0)
			return ret;
		if (ns <= SPIN_LIMIT_NS)
			break;

		/* fsleep() may take a quarter longer, and most of a frame's time passes here. */
		us = DIV_ROUND_UP((u32)min_t(s64, ns, LONGEST_SLEEP_NS), NSEC_PER_USEC);
		usleep_range(us, us + us / 64);
	}

	/* ndelay() would overshoot by more than most of these waits last. */
	while (ktime_before(ktime_get(), when))
		cpu_relax();

	return 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_wait_until, "NORITAKE");

/* Returns 1 if the busy line, or else CTS, says busy; 0 if not; or an error. */
int noritake_bus_read_busy(struct noritake_bus *bus)
{
	int busy;

	if (!bus->busy)
		return bus->flow_control && !bus->ops->cts(bus);

	busy = gpiod_get_value_cansleep(bus->busy);

	return busy < 0 ? noritake_bus_fail(bus, busy, "cannot read busy-gpios") : busy;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_read_busy, "NORITAKE");

/* Returns when the module was last seen busy, or 0. */
static ktime_t noritake_bus_poll_busy(struct noritake_bus *bus, u64 timeout_ns)
{
	ktime_t since = ktime_get(), last_busy = 0;

	for (ktime_t now = since; noritake_bus_read_busy(bus) > 0; now = ktime_get()) {
		s64 waited = ktime_sub(now, since);

		if (waited > timeout_ns)
			noritake_bus_fail_stuck(bus);
		if (noritake_bus_wait_until(bus, now + clamp_t(s64, waited >> 4, MIN_POLL_NS,
							       MAX_POLL_NS)))
			break;
		last_busy = now;
	}

	if (bus->protocol->busy_fall_ns)
		noritake_bus_wait_until(bus, ktime_get() + bus->protocol->busy_fall_ns);

	return last_busy;
}

/*
 * Wait until the module has dealt with the last byte. The time counts from that
 * byte, so whatever the caller did since is not paid twice.
 */
int noritake_bus_wait_ready(struct noritake_bus *bus)
{
	const struct noritake_protocol *protocol = bus->protocol;
	u32 longest = protocol->ports[bus->last_port].busy_ns;
	u32 *usual = &bus->usual_busy_ns[bus->last_port];
	ktime_t last_busy;

	if (!bus->busy && !longest)
		return 0;
	if (!bus->busy)
		return noritake_bus_wait_until(bus, bus->last_byte + protocol->busy_rise_ns +
					       longest + protocol->busy_fall_ns);

	/*
	 * Each look at the line costs a wake-up, so sleep for as long as this
	 * kind of byte usually takes, and keep trying a little less.
	 */
	noritake_bus_wait_until(bus, bus->last_byte + max(*usual, protocol->busy_rise_ns));
	last_busy = noritake_bus_poll_busy(bus, longest + NORITAKE_BUSY_GRACE_MS * NSEC_PER_MSEC);
	if (last_busy)
		*usual = min_t(s64, last_busy - bus->last_byte + MIN_POLL_NS, longest);
	else
		*usual -= *usual / 64;

	return noritake_bus_error(bus);
}

/**
 * noritake_bus_wait_not_busy() - wait on the busy line, or else on CTS, if either is wired
 * @bus: the bus
 * @timeout_ms: the longest that the datasheet allows
 *
 * Return: the bus's error.
 */
int noritake_bus_wait_not_busy(struct noritake_bus *bus, unsigned int timeout_ms)
{
	if (noritake_bus_shows_busy(bus))
		noritake_bus_poll_busy(bus, (u64)timeout_ms * NSEC_PER_MSEC);

	return noritake_bus_error(bus);
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_wait_not_busy, "NORITAKE");

/**
 * noritake_bus_write() - send bytes, unless the bus has failed
 * @bus: the bus
 * @port: their class
 * @data: the bytes
 * @len: how many
 *
 * Return: the bus's error.
 */
int noritake_bus_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	int ret = noritake_bus_error(bus);

	if (ret || !len)
		return ret;

	ret = regmap_noinc_write(bus->regmap, port, data, len);

	return ret ? noritake_bus_fail(bus, ret, "cannot write to the module") : 0;
}
EXPORT_SYMBOL_NS_GPL(noritake_bus_write, "NORITAKE");

/**
 * noritake_bus_flush() - wait until every byte written has reached the module
 * @bus: the bus; the caller keeps other writers away
 *
 * Return: the bus's error.
 */
int noritake_bus_flush(struct noritake_bus *bus)
{
	int ret = noritake_bus_error(bus);

	return !ret && bus->ops->flush ? bus->ops->flush(bus) : ret;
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
	spin_lock_init(&bus->error_lock);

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
