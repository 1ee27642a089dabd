// SPDX-License-Identifier: GPL-2.0-only
/* The worker that takes a module from whatever state it is in to the wanted one. */

#include <linux/cleanup.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "internal.h"

#define LEVEL_UNKNOWN		(-1)
#define FIRST_RETRY_MS		10
#define LONGEST_RETRY_MS	1000
/* A stream of frames is checked this often, and its last frame always. */
#define VERIFY_INTERVAL_MS	500

struct wanted {
	unsigned int level;
	bool repair;
	int error;
};

static unsigned int wanted_level(struct noritake_vfd *vfd)
{
	return vfd->blanked ? 0 : vfd->brightness;
}

static struct wanted take_wanted(struct noritake_vfd *vfd)
{
	struct wanted wanted;

	spin_lock_irq(&vfd->wanted_lock);
	wanted.level = wanted_level(vfd);
	wanted.repair = vfd->repair_wanted;
	wanted.error = vfd->reported_error;
	vfd->repair_wanted = false;
	vfd->reported_error = 0;
	spin_unlock_irq(&vfd->wanted_lock);

	return wanted;
}

const char *noritake_vfd_cause(struct noritake_vfd *vfd)
{
	return READ_ONCE(vfd->bus->fault) ?: "cannot talk to the module";
}

/* Returns the &enum noritake_paint that must follow, or an error. */
static int initialise(struct noritake_vfd *vfd, enum noritake_start from)
{
	int ret;

	if (from == NORITAKE_START_RESET && !vfd->reset)
		from = NORITAKE_START_UNKNOWN;

	vfd->shown_level = LEVEL_UNKNOWN;
	if (from == NORITAKE_START_RESET) {
		ret = noritake_vfd_reset(vfd);
		if (ret)
			return ret;
	}

	ret = vfd->model->start(vfd, from);
	if (ret < 0)
		return ret;

	noritake_vfd_schedule_repair(vfd);

	return ret == NORITAKE_CLEARED ? NORITAKE_PAINT_CLEARED : NORITAKE_PAINT_ALL;
}

static int verify(struct noritake_vfd *vfd)
{
	int ret;

	if (!vfd->model->verify || vfd->verified_bytes == vfd->bus->bytes)
		return 0;
	/* Leave it to the next update, if one is sure to come. */
	if (vfd->running && !vfd->failures && work_pending(&vfd->update) &&
	    time_before(jiffies, vfd->verify_by))
		return 0;

	ret = vfd->model->verify(vfd);
	vfd->verified_bytes = vfd->bus->bytes;
	vfd->verify_by = jiffies + msecs_to_jiffies(VERIFY_INTERVAL_MS);

	return ret;
}

/* @what is what initialise() returned. The picture comes first, then the light. */
static int show(struct noritake_vfd *vfd, int what, unsigned int level)
{
	u64 bytes = vfd->bus->bytes;
	int ret;

	if (what < 0)
		return what;

	ret = vfd->paint(vfd, level ? what : NORITAKE_PAINT_NOTHING);
	if (ret)
		return ret;
	if (vfd->bus->bytes != bytes)
		vfd->frames++;

	if (vfd->shown_level != level) {
		ret = vfd->model->set_brightness(vfd, level);
		if (ret)
			return ret;
		vfd->shown_level = level;
	}

	return noritake_bus_flush(vfd->bus) ?: verify(vfd);
}

static void link_down(struct noritake_vfd *vfd)
{
	if (vfd->model->stop)
		vfd->model->stop(vfd);
}

static void fail(struct noritake_vfd *vfd, int err)
{
	unsigned int delay_ms = FIRST_RETRY_MS << min(vfd->failures, ilog2(LONGEST_RETRY_MS));
	unsigned long delay = msecs_to_jiffies(min(delay_ms, LONGEST_RETRY_MS));

	if (!vfd->failures)
		dev_err_ratelimited(vfd->bus->dev, "%s (%pe); will keep trying\n",
				    noritake_vfd_cause(vfd), ERR_PTR(err));

	vfd->errors++;
	vfd->failures++;
	vfd->retry_at = jiffies + delay;
	mod_delayed_work(vfd->queue, &vfd->retry, delay);
	link_down(vfd);
}

