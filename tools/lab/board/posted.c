// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO writes that are posted, as to the Raspberry Pi 5's RP1 across PCIe: the call returns before
 * the pin moves. They keep their order, and a read waits for those before it.
 */

#include "sim.h"

#define LONGEST_LATENCY_NS	1000
#define READ_NS			1000
#define WRITES_IN_FLIGHT	32

struct posted_write {
	struct sim_event event;
	u32 mask, levels;
};

/* Used only between sim_enter() and sim_leave(). */
struct sim_posted {
	struct sim_module *module;
	struct rnd_state latencies;
	struct posted_write writes[WRITES_IN_FLIGHT];
	unsigned int count;
	u64 last_landing;
	struct hrtimer timer;
};

static void land(struct sim_module *m, struct sim_event *event)
{
	struct posted_write *write = container_of(event, struct posted_write, event);

	sim_drive(m, write->mask, write->levels);
}

/* Half are at one extreme or the other: a slow write before a quick one is what does the harm. */
static u32 latency(struct sim_posted *posted)
{
	int ns = prandom_u32_state(&posted->latencies) % (2 * LONGEST_LATENCY_NS);

	return clamp(ns - LONGEST_LATENCY_NS / 2, 0, LONGEST_LATENCY_NS);
}

void sim_posted_write(struct sim_posted *posted, u32 mask, u32 levels)
{
	struct sim_module *m = posted->module;
	struct posted_write *write;

	for (;;) {
		sim_enter(m, sim_now());
		write = &posted->writes[posted->count % WRITES_IN_FLIGHT];
		if (write->event.due <= m->time)
			break;
		sim_leave(m);
	}
	posted->count++;
	posted->last_landing = max(posted->last_landing, sim_now() + latency(posted));
	write->mask = mask;
	write->levels = levels;
	sim_schedule(m, &write->event, land, posted->last_landing);
	/* Others are seen to land when the module is next looked at. */
	if (m->watching_replies || (mask & SIM_UNSETTLING_LINES))
		hrtimer_start(&posted->timer, posted->last_landing, HRTIMER_MODE_ABS);
	sim_leave(m);
}

/* Take as long as a read does, by when every earlier write has landed. */
void sim_posted_flush(struct sim_posted *posted)
{
	u64 end = sim_now() + READ_NS;

	sim_enter(posted->module, sim_now());
	end = max(end, posted->last_landing);
	sim_leave(posted->module);
	sim_spin_until(end);
}

static enum hrtimer_restart landed(struct hrtimer *timer)
{
	struct sim_posted *posted = container_of(timer, struct sim_posted, timer);

	sim_enter(posted->module, sim_now());
	sim_leave(posted->module);
	return HRTIMER_NORESTART;
}

struct sim_posted *sim_posted_create(struct device *dev, struct sim_module *m)
{
	struct sim_posted *posted = devm_kzalloc(dev, sizeof(*posted), GFP_KERNEL);

	if (!posted)
		return NULL;
	posted->module = m;
	prandom_seed_state(&posted->latencies, sim_seed);
	hrtimer_setup(&posted->timer, landed, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	return posted;
}
