// SPDX-License-Identifier: GPL-2.0-only
/* The input pins, and the parallel buses edge by edge. */
#include "core.h"

#define PWM_BLANKINGS	100

static bool selected(const struct vfd_model *m)
{
	return !vfd_pin_high(m, VFD_PIN_CS);
}

static bool m68_writing(const struct vfd_model *m)
{
	return m->config.bus == VFD_BUS_M68 && selected(m) && vfd_pin_high(m, VFD_PIN_ENABLE) &&
	       !vfd_pin_high(m, VFD_PIN_RW);
}

static void check_pulse(struct vfd_model *m)
{
	u64 length = m->now - m->parallel.strobed;

	if (length < m->limits.pulse && m->state.powered)
		vfd_flag_short(m, "the strobe", length, m->limits.pulse);
}

static void latch(struct vfd_model *m)
{
	struct vfd_parallel *bus = &m->parallel;
	u64 setup = m->now - bus->changed;

	if (bus->strobed < bus->strobe_after && m->limits.rest && m->state.powered)
		vfd_flag_short(m, "the rest between strobes",
			       m->limits.rest - (bus->strobe_after - bus->strobed), m->limits.rest);
	bus->strobe_after = m->now + m->limits.rest;
	if (!vfd_take(m, vfd_pin_high(m, VFD_PIN_DC), bus->data))
		return;
	if (setup < m->limits.setup)
		vfd_flag_short(m, "the data set-up", setup, m->limits.setup);
	/* The K61x's hold counts from MB, so it means nothing while that is stuck. */
	if (!vfd_has_fault(m, VFD_FAULT_STUCK_BUSY))
		bus->hold_until = m->now + m->limits.hold;
}

static void data_changed(struct vfd_model *m)
{
	struct vfd_parallel *bus = &m->parallel;

	if (m->now < bus->hold_until) {
		vfd_flag_short(m, "the data hold", m->now - m->state.last_byte, m->limits.hold);
		bus->hold_until = 0;
	}
	if (m68_writing(m))
		vfd_flag(m, VFD_BAD_UNKNOWN, "data or C/D changed while ENCK was high");
	bus->changed = m->now;
}

void vfd_set_data(struct vfd_model *m, u64 now, u8 mask, u8 levels)
{
	u8 flipped = (m->parallel.data ^ levels) & mask;

	if (!flipped)
		return;
	vfd_advance(m, now);
	m->parallel.data ^= flipped;
	data_changed(m);
}

static void dc_changed(struct vfd_model *m)
{
	if (m->config.bus != VFD_BUS_SPI)
		data_changed(m);
	else if (m->serial.selected && m->serial.position)
		vfd_flag(m, VFD_BAD_TIMING, "C/D changed before CSS rose");
}

static void write_strobe(struct vfd_model *m, bool active)
{
	if (active) {
		m->parallel.strobed = m->now;
	} else if (selected(m)) {
		check_pulse(m);
		latch(m);
	}
}

static void m68_strobe(struct vfd_model *m, bool active)
{
	if (vfd_pin_high(m, VFD_PIN_RW))
		return;
	if (!active && selected(m)) {
		if (m->parallel.byte_in_select)
			vfd_flag(m, VFD_BAD_UNKNOWN, "CSS stayed low between two M68 bytes");
		m->parallel.byte_in_select = true;
	}
	write_strobe(m, active);
}

/* The K61x takes the byte on the leading edge. */
static void enable_strobe(struct vfd_model *m, bool level)
{
	if (level == m->option[VFD_OPT_FALLING_EDGE]) {
		check_pulse(m);
		return;
	}
	m->parallel.strobed = m->now;
	latch(m);
}

static void check_read(struct vfd_model *m)
{
	bool read = !vfd_pin_high(m, VFD_PIN_RD);

	if (m->config.bus == VFD_BUS_M68)
		read = vfd_pin_high(m, VFD_PIN_RW) && vfd_pin_high(m, VFD_PIN_ENABLE);
	if (read && selected(m) && m->state.powered)
		vfd_flag(m, VFD_BAD_READ, "a read puts 5 V on the host's data pins");
}

/* Someone who blanks and unblanks may do it quickly, but only PWM keeps on doing it. */
static void blank_changed(struct vfd_model *m, bool level)
{
	struct vfd_scan *scan = &m->scan;

	vfd_check_garbage(m);
	if (level)
		return;
	scan->blankings = m->now - scan->blanked_at < scan->period ? scan->blankings + 1 : 1;
	scan->blanked_at = m->now;
	if (scan->blankings == PWM_BLANKINGS)
		vfd_flag(m, VFD_BAD_UNKNOWN, "PWM on BL");
}

void vfd_set_pin(struct vfd_model *m, u64 now, enum vfd_pin pin, bool level)
{
	if (!(m->config.wired & BIT(pin)) || vfd_pin_high(m, pin) == level)
		return;
	vfd_advance(m, now);
	m->pins ^= BIT(pin);

	switch (pin) {
	case VFD_PIN_WR:
		write_strobe(m, !level);
		break;
	case VFD_PIN_ENABLE:
		if (m->config.bus != VFD_BUS_M68) {
			enable_strobe(m, level);
			break;
		}
		m68_strobe(m, level);
		check_read(m);
		break;
	case VFD_PIN_CS:
		m->parallel.byte_in_select = false;
		fallthrough;
	case VFD_PIN_RW:
		/* A strobe counts only from when these are right. */
		m->parallel.strobed = m->now;
		fallthrough;
	case VFD_PIN_RD:
		check_read(m);
		break;
	case VFD_PIN_DC:
		dc_changed(m);
		break;
	case VFD_PIN_RESET:
		vfd_reset_changed(m, level);
		break;
	case VFD_PIN_BLANK:
		blank_changed(m, level);
		break;
	default:
		break;
	}
}
