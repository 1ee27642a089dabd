// SPDX-License-Identifier: GPL-2.0-only
/* Faults that the driver can see and mends by itself, and those that take a repair. */

#include <sys/utsname.h>

#include "kms.h"

#define LEVEL		2
/* The kernel's rate limit is shared by all displays, and lasts this long. */
#define RATE_LIMIT_MS	5000
#define STUCK_MS	4000
#define REPAIR_MS	2000

/* Only from 6.17 can setting a GPIO fail. */
static bool can_fail(const struct display *d)
{
	struct utsname kernel;

	SYS(uname(&kernel));

	return on_bus(d, "spi") || on_bus(d, "sync") || on_bus(d, "i2c") || on_bus(d, "uart") ||
	       has_line(d, "busy") || strverscmp(kernel.release, "6.17") >= 0;
}

static bool sees_busy(const struct display *d)
{
	return has_line(d, "busy") || has_line(d, "flow") || (is_gu_d(d) && on_bus(d, "spi"));
}

static bool graphic_sees_busy(const struct display *d)
{
	return is_graphic(d) && sees_busy(d);
}

static void start(const struct display *d, struct content *content)
{
	sleep_ms(RATE_LIMIT_MS);
	set_attribute(d, "brightness", LEVEL);
	start_with_content(d, content);
	forget_log();
}

static void expect_all_back(const struct display *d, const struct content *content)
{
	expect_content(d, content);
	expect_brightness(d, LEVEL);
}

TEST(bus_error_is_mended, can_fail)
{
	long long errors = counter(d, "errors"), recoveries = counter(d, "recoveries");
	struct content content;

	start(d, &content);
	sim(d, "fault bus-error");
	show_new_content(d, &content);
	EVENTUALLY(counter(d, "recoveries") > recoveries);
	expect_all_back(d, &content);

	CHECK_EQ(log_complaints(d, ""), 1);
	/* A kernel without SYMBOLIC_ERRNAME prints the number. */
	CHECK_EQ(log_complaints(d, "(-EIO)") + log_complaints(d, "(-5)"), 1);
	CHECK_EQ(counter(d, "errors") - errors, 1);
	CHECK_EQ(counter(d, "recoveries") - recoveries, 1);
}

TEST(bus_error_does_not_lose_blanking, can_fail)
{
	long long recoveries = counter(d, "recoveries");
	struct content content;

	start(d, &content);
	sim(d, "fault bus-error");
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	EVENTUALLY(counter(d, "recoveries") > recoveries);
	expect_brightness(d, 0);

	set_attribute(d, "bl_power", FB_BLANK_UNBLANK);
	expect_all_back(d, &content);
}

TEST(stuck_busy_is_reported_once_and_mended, sees_busy)
{
	long long errors = counter(d, "errors"), recoveries = counter(d, "recoveries");
	struct content content;

	start(d, &content);
	set_attribute(d, "brightness", 1);
	expect_brightness(d, 1);
	sim(d, "fault stuck-busy");

	/* The writer is done while the driver is still in its first wait. */
	for (int i = 0; i < 3; i++)
		show_new_content(d, &content);
	set_attribute(d, "brightness", LEVEL);
	CHECK_EQ(counter(d, "errors") - errors, 0);

	EVENTUALLY(counter(d, "errors") > errors);
	sleep_ms(STUCK_MS);
	show_new_content(d, &content);
	CHECK_EQ(counter(d, "recoveries") - recoveries, 0);
	CHECK_EQ(log_complaints(d, ""), 1);
	CHECK_EQ(log_complaints(d, "check"), 1);
	CHECK(log_complaints(d, "busy") || log_complaints(d, "CTS"));

	sim(d, "fault none");
	expect_all_back(d, &content);
	EVENTUALLY(counter(d, "recoveries") - recoveries == 1);
	CHECK_EQ(log_complaints(d, ""), 1);
}

TEST(stuck_busy_does_not_lose_blanking, sees_busy)
{
	long long errors = counter(d, "errors"), recoveries = counter(d, "recoveries");
	struct content content;

	start(d, &content);
	sim(d, "fault stuck-busy");
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	EVENTUALLY(counter(d, "errors") > errors);
	sim(d, "fault none");
	EVENTUALLY(counter(d, "recoveries") > recoveries);
	expect_brightness(d, 0);
}

