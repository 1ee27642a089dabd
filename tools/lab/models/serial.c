// SPDX-License-Identifier: GPL-2.0-only
/* SPI, I2C and UART, byte by byte. */
#include "core.h"

#define I2C_GENERAL_CALL	0x00
#define BAUD_TOLERANCE		50	/* one part in this many */

static void check_clock(struct vfd_model *m, u32 hz)
{
	if (hz > m->limits.max_hz)
		vfd_flag(m, VFD_BAD_SETTINGS, "the clock is %u Hz; the most is %u Hz", hz,
			 m->limits.max_hz);
}

/* Whether now is too early for something that is allowed from a time, least after its cause. */
static void check_wait(struct vfd_model *m, const char *what, u64 now, u64 from, u32 least)
{
	if (now < from)
		vfd_flag_short(m, what, least - min_t(u64, from - now, least), least);
}

void vfd_spi_select(struct vfd_model *m, u64 now, bool selected)
{
	struct vfd_serial *bus = &m->serial;

	if (selected == bus->selected || m->config.bus == VFD_BUS_SYNC)
		return;
	vfd_advance(m, now);
	bus->selected = selected;
	bus->stray_bits = 0;
	bus->last_mosi = 0;
	if (selected) {
		check_wait(m, "chip select high", m->now, bus->select_after, m->limits.deselect);
		bus->selected_at = now;
		return;
	}
	/* A pulse with no clock in it is only a controller being set up. */
	if (!bus->position)
		return;
	check_wait(m, "the chip select hold", m->now, bus->last_edge + m->limits.lag,
		   m->limits.lag);
	bus->select_after = m->now + m->limits.deselect;
	if (m->family->spi_end)
		m->family->spi_end(m);
	bus->position = 0;
}

void vfd_spi_stray_edge(struct vfd_model *m, u64 now)
{
	struct vfd_serial *bus = &m->serial;

	if ((!bus->selected && m->config.bus != VFD_BUS_SYNC) || !m->state.powered)
		return;
	vfd_advance(m, now);
	vfd_flag(m, VFD_BAD_FRAMING, "the clock rose outside a byte while it was selected");
	bus->stray_bits = (bus->stray_bits + 1) % 8;
	bus->last_mosi <<= 1;
}

/* Stray edges shift every byte until chip select rises or a reset. They clock in zeros. */
static u8 shift_in(struct vfd_serial *bus, u8 mosi)
{
	u8 byte = (bus->last_mosi << 8 | mosi) >> bus->stray_bits;

	bus->last_mosi = bus->stray_bits ? mosi : 0;
	return byte;
}

static u8 reversed(u8 byte)
{
	u8 result = 0;

	for (unsigned int i = 0; i < 8; i++)
		result = result << 1 | (byte >> i & 1);
	return result;
}

/* It takes bit 0 first. A host that can only send bit 7 first may reverse its bytes. */
static void sync_byte(struct vfd_model *m, u8 mosi, const struct vfd_spi_format *format)
{
	u8 on_wire = format->lsb_first ? reversed(mosi) : mosi;

	check_clock(m, format->hz);
	if (format->mode != m->family->spi_mode)
		vfd_flag(m, VFD_BAD_SETTINGS, "SPI mode %u; it takes mode %u", format->mode,
			 m->family->spi_mode);
	else
		m->family->spi_byte(m, reversed(shift_in(&m->serial, on_wire)));
}

u8 vfd_spi_byte(struct vfd_model *m, u64 start, u64 end, u8 mosi,
		const struct vfd_spi_format *format)
{
	struct vfd_serial *bus = &m->serial;
	u64 half_period = (end - start) / 16;
	u64 first_edge = start + half_period;
	u8 miso = 0xff;

	if (m->config.bus == VFD_BUS_SYNC) {
		vfd_advance(m, end);
		sync_byte(m, mosi, format);
	}
	if (!bus->selected || !m->family->spi_byte)
		return miso;
	vfd_advance(m, end);
	check_clock(m, format->hz);
	if (bus->position)
		check_wait(m, "the gap between bytes", first_edge, bus->clock_after, m->limits.gap);
	else
		check_wait(m, "the chip select set-up", first_edge,
			   bus->selected_at + m->limits.lead, m->limits.lead);
	bus->first_edge = first_edge;
	bus->last_edge = end - half_period;
	bus->clock_after = bus->last_edge + m->limits.gap;

	if (format->mode != m->family->spi_mode || format->lsb_first)
		vfd_flag(m, VFD_BAD_SETTINGS, "SPI mode %u, %s first; it takes mode %u, MSB first",
			 format->mode, format->lsb_first ? "LSB" : "MSB", m->family->spi_mode);
	else
		miso = m->family->spi_byte(m, shift_in(bus, mosi));
	bus->position++;
	return miso;
}

bool vfd_i2c_start(struct vfd_model *m, u64 now, u8 address, bool read, u32 hz)
{
	struct vfd_serial *bus = &m->serial;
	bool mine = address == m->option[VFD_OPT_ADDRESS] || (address == I2C_GENERAL_CALL && !read);

	vfd_advance(m, now);
	bus->selected = mine && vfd_running(m);
	if (!bus->selected)
		return false;
	check_clock(m, hz);
	check_wait(m, "the time from STOP to START", m->now, bus->select_after, m->limits.gap);
	bus->select_after = 0;
	return true;
}

u64 vfd_i2c_write(struct vfd_model *m, u64 now, u8 byte)
{
	u64 room_at, stretch = 0;

	vfd_advance(m, now);
	if (!m->serial.selected)
		return 0;
	room_at = vfd_room_at(m);
	if (m->option[VFD_OPT_STRETCH] && room_at > m->now && room_at != VFD_NEVER) {
		stretch = room_at - now;
		vfd_advance(m, room_at);
	}
	vfd_take(m, false, byte);
	return stretch;
}

u8 vfd_i2c_read(struct vfd_model *m, u64 now)
{
	vfd_advance(m, now);
	return m->serial.selected ? vfd_send(m) : 0xff;
}

void vfd_i2c_stop(struct vfd_model *m, u64 now)
{
	vfd_advance(m, now);
	if (m->serial.selected)
		m->serial.select_after = m->now + m->limits.gap;
	m->serial.selected = false;
}

void vfd_uart_write(struct vfd_model *m, u64 now, u8 byte, const struct vfd_uart_format *format)
{
	static const char parities[] = "NEO";
	const struct vfd_uart_format *own = &m->uart;
	u32 slack = own->baud / BAUD_TOLERANCE;

	vfd_advance(m, now);
	if (format->baud < own->baud - slack || format->baud > own->baud + slack ||
	    format->parity != own->parity || format->data_bits != own->data_bits)
		vfd_flag(m, VFD_BAD_SETTINGS, "byte %02x came at %u %u%c1; it is set to %u 8%c1",
			 byte, format->baud, format->data_bits, parities[format->parity], own->baud,
			 parities[own->parity]);
	else
		vfd_take(m, false, byte);
}

int vfd_uart_read(struct vfd_model *m, u64 now)
{
	return vfd_output(m, now, VFD_OUT_UART_READY) ? vfd_send(m) : -1;
}
