// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd outlives its display and its driver, and belongs to one display only. */

#include "lcd.h"

#define ROUNDS 100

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

TEST(open_across_unbind, is_cu209)
{
	write_across(d, unbind_display, bind_display);
}

TEST(open_across_rmmod, is_cu209)
{
	write_across(d, unload, load);
}

TEST(charlcd_cannot_be_removed, is_cu209)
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
			dprintf(fd, "\f%u €", random_below(1000000));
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

TEST(rounds_of_unbind, is_cu209)
{
	go_round(d, unbind_display, bind_display);
}

TEST(rounds_of_rmmod, is_cu209)
{
	go_round(d, unload, load);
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
