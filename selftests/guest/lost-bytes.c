// SPDX-License-Identifier: GPL-2.0-only
/* Each byte of an update is lost in turn, and the picture must come back every time. */

#include "test.h"

#define DETECTION_MS	2000
/* Enough for all but the repainting of a hidden page. */
#define MAX_BYTES	100

/* A GU-D's "image at a dot". */
static const __u8 image_opcode[] = { 0x1f, 0x28, 0x64, 0x21 };

/* Zeros, which no checksum counts, stand in positions, in an area and among the pixels. */
static void make_contents(const struct display *d, struct content *before, struct content *after)
{
	*before = (struct content){ .line = "previous" };
	*after = (struct content){ .line = "after it" };
	if (!is_graphic(d))
		return;

	blank_picture(d, &before->picture);
	blank_picture(d, &after->picture);
	noise_box(&after->picture, 100, 0, 6, 8);
	fill_box(&after->picture, 102, 0, 2, 8, false);
	noise_box(&after->picture, 0, d->height - 8, 6, 8);
	fill_box(&after->picture, 3, d->height - 8, 1, 8, false);
	if (is_k61x(d))
		fill_box(&after->picture, 30, 0, 40, 20, true);
}

static void show_and_expect(const struct display *d, const struct content *content)
{
	show_content(d, content);
	expect_content(d, content);
}

/* Returns how many bytes the module takes in on the way from one content to the other. */
static int record_update(const struct display *d, const struct content *before,
			 const struct content *after, __u8 *bytes)
{
	FILE *trace = fopen(text("/sys/kernel/debug/vfd-sim/%s/trace", d->name), "r");
	char line[100], kind;
	int count = 0;
	__u8 byte;

	CHECK(trace);
	show_and_expect(d, before);
	while (fgets(line, sizeof(line), trace))
		;
	clearerr(trace);

	show_and_expect(d, after);
	while (count < MAX_BYTES && fgets(line, sizeof(line), trace))
		if (sscanf(line, "%*u %c %hhx", &kind, &byte) == 2 && strchr("cd", kind))
			bytes[count++] = byte;
	fclose(trace);
	CHECK(count);

	return count;
}

static bool in_image_header(const __u8 *bytes, int index)
{
	for (int start = index; start >= 0 && start > index - IMAGE_HEADER; start--)
		if (!memcmp(bytes + start, image_opcode, sizeof(image_opcode)))
			return true;

	return false;
}

/* After a broken header a GU-D prints the pixels as text, and answers as if all were well. */
static bool must_notice(const struct display *d, const __u8 *bytes, int index)
{
	return can_answer(d) && !(is_gu_d(d) && in_image_header(bytes, index));
}

TEST(any_lost_byte_is_mended, any_display)
{
	struct content before, after;
	__u8 bytes[MAX_BYTES + sizeof(image_opcode)] = {};
	int count;

	make_contents(d, &before, &after);
	count = record_update(d, &before, &after, bytes);

	for (int index = 0; index < count; index++) {
		long long errors = counter(d, "errors");

		step("byte %d of %d, %02x", index, count, bytes[index]);
		allow_seconds(120);
		show_and_expect(d, &before);
		sim(d, "fault drop-byte %d", index);
		show_content(d, &after);
		sleep_ms(DETECTION_MS);
		sim(d, "fault none");

		if (!must_notice(d, bytes, index))
			blank_and_unblank(d);
		else if (counter(d, "errors") == errors)
			CHECK(content_shows(d, &after));
		expect_content(d, &after);
	}
}
