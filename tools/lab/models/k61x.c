// SPDX-License-Identifier: GPL-2.0-only
/* The K61x family: its parts, start-up, hex mode and the command parser. */
#include "k61x.h"

#define HEX_PREFIX	0x60	/* 6.28 */
#define CHECKSUM_PREFIX	'C'	/* 5.5 */
#define PATTERN_BYTES	32	/* 6.48 */
#define LONGEST_DELAY	0xf0	/* 6.55 */

#define SCAN_TIME	VFD_US(100)	/* 6.0 */
#define UNDERSCORE_TIME	VFD_US(50)
#define RESET_TIME	VFD_US(500)
#define DEFINE_TIME	VFD_US(60)
#define START_UP_TIME	VFD_MS(30)
#define MACRO_BYTE_TIME	VFD_MS(9)	/* 5.4 */
#define MB_DELAY	VFD_US(10)

/* Windows, scrolling, lines, fades and delays. */
static bool a4_lacks(const struct k61x *k, u8 command)
{
	return k61x_is_a4(k) && command >= 0x80 && command < 0xf8;
}

static unsigned int escape_length(u8 command)
{
	switch (command) {
	case 0x00 ... 0x07:
	case 'D':
	case 'I':
	case 'O':
	case 0x83:
	case 0x86 ... 0x89:
	case 0x8d:
	case 0x8f:
	case 0x91:
	case 0x98:
	case 0x9c:
	case 0x9f:
		return 3;
	case 0x90:
	case 0x9a:
		return 4;
	case 0x82:
		return 6;
	default:
		return 2;
	}
}

/* Up to its data, if it has any. */
static unsigned int command_length(const struct k61x *k)
{
	switch (k->command[0]) {
	case 0x10:
		return 3;
	case 0x11 ... 0x15:
	case 0x1f:
		return 5;
	case 0x18:
	case 0x1a:
		return 2;
	case K61X_ESCAPE:
		return a4_lacks(k, k->command[1]) ? 2 : escape_length(k->command[1]);
	default:
		return 1;
	}
}

static void expect_data(struct k61x *k, enum k61x_data data, unsigned int count)
{
	k->data = data;
	k->data_left = count;
}

static u64 take_data(struct k61x *k, u8 byte)
{
	if (k->data != K61X_TEXT || !byte)
		k->data_left--;
	if (k->data == K61X_GRAPHIC)
		vfd_k61x_write_graphic(k, byte);
	return k->data == K61X_TEXT || k->data == K61X_PATTERN ? K61X_USUAL_TIME : K61X_DATA_TIME;
}

static u64 run_escape(struct k61x *k)
{
	u8 command = k->command[1], argument = k->command[2];
	u64 time;

	if (a4_lacks(k, command)) {
		vfd_flag(&k->model, VFD_BAD_COMMAND, "A4 firmware has no command 1b %02x", command);
		return K61X_USUAL_TIME;
	}

	switch (command) {
	case 0x00 ... 0x07:
		expect_data(k, K61X_IGNORED, argument);
		break;
	case 0x8e:
		expect_data(k, K61X_PATTERN, PATTERN_BYTES);
		break;
	case 0x90:
		expect_data(k, K61X_TEXT, 1);
		break;
	case 'B':
	case 'H':
		k->hex = command == 'H' ? K61X_HEX : K61X_BINARY;
		return K61X_USUAL_TIME;
	case 'C':
		vfd_k61x_answer(k, CHECKSUM_PREFIX, k->checksum);
		k->checksum = 0;
		return K61X_USUAL_TIME;
	case 'F':
	case 'P':
		k->on = command == 'P';
		vfd_check_garbage(&k->model);
		return K61X_USUAL_TIME;
	case 0xf8 ... 0xff:
		k->brightness = command & K61X_STEPS;
		vfd_check_garbage(&k->model);
		return K61X_USUAL_TIME;
	case 0x9f:
		if (argument > LONGEST_DELAY)
			vfd_flag(&k->model, VFD_BAD_UNKNOWN, "delay %02x has no set end", argument);
		return K61X_USUAL_TIME + (argument <= LONGEST_DELAY ? argument * VFD_MS(10) : 0);
	}

	time = vfd_k61x_port_command(k);
	if (time)
		return time;
	if (!vfd_k61x_effect_command(k))
		vfd_flag(&k->model, VFD_BAD_COMMAND, "undefined command 1b %02x", command);
	return command == 0x82 ? DEFINE_TIME : K61X_USUAL_TIME;
}

/* 6.35: its bytes are passed over, as their order is not known. */
static void skip_area_write(struct k61x *k)
{
	unsigned int width = (u8)(k->command[3] - k->command[1]) + 1;
	unsigned int height = (u8)(k->command[4] - k->command[2]) % k->canvas.height + 1;

	vfd_flag(&k->model, VFD_BAD_UNKNOWN, "Graphic Area Write, whose byte order is not known");
	if (k->write_mode & K61X_MODE_VERTICAL_DATA)
		expect_data(k, K61X_IGNORED, width * ((height + 7) / 8));
	else
		expect_data(k, K61X_IGNORED, height * ((width + 7) / 8));
}

