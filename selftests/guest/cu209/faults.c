// SPDX-License-Identifier: GPL-2.0-only
/* After a fault, all comes back: text from both tables, glyphs, the cursor and brightness. */

#include "lcd.h"

#define INTERVAL_MS	200
#define POWER_ON_MS	500
/* Without BUSY, and with the repaint. */
#define RESET_MS	400

static bool has_busy(const struct display *d)
{
	return is_cu_t(d) && has_line(d, "busy");
}

/* On some kernels, no call that only sets a GPIO can fail. */
static bool can_see_bus_errors(const struct display *d)
{
	return has_busy(d) || (is_cu_t(d) && on_bus(d, "uart"));
}

static bool has_supply(const struct display *d)
{
	return is_cu_t(d) && has_property(d, "vcc-supply");
}

static void go_dark_and_back(const struct display *d)
{
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	expect_brightness(d, 0);
	CHECK(!state(d, "cursor_shown"));
	set_attribute(d, "bl_power", FB_BLANK_UNBLANK);
}

TEST(dark_takes_text_for_later, is_cu_t)
{
	struct glyph glyph = show_scene(d);

	go_dark_and_back(d);
	expect_scene(d, &glyph);

	set_attribute(d, "brightness", 0);
	CHECK_EQ(cost_of(d, AFRESH "later"), 0);
	expect_line(d, "");
	for (int level = 1; level <= d->steps; level++) {
		set_attribute(d, "brightness", level);
		expect_brightness(d, level);
		expect_line(d, "later");
	}
}

static void recover_from(const struct display *d, const char *fault, const char *cause)
{
	long long recoveries = counter(d, "recoveries");
	struct glyph glyph = show_scene(d);

	set_attribute(d, "brightness", 2);
	settle(d);
	sim(d, "fault %s", fault);
	for (int i = 0; i < 20; i++) {
		if (has_tables(d))
			glyph = random_glyph();
		put(text("%s\e[Lx1;%d\e[Lx14;", definition(1, &glyph), 1 + i % 2));
		sleep_ms(100);
	}
	CHECK_EQ(log_complaints(d, cause), 1);

	sim(d, "fault none");
	EVENTUALLY(counter(d, "recoveries") == recoveries + 1);
	expect_scene(d, &glyph);
	expect_brightness(d, 2);
}

TEST(fault_stuck_busy, has_busy)
{
	recover_from(d, "stuck-busy", "BUSY");
}

TEST(fault_bus_error, can_see_bus_errors)
{
	recover_from(d, "bus-error", "will keep trying");
}

TEST(fault_power_cycle, is_cu_t)
{
	struct glyph glyph = show_scene(d);

	set_attribute(d, "brightness", 3);
	settle(d);
	sim(d, "fault power-cycle");
	sleep_ms(POWER_ON_MS);
	expect_line(d, "");
	go_dark_and_back(d);
	expect_scene(d, &glyph);

	sim(d, "fault power-cycle");
	sleep_ms(POWER_ON_MS);
	set_attribute(d, "repair_interval_ms", 1000);
	expect_scene(d, &glyph);
	expect_brightness(d, 3);
}

/* The definition comes first. Without its third byte, it lands on the code of a '1'. */
TEST(fault_any_lost_byte_is_repaired, has_tables)
{
	const struct glyph glyph = { { 0x11, 0x10, 0x04, 0x0a, 0x15, 0x1f, 0x01 } };
	const char *blank = AFRESH "\e[LG101;\1";
	char scene[128];
	long long length;

	snprintf(scene, sizeof(scene), "\f%s\1" SAMPLE "\e[LB", definition(1, &glyph));
	put(blank);
	length = cost_of(d, scene);

	for (int lost = 0; lost < length - 1; lost++) {
		step("byte %d of %lld", lost, length);
		put(blank);
		settle(d);
		sim(d, "reset-counters");
		put(scene);
		while (state(d, "bytes") < lost)
			usleep(50);
		sim(d, "fault drop-byte");
		settle(d);

		set_attribute(d, "repair_interval_ms", INTERVAL_MS);
		sleep_ms(INTERVAL_MS * 3 / 2);
		set_attribute(d, "repair_interval_ms", 0);
		sleep_ms(RESET_MS);
		expect_scene(d, &glyph);
	}
}

TEST(repair_does_not_flicker, has_tables)
{
	const char *line = GLYPH "21.5°C  € Ω ｱ";
	struct glyph glyph = show_scene(d);

	put("\e[Lx8; ");
	set_attribute(d, "repair_interval_ms", INTERVAL_MS);
	/* The first repair after a new glyph is a reset. */
	sleep_ms(INTERVAL_MS + RESET_MS);

	sim(d, "reset-counters");
	for (long long end = now_ns() + 2 * INTERVAL_MS * 1000000LL; now_ns() < end;) {
		/* The euro sign is gone for one byte's time, which may end between two looks. */
		CHECK(line_shows(d, line) || line_shows(d, GLYPH "21.5°C    Ω ｱ") ||
		      line_shows(d, line));
		CHECK_EQ(state(d, "brightness"), d->steps);
		sleep_ms(2);
	}
	CHECK(state(d, "bytes") > COLUMNS);
	check_glyph(d, 0, &glyph);
}

TEST(start_from_any_parser_state, is_cu_t)
{
	static const char * const pending[] = {
		"1b", "1b48", "1b4c", "1b54", "1b43", "1b4341", "1b430d", "1b430dff", "1b4312ffff",
		"1b4318ffffff", "1b430affffffff", "1b430dffffffffff", "1b53", "1b531b43", "13",
	};
	struct glyph glyph = show_scene(d);

	for (size_t i = 0; i < ARRAY_SIZE(pending); i++) {
		step("after %s", pending[i]);
		unbind_display(d);
		sim(d, "option dirty=1 pending=%s", pending[i]);
		sim(d, "strict");
		bind_display(d);
		expect_scene(d, &glyph);
		CHECK_EQ(state(d, "violations"), 0);
	}
}

/* The specification says about 15 times as slow. With BUSY, any time will do. */
TEST(start_from_flickerless_mode, is_cu_t)
{
	struct glyph glyph = show_scene(d);

	unbind_display(d);
	sim(d, "option flickerless=1 flickerless-times=100");
	sim(d, "strict");
	CHECK(has_supply(d) || state(d, "flickerless"));
	bind_display(d);
	expect_scene(d, &glyph);
	CHECK(!state(d, "flickerless"));
}

/* Most of these parts show a cursor after a reset. */
TEST(repair_in_the_dark_shows_nothing, is_cu_t)
{
	show_scene(d);
	set_attribute(d, "brightness", 0);
	expect_brightness(d, 0);
	try_quiet(d, POWER_ON_MS, PATIENCE_MS);
	sim(d, "reset-counters");
	set_attribute(d, "repair_interval_ms", INTERVAL_MS);
	for (int ms = 0; ms < 3 * INTERVAL_MS; ms += 5) {
		CHECK(!state(d, "glowing"));
		sleep_ms(5);
	}
	CHECK(state(d, "bytes"));
}

TEST(suspend_with_the_supply_cut, has_supply)
{
	struct glyph glyph = show_scene(d);
	long long resets = state(d, "resets");

	set_attribute(d, "brightness", 1);
	shell("vfd-sim suspend 2");
	expect_scene(d, &glyph);
	expect_brightness(d, 1);
	CHECK(state(d, "resets") > resets);
}
