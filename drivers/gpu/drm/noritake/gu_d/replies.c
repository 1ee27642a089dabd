// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sorts what the GU128X32D-D903S sends into answers and touch reports. This never
 * waits for the link, so a touch gets through in the middle of a long picture.
 */

#include <linux/cleanup.h>
#include <linux/jiffies.h>

#include "gu_d.h"

/* Several bytes' time at 9600 baud. */
#define NEXT_BYTE_MS	5
/* The rest of a reply is not going to come after this. */
#define CUT_OFF_MS	100

static struct d903s *link_to_d903s(struct noritake_buffered *link)
{
	return container_of(link, struct d903s, link);
}

static void give_up(struct d903s *gu)
{
	gu->replies.garbled = true;
	if (gu->replies.up) {
		noritake_bus_fail(gu->link.bus, -EPROTO, D903S_GARBLED);
		noritake_vfd_kick(&gu->vfd);
	}
}

static void review_in(struct d903s_replies *replies, unsigned int ms)
{
	if (replies->input_open)
		mod_delayed_work(system_highpri_wq, &replies->review, msecs_to_jiffies(ms));
}

static void recheck_if_in_doubt(struct d903s_replies *replies)
{
	if (replies->input_open &&
	    (replies->unconfirmed || replies->unchecked >= D903S_SAFE_REPORTS))
		queue_work(system_highpri_wq, &replies->recheck);
}

static void pass_on_switches(struct d903s *gu)
{
	struct d903s_replies *replies = &gu->replies;

	if (replies->input_open && !replies->unconfirmed && !replies->garbled)
		d903s_touch_report(gu, replies->switches);
}

static void take_switches(struct d903s *gu, u16 switches)
{
	struct d903s_replies *replies = &gu->replies;
	bool changed = switches != replies->switches;
	u8 last_byte = switches;

	/* Answers and reports look alike, but only a report brings news. */
	if (changed && replies->reporting)
		replies->unchecked++;
	else if (replies->unanswered)
		replies->unanswered--;

	pass_on_switches(gu);
	replies->switches = switches;
	replies->unconfirmed = changed && gu->link.padded && last_byte == NORITAKE_BUFFERED_PADDING;

	/* A reply that was cut short ends in whatever followed it, and would press keys. */
	if (changed && d903s_starts_reply(last_byte))
		review_in(replies, NEXT_BYTE_MS);
	else
		pass_on_switches(gu);

	if (changed)
		recheck_if_in_doubt(replies);
}

static void take_byte(struct d903s *gu, u8 byte)
{
	struct d903s_replies *replies = &gu->replies;
	u16 value;

	switch (d903s_parse(&replies->parser, byte, &value)) {
	case D903S_REPLY_NONE:
		break;
	case D903S_REPLY_STRAY:
		if (replies->forgivable)
			replies->forgivable--;
		else
			give_up(gu);
		break;
	case D903S_REPLY_SWITCHES:
		take_switches(gu, value);
		break;
	case D903S_REPLY_PORT:
		replies->port = value;
		replies->port_asked = false;
		break;
	}
}

void d903s_receive(struct noritake_buffered *link, const u8 *data, size_t len)
{
	struct d903s *gu = link_to_d903s(link);
	struct d903s_replies *replies = &gu->replies;

	guard(mutex)(&replies->lock);
	for (size_t i = 0; i < len && !replies->garbled; i++)
		take_byte(gu, data[i]);

	replies->last_byte = jiffies;
	if (replies->parser.count && !delayed_work_pending(&replies->review))
		review_in(replies, CUT_OFF_MS);
}

void d903s_link_failed(struct noritake_buffered *link, int err)
{
	noritake_vfd_kick(&link_to_d903s(link)->vfd);
}

static void review_work(struct work_struct *work)
{
	struct d903s *gu = container_of(work, struct d903s, replies.review.work);
	struct d903s_replies *replies = &gu->replies;

	guard(mutex)(&replies->lock);
	pass_on_switches(gu);
	if (!replies->parser.count || replies->garbled)
		return;

	if (time_is_before_eq_jiffies(replies->last_byte + msecs_to_jiffies(CUT_OFF_MS)))
		give_up(gu);
	else
		review_in(replies, CUT_OFF_MS);
}

static void recheck_work(struct work_struct *work)
{
	struct d903s *gu = container_of(work, struct d903s, replies.recheck);
	struct d903s_replies *replies = &gu->replies;
	unsigned int covered;

	if (noritake_vfd_get_link(&gu->vfd))
		return;

	covered = READ_ONCE(replies->unchecked);
	d903s_ask(gu);
	d903s_sync(gu);
	scoped_guard(mutex, &replies->lock)
		replies->unchecked -= covered;

	noritake_vfd_put_link(&gu->vfd);
}

/* Start passing the switches to the input device, or release them all and stop. */
void d903s_replies_set_input(struct d903s *gu, bool open)
{
	struct d903s_replies *replies = &gu->replies;

	guard(mutex)(&replies->lock);
	replies->input_open = open;
	if (!open)
		d903s_touch_report(gu, 0);
	pass_on_switches(gu);
	recheck_if_in_doubt(replies);
}

/* Both buffers may hold anything, from before a fault or from a boot loader. */
void d903s_replies_restart(struct d903s *gu)
{
	struct d903s_replies *replies = &gu->replies;

	guard(mutex)(&replies->lock);
	replies->parser.count = 0;
	replies->forgivable = 2 * D903S_BUFFER_SIZE;
	replies->garbled = false;
	replies->reporting = false;
}

void d903s_replies_stop(struct d903s *gu)
{
	noritake_buffered_listen(&gu->link, false);
	d903s_replies_set_input(gu, false);

	guard(mutex)(&gu->replies.lock);
	gu->replies.up = false;
}

void d903s_replies_init(struct d903s *gu)
{
	mutex_init(&gu->replies.lock);
	INIT_DELAYED_WORK(&gu->replies.review, review_work);
	INIT_WORK(&gu->replies.recheck, recheck_work);
}