static u64 run_command(struct k61x *k)
{
	struct vfd_model *m = &k->model;

	switch (k->command[0]) {
	case 0x00:
		if (k61x_is_a4(k))
			vfd_flag(m, VFD_BAD_UNKNOWN, "A4 firmware does not list 00 as a command");
		break;
	case 0x1c ... 0x1e:
		break;
	case 0x01 ... 0x07:
		vfd_flag(m, VFD_BAD_UNKNOWN, "macro %u may hold anything", k->command[0]);
		break;
	case 0x0f:
		k->testing = true;
		k->checksum = 0;
		break;
	case 0x18:
		if (!k->command[1])
			vfd_flag(m, VFD_BAD_UNKNOWN, "a graphic write of length 0");
		expect_data(k, K61X_GRAPHIC, k->command[1]);
		break;
	case 0x19:
		vfd_k61x_reset_picture(k);
		if (k->hex == K61X_BINARY)
			k->hex = K61X_HEX_UNKNOWN;
		return RESET_TIME;
	case 0x1a:
		k->write_mode = k->command[1];
		break;
	case K61X_ESCAPE:
		return run_escape(k);
	case 0x1f:
		skip_area_write(k);
		break;
	default:
		return vfd_k61x_draw_command(k);
	}
	return K61X_USUAL_TIME;
}

static u64 parse(struct k61x *k, u8 byte)
{
	if (k->data_left)
		return take_data(k, byte);
	k->command[k->length++] = byte;
	if (k->length < command_length(k))
		return K61X_USUAL_TIME;
	k->length = 0;
	return run_command(k);
}

/* After the prefix come either two hex digits or a second prefix, which stands for itself. */
static u64 parse_hex(struct k61x *k, u8 byte)
{
	int digit = hex_to_bin(byte);

	if (k->hex_bytes == 1 && byte == HEX_PREFIX) {
		k->hex_bytes = 0;
		return parse(k, byte);
	}
	if (digit < 0) {
		vfd_flag(&k->model, VFD_BAD_ARGUMENT, "in hex mode, 60 cannot be followed by %02x",
			 byte);
		k->hex_bytes = 0;
		return parse(k, byte);
	}
	k->hex_value = k->hex_value << 4 | digit;
	if (++k->hex_bytes < 3)
		return K61X_USUAL_TIME;
	k->hex_bytes = 0;
	return parse(k, k->hex_value);
}

static u64 k61x_execute(struct vfd_model *m, bool command, u8 byte)
{
	struct k61x *k = to_k61x(m);
	u64 time = SCAN_TIME + (k->write_mode & K61X_MODE_UNDERSCORE ? UNDERSCORE_TIME : 0);

	(void)command;
	/* The time may start only when MB rises. */
	if (!m->rx.size)
		time += m->busy_delay;
	k->testing = false;
	k->checksum += byte;
	if (k->hex_bytes)
		return time + parse_hex(k, byte);
	if (byte == HEX_PREFIX && k->hex == K61X_HEX) {
		k->hex_bytes = 1;
		return time + K61X_USUAL_TIME;
	}
	if (byte == HEX_PREFIX && k->hex == K61X_HEX_UNKNOWN)
		vfd_flag(m, VFD_BAD_UNKNOWN, "a 60 came after 19 with no 1b 42 or 1b 48 since");
	return time + parse(k, byte);
}

static u8 k61x_spi_byte(struct vfd_model *m, u8 mosi)
{
	u64 room_at = m->busy_until;

	if (vfd_take(m, false, mosi) && !m->rx.size && m->serial.first_edge < room_at)
		vfd_flag(m, VFD_BAD_OVERRUN, "byte %02x began %llu ns before busy ended", mosi,
			 room_at - m->serial.first_edge);
	return 0xff;
}

static bool k61x_between_commands(struct vfd_model *m)
{
	struct k61x *k = to_k61x(m);

	return !k->length && !k->data_left && !k->hex_bytes;
}

static bool k61x_shows_garbage(struct vfd_model *m)
{
	struct k61x *k = to_k61x(m);

	return k->on && k->brightness && vfd_canvas_undefined(&k->canvas, 0, k->canvas.width);
}

/* The worst that an owner's macro 0 might leave: a picture, windows and odd settings. */
static void run_macro(struct k61x *k)
{
	unsigned int half = k->canvas.width / 2, bottom = k->canvas.height - 5;

	for (unsigned int x = 0; x < k->canvas.width; x++)
		for (unsigned int y = 0; y < k->canvas.height; y += 8)
			vfd_canvas_byte(&k->canvas, x, y, 8, 0x11 << (x % 4), VFD_PEN_REPLACE);
	for (unsigned int i = 0; i < K61X_WINDOWS && !k61x_is_a4(k); i++)
		k->windows[i] = (struct k61x_window){
			{ i * half + 16, 4, (i + 1) * half - 17, bottom }, 2 * i, true,
		};
	k->write_mode = K61X_MODE_VERTICAL_STEP | K61X_MODE_BACKWARDS | K61X_MODE_UNDERSCORE | 3;
	k->brightness = 2;
}