TEST(stuck_busy_hangs_no_flip_and_no_removal, graphic_sees_busy)
{
	struct kms_buffer buffers[2];
	struct content content;
	struct kms kms;

	kms_open(&kms, d);
	sparse_picture(d, &content.picture);
	kms_create(&kms, &buffers[0], DRM_FORMAT_R1, NULL);
	kms_create(&kms, &buffers[1], DRM_FORMAT_R1, &content.picture);
	kms_show(&kms, &buffers[0]);
	expect_no_content(d);

	sim(d, "fault stuck-busy");
	for (int flip = 1; flip < 4; flip++)
		kms_flip(&kms, &buffers[flip % 2]);
	allow_seconds(PATIENCE_MS / 1000);
	unbind_display(d);

	sim(d, "fault none");
	bind_display(d);
	start_with_content(d, &content);
}

static void cut_the_power(const struct display *d, const struct content *content)
{
	sim(d, "fault power-cycle");
	CHECK(!content_shows(d, content));
}

TEST(power_cycle_is_mended_by_unblanking, any_display)
{
	struct content content;

	start(d, &content);
	cut_the_power(d, &content);
	sleep_ms(START_UP_MS);
	blank_and_unblank(d);
	expect_all_back(d, &content);

	sim(d, "strict");
	start_with_content(d, &content);
}

TEST(lost_byte_is_mended_by_unblanking, any_display)
{
	struct content content;

	start(d, &content);
	/* The first byte of an update, and then one further in if the bus is slow enough. */
	for (int delay_us = 0; delay_us <= 4000; delay_us += 4000) {
		step("a byte lost after %d us", delay_us);
		if (!delay_us)
			sim(d, "fault drop-byte");
		show_new_content(d, &content);
		usleep(delay_us);
		if (delay_us)
			sim(d, "fault drop-byte");
		show_new_content(d, &content);
		settle(d);

		sim(d, "fault none");
		blank_and_unblank(d);
		expect_all_back(d, &content);
	}
}

TEST(repair_interval_by_sysfs, any_display)
{
	const char *const wrong[] = { "99", "86400001", "-1", "soon" };
	struct content content;

	start(d, &content);
	CHECK_EQ(attribute(d, "repair_interval_ms"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		CHECK_EQ(try_write_file(attribute_path(d, "repair_interval_ms"), wrong[i]),
			 -EINVAL);

	set_attribute(d, "repair_interval_ms", REPAIR_MS);
	CHECK_EQ(attribute(d, "repair_interval_ms"), REPAIR_MS);
	cut_the_power(d, &content);
	expect_all_back(d, &content);

	set_attribute(d, "repair_interval_ms", 0);
	CHECK(try_quiet(d, 2 * REPAIR_MS, PATIENCE_MS));
}

/* A GU-800 cannot be initialised without clearing it. */
static bool can_repair_unseen(const struct display *d)
{
	return !is_gu800(d);
}

TEST(repair_does_not_flicker, can_repair_unseen)
{
	struct content content;
	long long bytes;

	start(d, &content);
	sim(d, "reset-counters");
	set_attribute(d, "repair_interval_ms", REPAIR_MS);
	sleep_ms(REPAIR_MS);

	/* Look every few bytes, until the wire has been quiet for a while. */
	do {
		bytes = state(d, "bytes");
		step("after %lld bytes", bytes);
		CHECK(content_shows(d, &content));
		CHECK_EQ(state(d, "brightness"), LEVEL);
		usleep(on_bus(d, "uart") || is_k61x(d) ? 20000 : 2000);
	} while (!bytes || now_ns() - state(d, "last_ns") < 50000000);

	/* Not all of it, where areas can be cleared; but the repair did take place. */
	CHECK(bytes >= 20);
	CHECK_EQ(state(d, "resets"), 0);
	CHECK_EQ(state(d, "mixed_frames"), 0);
}

/* All at once, since every display goes on repairing itself while another is tested. */
TEST(devicetree_repair_interval, first_display)
{
	struct content *contents = calloc(display_count, sizeof(*contents));

	for (int i = 0; i < display_count; i++) {
		d = &displays[i];
		CHECK_EQ(attribute(d, "repair_interval_ms"),
			 property(d, "noritake,repair-interval-ms", -1));
		set_attribute(d, "brightness", LEVEL);
		start_with_content(d, &contents[i]);
	}
	for (int i = 0; i < display_count; i++)
		cut_the_power(&displays[i], &contents[i]);
	for (int i = 0; i < display_count; i++) {
		expect_all_back(&displays[i], &contents[i]);
		set_attribute(&displays[i], "repair_interval_ms", 0);
	}
}
