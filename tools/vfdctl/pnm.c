// SPDX-License-Identifier: GPL-2.0-only
/* Netpbm's P1 to P6: bitmaps, greymaps and pixmaps, in plain digits and raw. */
#include <ctype.h>

#include "image.h"

#define MAX_MAXVAL	65535

enum { PBM, PGM, PPM, PNM_TYPES };

struct pnm {
	FILE *file;
	const char *name;
	int type;
	bool raw;
	uint32_t maxval;
	int delimiter;		/* the character that ended the last number */
	int bits;		/* the byte of a raw bitmap that is being unpacked */
};

/* A comment reads as the line ending that closes it. */
static int next_char(FILE *file)
{
	int c = getc_unlocked(file);

	if (c == '#')
		while (c != EOF && c != '\n' && c != '\r')
			c = getc_unlocked(file);
	return c;
}

static int next_token_char(FILE *file)
{
	int c;

	do {
		c = next_char(file);
	} while (isspace(c));
	return c;
}

bool pnm_has_next(FILE *file)
{
	return ungetc(next_token_char(file), file) != EOF || ferror(file);
}

static int read_decimal(struct pnm *pnm, const char *what, uint32_t *value)
{
	int c = next_token_char(pnm->file);
	uint64_t number = 0;

	if (c == EOF)
		return decode_cut_short(pnm->file, pnm->name);

	for (; isdigit(c); c = next_char(pnm->file)) {
		number = 10 * number + c - '0';
		if (number > UINT32_MAX)
			return fail("%s: the %s is too large", pnm->name, what);
	}
	if (c != EOF && !isspace(c))
		return fail("%s: broken PNM: the %s is not a whole number", pnm->name, what);

	pnm->delimiter = c;
	*value = number;
	return 0;
}

/* In a bitmap 1 is black. */
static int read_bit(struct pnm *pnm, unsigned int x, uint8_t *level)
{
	if (!pnm->raw)
		pnm->bits = next_token_char(pnm->file);
	else if (x % 8 == 0)
		pnm->bits = getc_unlocked(pnm->file);
	if (pnm->bits == EOF)
		return decode_cut_short(pnm->file, pnm->name);

	if (pnm->raw)
		*level = pnm->bits & 0x80 >> x % 8 ? DARK : LIT;
	else if (pnm->bits == '0' || pnm->bits == '1')
		*level = pnm->bits == '1' ? DARK : LIT;
	else
		return fail("%s: broken PBM: a pixel is neither 0 nor 1", pnm->name);
	return 0;
}

static int read_sample(struct pnm *pnm, uint8_t *level)
{
	uint32_t value = 0;

	if (pnm->raw) {
		for (uint32_t rest = pnm->maxval; rest; rest >>= 8) {
			int c = getc_unlocked(pnm->file);

			if (c == EOF)
				return decode_cut_short(pnm->file, pnm->name);
			value = value << 8 | c;
		}
	} else if (read_decimal(pnm, "sample", &value)) {
		return 1;
	}

	if (value > pnm->maxval)
		return fail("%s: broken PNM: sample %u is above the maxval of %u",
			    pnm->name, value, pnm->maxval);
	*level = pnm->maxval == LIT ? value : (value * LIT + pnm->maxval / 2) / pnm->maxval;
	return 0;
}

static int read_pixel(struct pnm *pnm, unsigned int x, uint8_t *level)
{
	uint8_t rgb[3] = {};

	if (pnm->type == PBM)
		return read_bit(pnm, x, level);
	if (pnm->type == PGM)
		return read_sample(pnm, level);

	for (size_t i = 0; i < ARRAY_SIZE(rgb); i++)
		if (read_sample(pnm, &rgb[i]))
			return 1;
	*level = luma(rgb[0], rgb[1], rgb[2]);
	return 0;
}

static bool skip_if(FILE *file, int wanted)
{
	int c = getc(file);

	if (c != wanted)
		ungetc(c, file);
	return c == wanted;
}

static int read_header(struct pnm *pnm, struct image *image)
{
	bool crlf = skip_if(pnm->file, '\r') && skip_if(pnm->file, '\n');
	uint32_t width = 0, height = 0;

	if (read_decimal(pnm, "width", &width) || read_decimal(pnm, "height", &height))
		return 1;
	if (pnm->type != PBM && read_decimal(pnm, "maxval", &pnm->maxval))
		return 1;
	if (!pnm->maxval || pnm->maxval > MAX_MAXVAL)
		return fail("%s: broken PNM: the maxval is %u, not 1 to %u",
			    pnm->name, pnm->maxval, MAX_MAXVAL);

	/* One character ends the header, unless its first line shows that CR LF ends lines. */
	if (crlf && pnm->delimiter == '\r')
		skip_if(pnm->file, '\n');

	return decode_begin(pnm->name, image, width, height);
}

/* @kind is the digit of the magic number, which has been read. */
int decode_pnm(FILE *file, const char *name, int kind, struct image *image)
{
	struct pnm pnm = {
		.file = file,
		.name = name,
		.type = (kind - 1) % PNM_TYPES,
		.raw = kind > PNM_TYPES,
		.maxval = 1,
	};

	if (read_header(&pnm, image))
		return 1;

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int x = 0; x < image->width; x++)
			if (read_pixel(&pnm, x, image_row(image, y) + x))
				return 1;
	return 0;
}
