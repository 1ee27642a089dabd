// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer console. */

#include "graphic.h"

#define COLOURS		16
#define DARK_GREY	8
#define FLOOD_LINES	10000
#define FLOOD_BATCH	100
#define MEMORY_SLACK_KB	256

void print_and_scroll(struct console *console)
{
	console_print(console, "Fq7");
	expect_console(console);

	for (int line = 0; line < console->rows + 2; line++) {
		step("line %d", line);
		console_print(console, text("\n%c%d", 'a' + line % 26, line * 7));
		if (line >= console->rows - 1)
			expect_console(console);
	}

	step("scrolling back");
	console_print(console, "\033[H\033M@");
	expect_console(console);

	step("inserting a character");
	console_print(console, "\033[H\033[@%");
	expect_console(console);
}

TEST(console_text_and_scrolling, is_graphic)
{
	struct console console;

	console_take(&console, d);
	print_and_scroll(&console);

	sim(d, "reset-counters");
	sleep_ms(2000);
	CHECK_EQ(state(d, "bytes"), 0);
}

TEST(console_colours_are_legible, is_graphic)
{
	struct picture picture;
	struct console console;

	console_take(&console, d);
	blank_picture(d, &picture);
	for (int colour = 0; colour < COLOURS; colour++) {
		console_print(&console, text("\033[%d;3%dmr", colour / 8, colour % 8));
		console_draw_cell(&console, &picture, colour, 'r', colour && colour != DARK_GREY,
				  false);
	}
	console_print(&console, "\033[0;30;44mr\033[0;7mr\033[0m");
	console_draw_cell(&console, &picture, COLOURS, 'r', false, true);
	console_draw_cell(&console, &picture, COLOURS + 1, 'r', false, true);
	expect_glass(d, &picture);
}

/* For a boot with --fbcon: the kernel has put the console on fb0 by itself. */
static bool is_fb0(const struct display *d)
{
	return is_graphic(d) && !strcmp(node_path(d), "/dev/fb0");
}

TEST(fbcon_takes_fb0, is_fb0)
{
	struct console console;
	struct picture picture;

	console_open(&console, d);
	print_and_scroll(&console);

	step("the cursor blinks");
	console_picture(&console, &picture);
	console_print(&console, "\033[?25h");
	EVENTUALLY(!glass_shows(d, &picture));
	EVENTUALLY(glass_shows(d, &picture));
	console_print(&console, "\033[?25l");
	expect_glass(d, &picture);

	step("a picture over the console");
	sparse_picture(d, &picture);
	draw(d, &picture);
	expect_glass(d, &picture);
	sleep_ms(2000);
	check_glass(d, &picture);
}

static long long kernel_memory_kb(void)
{
	char info[4096];

	read_file("/proc/meminfo", info, sizeof(info));

	return atoll(strstr(info, "Slab:") + strlen("Slab:"));
}

static bool has_the_slowest_wire(const struct display *d)
{
	return is_k61x(d) && on_bus(d, "uart") && has_line(d, "flow");
}

TEST(flood_of_lines, has_the_slowest_wire)
{
	char lines[FLOOD_BATCH * 16], *end = lines;
	struct console console;
	long long memory = 0;

	console_take(&console, d);
	settle(d);
	sim(d, "reset-counters");
	for (int line = 1; line <= FLOOD_LINES; line++) {
		end += sprintf(end, "\nline %d", line);
		if (line % FLOOD_BATCH)
			continue;
		console_print(&console, lines);
		end = lines;
		memory = memory ?: kernel_memory_kb();
	}

	/* A writer that waited for the wire would have needed bytes for every line. */
	CHECK_RANGE(state(d, "bytes"), 0, FLOOD_LINES - 1);
	CHECK(kernel_memory_kb() - memory < MEMORY_SLACK_KB);
	sim(d, "reset-counters");
	expect_console(&console);
	CHECK_RANGE(state(d, "bytes"), 1, 2 * picture_bytes(d));
}
