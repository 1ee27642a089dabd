// SPDX-License-Identifier: GPL-2.0-only
/*
 * The queries between a GU-D's commands.
 *
 * An answer shows that the module has carried out all that came before the
 * query, and that it took the query's first byte for the start of a command.
 * So queries serve both to pace the module and to find lost bytes.
 */

#include <linux/cleanup.h>
#include <linux/minmax.h>

#include "gu_d.h"

#define GU_D_READ_SWITCHES	"\x1f\x4b\x10"
#define GU_D_REPORT_MODE	"\x1f\x4b\x18"	/* 0 on request, 1 all on each change */
#define GU_D_READ_PINS		"\x1f\x28\x70\x20\x00"
#define GU_D_READ_VERSION	"\x1f\x28\x65\x40\x02"
#define SWITCHES_QUERY_SIZE	3
#define STATUS_QUERY_SIZE	5

/* One query between two drawings for this many bytes drawn, so that they cost under 5 %. */
#define BYTES_PER_QUERY		64
#define MAX_QUERY_BUDGET	(8 * BYTES_PER_QUERY)

static bool gu_d_all_answered(struct gu_d_module *module)
{
	struct gu_d *gu = to_gu_d(module, module);
	bool ret;

	spin_lock(&gu->replies.lock);
	ret = !gu->replies.unanswered;
	spin_unlock(&gu->replies.lock);

	return ret;
}

static bool gu_d_status_answered(struct gu_d_module *module)
{
	struct gu_d *gu = to_gu_d(module, module);
	bool ret;

	spin_lock(&gu->replies.lock);
	ret = !gu->replies.status_asked;
	spin_unlock(&gu->replies.lock);

	return ret;
}

static void gu_d_insist(struct gu_d *gu, bool answered)
{
	if (!answered)
		noritake_bus_fail(gu->module.vfd.bus, -ETIME, gu->module.no_answer);
}

static void gu_d_await_switches(struct gu_d *gu)
{
	bool answered = gu_d_await(&gu->module, gu_d_all_answered);

	if (answered && gu->just_asked)
		gu->behind_slow = -1;

	/* An answer that brings the news of a dropped report is taken for that report. */
	spin_lock(&gu->replies.lock);
	gu_d_insist(gu, answered || (gu->replies.unanswered <= 1 && gu_d_may_have_dropped(gu) &&
				     gu->replies.unchecked > gu->replies.unchecked_before));
	gu->replies.unanswered = 0;
	spin_unlock(&gu->replies.lock);
}

static void gu_d_count(struct gu_d *gu, size_t len, bool is_query)
{
	gu->just_asked = is_query;
	if (gu->behind_slow >= 0)
		gu->behind_slow += len;
}

/* Returns whether the answer came. */
static bool gu_d_try_status(struct gu_d *gu)
{
	spin_lock(&gu->replies.lock);
	gu->replies.status_asked = true;
	spin_unlock(&gu->replies.lock);
	gu_d_write(&gu->module, gu->part->pins ? GU_D_READ_PINS : GU_D_READ_VERSION,
		   STATUS_QUERY_SIZE);
	gu->just_asked = true;
	gu->behind_slow = -1;

	return gu_d_await(&gu->module, gu_d_status_answered);
}

/* Send a query, whose answer gu_d_sync() will insist on. */
void gu_d_ask(struct gu_d *gu)
{
	bool too_many;

	if (!gu->powered) {
		gu_d_insist(gu, gu_d_try_status(gu));
		return;
	}

	spin_lock(&gu->replies.lock);
	too_many = gu->replies.unanswered >= gu_d_most_unanswered(gu->part);
	spin_unlock(&gu->replies.lock);
	if (too_many)
		gu_d_await_switches(gu);

	spin_lock(&gu->replies.lock);
	if (!gu->replies.unanswered++)
		gu->replies.unchecked_before = gu->replies.unchecked;
	spin_unlock(&gu->replies.lock);
	gu_d_write(&gu->module, GU_D_READ_SWITCHES, SWITCHES_QUERY_SIZE);
	gu_d_count(gu, SWITCHES_QUERY_SIZE, true);
}

/* Wait until the module has carried out all that was sent, and has answered every query. */
void gu_d_sync(struct gu_d *gu)
{
	if (!gu->just_asked)
		gu_d_ask(gu);
	gu_d_await_switches(gu);
}

/* With no busy signal, send only what the buffer holds while a slow command runs. */
static void gu_d_make_room(struct gu_d *gu, size_t len)
{
	if (gu->behind_slow >= 0 && gu->behind_slow + len > gu->part->buffer_size)
		gu_d_sync(gu);
}

