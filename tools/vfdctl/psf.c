// SPDX-License-Identifier: GPL-2.0-only
/* PC Screen Fonts, versions 1 and 2, gzipped or not. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <zlib.h>

#include "font.h"

#define MAX_FILE_SIZE		(8 * 1024 * 1024)
#define MAX_GLYPH_SIDE		256

#define PSF1_MAGIC		"\x36\x04"
#define PSF1_HEADER_SIZE	4
#define PSF1_512_GLYPHS		0x01
#define PSF1_HAS_TABLE		0x06
#define PSF1_SEQUENCE		0xfffe
#define PSF1_END		0xffff

#define PSF2_MAGIC		"\x72\xb5\x4a\x86"
#define PSF2_HEADER_SIZE	32
#define PSF2_HAS_TABLE		0x01
#define PSF2_SEQUENCE		0xfe
#define PSF2_END		0xff

enum psf2_field {
	PSF2_GLYPH_OFFSET = 2,
	PSF2_FLAGS,
	PSF2_GLYPH_COUNT,
	PSF2_GLYPH_SIZE,
	PSF2_HEIGHT,
	PSF2_WIDTH,
};

static uint32_t psf2_field(const uint8_t *header, enum psf2_field field)
{
	const uint8_t *bytes = header + 4 * field;

	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/*
 * For each glyph the table lists its characters, then sequences of combining characters (of no
 * use here), then an end mark. Returns whether it reached the last glyph.
 */
static bool read_table(struct font *font, const uint8_t *at, const uint8_t *end, bool utf8)
{
	bool in_sequences = false;
	uint32_t glyph = 0, code;

	while (glyph < font->glyph_count && end - at >= (utf8 ? 1 : 2)) {
		if (!utf8) {
			code = at[0] | at[1] << 8;
			at += 2;
		} else if (*at == PSF2_SEQUENCE || *at == PSF2_END) {
			code = *at++ == PSF2_END ? PSF1_END : PSF1_SEQUENCE;
		} else {
			at += utf8_decode(at, end - at, &code);
		}

		if (code == PSF1_END) {
			in_sequences = false;
			glyph++;
		} else if (code == PSF1_SEQUENCE) {
			in_sequences = true;
		} else if (!in_sequences) {
			font_add_mapping(font, code, glyph);
		}
	}
	return glyph == font->glyph_count;
}

static int parse(struct font *font, const char *path, const uint8_t *data, size_t size)
{
	bool psf2 = size >= PSF2_HEADER_SIZE && !memcmp(data, PSF2_MAGIC, strlen(PSF2_MAGIC));
	uint64_t offset, glyph_bytes;
	bool has_table;

	if (psf2) {
		offset = psf2_field(data, PSF2_GLYPH_OFFSET);
		has_table = psf2_field(data, PSF2_FLAGS) & PSF2_HAS_TABLE;
		font->glyph_count = psf2_field(data, PSF2_GLYPH_COUNT);
		font->glyph_size = psf2_field(data, PSF2_GLYPH_SIZE);
		font->height = psf2_field(data, PSF2_HEIGHT);
		font->width = psf2_field(data, PSF2_WIDTH);
	} else if (size >= PSF1_HEADER_SIZE && !memcmp(data, PSF1_MAGIC, strlen(PSF1_MAGIC))) {
		offset = PSF1_HEADER_SIZE;
		has_table = data[2] & PSF1_HAS_TABLE;
		font->glyph_count = data[2] & PSF1_512_GLYPHS ? 512 : 256;
		font->glyph_size = data[3];
		font->height = data[3];
		font->width = 8;
	} else {
		return fail("%s: not a PSF console font", path);
	}

	if (!font->glyph_count || !font->width || font->width > MAX_GLYPH_SIDE ||
	    !font->height || font->height > MAX_GLYPH_SIDE ||
	    font->glyph_size < font->height * howmany(font->width, 8))
		return fail("%s: broken font: %u glyphs of %ux%u dots in %zu bytes each", path,
			    font->glyph_count, font->width, font->height, font->glyph_size);

	glyph_bytes = (uint64_t)font->glyph_count * font->glyph_size;
	if (offset + glyph_bytes > size)
		return fail("%s: truncated: the font ends among its glyphs", path);
	font->glyphs = memcpy(zalloc(glyph_bytes, 1), data + offset, glyph_bytes);

	if (has_table && !read_table(font, data + offset + glyph_bytes, data + size, psf2))
		return fail("%s: truncated: the font ends in its Unicode table", path);
	return 0;
}

int font_read_psf(struct font *font, const char *path)
{
	__auto_type file = gzopen(path, "rb");
	int size, error, status;
	uint8_t *data;

	if (!file)
		return fail("%s: %s", path, strerror(errno));

	data = zalloc(MAX_FILE_SIZE + 1, 1);
	size = gzread(file, data, MAX_FILE_SIZE + 1);
	gzerror(file, &error);
	if (error != Z_OK)
		status = fail("%s", gzerror(file, &error));
	else if (size > MAX_FILE_SIZE)
		status = fail("%s: too large for a console font", path);
	else
		status = parse(font, path, data, size);
	gzclose(file);
	free(data);
	return status;
}
