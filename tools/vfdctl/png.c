// SPDX-License-Identifier: GPL-2.0-only
/* PNG of every colour type and depth, read a row at a time. */
#include <png.h>
#include <stdlib.h>

#include "image.h"

#define MAGIC_BYTES	2
#define RGBA		4

/*
 * libpng inflates whatever follows the last row, so a tiny image can hide gigabytes. Hence a
 * row may take only so much of the file: twice its size at 16 bits a sample, and this much more.
 */
#define ROW_SLACK	(128 * 1024)
#define METADATA_LIMIT	(64 * 1024 * 1024)

struct png_reader {
	FILE *file;
	const char *name;
	size_t allowance;
	uint8_t *row;
};

static void on_error(png_structp png, png_const_charp message)
{
	const struct png_reader *reader = png_get_error_ptr(png);

	fail("%s: broken PNG: %s", reader->name, message);
	png_longjmp(png, 1);
}

/* Warnings are about things that leave the picture whole. */
static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
	struct png_reader *reader = png_get_io_ptr(png);

	if (size > reader->allowance)
		png_error(png, "far too much data for an image of its size");
	reader->allowance -= size;

	if (fread(data, 1, size, reader->file) != size) {
		decode_cut_short(reader->file, reader->name);
		png_longjmp(png, 1);
	}
}

/* Read the pixels from (@left, @top) onwards, @dx and @dy apart. Transparent is dark. */
static void read_pass(png_structp png, struct image *image, unsigned int left, unsigned int top,
		      unsigned int dx, unsigned int dy)
{
	struct png_reader *reader = png_get_io_ptr(png);

	if (left >= image->width)
		return;

	for (unsigned int y = top; y < image->height; y += dy) {
		const uint8_t *pixel = reader->row;
		uint8_t *row = image_row(image, y);

		reader->allowance = 4 * RGBA * image->width + ROW_SLACK;
		png_read_row(png, reader->row, NULL);
		for (unsigned int x = left; x < image->width; x += dx, pixel += RGBA)
			row[x] = (luma(pixel[0], pixel[1], pixel[2]) * pixel[3] + LIT / 2) / LIT;
	}
}

static int read_png(png_structp png, png_infop info, struct image *image)
{
	struct png_reader *reader = png_get_io_ptr(png);

	if (setjmp(png_jmpbuf(png)))
		return 1;

	/* decode_begin() has the limits and the better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip text and colour profiles without inflating them. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_sig_bytes(png, MAGIC_BYTES);
	png_read_info(png, info);
	if (decode_begin(reader->name, image, png_get_image_width(png, info),
			 png_get_image_height(png, info)))
		return 1;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, LIT, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
	reader->row = zalloc(png_get_rowbytes(png, info), 1);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, image, 0, 0, 1, 1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, image, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
				  PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));

	reader->allowance = METADATA_LIMIT;
	png_read_end(png, NULL);
	return 0;
}

/* The first MAGIC_BYTES of the signature have been read. */
int decode_png(FILE *file, const char *name, struct image *image)
{
	struct png_reader reader = { .file = file, .name = name, .allowance = METADATA_LIMIT };
	png_structp png;
	png_infop info;
	int status;

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
	info = png_create_info_struct(png);
	if (info) {
		png_set_read_fn(png, &reader, on_read);
		status = read_png(png, info, image);
	} else {
		status = fail("%s: libpng could not start", name);
	}
	png_destroy_read_struct(&png, &info, NULL);
	free(reader.row);
	return status;
}
