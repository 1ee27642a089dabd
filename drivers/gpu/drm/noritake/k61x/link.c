// SPDX-License-Identifier: GPL-2.0-only
/* Talking to a GU256X32D-K612A8: bytes out, answers in, and getting back in step. */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "k61x.h"

/* 5.4, 6.22: 30 ms, and 9 ms for each of up to 472 bytes of macros. */
#define START_UP_MS		4300
/* Beyond the time on the wire: receive FIFOs, USB adapters and a loaded host. */
#define ANSWER_TIMEOUT_MS	150
#define SECOND_BYTE_MS		20
#define MAX_PORT_READS		4
/* 6.55: Command Delay counts in 10 ms. One more covers the bytes around it. */
#define STRAY_DELAY_MS		((K612A8_POWER_OFF + 1) * 10)
/* MB1 takes 10 us (5.2.2). MB2 has no figure, so allow it a scan period and a command. */
#define BUSY_RISE_US		200

/* What a Graphic Write and a Graphic Area Write can still be waiting for. */
#define LONGEST_WRITE		256
#define LONGEST_AREA_WRITE	(K612A8_WIDTH * K612A8_HEIGHT / BITS_PER_BYTE)

int k612a8_write(struct k612a8 *gu, enum k612a8_pace pace, const u8 *data, size_t len)
{
	for (size_t i = 0; i < len; i++)
		gu->checksum += data[i];
	gu->just_verified = false;

	return noritake_bus_write(gu->vfd.bus, pace, data, len);
}

void k612a8_receive(void *context, const u8 *data, size_t len)
{
	struct k612a8 *gu = context;

	spin_lock(&gu->reply_lock);
	for (size_t i = 0; i < len; i++)
		if (k612a8_reply_feed(&gu->reply, data[i]))
			complete(&gu->answered);
	spin_unlock(&gu->reply_lock);
}

/* Returns what the module last sent unasked, once; else -ENODATA. */
int k612a8_take_announcement(struct k612a8 *gu)
{
	int ret;

	spin_lock(&gu->reply_lock);
	ret = gu->reply.announced ? gu->reply.announcement : -ENODATA;
	gu->reply.announced = false;
	spin_unlock(&gu->reply_lock);

	return ret;
}

static unsigned int wire_ms(struct k612a8 *gu, unsigned int bytes)
{
	return DIV_ROUND_UP(bytes * gu->vfd.bus->byte_ns, NSEC_PER_MSEC);
}

static const char *cause_of(int err)
{
	switch (err) {
	case -ETIMEDOUT:
		return "no answer: check the power, RXD and TXD, current-speed and noritake,parity";
	case -EBADMSG:
		return "wrong checksum, so a byte or the power was lost: check RXD, TXD and Vcc";
	default:
		return "garbled answer: check TXD, current-speed and noritake,parity";
	}
}

/* Returns the answer, or an error. */
static int ask(struct k612a8 *gu, enum k612a8_question question)
{
	u8 command = question == K612A8_ASK_PORT ? K612A8_READ_PORT : K612A8_READ_CHECKSUM;
	unsigned int timeout_ms = ANSWER_TIMEOUT_MS + wire_ms(gu, K612A8_MAX_STRAYS);
	bool greeting = question == K612A8_ASK_ANYTHING || question == K612A8_ASK_FORMAT;
	struct noritake_bus *bus = gu->vfd.bus;
	int ret, answer;

	/* Listen only from the last byte on, so that little else can pass for the answer. */
	ret = k612a8_send(gu, K612A8_WARY, K612A8_ESC) ?: noritake_bus_flush(bus);
	if (ret)
		return ret;

	spin_lock(&gu->reply_lock);
	reinit_completion(&gu->answered);
	k612a8_reply_expect(&gu->reply, question, gu->checksum + command);
	spin_unlock(&gu->reply_lock);

	ret = k612a8_send(gu, K612A8_WARY, command) ?: noritake_bus_flush(bus);
	if (!ret)
		wait_for_completion_timeout(&gu->answered, msecs_to_jiffies(timeout_ms));

	spin_lock(&gu->reply_lock);
	answer = gu->reply.result;
	k612a8_reply_expect(&gu->reply, K612A8_ASK_NOTHING, 0);
	spin_unlock(&gu->reply_lock);

	if (command == K612A8_READ_CHECKSUM)
		gu->checksum = 0;
	gu->just_verified = !ret && answer >= 0 && question == K612A8_ASK_CHECKSUM;

	if (!ret && answer < 0 && !greeting)
		noritake_bus_fail(bus, answer, cause_of(answer));

	return ret ?: answer;
}

static int check(struct k612a8 *gu, enum k612a8_question question)
{
	int ret = ask(gu, question);

	return min(ret, 0);
}

/* Fails if a byte was lost since the last call, as far as the module can tell. */
int k612a8_verify(struct k612a8 *gu)
{
	return gu->serdev ? check(gu, K612A8_ASK_CHECKSUM) : 0;
}

static unsigned int count_unmarked(struct k612a8 *gu)
{
	unsigned int count;

	spin_lock(&gu->reply_lock);
	count = gu->reply.unmarked;
	spin_unlock(&gu->reply_lock);

	return count;
}

/*
 * Returns the state of the port, or an error. The answer has no check of its
 * own. So one other than @known (-1 for none) is read again, and counts only if
 * nothing but a right checksum came with it.
 */
