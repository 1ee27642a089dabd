// SPDX-License-Identifier: GPL-2.0-only

#include "lcd.h"

bool is_first_part(const struct display *d)
{
	return is_model(d, "cu209-tw202a");
}

bool has_underline(const struct display *d)
{
	return is_model(d, "cu40026-tw200a");
}

bool has_tables(const struct display *d)
{
	return is_first_part(d) || has_underline(d);
}

int lcd_open(void)
{
	return SYS(open("/dev/lcd", O_WRONLY));
}

void lcd_write(int fd, const void *bytes, size_t size)
{
	CHECK_EQ(SYS(write(fd, bytes, size)), size);
}

void put_bytes(const void *bytes, size_t size)
{
	int fd = lcd_open();

	lcd_write(fd, bytes, size);
	close(fd);
}

void put(const char *string)
{
	put_bytes(string, strlen(string));
}

void put_slowly(const char *string, unsigned int pause_ms)
{
	for (; *string; string++) {
		put_bytes(string, 1);
		sleep_ms(pause_ms);
	}
}

long long cost_of(const struct display *d, const char *string)
{
	long long before;

	step("the cost of \"%s\"", string);
	settle(d);
	before = state(d, "bytes");
	put(string);
	settle(d);

	return state(d, "bytes") - before;
}

const char *bytes_for(const struct display *d, const char *string)
{
	static char hex[512];
	long long cost = cost_of(d, string);

	shell("vfd-sim -d %s trace | tail -n %lld | cut -d' ' -f3 | tr -d '\\n' >/tmp/bytes",
	      d->name, cost);
	read_file("/tmp/bytes", hex, sizeof(hex));
	step("the bytes for \"%s\", which are %s", string, hex);

	return hex;
}

void let_flash_end(void)
{
	sleep_ms(FLASH_MS + 1000);
}

void check_examples(const struct display *d, const struct example *examples, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		step("example %zu, in one write", i);
		put(AFRESH);
		put(examples[i].written);
		expect_line(d, examples[i].shown);

		step("example %zu, a byte at a time", i);
		put(AFRESH);
		put_slowly(examples[i].written, 15);
		expect_line(d, examples[i].shown);
	}
}

void check_cursor(const struct display *d, int place)
{
	settle(d);
	CHECK_EQ(state(d, "cursor_shown") ? state(d, "cursor") : NO_CURSOR, place);
}

struct glyph random_glyph(void)
{
	struct glyph glyph;

	for (int row = 0; row < GLYPH_HEIGHT; row++)
		glyph.rows[row] = 1 + random_below((1 << GLYPH_WIDTH) - 1);

	return glyph;
}

/* With an HD44780's eighth row, which is an underline or nothing. */
const char *definition(int slot, const struct glyph *glyph)
{
	const unsigned char *rows = glyph->rows;

	return text("\e[LG%x%02x%02x%02x%02x%02x%02x%02x1f;", slot, rows[0], rows[1], rows[2],
		    rows[3], rows[4], rows[5], rows[6]);
}

struct glyph glyph_at(const struct display *d, const struct picture *glass, int place)
{
	int left = place % d->columns * GLYPH_WIDTH, top = place / d->columns * GLYPH_HEIGHT;
	struct glyph glyph = {};

	for (int y = 0; y < GLYPH_HEIGHT; y++)
		for (int x = 0; x < GLYPH_WIDTH; x++)
			glyph.rows[y] = glyph.rows[y] << 1 | DOT(glass, left + x, top + y);

	return glyph;
}

void check_glyph(const struct display *d, int place, const struct glyph *glyph)
{
	struct picture glass;
	struct glyph shown;

	read_glass(d, &glass);
	shown = glyph_at(d, &glass, place);
	for (int y = 0; y < GLYPH_HEIGHT; y++)
		if (shown.rows[y] != glyph->rows[y])
			fail("cell %d, row %d is %02x, not %02x", place, y, shown.rows[y],
			     glyph->rows[y]);
}

struct glyph show_scene(const struct display *d)
{
	struct glyph glyph = random_glyph();

	/* Dots enough for the stand-in to be certain. */
	if (!has_tables(d))
		memset(glyph.rows, 0x1f, GLYPH_HEIGHT);
	put(text(AFRESH "%s\1" SAMPLE "\e[LB", definition(1, &glyph)));
	expect_scene(d, &glyph);

	return glyph;
}

void expect_scene(const struct display *d, const struct glyph *glyph)
{
	expect_line(d, has_tables(d) ? GLYPH SAMPLE : "#21.5'C 3E O ?");
	if (has_tables(d))
		check_glyph(d, 0, glyph);
	check_cursor(d, 14);
}
