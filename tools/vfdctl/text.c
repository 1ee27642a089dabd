// SPDX-License-Identifier: GPL-2.0-only
/* From bytes in whatever encoding to printable characters, and from those to lines. */
#include <err.h>
#include <string.h>

#include "text.h"

#define LAST_CODE	0x10ffff
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_BITS	10

/* The first code point that takes 1, 2, 3 and 4 bytes of UTF-8. */
static const uint32_t utf8_first[UTF8_MAX] = { 0, 0x80, 0x800, 0x10000 };

struct encoding {
	const char *mark;
	size_t unit;
	bool big_endian;
};

/* UTF-32 comes first, as its little-endian mark begins with that of UTF-16. */
static const struct encoding wide_encodings[] = {
	{ "\xff\xfe\0\0", 4, false },
	{ "\0\0\xfe\xff", 4, true },
	{ "\xff\xfe", 2, false },
	{ "\xfe\xff", 2, true },
};

static bool within(uint32_t code, uint32_t first, uint32_t last)
{
	return code >= first && code <= last;
}

static bool is_surrogate(uint32_t code, uint32_t half)
{
	return code >> SURROGATE_BITS == half >> SURROGATE_BITS;
}

static bool is_valid(uint32_t code)
{
	return code <= LAST_CODE && !is_surrogate(code, HIGH_SURROGATE) &&
	       !is_surrogate(code, LOW_SURROGATE);
}

/* Decode one character and return its length. A byte that is not UTF-8 is Latin-1. */
size_t utf8_decode(const uint8_t *bytes, size_t size, uint32_t *code)
{
	size_t length = 0;
	uint32_t value;

	*code = bytes[0];
	while (bytes[0] & 0x80 >> length)
		length++;
	if (length < 2 || length > UTF8_MAX || length > size)
		return 1;

	value = bytes[0] & 0x7f >> length;
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 1;
		value = value << 6 | (bytes[i] & 0x3f);
	}
	if (value < utf8_first[length - 1] || !is_valid(value))
		return 1;

	*code = value;
	return length;
}

size_t utf8_encode(uint32_t code, char *bytes)
{
	size_t length = UTF8_MAX;

	while (code < utf8_first[length - 1])
		length--;
	for (size_t i = length - 1; i; i--, code >>= 6)
		bytes[i] = 0x80 | (code & 0x3f);
	bytes[0] = length > 1 ? (0xff00 >> length | code) & 0xff : code;
	return length;
}

/* Where Latin-1 has control codes, 80 to 9F, files that claim it mean what Windows puts there. */
static size_t narrow_decode(const uint8_t *bytes, size_t size, uint32_t *code)
{
	static const uint16_t windows_1252[] = {
		0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
		0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
	};
	size_t length = utf8_decode(bytes, size, code);

	if (within(bytes[0], 0x80, 0x9f))
		*code = windows_1252[bytes[0] - 0x80];
	return length;
}

static uint32_t wide_unit(const struct encoding *encoding, const uint8_t *bytes)
{
	uint32_t value = 0;

	for (size_t i = 0; i < encoding->unit; i++)
		value = value << 8 | bytes[encoding->big_endian ? i : encoding->unit - 1 - i];
	return value;
}

static size_t wide_decode(const struct encoding *encoding, const uint8_t *bytes, size_t size,
			  uint32_t *code)
{
	size_t unit = encoding->unit;
	uint32_t first, second;

	*code = REPLACEMENT;
	if (size < unit)
		return size;

	first = wide_unit(encoding, bytes);
	second = size >= 2 * unit ? wide_unit(encoding, bytes + unit) : 0;
	if (is_surrogate(first, HIGH_SURROGATE) && is_surrogate(second, LOW_SURROGATE)) {
		*code = 0x10000 + ((first - HIGH_SURROGATE) << SURROGATE_BITS) +
			second - LOW_SURROGATE;
		return 2 * unit;
	}
	if (is_valid(first))
		*code = first;
	return unit;
}

