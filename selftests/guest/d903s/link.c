// SPDX-License-Identifier: GPL-2.0-only
/* What goes over the wire with pictures. */

#include "d903s.h"

#define LINK_CHECKS	(2 * QUERY)
#define SAVED_CHECKS	(8 * QUERY)

TEST(link_checks_cost_six_bytes, is_gu_d)
{
	struct picture picture;

	noise_picture(d, &picture);
	show(d, &picture);

	sim(d, "reset-counters");
	noise_picture(d, &picture);
	show(d, &picture);
	CHECK_RANGE(state(d, "bytes"), 1, IMAGE_HEADER + picture_bytes(d) + LINK_CHECKS);

	sim(d, "reset-counters");
	DOT(&picture, 70, 9) ^= 1;
	show(d, &picture);
	CHECK_EQ(state(d, "bytes"), IMAGE_HEADER + 1 + LINK_CHECKS);
}

/* Dots so far apart that each is an image, and a query after each would cost a fifth more. */
TEST(link_checks_between_images_cost_a_twentieth, first_display)
{
	const int updates = 16, dots = 6, plain = updates * dots * (IMAGE_HEADER + 1);
	long long between = -plain - updates * LINK_CHECKS;
	struct picture picture;

	noise_picture(d, &picture);
	show(d, &picture);

	sim(d, "reset-counters");
	for (int update = 0; update < updates; update++) {
		for (int dot = 0; dot < dots; dot++)
			DOT(&picture, 20 * dot + update, 3) ^= 1;
		show(d, &picture);
	}
	between += state(d, "bytes");
	CHECK_RANGE(between, plain / 25, plain / 20 + SAVED_CHECKS);
}

/* Copies are slow, and the pixels behind them are more than the buffer holds. */
TEST(link_keeps_pace_with_copies, is_gu_d)
{
	struct picture picture;

	noise_picture(d, &picture);
	show(d, &picture);
	for (int dx = -30; dx <= 30; dx += 20) {
		shift_picture(&picture, dx, 0);
		noise_box(&picture, dx < 0 ? d->width + dx : 0, 0, abs(dx), d->height);
		sim(d, "reset-counters");
		show(d, &picture);
		CHECK_RANGE(state(d, "bytes"), 1, picture_bytes(d) / 2);
	}
}

/* The bytes that the module has taken in since a mark, as " 1f 28 ...". */
static const char *bytes_since(const struct display *d, const char *mark)
{
	FILE *trace = fopen(text("/sys/kernel/debug/vfd-sim/%s/trace", d->name), "r");
	static char bytes[16384];
	char line[100], *end = NULL;

	CHECK(trace);
	while (fgets(line, sizeof(line), trace)) {
		const char *event = strchr(line, ' ') + 1;

		if (*event == 'm' && strstr(event, mark))
			end = bytes;
		else if (*event == 'd' && end && end + 4 < bytes + sizeof(bytes))
			end += sprintf(end, " %.2s", event + 2);
	}
	fclose(trace);
	CHECK(end && end > bytes);

	return bytes;
}

TEST(link_never_carries_a_dangerous_command, first_display)
{
	struct picture picture;
	const char *sent;

	noise_picture(d, &picture);
	for (int i = 0; i < 4; i++) {
		put_pixels(&picture, 17 * i, "\x1f\x28\x65\x01\x49\x4e");
		put_pixels(&picture, picture_bytes(d) - 3 - 17 * i, "\x1c\x7c\x4d");
		put_pixels(&picture, 200 + 17 * i, "\x1f\x4b\x70\x01\x01");
	}
	sim(d, "mark dangerous");
	show(d, &picture);

	sent = bytes_since(d, "dangerous");
	CHECK(strstr(sent, " 01 49 4e"));
	CHECK(!strstr(sent, " 1f 28 65"));
	CHECK(!strstr(sent, " 1c 7c 4d"));
	CHECK(!strstr(sent, " 1f 4b 70"));
}

TEST(link_repairs_without_flicker, is_gu_d)
{
	long long frames, resets = state(d, "resets");
	struct picture picture;
	int fd = open_events(d);

	set_attribute(d, "brightness", 5);
	noise_picture(d, &picture);
	show(d, &picture);
	touch_key(d, fd, 3, true);

	frames = counter(d, "frames");
	set_attribute(d, "repair_interval_ms", 100);
	sleep_ms(95);
	while (counter(d, "frames") == frames) {
		check_glass(d, &picture);
		CHECK_EQ(state(d, "brightness"), 5);
		sleep_ms(on_bus(d, "uart") ? 20 : 2);
	}
	set_attribute(d, "repair_interval_ms", 0);

	CHECK_EQ(state(d, "resets"), resets);
	touch_key(d, fd, 3, false);
}

/* With model.contrary=1, a module whose power is off ignores queries for its switches. */
TEST(link_stays_up_in_the_dark, is_gu_d)
{
	long long errors = counter(d, "errors"), recoveries = counter(d, "recoveries");

	set_attribute(d, "brightness", 0);
	EVENTUALLY(!state(d, "lit"));
	if (has_pins(d))
		set_pins(request_outputs(d, 0x1, 0), 0x1, 1);
	close(open_events(d));
	set_attribute(d, "repair_interval_ms", 300);
	sleep_ms(700);
	set_attribute(d, "repair_interval_ms", 0);
	sleep_ms(1000);

	CHECK(!state(d, "lit"));
	CHECK_EQ(counter(d, "errors"), errors);
	CHECK_EQ(counter(d, "recoveries"), recoveries);
}

static bool is_slowest(const struct display *d)
{
	return property(d, "current-speed", 0) == 4800;
}

/* Every third byte takes an image of its own, so the picture takes longest. */
TEST(slowest_picture_holds_nobody_up, is_slowest)
{
	int in = request_inputs(d, 0x1);
	struct picture picture;
	long long start;

	blank_picture(d, &picture);
	show(d, &picture);
	for (int index = 0; index + 3 <= picture_bytes(d); index += 3)
		put_pixels(&picture, index, "\x1c\x7c\x4d");
	begin_to_show(d, &picture, 20);

	for (unsigned int level = 0; level < 6; level++) {
		sim(d, "port %u", level & 1);
		start = now_ns();
		CHECK_EQ(get_pins(in, 0x1), level & 1);
		CHECK_RANGE((now_ns() - start) / 1000000, 0, 500);
		sleep_ms(200);
	}
	close(in);
	CHECK(!glass_shows(d, &picture));

	start = now_ns();
	unbind_display(d);
	CHECK_RANGE((now_ns() - start) / 1000000, 0, 1500);
	CHECK(!state(d, "lit"));
}

/* The driver has not yet set a brightness then, but the glass is not meant to be dark. */
TEST(slowest_first_paint_survives_an_open, is_slowest)
{
	struct picture picture;
	int fd;

	set_attribute(d, "brightness", 0);
	noise_picture(d, &picture);
	draw(d, &picture);
	settle(d);

	set_attribute(d, "brightness", 8);
	EVENTUALLY(state(d, "glowing"));
	fd = open_events(d);
	CHECK(!glass_shows(d, &picture));
	touch_key(d, fd, 5, true);
	touch_key(d, fd, 5, false);
	expect_glass(d, &picture);
}
