// SPDX-License-Identifier: GPL-2.0-only
/* The touch switches as keys. */

#include <signal.h>
#include <sys/wait.h>

#include "d903s.h"

#define MAX_LATENCY_MS 50

TEST(keys_one_by_one, is_gu_d)
{
	int fd = open_events(d);

	for (int n = 1; n <= d->part->switches; n++) {
		touch_key(d, fd, n, true);
		touch_key(d, fd, n, false);
	}
	expect_no_event(fd);
}

/* On the way, each byte of the report becomes FF, which is also I2C's padding. */
TEST(keys_all_at_once, is_gu_d)
{
	int fd = open_events(d);

	for (int n = 1; n <= d->part->switches; n++)
		touch_key(d, fd, n, true);
	CHECK_EQ(keys_down(fd), d->part->switches);

	step("more reports at once than the module's buffer holds");
	for (int n = 1; n <= d->part->switches; n++)
		sim(d, "touch %d 0", n);
	EVENTUALLY(!keys_down(fd));
	sleep_ms(500);
}

TEST(keys_are_not_tuned_unasked, is_gu_d)
{
	sim(d, "reset-counters");
	blank_and_unblank(d);
	EVENTUALLY(state(d, "bytes"));
	settle(d);
	CHECK_EQ(state(d, "touch_tunings"), 0);
}

TEST(keys_are_named_after_the_part, is_gu_d)
{
	char name[80];

	SYS(ioctl(open_events(d), EVIOCGNAME(sizeof(name)), name));
	CHECK(!strcasecmp(name, text("Noritake %s keys", d->model)));
}

TEST(keys_held_at_open, is_gu_d)
{
	int fd;

	sim(d, "touch 5 1");
	sleep_ms(2 * PRESS_MS(d));
	fd = open_events(d);
	EVENTUALLY(keys_down(fd) == 1);
	sim(d, "touch 5 0");
	EVENTUALLY(!keys_down(fd));
}

static void remap(int fd, int n, int code)
{
	unsigned int entry[2] = { n - 1, code };

	SYS(ioctl(fd, EVIOCSKEYCODE, entry));
}

TEST(keys_remapped_and_shared, first_display)
{
	int fd = open_events(d);

	remap(fd, 1, KEY_ENTER);
	remap(fd, 2, KEY_ENTER);
	sim(d, "touch 1 1");
	expect_key(fd, 1, KEY_ENTER, true);
	sim(d, "touch 2 1");
	expect_key(fd, 2, KEY_RESERVED, true);
	sim(d, "touch 1 0");
	expect_key(fd, 1, KEY_RESERVED, false);

	step("a key that is remapped while it is held");
	remap(fd, 2, KEY_MACRO2);
	sim(d, "touch 2 0");
	expect_key(fd, 2, KEY_ENTER, false);
	remap(fd, 1, KEY_MACRO1);
}

static long long traffic_in_a_second(const struct display *d)
{
	sleep_ms(100);
	sim(d, "reset-counters");
	sleep_ms(1000);

	return state(d, "wire_bytes");
}

TEST(keys_polled_only_if_needed, is_gu_d)
{
	int fd;

	settle(d);
	CHECK_EQ(traffic_in_a_second(d), 0);

	fd = open_events(d);
	CHECK_EQ(state(d, "touch_mode"), 1);
	CHECK_EQ(!traffic_in_a_second(d), on_bus(d, "uart") || has_line(d, "trdy"));

	close(fd);
	CHECK_EQ(state(d, "touch_mode"), 0);
	CHECK_EQ(traffic_in_a_second(d), 0);
}

TEST(keys_prompt_during_updates, is_gu_d)
{
	int fd = open_events(d), worst = 0;
	pid_t painter = start_client(stream_noise, d);

	/* SW5's report ends in a byte that could begin another, and is the slowest. */
	for (int n = 4; n <= 5; n++) {
		int press, release;

		sleep_ms(20 + random_below(14));
		press = touch_key(d, fd, n, true) - PRESS_MS(d);
		release = touch_key(d, fd, n, false) - RELEASE_MS(d);
		worst = press > worst ? press : worst;
		worst = release > worst ? release : worst;
	}
	stop_client(painter);

	note("at most %d ms after the debounce", worst);
	CHECK_RANGE(worst, 0, MAX_LATENCY_MS);
}

TEST(keys_work_in_the_dark, is_gu_d)
{
	struct content content;
	int fd;

	show_new_content(d, &content);
	expect_content(d, &content);

	step("opened in the dark");
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	EVENTUALLY(!state(d, "lit"));
	fd = open_events(d);
	touch_key(d, fd, 9, true);
	CHECK(!state(d, "glowing"));

	step("held while the light comes and goes");
	set_attribute(d, "bl_power", FB_BLANK_UNBLANK);
	expect_content(d, &content);
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	EVENTUALLY(!state(d, "glowing"));
	expect_no_event(fd);
	touch_key(d, fd, 9, false);

	step("closed in the dark");
	close(fd);
	CHECK(!state(d, "lit"));
	set_attribute(d, "bl_power", FB_BLANK_UNBLANK);
	expect_content(d, &content);
}

TEST(keys_dark_after_unbinding_while_open, is_gu_d)
{
	int fd = open_events(d);

	unbind_display(d);
	CHECK(!state(d, "lit"));
	CHECK_EQ(state(d, "touch_mode"), 0);
	close(fd);
}

