// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

static void ready(const char *options)
{
	boot(CU209, VFD_BUS_PARALLEL, options);
}

/* The other cells must be blank. */
static bool shows_at(unsigned int cell, const wchar_t *text)
{
	for (unsigned int i = 0; i < VFD_MAX_CELLS; i++)
		if (glass()->cells[i].unicode != (u32)(i >= cell && *text ? *text++ : ' '))
			return false;
	return true;
}

static bool shows(const wchar_t *text)
{
	return shows_at(0, text);
}

static void define(u8 first, unsigned int count)
{
	while (count--) {
		send("1b 43");
		put(false, first++);
		send("01 00*4");
	}
}

static void controls(void)
{
	ready(NULL);
	send("08 61 62 09 63 08 08 64 00 0b 10 1f");
	CHECK(shows(L"abdc"));
	send("0c 65 0d 09 66 1b 48 14 67");
	CHECK(shows(L"efgc"));
	send("0f 68");
	CHECK(shows(L"   h"));
	send("0e 69 0f 1b 48 01 6a 15");
	CHECK(shows(L" j") && glass()->cursor == 2 && glass()->cursor_shown);
	send("16 1b 54 41 1b 4c 7f");
	CHECK(shows(L" j") && !glass()->cursor_shown && glass()->brightness == 2);
	send("1b 49");
	CHECK(shows(L"") && glass()->brightness == 4 && glass()->cursor == 0);
}

static void line_ends(void)
{
	ready(NULL);
	send("2e*19 62");
	CHECK(shows(L"...................b"));
	send("1b 48 13 13 62");
	send("63 09");
	CHECK(shows(L".................bc"));
	send("11 64");
	CHECK(shows(L"d................bc"));
}

static void tables(void)
{
	ready(NULL);
	send("7f 91 b0 be 1a ad 19 b1 80 ea ff f3");
	CHECK(shows(L"¥Ω°█€ｱБ℃♪▊"));
	send("18");
	CHECK(shows(L"¥Ω°█ ｱБ℃♪▊"));
	ready("font=ct1");
	send("18 1b 49 b1");
	CHECK(shows(L"ｱ"));
}

/* The exclamation mark of 7.2.11. */
static void user_glyph(void)
{
	ready(NULL);
	send("1b 43 0d 84 10 02 00 01 20 0d");
	CHECK(glass()->cells[1].user_glyph && lit_dots() == 5 && column(7) == 0xf2000000);
}

static void redefinition(void)
{
	for (unsigned int follows = 0; follows < 2; follows++) {
		ready(follows ? NULL : "glyph-follows=0");
		send("1b 43 00 01 00*4 00 1b 43 00 02 00*4");
		CHECK(dot(follows, 0) && lit_dots() == 1);
	}
}

static void eviction(void)
{
	for (unsigned int renews = 0; renews < 2; renews++) {
		ready(renews ? "glyph-renews=1" : NULL);
		define(0x80, 16);
		define(0x80, 1);
		define(0x90, 1);
		put(false, 0x81 - renews);
		CHECK(flagged(LEGAL) && dot(0, 0));
		put(false, 0x80 + renews);
		CHECK(flagged(VFD_BAD_UNKNOWN));
	}
	ready(NULL);
	define(0x80, 16);
	send("80");
	define(0x90, 1);
	CHECK(flagged(VFD_BAD_UNKNOWN));
}

static void times(void)
{
	ready(NULL);
	CHECK(busy_for("41") == 200 * US && busy_for("0f") == 300 * US);
	CHECK(busy_for("0e") == 500 * US && busy_for("13 41*21") == 600 * US);
	CHECK(busy_for("1b 49") == 1200 * US && busy_for("1b 53 41") == 3000 * US);
	wire.hold = 199;
	send("41");
	CHECK(!output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 1);

	boot(CU209, VFD_BUS_UART, NULL);
	send("1b 53 41");
	CHECK(!output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 450 * US);
}

static void factory_speed(void)
{
	boot(CU209, VFD_BUS_UART, NULL);
	send("0d");
	wire.period = 573 * US;
	send("0e 41 1b 49");
	CHECK(flagged(LEGAL));
	send("41");
	CHECK(flagged(VFD_BAD_OVERRUN));
}

static void dirty_starts(void)
{
	static const char *const starts[] = {
		"dirty=1", "dirty=1 pending=1b", "dirty=1 pending=1b48", "dirty=1 pending=1b4300",
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		ready(starts[i]);
		CHECK(!shows(L"") && glass()->cursor_shown);
		send("00*12 1b 49 41");
		CHECK(shows(L"A"));
	}
}