int k612a8_read_port(struct k612a8 *gu, int known)
{
	int state = ask(gu, K612A8_ASK_PORT);
	bool quiet = false;

	if (state < 0 || state == known)
		return state;

	for (int reads = 1; reads < MAX_PORT_READS && !(quiet && state == known); reads++) {
		unsigned int unmarked = count_unmarked(gu);
		int ret;

		known = state;
		state = ask(gu, K612A8_ASK_PORT);
		ret = state < 0 ? state : k612a8_verify(gu);
		if (ret)
			return ret;
		quiet = unmarked == count_unmarked(gu);
	}

	/* An input may well change between any two reads. */
	return quiet ? state : noritake_bus_fail(gu->vfd.bus, -EPROTO, cause_of(-EPROTO));
}

/* Wait while the module is busy, or may be: until @longest_ms after @since. */
static int wait_for_module(struct k612a8 *gu, ktime_t since, unsigned int longest_ms)
{
	s64 left_ms = longest_ms - ktime_ms_delta(ktime_get(), since);
	struct noritake_bus *bus = gu->vfd.bus;

	if (left_ms <= 0)
		return 0;
	if (noritake_bus_shows_busy(bus))
		return noritake_bus_wait_not_busy(bus, left_ms);

	return noritake_bus_wait_until(bus, ktime_add_ms(since, longest_ms));
}

/*
 * Dummy bytes finish any command, but after a lone escape one would store a
 * macro, and after a hex prefix it is no digit. The codes "F" and "B" are
 * harmless after an escape, and as digits in this order they complete no code
 * that writes the EEPROM. An idle module prints them, so the glass goes dark next.
 */
static int end_prefixes(struct k612a8 *gu)
{
	int ret = k612a8_send(gu, K612A8_WARY_SLOW, K612A8_POWER_OFF);

	/* After 1B 9F, that byte is a time to pause for. */
	if (!ret && noritake_bus_shows_busy(gu->vfd.bus)) {
		ret = noritake_bus_flush(gu->vfd.bus);
		fsleep(BUSY_RISE_US);
		ret = ret ?: wait_for_module(gu, ktime_get(), STRAY_DELAY_MS);
	}

	return ret ?: k612a8_send(gu, K612A8_WARY_SLOW, K612A8_BINARY_MODE,
				  K612A8_ESC, K612A8_BRIGHTNESS(0), K612A8_DUMMY);
}

/* The same without a trace on an idle module, where a pending prefix is unlikely. */
static int end_prefixes_unseen(struct k612a8 *gu)
{
	return k612a8_send(gu, K612A8_WARY_SLOW, K612A8_ESC, K612A8_BINARY_MODE,
			   K612A8_ESC, K612A8_BINARY_MODE, K612A8_DUMMY);
}

static int fill(struct k612a8 *gu, unsigned int count)
{
	static const u8 dummies[64] = { K612A8_DUMMY };
	int ret = 0;

	for (unsigned int sent = 0; !ret && sent < count; sent += sizeof(dummies))
		ret = k612a8_write(gu, K612A8_WARY, dummies, sizeof(dummies));

	return ret;
}

/* The first checksum is unknown but clears the sum, so the second shows the format. */
static int greet(struct k612a8 *gu)
{
	int ret = check(gu, K612A8_ASK_ANYTHING);

	if (ret)
		return ret;
	msleep(SECOND_BYTE_MS + wire_ms(gu, 2));

	return check(gu, K612A8_ASK_FORMAT);
}

/* A module that answers is between two commands, and needs no more filler. */
static int fill_until_answered(struct k612a8 *gu)
{
	static const u16 counts[] = { 0, LONGEST_WRITE, LONGEST_AREA_WRITE - LONGEST_WRITE };
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(counts); i++) {
		ret = end_prefixes(gu) ?: fill(gu, counts[i]) ?: noritake_bus_flush(gu->vfd.bus);
		if (ret)
			break;

		ret = greet(gu);
		if (!ret)
			return 0;
	}

	return noritake_bus_fail(gu->vfd.bus, ret, cause_of(ret));
}

static int fill_blindly(struct k612a8 *gu)
{
	int ret = end_prefixes(gu);
	ktime_t began = ktime_get();

	return ret ?: fill(gu, LONGEST_AREA_WRITE) ?:
	       (noritake_bus_shows_busy(gu->vfd.bus) ? 0 : wait_for_module(gu, began, STRAY_DELAY_MS));
}

/* Get the module to where it takes the next byte as a command. */
int k612a8_synchronise(struct k612a8 *gu, enum noritake_start from)
{
	int ret;

	if (from == NORITAKE_START_REPAIR && gu->serdev)
		return k612a8_verify(gu);
	if (from == NORITAKE_START_REPAIR)
		return end_prefixes_unseen(gu) ?: fill(gu, LONGEST_AREA_WRITE);

	/* Nothing may be sent during start-up (5.4), not even a question. */
	ret = wait_for_module(gu, gu->vfd.started_at, START_UP_MS);
	if (ret)
		return ret;

	/* A macro may have started the self-test, which ends at the next byte (6.10). */
	if (from == NORITAKE_START_RESET) {
		ret = k612a8_send(gu, K612A8_WARY, K612A8_DUMMY, K612A8_ESC, K612A8_BRIGHTNESS(0));
		if (ret || !gu->serdev || !greet(gu))
			return ret;
	}

	return gu->serdev ? fill_until_answered(gu) : fill_blindly(gu);
}
