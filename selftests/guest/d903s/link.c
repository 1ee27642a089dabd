// SPDX-License-Identifier: GPL-2.0-only
/* What goes over the wire with pictures. */

#include "d903s.h"

#define FRAME_BYTES	512
#define LINK_CHECKS	(2 * QUERY)
#define SAVED_CHECKS	(8 * QUERY)

static void show(const struct display *d, const struct picture *picture)
{
	draw(d, picture);
	expect_glass(d, picture);
}

TEST(link_checks_cost_six_bytes, is_d903s)
{
	struct picture picture;

	noise_picture(d, &picture);
	show(d, &picture);

	sim(d, "reset-counters");
	noise_picture(d, &picture);
	show(d, &picture);
	CHECK_RANGE(state(d, "bytes"), 1, IMAGE_HEADER + FRAME_BYTES + LINK_CHECKS);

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
TEST(link_keeps_pace_with_copies, is_d903s)
{
	struct picture picture;

	noise_picture(d, &picture);
	show(d, &picture);
	for (int dx = -30; dx <= 30; dx += 20) {
		shift_picture(&picture, dx, 0);
		noise_box(&picture, dx < 0 ? d->width + dx : 0, 0, abs(dx), d->height);
		sim(d, "reset-counters");
		show(d, &picture);
		CHECK_RANGE(state(d, "bytes"), 1, FRAME_BYTES / 2);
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
		put_bytes(&picture, 17 * i, "\x1f\x28\x65\x01\x49\x4e");
		put_bytes(&picture, FRAME_BYTES - 3 - 17 * i, "\x1c\x7c\x4d");
	}
	sim(d, "mark dangerous");
	show(d, &picture);

	sent = bytes_since(d, "dangerous");
	CHECK(strstr(sent, " 01 49 4e"));
	CHECK(!strstr(sent, " 1f 28 65"));
	CHECK(!strstr(sent, " 1c 7c 4d"));
}

TEST(link_repairs_without_flicker, is_d903s)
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