static void left_flickerless(void)
{
	ready("flickerless=1 flickerless-times=40");
	CHECK(state()->flickerless && busy_for("41") == 8000 * US);
	send("1b 49");
	CHECK(!state()->flickerless && busy_for("41") == 200 * US);
}

static void two_rows(void)
{
	boot(CU40026, VFD_BUS_PARALLEL, NULL);
	CHECK(glass()->cursor_shown);
	send("16 1b 48 27 61 62 63");
	CHECK(shows_at(39, L"abc") && !glass()->cursor_shown);
	send("0d 08 64 09 0f 65 14");
	CHECK(shows_at(39, L"d e") && glass()->cursor_shown);
	send("0a");
	CHECK(glass()->cursor == 2);
	send("0a 1b 48 50");
	CHECK(glass()->cursor == 42);
	send("1b 48 4f 66");
	CHECK(glass()->cursor == 0 && busy_for("0e") == 900 * US);
	send("1b 43 00 01 00 00 00 08 1b 48 29 00");
	CHECK(dot(5, 7) && glass()->cells[41].underline && busy_for("1b 49") == 1400 * US);
}

static void scrolling_two_rows(void)
{
	boot(CU40026, VFD_BUS_PARALLEL, NULL);
	CHECK(busy_for("12 61 1b 48 4e 62 63") == 1000 * US);
	CHECK(shows_at(38, L"bc") && glass()->cursor == 40);
	CHECK(busy_for("64 13 1b 48 27 65 66") == 300 * US);
	CHECK(shows_at(37, L"befd"));
	send("1b 48 28 08");
	CHECK(glass()->cursor == 40);
}

static void older_parts(void)
{
	boot(SCPB, VFD_BUS_PARALLEL, NULL);
	CHECK(busy_for("1b 48 3c 61") == 2400 * US && shows_at(60, L"a"));
	CHECK(busy_for("1b 53 0e") == 10800 * US && glass()->cursor_shown);
	define(0x80, 3);
	send("81 82");
	CHECK(flagged(LEGAL) && dot(5, 21));
	send("80");
	CHECK(flagged(VFD_BAD_UNKNOWN));
}

void test_cut(void)
{
	static const struct test tests[] = {
		{ "control codes", controls },
		{ "the scroll mode", line_ends },
		{ "both tables, the euro and the jumper", tables },
		{ "a user glyph on a control code", user_glyph },
		{ "cells follow a redefinition, or not", redefinition },
		{ "eviction, with either kind of age", eviction },
		{ "busy times", times },
		{ "only 1b 49 needs a pause at 19200 baud", factory_speed },
		{ "dirty starts", dirty_starts },
		{ "left in flickerless mode", left_flickerless },
		{ "40x2: the cursor, rows and times", two_rows },
		{ "40x2: scrolling up and sideways", scrolling_two_rows },
		{ "SCPB-T: slow, and with two user glyphs", older_parts },
	};
	static const struct verdict verdicts[] = {
		{ "an undefined escape", NULL, "1b 41", VFD_BAD_COMMAND },
		{ "a whole line, then a position", NULL, "41*20 1b 48 00 41", LEGAL },
		{ "a character after cell 19", NULL, "41*21", VFD_BAD_UNKNOWN },
		{ "a backspace after cell 19", NULL, "41*20 08", VFD_BAD_UNKNOWN },
		{ "LF", NULL, "0a", VFD_BAD_UNKNOWN },
		{ "mode 12 short of the end", NULL, "12 41*19", LEGAL },
		{ "mode 12 in the last cell", NULL, "12 41*20", VFD_BAD_UNKNOWN },
	};
	static const struct verdict older[] = {
		{ "row by row", NULL, "16 11 18 7e*20 1b 48 14 41*20 0e 0c 0a", LEGAL },
		{ "on to the next row", NULL, "41*21", VFD_BAD_UNKNOWN },
		{ "CR after the last column", NULL, "41*20 0d", VFD_BAD_UNKNOWN },
		{ "back to the row above", NULL, "0a 08", VFD_BAD_UNKNOWN },
		{ "LF in the bottom row", NULL, "0a*4", VFD_BAD_UNKNOWN },
		{ "a character above 7e", NULL, "7f", VFD_BAD_UNKNOWN },
		{ "the euro", NULL, "1a", VFD_BAD_UNKNOWN },
		{ "CAN", NULL, "0f", VFD_BAD_UNKNOWN },
		{ "mode 13", NULL, "13", VFD_BAD_UNKNOWN },
	};

	run_verdicts(SCPB, VFD_BUS_UART, "", older, ARRAY_SIZE(older));
	run_tests(CU209, tests, ARRAY_SIZE(tests));
	run_verdicts(CU209, VFD_BUS_UART, "", verdicts, ARRAY_SIZE(verdicts));
}
