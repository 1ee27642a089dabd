// SPDX-License-Identifier: GPL-2.0-only
/* Tells picture formats apart, and holds what their readers share. */
#include <errno.h>
#include <string.h>

#include "image.h"

/* Room for a 48-megapixel photograph, at a byte a pixel, on the smallest boards. */
#define MAX_PIXELS	50000000
#define MAX_SIDE	65535

#define CONVERT		"; convert it to PNG or PNM"

static const struct {
	char magic[3];
	const char *what;
} other_formats[] = {
	{ "\xff\xd8", "a JPEG file" CONVERT },
	{ "GI", "a GIF file" CONVERT },
	{ "BM", "a BMP file" CONVERT },
	{ "II", "a TIFF file" CONVERT },
	{ "MM", "a TIFF file" CONVERT },
	{ "RI", "a WebP or AVI file" CONVERT },
	{ "P7", "a PAM file" CONVERT },
	{ "<?", "an SVG or other XML file" CONVERT },
	{ "<s", "an SVG file" CONVERT },
	{ "\x1f\x8b", "a gzip file; pipe it through zcat" },
	{ "\xff\xfe", "UTF-16 text; save a plain PNM as ASCII" },
	{ "\xfe\xff", "UTF-16 text; save a plain PNM as ASCII" },
};

int decode_cut_short(FILE *file, const char *name)
{
	if (ferror(file))
		return fail("%s: %s", name, strerror(errno));
	return fail("%s: truncated: the data ends before the image does", name);
}

int decode_begin(const char *name, struct image *image, uint32_t width, uint32_t height)
{
	if (!width || !height)
		return fail("%s: the image is empty (%ux%u pixels)", name, width, height);
	if (width > MAX_SIDE || height > MAX_SIDE || (uint64_t)width * height > MAX_PIXELS)
		return fail("%s: too large: %ux%u pixels (the limits are %u a side and %u million)",
			    name, width, height, MAX_SIDE, MAX_PIXELS / 1000000);
	image_init(image, width, height);
	return 0;
}

/* Reads no further than the image's end, so that a live stream never waits for its next frame. */
int decode_image(FILE *file, const char *name, struct image *image)
{
	int first = getc(file);
	char magic[2];

	if (first == EOF)
		return fail("%s: %s", name, ferror(file) ? strerror(errno) : "the file is empty");

	/* Windows editors put a byte-order mark before a plain PNM. */
	if (first == 0xef && getc(file) == 0xbb && getc(file) == 0xbf)
		first = getc(file);

	magic[0] = first;
	magic[1] = getc(file);
	if (first == 'P' && magic[1] >= '1' && magic[1] <= '6')
		return decode_pnm(file, name, magic[1] - '0', image);
	if (first == PNG_FIRST_BYTE && magic[1] == 'P')
		return decode_png(file, name, image);

	for (size_t i = 0; i < ARRAY_SIZE(other_formats); i++)
		if (!memcmp(magic, other_formats[i].magic, sizeof(magic)))
			return fail("%s: this looks like %s", name, other_formats[i].what);
	return fail("%s: not a PNG or PNM image", name);
}
