// SPDX-License-Identifier: GPL-2.0-only
/* The GU-800 family. Section numbers are those of the GU256X32-800B's DS-1871-0000-01. */
#include "core.h"

#define MAX_WIDTH	256
#define HALVES		2		/* of GRAM, each as large as the glass */
#define STEPS		16
#define ALL_AREAS	0xff
#define CLEAR_TIME	VFD_MS(1)	/* 9.4 */
#define SCAN_PERCENT	16		/* leaves 6 ms of a 140 Hz frame for writing */

/* 9.2 */
#define LAYER_0		0x04
#define LAYER_1		0x08
#define MODE_ON		0x40
#define MODE_REVERSE	0x10
#define MODE_AND	0x08
#define MODE_XOR	0x04
#define MODE_RESERVED	0xa0
/* 9.4 */
#define CLEAR_HOME	0x01
#define CLEAR_ALWAYS	0x02
/* 9.6.2 */
#define ROW_BITS	0x0f
/* 9.7.2 */
#define SHIFT_UP	0x08
/* 9.8 */
#define STEP_X		0x04
#define STEP_Y		0x02

enum awaited { COMMAND, MODE, AREA_NUMBER, AREA_MASK, ADDRESS_X, ADDRESS_Y, START_X };

struct view {
	u8 layers, mode;
	u8 x, y;
};

struct gu800 {
	struct vfd_model model;
	unsigned int width, height;
	struct view view;
	struct view old_view;	/* with late-layers, still being scanned until view_from */
	u64 view_from;
	enum awaited awaited;
	u8 first_byte;		/* or the area's number */
	u8 areas;		/* a bit for each that is set to GRAM */
	u8 dimming, step;
	u16 x, y;		/* out of range when not known */
	bool homed, all_defined;
	u64 dots[MAX_WIDTH][HALVES];	/* bit 0 is the top */
	u64 undefined[MAX_WIDTH][HALVES];
};

static struct gu800 *to_gu800(struct vfd_model *m)
{
	return (struct gu800 *)m;
}

/* Every part is given a second half, but on these nothing is known of it or of any shift. */
static bool glass_only(const struct gu800 *gu)
{
	return gu->model.info->memory_height == gu->height;
}

static unsigned int rows(const struct gu800 *gu)
{
	return gu->model.info->memory_height / 8;
}

static u64 whole_column(const struct gu800 *gu)
{
	return ~0ULL >> (64 - gu->height);
}

static u8 lit_layers(const struct view *view)
{
	if (!(view->mode & MODE_ON))
		return 0;
	return view->mode & (MODE_AND | MODE_XOR) ? LAYER_0 | LAYER_1 : view->layers;
}

/* Which dots in one half of a GRAM column reach the glass. */
static u64 visible_dots(const struct gu800 *gu, const struct view *view, unsigned int half)
{
	u64 first_layer = whole_column(gu) << view->y % gu->height;
	u8 layers = lit_layers(view);

	if (view->y / gu->height != half)
		first_layer = ~first_layer;
	return ((layers & LAYER_0 ? first_layer : 0) | (layers & LAYER_1 ? ~first_layer : 0)) &
	       whole_column(gu);
}

/* As many dots as the glass is high, from y down and around. */
static u64 window(const struct gu800 *gu, const u64 *halves, unsigned int y)
{
	unsigned int half = y / gu->height % HALVES, shift = y % gu->height;
	u64 rest = shift ? halves[!half] << (gu->height - shift) : 0;

	return (halves[half] >> shift | rest) & whole_column(gu);
}

static u64 glass_column(const struct gu800 *gu, const struct view *view, unsigned int x)
{
	const u64 *halves = gu->dots[(x + view->x) % gu->width];
	u8 layers = lit_layers(view);
	u64 first = layers & LAYER_0 ? window(gu, halves, view->y) : 0;
	u64 second = layers & LAYER_1 ? window(gu, halves, view->y + gu->height) : 0;
	u64 column = first | second;

	if (view->mode & MODE_AND)
		column = first & second;
	else if (view->mode & MODE_XOR)
		column = first ^ second;
	return layers && (view->mode & MODE_REVERSE) ? column ^ whole_column(gu) : column;
}

