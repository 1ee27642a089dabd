// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3900 series: its parts, buses and start-up. Most of its commands are the GU-D's. */
#include "gu-d.h"

#define START_UP_TIME	VFD_MS(500)
#define RDY_DELAY	500
#define BUFFER		256
#define BUFFER_SLACK	16	/* assumed: DTR says busy with this much room left */

#define OLDER		BIT(0)	/* a -3900 or -3100 */
#define UNIT_13_MS	BIT(1)
#define UNIT_15_MS	BIT(2)

enum suffix { SUFFIX_3900B, SUFFIX_3900, SUFFIX_3100 };

static bool in_dma_mode(const struct vfd_model *m)
{
	return m->option[VFD_OPT_DMA];
}

static u64 gu3900_execute(struct vfd_model *m, bool command, u8 byte)
{
	if (in_dma_mode(m))
		return m->busy_delay + vfd_gu3900_dma_byte(to_gud(m), byte);
	return m->busy_delay + vfd_gud_execute(m, command, byte);
}

static void gu3900_reset(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	vfd_gud_reset_picture(m);
	if (in_dma_mode(m)) {
		vfd_gu3900_dma_reset(d);
	} else if (m->option[VFD_OPT_STORED]) {
		/* What a power-on macro drew */
		vfd_canvas_fill(&d->canvas, (struct vfd_box){ 4, 4, m->info->width - 8, 8 }, true,
				VFD_PEN_REPLACE);
	}
}

static void gu3900_soil(struct vfd_model *m)
{
	if (in_dma_mode(m))
		vfd_gu3900_dma_soil(to_gud(m));
	else
		vfd_gud_soil_picture(m);
}

static void gu3900_create(struct vfd_model *m)
{
	static const u32 bauds[] = { 4800, 9600, 19200, 38400, 57600, 115200, 0 };
	u32 suffix = m->option[VFD_OPT_SUFFIX_3900];
	struct gud *d = to_gud(m);

	if (suffix <= SUFFIX_3100)
		m->part.quirks = (m->part.quirks & ~OLDER) | (suffix == SUFFIX_3900B ? 0 : OLDER);
	vfd_gud_create_picture(d, m->info->quirks & OLDER ? GUD_SET_3900 : GUD_SET_3900B);
	if (m->info->quirks & (UNIT_13_MS | UNIT_15_MS))
		d->time_unit = VFD_MS(m->info->quirks & UNIT_13_MS ? 13 : 15);
	m->bauds = bauds;
	m->start_up = START_UP_TIME;
	m->busy_is_low = true;
	if (m->config.bus == VFD_BUS_PARALLEL) {
		/* The set-up and the hold are assumed. */
		m->limits = (struct vfd_limits){ .setup = 100, .pulse = 100, .hold = 50 };
		m->busy_delay = RDY_DELAY;
	} else if (!in_dma_mode(m)) {
		m->rx.size = m->option[VFD_OPT_BUFFER_BYTES] ?: BUFFER;
		m->rx.busy_level = m->rx.size > BUFFER_SLACK ? m->rx.size - BUFFER_SLACK : 1;
	}
	if (in_dma_mode(m))
		vfd_gu3900_dma_create(d);
}

#define PART(part, ...) { part, "gu3900", __VA_ARGS__, .steps = GUD_STEPS,			\
			  .buses = VFD_UART | VFD_PARALLEL, .size = sizeof(struct gud) }

/* The glass and the memory. No source names a glass of 256x16 or 320x32, so those lack a letter. */
static const struct vfd_info parts[] = {
	PART("gu256x64d-3900b", 256, 64, 512, 64),
	PART("gu256x64c-3900b", 256, 64, 512, 64),
	PART("gu256x64e-3900b", 256, 64, 512, 64),
	PART("gu256x64f-3900b", 256, 64, 512, 64),
	PART("gu256x128c-3900b", 256, 128, 512, 128, .quirks = UNIT_15_MS),
	PART("gu256x128d-3900b", 256, 128, 512, 128, .quirks = UNIT_15_MS),
	PART("gu256x128e-3900b", 256, 128, 512, 128, .quirks = UNIT_15_MS),
	PART("gu256x128c-3900", 256, 128, 512, 128, .quirks = UNIT_15_MS | OLDER),
	PART("gu256x128c-3100", 256, 128, 512, 128, .quirks = UNIT_15_MS | OLDER),
	PART("gu128x128d-3900b", 128, 128, 256, 128),
	PART("gu256x16-3900b", 256, 16, 2048, 16),
	PART("gu256x32d-3900b", 256, 32, 1024, 32),
	PART("gu320x32-3900b", 320, 32, 1024, 32),
	PART("gu384x32l-3900b", 384, 32, 1024, 32, .quirks = UNIT_13_MS),
	PART("gu512x32h-3900b", 512, 32, 1024, 32),
	{}
};

const struct vfd_family vfd_gu3900 = {
	.parts = parts,
	.kin = &vfd_gud,
	.baud = 38400,
	.tx_size = GUD_BUFFER,
	.create = gu3900_create,
	.reset = gu3900_reset,
	.soil = gu3900_soil,
	.execute = gu3900_execute,
	.between_commands = vfd_gud_between_commands,
	.draw = vfd_gud_draw,
	.shows_garbage = vfd_gud_shows_garbage,
};