/* The cases named custom go with the properties in d903s.boots. */
static bool has_keymap(const struct display *d)
{
	return has_property(d, "linux,keycodes");
}

TEST(custom_keymap_and_tuning, has_keymap)
{
	static const int codes[] = { KEY_UP, KEY_DOWN, KEY_RESERVED };
	int fd = open_events(d);

	CHECK_EQ(state(d, "touch_threshold"), 2);
	CHECK_EQ(state(d, "touch_press"), 2);
	CHECK_EQ(state(d, "touch_release"), 7);

	for (int n = 1; n <= (int)ARRAY_SIZE(codes); n++) {
		for (int down = 1; down >= 0; down--) {
			sim(d, "touch %d %d", n, down);
			expect_key(fd, n, codes[n - 1], down);
		}
	}
}

static bool has_one_tuning(const struct display *d)
{
	return has_property(d, "noritake,touch-press-ms") && !has_keymap(d);
}

/* The other values are in the module's memory switches. */
TEST(custom_tuning_of_the_owner_stays, has_one_tuning)
{
	CHECK_EQ(state(d, "touch_press") * sample_ms(d), 140);
	CHECK_EQ(state(d, "touch_threshold"), 3);
	CHECK_EQ(state(d, "touch_release"), 4);
	CHECK_EQ(state(d, "touch_calibration"), 20);
}

static bool has_wrong_interrupt(const struct display *d)
{
	return has_property(d, "interrupts-extended") && !has_line(d, "trdy");
}

TEST(custom_stuck_interrupt_gives_way_to_polling, has_wrong_interrupt)
{
	for (int round = 1; round <= 2; round++) {
		int fd = open_events(d);

		touch_key(d, fd, 7, true);
		touch_key(d, fd, 7, false);
		CHECK_EQ(log_complaints(d, "/TRDY"), round);
		CHECK_RANGE(traffic_in_a_second(d), 1, 500);
		close(fd);
		CHECK_EQ(traffic_in_a_second(d), 0);
	}
}

static bool is_touchscreen(const struct display *d)
{
	return has_property(d, "noritake,touchscreen");
}

static bool is_swapped(const struct display *d)
{
	return has_property(d, "touchscreen-swapped-x-y");
}

static struct input_absinfo axis(int fd, int code)
{
	struct input_absinfo info;

	SYS(ioctl(fd, EVIOCGABS(code), &info));

	return info;
}

/* Light the pixel that is reported, and look where it is on the module's own glass. */
static void check_cell(const struct display *d, int fd, int n)
{
	struct display upright = *d;
	int size = state(d, "width") / 8, x, y;
	struct picture picture;

	step("switch %d", n);
	sim(d, "touch %d 1", n);
	EVENTUALLY(keys_down(fd));
	x = axis(fd, is_swapped(d) ? ABS_Y : ABS_X).value;
	y = axis(fd, is_swapped(d) ? ABS_X : ABS_Y).value;
	blank_picture(d, &picture);
	DOT(&picture, has_property(d, "touchscreen-inverted-x") ? d->width - 1 - x : x,
	    has_property(d, "touchscreen-inverted-y") ? d->height - 1 - y : y) = 1;
	draw(d, &picture);

	upright.rotation = 0;
	upright.width = state(d, "width");
	upright.height = state(d, "height");
	blank_picture(&upright, &picture);
	DOT(&picture, (n - 1) % 8 * size + size / 2, (n - 1) / 8 * size + size / 2) = 1;
	expect_glass(&upright, &picture);

	sim(d, "touch %d 0", n);
	EVENTUALLY(!keys_down(fd));
}

TEST(custom_touchscreen_reports_cell_centres, is_touchscreen)
{
	__s32 contacts[1 + MAX_SWITCHES] = { ABS_MT_TRACKING_ID };
	int fd = open_events(d);

	CHECK_EQ(axis(fd, is_swapped(d) ? ABS_Y : ABS_X).maximum, d->width - 1);
	CHECK_EQ(axis(fd, is_swapped(d) ? ABS_X : ABS_Y).maximum, d->height - 1);
	check_cell(d, fd, 1);
	check_cell(d, fd, 7);
	check_cell(d, fd, d->part->switches);

	step("two fingers");
	sim(d, "touch 2 1");
	sim(d, "touch 11 1");
	sleep_ms(PRESS_MS(d) + MAX_LATENCY_MS);
	SYS(ioctl(fd, EVIOCGMTSLOTS(sizeof(contacts)), contacts));
	for (int n = 1; n <= d->part->switches; n++)
		CHECK_EQ(contacts[n] >= 0, n == 2 || n == 11);
}

TEST(tools_evtest, is_gu_d)
{
	pid_t pid = SYS(fork());

	if (!pid) {
		CHECK(freopen("/tmp/evtest", "w", stdout));
		SYS(execl("/usr/bin/evtest", "evtest", event_path(d), NULL));
	}

	EVENTUALLY(state(d, "touch_mode") == 1);
	sim(d, "touch 12 1");
	sleep_ms(4 * PRESS_MS(d));
	sim(d, "touch 12 0");
	sleep_ms(4 * RELEASE_MS(d));
	kill(pid, SIGINT);
	SYS(waitpid(pid, NULL, 0));

	shell("grep -q 'name: .Noritake GU128X32D-D903S keys' /tmp/evtest");
	shell("grep -q 'MSC_SCAN), value 0b' /tmp/evtest");
	shell("test $(grep -c 'code %d .*, value [01]$' /tmp/evtest) = 2", KEY_MACRO12);
}