static bool gu800_shows_garbage(struct vfd_model *m)
{
	struct gu800 *gu = to_gu800(m);

	if (!lit_layers(&gu->view))
		return false;
	if (gu->areas != ALL_AREAS || !gu->homed)
		return true;
	for (unsigned int half = 0; half < HALVES && !gu->all_defined; half++) {
		u64 visible = visible_dots(gu, &gu->view, half);

		for (unsigned int x = 0; x < gu->width; x++)
			if (gu->undefined[x][half] & visible)
				return true;
	}
	return false;
}

static void change_view(struct gu800 *gu, struct view view, bool late)
{
	struct vfd_model *m = &gu->model;

	if (late && m->now >= gu->view_from) {
		gu->old_view = gu->view;
		gu->view_from = vfd_next_scan(m);
	}
	if (!late && vfd_scan_is_clean(m) && memcmp(&view, &gu->view, sizeof(view))) {
		for (unsigned int x = 0; x < gu->width; x++) {
			if (glass_column(gu, &view, x) != glass_column(gu, &gu->view, x)) {
				vfd_picture_changed(m);
				break;
			}
		}
	}
	gu->view = view;
	vfd_check_garbage(m);
}

static void change_dots(struct gu800 *gu, unsigned int x, unsigned int half, u64 mask, u64 dots)
{
	const struct view *scanned = gu->model.now < gu->view_from ? &gu->old_view : &gu->view;
	u64 flipped = (gu->dots[x][half] ^ dots) & mask;

	gu->dots[x][half] ^= flipped;
	gu->undefined[x][half] &= ~mask;
	if (flipped && (flipped & visible_dots(gu, scanned, half)))
		vfd_picture_changed(&gu->model);
}

static void write_dots(struct gu800 *gu, u8 byte)
{
	unsigned int shift;

	if (gu->x >= gu->width || gu->y >= rows(gu)) {
		vfd_flag(&gu->model, VFD_BAD_UNKNOWN,
			 "a write after reset or past the last %s, with no new address",
			 gu->x >= gu->width ? "column" : "row");
		gu->x %= gu->width;
		gu->y %= rows(gu);
	}
	if (gu->step == (STEP_X | STEP_Y))
		vfd_flag(&gu->model, VFD_BAD_UNKNOWN, "a write with both increments on");
	shift = 8 * gu->y % gu->height;
	change_dots(gu, gu->x, 8 * gu->y / gu->height, 0xffULL << shift, (u64)byte << shift);
	gu->x += !!(gu->step & STEP_X);
	gu->y += !!(gu->step & STEP_Y);
}

static void clear(struct gu800 *gu, u8 byte)
{
	struct view view = gu->view;

	for (unsigned int half = 0; half < HALVES; half++)
		for (unsigned int x = 0; x < gu->width && (byte & LAYER_0 << half); x++)
			change_dots(gu, x, half, ~0ULL, 0);
	gu->all_defined |= (byte & LAYER_0) && (byte & LAYER_1);
	if (byte & CLEAR_HOME) {
		gu->x = 0;
		gu->y = 0;
		gu->homed = true;
		view.x = 0;
		view.y = 0;
	}
	change_view(gu, view, false);
}

static void rely_on_gram(struct gu800 *gu, bool relies, const char *what)
{
	if (relies && glass_only(gu))
		vfd_flag(&gu->model, VFD_BAD_UNKNOWN, "%s, where GRAM's size is not known", what);
}

static bool move_window(struct gu800 *gu, u8 byte)
{
	static const u8 distances[] = { 0, 8, 1, 2 };
	unsigned int ring = HALVES * gu->height;
	u8 distance = distances[(byte >> 1) & 3];
	struct view view = gu->view;

	rely_on_gram(gu, distance, "a vertical shift");
	view.y = (view.y + (byte & SHIFT_UP ? distance : ring - distance)) % ring;
	change_view(gu, view, false);
	return distance;
}

static u8 column_at(struct gu800 *gu, u8 x)
{
	if (x >= gu->width)
		vfd_flag(&gu->model, VFD_BAD_UNKNOWN, "there may be no column %02x", x);
	return x % gu->width;
}

static u8 row_at(struct gu800 *gu, u8 y)
{
	if (y >= rows(gu))
		vfd_flag(&gu->model, glass_only(gu) ? VFD_BAD_UNKNOWN : VFD_BAD_ARGUMENT,
			 "row %u lies outside the known GRAM", y);
	return y % rows(gu);
}

