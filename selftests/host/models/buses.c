// SPDX-License-Identifier: GPL-2.0-only
/* Every limit of every bus passes when it is just met, and is flagged one nanosecond short. */
#include "bench.h"

#define LIMIT(module, bus, field, least, bytes, kind) \
	{ module, #bus " " #field " " #least, VFD_BUS_##bus, &wire.field, least, bytes, kind }

static const struct {
	const char *module, *name;
	enum vfd_bus bus;
	u32 *field;
	u32 least;
	const char *bytes;	/* the first goes at leisure */
	enum vfd_violation kind;
} limits[] = {
	LIMIT(GU800, I80, setup, 40, "c80", VFD_BAD_TIMING),
	LIMIT(GU800, I80, pulse, 150, "c80", VFD_BAD_TIMING),
	LIMIT(GU800, I80, period, 2000, "c80", VFD_BAD_TIMING),
	LIMIT(GU800, I80, period, 1000000, "c5f", VFD_BAD_OVERRUN),
	LIMIT(GU800, M68, setup, 300, "c80", VFD_BAD_UNKNOWN),
	LIMIT(GU800, M68, pulse, 150, "c80", VFD_BAD_TIMING),
	LIMIT(GU800, M68, period, 2000, "c80", VFD_BAD_TIMING),
	LIMIT(GU9372, I80, setup, 100, "c04", VFD_BAD_TIMING),
	LIMIT(GU9372, I80, pulse, 100, "c04", VFD_BAD_TIMING),
	LIMIT(GU9372, I80, hold, 50, "c04", VFD_BAD_TIMING),
	LIMIT(GU9372, I80, period, 2300, "c04", VFD_BAD_TIMING),	/* the pulse is 300 */
	LIMIT(K612, PARALLEL, setup, 125, "00", VFD_BAD_TIMING),
	LIMIT(K612, PARALLEL, pulse, 125, "00", VFD_BAD_TIMING),
	LIMIT(K612, PARALLEL, hold, 10250, "00", VFD_BAD_TIMING),
	LIMIT(K612, PARALLEL, period, 160000, "00", VFD_BAD_OVERRUN),
	LIMIT(K612, UART, period, 150000, "00", VFD_BAD_OVERRUN),
	LIMIT(A4, UART, period, 160000, "0d", VFD_BAD_OVERRUN),
	LIMIT(A4, SPI, lead, 125, "0d", VFD_BAD_TIMING),
	LIMIT(A4, SPI, period, 163750, "0d", VFD_BAD_OVERRUN),	/* 7.5 clocks are 3750 */
	LIMIT(SCPB, UART, period, 2410000, "0d", VFD_BAD_OVERRUN),
	LIMIT(CU209, PARALLEL, setup, 100, "0d", VFD_BAD_TIMING),
	LIMIT(CU209, PARALLEL, pulse, 160, "0d", VFD_BAD_TIMING),
	LIMIT(CU209, PARALLEL, hold, 10, "0d", VFD_BAD_TIMING),
	LIMIT(CU209, PARALLEL, period, 202000, "0d", VFD_BAD_TIMING),
	LIMIT(CU209, UART, period, 210000, "0d", VFD_BAD_OVERRUN),
	LIMIT(D903, SPI, gap, 20000, "0b", VFD_BAD_TIMING),
	LIMIT(D903, SPI, deselect, 20000, "0b", VFD_BAD_TIMING),
	LIMIT(D903, SPI, lead, 175, "0b", VFD_BAD_TIMING),
	LIMIT(D903, I2C, gap, 20000, "0b", VFD_BAD_TIMING),
	LIMIT(GU7000, PARALLEL, setup, 50, "0b", VFD_BAD_TIMING),
	LIMIT(GU7000, PARALLEL, pulse, 100, "0b", VFD_BAD_TIMING),
	LIMIT(GU7000, PARALLEL, hold, 10, "0b", VFD_BAD_TIMING),
	LIMIT(GU7000, PARALLEL, period, 11500, "0b", VFD_BAD_TIMING),
	LIMIT(GU7003B, SPI, lead, 175, "0b", VFD_BAD_TIMING),
	LIMIT(GU7003B, I2C, gap, 20000, "0b", VFD_BAD_TIMING),
	LIMIT(GU3900, PARALLEL, pulse, 100, "0b", VFD_BAD_TIMING),
	LIMIT(GU3900, PARALLEL, period, 10500, "0b", VFD_BAD_OVERRUN),
	LIMIT(GU800, SPI, lead, 40, "c80", VFD_BAD_TIMING),
	LIMIT(GU800, SPI, lag, 150, "c80", VFD_BAD_TIMING),
	LIMIT(GU800, SPI, period, 3700, "c80", VFD_BAD_TIMING),
};

static void test_limits(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		begin_test();
		for (u32 short_by = 0; short_by < 2; short_by++) {
			boot(limits[i].module, limits[i].bus, NULL);
			if (!strcmp(limits[i].module, GU800))
				wire.spi.hz = 5000000;
			send(limits[i].bytes);
			*limits[i].field = limits[i].least - short_by;
			send(limits[i].bytes);
			CHECK(flagged(short_by ? (int)limits[i].kind : LEGAL));
		}
		end_test(limits[i].module, limits[i].name);
	}
}

