// SPDX-License-Identifier: GPL-2.0-only
/* Pacing, and the fetching of replies, for a module with buffers on any wire. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/minmax.h>

#include "bus-internal.h"

#define PATIENCE_NS		(NORITAKE_BUSY_GRACE_MS * NSEC_PER_MSEC)
#define MIN_PAUSE_NS		(30 * NSEC_PER_USEC)
#define MAX_PAUSE_NS		(10 * NSEC_PER_MSEC)
/* Busy for this long, a module may be waiting for room in its transmit buffer. */
#define STALL_NS		(20 * NSEC_PER_MSEC)
/* Enough to empty a full buffer twice over, four bytes at a time. */
#define MAX_FETCHES		32
/* One or two are normal, when somebody else has fetched the bytes first. */
#define MAX_IDLE_INTERRUPTS	16

/* Sleep before looking again; the longer it has taken so far, the longer. */
static void back_off(struct noritake_bus *bus, s64 waited_ns)
{
	noritake_bus_wait_until(bus, ktime_get() +
				clamp_t(s64, waited_ns >> 3, MIN_PAUSE_NS, MAX_PAUSE_NS));
}

/**
 * noritake_buffered_drain() - pass all that the module has queued to the driver
 * @link: the link
 *
 * Return: 0, or a negative error code.
 */
int noritake_buffered_drain(struct noritake_buffered *link)
{
	if (!link->ops->fetch)
		return 0;

	guard(mutex)(&link->wire);
	for (unsigned int i = 0; i < MAX_FETCHES; i++) {
		int ret = link->ops->fetch(link);

		if (ret <= 0)
			return ret;
		link->idle_interrupts = 0;
	}

	return noritake_bus_fail(link->bus, -EPROTO,
				 "the module never stops sending: check the data line");
}

static int read_busy(struct noritake_buffered *link)
{
	struct noritake_bus *bus = link->bus;
	int busy;

	if (!bus->busy) {
		guard(mutex)(&link->wire);
		return link->ops->busy(link);
	}

	busy = gpiod_get_value_cansleep(bus->busy);

	return busy < 0 ? noritake_bus_fail(bus, busy, "cannot read busy-gpios") : busy;
}

/* Wait until the receive buffer is empty, if the host has to and can tell. */
static int wait_for_room(struct noritake_buffered *link)
{
	struct noritake_bus *bus = link->bus;
	ktime_t since;
	int busy, ret;

	if (!bus->busy && !link->ops->busy)
		return 0;

	ret = noritake_bus_flush(bus);
	if (ret)
		return ret;
	noritake_bus_wait_until(bus, bus->last_byte + bus->protocol->busy_rise_ns);

	for (since = ktime_get(); ; back_off(link->bus, ktime_get() - since)) {
		s64 waited = ktime_get() - since;

		busy = noritake_bus_error(bus) ?: read_busy(link);
		if (busy <= 0 && busy != -ENXIO)
			return busy;
		if (waited > PATIENCE_NS)
			break;

		ret = waited > STALL_NS ? noritake_buffered_drain(link) : 0;
		if (ret)
			return ret;
	}

	if (busy == -ENXIO)
		return noritake_bus_fail(bus, busy, link->no_answer);

	if (bus->busy)
		return noritake_bus_fail_stuck(bus);

	return noritake_bus_fail(bus, -ETIMEDOUT, "stuck busy: check the power and the MISO line");
}

/**
 * noritake_buffered_write() - send bytes, a bufferful at a time
 * @link: the link
 * @data: the bytes
 * @len: how many
 *
 * Reports are fetched between two bufferfuls, so a long write delays none.
 *
 * Return: 0, or a negative error code.
 */
int noritake_buffered_write(struct noritake_buffered *link, const u8 *data, size_t len)
{
	size_t most = link->config->buffer_size;
	int ret = 0;

	for (size_t done = 0; !ret && done < len; done += most) {
		ret = wait_for_room(link);
		if (ret)
			break;

		mutex_lock(&link->wire);
		ret = noritake_bus_write(link->bus, NORITAKE_BUFFERED_DATA, data + done,
					 min(most, len - done));
		mutex_unlock(&link->wire);
	}

	return ret;
}

