// SPDX-License-Identifier: GPL-2.0-only
/* Parts of any size, against what an HD44780 behind the kernel's driver would show. */

#include <sys/param.h>

#include "lcd.h"

/* The controller's memory: two lines of 40 cells from 00 and 40, or one of 80. */
#define SECOND_LINE	0x40
#define LINE_CELLS	40

struct hd44780 {
	const struct display *d;
	char memory[0x80];
	int shift;
	int x, y;
	bool cursor, blink;
};

static bool has_rows(const struct display *d)
{
	return d->rows > 1;
}

static int address_of(const struct hd44780 *hd, int x, int y)
{
	return x + (y & 1 ? SECOND_LINE : 0) + (y & 2 ? hd->d->columns : 0);
}

/* The address that a cell of the glass shows. */
static int address_behind(const struct hd44780 *hd, int place)
{
	int address = address_of(hd, place % hd->d->columns, place / hd->d->columns);
	int ring = has_rows(hd->d) ? LINE_CELLS : 2 * LINE_CELLS;
	int start = address & SECOND_LINE;

	return start + ((address - start + hd->shift) % ring + ring) % ring;
}

static void fill_row(struct hd44780 *hd)
{
	memset(&hd->memory[address_of(hd, hd->x, hd->y)], ' ', hd->d->columns - hd->x);
}

static void clear(struct hd44780 *hd)
{
	memset(hd->memory, ' ', sizeof(hd->memory));
	hd->x = 0;
	hd->y = 0;
	hd->shift = 0;
}

static const char *print_some(struct hd44780 *hd)
{
	static char letters[LINE_CELLS];
	int count = 1 + random_below(hd->d->columns - 1);

	for (int i = 0; i < count; i++) {
		letters[i] = 'A' + random_below(26);
		if (hd->x < hd->d->columns)
			hd->memory[address_of(hd, hd->x++, hd->y)] = letters[i];
	}
	letters[count] = '\0';

	return letters;
}

static const char *go_to(struct hd44780 *hd, int x, int y, const char *escape)
{
	hd->x = x;
	hd->y = y;

	return escape ?: text("\e[Lx%dy%d;", x, y);
}

static const char *toggle(bool *mode, const char *on, const char *off)
{
	*mode = !*mode;

	return *mode ? on : off;
}

/* Small moves avoid a row's end, where the kernel's driver loses count of the cursor. */
static const char *do_something(struct hd44780 *hd)
{
	const struct display *d = hd->d;
	bool inside = hd->x > 0 && hd->x < d->columns - 1;

	switch (random_below(20)) {
	case 0 ... 1:
		/* Unlike an HD44780, the driver keeps the text at a newline after a return. */
		fill_row(hd);
		return go_to(hd, 0, (hd->y + 1) % d->rows, hd->x ? "\n" : "\e[Lk\n");
	case 2 ... 3:
		return go_to(hd, random_below(d->columns), random_below(d->rows), NULL);
	case 4:
		return go_to(hd, 0, 0, "\e[H");
	case 5:
		return go_to(hd, 0, hd->y, "\r");
	case 6:
		fill_row(hd);
		return inside || !hd->x ? "\e[Lk" : go_to(hd, 0, hd->y, "\e[Lk\e[Lx0;");
	case 7 ... 8:
		hd->shift += 3;
		return "\e[LL\e[LL\e[LL";
	case 9:
		hd->shift -= 2;
		return "\e[LR\e[LR";
	case 10:
		return inside ? go_to(hd, hd->x - 1, hd->y, "\e[Ll") : "";
	case 11:
		return inside ? go_to(hd, hd->x + 1, hd->y, "\e[Lr") : "";
	case 12:
		if (inside)
			hd->memory[address_of(hd, --hd->x, hd->y)] = ' ';
		return inside ? "\b" : "";
	case 13:
		return toggle(&hd->cursor, "\e[LC", "\e[Lc");
	case 14:
		return toggle(&hd->blink, "\e[LB", "\e[Lb");
	case 15:
		if (random_below(2))
			return "";
		clear(hd);
		return "\f";
	default:
		return print_some(hd);
	}
}

