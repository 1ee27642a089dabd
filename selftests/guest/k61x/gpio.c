// SPDX-License-Identifier: GPL-2.0-only
/* PA0-7 as GPIOs, through Debian's gpioget and gpioset. PA0-3 are the outputs. */

#include "k61x.h"

#define OUTPUTS		0x0f
#define PROMPT_MS	1500

static bool has_outputs(const struct display *d)
{
	return property(d, "noritake,output-mask", 0) == OUTPUTS;
}

static bool has_default_gpio(const struct display *d)
{
	return has_property(d, "gpio-controller") && !has_property(d, "noritake,output-mask");
}

const char *chip(const struct display *d)
{
	const char *path;

	EVENTUALLY((path = find_path("%s/gpiochip*", d->device)));

	return strrchr(path, '/') + 1;
}

static void set_outputs(const struct display *d, int levels)
{
	shell("gpioset %s 0=%d 1=%d 2=%d 3=%d", chip(d), levels & 1, levels >> 1 & 1,
	      levels >> 2 & 1, levels >> 3 & 1);
	CHECK_EQ(state(d, "port_levels") & OUTPUTS, levels);
}

static void check_inputs(const struct display *d, int levels)
{
	sim(d, "port %d", levels << 4);
	shell("test \"$(gpioget %s 4 5 6 7)\" = '%d %d %d %d'", chip(d), levels & 1,
	      levels >> 1 & 1, levels >> 2 & 1, levels >> 3 & 1);
}

TEST(gpio_is_stored_once, has_outputs)
{
	CHECK_EQ(state(d, "port_outputs"), OUTPUTS);
	CHECK_EQ(state(d, "key_scan"), 0);
	CHECK_EQ(state(d, "eeprom_writes"), 1);
}

/* 43 and 49 are also the letters that mark replies. */
TEST(gpio_shares_the_link_with_pictures, has_outputs)
{
	static const int ports[] = { 0x43, 0x49, 0xb6 };
	struct picture picture;

	for (size_t i = 0; i < ARRAY_SIZE(ports); i++) {
		sparse_picture(d, &picture);
		draw(d, &picture);
		set_outputs(d, ports[i] & OUTPUTS);
		check_inputs(d, ports[i] >> 4);
		expect_glass(d, &picture);
	}
}

TEST(gpio_directions_are_fixed, has_outputs)
{
	sim(d, "reset-counters");
	shell("! gpioset %s 4=1 2>/dev/null", chip(d));
	shell("! gpioget %s 0 2>/dev/null", chip(d));
	CHECK(log_complaints(d, "noritake,output-mask"));
	CHECK_EQ(state(d, "bytes"), 0);
}

static void check_just_sent(const struct display *d, const char *bytes)
{
	shell("sed -n 's/.* d //p' %s | tail -n 30 | xargs | grep -q '%s'",
	      text("/sys/kernel/debug/vfd-sim/%s/trace", d->name), bytes);
}

TEST(gpio_pull_ups_can_be_switched, has_outputs)
{
	set_outputs(d, 0xa);
	shell("gpioget --bias=disable %s 5 >/dev/null", chip(d));
	check_just_sent(d, "1b 4f da");
	shell("gpioget --bias=pull-up %s 5 >/dev/null", chip(d));
	check_just_sent(d, "1b 4f fa");
}

TEST(gpio_outputs_are_restored, has_outputs)
{
	sim(d, "reset-counters");
	set_outputs(d, 0x5);

	sim(d, "fault power-cycle");
	sleep_ms(100);
	CHECK_EQ(state(d, "port_levels") & OUTPUTS, 0);
	set_attribute(d, "brightness", 0);
	set_attribute(d, "brightness", d->steps);
	expect_brightness(d, d->steps);
	EVENTUALLY((state(d, "port_levels") & OUTPUTS) == 0x5);

	suffer(d, "absent");
	CHECK_EQ(state(d, "port_levels") & OUTPUTS, 0x5);
	CHECK_EQ(state(d, "eeprom_writes"), 0);
}

TEST(gpio_failed_write_is_reported_and_made_up_for, has_outputs)
{
	set_outputs(d, 0);
	settle(d);
	sim(d, "fault drop-byte 0");
	shell("! gpioset %s 0=1 2>/dev/null", chip(d));
	EVENTUALLY((state(d, "port_levels") & OUTPUTS) == 1);
	settle(d);
}

static bool is_slow(const struct display *d)
{
	return has_outputs(d) && property(d, "current-speed", 0) == 4800;
}

/* This picture is the slowest: every second byte ends a write. */
TEST(gpio_and_removal_cut_into_a_picture, is_slow)
{
	struct picture picture;
	long long start;

	blank_picture(d, &picture);
	for (int x = 0; x < d->width; x++)
		for (int y = 0; y < d->height; y += 8)
			put_byte(&picture, x, y, x % 2 ? ESC : 0x4d);
	draw(d, &picture);

	for (int levels = 0; levels < 4; levels++) {
		sleep_ms(100);
		start = now_ns();
		check_inputs(d, levels << 2 | levels);
		CHECK_RANGE((now_ns() - start) / 1000000, 0, PROMPT_MS);
	}
	CHECK(!glass_shows(d, &picture));

	start = now_ns();
	unbind_display(d);
	CHECK_RANGE((now_ns() - start) / 1000000, 0, PROMPT_MS);
	CHECK_EQ(state(d, "brightness"), 0);
	CHECK(!log_complaints(d, ""));
	bind_display(d);
}

TEST(gpio_chip_is_named_after_the_part, has_outputs)
{
	shell("gpiodetect | grep -qF '%s [%s]'", chip(d), d->model);
}

TEST(gpio_garbage_is_not_a_level, has_outputs)
{
	sim(d, "port %d", 0xa0);
	settle(d);
	sim(d, "fault garbage-reply");
	shell("levels=$(gpioget %s 4 5 6 7 2>/dev/null) || exit 0; test \"$levels\" = '0 1 0 1'",
	      chip(d));
	EVENTUALLY(try_quiet(d, 500, 1000));
	check_inputs(d, 0x3);
}

TEST(gpio_defaults_to_inputs_on_a_locked_module, has_default_gpio)
{
	CHECK(chip(d));
	CHECK_EQ(state(d, "port_outputs"), 0);
}
