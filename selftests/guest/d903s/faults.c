// SPDX-License-Identifier: GPL-2.0-only
/* Lost bytes, bad replies, and modules that are absent or half-way through a command. */

#include "d903s.h"

#define DETECTION_MS 2000

static void expect_recovery(const struct display *d, long long recoveries)
{
	EVENTUALLY(counter(d, "recoveries") > recoveries);
}

TEST(fault_lost_byte_of_a_picture, is_gu_d)
{
	long long errors = counter(d, "errors");
	struct picture picture;

	step("the first byte");
	settle(d);
	sim(d, "fault drop-byte");
	sparse_picture(d, &picture);
	draw(d, &picture);
	WITHIN_MS(DETECTION_MS, counter(d, "errors") == errors + 1);
	expect_glass(d, &picture);
	CHECK_EQ(log_complaints(d, "no answer"), 1);

	step("a byte among the pixels");
	noise_picture(d, &picture);
	begin_to_show(d, &picture, 50);
	sim(d, "fault drop-byte");
	WITHIN_MS(DETECTION_MS, counter(d, "errors") == errors + 2);
	expect_glass(d, &picture);
}

/* Slow enough to choose the byte that is lost. */
static bool on_uart(const struct display *d)
{
	return on_bus(d, "uart");
}

/* Lose one of the first @within bytes of the update's first image. */
static void lose_an_early_pixel(const struct display *d, const struct picture *picture, int within)
{
	long long errors = counter(d, "errors");

	sim(d, "reset-counters");
	draw(d, picture);
	while (state(d, "bytes") < QUERY + IMAGE_HEADER)
		usleep(200);
	sim(d, "fault drop-byte");
	CHECK_RANGE(state(d, "bytes"), 0, QUERY + IMAGE_HEADER + within);

	WITHIN_MS(DETECTION_MS, counter(d, "errors") == errors + 1);
	expect_glass(d, picture);
}

TEST(fault_lost_byte_of_a_small_image, on_uart)
{
	struct picture picture;

	noise_picture(d, &picture);
	draw(d, &picture);
	expect_glass(d, &picture);

	noise_box(&picture, 10, 0, 4, d->height);
	noise_box(&picture, 100, 0, 4, d->height);
	lose_an_early_pixel(d, &picture, 8);
}

/* Such an image is followed by another, which puts a dot right. */
TEST(fault_lost_byte_of_a_defused_image, on_uart)
{
	struct picture picture;

	settle(d);
	noise_picture(d, &picture);
	put_pixels(&picture, 100, "\x1c\x7c\x4d");
	lose_an_early_pixel(d, &picture, 100);
}

TEST(fault_lost_byte_of_a_setting, has_pins)
{
	int out = request_outputs(d, 0x1, 0);
	long long recoveries = counter(d, "recoveries");

	settle(d);
	sim(d, "fault drop-byte");
	set_attribute(d, "brightness", 3);
	expect_recovery(d, recoveries);
	expect_brightness(d, 3);

	set_pins(out, 0x1, 1);
	CHECK_EQ(state(d, "port_levels") & 1, 1);
}

/* None of these may press a key, whatever the bytes that follow are taken for. */
TEST(fault_bad_answers, is_gu_d)
{
	static const char *const faults[] = { "garbage-reply", "cut-reply" };
	int fd = open_events(d);
	struct picture picture;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		long long recoveries = counter(d, "recoveries");

		step("%s", faults[i]);
		sim(d, "fault %s", faults[i]);
		sparse_picture(d, &picture);
		draw(d, &picture);
		/* There, an answer that ends in padding is simply asked for again. */
		if (i && is_d903m(d) && on_bus(d, "i2c"))
			expect_glass(d, &picture);
		else
			expect_recovery(d, recoveries);
		expect_no_event(fd);
		check_glass(d, &picture);
		touch_key(d, fd, 2, true);
		touch_key(d, fd, 2, false);
	}
}

TEST(fault_cut_report_leaves_no_key_down, is_gu_d)
{
	int fd = open_events(d);

	touch_key(d, fd, 1, true);
	sim(d, "fault cut-reply");
	sim(d, "touch 1 0");
	expect_key(fd, 1, KEY_MACRO1, false);
	expect_no_event(fd);
}

