// SPDX-License-Identifier: GPL-2.0-only
/* The K61x's port, keys and EEPROM. */
#include "k61x.h"

#define PORT_PREFIX	'I'	/* 5.5 */
#define FIRST_KEY	0x03	/* 5.8 */
#define BUFFER_SIZE	256
#define BUFFER_SLACK	16	/* assumed: MB2 rises with this much room left */

/* 6.29 */
#define SERIAL_AUTO_SEND	0x80
#define SERIAL_PACKETS		0x40
#define SERIAL_BUFFER		0x20
#define SERIAL_MORE_RATES	0x08
#define SERIAL_EVEN		0x04
#define SERIAL_NOT_IN_A4	(SERIAL_PACKETS | SERIAL_BUFFER | SERIAL_MORE_RATES)

static const struct eeprom_times {
	u8 usual_ms, direction_ms, erase_ms;
} a8_times = { 40, 80, 250 }, a4_times = { 10, 20, 80 };

void vfd_k61x_answer(struct k61x *k, u8 prefix, u8 value)
{
	const u8 reply[] = { prefix, value };

	if (k->model.config.bus == VFD_BUS_SPI)
		vfd_flag(&k->model, VFD_BAD_UNKNOWN, "a reply on SPI, whose framing is not known");
	else if (k->model.rx.size)
		vfd_reply(&k->model, reply, sizeof(reply));
	else
		vfd_reply(&k->model, &value, 1);
}

static void update_port(struct k61x *k)
{
	struct vfd_state *state = &k->model.state;

	state->key_scan = k->eeprom.key_scan;
	state->port_outputs = state->key_scan ? 0 : ~k->eeprom.inputs;
	state->port_levels = (k->port & state->port_outputs) |
			     (k->model.port_outside & ~state->port_outputs);
	if (state->key_scan)
		state->port_levels = k->model.switches ? k->key : k->model.option[VFD_OPT_KEY_IDLE];
}

static void report_port(struct k61x *k)
{
	if (k->auto_send && vfd_running(&k->model) && k->model.config.bus != VFD_BUS_SPI)
		vfd_k61x_answer(k, PORT_PREFIX, k->model.state.port_levels);
}

void vfd_k61x_port_changed(struct vfd_model *m)
{
	u8 before = m->state.port_levels;

	update_port(to_k61x(m));
	if (m->state.port_levels != before)
		report_port(to_k61x(m));
}

/* The port shows one key: the latest pressed, or after a release the first still held. */
void vfd_k61x_key_changed(struct vfd_model *m, unsigned int index)
{
	bool pressed = m->switches & BIT(index);
	struct k61x *k = to_k61x(m);

	if (!pressed && m->switches)
		index = __builtin_ctz(m->switches);
	k->key = FIRST_KEY + index * m->option[VFD_OPT_KEY_STEP];
	update_port(k);
	if (k->eeprom.key_scan && (pressed || m->option[VFD_OPT_KEY_RELEASE]))
		report_port(k);
}

/* 5.4: the serial settings in EEPROM take effect now. */
void vfd_k61x_reset_port(struct k61x *k)
{
	struct vfd_model *m = &k->model;
	bool buffered = k->eeprom.buffer && !k61x_is_a4(k) && m->config.bus != VFD_BUS_PARALLEL;

	m->uart = k->eeprom.uart;
	m->rx.size = buffered ? BUFFER_SIZE : 0;
	m->rx.busy_level = BUFFER_SIZE - BUFFER_SLACK;
	k->auto_send = k->eeprom.auto_send;
	k->port = 0;
	update_port(k);
}

/* Returns false if the EEPROM is locked. */
static bool write_eeprom(struct k61x *k, enum vfd_eeprom_use asked_by)
{
	struct vfd_model *m = &k->model;

	if (asked_by == VFD_EEPROM_NONE || asked_by != m->option[VFD_OPT_EEPROM])
		vfd_flag(m, VFD_BAD_STORAGE, "1b %02x writes the EEPROM unasked", k->command[1]);
	if (k->eeprom.locked)
		return false;
	m->state.eeprom_writes++;
	return true;
}

static void set_serial(struct k61x *k, u8 byte)
{
	static const u32 bauds[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };
	u32 baud = bauds[(byte & SERIAL_MORE_RATES) >> 1 | (byte & 3)];

	if (k61x_is_a4(k) && (byte & SERIAL_NOT_IN_A4))
		vfd_flag(&k->model, VFD_BAD_UNKNOWN, "A4 firmware does not define 1b 49 %02x",
			 byte);
	if (baud > 38400)
		vfd_flag(&k->model, VFD_BAD_UNKNOWN, "the 1b 49 code for %u baud", baud);
	if (byte & SERIAL_PACKETS)
		vfd_flag(&k->model, VFD_BAD_UNKNOWN, "packet mode");
	if (!write_eeprom(k, VFD_EEPROM_KEYPAD))
		return;
	k->eeprom.uart.baud = baud;
	k->eeprom.uart.parity = byte & SERIAL_EVEN ? VFD_PARITY_EVEN : VFD_PARITY_NONE;
	k->eeprom.auto_send = byte & SERIAL_AUTO_SEND;
	k->eeprom.buffer = byte & SERIAL_BUFFER;
}

/* 6.22, 6.24, 6.25, 6.29 to 6.33. Returns 0 for any other command. */
u64 vfd_k61x_port_command(struct k61x *k)
{
	const struct eeprom_times *times = k61x_is_a4(k) ? &a4_times : &a8_times;
	u64 time = VFD_MS(times->usual_ms);
	u8 argument = k->command[2];

	switch (k->command[1]) {
	case 0x00 ... 0x07:
		write_eeprom(k, VFD_EEPROM_NONE);
		return K61X_USUAL_TIME;
	case 'D':
		if (write_eeprom(k, VFD_EEPROM_GPIO)) {
			k->eeprom.inputs = argument;
			k->eeprom.key_scan = false;
			k->port = argument;
		}
		time = VFD_MS(times->direction_ms);
		break;
	case 'I':
		set_serial(k, argument);
		break;
	case 'K':
		k->eeprom.key_scan |= write_eeprom(k, VFD_EEPROM_KEYPAD);
		break;
	case 'L':
	case 'U':
		k->eeprom.locked = false;
		write_eeprom(k, VFD_EEPROM_NONE);
		k->eeprom.locked = k->command[1] == 'L';
		break;
	case 'M':
		write_eeprom(k, VFD_EEPROM_NONE);
		return VFD_MS(times->erase_ms);
	case 'O':
		k->port = argument;
		vfd_k61x_port_changed(&k->model);
		return K61X_USUAL_TIME;
	case 'R':
		vfd_k61x_answer(k, PORT_PREFIX, k->model.state.port_levels);
		return K61X_USUAL_TIME;
	default:
		return 0;
	}
	update_port(k);
	return time;
}
