/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFDCTL_DISPLAY_H
#define VFDCTL_DISPLAY_H

#include "image.h"
#include "text.h"

struct display {
	unsigned int index;
	char *model;
	const char *bus;
	char *dir;		/* the device's folder in sysfs */
	const char *device;	/* its name */
	char *label;		/* may be NULL */
	char *backlight;	/* the backlight's folder in sysfs; may be NULL */
	bool graphic;
	unsigned int width;	/* in dots, as rotated, or in cells */
	unsigned int height;
	char **nodes;		/* the one to draw on comes first */
	size_t node_count;
};

struct displays {
	struct display *all;
	size_t count;
};

/* An open display. Graphic ones show the canvas; the others take a line of text. */
struct screen {
	const struct display *display;
	int fd;
	struct image canvas;
	unsigned int bits_per_pixel;
	size_t line_length;
	size_t first_column;
	size_t first_row;
	uint8_t *frame;
};

/* display.c */
void displays_find(struct displays *displays);
void displays_free(struct displays *displays);
int displays_choose(const struct displays *displays, const char *name, bool graphic,
		    const struct display **chosen);

/* backlight.c. These return -1 and false for a display with no backlight device. */
int backlight_read(const struct display *display, const char *attribute);
bool backlight_is_off(const struct display *display);

/* screen.c. Close @screen whether opening fails or not. */
int screen_open(struct screen *screen, const struct display *display);
void screen_close(struct screen *screen);
int screen_show_canvas(struct screen *screen);
int screen_show_line(struct screen *screen, struct text line, long left);

#endif
