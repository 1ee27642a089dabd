// SPDX-License-Identifier: GPL-2.0-only
/* What the tests expect of each part. It comes from the sheets, not from a driver or a model. */

#include "test.h"

/* Model, family, the display area rounded to millimetres, and what else it has. */
static const struct part parts[] = {
	/* The scan rate of neither -800B is specified; one source measured 140 Hz. */
	{ "gu256x32-800b", GU800, 166, 21, .lap_x = 256, .lap_y = 64, .scan_us = 7143 },
	{ "gu128x64-800b", GU800, .lap_x = 128, .lap_y = 128, .scan_us = 7143 },
	{ "gu128x64-800a", .family = GU800 },
	{ "gu128x32-800", .family = GU800 },
	{ "gu160x16-800", .family = GU800 },

	{ "gu256x64f-9372", GU300, 166, 41, .lap_x = 1024, .lap_y = 64, .scan_us = 10400 },
	{ "gu256x64-372", .family = GU300 },
	{ "gu256x64f-9900", .family = GU300 },
	{ "gu256x64f-3500", .family = GU300 },
	{ "gu256x64-355", .family = GU300 },
	{ "gu256x64-352", .family = GU300 },

	{ "gu256x32d-k612a8", K61X, 115, .height_mm = 14 },
	{ "gu256x32d-k610a8", K61X, 115, .height_mm = 14 },
	{ "gu144x40d-k610a4", K61X, 57, .height_mm = 16 },
	{ "gu180x32d-k610a4", K61X, 79, .height_mm = 14 },
	{ "gu126x32f-k612a4", K61X, 83, .height_mm = 21 },
	{ "gu126x64d-k610a4", .family = K61X },
	{ "gu128x64d-k610a8", K61X, 57, .height_mm = 29 },
	{ "gu160x32d-k610a8", K61X, 72, .height_mm = 14 },
	{ "gu240x64d-k612a8", .family = K61X },

	/* These scroll by copying, so no address wraps. */
	{ "gu128x32d-d903s", GU_D, 57, 14, .lap_x = 64, .lap_y = 64, .switches = 16 },
	{ "gu140x32f-d903s", GU_D, 70, 22, .lap_x = 64, .lap_y = 64, .switches = 16 },
	{ "gu256x64c-d903m", GU_D, .lap_x = 64, .lap_y = 64, .switches = 16 },
	{ "gu256x128c-d903m", GU_D, 84, 42, .lap_x = 64, .lap_y = 128, .switches = 32 },

	/* Each series begins with what a part gets that is given by its size. */
	{ "gu7000", .family = GU7000 },
	{ "gu140x32f-7000", GU7000, 70, .height_mm = 22 },
	{ "gu140x32f-7000b", GU7000, 70, 22, .lap_x = 64, .lap_y = 64 },
	{ "gu140x32f-7003b", GU7000, 70, 22, .lap_x = 64, .lap_y = 64 },
	{ "gu140x32f-7053", GU7000, 70, .height_mm = 22 },
	{ "gu140x32f-7703a", GU7000, 70, .height_mm = 22 },
	{ "gu140x32f-7903", GU7000, 70, .height_mm = 22 },
	{ "gu140x16j-7003", GU7000, 103, .height_mm = 19 },
	{ "gu280x16g-7000", GU7000, 137, .height_mm = 11 },
	{ "gu112x16g-7000", .family = GU7000 },
	{ "gu112x16g-7003", .family = GU7000 },
	{ "gu128x32d-7003", .family = GU7000 },
	{ "gu140x16g-7000", .family = GU7000 },
	{ "gu140x16g-7003", .family = GU7000 },
	{ "gu140x16g-7903", .family = GU7000 },
	{ "gu256x64d-7000", .family = GU7000 },

	{ "gu3900", .family = GU3900 },
	{ "gu128x128d-3900b", GU3900, .lap_x = 64, .lap_y = 128 },
	{ "gu256x32d-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu256x64c-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu256x64d-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu256x64e-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu256x64f-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu256x128c-3900b", GU3900, .lap_x = 64, .lap_y = 128 },
	{ "gu256x128d-3900b", GU3900, .lap_x = 64, .lap_y = 128 },
	{ "gu256x128e-3900b", GU3900, .lap_x = 64, .lap_y = 128 },
	{ "gu384x32l-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu512x32h-3900b", GU3900, .lap_x = 64, .lap_y = 64 },
	{ "gu256x128c-3900", .family = GU3900 },
	{ "gu256x128c-3100", .family = GU3900 },

	{ "cu209-tw202a", .family = CU_T },
	{ "cu40026-tw200a", .family = CU_T },
	{ "cu40026scpb-t20a", .family = CU_T },
	{ "cu20045scpb-t28a", .family = CU_T },
	{ "cu20025scpb-t20a", .family = CU_T },
	{ "cu205scpb-t21a", .family = CU_T },
};

const struct part *find_part(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(parts[i].model, model))
			return &parts[i];

	fail("%s has no row in %s", model, __FILE__);
}

const char *driver_name(const struct display *d)
{
	const struct part *first = parts;

	while (first->family != d->part->family)
		first++;

	return first->model;
}

bool is_gu800(const struct display *d)
{
	return d->part->family == GU800;
}

bool is_gu300(const struct display *d)
{
	return d->part->family == GU300;
}

bool is_k61x(const struct display *d)
{
	return d->part->family == K61X;
}

bool is_gu_d(const struct display *d)
{
	return d->part->family == GU_D;
}

bool is_gu7000(const struct display *d)
{
	return d->part->family == GU7000;
}

bool is_gu3900(const struct display *d)
{
	return d->part->family == GU3900;
}

bool in_a_series(const struct display *d)
{
	return is_gu7000(d) || is_gu3900(d);
}

bool is_given_by_size(const struct display *d)
{
	return has_property(d, "noritake,width") || has_property(d, "noritake,height");
}

bool in_dma_mode(const struct display *d)
{
	return has_property(d, "noritake,dma-mode");
}

bool is_cu_t(const struct display *d)
{
	return d->part->family == CU_T;
}

bool is_graphic(const struct display *d)
{
	return !is_cu_t(d);
}

bool can_scroll(const struct display *d)
{
	return d->part->lap_x || (in_dma_mode(d) && !is_given_by_size(d));
}

bool can_answer(const struct display *d)
{
	return is_gu_d(d) || (is_k61x(d) && on_bus(d, "uart"));
}

bool has_switches(const struct display *d)
{
	return d->part->switches;
}

bool has_pulse(const struct display *d)
{
	return d->part->scan_us && has_line(d, "frame");
}

bool flips_at_refresh(const struct display *d)
{
	return in_dma_mode(d) && can_scroll(d) && has_line(d, "busy");
}
