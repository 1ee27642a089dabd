/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NORITAKE_COMPAT_CHARLCD_H
#define NORITAKE_COMPAT_CHARLCD_H

#ifdef NORITAKE_OUT_OF_TREE
#include <noritake-charlcd.h>
#else
#include "../auxdisplay/charlcd.h"
#endif

struct device;

int noritake_charlcd_register_once(struct device *dev, const struct charlcd_ops *ops, int width,
				   int height);

#endif
