// SPDX-License-Identifier: GPL-2.0-only
/* Bytes on their way in from any bus, and replies on their way out. */
#include "core.h"

static bool use_fault(struct vfd_model *m, enum vfd_fault fault)
{
	if (!vfd_has_fault(m, fault))
		return false;
	m->faults &= ~BIT(fault);
	return true;
}

static void execute(struct vfd_model *m, bool command, u8 byte)
{
	u32 reply = m->tx.tail;
	u64 start = max_t(u64, m->now, m->busy_until);

	m->busy_until = start + m->family->execute(m, command, byte);
	for (; reply != m->tx.tail; reply++)
		m->tx.ready[reply % VFD_RING] = m->busy_until;
	if (m->foreign_command && m->family->between_commands(m))
		m->foreign_command = false;
}

/* A reply that does not fit in the transmit buffer holds up the bytes after its command. */
static void execute_buffered(struct vfd_model *m)
{
	struct vfd_receiver *rx = &m->rx;

	while (rx->executed != rx->tail && m->tx.tail - m->tx.head <= m->family->tx_size) {
		execute(m, false, rx->byte[rx->executed % VFD_RING]);
		rx->done[rx->executed++ % VFD_RING] = m->busy_until;
	}
}

/* When the next byte can be taken in. */
u64 vfd_room_at(struct vfd_model *m)
{
	struct vfd_receiver *rx = &m->rx;

	if (!rx->size)
		return m->busy_until;
	while (rx->head != rx->executed && rx->done[rx->head % VFD_RING] <= m->now)
		rx->head++;
	if (rx->tail - rx->head < rx->size)
		return m->now;
	return rx->head == rx->executed ? VFD_NEVER : rx->done[rx->head % VFD_RING];
}

static void store(struct vfd_model *m, u8 byte)
{
	struct vfd_receiver *rx = &m->rx;

	/* Only a trace, whose bytes were taken in by definition, can overfill the buffer. */
	if (rx->tail - rx->head == rx->size)
		rx->head++;
	rx->byte[rx->tail++ % VFD_RING] = byte;
	if (rx->tail - rx->head == rx->busy_level)
		m->busy_from = m->now + m->busy_delay;
	execute_buffered(m);
}

static bool can_take(struct vfd_model *m, u8 byte)
{
	u64 room_at = vfd_room_at(m);

	if (!vfd_running(m)) {
		if (m->ready_at == VFD_NEVER)
			vfd_flag(m, VFD_BAD_NOT_READY, "byte %02x came while %s", byte,
				 m->state.powered ? "in reset" : "unpowered");
		else
			vfd_flag(m, VFD_BAD_NOT_READY, "byte %02x came %llu ns before it was up",
				 byte, m->ready_at - m->now);
		return false;
	}
	if (m->now < room_at) {
		if (m->rx.size)
			vfd_flag(m, VFD_BAD_OVERRUN, "byte %02x found all %u places taken", byte,
				 m->rx.size);
		else
			vfd_flag(m, VFD_BAD_OVERRUN, "byte %02x came %llu ns before busy ended",
				 byte, room_at - m->now);
		return false;
	}
	if (m->now < m->byte_after)
		vfd_flag_short(m, "the byte period", m->now - m->state.last_byte, m->limits.period);
	if (m->limits.recovery && m->busy_until && m->now - m->busy_until < m->limits.recovery)
		vfd_flag_short(m, "the wait after busy", m->now - m->busy_until,
			       m->limits.recovery);
	return true;
}

/* Returns false if the byte is lost. */
bool vfd_take(struct vfd_model *m, bool command, u8 byte)
{
	if (!can_take(m, byte) && m->config.bus != VFD_BUS_TRACE)
		return false;
	if (m->bytes_before_drop)
		m->bytes_before_drop--;
	else if (use_fault(m, VFD_FAULT_DROP_BYTE))
		return false;

	m->state.bytes++;
	m->state.last_byte = m->now;
	if (m->state.first_byte == VFD_NEVER)
		m->state.first_byte = m->now;
	m->byte_after = m->now + m->limits.period;
	vfd_trace(m, command ? 'c' : 'd', byte);

	if (m->rx.size) {
		store(m, byte);
	} else {
		m->busy_from = m->now + m->busy_delay;
		execute(m, command, byte);
	}
	return true;
}

void vfd_trace_byte(struct vfd_model *m, u64 now, bool timed, bool command, u8 byte)
{
	if (!timed) {
		now = max_t(u64, m->busy_until, m->byte_after);
		if (m->ready_at != VFD_NEVER)
			now = max_t(u64, now, m->ready_at);
	}
	m->untimed = !timed;
	vfd_advance(m, now);
	vfd_take(m, command, byte);
}

static bool queue(struct vfd_model *m, u8 byte)
{
	struct vfd_transmitter *tx = &m->tx;

	if (tx->tail - tx->head == VFD_RING || !m->family->tx_size ||
	    m->config.bus == VFD_BUS_TRACE || m->config.bus == VFD_BUS_PARALLEL)
		return false;
	tx->byte[tx->tail % VFD_RING] = byte;
	tx->ready[tx->tail++ % VFD_RING] = m->now;
	return true;
}

void vfd_reply(struct vfd_model *m, const u8 *bytes, u32 count)
{
	bool garbage = use_fault(m, VFD_FAULT_GARBAGE_REPLY);

	if (use_fault(m, VFD_FAULT_CUT_REPLY))
		count--;
	for (u32 i = 0; i < count; i++)
		queue(m, garbage ? vfd_random(m) : bytes[i]);
}

size_t vfd_inject_reply(struct vfd_model *m, u64 now, const u8 *bytes, size_t count)
{
	size_t queued = 0;

	vfd_advance(m, now);
	while (vfd_running(m) && queued < count && queue(m, bytes[queued]))
		queued++;
	return queued;
}

u32 vfd_replies_ready(struct vfd_model *m)
{
	struct vfd_transmitter *tx = &m->tx;
	u32 count = 0;

	if (vfd_has_fault(m, VFD_FAULT_ENDLESS_REPLY) && vfd_running(m))
		return m->family->tx_size;
	while (count < m->family->tx_size && tx->head + count != tx->tail &&
	       tx->ready[(tx->head + count) % VFD_RING] <= m->now)
		count++;
	return count;
}

/* The next byte of the replies; FF, the level of an idle line, if there is none. */
u8 vfd_send(struct vfd_model *m)
{
	struct vfd_transmitter *tx = &m->tx;
	u8 byte;

	if (tx->head != tx->tail && tx->ready[tx->head % VFD_RING] <= m->now)
		byte = tx->byte[tx->head++ % VFD_RING];
	else if (vfd_has_fault(m, VFD_FAULT_ENDLESS_REPLY) && vfd_running(m))
		byte = vfd_random(m);
	else
		return 0xff;
	vfd_trace(m, 'r', byte);
	execute_buffered(m);
	return byte;
}
