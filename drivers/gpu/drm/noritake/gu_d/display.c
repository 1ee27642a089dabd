// SPDX-License-Identifier: GPL-2.0-only
/* The GU128X32D-D903S's start-up, brightness and pictures. */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "gu_d.h"

#define D903S_CLEAR		"\x0c"
#define D903S_BASE_WINDOW	"\x10"
#define D903S_POWER		"\x1f\x28\x61\x40"
#define D903S_COPY		"\x1f\x28\x64\x20"
#define   D903S_FROM_DISPLAY	0x02
#define D903S_IMAGE		"\x1f\x28\x64\x21"
#define   D903S_MONOCHROME	0x01
#define D903S_ONE_AREA		"\x1f\x28\x77\x10\x01"
#define D903S_CURSOR_OFF	"\x1f\x43\x00"
#define D903S_BRIGHTNESS	"\x1f\x58"
#define D903S_REVERSE_OFF	"\x1f\x72\x00"
#define D903S_MIX_REPLACE	"\x1f\x77\x00"

/* Drawing this many bytes pays for a query between two commands, which so cost under 5 %. */
#define QUERY_PRICE		64
#define MAX_CREDIT		(8 * QUERY_PRICE)

struct d903s_image {
	u8 opcode[4];
	__le16 x, y, w, h;
	u8 format;
} __packed;

struct d903s_copy {
	u8 opcode[4];
	__le16 x, y;
	u8 memory;
	u8 unused[5];
	__le16 src_x, src_y, w, h;
	u8 format;
} __packed;

static_assert(sizeof(struct d903s_image) == D903S_IMAGE_HEADER);
static_assert(sizeof(struct d903s_copy) == D903S_COPY_SIZE);

/* The memory may or may not be kept while the power is off, so clear it on both sides. */
static int clear_and_power(struct d903s *gu, bool on)
{
	int ret = d903s_command(gu, D903S_CLEAR) ?: d903s_command(gu, D903S_POWER, on);

	gu->lit = false;

	return ret || !on ? ret : d903s_command(gu, D903S_CLEAR);
}

/* No brightness is dark, and touch may need the power: then an empty picture must do. */
int d903s_darken(struct d903s *gu)
{
	return d903s_ask(gu) ?:
	       clear_and_power(gu, gu->touch.open && !noritake_vfd_stopping(&gu->vfd));
}

/* Not by Initialise, which may clear the glass, and restarts any stored macro. */
static int set_modes(struct d903s *gu)
{
	return d903s_command(gu, D903S_BASE_WINDOW) ?:
	       d903s_command(gu, D903S_ONE_AREA) ?:
	       d903s_command(gu, D903S_CURSOR_OFF) ?:
	       d903s_command(gu, D903S_REVERSE_OFF) ?:
	       d903s_command(gu, D903S_MIX_REPLACE);
}

static int d903s_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	struct d903s *gu = to_d903s(vfd);
	bool keep_picture = from == NORITAKE_START_REPAIR && gu->lit;
	int ret;

	/* A reset cuts off whatever the module was saying. */
	if (from != NORITAKE_START_REPAIR)
		d903s_replies_stop(gu);

	ret = d903s_resynchronise(gu, from) ?: set_modes(gu);
	if (ret)
		return ret;

	/* The picture is painted before its brightness is set, and must not flash. */
	if (keep_picture)
		ret = d903s_command(gu, D903S_POWER, true);
	else
		ret = clear_and_power(gu, true) ?: d903s_command(gu, D903S_BRIGHTNESS, 1);

	ret = ret ?: d903s_gpio_restore(gu) ?: d903s_touch_restore(gu);
	gu->drawing_frame = U64_MAX;
	gu->credit = MAX_CREDIT;

	return ret ?: keep_picture ? 0 : NORITAKE_CLEARED;
}

/* The power is on: d903s_start() comes before every change from dark to lit. */
static int d903s_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	struct d903s *gu = to_d903s(vfd);

	if (!level)
		return d903s_darken(gu);

	gu->lit = true;

	return d903s_ask(gu) ?: d903s_command(gu, D903S_BRIGHTNESS, level);
}

/*
 * An image that lost a pixel swallows the next byte. Only a query shows that: any
 * other command would turn into text, and leave the module in step again.
 * An update opens with one too, which covers the last image of the update before.
 */
