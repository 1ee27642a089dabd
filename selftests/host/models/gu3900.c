// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

#define A_BYTE		"1f 28 66 11 01 00 01 00 01 "
#define FILL		"1f 28 64 11 02 "
#define COPY_DOTS(rows)	"1f 28 64 20 09 00 21 00 02 00*3 " rows " 00 00*4 01 00 08 00 01 "
#define DMA		"02 44 00 "
#define WIPE		DMA "46 00 00 00 10 00*4096 "

static void drawing(void)
{
	boot(GU3900, VFD_BUS_PARALLEL, NULL);
	send(A_BYTE "81 " COPY_DOTS("08"));
	CHECK(dot(9, 33) && dot(9, 40) && lit_dots() == 4);
	send("1f 24 ff 00 06 00 1f 28 66 10 02 4c 00 00 08 00 01 00 02 00 01");
	CHECK(dot(255, 49) && dot(255, 56) && lit_dots() == 6);
	send("0c " FILL "01 02 00 01 00 ff 01 3e 00 " FILL "00 03 00 1f 00 03 00 20 00");
	CHECK(lit_dots() == 254 * 62 - 2 && !dot(3, 31) && !dot(3, 32));
}

static void widest_glass(void)
{
	boot("gu512x32h-3900b", VFD_BUS_UART, NULL);
	send("1f 24 ff 01 03 00 " A_BYTE "01 1f 28 65 40 40 1f 28 65 40 41");
	CHECK(dot(511, 31) && replied("28 65 40 35 31 32 28 65 40 30 33 32"));
}

static void brightness(void)
{
	boot(GU3900, VFD_BUS_UART, NULL);
	send("1f 58 13");
	CHECK(glass()->brightness == 3);
	send("1f 58 03");
	CHECK(glass()->percent == 75);
	send("1f 58 10");
	CHECK(!glass()->lit);
	CHECK(busy_for("1f 28 61 40 00 1b 40") > 500 * MS && glass()->lit);
}

static void stored_switches(void)
{
	boot(GU3900, VFD_BUS_UART, "stored=1");
	CHECK(lit_dots() > 1000);
	send("1b 40 0c " A_BYTE "7f " A_BYTE "3f");
	CHECK(column(0) == 0x40000000 && glass()->brightness == 2);
}

static void ready_line(void)
{
	boot(GU3900, VFD_BUS_PARALLEL, NULL);
	wire.hold = 499;
	send("0b");
	CHECK(output(VFD_OUT_BUSY_PIN) && until_change(VFD_OUT_BUSY_PIN) == 1);
	now++;
	CHECK(!output(VFD_OUT_BUSY_PIN));
}

static void dma_writes(void)
{
	boot(GU3900, VFD_BUS_PARALLEL, "dma=1 dma-address=5");
	CHECK(lit_dots() > 1000);
	send("02 44 ff 46 00 00 00 10 00*4096 41 02 02 44 05 46 07 00 02 00 01 80");
	CHECK(dot(0, 63) && dot(1, 0) && lit_dots() == 2);
	send(DMA "58 10 02 44 05 42 f9 0f 01 00 02 00 80 01 02 44 05 53 f8 0f");
	CHECK(dot(0, 8) && dot(0, 23) && dot(1, 63) && dot(2, 0) && lit_dots() == 4);
	send("02 44 05 53 00 10 02 44 05 58 11");
	CHECK(dot(0, 8) && glass()->brightness == 1);
	wire.period = 14999;
	send("00");
	CHECK(flagged(VFD_BAD_TIMING));
}

static void dma_flips(void)
{
	boot(GU3900, VFD_BUS_PARALLEL, "dma=1");
	send(DMA "58 10 " WIPE DMA "58 18 " DMA "46 00 08 01 00 ff");
	send(DMA "57 01 " DMA "53 00 08");
	CHECK(dot(0, 0) && !state()->mixed_frames && state()->idle_at % (14 * MS) < 3 * US);
	send(DMA "53 00 00");
	CHECK(state()->mixed_frames == 1);
	now += 14 * MS;
	send(DMA "46 00 00 01 00 ff");
	CHECK(state()->mixed_frames == 2);
}

static void dirty_starts(void)
{
	boot(GU3900, VFD_BUS_PARALLEL, "dirty=1");
	send("0b*4095 41 1b 40 0c");
	CHECK(!lit_dots());
	boot(GU3900, VFD_BUS_PARALLEL, "dirty=1 dma=1");
	send("ff*4096");
	CHECK(lit_dots() == 256 * 64);
	send(DMA "58 10");
	CHECK(!glass()->lit);
}

void test_gu3900(void)
{
	static const struct test tests[] = {
		{ "both copies, and filled boxes", drawing },
		{ "512x32, which tells its size", widest_glass },
		{ "brightness, and a slow 1b 40 that turns it on", brightness },
		{ "stored switches and a macro", stored_switches },
		{ "RDY", ready_line },
		{ "DMA: addresses, writes, boxes and the window", dma_writes },
		{ "DMA: a flip at the refresh mixes no frame", dma_flips },
		{ "dirty starts in both modes", dirty_starts },
	};
	static const struct verdict verdicts[] = {
		{ "the GU-D's base window", NULL, "10", VFD_BAD_COMMAND },
		{ "brightness 08", NULL, "1f 58 08", VFD_BAD_ARGUMENT },
		{ "the GU-D's copy", NULL, COPY_DOTS("00"), VFD_BAD_UNKNOWN },
		{ "a copy before the B", "suffix=3900", "1f 28 66 10", VFD_BAD_COMMAND },
		{ "a dot image before the B", "suffix=3100", "1f 28 64 21", VFD_BAD_COMMAND },
		{ "a box upside down", NULL, FILL "01 00 00 01 00 00*4", VFD_BAD_ARGUMENT },
		{ "a question on the parallel bus", NULL, "1f 28 65 40 30", VFD_BAD_SEQUENCE },
		{ "set-up mode", NULL, "1f 28 65 01", VFD_BAD_STORAGE },
		{ "a change of baud rate", NULL, "1f 28 69 10", VFD_BAD_STORAGE },
		{ "DMA: an undefined command", "dma=1", DMA "41", VFD_BAD_COMMAND },
		{ "DMA: no bytes", "dma=1", DMA "46 00*4", VFD_BAD_ARGUMENT },
		{ "DMA: past the memory", "dma=1", DMA "46 ff 0f 02 00", VFD_BAD_ARGUMENT },
		{ "DMA: a box past the bottom", "dma=1", DMA "42 07 00 01 00 02 00",
		  VFD_BAD_ARGUMENT },
		{ "DMA: a box before the B", "dma=1 suffix=3900", DMA "42 00 00 01 00 01 00",
		  VFD_BAD_UNKNOWN },
		{ "DMA: a start within a column", "dma=1", DMA "53 01 00", VFD_BAD_UNKNOWN },
		{ "DMA: an unwritten page", "dma=1", DMA "46 00 00 00 08 00*2048 " DMA "53 08 00",
		  VFD_BAD_GARBAGE },
	};

	run_tests("GU-3900", tests, ARRAY_SIZE(tests));
	run_verdicts(GU3900, VFD_BUS_PARALLEL, "", verdicts, ARRAY_SIZE(verdicts));
}
