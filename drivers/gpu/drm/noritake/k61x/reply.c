// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells a K61x's answers from each other and from noise.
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

void k61x_reply_expect(struct k61x_reply *reply, enum k61x_question question, u8 checksum)
{
	reply->question = question;
	reply->checksum = checksum;
	reply->result = -ETIMEDOUT;
	reply->strays = 0;
	if (question == K61X_ASK_FORMAT)
		reply->previous = 0;
}
EXPORT_SYMBOL_IF_KUNIT(k61x_reply_expect);

static bool k61x_reply_finish(struct k61x_reply *reply, int result)
{
	reply->question = K61X_ASK_NOTHING;
	reply->result = result;

	return true;
}

/* @err is the result unless something better comes. */
static bool k61x_reply_pass_over(struct k61x_reply *reply, int err)
{
	if (reply->question == K61X_ASK_NOTHING)
		return false;
	if (++reply->strays > K61X_MAX_STRAYS)
		return k61x_reply_finish(reply, -EPROTO);

	reply->result = err;

	return false;
}

static bool k61x_reply_take_port(struct k61x_reply *reply, u8 byte, int err)
{
	if (reply->question == K61X_ASK_PORT)
		return k61x_reply_finish(reply, byte);

	reply->announced = true;
	reply->announcement = byte;

	return k61x_reply_pass_over(reply, err);
}

static bool k61x_reply_feed_format(struct k61x_reply *reply, u8 byte)
{
	if (byte != reply->checksum) {
		reply->previous = byte;
		return k61x_reply_pass_over(reply, -EBADMSG);
	}

	reply->tagged = reply->previous == TAG_CHECKSUM;
	reply->previous = 0;

	return k61x_reply_finish(reply, byte);
}

static bool k61x_reply_feed_tagged(struct k61x_reply *reply, u8 byte)
{
	u8 tag = reply->previous;

	reply->previous = 0;
	if (tag == TAG_PORT)
		return k61x_reply_take_port(reply, byte, -EPROTO);
	if (tag == TAG_CHECKSUM && reply->question == K61X_ASK_CHECKSUM)
		return k61x_reply_finish(reply, byte == reply->checksum ? byte : -EBADMSG);
	if (tag != TAG_CHECKSUM && (byte == TAG_CHECKSUM || byte == TAG_PORT))
		reply->previous = byte;
	else
		reply->unmarked++;

	return k61x_reply_pass_over(reply, -EPROTO);
}

/* Returns true for the byte that settles the question, for better or worse. */
bool k61x_reply_feed(struct k61x_reply *reply, u8 byte)
{
	if (reply->question == K61X_ASK_ANYTHING)
		return k61x_reply_finish(reply, byte);
	if (reply->question == K61X_ASK_FORMAT)
		return k61x_reply_feed_format(reply, byte);
	if (reply->tagged)
		return k61x_reply_feed_tagged(reply, byte);
	if (reply->question == K61X_ASK_CHECKSUM && byte == reply->checksum)
		return k61x_reply_finish(reply, byte);
	if (reply->question != K61X_ASK_PORT)
		reply->unmarked++;

	return k61x_reply_take_port(reply, byte, -EBADMSG);
}
EXPORT_SYMBOL_IF_KUNIT(k61x_reply_feed);