static void k61x_reset(struct vfd_model *m)
{
	struct k61x *k = to_k61x(m);

	k->hex = K61X_HEX;
	k->hex_bytes = 0;
	k->checksum = 0;
	k->length = 0;
	k->data_left = 0;
	memset(k->windows, 0, sizeof(k->windows));
	k->window = 0;
	vfd_k61x_reset_picture(k);
	vfd_k61x_reset_port(k);
	if (m->option[VFD_OPT_MACRO_BYTES])
		run_macro(k);
}

static void k61x_soil(struct vfd_model *m)
{
	struct k61x *k = to_k61x(m);

	run_macro(k);
	vfd_canvas_soil(m, &k->canvas, 0, k->canvas.width);
	k->hex = vfd_random(m) & 1 ? K61X_HEX : K61X_BINARY;
	k->checksum = vfd_random(m);
	k->write_mode = vfd_random(m);
	k->brightness = 1 + vfd_random(m) % K61X_STEPS;
	k->x = vfd_random(m) % k->canvas.width;
	k->y = vfd_random(m) % k->canvas.height;
	k->window = vfd_random(m) % K61X_WINDOWS;
}

static void k61x_create(struct vfd_model *m)
{
	static const u32 a8_bauds[] = { 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 };
	static const u32 a4_bauds[] = { 4800, 9600, 19200, 38400, 0 };
	struct k61x *k = to_k61x(m);

	vfd_canvas_init(&k->canvas, m->info);
	vfd_set_longest_command(m, "\x18\xff", 2);
	m->bauds = k61x_is_a4(k) ? a4_bauds : a8_bauds;
	k->eeprom = (struct k61x_eeprom){
		.uart = m->uart,
		.inputs = 0xff,
		.auto_send = m->option[VFD_OPT_AUTO_SEND],
		.buffer = m->option[VFD_OPT_BUFFER],
		.key_scan = m->option[VFD_OPT_KEY_SCAN],
		.locked = m->option[VFD_OPT_LOCKED],
	};
	m->busy_at_start = true;
	m->start_up = START_UP_TIME + m->option[VFD_OPT_MACRO_BYTES] * MACRO_BYTE_TIME;
	if (m->config.bus == VFD_BUS_SPI)
		m->limits = (struct vfd_limits){ .lead = 125, .max_hz = 4000000 };
	else
		m->limits = (struct vfd_limits){
			.setup = 125, .pulse = 125, .hold = MB_DELAY + 250,
		};
	/* Only the A4's sheet gives a delay on the UART. */
	if (m->config.bus != VFD_BUS_TRACE && (m->config.bus != VFD_BUS_UART || k61x_is_a4(k)))
		m->busy_delay = MB_DELAY;
}

#define SERIAL		(VFD_SPI | VFD_UART)
#define ANY_BUS		(SERIAL | VFD_PARALLEL)

#define PART(part, ...) { part, "k61x", __VA_ARGS__, .steps = K61X_STEPS, .switches = 16,	\
			  .size = sizeof(struct k61x) }
#define A4(...)		PART(__VA_ARGS__, .quirks = K61X_A4)

/* The glass, the memory and the active area */
static const struct vfd_info parts[] = {
	PART("gu256x32d-k612a8", 256, 32, 256, 32, 115050, 14250, .buses = VFD_UART | VFD_PARALLEL),
	PART("gu128x64d-k610a8", 128, 64, 128, 64, 57450, 28650, .buses = ANY_BUS),
	PART("gu160x32d-k610a8", 160, 32, 160, 32, 71850, 14250, .buses = SERIAL),
	PART("gu240x64d-k612a8", 240, 64, 240, 64, .buses = SERIAL),
	PART("gu256x32d-k610a8", 256, 32, 256, 32, 115050, 14250, .buses = VFD_UART),
	A4("gu144x40d-k610a4", 144, 40, 144, 40, 57450, 15850, .buses = ANY_BUS),
	A4("gu180x32d-k610a4", 180, 32, 180, 32, 79050, 13950, .buses = ANY_BUS),
	A4("gu126x32f-k612a4", 126, 32, 126, 32, 83050, 20650, .buses = SERIAL),
	A4("gu126x64d-k610a4", 126, 64, 126, 64, .buses = ANY_BUS),
	{}
};

const struct vfd_family vfd_k61x = {
	.parts = parts,
	.baud = 19200,
	.no_odd_parity = true,
	.reset_pulse = 50,
	.tx_size = VFD_RING,
	.create = k61x_create,
	.reset = k61x_reset,
	.soil = k61x_soil,
	.execute = k61x_execute,
	.between_commands = k61x_between_commands,
	.draw = vfd_k61x_draw,
	.shows_garbage = k61x_shows_garbage,
	.spi_byte = k61x_spi_byte,
	.switch_changed = vfd_k61x_key_changed,
	.port_changed = vfd_k61x_port_changed,
};