/* 9.1 */
static u64 begin_command(struct gu800 *gu, u8 byte)
{
	struct vfd_model *m = &gu->model;

	gu->first_byte = byte;
	switch (byte) {
	case 0x20 ... 0x2f:
		gu->awaited = MODE;
		return 0;
	case 0x40 ... 0x4f:
		gu->dimming = byte % STEPS;
		return 0;
	case 0x50 ... 0x5f:
		if (!(byte & CLEAR_ALWAYS))
			break;
		clear(gu, byte);
		return CLEAR_TIME;
	case 0x60 ... 0x61:
		gu->awaited = ADDRESS_Y;
		return 0;
	case 0x62:
		gu->awaited = AREA_NUMBER;
		return 0;
	case 0x64 ... 0x65:
		gu->awaited = ADDRESS_X;
		return 0;
	case 0x70 ... 0x7f:
		gu->awaited = START_X;
		return 0;
	case 0x80 ... 0x8f:
		gu->step = byte & (STEP_X | STEP_Y);
		return 0;
	case 0xb0 ... 0xbf:
		if (!move_window(gu, byte))
			break;
		return 0;
	case 0xd4 ... 0xd7:
		if (m->config.bus == VFD_BUS_SPI)
			vfd_flag(m, VFD_BAD_UNKNOWN, "Address Read on the serial bus");
		return 0;
	}
	vfd_flag(m, VFD_BAD_COMMAND, "undefined command %02x", byte);
	return 0;
}

static void take_argument(struct gu800 *gu, enum awaited awaited, u8 byte)
{
	struct vfd_model *m = &gu->model;
	struct view view = gu->view;
	u8 reserved = 0;

	switch (awaited) {
	case MODE:
		reserved = MODE_RESERVED;
		view.layers = gu->first_byte & (LAYER_0 | LAYER_1);
		view.mode = byte;
		rely_on_gram(gu, lit_layers(&view) & LAYER_1, "layer 1");
		change_view(gu, view, m->option[VFD_OPT_LATE_LAYERS]);
		break;
	case AREA_NUMBER:
		reserved = 0xf8;
		gu->awaited = AREA_MASK;
		break;
	case ADDRESS_X:
		gu->x = column_at(gu, byte);
		break;
	case ADDRESS_Y:
		gu->y = row_at(gu, byte & ROW_BITS);
		break;
	default:
		rely_on_gram(gu, byte, "a horizontal shift");
		view.x = column_at(gu, byte);
		change_view(gu, view, false);
		break;
	}
	if (byte & reserved)
		vfd_flag(m, VFD_BAD_ARGUMENT, "command %02x takes no %02x", gu->first_byte, byte);
	gu->first_byte = byte;
}

/* 9.5: there is no font ROM, so an area that is not wholly GRAM shows garbage. */
static void set_area(struct gu800 *gu, u8 mask)
{
	u8 area = BIT(gu->first_byte % 8);

	gu->areas |= area;
	if (mask != 0xff) {
		gu->areas &= ~area;
		vfd_flag(&gu->model, VFD_BAD_ARGUMENT, "area mask %02x selects DDRAM", mask);
	}
	vfd_check_garbage(&gu->model);
}

static u64 gu800_execute(struct vfd_model *m, bool command, u8 byte)
{
	struct gu800 *gu = to_gu800(m);
	enum awaited awaited = gu->awaited;

	gu->awaited = COMMAND;
	if (awaited == COMMAND && command)
		return begin_command(gu, byte);

	if (awaited == COMMAND)
		write_dots(gu, byte);
	else if (command == (awaited == AREA_MASK))
		vfd_flag(m, VFD_BAD_SEQUENCE, "argument %02x came with C/D = %d", byte, command);
	else if (awaited == AREA_MASK)
		set_area(gu, byte);
	else
		take_argument(gu, awaited, byte);
	return 0;
}

static bool gu800_between_commands(struct vfd_model *m)
{
	return to_gu800(m)->awaited == COMMAND;
}

static u8 gu800_spi_byte(struct vfd_model *m, u8 mosi)
{
	if (m->serial.position)
		vfd_flag(m, VFD_BAD_FRAMING, "CSS did not rise before byte %02x", mosi);
	else
		vfd_take(m, vfd_pin_high(m, VFD_PIN_DC), mosi);
	return 0xff;
}

