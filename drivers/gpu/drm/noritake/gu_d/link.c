// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends commands to the GU128X32D-D903S, and queries between them.
 *
 * An answer shows that the module has carried out all that came before the
 * query, and that it took the query's first byte for the start of a command.
 * So queries serve both as fences and as checks for lost bytes.
 */

#include <linux/cleanup.h>
#include <linux/string.h>

#include "gu_d.h"

#define D903S_READ_SWITCHES	"\x1f\x4b\x10"
#define D903S_REPORT_MODE	"\x1f\x4b\x18"	/* 0 on request, 1 all on each change */
#define D903S_READ_PORT		"\x1f\x28\x70\x20\x00"
#define D903S_CURSOR_HOME	0x0b

/* The most pixels that anybody can have announced and not sent. */
#define LARGEST_IMAGE		(D903S_MEMORY_WIDTH * D903S_HEIGHT / BITS_PER_BYTE)

static int transmit(struct d903s *gu, const void *bytes, size_t len)
{
	gu->just_asked = false;
	if (gu->behind_slow >= 0)
		gu->behind_slow += len;

	return noritake_buffered_write(&gu->link, bytes, len);
}

static bool all_answered(struct noritake_buffered *link)
{
	struct d903s_replies *replies = &container_of(link, struct d903s, link)->replies;

	return READ_ONCE(replies->garbled) || !READ_ONCE(replies->unanswered);
}

static bool port_answered(struct noritake_buffered *link)
{
	struct d903s_replies *replies = &container_of(link, struct d903s, link)->replies;

	return READ_ONCE(replies->garbled) || !READ_ONCE(replies->port_asked);
}

static int await(struct d903s *gu, bool (*answered)(struct noritake_buffered *link))
{
	int ret = noritake_buffered_await(&gu->link, answered);

	guard(mutex)(&gu->replies.lock);
	if (gu->replies.garbled)
		return noritake_bus_fail(gu->link.bus, -EPROTO, D903S_GARBLED);
	if (!ret && gu->just_asked)
		gu->behind_slow = -1;

	return ret;
}

static int insist(struct d903s *gu, int ret)
{
	return ret ? noritake_bus_fail(gu->link.bus, ret, gu->link.no_answer) : 0;
}

static int await_answers(struct d903s *gu)
{
	int ret = await(gu, all_answered);

	/* An answer that brings the news of a dropped report is taken for that report. */
	guard(mutex)(&gu->replies.lock);
	if (ret == -ETIME && gu->replies.unanswered == 1 &&
	    gu->replies.unchecked >= D903S_SAFE_REPORTS) {
		gu->replies.unanswered = 0;
		return 0;
	}

	return insist(gu, ret);
}

/* Send a query, whose answer d903s_sync() will insist on. */
int d903s_ask(struct d903s *gu)
{
	int ret = 0;

	if (READ_ONCE(gu->replies.unanswered) >= D903S_MAX_UNANSWERED)
		ret = await_answers(gu);
	if (ret)
		return ret;

	scoped_guard(mutex, &gu->replies.lock)
		gu->replies.unanswered++;
	ret = transmit(gu, D903S_READ_SWITCHES, D903S_LENGTH(D903S_READ_SWITCHES));
	gu->just_asked = true;

	return ret;
}

/* Wait until the module has carried out all that was sent, and has answered every query. */
int d903s_sync(struct d903s *gu)
{
	int ret = gu->just_asked ? 0 : d903s_ask(gu);

	return ret ?: await_answers(gu);
}

/* With no busy signal, send only what the buffer holds while a slow command runs. */
static int make_room(struct d903s *gu, size_t len)
{
	if (gu->behind_slow < 0 ||
	    gu->behind_slow + len + D903S_LENGTH(D903S_READ_SWITCHES) <= D903S_BUFFER_SIZE)
		return 0;

	return d903s_sync(gu);
}

int d903s_write(struct d903s *gu, enum d903s_pace pace, const void *command, size_t len)
{
	int ret = make_room(gu, len) ?: transmit(gu, command, len);

	if (pace == D903S_SLOW && !gu->link.paced && gu->behind_slow < 0)
		gu->behind_slow = 0;

	return ret;
}

int d903s_write_setting(struct d903s *gu, const char *opcode, size_t opcode_len,
			const u8 *args, size_t args_len)
{
	memcpy(gu->command, opcode, opcode_len);
	memcpy(gu->command + opcode_len, args, args_len);

	return d903s_write(gu, D903S_SLOW, gu->command, opcode_len + args_len);
}

static int ask_for_port(struct d903s *gu)
{
	int ret = make_room(gu, D903S_LENGTH(D903S_READ_PORT));

	if (ret)
		return ret;

	scoped_guard(mutex, &gu->replies.lock)
		gu->replies.port_asked = true;
	ret = transmit(gu, D903S_READ_PORT, D903S_LENGTH(D903S_READ_PORT));
	gu->just_asked = true;

	return ret ?: await(gu, port_answered);
}

int d903s_read_port(struct d903s *gu, u8 *levels)
{
	int ret = ask_for_port(gu);

	/* This is also what an answer looks like that was cut short. */
	if (!ret && gu->link.padded && gu->replies.port == NORITAKE_BUFFERED_PADDING)
		ret = ask_for_port(gu);
	*levels = gu->replies.port;

	return insist(gu, ret);
}

/* Start counting answers afresh, after one that no report can be mistaken for. */
static int barrier_query(struct d903s *gu)
{
	int ret = ask_for_port(gu);

	guard(mutex)(&gu->replies.lock);
	gu->replies.unanswered = 0;

	return ret;
}

/* Filler is harmless as a command, as pixels, and as the rest of a header. */
static int fill_and_ask(struct d903s *gu, size_t len)
{
	int ret = 0;

	memset(gu->command, D903S_CURSOR_HOME, sizeof(gu->command));
	for (size_t done = 0; !ret && done < len; done += sizeof(gu->command))
		ret = transmit(gu, gu->command, min(len - done, sizeof(gu->command)));

	return ret ?: barrier_query(gu);
}

/* Bring the module's parser to the start of a command, from any state. */
int d903s_resynchronise(struct d903s *gu, enum noritake_start from)
{
	int ret;

	gu->behind_slow = -1;
	if (!gu->replies.up)
		d903s_replies_restart(gu);

	ret = noritake_buffered_drain(&gu->link);
	if (ret)
		return ret;

	if (from == NORITAKE_START_RESET)
		return insist(gu, barrier_query(gu));

	/* Usually no image is pending, and filler for the largest takes seconds at 9600 baud. */
	ret = fill_and_ask(gu, D903S_COPY_SIZE);

	return insist(gu, ret == -ETIME ? fill_and_ask(gu, LARGEST_IMAGE) : ret);
}

/* Every earlier query must have been answered, since this starts the count afresh. */
int d903s_set_reporting(struct d903s *gu, bool reporting)
{
	int ret;

	/* The query tells of switches that are touched already. */
	ret = d903s_command(gu, D903S_REPORT_MODE, reporting) ?: d903s_ask(gu) ?: barrier_query(gu);
	if (ret)
		return insist(gu, ret);

	scoped_guard(mutex, &gu->replies.lock) {
		gu->replies.reporting = reporting;
		gu->replies.up = true;
		gu->replies.forgivable = 0;
		/* Left high by a recheck that never ran, this would excuse lost queries. */
		gu->replies.unchecked = 0;
	}
	d903s_replies_set_input(gu, reporting);
	noritake_buffered_listen(&gu->link, reporting);

	return 0;
}
