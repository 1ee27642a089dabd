// SPDX-License-Identifier: GPL-2.0-only
/* The port pins, alone and while the link is busy. */

#include "d903s.h"

#define INPUTS	0x9
#define OUTPUTS	0x6

static void exchange_levels(const struct display *d, int in, int out, unsigned int levels)
{
	step("levels %x", levels);
	sim(d, "port %u", levels);
	CHECK_EQ(get_pins(in, INPUTS), levels & INPUTS);

	set_pins(out, OUTPUTS, ~levels);
	CHECK_EQ(state(d, "port_levels") & OUTPUTS, ~levels & OUTPUTS);
	CHECK_EQ(get_pins(out, OUTPUTS), ~levels & OUTPUTS);
}

TEST(pins_in_and_out, has_pins)
{
	int in = request_inputs(d, INPUTS), out = request_outputs(d, OUTPUTS, 0x2);

	CHECK_EQ(state(d, "port_outputs"), OUTPUTS);
	CHECK_EQ(state(d, "port_levels") & OUTPUTS, 0x2);
	for (unsigned int levels = 0; levels < 1 << PINS; levels += 3)
		exchange_levels(d, in, out, levels);

	set_attribute(d, "brightness", 0);
	EVENTUALLY(!state(d, "lit"));
	exchange_levels(d, in, out, 0x5);

	close(out);
	request_inputs(d, OUTPUTS);
	CHECK_EQ(state(d, "port_outputs"), 0);
}

TEST(pins_keys_and_pixels_at_once, has_pins)
{
	int in = request_inputs(d, INPUTS), out = request_outputs(d, OUTPUTS, 0);
	int fd = open_events(d);
	pid_t painter = start_client(stream_noise, d);
	struct picture picture;

	for (int round = 0; round < 2; round++) {
		int n = 1 + random_below(d->part->switches);

		for (int down = 1; down >= 0; down--) {
			long long due = now_ns() + (down ? PRESS_MS(d) : RELEASE_MS(d)) * 1000000LL;

			sim(d, "touch %d %d", n, down);
			do
				exchange_levels(d, in, out, random_below(1 << PINS));
			while (now_ns() < due);
			expect_key(fd, n, KEY_MACRO1 + n - 1, down);
		}
	}

	stop_client(painter);
	noise_picture(d, &picture);
	draw(d, &picture);
	expect_glass(d, &picture);
	expect_no_event(fd);
}

TEST(tools_gpioget_and_gpioset, has_pins)
{
	sim(d, "port 5");
	shell("test \"$(/usr/bin/gpioget %s 0 1 2 3)\" = '1 0 1 0'", chip_name(d));

	shell("/usr/bin/gpioset %s 1=1 2=0", chip_name(d));
	CHECK_EQ(state(d, "port_outputs"), 0x6);
	CHECK_EQ(state(d, "port_levels") & 0xf, 0x3);
}
