// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells a GU256X32D-K612A8's answers from each other and from noise.
 *
 * The module can be set to announce keys and port changes at any moment, and
 * with its receive buffer off nothing marks a byte as one or the other. But the
 * right checksum is known beforehand, so any other byte is passed over.
 */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/export.h>

#include "reply.h"

/* 5.5 */
#define TAG_CHECKSUM	'C'
#define TAG_PORT	'I'

void k612a8_reply_expect(struct k612a8_reply *reply, enum k612a8_question question, u8 checksum)
{
	reply->question = question;
	reply->checksum = checksum;
	reply->result = -ETIMEDOUT;
	reply->strays = 0;
	if (question == K612A8_ASK_FORMAT)
		reply->previous = 0;
}
EXPORT_SYMBOL_IF_KUNIT(k612a8_reply_expect);

static bool finish(struct k612a8_reply *reply, int result)
{
	reply->question = K612A8_ASK_NOTHING;
	reply->result = result;

	return true;
}

/* @err is the result unless something better comes. */
static bool pass_over(struct k612a8_reply *reply, int err)
{
	if (reply->question == K612A8_ASK_NOTHING)
		return false;
	if (++reply->strays > K612A8_MAX_STRAYS)
		return finish(reply, -EPROTO);

	reply->result = err;

	return false;
}

static bool take_port(struct k612a8_reply *reply, u8 byte, int err)
{
	if (reply->question == K612A8_ASK_PORT)
		return finish(reply, byte);

	reply->announced = true;
	reply->announcement = byte;

	return pass_over(reply, err);
}

static bool feed_format(struct k612a8_reply *reply, u8 byte)
{
	if (byte != reply->checksum) {
		reply->previous = byte;
		return pass_over(reply, -EBADMSG);
	}

	reply->tagged = reply->previous == TAG_CHECKSUM;
	reply->previous = 0;

	return finish(reply, byte);
}

static bool feed_tagged(struct k612a8_reply *reply, u8 byte)
{
	u8 tag = reply->previous;

	reply->previous = 0;
	if (tag == TAG_PORT)
		return take_port(reply, byte, -EPROTO);
	if (tag == TAG_CHECKSUM && reply->question == K612A8_ASK_CHECKSUM)
		return finish(reply, byte == reply->checksum ? byte : -EBADMSG);
	if (tag != TAG_CHECKSUM && (byte == TAG_CHECKSUM || byte == TAG_PORT))
		reply->previous = byte;
	else
		reply->unmarked++;

	return pass_over(reply, -EPROTO);
}

/* Returns true for the byte that settles the question, for better or worse. */
bool k612a8_reply_feed(struct k612a8_reply *reply, u8 byte)
{
	if (reply->question == K612A8_ASK_ANYTHING)
		return finish(reply, byte);
	if (reply->question == K612A8_ASK_FORMAT)
		return feed_format(reply, byte);
	if (reply->tagged)
		return feed_tagged(reply, byte);
	if (reply->question == K612A8_ASK_CHECKSUM && byte == reply->checksum)
		return finish(reply, byte);
	if (reply->question != K612A8_ASK_PORT)
		reply->unmarked++;

	return take_port(reply, byte, -EBADMSG);
}
EXPORT_SYMBOL_IF_KUNIT(k612a8_reply_feed);
