// SPDX-License-Identifier: GPL-2.0-only
/* CU209-TW202A. Section numbers are those of DS-1027-0000-00. */
#include "core.h"
#include "cu-t-font.h"

#define CELLS		20
#define LAST_CELL	(CELLS - 1)
#define STEPS		4
#define GLYPHS		16
#define GLYPH_BYTES	5

/* 9 */
#define USUAL_TIME	VFD_US(200)
#define CANCEL_TIME	VFD_US(300)
#define CLEAR_TIME	VFD_US(500)
#define SCROLL_TIME	VFD_US(600)
#define INIT_TIME	VFD_US(1200)
#define FLICKERLESS_FACTOR	15
/* 8.1, 8.2 */
#define PARALLEL_BUSY_DELAY	200
#define FLICKERLESS_BUSY_DELAY	VFD_US(450)	/* 8.2 */
#define SERIAL_BUSY_DELAY	VFD_US(10)

/* 7.2 */
enum control {
	BS = 0x08, HT, LF,
	FF = 0x0c, CR, CLR, CAN,
	DC1 = 0x11, DC2, DC3, DC4, DC5, DC6, DC7, CT0, CT1, EUR, ESC,
};

struct glyph {
	u8 code;
	u8 dots[GLYPH_BYTES];
};

struct cell {
	struct glyph glyph;	/* as it was when the cell was written */
	bool user_glyph, katakana;
	bool undefined;
};

struct cut {
	struct vfd_model model;
	struct cell cells[CELLS];
	struct glyph glyphs[GLYPHS];	/* the oldest first */
	unsigned int glyph_count;
	bool evicted[256];
	u8 escape[3 + GLYPH_BYTES];
	unsigned int escape_length;
	u8 cursor;
	bool past_end;		/* the last cell has been written, and the cursor not moved since */
	u8 line_mode, brightness;
	bool cursor_shown, katakana, euro, flickerless;
};

static const struct cell blank = { .glyph.code = ' ' };

static struct cut *to_cut(struct vfd_model *m)
{
	return (struct cut *)m;
}

static struct glyph *find_glyph(struct cut *cu, u8 code)
{
	for (unsigned int i = 0; i < cu->glyph_count; i++)
		if (cu->glyphs[i].code == code)
			return &cu->glyphs[i];
	return NULL;
}

static bool cut_shows_garbage(struct vfd_model *m)
{
	for (unsigned int i = 0; i < CELLS; i++)
		if (to_cut(m)->cells[i].undefined)
			return true;
	return false;
}

/* Filler may print over what a dirty start left, and nothing is lost by that. */
static void flag_unknown(struct cut *cu, const char *what)
{
	if (!cut_shows_garbage(&cu->model))
		vfd_flag(&cu->model, VFD_BAD_UNKNOWN, "%s", what);
}

static void move_cursor(struct cut *cu, u8 cell)
{
	cu->cursor = cell;
	cu->past_end = false;
}

/* 7.2.2 has it stay at the end, and 7.2.8 has it return. */
static void rely_on_cursor(struct cut *cu)
{
	if (!cu->past_end || cu->line_mode != DC1)
		return;
	flag_unknown(cu, "the cursor was used after cell 19 without being positioned");
	move_cursor(cu, 0);
}

static void clear_line(struct cut *cu)
{
	for (unsigned int i = 0; i < CELLS; i++)
		cu->cells[i] = blank;
}

static u64 scroll(struct cut *cu)
{
	memmove(cu->cells, cu->cells + 1, LAST_CELL * sizeof(*cu->cells));
	cu->cells[LAST_CELL] = blank;
	return SCROLL_TIME;
}

static u64 print(struct cut *cu, u8 code, const struct glyph *glyph)
{
	u64 time = cu->past_end && cu->line_mode == DC3 ? scroll(cu) : USUAL_TIME;
	struct cell cell = { .glyph.code = code, .katakana = cu->katakana, .user_glyph = glyph };

	rely_on_cursor(cu);
	if (glyph)
		cell.glyph = *glyph;
	cu->cells[cu->cursor] = cell;
	if (cu->cursor < LAST_CELL)
		cu->cursor++;
	else
		cu->past_end = true;
	return time;
}

static void remove_glyph(struct cut *cu, struct glyph *glyph)
{
	cu->glyph_count--;
	memmove(glyph, glyph + 1, (cu->glyphs + cu->glyph_count - glyph) * sizeof(*glyph));
}