static int recover(struct noritake_vfd *vfd, unsigned int level)
{
	/* A reset glitches the module's port pins, so first try without. */
	enum noritake_start from = vfd->failures > 1 ? NORITAKE_START_RESET :
						       NORITAKE_START_UNKNOWN;
	int ret;

	ret = show(vfd, initialise(vfd, from), level);
	if (ret)
		return ret;

	vfd->failures = 0;
	vfd->recoveries++;
	dev_info_ratelimited(vfd->bus->dev, "recovered\n");

	return 0;
}

static void update_work(struct work_struct *work)
{
	struct noritake_vfd *vfd = container_of(work, struct noritake_vfd, update);
	struct wanted wanted;
	int ret;

	guard(mutex)(&vfd->link_lock);
	wanted = take_wanted(vfd);

	if (!vfd->running || (vfd->failures && time_before(jiffies, vfd->retry_at)))
		ret = -ECANCELED;
	else if (vfd->failures)
		ret = recover(vfd, wanted.level);
	else if (wanted.error)
		ret = wanted.error;
	else if (wanted.repair)
		ret = show(vfd, initialise(vfd, NORITAKE_START_REPAIR), wanted.level);
	else
		ret = show(vfd, NORITAKE_PAINT_CHANGES, wanted.level);

	if (ret && ret != -ECANCELED)
		fail(vfd, ret);
	if (ret)
		vfd->paint(vfd, NORITAKE_PAINT_NOTHING);
}

static void retry_work(struct work_struct *work)
{
	noritake_vfd_kick(container_of(to_delayed_work(work), struct noritake_vfd, retry));
}

static void repair_work(struct work_struct *work)
{
	struct noritake_vfd *vfd = container_of(to_delayed_work(work), struct noritake_vfd, repair);

	spin_lock_irq(&vfd->wanted_lock);
	vfd->repair_wanted = true;
	spin_unlock_irq(&vfd->wanted_lock);
	noritake_vfd_kick(vfd);
}

void noritake_vfd_schedule_repair(struct noritake_vfd *vfd)
{
	unsigned int interval_ms;

	/* Or a caller that read the old interval could act on it last. */
	spin_lock_irq(&vfd->wanted_lock);
	interval_ms = READ_ONCE(vfd->repair_interval_ms);
	if (interval_ms)
		mod_delayed_work(vfd->queue, &vfd->repair, msecs_to_jiffies(interval_ms));
	else
		cancel_delayed_work(&vfd->repair);
	spin_unlock_irq(&vfd->wanted_lock);
}

void noritake_vfd_init_work(struct noritake_vfd *vfd)
{
	spin_lock_init(&vfd->wanted_lock);
	INIT_WORK(&vfd->update, update_work);
	INIT_DELAYED_WORK(&vfd->retry, retry_work);
	INIT_DELAYED_WORK(&vfd->repair, repair_work);
}

/* Bring up a module that has just been powered. */
int noritake_vfd_start(struct noritake_vfd *vfd)
{
	int what, ret;

	guard(mutex)(&vfd->link_lock);
	WRITE_ONCE(vfd->running, true);
	vfd->failures = 0;

	what = initialise(vfd, NORITAKE_START_RESET);
	ret = show(vfd, what, take_wanted(vfd).level);
	if (ret) {
		WRITE_ONCE(vfd->running, false);
		link_down(vfd);
	}

	return ret;
}

/* Go on trying, after noritake_vfd_start() has failed with @err. */
void noritake_vfd_start_later(struct noritake_vfd *vfd, int err)
{
	guard(mutex)(&vfd->link_lock);
	WRITE_ONCE(vfd->running, true);
	fail(vfd, err);
}

static int darken(struct noritake_vfd *vfd)
{
	return vfd->model->set_brightness(vfd, 0) ?: noritake_bus_flush(vfd->bus) ?: verify(vfd);
}

