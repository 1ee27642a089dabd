// SPDX-License-Identifier: GPL-2.0-only
/* charlcd's escapes, and what real clients send. */

#include "lcd.h"

TEST(escapes_edit_the_line, is_first_part)
{
	static const struct example examples[] = {
		{ FULL_LINE "uvw", FULL_LINE },
		{ "hello\fhi", "hi" },
		{ "hello\e[2Jhi", "hi" },
		{ "hello\e[LIhi", "hi" },
		{ "hello\e[HJ", "Jello" },
		{ "hello\rJ", "Jello" },
		{ "hello\nhi\n", "hi" },
		{ "hello\r\n", "hello" },
		{ "hello\r\nhi \r\n", "hi" },
		{ FULL_LINE "\r\n", FULL_LINE },
		{ FULL_LINE "uvw\r\nA", "Abcdefghijklmnopqrst" },
		{ "hello\e[Lk\r\n", "hello" },
		{ "caf\xe9\r\n", "café" },
		{ "hello\r\n\r\n", "" },
		{ "hello\n\n", "" },
		{ "hello\e[H\n", "" },
		{ "hello\r\x20\n", "" },
		{ "hello\rJ\n", "J" },
		{ "hello\r                    \r", "" },
		{ FULL_LINE "\e[Lr\e[LlT", "abcdefghijklmnopqrsT" },
		{ "a\tb", "a b" },
		{ "abc\b\bd", "ad" },
		{ "abc\r\b", " bc" },
		{ FULL_LINE "\bT", "abcdefghijklmnopqrsT" },
		{ FULL_LINE "\e[LlT", "abcdefghijklmnopqrsT" },
		{ "abc\e[Ll\e[LlX\e[Lr\e[LrY", "aXc Y" },
		{ "\e[Lla", "a" },
		{ FULL_LINE "\e[Lx3;\e[LkX", "abcX" },
		{ FULL_LINE "\e[Lk", FULL_LINE },
		{ "\e[Lx19y0;z\e[Ly0x2;c", "  c                z" },
		{ "a\e[Lx20;b\e[Lx27;c\e[Lx256;d\e[Lx4294967296;e", "a" },
		{ "a\e[Lx99999999999999999;\e[Lk\b\e[Lr\nb", "b" },
		{ "a\e[Ly1;b\e[Ly4294967296;c\e[Lx4y0;d", "a   d" },
		{ "abc\e[Lx0y1;hidden\nX", "Xbc" },
		{ "a\e[Lxy;b", "ab" },
		{ "abc\e[LL", "bc" },
		{ "abc\e[LR\e[LRd", "  abcd" },
		{ FULL_LINE "\e[LR\e[LL", FULL_LINE },
		{ "abc\e[LR\e[HX", " Xbc" },
		{ "abc\e[LR\fX", "X" },
		{ "abc\e[Ld", "" },
		{ "abc\e[Ldd\e[LD", "abcd" },
		{ "abc\e[Ld\e[LId", "d" },
		{ "a\e[LFb\e[Lfc\e[LNd\e[Lne", "abcde" },
		{ "a\e[LGz1f;b\e[LG;c", "abc" },
		{ "a\e[?unknown\nb", "b" },
	};

	check_examples(d, examples, ARRAY_SIZE(examples));
}

static void shift_round(const struct display *d, const char *rows, int ring)
{
	put(text(AFRESH "%s" FULL_LINE, rows));
	for (int shift = 1; shift <= ring; shift++) {
		step("shift %d of %d", shift, ring);
		put("\e[LL");
		expect_line(d, text("%.20s", &text(FULL_LINE "%*s" FULL_LINE,
						   ring - COLUMNS, "")[shift]));
	}
}

TEST(escapes_shift_round_a_ring, is_first_part)
{
	shift_round(d, "\e[LN", 40);
	shift_round(d, "", 80);
}

