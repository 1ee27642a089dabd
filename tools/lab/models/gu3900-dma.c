// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3900's graphic DMA mode. */
#include "gu-d.h"

#define BYTE_TIME	VFD_US(2)	/* assumed */
#define ANY_MODULE	0xff

enum header { AT_STX, AT_LETTER_D, AT_MODULE, AT_CODE, AT_ARGUMENTS };
enum code {
	DMA_WRITE_BOX = 0x42,
	DMA_WRITE = 0x46,
	DMA_START = 0x53,
	DMA_WAIT = 0x57,
	DMA_BRIGHTNESS = 0x58,
};

static const u8 opening[] = { [AT_STX] = 0x02, [AT_LETTER_D] = 0x44 };

static unsigned int memory_bytes(const struct gud *d)
{
	return d->canvas.width * gud_rows(d);
}

static unsigned int word(const struct gud *d, unsigned int index)
{
	const u8 *bytes = &d->dma_header[AT_ARGUMENTS + 2 * index];

	return bytes[0] | bytes[1] << 8;
}

/* 0 for an undefined command. */
static unsigned int argument_bytes(u8 code)
{
	switch (code) {
	case DMA_WRITE_BOX:
		return 6;
	case DMA_WRITE:
		return 4;
	case DMA_START:
		return 2;
	default:
		return code == DMA_WAIT || code == DMA_BRIGHTNESS;
	}
}

static void begin_write(struct gud *d, unsigned int address, unsigned int count)
{
	if (!count || address + count > memory_bytes(d)) {
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "there are no %u bytes at %04x", count,
			 address);
		return;
	}
	d->image = (struct gud_image){
		.x = address / gud_rows(d), .dot = address % gud_rows(d) * 8,
		.height = d->canvas.height, .bytes_left = count,
	};
}

static void begin_box(struct gud *d, unsigned int address, unsigned int width, unsigned int rows)
{
	unsigned int x = address / gud_rows(d), row = address % gud_rows(d);

	if (d->set != GUD_SET_3900B)
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "a box write before the -3900B");
	if (!width || !rows || x + width > d->canvas.width || row + rows > gud_rows(d)) {
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "there is no box of %ux%u at %04x", width,
			 rows, address);
		return;
	}
	d->image = (struct gud_image){
		.x = x, .y = 8 * row, .height = 8 * rows, .bytes_left = width * rows,
	};
}

static void take_dots(struct gud *d, u8 byte)
{
	unsigned int x = d->image.x, y = d->image.y + d->image.dot;
	unsigned int on_glass = (x + d->canvas.width - d->scroll / gud_rows(d)) % d->canvas.width;

	if (d->brightness && on_glass < d->model.info->width &&
	    vfd_canvas_get(&d->canvas, x, y).dots >> 24 != byte)
		vfd_picture_changed(&d->model);
	vfd_gud_image_byte(d, byte);
	/* Once the host has written over what it found lit, any more is its own doing. */
	if (!d->image.bytes_left && d->model.garbage_known)
		vfd_check_garbage(&d->model);
}

static void set_start(struct gud *d, unsigned int address, bool at_refresh)
{
	if (address >= memory_bytes(d))
		return;
	if (address % gud_rows(d))
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "start %04x lies within a column", address);
	if (address != d->scroll && d->brightness && !at_refresh)
		vfd_picture_changed(&d->model);
	d->scroll = address;
	vfd_check_garbage(&d->model);
}

static u64 run(struct gud *d)
{
	struct vfd_model *m = &d->model;
	u8 argument = d->dma_header[AT_ARGUMENTS];
	bool at_refresh = d->dma_waits;

	d->dma_waits = false;
	switch (d->dma_header[AT_CODE]) {
	case DMA_WRITE_BOX:
		begin_box(d, word(d, 0), word(d, 1), word(d, 2));
		break;
	case DMA_WRITE:
		begin_write(d, word(d, 0), word(d, 1));
		break;
	case DMA_START:
		set_start(d, word(d, 0), at_refresh);
		break;
	case DMA_WAIT:
		d->dma_waits = argument == 1;
		if (!d->dma_waits)
			vfd_flag(m, VFD_BAD_ARGUMENT, "command 57 takes no %02x", argument);
		break;
	case DMA_BRIGHTNESS:
		vfd_gu3900_set_brightness(d, argument);
		break;
	default:
		vfd_flag(m, VFD_BAD_COMMAND, "undefined command %02x", d->dma_header[AT_CODE]);
	}
	return at_refresh ? vfd_next_scan(m) - m->now : 0;
}

/* Whatever does not open a command for this module is passed over. */
static u64 parse(struct gud *d, u8 byte)
{
	bool addressed = byte == ANY_MODULE || byte == d->model.option[VFD_OPT_DMA_ADDRESS];

	if (d->length < AT_MODULE && byte != opening[d->length]) {
		d->length = byte == opening[AT_STX];
		return 0;
	}
	if (d->length == AT_MODULE && !addressed) {
		d->length = 0;
		return 0;
	}
	d->dma_header[d->length++] = byte;
	if (d->length < AT_ARGUMENTS + argument_bytes(d->dma_header[AT_CODE]))
		return 0;
	d->length = 0;
	return run(d);
}

u64 vfd_gu3900_dma_byte(struct gud *d, u8 byte)
{
	if (!d->image.bytes_left)
		return BYTE_TIME + parse(d, byte);
	take_dots(d, byte);
	return BYTE_TIME;
}

/* It may light its undefined memory at power-on, and the host cannot help that. */
void vfd_gu3900_dma_reset(struct gud *d)
{
	vfd_canvas_soil(&d->model, &d->canvas, 0, d->canvas.width);
	d->model.garbage_known = true;
	d->dma_waits = false;
	d->one_area = true;
	d->reverse = false;
	d->pen = VFD_PEN_REPLACE;
}

void vfd_gu3900_dma_soil(struct gud *d)
{
	d->scroll = vfd_random(&d->model) % d->canvas.width * gud_rows(d);
	d->brightness = 1 + vfd_random(&d->model) % GUD_STEPS;
}

void vfd_gu3900_dma_create(struct gud *d)
{
	struct vfd_model *m = &d->model;
	const u8 whole_memory[] = {
		opening[AT_STX], opening[AT_LETTER_D], ANY_MODULE, DMA_WRITE, 0, 0,
		memory_bytes(d) & 0xff, memory_bytes(d) >> 8,
	};

	vfd_set_longest_command(m, whole_memory, sizeof(whole_memory));
	m->part.buses = VFD_PARALLEL;
	m->limits.period = m->option[VFD_OPT_DMA_PERIOD_NS];
	m->scan.period = d->time_unit;
	m->scan.length = d->time_unit;
}
