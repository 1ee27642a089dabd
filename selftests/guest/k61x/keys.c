// SPDX-License-Identifier: GPL-2.0-only
/* PA0-7 as a keypad. Switch 1 has code 03, and the model numbers the others from there. */

#include <linux/input.h>
#include <poll.h>

#include "k61x.h"

#define CODE_OF_S1	0x03
#define EVENT_WAIT_MS	200
#define BRIEF_TAP_MS	60

static bool has_keymap(const struct display *d)
{
	return has_property(d, "linux,keymap");
}

static bool has_default_keymap(const struct display *d)
{
	return has_property(d, "noritake,keypad") && !has_keymap(d);
}

static const char *event_node(const struct display *d)
{
	const char *path;

	EVENTUALLY((path = find_path("%s/input/input*/event*", d->device)));

	return text("/dev/input%s", strrchr(path, '/'));
}

static int open_keys(const struct display *d)
{
	int fd = SYS(open(event_node(d), O_RDONLY));

	sleep_ms(EVENT_WAIT_MS);

	return fd;
}

static bool next_event(int fd, struct input_event *event)
{
	struct pollfd waiter = { .fd = fd, .events = POLLIN };

	while (SYS(poll(&waiter, 1, EVENT_WAIT_MS))) {
		SYS(read(fd, event, sizeof(*event)));
		if (event->type != EV_SYN)
			return true;
	}

	return false;
}

static void expect_event(int fd, int type, int code, int value)
{
	struct input_event event;

	CHECK(next_event(fd, &event));
	CHECK_EQ(event.type, type);
	CHECK_EQ(event.code, code);
	CHECK_EQ(event.value, value);
}

static void expect_no_event(int fd)
{
	struct input_event event;

	CHECK(!next_event(fd, &event));
}

static void press(const struct display *d, int fd, int number, int code, int key)
{
	step("switch %d", number);
	sim(d, "touch %d 1", number);
	expect_event(fd, EV_MSC, MSC_SCAN, code);
	if (key)
		expect_event(fd, EV_KEY, key, 1);
}

static void tap(const struct display *d, int fd, int number, int code, int key)
{
	press(d, fd, number, code, key);
	sim(d, "touch %d 0", number);
	if (key)
		expect_event(fd, EV_KEY, key, 0);
}

TEST(keys_scanning_is_stored_once, has_keymap)
{
	CHECK_EQ(state(d, "key_scan"), 1);
	CHECK_EQ(state(d, "eeprom_writes"), 1);
}

TEST(keys_are_named_after_the_part, has_keymap)
{
	shell("grep -qx \"Noritake $(echo %s | tr a-z A-Z) keypad\" %s/input/input*/name", d->model,
	      d->device);
}

/* Opening takes the first look at the keys, so it may wait for one answer. */
TEST(keys_open_and_close_on_a_dead_module, has_default_keymap)
{
	long long recoveries = counter(d, "recoveries"), start = now_ns();

	sim(d, "fault absent");
	for (int i = 0; i < 3; i++)
		close(open_keys(d));
	CHECK_RANGE((now_ns() - start) / 1000000, 0, 1500);
	sim(d, "fault none");
	EVENTUALLY(counter(d, "recoveries") > recoveries);
}

TEST(keys_all_have_scan_codes, has_keymap)
{
	int fd = open_keys(d);

	tap(d, fd, 1, CODE_OF_S1, BTN_0);
	tap(d, fd, 1, CODE_OF_S1, BTN_0);
	tap(d, fd, 2, CODE_OF_S1 + 1, BTN_1);
	for (int number = 3; number <= 16; number++)
		tap(d, fd, number, CODE_OF_S1 + number - 1, 0);
	expect_no_event(fd);
}

TEST(keys_are_polled_only_while_open, has_default_keymap)
{
	close(open_keys(d));
	settle(d);
	sim(d, "reset-counters");
	sleep_ms(1000);
	CHECK_EQ(state(d, "bytes"), 0);
}

TEST(keys_can_be_remapped, has_keymap)
{
	unsigned int entry[] = { CODE_OF_S1 + 4, BTN_5 };
	int fd = open_keys(d);

	SYS(ioctl(fd, EVIOCSKEYCODE, entry));
	tap(d, fd, 5, entry[0], BTN_5);
	entry[1] = KEY_RESERVED;
	SYS(ioctl(fd, EVIOCSKEYCODE, entry));
	tap(d, fd, 5, entry[0], 0);
	expect_no_event(fd);
}

TEST(keys_show_in_evtest, has_keymap)
{
	shell("evtest %s >/tmp/events & sleep 1; vfd-sim -d %s touch 1 1; sleep 1; kill $!; wait",
	      event_node(d), d->name);
	sim(d, "touch 1 0");
	shell("grep -q 'MSC_SCAN), value 03' /tmp/events");
	shell("grep -q 'BTN_0), value 1' /tmp/events");
}

TEST(keys_work_within_a_frame, has_keymap)
{
	int fd = open_keys(d);
	struct picture picture;

	noise_picture(d, &picture);
	draw(d, &picture);
	sleep_ms(20);
	tap(d, fd, 1, CODE_OF_S1, BTN_0);
	CHECK(!glass_shows(d, &picture));
	tap(d, fd, 2, CODE_OF_S1 + 1, BTN_1);
	close(fd);
	expect_glass(d, &picture);
}

/* The taps are read only afterwards, so the driver must have looked during each. */
TEST(keys_tapped_briefly_within_a_frame, has_keymap)
{
	int fd = open_keys(d), taps = 4;
	struct picture picture;

	noise_picture(d, &picture);
	draw(d, &picture);
	for (int i = 0; i < 2 * taps; i++) {
		sim(d, "touch 1 %d", i % 2 == 0);
		sleep_ms(BRIEF_TAP_MS);
	}

	for (int i = 0; i < taps; i++) {
		step("tap %d", i + 1);
		expect_event(fd, EV_MSC, MSC_SCAN, CODE_OF_S1);
		expect_event(fd, EV_KEY, BTN_0, 1);
		expect_event(fd, EV_KEY, BTN_0, 0);
	}
	close(fd);
	expect_glass(d, &picture);
}

TEST(keys_are_released_by_a_recovery, has_keymap)
{
	int fd = open_keys(d);

	sim(d, "reset-counters");
	press(d, fd, 1, CODE_OF_S1, BTN_0);
	suffer(d, "cut-reply");
	expect_event(fd, EV_KEY, BTN_0, 0);
	sim(d, "touch 1 0");
	expect_no_event(fd);
	tap(d, fd, 2, CODE_OF_S1 + 1, BTN_1);
	CHECK_EQ(state(d, "eeprom_writes"), 0);
}

TEST(keys_do_not_come_from_noise, has_keymap)
{
	int fd = open_keys(d);

	sim(d, "reply 03");
	sleep_ms(100);
	sim(d, "reply 49 03");
	sleep_ms(100);
	sim(d, "fault garbage-reply");
	sleep_ms(1000);
	suffer(d, "endless-reply");
	expect_no_event(fd);
	tap(d, fd, 1, CODE_OF_S1, BTN_0);
}

TEST(keys_default_to_the_documented_one, has_default_keymap)
{
	int fd = open_keys(d);

	tap(d, fd, 1, CODE_OF_S1, KEY_MACRO1);
	/* This one's code is the letter that marks a checksum. */
	tap(d, fd, 5, 'C', 0);
	expect_no_event(fd);
}
