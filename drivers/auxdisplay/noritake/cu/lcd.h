/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CU_T_LCD_H
#define CU_T_LCD_H

#include "picture.h"

struct device;

typedef void cu_t_show_fn(struct device *dev, const struct cu_t_picture *picture);

int devm_cu_t_lcd_attach(struct device *dev, unsigned int columns, unsigned int rows,
			 cu_t_show_fn *show);

#endif
