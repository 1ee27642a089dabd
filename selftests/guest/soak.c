// SPDX-License-Identifier: GPL-2.0-only
/* A seeded mix of all that can happen to a display, checked whenever it is left in peace. */

#include "ports.h"

#define LATEST_LOST_BYTE 64
/* Longer than a driver waits between two tries. */
#define RETRY_MS	1200

static struct {
	struct content content;
	int brightness;
	bool blanked;
	unsigned int levels;
	bool levels_known;
	unsigned int touched;
	/* A fault has come since the last check; one that the driver may not have seen. */
	bool faulted, damaged;
	int outputs, input;
	struct fb fb;
} soak;

static void do_draw(const struct display *d)
{
	struct picture *picture = &soak.content.picture;
	int x = random_below(d->width), y = random_below(d->height);

	if (!is_graphic(d)) {
		x = random_below(d->columns);
		y = random_below(d->rows);
		soak.content.line[y * (d->columns + 1) + x] = '!' + random_below(94);
		show_content(d, &soak.content);
		return;
	}

	switch (random_below(8)) {
	case 0:
		sparse_picture(d, picture);
		break;
	case 1:
		fill_box(picture, x - 20, y - 10, random_below(80), random_below(40),
			 random_below(2));
		break;
	case 2:
		shift_picture(picture, (int)random_below(17) - 8, 0);
		break;
	case 3:
		shift_picture(picture, 0, (int)random_below(17) - 8);
		break;
	default:
		noise_box(picture, x, y, 1 + random_below(24), 1 + random_below(16));
	}
	fb_write(&soak.fb, picture);
}

static void set_blanked(const struct display *d, bool blanked)
{
	soak.blanked = blanked;
	set_attribute(d, "bl_power", blanked ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
}

static void do_blank(const struct display *d)
{
	set_blanked(d, !random_below(3));
}

static void do_brightness(const struct display *d)
{
	soak.brightness = random_below(d->steps + 1);
	set_attribute(d, "brightness", soak.brightness);
}

static void do_gpio(const struct display *d)
{
	unsigned int levels = random_below(PORT_MASK + 1);

	if (soak.outputs < 0)
		return;

	/* Only a fault excuses a refusal, after which the pins may have either value. */
	soak.levels_known = !port_try_set(soak.outputs, levels);
	if (!soak.levels_known && !soak.faulted)
		fail("%s: cannot set the GPIOs: %s", d->name, strerror(errno));
	soak.levels = levels;
}

static void do_touch(const struct display *d)
{
	int number = random_below(d->part->switches);

	if (!has_switches(d))
		return;
	soak.touched ^= 1U << number;
	sim(d, "touch %d %d", number + 1, soak.touched >> number & 1);
}

static void do_fault(const struct display *d)
{
	static const struct {
		const char *format;
		bool may_go_unseen;
	} faults[] = {
		{ "bus-error", false }, { "stuck-busy", false }, { "stuck-frame", false },
		{ "garbage-reply", false }, { "cut-reply", false },
		{ "drop-byte %u", true }, { "power-cycle", true },
	};
	unsigned int fault = random_below(ARRAY_SIZE(faults));

	sim(d, "fault %s", text(faults[fault].format, random_below(LATEST_LOST_BYTE)));
	soak.faulted = true;
	soak.damaged |= faults[fault].may_go_unseen;
}

static void do_pause(const struct display *d)
{
	(void)d;
	usleep(random_below(1 << random_below(20)));
}

static bool all_is_right(const struct display *d)
{
	if (soak.levels_known && (state(d, "port_levels") & PORT_MASK) != soak.levels)
		return false;
	if (soak.blanked || !soak.brightness)
		return !state(d, "glowing");
	if (soak.input >= 0 && port_keys_down(soak.input) != __builtin_popcount(soak.touched))
		return false;

	return state(d, "brightness") == soak.brightness && content_shows(d, &soak.content);
}

static void expect_all_right(const struct display *d)
{
	struct patience patience = { .deadline = now_ns() + PATIENCE_MS * 1000000LL };

	do {
		if (all_is_right(d))
			return;
	} while (wait_a_little(&patience));

	note("wanted: brightness %d, blanked %d, pins %#x, switches %#x", soak.brightness,
	     soak.blanked, soak.levels, soak.touched);
	note("got: brightness %lld, pins %#llx, %d keys", state(d, "brightness"),
	     state(d, "port_levels"), soak.input < 0 ? 0 : port_keys_down(soak.input));
	if (!soak.blanked && soak.brightness)
		expect_content(d, &soak.content);
	fail("%s did not settle to that", d->name);
}

static void end_faults(const struct display *d)
{
	sim(d, "fault none");
	sleep_ms(RETRY_MS);

	/* What the manual tells a user to do about damage that the driver cannot see. */
	if (soak.damaged) {
		soak.brightness = soak.brightness ?: 1;
		set_attribute(d, "brightness", soak.brightness);
		set_blanked(d, true);
		set_blanked(d, false);
	}
	expect_all_right(d);

	/* The picture may have been right before the driver was done. */
	try_quiet(d, RETRY_MS, 2 * RETRY_MS);
	sim(d, "strict");
	soak.faulted = false;
	soak.damaged = false;
}

static void do_check(const struct display *d)
{
	if (soak.faulted)
		end_faults(d);
	expect_all_right(d);
}

static const struct {
	const char *name;
	void (*run)(const struct display *d);
	unsigned int percent;
} moves[] = {
	{ "draw", do_draw, 36 },
	{ "pause", do_pause, 18 },
	{ "check", do_check, 18 },
	{ "gpio", do_gpio, 8 },
	{ "touch", do_touch, 8 },
	{ "brightness", do_brightness, 5 },
	{ "blank", do_blank, 4 },
	{ "fault", do_fault, 3 },
};

TEST(soak, any_display)
{
	long steps = argument("steps", 100);

	soak.brightness = attribute(d, "brightness");
	start_with_content(d, &soak.content);
	if (is_graphic(d))
		fb_open(&soak.fb, d);
	soak.outputs = port_open_outputs(d);
	soak.input = port_open_input_device(d);
	/* Each display gets a sequence of its own. */
	seed_random(random_below(~0U) + (d - displays));

	for (long i = 0; i < steps; i++) {
		unsigned int chance = random_below(100), move = 0;

		for (; chance >= moves[move].percent; move++)
			chance -= moves[move].percent;
		step("step %ld, %s", i, moves[move].name);
		sim(d, "mark %ld %s", i, moves[move].name);
		allow_seconds(120);
		moves[move].run(d);
	}
	do_check(d);
}