static void start_up(void)
{
	static const struct {
		const char *module, *options;
		enum vfd_bus bus;
		u64 time;
	} modules[] = {
		{ GU800, NULL, VFD_BUS_I80, 2 * MS },
		{ GU9372, NULL, VFD_BUS_I80, 80 * MS },
		{ K612, NULL, VFD_BUS_UART, 30 * MS },
		{ K612, "macro-bytes=472", VFD_BUS_PARALLEL, 4278 * MS },
		{ D903, NULL, VFD_BUS_UART, 100 * MS },
		{ CU209, NULL, VFD_BUS_UART, 500 * MS },
		{ GU7000, NULL, VFD_BUS_UART, 500 * MS },
		{ GU3900, NULL, VFD_BUS_UART, 500 * MS },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		for (u32 early = 0; early < 2; early++) {
			plug(modules[i].module, modules[i].bus, modules[i].options);
			wire.period = modules[i].time - early;
			send(i ? "c0b" : "c80");
			CHECK(flagged(early ? VFD_BAD_NOT_READY : LEGAL));
			CHECK(state()->bytes == !early);
		}
	}
}

static void check_reset(const char *module, u64 pulse, u64 wait, const char *byte)
{
	boot(module, strcmp(module, GU800) ? VFD_BUS_UART : VFD_BUS_I80, NULL);
	pulse_reset(pulse - 1);
	CHECK(flagged(VFD_BAD_TIMING));
	for (u32 early = 0; early < 2; early++) {
		pulse_reset(pulse);
		wire.period = wait - early;
		send(byte);
		CHECK(flagged(early ? VFD_BAD_NOT_READY : LEGAL));
	}
	CHECK(state()->resets == 4);
}

static void reset_line(void)
{
	check_reset(GU800, 1500 * US, 2 * MS, "c80");
	check_reset(K612, 50, 30 * MS, "00");
	check_reset(GU7000, MS, 100 * MS, "0b");
	check_reset(D903, MS, 100 * MS, "0b");
	CHECK(output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 1);
}

static void unpowered(void)
{
	boot(CU209, VFD_BUS_UART, NULL);
	send("41");
	vfd_set_power(model, now, false);
	CHECK(!glass()->lit && !state()->powered && !output(VFD_OUT_BUSY));
	send("41");
	CHECK(flagged(VFD_BAD_NOT_READY));
	vfd_set_power(model, now, true);
	CHECK(glass()->lit && glass()->cells[0].unicode == ' ');
}

static void check_spi_format(const char *module, struct vfd_spi_format format, int verdict)
{
	boot(module, VFD_BUS_SPI, NULL);
	wire.spi = format;
	send(strcmp(module, GU800) ? "0b" : "c80");
	CHECK(flagged(verdict));
}

static void spi_settings(void)
{
	check_spi_format(GU800, (struct vfd_spi_format){ 5000000, 3, false }, LEGAL);
	check_spi_format(GU800, (struct vfd_spi_format){ 5000001, 3, false }, VFD_BAD_SETTINGS);
	check_spi_format(GU800, (struct vfd_spi_format){ 2000000, 2, false }, VFD_BAD_SETTINGS);
	check_spi_format(GU800, (struct vfd_spi_format){ 2000000, 3, true }, VFD_BAD_SETTINGS);
	check_spi_format(D903, (struct vfd_spi_format){ 2000000, 3, false }, LEGAL);
	check_spi_format(D903, (struct vfd_spi_format){ 2000001, 3, false }, VFD_BAD_SETTINGS);
	check_spi_format(A4, (struct vfd_spi_format){ 4000000, 0, false }, LEGAL);
	check_spi_format(A4, (struct vfd_spi_format){ 4000001, 0, false }, VFD_BAD_SETTINGS);
	check_spi_format(A4, (struct vfd_spi_format){ 2000000, 3, false }, VFD_BAD_SETTINGS);
}