/*
 * An image that lost a pixel swallows the next byte. Only a query shows that: any
 * other command would turn into text, and leave the module in step again.
 * An update opens with one too, which covers the last image of the update before.
 */
static void gu_d_before_drawing(struct gu_d *gu, bool is_image, size_t len)
{
	if (gu->drawing_frame != gu->module.vfd.frames) {
		gu_d_ask(gu);
	} else if (gu->after_image && gu->query_budget >= BYTES_PER_QUERY) {
		gu->query_budget -= BYTES_PER_QUERY;
		gu_d_ask(gu);
	}

	gu->query_budget = min_t(size_t, gu->query_budget + len, MAX_QUERY_BUDGET);
	gu->drawing_frame = gu->module.vfd.frames;
	gu->after_image = is_image;
}

void gu_d_before_command(struct gu_d_module *module, enum gu_d_command_kind kind, size_t len)
{
	struct gu_d *gu = to_gu_d(module, module);

	if (kind != GU_D_SETTING)
		gu_d_before_drawing(gu, kind == GU_D_IMAGE, len);

	/* Leave room for a query. A setting may turn the power off. */
	gu_d_make_room(gu, len + (kind == GU_D_SETTING ? STATUS_QUERY_SIZE : SWITCHES_QUERY_SIZE));
	gu_d_count(gu, len, false);
	if (kind != GU_D_IMAGE && !gu_d_sees_busy(module) && gu->behind_slow < 0)
		gu->behind_slow = 0;
}

static u32 gu_d_read_status(struct gu_d *gu)
{
	u32 ret;

	gu_d_make_room(gu, STATUS_QUERY_SIZE);
	gu_d_insist(gu, gu_d_try_status(gu));

	spin_lock(&gu->replies.lock);
	ret = gu->replies.status;
	spin_unlock(&gu->replies.lock);

	return ret;
}

u8 gu_d_read_pins(struct gu_d *gu)
{
	u8 levels = gu_d_read_status(gu);

	/* This is also what an answer looks like that was cut short. */
	return gu->module.padded && levels == GU_D_PADDING ? gu_d_read_status(gu) : levels;
}

/* Bring the module's parser to the start of a command, from any state. */
void gu_d_resynchronise(struct gu_d *gu, enum noritake_start from)
{
	const struct noritake_layout *layout = &gu->part->model.layout;
	bool answered;

	gu->drawing_frame = U64_MAX;
	gu->query_budget = MAX_QUERY_BUDGET;
	if (from == NORITAKE_START_REPAIR)
		gu_d_make_room(gu, GU_D_COPY_SIZE + STATUS_QUERY_SIZE);
	else
		gu_d_replies_start(gu);
	gu_d_drain(&gu->module);

	/* Usually no image is pending, and filler for the largest takes seconds on a UART. */
	if (from != NORITAKE_START_RESET)
		gu_d_fill(&gu->module, GU_D_COPY_SIZE);
	answered = gu_d_try_status(gu);

	if (!answered && from != NORITAKE_START_RESET) {
		gu_d_fill(&gu->module, layout->mem_width * layout->mem_height / BITS_PER_BYTE);
		answered = gu_d_try_status(gu);
	}

	gu_d_insist(gu, answered);

	spin_lock(&gu->replies.lock);
	gu->replies.unanswered = 0;
	spin_unlock(&gu->replies.lock);
}

void gu_d_set_reporting(struct gu_d *gu, bool reporting)
{
	gu_d_sync(gu);
	gu_d_command(&gu->module, GU_D_REPORT_MODE, reporting);
	/* This tells of switches that are touched already. Its answer may pass for a report. */
	gu_d_ask(gu);
	gu_d_read_status(gu);
	if (noritake_bus_error(gu->module.vfd.bus))
		return;

	gu_d_replies_in_step(gu, reporting);
	gu_d_listen(&gu->module, reporting);
}

void gu_d_recheck_work(struct work_struct *work)
{
	struct gu_d *gu = to_gu_d(work, replies.recheck);
	unsigned int covered;

	if (noritake_vfd_get_link(&gu->module.vfd))
		return;

	spin_lock(&gu->replies.lock);
	covered = gu->replies.unchecked;
	spin_unlock(&gu->replies.lock);
	gu_d_ask(gu);
	gu_d_sync(gu);
	spin_lock(&gu->replies.lock);
	gu->replies.unchecked -= covered;
	spin_unlock(&gu->replies.lock);

	noritake_vfd_put_link(&gu->module.vfd);
}
