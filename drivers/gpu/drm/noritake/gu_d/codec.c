// SPDX-License-Identifier: GPL-2.0-only
/* Parses the GU128X32D-D903S's replies, and keeps dangerous commands out of its pixels. */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/export.h>
#include <linux/string.h>

#include "bus.h"
#include "codec.h"

struct reply_format {
	enum d903s_reply kind;
	u8 header[D903S_REPLY_SIZE - 1];
	u8 header_size;
};

/* The only two that the driver asks for. The bytes after the header are the value. */
static const struct reply_format formats[] = {
	{ D903S_REPLY_SWITCHES, { 0x10, 0x02 }, 2 },
	{ D903S_REPLY_PORT, { 0x28, 0x70, 0x20 }, 3 },
};

static const struct reply_format *format_of(u8 first_byte)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].header[0] == first_byte)
			return &formats[i];

	return NULL;
}

bool d903s_starts_reply(u8 byte)
{
	return format_of(byte);
}

/* Take the next byte. @value is set only when that completes a reply. */
enum d903s_reply d903s_parse(struct d903s_parser *parser, u8 byte, u16 *value)
{
	const struct reply_format *format = format_of(parser->count ? parser->bytes[0] : byte);

	if (!format)
		return byte == NORITAKE_BUFFERED_PADDING ? D903S_REPLY_NONE : D903S_REPLY_STRAY;

	if (parser->count < format->header_size && byte != format->header[parser->count]) {
		parser->bytes[0] = byte;
		parser->count = d903s_starts_reply(byte);
		return D903S_REPLY_STRAY;
	}

	parser->bytes[parser->count++] = byte;
	if (parser->count < D903S_REPLY_SIZE)
		return D903S_REPLY_NONE;

	*value = 0;
	for (size_t i = format->header_size; i < D903S_REPLY_SIZE; i++)
		*value = *value << BITS_PER_BYTE | parser->bytes[i];
	parser->count = 0;

	return format->kind;
}
EXPORT_SYMBOL_IF_KUNIT(d903s_parse);

/* How the commands begin whose harm a repaint would not undo. */
static const u8 dangers[][3] = {
	{ 0x1c, 0x7c, 0x4d },	/* factory rewrite mode */
	{ 0x1f, 0x28, 0x61 },	/* scrolling, which can block for hours */
	{ 0x1f, 0x28, 0x65 },	/* set-up mode, where flash is written */
	{ 0x1f, 0x28, 0x70 },	/* driving the port pins */
};

/*
 * Pixels run as commands if a byte of their header is lost. Flip a dot in the
 * last byte of each run that would be dangerous, for the caller to put right.
 */
void d903s_defuse(u8 *pixels, size_t len)
{
	for (size_t last = 2; last < len; last++)
		for (size_t i = 0; i < ARRAY_SIZE(dangers); i++)
			if (pixels[last] == dangers[i][2] &&
			    !memcmp(&pixels[last - 2], dangers[i], sizeof(dangers[i])))
				pixels[last] ^= 1;
}
EXPORT_SYMBOL_IF_KUNIT(d903s_defuse);
