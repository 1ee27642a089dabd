// SPDX-License-Identifier: GPL-2.0-only
/* What the D903S draws. */
#include "gu-d.h"

#define MEMORY_BYTES	(GUD_MEMORY * GUD_ROWS)
#define SCROLL_TICK	VFD_MS(14)
/* Assumed */
#define CLEAR_COLUMN_TIME	VFD_US(4)
#define COPY_COLUMN_TIME	VFD_US(8)

/* The columns that drawing is clipped to. */
static unsigned int area_start(const struct gud *d)
{
	return d->one_area || d->x < GUD_WIDTH ? 0 : GUD_WIDTH;
}

static unsigned int area_end(const struct gud *d)
{
	return d->one_area || d->x >= GUD_WIDTH ? GUD_MEMORY : GUD_WIDTH;
}

static bool paint(struct gud *d, unsigned int x, u32 mask, u32 dots)
{
	if (x < area_start(d) || x >= area_end(d))
		return false;
	vfd_paint(&d->columns[x], mask, d->reverse ? ~dots : dots, d->pen);
	return true;
}

static void check_scroll(struct gud *d)
{
	if (d->scroll)
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "drawing while the display is scrolled");
}

static void finish_at(struct gud *d, unsigned int x)
{
	if (d->model.option[VFD_OPT_IMAGE_MOVES_CURSOR] && x >= area_start(d))
		d->x = min_t(unsigned int, x, area_end(d) - 1);
}

/* The glass starts blank, but nothing says so of the hidden area. */
void vfd_gud_forget(struct gud *d)
{
	memset(d->columns, 0, GUD_WIDTH * sizeof(*d->columns));
	vfd_canvas_soil(&d->model, d->columns + GUD_WIDTH, GUD_MEMORY - GUD_WIDTH);
}

u64 vfd_gud_home(struct gud *d)
{
	d->x = area_start(d);
	d->row = 0;
	return 0;
}

u64 vfd_gud_clear(struct gud *d)
{
	unsigned int count = area_end(d) - area_start(d);

	memset(&d->columns[area_start(d)], 0, count * sizeof(*d->columns));
	vfd_gud_home(d);
	vfd_check_garbage(&d->model);
	return count * CLEAR_COLUMN_TIME;
}

void vfd_gud_character(struct gud *d)
{
	vfd_canvas_character(&d->columns[d->x], area_end(d) - d->x, 8 * d->row);
	if (d->x + VFD_CHARACTER_WIDTH + 1 < area_end(d))
		d->x += VFD_CHARACTER_WIDTH + 1;
}

static void begin_image(struct gud *d, unsigned int x, unsigned int y, unsigned int width,
			unsigned int height)
{
	check_scroll(d);
	d->image = (struct gud_image){
		.x = x, .y = y, .height = height, .bytes_left = width * ((height + 7) / 8),
	};
}

u64 vfd_gud_cursor_image(struct gud *d)
{
	begin_image(d, d->x, 8 * d->row, d->arguments[0], 8 * d->arguments[1]);
	return 0;
}

u64 vfd_gud_dot_image(struct gud *d)
{
	const u16 *box = d->arguments;

	begin_image(d, box[0], box[1], box[2], box[3]);
	finish_at(d, box[0] + box[2]);
	return 0;
}

void vfd_gud_image_byte(struct gud *d, u8 byte)
{
	struct gud_image *image = &d->image;
	unsigned int height = min_t(unsigned int, image->height - image->dot, 8);
	unsigned int y = image->y + image->dot;

	paint(d, image->x, vfd_span(y, height), (u64)byte << 24 >> y);
	image->bytes_left--;
	image->dot += 8;
	if (image->dot >= image->height) {
		image->dot = 0;
		image->x++;
	}
}

static bool ranges_meet(unsigned int a, unsigned int b, unsigned int length)
{
	return a < b + length && b < a + length;
}

u64 vfd_gud_copy(struct gud *d)
{
	unsigned int to_x = d->arguments[0], to_y = d->arguments[1];
	unsigned int from_x = d->arguments[8], from_y = d->arguments[9];
	unsigned int width = d->arguments[10], height = d->arguments[11];
	u32 mask = vfd_span(to_y, height);
	u32 undefined = 0;

	if (from_x + width > GUD_MEMORY || from_y + height > GUD_HEIGHT) {
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "a copy of %ux%u at %u,%u leaves the memory",
			 width, height, from_x, from_y);
		return 0;
	}
	check_scroll(d);
	if (ranges_meet(from_x, to_x, width) && ranges_meet(from_y, to_y, height))
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "a copy overlaps itself");

	for (unsigned int i = 0; i < width; i++) {
		struct vfd_column from = d->columns[from_x + i];

		if (!paint(d, to_x + i, mask, from.dots << from_y >> to_y))
			continue;
		from.undefined = (from.undefined << from_y >> to_y) & mask;
		d->columns[to_x + i].undefined |= from.undefined;
		undefined |= from.undefined;
	}
	finish_at(d, to_x + width);
	if (undefined)
		vfd_check_garbage(&d->model);
	return width * COPY_COLUMN_TIME;
}

u64 vfd_gud_scroll(struct gud *d)
{
	u32 shift = d->arguments[0], count = d->arguments[1], ticks = d->arguments[2];

	d->scroll = (d->scroll + shift * count) % MEMORY_BYTES;
	vfd_check_garbage(&d->model);
	return count * ticks * SCROLL_TICK;
}

static struct vfd_column glass_column(const struct gud *d, unsigned int x)
{
	const struct vfd_column *left = &d->columns[(x + d->scroll / GUD_ROWS) % GUD_MEMORY];
	const struct vfd_column *right = &d->columns[(left - d->columns + 1) % GUD_MEMORY];
	unsigned int shift = GUD_HEIGHT - d->scroll % GUD_ROWS * 8;

	return (struct vfd_column){
		((u64)left->dots << GUD_HEIGHT | right->dots) >> shift,
		((u64)left->undefined << GUD_HEIGHT | right->undefined) >> shift,
	};
}

bool vfd_gud_shows_garbage(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	for (unsigned int x = 0; d->on && x < GUD_WIDTH; x++)
		if (glass_column(d, x).undefined)
			return true;
	return false;
}

void vfd_gud_draw(struct vfd_model *m, struct vfd_glass *glass)
{
	struct gud *d = to_gud(m);

	if (!d->on)
		return;
	glass->brightness = d->brightness;
	glass->percent = d->brightness * 100 / GUD_STEPS;
	glass->cursor_shown = d->cursor_shown;
	for (unsigned int x = 0; x < GUD_WIDTH; x++) {
		u32 dots = glass_column(d, x).dots;

		if (d->cursor_shown && x == d->x)
			dots ^= vfd_span(8 * d->row, 8);
		vfd_draw_column(glass, x, dots);
	}
}
