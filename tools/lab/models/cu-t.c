// SPDX-License-Identifier: GPL-2.0-only
/* The CU-T family. Section numbers are those of the CU209-TW202A's DS-1027-0000-00. */
#include "core.h"
#include "cu-t-font.h"

#define STEPS		4
#define GLYPHS		16
#define SCPB_GLYPHS	2
#define GLYPH_BYTES	5
#define UNDERLINE	0x08	/* in a glyph's last byte */
#define LAST_ASCII	0x7e

/* 9 */
#define USUAL_TIME	VFD_US(200)
#define CANCEL_TIME	VFD_US(300)
#define SCROLL_UP_TIME	VFD_US(1000)
#define SCPB_FACTOR	12	/* assumed */
/* 8.1, 8.2 */
#define PARALLEL_BUSY_DELAY	200
#define FLICKERLESS_BUSY_DELAY	VFD_US(450)
#define SERIAL_BUSY_DELAY	VFD_US(10)

/* A part with neither quirk is a CU209-TW202A. */
#define CU40026		BIT(0)	/* an underline, and a cursor that goes on to the next row */
#define SCPB		BIT(1)	/* only the list of its commands is known */

static const struct times {
	u16 clear_us, scroll_us, init_us;
} cu209_times = { 500, 600, 1200 }, cu40026_times = { 900, 300, 1400 };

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
	const struct times *times;
	struct cell cells[VFD_MAX_CELLS];
	struct glyph glyphs[GLYPHS];	/* the oldest first */
	unsigned int glyph_count;
	bool evicted[256];
	u8 escape[3 + GLYPH_BYTES];
	unsigned int escape_length;
	u8 cursor;
	bool past_end;		/* a row's last cell was written, and the cursor not moved since */
	u8 line_mode, brightness;
	bool cursor_shown, katakana, euro;
};

static const struct cell blank = { .glyph.code = ' ' };

static struct cut *to_cut(struct vfd_model *m)
{
	return (struct cut *)m;
}

static bool is(const struct cut *cu, u32 quirks)
{
	return cu->model.info->quirks & quirks;
}

static unsigned int row_start(const struct cut *cu)
{
	return cu->cursor - cu->cursor % cu->model.info->columns;
}

static unsigned int next_row(const struct cut *cu)
{
	return row_start(cu) + cu->model.info->columns;
}

