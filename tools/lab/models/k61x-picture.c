// SPDX-License-Identifier: GPL-2.0-only
/* What a K61x draws. Fonts are not modelled, and effects stand still. */
#include "k61x.h"

#define AREA_TIME	VFD_MS(1)
#define CLEAR_LINE_TIME	VFD_US(2500)
#define CHARACTER_TIME	VFD_US(500)
#define LINE_HEIGHT	8
#define LINE_STEPS	256

enum corner { LEFT, TOP, RIGHT, BOTTOM };
enum window_mode { WINDOW_INVERT, WINDOW_CLEAR, WINDOW_FILL, WINDOW_PATTERN };

/* 6.20, whose list has no windows. */
void vfd_k61x_reset_picture(struct k61x *k)
{
	vfd_canvas_clear(&k->canvas, 0, k->canvas.width);
	k->x = 0;
	k->y = LINE_HEIGHT - 1;
	k->cursor_doubt = "a reset";
	k->write_mode = 0;
	k->brightness = K61X_STEPS;
	k->on = true;
	k->testing = false;
}

static bool on_glass(const struct k61x *k, unsigned int x, unsigned int y)
{
	return x < k->canvas.width && y < k->canvas.height;
}

static void paint_dot(struct k61x *k, int x, int y, bool lit, enum vfd_pen pen)
{
	vfd_canvas_byte(&k->canvas, x, y, 1, lit ? 0x80 : 0, pen);
}

static void rely_on_cursor(struct k61x *k)
{
	if (k->cursor_doubt)
		vfd_flag(&k->model, VFD_BAD_UNKNOWN, "the cursor was not positioned after %s",
			 k->cursor_doubt);
	k->cursor_doubt = NULL;
}

/* 6.19, 7.4 */
void vfd_k61x_write_graphic(struct k61x *k, u8 byte)
{
	static const enum vfd_pen pens[] = {
		VFD_PEN_REPLACE, VFD_PEN_AND, VFD_PEN_OR, VFD_PEN_XOR,
	};
	bool vertical = k->write_mode & K61X_MODE_VERTICAL_DATA;
	bool steps_down = k->write_mode & K61X_MODE_VERTICAL_STEP;
	int step = k->write_mode & K61X_MODE_BACKWARDS ? -1 : 1;
	enum vfd_pen pen = pens[k->write_mode % ARRAY_SIZE(pens)];

	rely_on_cursor(k);
	if (!on_glass(k, k->x, k->y) || !on_glass(k, k->x + 7 * !vertical, k->y + 7 * vertical)) {
		vfd_flag(&k->model, VFD_BAD_UNKNOWN, "a graphic byte at %d,%d crosses an edge",
			 k->x, k->y);
		if (!on_glass(k, k->x, k->y))
			return;
	}

	if (vertical)
		vfd_canvas_byte(&k->canvas, k->x, k->y, 8, byte, pen);
	for (int i = 0; !vertical && i < 8; i++)
		paint_dot(k, k->x + i, k->y, byte & (0x80 >> i), pen);

	if (vertical == steps_down) {
		k->cursor_doubt = "a byte in write mode 00 or c0";
		step *= 8;
	}
	if (steps_down)
		k->y += step;
	else
		k->x += step;
}

static bool check_area(struct k61x *k, const u8 *area)
{
	if (area[LEFT] <= area[RIGHT] && area[TOP] <= area[BOTTOM] &&
	    on_glass(k, area[RIGHT], area[BOTTOM]))
		return true;
	vfd_flag(&k->model, VFD_BAD_ARGUMENT, "there is no area from %u,%u to %u,%u", area[LEFT],
		 area[TOP], area[RIGHT], area[BOTTOM]);
	return false;
}

static void fill(struct k61x *k, const u8 *area, bool lit, enum vfd_pen pen)
{
	struct vfd_box box = {
		area[LEFT], area[TOP], area[RIGHT] - area[LEFT] + 1, area[BOTTOM] - area[TOP] + 1,
	};

	vfd_canvas_fill(&k->canvas, box, lit, pen);
}

/* 6.12 to 6.16 */
static void paint_area(struct k61x *k, u8 command, const u8 *area)
{
	bool lit = command != 0x12 && command != 0x15;

	k->cursor_doubt = "an area command";
	if (!check_area(k, area))
		return;
	if (command < 0x14) {
		fill(k, area, lit, command == 0x13 ? VFD_PEN_XOR : VFD_PEN_REPLACE);
		return;
	}
	for (enum corner side = LEFT; side <= BOTTOM; side++) {
		u8 line[] = { area[LEFT], area[TOP], area[RIGHT], area[BOTTOM] };

		line[(side + 2) % ARRAY_SIZE(line)] = area[side];
		fill(k, line, lit, VFD_PEN_REPLACE);
	}
}

static bool position(struct k61x *k, u8 x, u8 y)
{
	if (!on_glass(k, x, y)) {
		vfd_flag(&k->model, VFD_BAD_ARGUMENT, "there is no dot at %u,%u", x, y);
		return false;
	}
	k->x = x;
	k->y = y;
	k->cursor_doubt = NULL;
	return true;
}

/* 7.1: characters stand above the cursor. */
static unsigned int line_top(const struct k61x *k)
{
	return k->y < LINE_HEIGHT ? 0 : k->y - LINE_HEIGHT + 1;
}