static void evict_oldest(struct cut *cu)
{
	u8 code = cu->glyphs[0].code;

	remove_glyph(cu, cu->glyphs);
	cu->evicted[code] = true;
	for (unsigned int i = 0; i < CELLS; i++) {
		if (cu->cells[i].glyph.code == code) {
			flag_unknown(cu, "a 17th user glyph evicted one that is on show");
			return;
		}
	}
}

/* 7.2.11 (1) */
static void define_glyph(struct cut *cu, u8 code, const u8 *dots)
{
	struct glyph *glyph = find_glyph(cu, code);

	if (glyph && cu->model.option[VFD_OPT_GLYPH_RENEWS]) {
		remove_glyph(cu, glyph);
		glyph = NULL;
	}
	if (!glyph) {
		if (cu->glyph_count == GLYPHS)
			evict_oldest(cu);
		glyph = &cu->glyphs[cu->glyph_count++];
	}
	glyph->code = code;
	memcpy(glyph->dots, dots, GLYPH_BYTES);
	cu->evicted[code] = false;
}

static void cut_reset(struct vfd_model *m)
{
	struct cut *cu = to_cut(m);

	clear_line(cu);
	move_cursor(cu, 0);
	memset(cu->evicted, 0, sizeof(cu->evicted));
	cu->glyph_count = 0;
	cu->escape_length = 0;
	cu->line_mode = DC1;
	cu->brightness = STEPS;
	cu->cursor_shown = false;
	cu->katakana = m->option[VFD_OPT_FONT];
	cu->euro = false;
	cu->flickerless = false;
}

static unsigned int escape_length(u8 letter)
{
	if (letter == 'C')
		return 3 + GLYPH_BYTES;
	return letter == 'H' || letter == 'L' || letter == 'T' ? 3 : 2;
}

/* 7.2.11 */
static u64 continue_escape(struct cut *cu, u8 byte)
{
	cu->escape[cu->escape_length++] = byte;
	if (cu->escape_length < escape_length(cu->escape[1]))
		return USUAL_TIME;
	cu->escape_length = 0;

	switch (cu->escape[1]) {
	case 'C':
		define_glyph(cu, cu->escape[2], &cu->escape[3]);
		break;
	case 'H':
		if (byte < CELLS)
			move_cursor(cu, byte);
		break;
	case 'I':
		cut_reset(&cu->model);
		return INIT_TIME;
	case 'L':
		cu->brightness = byte / (256 / STEPS) + 1;
		break;
	case 'S':
		cu->flickerless = true;
		break;
	case 'T':
		break;
	default:
		vfd_flag(&cu->model, VFD_BAD_COMMAND, "undefined command 1b %02x", byte);
	}
	return USUAL_TIME;
}

static u64 tab(struct cut *cu)
{
	rely_on_cursor(cu);
	if (cu->cursor < LAST_CELL)
		cu->cursor++;
	else if (cu->line_mode == DC3)
		return scroll(cu);
	return USUAL_TIME;
}

static void set_line_mode(struct cut *cu, u8 mode)
{
	if (cu->line_mode == DC3 && mode != DC3)
		move_cursor(cu, 0);
	else if (mode != cu->line_mode)
		rely_on_cursor(cu);
	cu->line_mode = mode;
}

/* The codes that are not listed have no function. */
static u64 run_control(struct cut *cu, u8 byte)
{
	switch (byte) {
	case BS:
		rely_on_cursor(cu);
		move_cursor(cu, cu->cursor ? cu->cursor - 1 : 0);
		break;
	case HT:
		return tab(cu);
	case LF:
		clear_line(cu);
		break;
	case CLR:
	case CAN:
		clear_line(cu);
		return byte == CLR ? CLEAR_TIME : CANCEL_TIME;
	case FF:
	case CR:
		move_cursor(cu, 0);
		break;
	case DC1 ... DC3:
		set_line_mode(cu, byte);
		break;
	case DC4 ... DC7:
		cu->cursor_shown = byte == DC5;
		break;
	case CT0:
		cu->euro = false;
		fallthrough;
	case CT1:
		cu->katakana = byte == CT1;
		break;
	case EUR:
		cu->euro = true;
		break;
	case ESC:
		cu->escape_length = 1;
		break;
	}
	return USUAL_TIME;
}

static u64 begin(struct cut *cu, u8 byte)
{
	const struct glyph *glyph = find_glyph(cu, byte);

	if (cu->evicted[byte])
		flag_unknown(cu, "the code of an evicted user glyph was used");
	return glyph || byte >= ' ' ? print(cu, byte, glyph) : run_control(cu, byte);
}

