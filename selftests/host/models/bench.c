// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>

#include "bench.h"

#define I2C_ADDRESS	0x50
#define LONGEST_START	(5000 * MS)

struct vfd_model *model, *twin;
struct wire wire;
u64 now;

static struct vfd_config config;
static u64 last_byte, bus_released;
static u32 violations;
static char last_violation[128];

static void note_violation(void *context, u64 time, enum vfd_violation kind, const char *text)
{
	(void)context;
	violations |= BIT(kind);
	snprintf(last_violation, sizeof(last_violation), "%llu %s: %s", time,
		 vfd_violation_name(kind), text);
}

static void note_trace(void *context, u64 time, char kind, u8 value)
{
	(void)context;
	if (twin && kind == 'x')
		vfd_inject_fault(twin, time, VFD_FAULT_POWER_CYCLE);
	else if (twin && kind != 'r')
		vfd_trace_byte(twin, time, true, kind == 'c', value);
}

u32 take_violations(void)
{
	u32 kinds = violations;

	violations = 0;
	return kinds;
}

bool flagged(int violation)
{
	u32 kinds = take_violations();

	if (kinds == (violation == LEGAL ? 0 : BIT(violation)))
		return true;
	printf("# %s\n", kinds ? last_violation : "no violation");
	return false;
}

static bool family_is(const char *family)
{
	return !strcmp(config.info->family, family);
}

static struct vfd_uart_format factory_uart(void)
{
	return (struct vfd_uart_format){
		.baud = family_is("k61x") || family_is("cu-t") ? 19200 : 38400,
		.parity = family_is("cu-t") ? VFD_PARITY_EVEN : VFD_PARITY_NONE,
		.data_bits = 8,
	};
}

void plug_with(const char *name, enum vfd_bus bus, const char *options, u32 wired)
{
	char error[128];

	config = (struct vfd_config){
		vfd_info_find(name), bus, wired, options, note_trace, note_violation, NULL,
	};
	free(model);
	model = vfd_init(malloc(config.info->size), &config, error, sizeof(error));
	if (!model)
		errx(EXIT_FAILURE, "%s", error);
	wire = (struct wire){
		.setup = 400, .pulse = 300, .hold = family_is("k61x") ? 11 * US : 300,
		.lead = 300, .lag = 300, .gap = 21 * US, .deselect = 21 * US,
		.spi = { .hz = 2000000, .mode = family_is("k61x") ? 0 : 3 },
		.uart = factory_uart(), .i2c_hz = 400000,
	};
	wire.spi.lsb_first = bus == VFD_BUS_SYNC;
	now = 0;
	last_byte = 0;
	bus_released = 0;
	vfd_set_power(model, now, true);
}

void plug(const char *name, enum vfd_bus bus, const char *options)
{
	plug_with(name, bus, options, BIT(VFD_PINS) - 1);
	pin(VFD_PIN_HOST_BUSY, false);
}

void boot(const char *name, enum vfd_bus bus, const char *options)
{
	plug(name, bus, options);
	now = LONGEST_START;
}

void pin(enum vfd_pin which, bool level)
{
	vfd_set_pin(model, now, which, level);
}

static void set_byte(u64 time, bool command, u8 byte)
{
	vfd_set_data(model, time, 0xff, byte);
	vfd_set_pin(model, time, VFD_PIN_DC, command);
}

/* WR and ENCK: the byte is taken at the end of the pulse. */
static void put_trailing(u64 at, bool command, u8 byte)
{
	bool m68 = config.bus == VFD_BUS_M68;
	enum vfd_pin strobe = m68 ? VFD_PIN_ENABLE : VFD_PIN_WR;

	pin(VFD_PIN_CS, false);
	if (wire.setup >= wire.pulse)
		set_byte(at - wire.setup, command, byte);
	vfd_set_pin(model, at - wire.pulse, strobe, m68);
	set_byte(at - wire.setup, command, byte);
	vfd_set_pin(model, at, strobe, !m68);
	now = at + wire.hold;
	set_byte(now, command, ~byte);
	pin(VFD_PIN_CS, true);
}

static void put_leading(u64 at, u8 byte)
{
	set_byte(at - wire.setup, false, byte);
	vfd_set_pin(model, at, VFD_PIN_ENABLE, !wire.falling_edge);
	vfd_set_pin(model, at + wire.pulse, VFD_PIN_ENABLE, wire.falling_edge);
	now = at + wire.hold;
	set_byte(now, false, ~byte);
}

static u64 spi_half_period(void)
{
	return NSEC_PER_SEC / 2 / wire.spi.hz;
}

static void spi_bytes(u8 *bytes, size_t count)
{
	u64 half = spi_half_period();
	u64 edge = now + wire.lead;

	vfd_spi_select(model, now, true);
	for (size_t i = 0; i < count; i++) {
		bytes[i] = vfd_spi_byte(model, edge - half, edge + 15 * half, bytes[i], &wire.spi);
		now = edge + 14 * half;
		edge = now + wire.gap;
	}
	now += wire.lag;
	vfd_spi_select(model, now, false);
	bus_released = now;
}

