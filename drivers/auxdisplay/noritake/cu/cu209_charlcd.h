/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU209_CHARLCD_H
#define CU209_CHARLCD_H

#include "cu209_picture.h"

struct device;

typedef void cu209_show_fn(struct device *dev, const struct cu209_picture *picture);

int devm_cu209_lcd_attach(struct device *dev, cu209_show_fn *show);

#endif