static u64 cut_execute(struct vfd_model *m, bool command, u8 byte)
{
	struct cut *cu = to_cut(m);
	u64 factor = cu->flickerless ? FLICKERLESS_FACTOR : 1;
	u64 delay = cu->flickerless ? FLICKERLESS_BUSY_DELAY : SERIAL_BUSY_DELAY;
	u64 time = factor * (cu->escape_length ? continue_escape(cu, byte) : begin(cu, byte));

	(void)command;
	if (m->config.bus != VFD_BUS_UART)
		return time;
	m->busy_from = m->now + delay;
	return delay + time;
}

static bool cut_between_commands(struct vfd_model *m)
{
	return !to_cut(m)->escape_length;
}

static void draw_glyph(struct vfd_glass *glass, unsigned int cell, const struct glyph *glyph)
{
	glass->cells[cell] = (struct vfd_cell){ CUT_NO_MATCH, .user_glyph = true };
	for (unsigned int dot = 0; dot < VFD_CELL_WIDTH * VFD_CELL_HEIGHT; dot++)
		if (glyph->dots[dot / 8] & BIT(dot % 8))
			vfd_light_dot(glass, cell * VFD_CELL_WIDTH + dot % VFD_CELL_WIDTH,
				      dot / VFD_CELL_WIDTH);
}

static void cut_draw(struct vfd_model *m, struct vfd_glass *glass)
{
	struct cut *cu = to_cut(m);

	glass->brightness = cu->brightness;
	glass->percent = cu->brightness * 100 / STEPS;
	glass->cursor = cu->cursor;
	glass->cursor_shown = cu->cursor_shown;
	for (unsigned int i = 0; i < CELLS; i++) {
		const struct cell *cell = &cu->cells[i];
		const struct glyph *glyph = cell->user_glyph ? &cell->glyph : NULL;

		if (m->option[VFD_OPT_GLYPH_FOLLOWS])
			glyph = find_glyph(cu, cell->glyph.code);
		if (glyph)
			draw_glyph(glass, i, glyph);
		else
			glass->cells[i].unicode =
				vfd_cut_unicode(cell->katakana, cu->euro, cell->glyph.code);
	}
}

/* No control code is redefined: nothing but a power cycle would undo that for ESC. */
static void cut_soil(struct vfd_model *m)
{
	struct cut *cu = to_cut(m);

	for (unsigned int i = 0; i < GLYPHS; i++) {
		u8 dots[GLYPH_BYTES];

		for (unsigned int j = 0; j < GLYPH_BYTES; j++)
			dots[j] = vfd_random(m);
		define_glyph(cu, i < BS ? i : 'a' + i, dots);
	}
	for (unsigned int i = 0; i < CELLS; i++) {
		cu->cells[i].glyph.code = '!' + vfd_random(m) % (256 - '!');
		cu->cells[i].undefined = true;
	}
	cu->cursor = vfd_random(m) % CELLS;
	cu->line_mode = DC1 + vfd_random(m) % 3;
	cu->brightness = 1 + vfd_random(m) % STEPS;
	cu->cursor_shown = true;
	cu->katakana = vfd_random(m) & 1;
	cu->flickerless = vfd_random(m) & 1;
}

static void cut_create(struct vfd_model *m)
{
	m->start_up = VFD_MS(500);
	m->busy_delay = SERIAL_BUSY_DELAY;
	if (m->config.bus == VFD_BUS_PARALLEL) {
		m->busy_delay = PARALLEL_BUSY_DELAY;
		m->limits = (struct vfd_limits){
			.recovery = 2000, .setup = 100, .pulse = 160, .hold = 10,
		};
	}
}

static const struct vfd_info parts[] = {
	{ "cu209-tw202a", "cu-t", 100, 7, .columns = 20, .rows = 1, .cells = 20, .steps = STEPS,
	  .buses = VFD_UART | VFD_PARALLEL, .size = sizeof(struct cut) },
	{}
};

const struct vfd_family vfd_cut = {
	.parts = parts,
	.bauds = { 19200, 600, 1200, 2400, 4800, 9600 },
	.parity = VFD_PARITY_EVEN,
	.longest_command = "1b43",
	.create = cut_create,
	.reset = cut_reset,
	.soil = cut_soil,
	.execute = cut_execute,
	.between_commands = cut_between_commands,
	.draw = cut_draw,
	.shows_garbage = cut_shows_garbage,
};