/* The byte-order mark, the soft hyphen, joiners, direction marks, and what modifies a symbol. */
static bool is_invisible(uint32_t code)
{
	return code == 0xfeff || code == 0xad || code == 0x61c || within(code, 0x200b, 0x200f) ||
	       within(code, 0x202a, 0x202e) || within(code, 0x2060, 0x206f) ||
	       within(code, 0x20d0, 0x20ff) || within(code, 0xfe00, 0xfe0f) ||
	       within(code, 0x1f3fb, 0x1f3ff) || within(code, 0xe0000, 0xe01ef);
}

static uint32_t printable(uint32_t code)
{
	if (code == '\n' || code == '\r' || within(code, 0x2028, 0x2029))
		return '\n';
	if (code == '\t' || within(code, 0x2000, 0x200a) || code == 0x202f)
		return ' ';
	if (code < ' ' || code == 0x7f)
		return REPLACEMENT;
	return code;
}

/* UTF-16 has a NUL beside each character of ASCII, and stray bytes for most others. */
static bool looks_wide(const uint8_t *bytes, size_t size)
{
	size_t beside_nul = 0;

	for (size_t at = 0; at + 1 < size; at += 2)
		beside_nul += !bytes[at] != !bytes[at + 1];
	return size % 2 == 0 && beside_nul;
}

/* Nothing tells one code page from another, so say what has been assumed. */
static void warn_of_guesses(const uint8_t *bytes, size_t size)
{
	bool wide = looks_wide(bytes, size);
	size_t line = 1;
	uint32_t code;

	for (size_t at = 0, length; at < size; at += length, line += code == '\n') {
		bool stray;

		length = utf8_decode(bytes + at, size - at, &code);
		stray = length == 1 && code >= 0x80;
		if (wide && (stray || within(code, 1, 6))) {
			warnx("the text looks like UTF-16 with no byte-order mark; %s",
			      "convert it, as with 'iconv -f UTF-16LE -t UTF-8'");
			return;
		}
		if (stray) {
			warnx("line %zu is not UTF-8 (byte 0x%02X), so is read as Windows-1252; %s",
			      line, code, "convert others, as with 'iconv -f CP1250 -t UTF-8'");
			return;
		}
	}
}

void text_decode(struct text *text, const void *data, size_t size)
{
	const struct encoding *wide = NULL;
	const uint8_t *bytes = data;
	enum escape escape = NO_ESCAPE;
	uint32_t code, last = 0;

	for (size_t i = 0; i < ARRAY_SIZE(wide_encodings) && !wide; i++)
		if (size >= wide_encodings[i].unit &&
		    !memcmp(bytes, wide_encodings[i].mark, wide_encodings[i].unit))
			wide = &wide_encodings[i];
	if (!wide)
		warn_of_guesses(bytes, size);

	*text = (struct text){ .chars = zalloc(size, sizeof(*text->chars)) };
	for (size_t at = 0; at < size;) {
		if (wide)
			at += wide_decode(wide, bytes + at, size - at, &code);
		else
			at += narrow_decode(bytes + at, size - at, &code);

		if (escape_takes(&escape, code) || is_invisible(code) ||
		    text_join_accent(text, code))
			continue;
		if (last != '\r' || code != '\n')
			text->chars[text->length++] = printable(code);
		last = code;
	}

	while (text->length && (text->chars[text->length - 1] == '\n' ||
				text->chars[text->length - 1] == ' '))
		text->length--;
}

void text_join_lines(struct text *text)
{
	for (size_t i = 0; i < text->length; i++)
		if (text->chars[i] == '\n')
			text->chars[i] = ' ';
}

/* Take the first line off @rest, broken between words where it can be. @columns is at least 1. */
struct text text_take_line(struct text *rest, size_t columns)
{
	const uint32_t *chars = rest->chars;
	struct text line = { .chars = rest->chars };
	size_t next = 0, space = 0;

	for (; next < rest->length && next < columns && chars[next] != '\n'; next++)
		if (chars[next] == ' ')
			space = next;
	if (next < rest->length && chars[next] != '\n' && chars[next] != ' ' && space)
		next = space;
	line.length = next;

	while (next < rest->length && chars[next] == ' ')
		next++;
	if (next < rest->length && chars[next] == '\n')
		next++;
	rest->chars += next;
	rest->length -= next;
	return line;
}

size_t text_count_lines(struct text text, size_t columns)
{
	size_t lines = 0;

	for (; text.length; lines++)
		text_take_line(&text, columns);
	return lines;
}
