/* SPDX-License-Identifier: GPL-2.0-only */
/* A module's pins and switches, for tests that keep them busy beside the picture. */
#ifndef PORTS_H
#define PORTS_H

#include "test.h"

/* The boot must allow the first four pins to be outputs. */
#define PORT_PINS	4
#define PORT_MASK	((1 << PORT_PINS) - 1)

/* These return a file descriptor, or -1 if the display has no such thing. */
int port_open_outputs(const struct display *d);
int port_open_input_device(const struct display *d);

/* Returns what ioctl() does. */
int port_try_set(int outputs, unsigned int levels);
int port_keys_down(int input);

#endif
