// SPDX-License-Identifier: GPL-2.0-only
/* The commands that draw, and those that prepare a module for them. */

#include <kunit/visibility.h>
#include <linux/minmax.h>

#include "common.h"

#define GU_D_CURSOR_HOME	0x0b
#define GU_D_BASE_WINDOW	"\x10"
#define GU_D_BLINK_OFF		"\x1f\x28\x61\x11\x00"
#define GU_D_ONE_AREA		"\x1f\x28\x77\x10\x01"
#define GU_D_CURSOR_OFF		"\x1f\x43\x00"
#define GU_D_REVERSE_OFF	"\x1f\x72\x00"
#define GU_D_MIX_REPLACE	"\x1f\x77\x00"

#define GU_D_FROM_DISPLAY	0x02
#define GU_D_MONOCHROME		0x01

struct gu_d_image {
	u8 opcode[4];
	__le16 x, y, w, h;
	u8 format;
} __packed;

struct gu_d_copy {
	u8 opcode[4];
	__le16 x, y;
	u8 memory;
	u8 unused[5];
	__le16 src_x, src_y, w, h;
	u8 format;
} __packed;

static_assert(sizeof(struct gu_d_image) == GU_D_IMAGE_HEADER);
static_assert(sizeof(struct gu_d_copy) == GU_D_COPY_SIZE);

/* How the commands begin whose harm a repaint would not undo. */
static const u8 gu_d_dangers[][3] = {
	{ 0x1c, 0x7c, 0x4d },	/* factory rewrite mode */
	{ 0x1f, 0x28, 0x61 },	/* scrolling, which can block for hours */
	{ 0x1f, 0x28, 0x65 },	/* set-up mode, where flash is written */
	{ 0x1f, 0x28, 0x70 },	/* driving the port pins */
	{ 0x1f, 0x4b, 0x70 },	/* touch tuning */
};

/*
 * Pixels run as commands if a byte of their header is lost. Positions and sizes
 * do too, but spell none of these: every other byte of them is below 4.
 */
bool gu_d_ends_danger(const u8 *pixels, size_t index)
{
	for (size_t i = 0; index >= 2 && i < ARRAY_SIZE(gu_d_dangers); i++)
		if (pixels[index] == gu_d_dangers[i][2] &&
		    !memcmp(&pixels[index - 2], gu_d_dangers[i], sizeof(gu_d_dangers[i])))
			return true;

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(gu_d_ends_danger);

static void gu_d_announce(struct gu_d_module *module, enum gu_d_command_kind kind, size_t len)
{
	if (module->before_command)
		module->before_command(module, kind, len);
}

void gu_d_send_setting(struct gu_d_module *module, const u8 *command, size_t len)
{
	gu_d_announce(module, GU_D_SETTING, len);
	gu_d_write(module, command, len);
}

/* Filler is harmless as a command, as pixels, and as the rest of a header. */
void gu_d_fill(struct gu_d_module *module, size_t len)
{
	u8 filler[GU_D_MAX_BUFFER];

	memset(filler, GU_D_CURSOR_HOME, sizeof(filler));
	for (size_t done = 0; done < len; done += sizeof(filler))
		gu_d_write(module, filler, min(len - done, sizeof(filler)));
}

/* Not by Initialise, which may clear the glass, and restarts any stored macro. */
void gu_d_set_modes(struct gu_d_module *module)
{
	/* Two times and a count. 3 is no pattern, so a lost byte starts no blink. */
	gu_d_command(module, GU_D_BLINK_OFF, 3, 1, 0);
	gu_d_command(module, GU_D_BASE_WINDOW);
	gu_d_command(module, GU_D_ONE_AREA);
	gu_d_command(module, GU_D_CURSOR_OFF);
	gu_d_command(module, GU_D_REVERSE_OFF);
	gu_d_command(module, GU_D_MIX_REPLACE);
}

/* A byte that would end a dangerous command goes out with one dot wrong. */
static void gu_d_send_image(struct gu_d_module *module, u16 x, u16 y, u16 w, u16 h,
			    const u8 *pixels)
{
	const struct gu_d_image header = {
		.opcode = { 0x1f, 0x28, 0x64, 0x21 },
		.x = cpu_to_le16(x),
		.y = cpu_to_le16(y),
		.w = cpu_to_le16(w),
		.h = cpu_to_le16(h),
		.format = GU_D_MONOCHROME,
	};
	size_t len = w * h / BITS_PER_BYTE, used = sizeof(header);
	u8 piece[GU_D_MAX_BUFFER];

	gu_d_announce(module, GU_D_IMAGE, sizeof(header) + len);
	memcpy(piece, &header, sizeof(header));

	for (size_t i = 0; i < len; i++) {
		piece[used++] = pixels[i] ^ gu_d_ends_danger(pixels, i);
		if (used == sizeof(piece) || i == len - 1) {
			gu_d_write(module, piece, used);
			used = 0;
		}
	}
}

static void gu_d_write_pixels(struct gu_d_module *module, const struct noritake_op *op)
{
	unsigned int rows = op->h / BITS_PER_BYTE;

	gu_d_send_image(module, op->x, op->y, op->w, op->h, op->data);

	/* Put each wrong dot right. A client can make these five times as long as the image. */
	for (unsigned int i = 0; i < op->len; i++) {
		if (!gu_d_ends_danger(op->data, i))
			continue;
		if (noritake_vfd_yield(&module->vfd))
			return;
		gu_d_send_image(module, op->x + i / rows, op->y + i % rows * BITS_PER_BYTE, 1,
				BITS_PER_BYTE, &op->data[i]);
	}
}

static void gu_d_copy_pixels(struct gu_d_module *module, const struct noritake_op *op)
{
	const struct gu_d_copy copy = {
		.opcode = { 0x1f, 0x28, 0x64, 0x20 },
		.x = cpu_to_le16(op->x),
		.y = cpu_to_le16(op->y),
		.memory = GU_D_FROM_DISPLAY,
		.src_x = cpu_to_le16(op->src_x),
		.src_y = cpu_to_le16(op->src_y),
		.w = cpu_to_le16(op->w),
		.h = cpu_to_le16(op->h),
		.format = GU_D_MONOCHROME,
	};

	gu_d_announce(module, GU_D_COPY, sizeof(copy));
	gu_d_write(module, &copy, sizeof(copy));
}

void gu_d_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	struct gu_d_module *module = container_of(vfd, struct gu_d_module, vfd);

	if (op->type == NORITAKE_OP_WRITE)
		gu_d_write_pixels(module, op);
	else
		gu_d_copy_pixels(module, op);
}
