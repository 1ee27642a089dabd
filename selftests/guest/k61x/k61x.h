/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef K61X_H
#define K61X_H

#include "test.h"

/* Inject a fault, draw into it, end it after a while, and wait for the recovery. */
void suffer(const struct display *d, const char *fault);

#endif
