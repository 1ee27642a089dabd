// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd outlives its display and its driver, and belongs to one display only. */

#include "lcd.h"

#define ROUNDS		100
#define STOP_LIMIT_MS	1500

static void unload(const struct display *d)
{
	shell("rmmod cu209_tw202a");
	CHECK(!is_bound(d));
}

static void load(const struct display *d)
{
	shell("modprobe cu209-tw202a");
	EVENTUALLY(is_up(d));
}

static void write_across(const struct display *d, void (*leave)(const struct display *d),
			 void (*come_back)(const struct display *d))
{
	struct glyph glyph = show_scene(d);
	int fd = lcd_open();

	let_flash_end();
	leave(d);
	expect_brightness(d, 0);
	lcd_write(fd, "\e[Lx1;", 6);
	lcd_write(fd, SAMPLE "\e[L*", strlen(SAMPLE "\e[L*"));
	let_flash_end();
	CHECK(!state(d, "glowing"));

	come_back(d);
	expect_scene(d, &glyph);
	expect_brightness(d, 1);
	lcd_write(fd, AFRESH "back", strlen(AFRESH "back"));
	expect_line(d, "back");
	expect_brightness(d, d->steps);
}

TEST(open_across_unbind, is_cu_t)
{
	write_across(d, unbind_display, bind_display);
}

TEST(open_across_rmmod, is_cu_t)
{
	write_across(d, unload, load);
}

TEST(charlcd_cannot_be_removed, is_cu_t)
{
	unload(d);
	shell("! rmmod cu209_lcd 2>/dev/null && ! rmmod charlcd 2>/dev/null");
	put(AFRESH "still here");
	load(d);
	expect_line(d, "still here");
}

/* Holds the device open for long spells, and reopens it between them. */
static void keep_writing(const struct display *d)
{
	(void)d;
	for (;;) {
		int fd = lcd_open();

		for (int lines = random_below(40); lines; lines--) {
			dprintf(fd, "\f%u €\n\e[Lk", random_below(1000000));
			sleep_ms(random_below(60));
		}
		close(fd);
	}
}

static void go_round(const struct display *d, void (*leave)(const struct display *d),
		     void (*come_back)(const struct display *d))
{
	pid_t writer = start_client(keep_writing, d);

	for (int round = 0; round < ROUNDS; round++) {
		step("round %d", round);
		leave(d);
		CHECK(!state(d, "glowing"));
		come_back(d);
		sleep_ms(random_below(50));
	}
	stop_client(writer);
	show_scene(d);
}

TEST(rounds_of_unbind, is_cu_t)
{
	go_round(d, unbind_display, bind_display);
}

TEST(rounds_of_rmmod, is_cu_t)
{
	go_round(d, unload, load);
}

/* Every glyph is new, and every other cell needs the other table. */
static void begin_longest_update(const struct display *d)
{
	char written[2048], *end = stpcpy(written, AFRESH);

	for (int slot = 0; slot < GLYPHS; slot++) {
		struct glyph glyph = random_glyph();

		end = stpcpy(end, definition(slot, &glyph));
	}
	for (int place = 0; place < d->columns * d->rows; place++) {
		if (place < GLYPHS)
			end += sprintf(end, "\xee\x80%c", 0x80 + place);
		else
			end = stpcpy(end, place % 2 ? "ｱ" : "é");
		if ((place + 1) % d->columns == 0)
			end = stpcpy(end, "\n");
	}
	put(AFRESH);
	settle(d);
	put(written);
}

TEST(stop_within_the_longest_update, is_cu_t)
{
	long long began;

	for (int ms = 2; ms < 800; ms = 3 * ms + 10) {
		step("unbind after %d ms", ms);
		begin_longest_update(d);
		sleep_ms(ms);
		began = now_ns();
		unbind_display(d);
		CHECK_RANGE((now_ns() - began) / 1000000, 0, STOP_LIMIT_MS);
		CHECK(!state(d, "glowing"));
		bind_display(d);
	}

	step("suspend");
	write_file("/sys/power/pm_print_times", "1");
	begin_longest_update(d);
	shell("vfd-sim suspend 1");
	shell("dmesg | sed -n 's/.* %s: PM: .*suspend.* 0 after \\([0-9]*\\) usecs/\\1/p' | %s",
	      d->device_name, "sort -n | tail -n 1 | grep . >/tmp/longest");
	CHECK_RANGE(read_number("/tmp/longest") / 1000, 0, STOP_LIMIT_MS);
	CHECK_EQ(log_complaints(d, "still be lit"), 0);
	show_scene(d);
}

TEST(second_display_is_refused, first_display)
{
	const struct display *owner, *other;

	rewind_log();
	EVENTUALLY(log_complaints(NULL, "/dev/lcd belongs to"));
	EVENTUALLY(is_bound(&displays[0]) != is_bound(&displays[1]));
	owner = &displays[is_bound(&displays[1])];
	other = &displays[is_bound(&displays[0])];

	put(AFRESH "mine");
	expect_line(owner, "mine");
	expect_line(other, "");

	unbind_display(owner);
	bind_display(other);
	expect_line(other, "mine");
	expect_line(owner, "");

	unbind_display(other);
	bind_display(owner);
}

static void hand_over(const struct display *to)
{
	for (int i = 0; i < display_count; i++)
		if (is_bound(&displays[i]))
			unbind_display(&displays[i]);
	bind_display(to);
}

/* The displays of this boot are a 20x1 and a 40x2. */
TEST(second_display_has_another_size, first_display)
{
	const struct display *small = &displays[0], *large = &displays[1];
	pid_t writer;

	hand_over(small);
	put(AFRESH "from 20x1\n");
	hand_over(large);
	expect_line(large, "from 20x1");
	put(FULL_LINE FULL_LINE "dropped\nsecond row, longer than 20");
	expect_line(large, FULL_LINE FULL_LINE "\nsecond row, longer than 20");

	hand_over(small);
	expect_line(small, FULL_LINE);
	put("\nback\n");
	expect_line(small, "back");
	hand_over(large);
	expect_line(large, "back");

	writer = start_client(keep_writing, d);
	for (int round = 0; round < 10; round++) {
		hand_over(&displays[round % 2]);
		sleep_ms(random_below(50));
	}
	stop_client(writer);
	show_scene(large);
	CHECK_EQ(state(large, "violations"), 0);
}

/* The first display's node is an HD44780's in this boot. */
TEST(rival_driver_keeps_the_device, first_display)
{
	const struct display *cu209 = &displays[1];

	rewind_log();
	EVENTUALLY(log_complaints(cu209, "/dev/lcd belongs to another driver"));
	put("\fnot for the CU209");
	expect_line(cu209, "");
	/* A corrupt list of misc devices would repeat itself, or end early. */
	shell("test $(head -n 100 /proc/misc | wc -l) = $(ls /sys/class/misc | wc -l)");

	shell("rmmod hd44780");
	bind_display(cu209);
	show_scene(cu209);
}