/* Darken the glass. Nothing more is sent until noritake_vfd_start(). */
void noritake_vfd_stop(struct noritake_vfd *vfd)
{
	int ret;

	if (!vfd->running)
		return;

	/* Before taking the lock, so that a paint in progress ends early. */
	WRITE_ONCE(vfd->running, false);

	guard(mutex)(&vfd->link_lock);
	if (vfd->failures || darken(vfd)) {
		ret = initialise(vfd, NORITAKE_START_RESET);
		if (ret < 0 || darken(vfd))
			dev_warn(vfd->bus->dev, "may still be lit: %s\n", noritake_vfd_cause(vfd));
	}

	link_down(vfd);
	cancel_delayed_work(&vfd->retry);
	cancel_delayed_work(&vfd->repair);
}

/**
 * noritake_vfd_kick() - have the newest picture painted; callable in any context
 * @vfd: the display
 */
void noritake_vfd_kick(struct noritake_vfd *vfd)
{
	queue_work(vfd->queue, &vfd->update);
}
EXPORT_SYMBOL_NS_GPL(noritake_vfd_kick, "NORITAKE");

/* Coming out of the dark repairs the faults that cannot be detected. */
static void set_light(struct noritake_vfd *vfd, unsigned int brightness, bool blanked)
{
	bool was_dark = !wanted_level(vfd);

	vfd->brightness = brightness;
	vfd->blanked = blanked;
	if (was_dark && wanted_level(vfd))
		vfd->repair_wanted = true;
	noritake_vfd_kick(vfd);
}

void noritake_vfd_set_brightness(struct noritake_vfd *vfd, unsigned int brightness)
{
	spin_lock_irq(&vfd->wanted_lock);
	set_light(vfd, brightness, vfd->blanked);
	spin_unlock_irq(&vfd->wanted_lock);
}

/**
 * noritake_vfd_blank() - darken the glass whatever the brightness, or stop doing so
 * @vfd: the display
 * @blanked: true for dark
 */
void noritake_vfd_blank(struct noritake_vfd *vfd, bool blanked)
{
	spin_lock_irq(&vfd->wanted_lock);
	set_light(vfd, vfd->brightness, blanked);
	spin_unlock_irq(&vfd->wanted_lock);
}
EXPORT_SYMBOL_NS_GPL(noritake_vfd_blank, "NORITAKE");

/**
 * noritake_vfd_report_error() - start a recovery; callable in any context
 * @vfd: the display
 * @err: a negative error code, as returned by noritake_bus_fail()
 */
void noritake_vfd_report_error(struct noritake_vfd *vfd, int err)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->wanted_lock, flags);
	vfd->reported_error = err;
	spin_unlock_irqrestore(&vfd->wanted_lock, flags);
	noritake_vfd_kick(vfd);
}
EXPORT_SYMBOL_NS_GPL(noritake_vfd_report_error, "NORITAKE");

/**
 * noritake_vfd_get_link() - take the link, to send commands between two updates
 * @vfd: the display
 *
 * Return: 0 with &noritake_vfd.link_lock held, or -EIO while the link is down.
 */
int noritake_vfd_get_link(struct noritake_vfd *vfd)
{
	mutex_lock(&vfd->link_lock);
	if (vfd->running && !vfd->failures)
		return 0;
	mutex_unlock(&vfd->link_lock);

	return -EIO;
}
EXPORT_SYMBOL_NS_GPL(noritake_vfd_get_link, "NORITAKE");

/**
 * noritake_vfd_put_link() - undo noritake_vfd_get_link()
 * @vfd: the display
 * @err: 0, or the error that the link gave, which starts a recovery
 *
 * The commands sent are verified like an update.
 */
void noritake_vfd_put_link(struct noritake_vfd *vfd, int err)
{
	if (err)
		fail(vfd, err);
	else
		noritake_vfd_kick(vfd);
	mutex_unlock(&vfd->link_lock);
}
EXPORT_SYMBOL_NS_GPL(noritake_vfd_put_link, "NORITAKE");
