/* SPDX-License-Identifier: GPL-2.0-only */
/* The parser of what a K61x sends. It does no I/O and takes no locks. */
#ifndef K61X_REPLY_H
#define K61X_REPLY_H

#include <linux/types.h>

/* A question fails once more bytes than this have come that do not answer it. */
#define K61X_MAX_STRAYS 8

/**
 * enum k61x_question - what the module has been asked
 * @K61X_ASK_NOTHING: no answer is due
 * @K61X_ASK_ANYTHING: any byte will do
 * @K61X_ASK_FORMAT: a checksum, which shows whether replies have tags
 * @K61X_ASK_CHECKSUM: a checksum
 * @K61X_ASK_PORT: the state of PA0-7, or the code of a key
 */
enum k61x_question {
	K61X_ASK_NOTHING,
	K61X_ASK_ANYTHING,
	K61X_ASK_FORMAT,
	K61X_ASK_CHECKSUM,
	K61X_ASK_PORT,
};

/**
 * struct k61x_reply - the parser's state; all zeroes is a valid start
 * @question: what is waiting for an answer
 * @checksum: the only right answer to a question for the checksum
 * @result: the byte that answered. Else -ETIMEDOUT if nothing has come,
 *	-EBADMSG for a wrong checksum, or -EPROTO for bytes that make no sense.
 * @strays: bytes since the question that did not answer it
 * @unmarked: bytes ever seen that were no answer, and had no letter to tell so
 * @tagged: the module's receive buffer is on, so a letter precedes each reply
 * @previous: the last byte, if it may be such a letter; else 0
 * @announced: the module seems to have sent @announcement unasked
 * @announcement: a state of the port, or noise
 */
struct k61x_reply {
	enum k61x_question question;
	u8 checksum;
	int result;
	unsigned int strays;
	unsigned int unmarked;
	bool tagged;
	u8 previous;
	bool announced;
	u8 announcement;
};

void k61x_reply_expect(struct k61x_reply *reply, enum k61x_question question, u8 checksum);
bool k61x_reply_feed(struct k61x_reply *reply, u8 byte);

#endif
