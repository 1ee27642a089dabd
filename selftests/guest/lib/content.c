// SPDX-License-Identifier: GPL-2.0-only
/* For the tests that are the same on /dev/fbN and /dev/lcd. */

#include "test.h"

#define CELLS 20

void show_content(const struct display *d, const struct content *content)
{
	if (is_graphic(d))
		draw(d, &content->picture);
	else
		write_file("/dev/lcd", text("\033[H%s", content->line));
}

void show_new_content(const struct display *d, struct content *content)
{
	if (is_graphic(d))
		sparse_picture(d, &content->picture);
	for (int i = 0; i < CELLS; i++)
		content->line[i] = 'A' + random_below(26);
	content->line[CELLS] = '\0';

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
	struct content nothing = { .picture = { .width = d->width, .height = d->height } };

	expect_content(d, &nothing);
}
