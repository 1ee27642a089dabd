// SPDX-License-Identifier: GPL-2.0-only
/* The GU-7000 series: its parts, buses and start-up. Its commands are among the GU-D's. */
#include "gu-d.h"

#define SBUSY_DELAY	VFD_US(20)
#define PBUSY_DELAY	100
#define POWER_ON_TIME	VFD_MS(500)
#define RESET_TIME	VFD_MS(100)
#define PLAIN_BUFFER	12
#define B_BUFFER	60
#define SLOW_BYTE_TIME	VFD_US(152)

#define B_VERSION	BIT(0)
#define INVERTED	BIT(1)	/* SIN and SBUSY, as for RS-232 */
#define SLOW		BIT(2)

#define CMOS_SERIAL	(VFD_UART | VFD_SYNC)

#define SUFFIX_7000	.buses = VFD_UART | VFD_PARALLEL, .quirks = INVERTED
#define SUFFIX_7002	.buses = CMOS_SERIAL | VFD_PARALLEL
#define SUFFIX_7003	.buses = CMOS_SERIAL
#define SUFFIX_7000B	.buses = VFD_UART | VFD_PARALLEL, .quirks = INVERTED | B_VERSION
#define SUFFIX_7002B	.buses = CMOS_SERIAL | VFD_PARALLEL, .quirks = B_VERSION
#define SUFFIX_7003B	.buses = CMOS_SERIAL | VFD_SPI | VFD_I2C, .quirks = B_VERSION

static u8 gu7000_spi_byte(struct vfd_model *m, u8 mosi)
{
	if (m->config.bus == VFD_BUS_SPI && m->serial.position)
		vfd_flag(m, VFD_BAD_UNKNOWN, "chip select stayed low before byte %02x", mosi);
	vfd_take(m, false, mosi);
	return 0xff;
}

static void change_suffix(struct vfd_model *m, u32 suffix)
{
	/* In the order of the option's words */
	static const struct {
		u8 buses, quirks;
	} suffixes[] = {
		{ SUFFIX_7000 }, { SUFFIX_7002 }, { SUFFIX_7003 },
		{ SUFFIX_7000B }, { SUFFIX_7002B }, { SUFFIX_7003B },
	};

	if (suffix >= ARRAY_SIZE(suffixes))
		return;
	m->part.buses = suffixes[suffix].buses;
	m->part.quirks = suffixes[suffix].quirks;
}

static void set_bus(struct vfd_model *m)
{
	bool b_version = m->info->quirks & B_VERSION;

	/* Nothing says that PBUSY lets a buffer fill, so each byte waits for the one before. */
	if (m->config.bus == VFD_BUS_PARALLEL) {
		m->limits = (struct vfd_limits){
			.recovery = 1500, .setup = 50, .pulse = 100, .hold = 10,
		};
		m->busy_delay = PBUSY_DELAY;
		return;
	}
	if (m->config.bus == VFD_BUS_I2C)
		m->limits = (struct vfd_limits){ .gap = 20000, .max_hz = 400000 };
	else
		m->limits = (struct vfd_limits){ .lead = 175, .lag = 175, .max_hz = 2000000 };
	m->busy_delay = SBUSY_DELAY;
	m->rx.size = m->option[VFD_OPT_BUFFER_BYTES] ?: b_version ? B_BUFFER : PLAIN_BUFFER;
	m->rx.busy_level = 1;
	if (m->info->quirks & INVERTED) {
		m->busy_is_low = true;
		m->busy_at_start = m->option[VFD_OPT_BUSY_IN_RESET];
	}
}

static void gu7000_create(struct vfd_model *m)
{
	static const u32 bauds[] = { 9600, 19200, 38400, 115200, 0 };
	struct gud *d = to_gud(m);

	change_suffix(m, m->option[VFD_OPT_SUFFIX_7000]);
	vfd_gud_create_picture(d, m->info->quirks & B_VERSION ? GUD_SET_7000B : GUD_SET_7000);
	if (m->info->quirks & SLOW)
		d->byte_time = SLOW_BYTE_TIME;
	m->bauds = bauds;
	m->start_up = POWER_ON_TIME;
	m->restart = RESET_TIME;
	m->busy_at_start = true;
	set_bus(m);
}

#define PART(part, ...) { part, "gu7000", __VA_ARGS__, .steps = GUD_STEPS,			\
			  .size = sizeof(struct gud) }
#define GU140X32F(part, ...) PART("gu140x32f-" part, 140, 32, 256, 32, 69850, 21610, __VA_ARGS__)

/* The glass, the memory and the active area */
static const struct vfd_info parts[] = {
	GU140X32F("7000", SUFFIX_7000),
	GU140X32F("7000b", SUFFIX_7000B),
	GU140X32F("7003b", SUFFIX_7003B),
	GU140X32F("7053", SUFFIX_7003),
	GU140X32F("7703a", SUFFIX_7003, .quirks = SLOW),
	GU140X32F("7903", SUFFIX_7003),
	PART("gu140x16j-7003", 140, 16, 512, 16, 102750, 18800, SUFFIX_7003),
	PART("gu280x16g-7000", 280, 16, 512, 16, 137050, 11000, SUFFIX_7000),
	PART("gu140x16g-7000", 140, 16, 512, 16, SUFFIX_7000),
	PART("gu140x16g-7003", 140, 16, 512, 16, SUFFIX_7003),
	PART("gu140x16g-7903", 140, 16, 512, 16, SUFFIX_7003),
	PART("gu112x16g-7000", 112, 16, 512, 16, SUFFIX_7000),
	PART("gu112x16g-7003", 112, 16, 512, 16, SUFFIX_7003),
	PART("gu256x64d-7000", 256, 64, 512, 64, SUFFIX_7000),
	PART("gu128x32d-7003", 128, 32, 128, 32, SUFFIX_7003),
	PART("gu128x64d-7000", 128, 64, 128, 64, SUFFIX_7000),
	PART("gu128x64f-7000", 128, 64, 128, 64, SUFFIX_7000),
	PART("gu144x16d-7000", 144, 16, 144, 16, SUFFIX_7000),
	PART("gu256x64c-7000", 256, 64, 256, 64, SUFFIX_7000),
	{}
};

const struct vfd_family vfd_gu7000 = {
	.parts = parts,
	.kin = &vfd_gud,
	.baud = 38400,
	.spi_mode = 3,
	.reset_pulse = VFD_MS(1),
	.create = gu7000_create,
	.reset = vfd_gud_reset_picture,
	.soil = vfd_gud_soil_picture,
	.execute = vfd_gud_execute,
	.between_commands = vfd_gud_between_commands,
	.draw = vfd_gud_draw,
	.shows_garbage = vfd_gud_shows_garbage,
	.spi_byte = gu7000_spi_byte,
};
