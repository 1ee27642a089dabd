// SPDX-License-Identifier: GPL-2.0-only
/* The GU-D family: its parts, buses and start-up. */
#include "gu-d.h"

#define MBUSY_DELAY	VFD_US(20)
#define START_UP_TIME	VFD_MS(100)

static void gud_reset(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	vfd_gud_reset_picture(m);
	vfd_gud_default_touch(d);
	d->port = 0;
	d->port_written = false;
	d->touched = 0;
	d->spi_promised = -1;
	m->state.port_outputs = 0;
	m->state.blinking = m->option[VFD_OPT_BLINK] && vfd_first_start(m);
	vfd_gud_port_changed(m);
	vfd_gud_sense(d);
}

static void gud_soil(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	vfd_gud_soil_picture(m);
	d->port = vfd_random(m);
	d->port_written = true;
	m->state.port_outputs = vfd_random(m) & GUD_PORT;
	m->state.blinking = true;
	m->state.touch_mode = GUD_REPORT_ONE;
	m->state.touch_threshold = vfd_random(m) % 7;
	m->state.touch_press = 20;
	m->state.touch_release = 20;
	m->state.touch_calibration = 0;
	vfd_gud_port_changed(m);
	vfd_gud_read_switches(d);
}

static void gud_create(struct vfd_model *m)
{
	static const u32 bauds[] = { 4800, 9600, 19200, 38400, 57600, 115200, 0 };

	vfd_gud_create_picture(to_gud(m), GUD_SET_D);
	m->bauds = bauds;
	if (m->config.bus == VFD_BUS_SPI)
		m->limits = (struct vfd_limits){
			.lead = 175, .lag = 175, .deselect = 20000, .gap = 20000, .max_hz = 2000000,
		};
	else
		m->limits = (struct vfd_limits){ .gap = 20000, .max_hz = 400000 };
	m->busy_at_start = true;
	m->start_up = START_UP_TIME;
	m->busy_delay = MBUSY_DELAY;
	m->rx.size = m->option[VFD_OPT_BUFFER_BYTES] ?: GUD_BUFFER;
	m->rx.busy_level = 1;
}

#define PART(part, ...) { part, "gu-d", __VA_ARGS__, .steps = GUD_STEPS,			\
			  .buses = VFD_SPI | VFD_I2C | VFD_UART, .size = sizeof(struct gud) }

/* The glass, the memory and the active area */
static const struct vfd_info parts[] = {
	PART("gu128x32d-d903s", 128, 32, 512, 32, 57450, 13930, .switches = 16),
	PART("gu140x32f-d903s", 140, 32, 512, 32, 69850, 21610, .switches = 16),
	PART("gu256x64c-d903m", 256, 64, 1024, 64, .switches = 16, .quirks = GUD_D903M),
	PART("gu256x128c-d903m", 256, 128, 512, 128, 84000, 42000, .switches = 32,
	     .quirks = GUD_D903M),
	{}
};

const struct vfd_family vfd_gud = {
	.parts = parts,
	.baud = 38400,
	.spi_mode = 3,
	.reset_pulse = VFD_MS(1),
	.tx_size = GUD_BUFFER,
	.create = gud_create,
	.reset = gud_reset,
	.soil = gud_soil,
	.execute = vfd_gud_execute,
	.between_commands = vfd_gud_between_commands,
	.draw = vfd_gud_draw,
	.shows_garbage = vfd_gud_shows_garbage,
	.spi_byte = vfd_gud_spi_byte,
	.spi_end = vfd_gud_spi_end,
	.switch_changed = vfd_gud_switch_changed,
	.port_changed = vfd_gud_port_changed,
	.timer = vfd_gud_timer,
};