static int fetch_until(struct noritake_buffered *link, bool (*done)(struct noritake_buffered *link))
{
	ktime_t since;
	int ret;

	/* An I2C read during a command would have its clock stretched. */
	ret = wait_for_room(link);

	for (since = ktime_get(); !ret; back_off(link->bus, ktime_get() - since)) {
		bool late = ktime_get() - since > PATIENCE_NS;

		ret = noritake_bus_error(link->bus) ?: noritake_buffered_drain(link);
		if (ret || done(link))
			break;
		if (late)
			return -ETIME;
	}

	return ret;
}

/**
 * noritake_buffered_await() - wait for the answer to what has been written
 * @link: the link
 * @done: tells whether the driver has received enough; must not sleep
 *
 * Return: 0, -ETIME if the link works but no answer came, or another error code.
 */
int noritake_buffered_await(struct noritake_buffered *link,
			    bool (*done)(struct noritake_buffered *link))
{
	int ret;

	if (done(link))
		return 0;
	if (link->ops->fetch)
		return fetch_until(link, done);

	ret = noritake_bus_flush(link->bus);
	if (!ret && !wait_event_timeout(link->received, done(link), nsecs_to_jiffies(PATIENCE_NS)))
		return -ETIME;

	return ret;
}

static void fetch_reports(struct noritake_buffered *link)
{
	int ret = noritake_buffered_drain(link);

	if (ret)
		link->config->failed(link, ret);
}

static void schedule_poll(struct noritake_buffered *link)
{
	queue_delayed_work(system_highpri_wq, &link->poll, msecs_to_jiffies(link->config->poll_ms));
}

static void poll_work(struct work_struct *work)
{
	struct noritake_buffered *link = container_of(work, struct noritake_buffered, poll.work);

	schedule_poll(link);
	fetch_reports(link);
}

static irqreturn_t ready_interrupt(int irq, void *data)
{
	struct noritake_buffered *link = data;
	bool stuck;

	mutex_lock(&link->wire);
	stuck = ++link->idle_interrupts == MAX_IDLE_INTERRUPTS;
	mutex_unlock(&link->wire);

	if (stuck) {
		dev_warn_ratelimited(link->bus->dev,
				     "interrupts without data: check the /TRDY line; polling instead\n");
		disable_irq_nosync(irq);
		WRITE_ONCE(link->irq_stuck, true);
		schedule_poll(link);
	} else {
		fetch_reports(link);
	}

	return IRQ_HANDLED;
}

/**
 * noritake_buffered_listen() - fetch reports as they come, or stop doing so
 * @link: the link, which must not be listening when the device is unbound
 * @listen: true to start
 */
void noritake_buffered_listen(struct noritake_buffered *link, bool listen)
{
	if (!link->ops->fetch || listen == link->listening)
		return;
	link->listening = listen;

	if (listen && link->irq) {
		link->idle_interrupts = 0;
		enable_irq(link->irq);
	} else if (listen) {
		schedule_poll(link);
	} else {
		if (link->irq)
			disable_irq(link->irq);
		/* Undo only the handler's own disabling, to give the line another chance. */
		if (link->irq_stuck)
			enable_irq(link->irq);
		link->irq_stuck = false;
		cancel_delayed_work_sync(&link->poll);
	}
}

/* @irq is that of the line which tells that the module has something to say, if above 0. */
int noritake_buffered_init(struct noritake_buffered *link, struct device *dev,
			   const struct noritake_buffered_ops *ops, int irq)
{
	int ret;

	link->ops = ops;
	init_waitqueue_head(&link->received);
	INIT_DELAYED_WORK(&link->poll, poll_work);

	ret = devm_mutex_init(dev, &link->wire);
	if (ret || irq <= 0)
		return ret;

	ret = devm_request_threaded_irq(dev, irq, NULL, ready_interrupt,
					IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(dev), link);
	if (ret)
		return dev_err_probe(dev, ret, "interrupts: cannot get the interrupt of /TRDY\n");
	link->irq = irq;

	return 0;
}
