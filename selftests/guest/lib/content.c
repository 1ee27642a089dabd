// SPDX-License-Identifier: GPL-2.0-only
/* For the tests that are the same on /dev/fbN and /dev/lcd. */

#include "test.h"

static void write_rows(const char *rows)
{
	char written[2 * MAX_TEXT], *end = stpcpy(written, "\033[H");

	/* By position, which means the same however full the row before was. */
	for (int row = 0; *rows; rows++) {
		if (*rows == '\n')
			end += sprintf(end, "\033[Lx0y%d;", ++row);
		else
			*end++ = *rows;
	}
	*end = '\0';
	write_file("/dev/lcd", written);
}

void show_content(const struct display *d, const struct content *content)
{
	if (is_graphic(d))
		draw(d, &content->picture);
	else
		write_rows(content->line);
}

void show_new_content(const struct display *d, struct content *content)
{
	char *end = content->line;

	if (is_graphic(d))
		sparse_picture(d, &content->picture);
	for (int row = 0; row < d->rows; row++) {
		if (row)
			*end++ = '\n';
		for (int column = 0; column < d->columns; column++)
			*end++ = 'A' + random_below(26);
	}
	*end = '\0';

	show_content(d, content);
}

bool content_shows(const struct display *d, const struct content *content)
{
	return is_graphic(d) ? glass_shows(d, &content->picture) : line_shows(d, content->line);
}

void expect_content(const struct display *d, const struct content *content)
{
	if (is_graphic(d))
		expect_glass(d, &content->picture);
	else
		expect_line(d, content->line);
}

void start_with_content(const struct display *d, struct content *content)
{
	show_new_content(d, content);
	expect_content(d, content);
}

void expect_no_content(const struct display *d)
{
	struct content nothing;

	blank_picture(d, &nothing.picture);
	*nothing.line = '\0';
	expect_content(d, &nothing);
}
