/* SPDX-License-Identifier: GPL-2.0-only */
/* A client of /dev/lcd. */
#ifndef LCD_H
#define LCD_H

#include "test.h"

/* The CU209's, for which most examples are written. */
#define COLUMNS		20
#define GLYPHS		16
#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7
#define NO_CURSOR	(-1)
/* How long charlcd flashes the backlight, at boot too. */
#define FLASH_MS	4000

/* An empty screen with no cursor, whatever came before: a newline ends any escape. */
#define AFRESH		"\n\e[LI\e[Lc\e[Lb"
#define FULL_LINE	"abcdefghijklmnopqrst"
#define SAMPLE		"21.5°C 3€ Ω ｱ"
/* How the model's line gives a user glyph. */
#define GLYPH		"\uFFFD"

struct glyph {
	unsigned char rows[GLYPH_HEIGHT];
};

struct example {
	const char *written;
	const char *shown;
};

bool is_first_part(const struct display *d);
/* Both character tables and 16 glyphs, where the SCPB-T parts have only ASCII. */
bool has_tables(const struct display *d);
bool has_underline(const struct display *d);

int lcd_open(void);
void lcd_write(int fd, const void *bytes, size_t size);
/* Each opens, writes once and closes. */
void put_bytes(const void *bytes, size_t size);
void put(const char *string);

/* Opens the device for each byte, and pauses after it. */
void put_slowly(const char *string, unsigned int pause_ms);
/* Returns the number of bytes that the module gets for it. */
long long cost_of(const struct display *d, const char *string);

/* What the module takes in for it, in hex: "1b4800". */
const char *bytes_for(const struct display *d, const char *string);

void let_flash_end(void);
void check_examples(const struct display *d, const struct example *examples, size_t count);
void check_cursor(const struct display *d, int place);

struct glyph random_glyph(void);
const char *definition(int slot, const struct glyph *glyph);
struct glyph glyph_at(const struct display *d, const struct picture *glass, int place);
void check_glyph(const struct display *d, int place, const struct glyph *glyph);

/* Text from both tables, a glyph and the cursor: all that a recovery must bring back. */
struct glyph show_scene(const struct display *d);
void expect_scene(const struct display *d, const struct glyph *glyph);

#endif