static void stray_edge(void)
{
	boot(GU800, VFD_BUS_SPI, NULL);
	send(GU800_INIT "c24 c40");
	vfd_spi_stray_edge(model, now);
	CHECK(flagged(LEGAL));
	pin(VFD_PIN_DC, false);
	vfd_spi_select(model, now += 10 * US, true);
	vfd_spi_stray_edge(model, now);
	CHECK(flagged(VFD_BAD_FRAMING));
	spi_frame("02");
	CHECK(column(0) == 0x80000000);
	spi_frame("02");
	CHECK(column(0) == 0x40000000);
}

static void chip_select_800b(void)
{
	boot(GU800, VFD_BUS_SPI, NULL);
	pin(VFD_PIN_DC, true);
	spi_frame("80 80");
	CHECK(flagged(VFD_BAD_FRAMING));
	for (wire.deselect = 80; wire.deselect >= 79; wire.deselect--) {
		spi_frame("80");
		CHECK(flagged(wire.deselect == 80 ? LEGAL : VFD_BAD_TIMING));
	}
	vfd_spi_select(model, now += US, true);
	vfd_spi_byte(model, now, now + 4 * US, 0x80, &wire.spi);
	pin(VFD_PIN_DC, false);
	CHECK(flagged(VFD_BAD_TIMING));
}

static void uart_settings(void)
{
	boot(CU209, VFD_BUS_UART, "baud=600 parity=odd");
	wire.uart.baud = 600;
	send("41");
	CHECK(flagged(VFD_BAD_SETTINGS) && !state()->bytes);
	wire.uart.parity = VFD_PARITY_ODD;
	send("41");
	CHECK(flagged(LEGAL));
	wire.uart.baud = 1200;
	send("41");
	CHECK(flagged(VFD_BAD_SETTINGS));
}

static void i2c_addresses(void)
{
	plug(D903, VFD_BUS_I2C, "address=0x70");
	CHECK(!vfd_i2c_start(model, now, 0x70, false, 400000));
	now = 100 * MS;
	CHECK(!vfd_i2c_start(model, now, 0x50, false, 400000));
	CHECK(vfd_i2c_start(model, now, 0x00, false, 400000));
	CHECK(vfd_i2c_start(model, now, 0x70, true, 400000));
	CHECK(vfd_i2c_read(model, now) == 0xff && flagged(LEGAL));
	vfd_i2c_start(model, now, 0x70, true, 400001);
	CHECK(flagged(VFD_BAD_SETTINGS));
}

static void reads(void)
{
	boot(GU9372, VFD_BUS_I80, NULL);
	pin(VFD_PIN_RD, false);
	CHECK(flagged(LEGAL));
	pin(VFD_PIN_CS, false);
	CHECK(flagged(VFD_BAD_READ));
	boot(GU800, VFD_BUS_M68, NULL);
	pin(VFD_PIN_RW, true);
	send("c80");
	CHECK(flagged(VFD_BAD_READ) && !state()->bytes);
}

static void straps(void)
{
	u32 bare = BIT(VFD_PIN_WR) | BIT(VFD_PIN_ENABLE) | BIT(VFD_PIN_DC);

	boot(GU9372, VFD_BUS_I80, NULL);
	pin(VFD_PIN_WR, false);
	now += US;
	pin(VFD_PIN_WR, true);
	CHECK(!state()->bytes);

	plug_with(GU800, VFD_BUS_I80, NULL, bare);
	now = 2 * MS;
	pin(VFD_PIN_RESET, false);
	send("c80 c80");
	CHECK(flagged(LEGAL) && state()->bytes == 2);

	plug_with(GU800, VFD_BUS_M68, NULL, bare);
	now = 2 * MS;
	send("c80 c80");
	CHECK(flagged(VFD_BAD_UNKNOWN));
}

static void slow_m68(void)
{
	boot(GU800, VFD_BUS_M68, "m68-pulse-ns=301");
	send("c80");
	CHECK(flagged(VFD_BAD_TIMING));
}

static void enable_edge(void)
{
	boot(K612, VFD_BUS_PARALLEL, "enable-edge=falling");
	wire.falling_edge = true;
	send("1b fa");
	CHECK(glass()->brightness == 2 && state()->bytes == 2);
}

void test_buses(void)
{
	static const struct test tests[] = {
		{ "start-up times", start_up },
		{ "reset pulses, and the wait after them", reset_line },
		{ "an unpowered module", unpowered },
		{ "SPI clock, mode and bit order", spi_settings },
		{ "a stray clock edge shifts bytes until chip select rises", stray_edge },
		{ "the 800B's chip select and C/D", chip_select_800b },
		{ "baud rate and parity", uart_settings },
		{ "I2C addresses and clock", i2c_addresses },
		{ "parallel reads", reads },
		{ "idle and strapped pins", straps },
		{ "a slower M68", slow_m68 },
		{ "Enable's falling edge", enable_edge },
	};

	test_limits();
	run_tests("buses", tests, ARRAY_SIZE(tests));
}
