// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

#define A_COLUMN	"1f 28 66 11 01 00 02 00 01 80 01 "
#define AT_DOT		"1f 28 64 21 00*4 01 00 01 00 01 80 "
#define COPY		"1f 28 64 20 05 00 03 00 02 00*9 01 00 01 00 01 "

static void every_bus(void)
{
	for (enum vfd_bus bus = 0; bus < VFD_BUS_TRACE; bus++) {
		if (bus == VFD_BUS_I80 || bus == VFD_BUS_M68)
			continue;
		boot(bus == VFD_BUS_PARALLEL ? GU7000 : GU7003B, bus, NULL);
		send("1f 24 8b 00 02 00 " A_COLUMN "1f 58 03");
		CHECK(column(139) == 0x8001 && lit_dots() == 2 && glass()->brightness == 3);
	}
}

static void wide_glass(void)
{
	boot("gu280x16g-7000", VFD_BUS_UART, NULL);
	send("1f 24 17 01 00 00 1f 24 00 02 00 00 1f 24 00 00 02 00 " A_COLUMN);
	CHECK(dot(279, 0) && dot(279, 15) && lit_dots() == 2);
	send("1f 28 61 40 02");
	CHECK(!glass()->lit);
	send("0b");
	CHECK(lit_dots() == 2);
}

static void suffix_option(void)
{
	boot("gu112x16g-7000", VFD_BUS_SYNC, "suffix=7002b");
	send(AT_DOT COPY);
	CHECK(dot(0, 0) && dot(5, 3) && lit_dots() == 2);
}

static void buffers(void)
{
	for (unsigned int b = 0; b < 2; b++) {
		boot(GU7000, VFD_BUS_UART, b ? "suffix=7000b" : NULL);
		send("0c");
		wire.period = US;
		send(b ? "0b*59" : "0b*11");
		CHECK(flagged(LEGAL));
		send("0b");
		CHECK(flagged(VFD_BAD_OVERRUN));
	}
	boot("gu140x32f-7703a", VFD_BUS_SYNC, NULL);
	CHECK(busy_for("0b") == 152 * US);
}

static void busy_levels(void)
{
	plug(GU7000, VFD_BUS_UART, NULL);
	CHECK(output(VFD_OUT_BUSY) && !output(VFD_OUT_BUSY_PIN));
	now += until_change(VFD_OUT_BUSY_PIN);
	CHECK(!output(VFD_OUT_BUSY) && output(VFD_OUT_BUSY_PIN));
	plug(GU7000, VFD_BUS_UART, "contrary=1");
	CHECK(!output(VFD_OUT_BUSY));
	plug(GU7003B, VFD_BUS_UART, "contrary=1");
	CHECK(output(VFD_OUT_BUSY_PIN));
	plug(GU7000, VFD_BUS_PARALLEL, NULL);
	CHECK(output(VFD_OUT_BUSY_PIN));
	wire.period = 500 * MS + 1499;
	send("0b");
	CHECK(flagged(VFD_BAD_TIMING));
}

static void synchronous_serial(void)
{
	boot(GU7003B, VFD_BUS_SYNC, NULL);
	wire.spi.lsb_first = false;
	send("f8 1a 40");
	CHECK(glass()->brightness == 2 && flagged(LEGAL));
	wire.spi.lsb_first = true;
	vfd_spi_stray_edge(model, now);
	CHECK(flagged(VFD_BAD_FRAMING));
	send("0b");
	CHECK(flagged(VFD_BAD_COMMAND));
	send("0b");
	CHECK(flagged(VFD_BAD_COMMAND));
	pulse_reset(MS);
	now += 100 * MS;
	send("0b");
}

static void chip_select(void)
{
	boot(GU7003B, VFD_BUS_SPI, NULL);
	spi_frame("0b 0b");
	CHECK(flagged(VFD_BAD_UNKNOWN));
}

static void dirty_start(void)
{
	boot(GU7000, VFD_BUS_PARALLEL, "dirty=1");
	CHECK(lit_dots() > 1000);
	send("0b*1023 41 1b 40 0c");
	CHECK(!lit_dots());
}

void test_gu7000(void)
{
	static const struct test tests[] = {
		{ "an image on every bus", every_bus },
		{ "280x16: positions outside the memory, and a screen saver", wide_glass },
		{ "another suffix by option", suffix_option },
		{ "buffers of 12 and 60 bytes, and a slow part", buffers },
		{ "the busy line's levels", busy_levels },
		{ "synchronous serial: bit order, and a stray clock", synchronous_serial },
		{ "chip select low between bytes", chip_select },
		{ "a dirty start", dirty_start },
	};
	static const struct verdict verdicts[] = {
		{ "both ways to the base window", NULL, "10 1f 28 77 01 00", LEGAL },
		{ "a dot image on a plain part", NULL, "1f 28 64", VFD_BAD_COMMAND },
		{ "identify", NULL, "1f 28 65 40", VFD_BAD_COMMAND },
		{ "touch", NULL, "1f 4b", VFD_BAD_COMMAND },
		{ "an image wider than the memory", NULL, "1f 28 66 11 01 01", VFD_BAD_ARGUMENT },
		{ "rewrite mode", NULL, "1c 7c 4d", VFD_BAD_STORAGE },
	};
	static const struct verdict unknown_memory[] = {
		{ "the last column", NULL, "1f 24 7f 00 00 00", LEGAL },
		{ "a hidden column", NULL, "1f 24 80 00 00 00", VFD_BAD_UNKNOWN },
		{ "a scroll", NULL, "1f 28 61 10 08 00 01 00 00", VFD_BAD_UNKNOWN },
	};

	run_tests("GU-7000", tests, ARRAY_SIZE(tests));
	run_verdicts(GU7000, VFD_BUS_UART, "", verdicts, ARRAY_SIZE(verdicts));
	run_verdicts("gu128x64d-7000", VFD_BUS_UART, "", unknown_memory,
		     ARRAY_SIZE(unknown_memory));
}
