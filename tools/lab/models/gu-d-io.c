// SPDX-License-Identifier: GPL-2.0-only
/* The GU-D's touch switches, its port, and its framing on SPI. */
#include "gu-d.h"

#define D903S_SAMPLE	VFD_MS(14)
#define D903M_SAMPLE	VFD_MS(20)
#define REPORT_HEADER	2

/* 8.2.2 */
#define SPI_WRITE	0x44
#define SPI_READ	0x54
#define SPI_STATUS	0x58
#define SPI_READ_HEADER	2
#define STATUS_BUSY	0x80
#define STATUS_INVALID	0xff

/* The options stand for the memory switches. */
void vfd_gud_default_touch(struct gud *d)
{
	struct vfd_state *state = &d->model.state;
	const u32 *option = d->model.option;

	state->touch_threshold = option[VFD_OPT_TOUCH_THRESHOLD];
	state->touch_press = option[VFD_OPT_TOUCH_PRESS];
	state->touch_release = option[VFD_OPT_TOUCH_RELEASE];
	state->touch_calibration = option[VFD_OPT_TOUCH_CALIBRATION];
}

u64 vfd_gud_tune_touch(struct gud *d)
{
	struct vfd_state *state = &d->model.state;
	const struct {
		u8 *value;
		u8 min, max;
	} settings[] = {
		{ &state->touch_threshold, 0, 7 },
		{ &state->touch_press, 1, 0xfe },
		{ &state->touch_release, 1, 0xfe },
		{ &state->touch_calibration, 0, 0x64 },
	};
	u8 which = d->arguments[0], value = d->arguments[1];

	state->touch_tunings++;
	if (value < settings[which].min || value > settings[which].max)
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "touch setting %u cannot be %u", which,
			 value);
	else
		*settings[which].value = value;
	return 0;
}

static void send_switches(struct gud *d)
{
	unsigned int count = d->model.info->switches / 8;
	u8 reply[REPORT_HEADER + VFD_MAX_SWITCHES / 8] = { 0x10, count };

	for (unsigned int i = 0; i < count; i++)
		reply[REPORT_HEADER + i] = d->touched >> 8 * (count - 1 - i);
	vfd_reply(&d->model, reply, REPORT_HEADER + count);
}

static void send_switch(struct gud *d, u8 index)
{
	const u8 reply[] = { 0x11, index, (d->touched >> index) & 1 };

	vfd_reply(&d->model, reply, sizeof(reply));
}

static bool answers(const struct gud *d)
{
	return d->on || d->model.option[VFD_OPT_OFF_ANSWERS];
}

u64 vfd_gud_read_switches(struct gud *d)
{
	if (answers(d))
		send_switches(d);
	return 0;
}

u64 vfd_gud_read_switch(struct gud *d)
{
	if (answers(d))
		send_switch(d, d->arguments[0]);
	return 0;
}

static u32 unsettled(const struct gud *d)
{
	if (!d->on && !d->model.option[VFD_OPT_OFF_KEEPS_TOUCH])
		return 0;
	return d->touched ^ d->model.switches;
}

static void set_timer(struct gud *d)
{
	struct vfd_model *m = &d->model;
	u32 waiting = unsettled(d);

	m->timer = VFD_NEVER;
	for (unsigned int i = 0; i < m->info->switches; i++)
		if (waiting & BIT(i))
			m->timer = min_t(u64, m->timer, d->settles[i]);
}

static void debounce(struct gud *d, unsigned int index)
{
	struct vfd_model *m = &d->model;
	u8 samples = m->switches & BIT(index) ? m->state.touch_press : m->state.touch_release;

	d->settles[index] = m->now +
			    samples * (m->info->quirks & GUD_D903M ? D903M_SAMPLE : D903S_SAMPLE);
}

void vfd_gud_switch_changed(struct vfd_model *m, unsigned int index)
{
	debounce(to_gud(m), index);
	set_timer(to_gud(m));
}

/* Begin again with the fingers that are down now. */
void vfd_gud_sense(struct gud *d)
{
	for (unsigned int i = 0; i < d->model.info->switches; i++)
		debounce(d, i);
	set_timer(d);
}