static void put_spi(u64 at, bool command, u8 byte)
{
	u8 frame[] = { 0x44, byte };

	if (family_is("gu-d")) {
		now = max_t(u64, now, bus_released + wire.deselect);
		spi_bytes(frame, sizeof(frame));
		return;
	}
	now = at - 15 * spi_half_period() - wire.lead;
	pin(VFD_PIN_DC, command);
	spi_bytes(&byte, 1);
}

static void put_i2c(u8 byte)
{
	now = max_t(u64, now, bus_released + wire.gap);
	vfd_i2c_start(model, now, I2C_ADDRESS, false, wire.i2c_hz);
	now += 45 * US;
	now += vfd_i2c_write(model, now, byte);
	vfd_i2c_stop(model, now);
	bus_released = now;
}

void settle(void)
{
	if (state()->idle_at != VFD_NEVER)
		now = max_t(u64, now, state()->idle_at);
}

void put(bool command, u8 byte)
{
	u64 at = last_byte + wire.period;

	if (!wire.period) {
		settle();
		at = max_t(u64, now + 5 * US, family_is("gu3900") ? last_byte + 15 * US : 0);
	}
	last_byte = at;
	if (config.bus == VFD_BUS_SPI || config.bus == VFD_BUS_SYNC) {
		put_spi(at, command, byte);
	} else if (config.bus == VFD_BUS_I2C) {
		put_i2c(byte);
	} else if (config.bus == VFD_BUS_UART) {
		now = at;
		vfd_uart_write(model, now, byte, &wire.uart);
	} else if (!family_is("k61x")) {
		put_trailing(at, command, byte);
	} else {
		put_leading(at, byte);
	}
}

void send(const char *bytes)
{
	while (*(bytes += strspn(bytes, " "))) {
		bool command = strcspn(bytes, " *") == 3;
		char *end;
		u8 byte = strtoul(bytes + command, &end, 16);
		unsigned long count = *end == '*' ? strtoul(end + 1, &end, 10) : 1;

		while (count--)
			put(command, byte);
		bytes = end;
	}
}

static const char *spell(const u8 *bytes, size_t count)
{
	static char text[1024];

	*text = '\0';
	for (size_t i = 0; i < count; i++)
		sprintf(text + strlen(text), i ? " %02x" : "%02x", bytes[i]);
	return text;
}

const char *spi_frame(const char *bytes)
{
	u8 frame[64];
	size_t count = 0;

	for (char *end; *bytes; bytes = end)
		frame[count++] = strtoul(bytes, &end, 16);
	now += wire.deselect;
	spi_bytes(frame, count);
	return spell(frame, count);
}

bool replied(const char *hex)
{
	bool i2c = config.bus == VFD_BUS_I2C;
	u8 bytes[256];
	size_t count = 0;

	settle();
	if (i2c)
		vfd_i2c_start(model, now += wire.gap, I2C_ADDRESS, true, wire.i2c_hz);
	while (count < sizeof(bytes) && !output(VFD_OUT_TRDY))
		bytes[count++] = i2c ? vfd_i2c_read(model, now) : vfd_uart_read(model, now);
	if (i2c)
		vfd_i2c_stop(model, now);
	bus_released = now;
	if (!hex || !strcmp(hex, spell(bytes, count)))
		return true;
	printf("# the reply was '%s'\n", spell(bytes, count));
	return false;
}

void pulse_reset(u64 length)
{
	pin(VFD_PIN_RESET, false);
	now += length;
	pin(VFD_PIN_RESET, true);
	last_byte = now;
}

void fault(enum vfd_fault which)
{
	vfd_inject_fault(model, now, which);
}

u64 busy_for(const char *bytes)
{
	send(bytes);
	return state()->idle_at - state()->last_byte;
}

bool output(enum vfd_output which)
{
	return vfd_output(model, now, which);
}

u64 until_change(enum vfd_output which)
{
	u64 time = vfd_next_change(model, now, which);

	return time == VFD_NEVER ? time : time - now;
}

const struct vfd_glass *glass(void)
{
	static struct vfd_glass seen;

	vfd_get_glass(model, now, &seen);
	return &seen;
}

const struct vfd_state *state(void)
{
	static struct vfd_state seen;

	vfd_get_state(model, now, &seen);
	return &seen;
}

bool dot(unsigned int x, unsigned int y)
{
	return vfd_glass_dot(glass(), x, y);
}

u32 column(unsigned int x)
{
	const struct vfd_glass *seen = glass();
	u32 dots = 0;

	for (unsigned int y = 0; y < 32; y++)
		dots = dots << 1 | vfd_glass_dot(seen, x, y);
	return dots;
}

unsigned int lit_dots(void)
{
	const struct vfd_glass *seen = glass();
	unsigned int count = 0;

	for (unsigned int y = 0; y < VFD_MAX_HEIGHT; y++)
		for (unsigned int i = 0; i < VFD_MAX_WIDTH / 8; i++)
			count += __builtin_popcount(seen->dots[y][i]);
	return count;
}