static int send_drawing(struct d903s *gu, bool is_image, const void *command, size_t len)
{
	bool check = gu->drawing_frame != gu->vfd.frames;
	int ret;

	if (!check && gu->after_image && gu->credit >= QUERY_PRICE) {
		gu->credit -= QUERY_PRICE;
		check = true;
	}
	gu->credit = min_t(size_t, gu->credit + len, MAX_CREDIT);
	gu->drawing_frame = gu->vfd.frames;
	gu->after_image = is_image;

	ret = check ? d903s_ask(gu) : 0;

	return ret ?: d903s_write(gu, is_image ? D903S_QUICK : D903S_SLOW, command, len);
}

/* The pixels are in place in gu->command. */
static int send_image(struct d903s *gu, u16 x, u16 y, u16 w, u16 h)
{
	struct d903s_image header = {
		.x = cpu_to_le16(x),
		.y = cpu_to_le16(y),
		.w = cpu_to_le16(w),
		.h = cpu_to_le16(h),
		.format = D903S_MONOCHROME,
	};

	memcpy(header.opcode, D903S_IMAGE, sizeof(header.opcode));
	memcpy(gu->command, &header, sizeof(header));

	return send_drawing(gu, true, gu->command, sizeof(header) + w * h / BITS_PER_BYTE);
}

static int copy_pixels(struct d903s *gu, const struct noritake_op *op)
{
	struct d903s_copy copy = {
		.x = cpu_to_le16(op->x),
		.y = cpu_to_le16(op->y),
		.memory = D903S_FROM_DISPLAY,
		.src_x = cpu_to_le16(op->src_x),
		.src_y = cpu_to_le16(op->src_y),
		.w = cpu_to_le16(op->w),
		.h = cpu_to_le16(op->h),
		.format = D903S_MONOCHROME,
	};

	memcpy(copy.opcode, D903S_COPY, sizeof(copy.opcode));

	return send_drawing(gu, false, &copy, sizeof(copy));
}

static int write_pixels(struct d903s *gu, const struct noritake_op *op)
{
	u8 *pixels = gu->command + D903S_IMAGE_HEADER;
	unsigned int rows = op->h / BITS_PER_BYTE;
	int ret;

	memcpy(pixels, op->data, op->len);
	d903s_defuse(pixels, op->len);
	ret = send_image(gu, op->x, op->y, op->w, op->h);

	/* Put right each byte that was defused. None is the first, which this overwrites. */
	for (size_t i = 1; !ret && i < op->len; i++) {
		if (pixels[i] == op->data[i])
			continue;
		pixels[0] = op->data[i];
		ret = send_image(gu, op->x + i / rows, op->y + i % rows * BITS_PER_BYTE, 1,
				 BITS_PER_BYTE);
	}

	return ret;
}

static int d903s_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	struct d903s *gu = to_d903s(vfd);

	return op->type == NORITAKE_OP_WRITE ? write_pixels(gu, op) : copy_pixels(gu, op);
}

static int d903s_verify(struct noritake_vfd *vfd)
{
	return d903s_sync(to_d903s(vfd));
}

static void d903s_stop(struct noritake_vfd *vfd)
{
	d903s_replies_stop(to_d903s(vfd));
}

static void d903s_set_brightness_op(struct noritake_vfd *vfd, unsigned int level)
{
	d903s_set_brightness(vfd, level);
}

static void d903s_verify_op(struct noritake_vfd *vfd)
{
	d903s_verify(vfd);
}

static void d903s_draw_op(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	d903s_draw(vfd, op);
}

const struct noritake_graphic_model d903s_model = {
	.common = {
		.brightness_steps = 8,
		/* 8.3 */
		.power_on_us = 100000,
		.reset_low_us = 1100,
		.reset_wait_us = 100000,
		.start = d903s_start,
		.set_brightness = d903s_set_brightness_op,
		.verify = d903s_verify_op,
		.stop = d903s_stop,
	},
	.layout = {
		.width = D903S_WIDTH,
		.height = D903S_HEIGHT,
		.mem_width = D903S_MEMORY_WIDTH,
		.mem_height = D903S_HEIGHT,
		.shape = NORITAKE_WRITE_BOXES,
		.window = NORITAKE_WINDOW_FIXED,
		.msb_top = true,
		.any_y = true,
		.max_write = D903S_MAX_PIXELS,
		.cost = { .write = D903S_IMAGE_HEADER, .copy = D903S_COPY_SIZE },
	},
	/* 4 */
	.width_mm = 57,
	.height_mm = 14,
	.draw = d903s_draw_op,
};