static unsigned int glyph_slots(const struct cut *cu)
{
	return is(cu, SCPB) ? SCPB_GLYPHS : GLYPHS;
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
	for (unsigned int i = 0; i < m->info->cells; i++)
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

static void unknown_on_scpb(struct cut *cu, const char *what)
{
	if (is(cu, SCPB))
		flag_unknown(cu, what);
}

/* 7.2.2 has it stay at the end, and 7.2.8 has it return. */
static void rely_on_cursor(struct cut *cu)
{
	if (!cu->past_end || cu->line_mode == DC3)
		return;
	flag_unknown(cu, "the cursor was used after the last column without being positioned");
	move_cursor(cu, cu->line_mode == DC1 ? row_start(cu) : cu->cursor);
}

static void clear_cells(struct cut *cu, unsigned int from, unsigned int end)
{
	while (from < end)
		cu->cells[from++] = blank;
}

static void shift_cells(struct cut *cu, unsigned int from, unsigned int end, unsigned int by)
{
	memmove(cu->cells + from, cu->cells + from + by, (end - from - by) * sizeof(*cu->cells));
	clear_cells(cu, end - by, end);
}

static u64 scroll_row(struct cut *cu)
{
	shift_cells(cu, row_start(cu), next_row(cu), 1);
	return VFD_US(cu->times->scroll_us);
}

/* The cursor leaves the last column, in mode 11 or 12. */
static u64 end_row(struct cut *cu)
{
	const struct vfd_info *info = cu->model.info;
	bool scrolls = cu->line_mode == DC2 && next_row(cu) == info->cells;

	if (!is(cu, CU40026)) {
		/* The sheet calls mode 12 both over-write and scroll up. */
		if (scrolls)
			flag_unknown(cu, "mode 12 may scroll up at the last cell");
		return USUAL_TIME;
	}
	move_cursor(cu, scrolls ? row_start(cu) : next_row(cu) % info->cells);
	if (!scrolls)
		return USUAL_TIME;
	shift_cells(cu, 0, info->cells, info->columns);
	return SCROLL_UP_TIME;
}

static bool step_cursor(struct cut *cu)
{
	if (cu->cursor + 1U == next_row(cu))
		return false;
	cu->cursor++;
	return true;
}

static u64 print(struct cut *cu, u8 code, const struct glyph *glyph)
{
	u64 time = cu->past_end && cu->line_mode == DC3 ? scroll_row(cu) : USUAL_TIME;
	struct cell cell = { .glyph.code = code, .katakana = cu->katakana, .user_glyph = glyph };

	rely_on_cursor(cu);
	if (glyph)
		cell.glyph = *glyph;
	else if (code > LAST_ASCII)
		unknown_on_scpb(cu, "a character above 7e");
	cu->cells[cu->cursor] = cell;
	if (step_cursor(cu))
		return time;
	cu->past_end = true;
	return cu->line_mode == DC3 ? time : end_row(cu);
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
	for (unsigned int i = 0; i < cu->model.info->cells; i++) {
		if (cu->cells[i].glyph.code == code) {
			flag_unknown(cu, "a new user glyph evicted one that is on show");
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
		if (cu->glyph_count == glyph_slots(cu))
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

	clear_cells(cu, 0, m->info->cells);
	move_cursor(cu, 0);
	memset(cu->evicted, 0, sizeof(cu->evicted));
	cu->glyph_count = 0;
	cu->escape_length = 0;
	cu->line_mode = DC1;
	cu->brightness = STEPS;
	cu->cursor_shown = is(cu, CU40026 | SCPB);
	cu->katakana = m->option[VFD_OPT_FONT];
	cu->euro = false;
	m->state.flickerless = m->option[VFD_OPT_FLICKERLESS] && vfd_first_start(m);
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
		if (byte < cu->model.info->cells)
			move_cursor(cu, byte);
		break;
	case 'I':
		cut_reset(&cu->model);
		return VFD_US(cu->times->init_us);
	case 'L':
		cu->brightness = byte / (256 / STEPS) + 1;
		break;
	case 'S':
		cu->model.state.flickerless = true;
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
	if (step_cursor(cu))
		return USUAL_TIME;
	if (cu->line_mode == DC3)
		return scroll_row(cu);
	unknown_on_scpb(cu, "HT in the last column");
	return end_row(cu);
}

static void backspace(struct cut *cu)
{
	bool changes_row;

	rely_on_cursor(cu);
	changes_row = cu->cursor && cu->cursor == row_start(cu);
	if (changes_row)
		unknown_on_scpb(cu, "BS in the first column");
	if (cu->cursor && !(changes_row && cu->line_mode == DC3))
		move_cursor(cu, cu->cursor - 1);
}

/* 7.2.3 has it clear the line, and the parts with several rows have it move down. */
static void line_feed(struct cut *cu)
{
	const struct vfd_info *info = cu->model.info;

	if (info->rows == 1) {
		flag_unknown(cu, "LF may or may not clear a single row");
		clear_cells(cu, 0, info->cells);
		return;
	}
	rely_on_cursor(cu);
	if (next_row(cu) == info->cells && (cu->line_mode != DC1 || is(cu, SCPB)))
		flag_unknown(cu, "LF in the bottom row");
	move_cursor(cu, (cu->cursor + info->columns) % info->cells);
}

static void set_line_mode(struct cut *cu, u8 mode)
{
	if (mode == DC3 && cu->model.info->rows > 1)
		unknown_on_scpb(cu, "mode 13 with several rows");
	if (cu->line_mode == DC3 && mode != DC3)
		move_cursor(cu, row_start(cu));
	else if (mode == DC3)
		rely_on_cursor(cu);
	cu->line_mode = mode;
}

/* The codes that are not listed have no function. */
static u64 run_control(struct cut *cu, u8 byte)
{
	switch (byte) {
	case BS:
		backspace(cu);
		break;
	case HT:
		return tab(cu);
	case LF:
		line_feed(cu);
		break;
	case CLR:
		clear_cells(cu, 0, cu->model.info->cells);
		return VFD_US(cu->times->clear_us);
	case CAN:
		unknown_on_scpb(cu, "CAN");
		clear_cells(cu, row_start(cu), next_row(cu));
		return CANCEL_TIME;
	case FF:
		move_cursor(cu, 0);
		break;
	case CR:
		if (cu->model.info->rows > 1)
			rely_on_cursor(cu);
		move_cursor(cu, row_start(cu));
		break;
	case DC1 ... DC3:
		set_line_mode(cu, byte);
		break;
	case DC4 ... DC7:
		cu->cursor_shown = is(cu, CU40026 | SCPB) ? byte != DC6 : byte == DC5;
		break;
	case CT0:
		cu->euro = false;
		fallthrough;
	case CT1:
		cu->katakana = byte == CT1;
		break;
	case EUR:
		unknown_on_scpb(cu, "the euro");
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

static u32 slowness(const struct cut *cu)
{
	if (is(cu, SCPB))
		return SCPB_FACTOR;
	return cu->model.state.flickerless ? cu->model.option[VFD_OPT_FLICKERLESS_TIMES] : 1;
}

static u64 cut_execute(struct vfd_model *m, bool command, u8 byte)
{
	struct cut *cu = to_cut(m);
	u64 delay = m->state.flickerless ? FLICKERLESS_BUSY_DELAY : SERIAL_BUSY_DELAY;
	u64 factor = slowness(cu);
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

static void draw_glyph(const struct cut *cu, struct vfd_glass *glass, unsigned int cell,
		       const struct glyph *glyph)
{
	unsigned int x = cell % cu->model.info->columns * VFD_CELL_WIDTH;
	unsigned int y = cell / cu->model.info->columns * VFD_CELL_HEIGHT;

	glass->cells[cell] = (struct vfd_cell){
		.unicode = CUT_NO_MATCH,
		.underline = is(cu, CU40026 | SCPB) && (glyph->dots[GLYPH_BYTES - 1] & UNDERLINE),
		.user_glyph = true,
	};
	for (unsigned int dot = 0; dot < VFD_CELL_WIDTH * VFD_CELL_HEIGHT; dot++)
		if (glyph->dots[dot / 8] & BIT(dot % 8))
			vfd_light_dot(glass, x + dot % VFD_CELL_WIDTH, y + dot / VFD_CELL_WIDTH);
}

static void cut_draw(struct vfd_model *m, struct vfd_glass *glass)
{
	struct cut *cu = to_cut(m);

	glass->brightness = cu->brightness;
	glass->percent = cu->brightness * 100 / STEPS;
	glass->cursor = cu->cursor;
	glass->cursor_shown = cu->cursor_shown;
	for (unsigned int i = 0; i < m->info->cells; i++) {
		const struct cell *cell = &cu->cells[i];
		const struct glyph *glyph = cell->user_glyph ? &cell->glyph : NULL;

		if (m->option[VFD_OPT_GLYPH_FOLLOWS])
			glyph = find_glyph(cu, cell->glyph.code);
		if (glyph)
			draw_glyph(cu, glass, i, glyph);
		else
			glass->cells[i].unicode =
				vfd_cut_unicode(cell->katakana, cu->euro, cell->glyph.code);
	}
}

/* No control code is redefined: nothing but a power cycle would undo that for ESC. */
static void cut_soil(struct vfd_model *m)
{
	struct cut *cu = to_cut(m);

	for (unsigned int i = 0; i < glyph_slots(cu); i++) {
		u8 dots[GLYPH_BYTES];

		for (unsigned int j = 0; j < GLYPH_BYTES; j++)
			dots[j] = vfd_random(m);
		define_glyph(cu, i < BS ? i : 'a' + i, dots);
	}
	for (unsigned int i = 0; i < m->info->cells; i++) {
		cu->cells[i].glyph.code = '!' + vfd_random(m) % (256 - '!');
		cu->cells[i].undefined = true;
	}
	cu->cursor = vfd_random(m) % m->info->cells;
	cu->line_mode = DC1 + vfd_random(m) % 3;
	cu->brightness = 1 + vfd_random(m) % STEPS;
	cu->cursor_shown = true;
	cu->katakana = vfd_random(m) & 1;
	m->state.flickerless |= vfd_random(m) & 1;
}

static void cut_create(struct vfd_model *m)
{
	static const u32 bauds[] = { 600, 1200, 2400, 4800, 9600, 19200, 0 };
	struct cut *cu = to_cut(m);

	cu->times = is(cu, CU40026 | SCPB) ? &cu40026_times : &cu209_times;
	vfd_set_longest_command(m, "\x1b\x43", 2);
	m->bauds = bauds;
	m->start_up = VFD_MS(500);
	m->busy_delay = SERIAL_BUSY_DELAY;
	if (m->config.bus == VFD_BUS_PARALLEL) {
		m->busy_delay = PARALLEL_BUSY_DELAY;
		m->limits = (struct vfd_limits){
			.recovery = 2000, .setup = 100, .pulse = 160, .hold = 10,
		};
	}
}

#define PART(part, ...) { part, "cu-t", __VA_ARGS__, .steps = STEPS,			\
			  .buses = VFD_UART | VFD_PARALLEL, .size = sizeof(struct cut) }

/* The glass in dots, then columns, rows and cells */
static const struct vfd_info parts[] = {
	PART("cu209-tw202a", 100, 7, .columns = 20, 1, 20, .width_um = 112600, .height_um = 8850),
	PART("cu40026-tw200a", 200, 14, .columns = 40, 2, 80, .width_um = 188550,
	     .height_um = 16000, .quirks = CU40026),
	PART("cu40026scpb-t20a", 200, 14, .columns = 40, 2, 80, .quirks = SCPB),
	PART("cu20045scpb-t28a", 100, 28, .columns = 20, 4, 80, .quirks = SCPB),
	PART("cu20025scpb-t20a", 100, 14, .columns = 20, 2, 40, .quirks = SCPB),
	PART("cu205scpb-t21a", 100, 7, .columns = 20, 1, 20, .quirks = SCPB),
	{}
};

const struct vfd_family vfd_cut = {
	.parts = parts,
	.baud = 19200,
	.parity = VFD_PARITY_EVEN,
	.create = cut_create,
	.reset = cut_reset,
	.soil = cut_soil,
	.execute = cut_execute,
	.between_commands = cut_between_commands,
	.draw = cut_draw,
	.shows_garbage = cut_shows_garbage,
};
