/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What graphic and character VFD modules have in common: power, brightness,
 * and a worker that brings the glass up to date and recovers from faults.
 *
 * Users of a display only ever change the wanted state and kick the worker, so
 * a slow or dead module holds nobody up.
 */
#ifndef NORITAKE_VFD_H
#define NORITAKE_VFD_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/noritake-bus.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

struct noritake_vfd;

/**
 * enum noritake_start - what is known of a module that is to be initialised
 * @NORITAKE_START_RESET: its reset line has just been pulsed
 * @NORITAKE_START_UNKNOWN: nothing; it may be lit, and in the middle of a command
 * @NORITAKE_START_REPAIR: nothing either, but it probably shows the right
 *	picture, which should stay on the glass if the module allows
 */
enum noritake_start {
	NORITAKE_START_RESET,
	NORITAKE_START_UNKNOWN,
	NORITAKE_START_REPAIR,
};

/* What &noritake_model.start returns if it left all the display memory zero. */
#define NORITAKE_CLEARED 1

/**
 * struct noritake_model - a module's figures and commands
 * @brightness_steps: number of levels besides dark
 * @power_on_us: the module takes no byte for this long after power-on
 * @reset_low_us: width of a reset pulse; 0 if the module has no reset line
 * @reset_wait_us: the module takes no byte for this long after a reset
 * @start: initialise the module, showing no garbage, and restore whatever the
 *	driver keeps there. A full repaint and @set_brightness follow. Returns 0,
 *	%NORITAKE_CLEARED or an error.
 * @set_brightness: 0 is dark, and higher is brighter
 * @verify: optional; after an update, ask the module whether it all arrived
 * @stop: optional; the link is down until the next @start, so release all keys
 *
 * The operations run with &noritake_vfd.link_lock held. An error from any of
 * them starts a recovery; noritake_bus_fail() gives it a cause.
 */
struct noritake_model {
	unsigned int brightness_steps;
	unsigned int power_on_us;
	unsigned int reset_low_us;
	unsigned int reset_wait_us;
	int (*start)(struct noritake_vfd *vfd, enum noritake_start from);
	int (*set_brightness)(struct noritake_vfd *vfd, unsigned int level);
	int (*verify)(struct noritake_vfd *vfd);
	void (*stop)(struct noritake_vfd *vfd);
};

/**
 * enum noritake_paint - how much of the newest picture to send
 * @NORITAKE_PAINT_NOTHING: the display is dark or down; release whoever waits
 * @NORITAKE_PAINT_CHANGES: what differs from the last picture painted
 * @NORITAKE_PAINT_ALL: all of it, since the module's memory is unknown
 * @NORITAKE_PAINT_CLEARED: what differs from a memory of zeroes
 */
enum noritake_paint {
	NORITAKE_PAINT_NOTHING,
	NORITAKE_PAINT_CHANGES,
	NORITAKE_PAINT_ALL,
	NORITAKE_PAINT_CLEARED,
};

/**
 * struct noritake_vfd - one display; its driver embeds this and fills in the first five
 * @bus: the link to the module
 * @model: the module's figures and commands
 * @paint: send the newest picture, with @link_lock held
 * @suspend_painter: optional; called before system sleep, and with false after it
 * @painter: for the use of those two
 * @started_at: when the module was last powered or reset, at the latest
 * @frames: number of paints that sent something
 * @link_lock: held by whoever sends commands
 */
struct noritake_vfd {
	struct noritake_bus *bus;
	const struct noritake_model *model;
	int (*paint)(struct noritake_vfd *vfd, enum noritake_paint what);
	int (*suspend_painter)(struct noritake_vfd *vfd, bool suspend);
	void *painter;

	ktime_t started_at;
	u64 frames;
	struct mutex link_lock; /* also guards the module's state, below */

	/* private: */
	struct regulator *supply;
	struct gpio_desc *reset;
	struct workqueue_struct *queue;
	struct work_struct update;
	struct delayed_work retry;
	struct delayed_work repair;

	spinlock_t wanted_lock; /* guards the next four */
	unsigned int brightness;
	bool blanked;
	bool repair_wanted;
	int reported_error;
	unsigned int repair_interval_ms;

	bool powered;
	bool running;
	unsigned int failures;
	unsigned long retry_at;
	int shown_level;
	u64 verified_bytes;
	unsigned long verify_by;

	u64 errors;
	u64 recoveries;
};

int devm_noritake_vfd_register(struct noritake_vfd *vfd);
void noritake_vfd_kick(struct noritake_vfd *vfd);
void noritake_vfd_blank(struct noritake_vfd *vfd, bool blanked);
void noritake_vfd_report_error(struct noritake_vfd *vfd, int err);
int noritake_vfd_get_link(struct noritake_vfd *vfd);
void noritake_vfd_put_link(struct noritake_vfd *vfd, int err);
int noritake_property_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

/* A long paint checks this between commands, and returns -ECANCELED. */
static inline bool noritake_vfd_stopping(struct noritake_vfd *vfd)
{
	return !READ_ONCE(vfd->running);
}

#endif
