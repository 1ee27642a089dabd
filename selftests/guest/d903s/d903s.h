/* SPDX-License-Identifier: GPL-2.0-only */
/* Clients of a GU-D's input device and GPIO chip. */
#ifndef D903S_H
#define D903S_H

#include <linux/input.h>

#include "test.h"

#define MAX_SWITCHES	32
#define PINS		4
/* Bytes on the wire. */
#define QUERY		3
/* The module's own debounce of a press and of a release, from the factory. */
#define PRESS_MS(d)	(3 * sample_ms(d))
#define RELEASE_MS(d)	(6 * sample_ms(d))

bool is_d903m(const struct display *d);
bool has_pins(const struct display *d);
int sample_ms(const struct display *d);
int default_key(int n);

const char *event_path(const struct display *d);
/* Events carry times that compare with now_ns(). */
int open_events(const struct display *d);
/* The next event but for EV_SYN; false if none comes in time. */
bool next_event(int fd, struct input_event *event, int ms);
/* Switch n, from 1, must be the next to change. Returns when it did. */
long long expect_key(int fd, int n, int code, bool down);
void expect_no_event(int fd);
/* Press or release switch n, and expect its default key. Returns the delay in ms. */
int touch_key(const struct display *d, int fd, int n, bool down);
int keys_down(int fd);

const char *chip_name(const struct display *d);
/* Each returns a handle on the pins in the mask. Bit n stands for P0n throughout. */
int request_inputs(const struct display *d, unsigned int mask);
int request_outputs(const struct display *d, unsigned int mask, unsigned int levels);
unsigned int get_pins(int fd, unsigned int mask);
void set_pins(int fd, unsigned int mask, unsigned int levels);

/* Draw, and wait until the glass shows it. */
void show(const struct display *d, const struct picture *picture);
/* Draw, and return when the module has taken in that many bytes of it. */
void begin_to_show(const struct display *d, const struct picture *picture, int bytes);
/* For start_client(): full frames of noise, faster than the wire takes them. */
void stream_noise(const struct display *d);

#endif
