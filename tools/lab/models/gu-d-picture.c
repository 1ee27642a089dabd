// SPDX-License-Identifier: GPL-2.0-only
/* What a GU-D, GU-7000 or GU-3900 draws. */
#include "gu-d.h"

#define BRIGHTNESS_QUARTERS	4
#define BRIGHTNESS_EIGHTHS	0x10	/* the first of their codes */
/* Assumed, for up to 32 dots of a column */
#define CLEAR_STRIP_TIME	VFD_US(4)
#define COPY_STRIP_TIME	VFD_US(8)

static unsigned int glass_width(const struct gud *d)
{
	return d->model.info->width;
}

/* The columns that drawing is clipped to. */
static unsigned int area_start(const struct gud *d)
{
	return d->one_area || d->x < glass_width(d) ? 0 : glass_width(d);
}

static unsigned int area_end(const struct gud *d)
{
	return d->one_area || d->x >= glass_width(d) ? d->canvas.width : glass_width(d);
}

static bool paint(struct gud *d, unsigned int x, unsigned int y, unsigned int height,
		  struct vfd_strip strip)
{
	if (x < area_start(d) || x >= area_end(d))
		return false;
	if (d->reverse)
		strip.dots = ~strip.dots;
	vfd_canvas_paint(&d->canvas, x, y, height, strip, d->pen);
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

/* Where nothing is known of the hidden area, the canvas has none. */
void vfd_gud_rely_on_memory(struct gud *d, const char *what)
{
	if (d->canvas.width == glass_width(d))
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "%s, where the memory is not known", what);
}

void vfd_gu3900_set_brightness(struct gud *d, u8 code)
{
	if (code <= BRIGHTNESS_QUARTERS)
		d->brightness = code * GUD_STEPS / BRIGHTNESS_QUARTERS;
	else if (code >= BRIGHTNESS_EIGHTHS && code <= BRIGHTNESS_EIGHTHS + GUD_STEPS)
		d->brightness = code - BRIGHTNESS_EIGHTHS;
	else
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "there is no brightness %02x", code);
	vfd_check_garbage(&d->model);
}

/* The glass starts blank, but nothing says so of the hidden area. */
void vfd_gud_forget(struct gud *d)
{
	vfd_canvas_clear(&d->canvas, 0, glass_width(d));
	vfd_canvas_soil(&d->model, &d->canvas, glass_width(d), d->canvas.width);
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

	vfd_canvas_clear(&d->canvas, area_start(d), area_end(d));
	vfd_gud_home(d);
	vfd_check_garbage(&d->model);
	return count * d->canvas.depth * CLEAR_STRIP_TIME;
}

void vfd_gud_character(struct gud *d)
{
	vfd_canvas_character(&d->canvas, d->x, 8 * d->row, area_end(d));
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

	paint(d, image->x, y, height, (struct vfd_strip){ .dots = (u32)byte << 24 });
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

static u64 copy_box(struct gud *d, struct vfd_box from, unsigned int to_x, unsigned int to_y)
{
	unsigned int width = from.width, height = from.height;
	u32 undefined = 0;
	u64 time = 0;

	if (from.x + width > d->canvas.width || from.y + height > d->canvas.height) {
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "a copy of %ux%u at %u,%u leaves the memory",
			 width, height, from.x, from.y);
		return 0;
	}
	check_scroll(d);
	if (ranges_meet(from.x, to_x, width) && ranges_meet(from.y, to_y, height))
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "a copy overlaps itself");

	for (unsigned int y = 0; y < height; y += VFD_STRIP_HEIGHT) {
		for (unsigned int x = 0; x < width; x++) {
			struct vfd_strip strip = vfd_canvas_get(&d->canvas, from.x + x, from.y + y);

			if (paint(d, to_x + x, to_y + y, height - y, strip))
				undefined |= strip.undefined;
		}
		time += width * COPY_STRIP_TIME;
	}
	if (undefined)
		vfd_check_garbage(&d->model);
	return time;
}

u64 vfd_gud_copy(struct gud *d)
{
	const u16 *to = d->arguments, *from = &d->arguments[8];
	struct vfd_box box = { from[0], from[1], from[2], from[3] };
	u64 time = copy_box(d, box, to[0], to[1]);

	finish_at(d, to[0] + box.width);
	return time;
}

