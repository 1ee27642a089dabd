// SPDX-License-Identifier: GPL-2.0-only
/* What the model's glass shows. */

#include "test.h"

#define PRINTED_COLUMNS	96
#define PRINTED_ROWS	16
/* A polled input never leaves the wire quiet, so do not insist. */
#define SETTLE_LIMIT_MS	1000

/* The glass was turned counter-clockwise, which takes its right end to the top. */
static void turn_left(struct picture *picture)
{
	struct picture old;

	copy_picture(&old, picture);
	picture->width = old.height;
	picture->height = old.width;
	for (int y = 0; y < old.height; y++)
		for (int x = 0; x < old.width; x++)
			DOT(picture, y, old.width - 1 - x) = DOT(&old, x, y);
}

void read_glass(const struct display *d, struct picture *picture)
{
	char pbm[MAX_DOTS / 4];
	const char *next;
	int header;

	read_file(text("/sys/kernel/debug/vfd-sim/%s/glass", d->name), pbm, sizeof(pbm));
	CHECK(sscanf(pbm, "P4 %d %d%n", &picture->width, &picture->height, &header) == 2);

	next = pbm + header + 1;
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x += 8) {
			/* In PBM, 0 is white. */
			__u64 dots = eight_dots(~*next++);

			memcpy(&DOT(picture, x, y), &dots, sizeof(dots));
		}
	}

	for (int turned = 0; turned < d->rotation; turned += 90)
		turn_left(picture);
}

static bool same_picture(const struct picture *a, const struct picture *b)
{
	CHECK_EQ(a->width, b->width);
	CHECK_EQ(a->height, b->height);

	return !memcmp(a->dots, b->dots, a->width * a->height);
}

bool glass_shows(const struct display *d, const struct picture *picture)
{
	struct picture glass;

	read_glass(d, &glass);

	return same_picture(&glass, picture);
}

void check_glass(const struct display *d, const struct picture *picture)
{
	int left = picture->width, top = -1, right = 0, bottom = 0, wrong = 0;
	struct picture glass;

	read_glass(d, &glass);
	if (same_picture(&glass, picture))
		return;

	for (int y = 0; y < glass.height; y++) {
		for (int x = 0; x < glass.width; x++) {
			if (DOT(&glass, x, y) == DOT(picture, x, y))
				continue;
			left = x < left ? x : left;
			right = x > right ? x : right;
			top = wrong++ ? top : y;
			bottom = y;
		}
	}

	note("from (%d, %d); # is lit, + should be dark, - should be lit:", left, top);
	for (int y = top; y <= bottom && y < top + PRINTED_ROWS; y++) {
		char row[PRINTED_COLUMNS + 1] = "";

		for (int x = left; x <= right && x < left + PRINTED_COLUMNS; x++)
			row[x - left] = ".+-#"[DOT(&glass, x, y) + 2 * DOT(picture, x, y)];
		note("  %s", row);
	}
	fail("%s: %d dots are wrong, from (%d, %d) to (%d, %d); the brightness is %lld", d->name,
	     wrong, left, top, right, bottom, state(d, "brightness"));
}

/* Whether @holds comes true in time, and still is when the wire has fallen quiet. */
static bool comes_to_stay(const struct display *d, int ms, const void *wanted,
			  bool (*holds)(const struct display *d, const void *wanted))
{
	struct patience patience = { .deadline = now_ns() + ms * 1000000LL };
	bool quiet = try_settle(d, ms < SETTLE_LIMIT_MS ? ms : SETTLE_LIMIT_MS);

	do {
		if (holds(d, wanted)) {
			if (quiet)
				return true;
			try_settle(d, SETTLE_LIMIT_MS);
			if (holds(d, wanted))
				return true;
		}
		quiet = false;
	} while (wait_a_little(&patience));

	return false;
}

static bool picture_holds(const struct display *d, const void *picture)
{
	return glass_shows(d, picture);
}

void expect_glass_within(const struct display *d, const struct picture *picture, int ms)
{
	if (comes_to_stay(d, ms, picture, picture_holds))
		return;

	check_glass(d, picture);
	fail("%s: the picture did not come and stay within %d ms", d->name, ms);
}

void expect_glass(const struct display *d, const struct picture *picture)
{
	expect_glass_within(d, picture, PATIENCE_MS);
}

static const char *read_line(const struct display *d)
{
	static char line[MAX_TEXT];
	size_t size;

	size = read_file(text("/sys/kernel/debug/vfd-sim/%s/line", d->name), line, sizeof(line));
	CHECK(size);
	line[size - 1] = '\0';

	return line;
}

bool line_shows(const struct display *d, const char *line)
{
	const char *shown = read_line(d);

	for (; *line; line++, shown++) {
		if (*line == '\n')
			shown += strspn(shown, " ");
		if (*shown != *line)
			return false;
	}

	return !shown[strspn(shown, "\n ")];
}

static bool line_holds(const struct display *d, const void *line)
{
	return line_shows(d, line);
}

void expect_line(const struct display *d, const char *line)
{
	char wanted[MAX_TEXT];

	/* The caller's may be text()'s, which would not last. */
	snprintf(wanted, sizeof(wanted), "%s", line);
	if (!comes_to_stay(d, PATIENCE_MS, wanted, line_holds))
		fail("%s shows \"%s\", not \"%s\"", d->name, read_line(d), wanted);
}

static bool brightness_holds(const struct display *d, const void *wanted)
{
	int level = *(const int *)wanted;

	if (level)
		return state(d, "brightness") == level;

	/* A CU-T cannot be switched off, so for it an empty glass is dark. */
	return !state(d, is_graphic(d) ? "lit" : "glowing");
}

void expect_brightness(const struct display *d, int level)
{
	if (!comes_to_stay(d, PATIENCE_MS, &level, brightness_holds))
		fail("%s: the brightness is %lld, not %d", d->name, state(d, "brightness"), level);
}