static u64 text_command(struct k61x *k, u8 byte)
{
	k->cursor_doubt = "a command whose step depends on the font";
	if (byte == 0x0b)
		k->y = LINE_HEIGHT - 1;
	if (byte == 0x0b || k->x < 0)
		k->x = 0;
	if (byte >= ' ' && on_glass(k, k->x, 0)) {
		vfd_canvas_character(&k->canvas, k->x, line_top(k), k->canvas.width);
		k->x += VFD_CHARACTER_WIDTH + 1;
	}
	return byte >= ' ' ? CHARACTER_TIME : K61X_USUAL_TIME;
}

/* 6.3 to 6.18, and 6.36 */
u64 vfd_k61x_draw_command(struct k61x *k)
{
	u8 command = k->command[0];

	switch (command) {
	case 0x0d:
		k->x = 0;
		break;
	case 0x0e:
		for (int x = k->x; on_glass(k, x, 0); x++)
			vfd_canvas_byte(&k->canvas, x, line_top(k), LINE_HEIGHT, 0,
					VFD_PEN_REPLACE);
		return CLEAR_LINE_TIME;
	case 0x10:
		position(k, k->command[1], k->command[2]);
		break;
	case 0x11 ... 0x15:
		paint_area(k, command, &k->command[1]);
		return AREA_TIME;
	case 0x16 ... 0x17:
		rely_on_cursor(k);
		paint_dot(k, k->x, k->y, command == 0x16, VFD_PEN_REPLACE);
		break;
	default:
		return text_command(k, command);
	}
	return K61X_USUAL_TIME;
}

/* 6.53 */
static void draw_line(struct k61x *k, u8 to_x, u8 to_y)
{
	int x = k->x, y = k->y;

	rely_on_cursor(k);
	if (!position(k, to_x, to_y))
		return;
	for (int i = 0; i <= LINE_STEPS; i++)
		paint_dot(k, x + (to_x - x) * i / LINE_STEPS, y + (to_y - y) * i / LINE_STEPS, true,
			  VFD_PEN_REPLACE);
}

/* 6.37 to 6.54. Returns false for an undefined command. */
bool vfd_k61x_effect_command(struct k61x *k)
{
	struct k61x_window *window = &k->windows[k->window];
	const u8 *argument = &k->command[2];

	switch (k->command[1]) {
	case 0x80 ... 0x81:
		k->window = k->command[1] & 1;
		break;
	case 0x82:
		if (check_area(k, argument))
			memcpy(window->corners, argument, sizeof(window->corners));
		break;
	case 0x83:
		window->mode = *argument;
		break;
	case 0x84:
	case 0x88:
		window->shown = true;
		break;
	case 0x85:
		window->shown = false;
		break;
	case 0x86:
		window->shown = *argument;
		break;
	case 0x90:
		k->windows[0].shown = true;
		break;
	case 0x9a:
		draw_line(k, argument[0], argument[1]);
		break;
	case 0x9c:
		k->brightness = *argument & K61X_STEPS;
		break;
	case 0x87:
	case 0x89:
	case 0x8d ... 0x8f:
	case 0x91:
	case 0x98:
		break;
	default:
		return false;
	}
	return true;
}

/* Those of the dots from top to bottom that lie in the strip at y. */
static u32 span_in_strip(int top, int bottom, int y)
{
	return vfd_top_dots(bottom < y ? 0 : bottom - y + 1) & ~vfd_top_dots(top < y ? 0 : top - y);
}

static u32 apply_window(const struct k61x_window *window, int x, int y, u32 dots)
{
	u32 span = span_in_strip(window->corners[TOP], window->corners[BOTTOM], y);

	if (!window->shown || x < window->corners[LEFT] || x > window->corners[RIGHT])
		return dots;
	switch (window->mode) {
	case WINDOW_INVERT:
		return dots ^ span;
	case WINDOW_CLEAR:
		return dots & ~span;
	case WINDOW_FILL:
		return dots | span;
	default:
		return (dots & ~span) | (span & (0x55555555U << (x & 1)));
	}
}

static u32 glass_strip(const struct k61x *k, int x, int y)
{
	u32 dots = k->testing ? ~0U : vfd_canvas_get(&k->canvas, x, y).dots;

	for (unsigned int i = 0; i < K61X_WINDOWS; i++)
		dots = apply_window(&k->windows[i], x, y, dots);
	if ((k->write_mode & K61X_MODE_UNDERSCORE) && x >= k->x && x < k->x + VFD_CHARACTER_WIDTH)
		dots ^= span_in_strip(k->y, k->y, y);
	return dots & vfd_top_dots(k->canvas.height - y);
}

void vfd_k61x_draw(struct vfd_model *m, struct vfd_glass *glass)
{
	struct k61x *k = to_k61x(m);

	if (!k->on || !k->brightness)
		return;
	glass->brightness = k->brightness;
	glass->percent = k->brightness * 100 / K61X_STEPS;
	glass->cursor_shown = k->write_mode & K61X_MODE_UNDERSCORE;
	for (unsigned int x = 0; x < k->canvas.width; x++)
		for (unsigned int y = 0; y < k->canvas.height; y += VFD_STRIP_HEIGHT)
			vfd_draw_strip(glass, x, y, glass_strip(k, x, y));
}