/* A report that does not fit is dropped. */
static bool may_report(struct vfd_model *m, enum gud_report mode, u32 length)
{
	return m->state.touch_mode == mode && m->tx.tail - m->tx.head + length <= GUD_BUFFER;
}

void vfd_gud_timer(struct vfd_model *m)
{
	struct gud *d = to_gud(m);
	u32 before = d->touched;

	for (unsigned int i = 0; i < m->info->switches; i++) {
		if (!(unsettled(d) & BIT(i)) || d->settles[i] > m->now)
			continue;
		d->touched ^= BIT(i);
		if (may_report(m, GUD_REPORT_ONE, 3))
			send_switch(d, i);
	}
	if (d->touched != before &&
	    may_report(m, GUD_REPORT_ALL, REPORT_HEADER + m->info->switches / 8))
		send_switches(d);
	set_timer(d);
}

void vfd_gud_port_changed(struct vfd_model *m)
{
	u8 outputs = m->state.port_outputs;

	m->state.port_levels = (to_gud(m)->port & outputs) |
			       (m->port_outside & ~outputs & GUD_PORT);
}

static void rely_on_port(struct gud *d)
{
	if (d->model.info->quirks & GUD_D903M)
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "the port, whose pins are not known");
}

u64 vfd_gud_port_direction(struct gud *d)
{
	struct vfd_model *m = &d->model;

	rely_on_port(d);
	m->state.port_outputs = d->arguments[1] & GUD_PORT;
	if (m->state.port_outputs && !d->port_written)
		vfd_flag(m, VFD_BAD_SEQUENCE, "pins became outputs before their value was written");
	vfd_gud_port_changed(m);
	return 0;
}

u64 vfd_gud_port_write(struct gud *d)
{
	rely_on_port(d);
	d->port = d->arguments[1];
	d->port_written = true;
	vfd_gud_port_changed(&d->model);
	return 0;
}

u64 vfd_gud_port_read(struct gud *d)
{
	const u8 reply[] = { 0x28, 0x70, 0x20, d->model.state.port_levels };

	rely_on_port(d);
	vfd_reply(&d->model, reply, sizeof(reply));
	return 0;
}

static void begin_frame(struct gud *d, u8 mode)
{
	d->spi_mode = mode;
	if (mode != SPI_WRITE && mode != SPI_READ && mode != SPI_STATUS)
		vfd_flag(&d->model, VFD_BAD_FRAMING, "a frame opens with %02x", mode);
	if (mode != SPI_READ)
		d->spi_promised = -1;
}

static u8 read_status(struct gud *d)
{
	struct vfd_model *m = &d->model;

	if (!vfd_running(m))
		return STATUS_INVALID;
	d->spi_promised = vfd_replies_ready(m);
	return (vfd_busy(m) ? STATUS_BUSY : 0) | d->spi_promised;
}

u8 vfd_gud_spi_byte(struct vfd_model *m, u8 mosi)
{
	struct gud *d = to_gud(m);
	int position = m->serial.position;

	if (!position)
		begin_frame(d, mosi);
	else if (d->spi_mode == SPI_WRITE)
		vfd_take(m, false, mosi);
	else if (d->spi_mode == SPI_STATUS)
		return read_status(d);
	else if (d->spi_mode == SPI_READ && position < SPI_READ_HEADER)
		return vfd_running(m) ? 0 : 0xff;
	else if (d->spi_mode == SPI_READ && position - SPI_READ_HEADER < d->spi_promised)
		return vfd_send(m);
	return 0xff;
}

/* What the status offered and the host left unread is lost. */
void vfd_gud_spi_end(struct vfd_model *m)
{
	struct gud *d = to_gud(m);
	int read = max_t(u32, m->serial.position, SPI_READ_HEADER) - SPI_READ_HEADER;

	if (d->spi_mode != SPI_READ)
		return;
	if (d->spi_promised < 0)
		vfd_flag(m, VFD_BAD_SEQUENCE, "a data read did not follow a valid status read");
	else if (read != d->spi_promised)
		vfd_flag(m, VFD_BAD_SEQUENCE, "%d bytes were read of the %d that the status gave",
			 read, d->spi_promised);
	while (read++ < d->spi_promised)
		vfd_send(m);
	d->spi_promised = -1;
}