static void check_source_rows(struct gud *d, unsigned int rows)
{
	if (rows != gud_rows(d))
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "a copy takes the memory to have %u rows",
			 rows);
}

u64 vfd_gu3900_copy_dots(struct gud *d)
{
	check_source_rows(d, d->arguments[6]);
	return vfd_gud_copy(d);
}

u64 vfd_gu3900_copy_rows(struct gud *d)
{
	unsigned int address = d->arguments[1];
	struct vfd_box from = {
		address / gud_rows(d), address % gud_rows(d) * 8,
		d->arguments[4], 8 * d->arguments[5],
	};
	u64 time = copy_box(d, from, d->x, 8 * d->row);

	check_source_rows(d, d->arguments[3]);
	finish_at(d, d->x + from.width);
	return time;
}

u64 vfd_gu3900_fill(struct gud *d)
{
	unsigned int left = d->arguments[2], top = d->arguments[3];
	unsigned int right = d->arguments[4], bottom = d->arguments[5];
	struct vfd_strip strip = { .dots = d->arguments[1] ? ~0U : 0 };
	u64 time = 0;

	if (left > right || top > bottom) {
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "there is no box from %u,%u to %u,%u", left,
			 top, right, bottom);
		return 0;
	}
	check_scroll(d);
	if (d->reverse || d->pen != VFD_PEN_REPLACE)
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "a box is filled with reverse or a mixture");
	for (unsigned int y = top; y <= bottom; y += VFD_STRIP_HEIGHT) {
		for (unsigned int x = left; x <= right; x++)
			paint(d, x, y, bottom - y + 1, strip);
		time += (right - left + 1) * COPY_STRIP_TIME;
	}
	finish_at(d, right + 1);
	return time;
}

u64 vfd_gud_scroll(struct gud *d)
{
	u32 shift = d->arguments[0], count = d->arguments[1], ticks = d->arguments[2];

	vfd_gud_rely_on_memory(d, "a scroll");
	d->scroll = (d->scroll + shift * count) % (d->canvas.width * gud_rows(d));
	vfd_check_garbage(&d->model);
	return count * ticks * d->time_unit;
}

/* A scroll by part of a column brings in the top of the next one from below. */
static struct vfd_strip glass_strip(const struct gud *d, unsigned int x, unsigned int y)
{
	const struct vfd_canvas *canvas = &d->canvas;
	unsigned int dot = 8 * d->scroll + x * canvas->height + y;
	unsigned int column = dot / canvas->height, top = dot % canvas->height;
	struct vfd_strip strip = vfd_canvas_get(canvas, column % canvas->width, top);
	u32 on_glass = vfd_top_dots(canvas->height - y);

	if (canvas->height - top < VFD_STRIP_HEIGHT) {
		struct vfd_strip next = vfd_canvas_get(canvas, (column + 1) % canvas->width, 0);

		strip.dots |= next.dots >> (canvas->height - top);
		strip.undefined |= next.undefined >> (canvas->height - top);
	}
	return (struct vfd_strip){ strip.dots & on_glass, strip.undefined & on_glass };
}

bool vfd_gud_shows_garbage(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	if (!d->on || !d->brightness)
		return false;
	if (!d->scroll)
		return vfd_canvas_undefined(&d->canvas, 0, glass_width(d));
	for (unsigned int x = 0; x < glass_width(d); x++)
		for (unsigned int y = 0; y < d->canvas.height; y += VFD_STRIP_HEIGHT)
			if (glass_strip(d, x, y).undefined)
				return true;
	return false;
}

void vfd_gud_draw(struct vfd_model *m, struct vfd_glass *glass)
{
	struct gud *d = to_gud(m);

	if (!d->on || !d->brightness || d->saving_screen)
		return;
	glass->brightness = d->brightness;
	glass->percent = d->brightness * 100 / GUD_STEPS;
	glass->cursor_shown = d->cursor_shown;
	for (unsigned int x = 0; x < glass_width(d); x++) {
		for (unsigned int y = 0; y < d->canvas.height; y += VFD_STRIP_HEIGHT) {
			u32 dots = glass_strip(d, x, y).dots;
			unsigned int cursor = 8 * d->row - y;

			if (d->cursor_shown && x == d->x && cursor < VFD_STRIP_HEIGHT)
				dots ^= vfd_top_dots(8) >> cursor;
			vfd_draw_strip(glass, x, y, dots);
		}
	}
}
