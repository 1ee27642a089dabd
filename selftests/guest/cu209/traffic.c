// SPDX-License-Identifier: GPL-2.0-only
/* What goes over the wire. */

#include "lcd.h"

#define MOVE_BYTES 3

static const char * const repeats[] = {
	SAMPLE "\n",
	"\f" SAMPLE,
	"\e[2J\e[H" SAMPLE,
	"\e[LI\e[Lc\e[Lb" SAMPLE,
	"\r\n" SAMPLE,
	"\r\e[Lk" SAMPLE,
	"\e[Ld\e[LD\e[L+\r" SAMPLE,
};

TEST(traffic_is_none_for_a_repeated_line, is_cu209)
{
	put(AFRESH SAMPLE "\r");
	for (size_t i = 0; i < ARRAY_SIZE(repeats); i++)
		CHECK_EQ(cost_of(d, repeats[i]), 0);

	/* The clear may even be a write of its own. */
	sim(d, "reset-counters");
	put("\f");
	sleep_ms(2);
	put(SAMPLE);
	sleep_ms(10000);
	CHECK_EQ(state(d, "bytes"), 0);
}

TEST(traffic_is_only_the_changed_cells, is_cu209)
{
	struct glyph glyph = show_scene(d);

	CHECK_EQ(cost_of(d, definition(1, &glyph)), 0);
	CHECK_EQ(cost_of(d, definition(2, &glyph)), 0);

	put(AFRESH FULL_LINE);
	CHECK_EQ(cost_of(d, "\fabcdeFghijklmnopqrst"), MOVE_BYTES + 1);
	CHECK_EQ(cost_of(d, "\faBcdeFghijklmnopqrsT"), 2 * (MOVE_BYTES + 1));
	CHECK_EQ(cost_of(d, "\e[Ld"), 1);
	CHECK_EQ(cost_of(d, "\e[LD"), 1 + COLUMNS);
	expect_line(d, "aBcdeFghijklmnopqrsT");
}

/* Several times as long as the driver waits for a pause. */
static void flood(const char *frame)
{
	long long end = now_ns() + 80 * 1000000LL;
	int fd = lcd_open();

	while (now_ns() < end)
		lcd_write(fd, frame, strlen(frame));
	close(fd);
}

TEST(flood_shows_whole_lines_and_costs_nothing_more, is_cu209)
{
	put(AFRESH);
	settle(d);
	sim(d, "reset-counters");

	flood("\f" FULL_LINE);
	CHECK(line_shows(d, FULL_LINE));
	flood("\r\n" FULL_LINE);
	settle(d);
	CHECK_EQ(state(d, "bytes"), 1 + COLUMNS);
}

TEST(flood_that_never_starts_over_shows_too, is_cu209)
{
	put(AFRESH);
	settle(d);
	flood("\e[Lx5;busy");
	CHECK(line_shows(d, "     busy"));
}