TEST(fault_endless_reply, is_gu_d)
{
	long long recoveries = counter(d, "recoveries");
	int fd = open_events(d);
	struct picture picture;

	touch_key(d, fd, 6, true);
	sim(d, "fault endless-reply");
	sparse_picture(d, &picture);
	draw(d, &picture);
	expect_key(fd, 6, KEY_MACRO6, false);
	sim(d, "touch 6 0");
	sleep_ms(500);
	CHECK_EQ(log_complaints(d, "check the"), 1);

	sim(d, "fault none");
	expect_recovery(d, recoveries);
	expect_glass(d, &picture);
	CHECK_EQ(keys_down(fd), 0);
}

TEST(fault_unplugged_and_back, has_pins)
{
	long long recoveries = counter(d, "recoveries");
	int fd = open_events(d);
	struct picture picture;

	request_outputs(d, 0xc, 0x4);
	touch_key(d, fd, 10, true);

	sim(d, "fault absent");
	sparse_picture(d, &picture);
	draw(d, &picture);
	expect_key(fd, 10, KEY_MACRO10, false);
	sim(d, "touch 10 0");

	sim(d, "fault none");
	expect_recovery(d, recoveries);
	CHECK_EQ(state(d, "port_outputs") & 0xc, 0xc);
	CHECK_EQ(state(d, "port_levels") & 0xc, 0x4);
	expect_no_event(fd);
	check_glass(d, &picture);
	touch_key(d, fd, 10, true);
	touch_key(d, fd, 10, false);
}

/* Each leaves the module waiting for the rest of an image. */
TEST(fault_in_the_middle_of_a_picture, is_gu_d)
{
	static const char *const faults[] = { "bus-error", "stuck-busy" };
	struct picture picture;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		step("%s", faults[i]);
		noise_picture(d, &picture);
		begin_to_show(d, &picture, 50);
		sim(d, "fault %s", faults[i]);
		sleep_ms(600);
		sim(d, "fault none");
		expect_glass(d, &picture);
	}
}

static bool has_supply(const struct display *d)
{
	return has_property(d, "vcc-supply");
}

TEST(suspend_keeps_keys_and_pins, has_supply)
{
	long long resets = state(d, "resets");
	int fd = open_events(d);

	request_outputs(d, 0x3, 0x2);
	shell("vfd-sim suspend 1");

	/* A resume does not wait for the module's start-up. */
	EVENTUALLY(state(d, "resets") > resets && (state(d, "port_outputs") & 0x3) == 0x3);
	CHECK_EQ(state(d, "port_levels") & 0x3, 0x2);
	touch_key(d, fd, 13, true);
	touch_key(d, fd, 13, false);
}

static bool has_no_reset(const struct display *d)
{
	return !has_line(d, "reset");
}

TEST(start_inside_any_command, has_no_reset)
{
	static const char *const pending[] = {
		"1b", "1f", "1f28", "1f2865", "1c7c", "1f4b18", "1f2870", "1f28642000",
		/* Whole commands: the power off, and replies that fill the transmit buffer. */
		"1f28614000", "1f286540301f286540301f286540301f28654030",
	};
	struct content content;

	/* Last comes an image as large as the memory. */
	for (size_t i = 0; i <= ARRAY_SIZE(pending); i++) {
		const char *largest = !is_d903m(d) ? "00022000" :
				      d->height == 64 ? "00044000" : "00028000";
		const char *bytes = i < ARRAY_SIZE(pending) ? pending[i] :
							      text("1f28642100000000%s01", largest);

		step("after %s", bytes);
		unbind_display(d);
		sim(d, "option dirty=1 pending=%s", bytes);
		bind_display(d);
		show_new_content(d, &content);
		expect_content(d, &content);
		CHECK_EQ(counter(d, "errors"), 0);
	}
}

TEST(start_ends_a_blink, has_no_reset)
{
	unbind_display(d);
	sim(d, "option blink=1");
	CHECK(state(d, "blinking"));
	bind_display(d);
	CHECK(!state(d, "blinking"));
}

TEST(absent_module_fails_the_probe, is_gu_d)
{
	rewind_log();
	EVENTUALLY(log_complaints(d, "check the power"));
	EVENTUALLY(!is_bound(d));
	CHECK(!node_path(d));
}