static void expect_same(const struct hd44780 *hd)
{
	const struct display *d = hd->d;
	int position = address_of(hd, MIN(hd->x, d->columns - 1), hd->y), cursor = NO_CURSOR;
	char shown[MAX_TEXT], *end = shown;

	for (int place = 0; place < d->columns * d->rows; place++) {
		if (place && place % d->columns == 0)
			*end++ = '\n';
		*end++ = hd->memory[address_behind(hd, place)];
		if (address_behind(hd, place) == position && (hd->cursor || hd->blink))
			cursor = place;
	}
	*end = '\0';

	expect_line(d, shown);
	check_cursor(d, cursor);
}

TEST(rows_follow_an_hd44780, is_cu_t)
{
	struct hd44780 hd = { .d = d };

	put(AFRESH);
	clear(&hd);
	for (int round = 0; round < 60; round++) {
		step("round %d", round);
		for (int i = 0; i < 4; i++)
			put(do_something(&hd));
		expect_same(&hd);
	}
}

TEST(rows_take_escapes, has_rows)
{
	static const struct example examples[] = {
		{ "one\ntwo", "one\ntwo" },
		{ "one 1\ntwo 2\e[Hone\r\ntwo\r\n", "one\ntwo" },
		{ "one\ntwo\e[Hx", "xne\ntwo" },
		{ "one\ntwo\rx", "one\nxwo" },
		{ "one\ntwo\e[Lx1y0;\e[Lk", "o\ntwo" },
		{ "one\n\bx", "one\nx" },
		{ "one\e[Ly1;x", "one\n   x" },
		{ "one\e[Ly4;lost\e[Lx0y1;two", "one\ntwo" },
		{ "one\ntwo\e[LR", " one\n two" },
		{ "one\ntwo\e[Ln", "one" },
		{ "one\ntwo\e[Ln\e[LN", "one\ntwo" },
		{ "one\ntwo\e[LIx", "x" },
	};

	check_examples(d, examples, ARRAY_SIZE(examples));

	put(text(AFRESH "one%.*sx", d->rows, "\n\n\n\n"));
	expect_line(d, "xne");
	put(text(AFRESH "%*sdropped\ntwo", d->columns, "|"));
	expect_line(d, text("%*s\ntwo", d->columns, "|"));
}

TEST(rows_shift_into_each_other_or_themselves, has_rows)
{
	put(AFRESH "ab\ncd\e[LL");
	if (d->rows == 4)
		expect_line(d, text("b\nd\n%20s\n%20s", "a", "c"));
	else
		expect_line(d, d->columns == 40 ? text("b%39s\nd%39s", "a", "c") : "b\nd");
}

TEST(rows_have_an_underline, has_underline)
{
	put(AFRESH "\e[LG1010000000000001f;\n\e[LB");
	CHECK(!strcmp(bytes_for(d, "\e[LC\e[Lb"), "14"));
	CHECK(!strcmp(bytes_for(d, "\e[LB"), "15"));
	CHECK(!strcmp(bytes_for(d, "\e[Lb\e[Lc"), "16"));
	CHECK(!strcmp(bytes_for(d, "\1"), "1b430110000000081b482801"));
}

TEST(rows_hold_glyphs_and_both_tables, has_underline)
{
	struct glyph glyph = random_glyph();

	put(text(AFRESH "€\e[Lx39;ｱ\né\e[Lx38;\7€%s", definition(7, &glyph)));
	expect_line(d, text("€%38sｱ\né%37s" GLYPH "€", "", ""));
	check_glyph(d, 78, &glyph);
}

/* Without the byte before it, such a position would be the start of a definition. */
TEST(rows_survive_a_lost_byte_in_any_move, has_rows)
{
	static const int places[] = { 0x1b, 'C' };

	for (size_t i = 0; i < ARRAY_SIZE(places) && places[i] < d->columns * d->rows; i++) {
		int x = places[i] % d->columns, y = places[i] / d->columns;

		for (int lost = 0; lost < 3; lost++) {
			step("byte %d of the move to %02x", lost, places[i]);
			put(AFRESH);
			settle(d);
			sim(d, "fault drop-byte %d", lost);
			put(text("\e[Lx%dy%d;Cabcdefg", x, y));
			settle(d);
			set_attribute(d, "repair_interval_ms", 1000);
			expect_line(d, text("%.*s%*sCabcdefg", y, "\n\n\n", x, ""));
			set_attribute(d, "repair_interval_ms", 0);
			put("\fCabcdefg");
			expect_line(d, "Cabcdefg");
		}
	}
}