TEST(escapes_show_the_cursor, is_first_part)
{
	static const struct {
		const char *written;
		int column;
	} steps[] = {
		{ AFRESH "abc", NO_CURSOR },
		{ "\e[LC", 3 },
		{ "€", 4 },
		{ "\e[Ll", 3 },
		{ "\e[LB\e[Lc", 3 },
		{ "\e[LR", 4 },
		{ "\e[Ld", NO_CURSOR },
		{ "\e[LD", 4 },
		{ "\f" FULL_LINE, 19 },
		{ "\e[Lx19;T", 19 },
		{ "\e[Lx30;", NO_CURSOR },
		{ "\e[Lx7y1;", NO_CURSOR },
		{ "\e[Ly0;\e[Lk", 7 },
		{ "\e[Lb", NO_CURSOR },
		{ "\e[LI", 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		step("step %zu", i);
		put(steps[i].written);
		check_cursor(d, steps[i].column);
	}
}

/* charlcd takes the column as an int there: the first is -5,000,000, and the row 0. */
TEST(escapes_far_away_take_no_time, is_cu_t)
{
	long long began;

	put(AFRESH "kept");
	began = now_ns();
	put("\e[Lx4289967296;\e[Lk");
	CHECK_RANGE(now_ns() - began, 0, 50000000);
	put("\e[Lx2147483648;\e[Lk\e[Lx4294967296;\e[Lka\e[Lx0y4294967296;\e[Lkb");
	expect_line(d, "kept");
}

TEST(backlight_off_dims, is_cu_t)
{
	let_flash_end();
	set_attribute(d, "brightness", 3);
	put(AFRESH "lit");
	CHECK_EQ(cost_of(d, "\e[L+"), 0);
	put("\e[L-");
	expect_brightness(d, 1);
	expect_line(d, "lit");
	CHECK_EQ(cost_of(d, "\e[L+\e[L-"), 0);

	/* It outlasts the dark and a new brightness, which waits for its turn. */
	set_attribute(d, "brightness", 0);
	expect_brightness(d, 0);
	set_attribute(d, "brightness", 2);
	expect_line(d, "lit");
	expect_brightness(d, 1);
	put("\e[L+");
	expect_brightness(d, 2);

	put("\e[L-");
	expect_brightness(d, 1);
	put(AFRESH "lit");
	expect_brightness(d, 2);
}

TEST(backlight_flashes, is_cu_t)
{
	let_flash_end();
	put(AFRESH "lit\e[L+\e[L-");
	expect_brightness(d, 1);
	put("\e[L*");
	sleep_ms(FLASH_MS / 2);
	CHECK_EQ(state(d, "brightness"), d->steps);
	expect_brightness(d, 1);

	/* A client that starts afresh is not dimmed by the flash of the one before. */
	put("\e[L*" AFRESH "lit");
	let_flash_end();
	CHECK_EQ(state(d, "brightness"), d->steps);
}

/* It writes every row in full, changed or not, and ends the last one too. */
static const char *lcdproc_frame(const struct display *d, int number, char *shown)
{
	char *end = shown;

	for (int row = 0; row < d->rows; row++)
		end += sprintf(end, "Load %d.%-*d|\n", row, d->columns - 8, row ? 0 : number);
	end[-1] = '\0';

	return text("\e[L+\e[H%s\n", shown);
}

TEST(client_lcdproc, is_cu_t)
{
	char shown[MAX_TEXT];

	put("\n\e[LI");
	for (int number = 0; number < 3; number++) {
		put(lcdproc_frame(d, number, shown));
		expect_line(d, shown);
	}
	CHECK_EQ(cost_of(d, lcdproc_frame(d, 2, shown)), 0);
	/* The digit, a move to it, and the cursor's way home. */
	CHECK_RANGE(cost_of(d, lcdproc_frame(d, 3, shown)), 5, 7);
}

TEST(client_lcdproc_fork, has_tables)
{
	struct glyph glyph = random_glyph();

	put("\n\e[LI\e[Lc\e[Lb\e[2J\e[H\e[LD\e[Lx3y0;");
	put_bytes("up\0\x1a€", 7);
	settle(d);
	put(definition(0, &glyph));
	expect_line(d, "   up" GLYPH "→€");
	check_glyph(d, 5, &glyph);
	check_cursor(d, NO_CURSOR);
}

TEST(client_python, has_tables)
{
	put(AFRESH FULL_LINE);
	put("\e[L");
	put("x002");
	put("y000;");
	put("°C");
	put_slowly("\e[Lx000y000;21\e[Lx004y000;\e[Lk", 0);
	expect_line(d, "21°C");
}
