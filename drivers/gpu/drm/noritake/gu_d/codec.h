/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU128X32D-D903S's byte streams. Nothing here does I/O or takes a lock. */
#ifndef GU128X32D_D903S_CODEC_H
#define GU128X32D_D903S_CODEC_H

#include <linux/types.h>

#define D903S_REPLY_SIZE 4

/**
 * enum d903s_reply - what a byte from the module amounts to
 * @D903S_REPLY_NONE: nothing yet
 * @D903S_REPLY_STRAY: it fits no reply, and any that was under way is given up
 * @D903S_REPLY_SWITCHES: the value has bit 0 set if SW1 is touched, and so on
 * @D903S_REPLY_PORT: the value has bit 0 set if P00 is high, and so on
 */
enum d903s_reply {
	D903S_REPLY_NONE,
	D903S_REPLY_STRAY,
	D903S_REPLY_SWITCHES,
	D903S_REPLY_PORT,
};

/**
 * struct d903s_parser - the reply under way; all zero between two replies
 * @bytes: those received
 * @count: how many
 */
struct d903s_parser {
	u8 bytes[D903S_REPLY_SIZE];
	u8 count;
};

enum d903s_reply d903s_parse(struct d903s_parser *parser, u8 byte, u16 *value);
bool d903s_starts_reply(u8 byte);
void d903s_defuse(u8 *pixels, size_t len);

#endif
