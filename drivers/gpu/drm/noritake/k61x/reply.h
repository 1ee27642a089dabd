/* SPDX-License-Identifier: GPL-2.0-only */
/* The parser of what a GU256X32D-K612A8 sends. It does no I/O and takes no locks. */
#ifndef GU256X32D_K612A8_REPLY_H
#define GU256X32D_K612A8_REPLY_H

#include <linux/types.h>

/* A question fails once more bytes than this have come that do not answer it. */
#define K612A8_MAX_STRAYS 8

/**
 * enum k612a8_question - what the module has been asked
 * @K612A8_ASK_NOTHING: no answer is due
 * @K612A8_ASK_ANYTHING: any byte will do
 * @K612A8_ASK_FORMAT: a checksum, which shows whether replies have tags
 * @K612A8_ASK_CHECKSUM: a checksum
 * @K612A8_ASK_PORT: the state of PA0-7, or the code of a key
 */
enum k612a8_question {
	K612A8_ASK_NOTHING,
	K612A8_ASK_ANYTHING,
	K612A8_ASK_FORMAT,
	K612A8_ASK_CHECKSUM,
	K612A8_ASK_PORT,
};

/**
 * struct k612a8_reply - the parser's state; all zeroes is a valid start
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
struct k612a8_reply {
	enum k612a8_question question;
	u8 checksum;
	int result;
	unsigned int strays;
	unsigned int unmarked;
	bool tagged;
	u8 previous;
	bool announced;
	u8 announcement;
};

void k612a8_reply_expect(struct k612a8_reply *reply, enum k612a8_question question, u8 checksum);
bool k612a8_reply_feed(struct k612a8_reply *reply, u8 byte);

#endif
