/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef K61X_H
#define K61X_H

#include "test.h"

#define ESC		0x1b
#define HEX_PREFIX	0x60

/* link.c */
bool on_uart(const struct display *d);
/* Eight dots, with bit 7 on top. Those off the glass are left out. */
void put_byte(struct picture *picture, int x, int y, __u8 byte);
/* Inject a fault, draw into it, end it after a while, and wait for the recovery. */
void suffer(const struct display *d, const char *fault);

/* gpio.c */
const char *chip(const struct display *d);

#endif