static void gu800_draw(struct vfd_model *m, struct vfd_glass *glass)
{
	struct gu800 *gu = to_gu800(m);

	if (!lit_layers(&gu->view))
		return;
	glass->brightness = STEPS - gu->dimming;
	glass->percent = glass->brightness * 100 / STEPS;
	for (unsigned int x = 0; x < gu->width; x++) {
		u64 column = glass_column(gu, &gu->view, x);

		for (unsigned int y = 0; column; y++, column >>= 1)
			if (column & 1)
				vfd_light_dot(glass, x, y);
	}
}

/* 9.11 */
static void gu800_reset(struct vfd_model *m)
{
	struct gu800 *gu = to_gu800(m);

	gu->view = (struct view){ .layers = LAYER_0 };
	gu->view_from = 0;
	gu->awaited = COMMAND;
	gu->areas = 0;
	gu->dimming = 0;
	gu->step = 0;
	gu->x = gu->width;
	gu->y = rows(gu);
	gu->homed = false;
	gu->all_defined = false;
	for (unsigned int x = 0; x < gu->width; x++) {
		for (unsigned int half = 0; half < HALVES; half++) {
			u64 dots = vfd_random(m);

			gu->dots[x][half] = (dots << 32 | vfd_random(m)) & whole_column(gu);
			gu->undefined[x][half] = ~0ULL;
		}
	}
}

static void gu800_soil(struct vfd_model *m)
{
	struct gu800 *gu = to_gu800(m);

	gu->view.layers = LAYER_0 | LAYER_1;
	gu->view.mode = MODE_ON | (vfd_random(m) & (MODE_REVERSE | MODE_AND | MODE_XOR));
	gu->view.x = vfd_random(m) % gu->width;
	gu->view.y = vfd_random(m) % (HALVES * gu->height);
	gu->areas = vfd_random(m);
	gu->dimming = vfd_random(m) % STEPS;
	gu->step = vfd_random(m) & 1 ? STEP_X : STEP_Y;
	gu->x = vfd_random(m) % gu->width;
	gu->y = vfd_random(m) % rows(gu);
}

static void gu800_create(struct vfd_model *m)
{
	static const struct vfd_limits spi = {
		.period = 3700, .lead = 40, .lag = 150, .deselect = 80, .max_hz = 5000000,
	};
	static const struct vfd_limits parallel = { .period = 2000, .setup = 40, .pulse = 150 };

	to_gu800(m)->width = m->info->width;
	to_gu800(m)->height = m->info->height;
	vfd_set_longest_command(m, "\x62", 1);
	m->limits = m->config.bus == VFD_BUS_SPI ? spi : parallel;
	if (m->config.bus == VFD_BUS_M68)
		m->limits.pulse = m->option[VFD_OPT_M68_PULSE_NS];
	m->start_up = VFD_MS(2);
	m->scan.period = VFD_US(m->option[VFD_OPT_FRAME_US]);
	m->scan.length = m->scan.period / 100 * SCAN_PERCENT;
	m->scan.level = true;
}

#define PART(part, ...) { part, "gu800", __VA_ARGS__, .steps = STEPS,			\
			  .buses = VFD_SPI | VFD_I80 | VFD_M68, .size = sizeof(struct gu800) }

/* The glass, the memory and the active area */
static const struct vfd_info parts[] = {
	PART("gu256x32-800b", 256, 32, 256, 64, 166250, 20650),
	PART("gu128x64-800b", 128, 64, 128, 128),
	PART("gu128x64-800a", 128, 64, 128, 64),
	PART("gu128x32-800", 128, 32, 128, 32),
	PART("gu160x16-800", 160, 16, 160, 16),
	{}
};

const struct vfd_family vfd_gu800 = {
	.parts = parts,
	.reset_pulse = VFD_US(1500),
	.spi_mode = 3,
	.create = gu800_create,
	.reset = gu800_reset,
	.soil = gu800_soil,
	.execute = gu800_execute,
	.between_commands = gu800_between_commands,
	.draw = gu800_draw,
	.shows_garbage = gu800_shows_garbage,
	.spi_byte = gu800_spi_byte,
};
