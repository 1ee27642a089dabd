// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

static void ready(const char *options)
{
	boot(GU800, VFD_BUS_I80, options);
	send(GU800_INIT "c24 c40");
}

static void wait_for_frame(bool level)
{
	do
		now += until_change(VFD_OUT_FRAME);
	while (output(VFD_OUT_FRAME) != level);
}

static void every_bus(void)
{
	static const enum vfd_bus buses[] = { VFD_BUS_SPI, VFD_BUS_I80, VFD_BUS_M68 };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		boot(GU800, buses[i], NULL);
		CHECK(!glass()->lit);
		send(GU800_INIT "c24 c40 c84 c64 c05 c60 c01 01 80 c82 01 01 c80 ff 02");
		CHECK(dot(5, 8) && dot(6, 15) && dot(7, 8) && dot(7, 16) && dot(7, 25));
		CHECK(lit_dots() == 5);
	}
}

static void layers(void)
{
	static const struct {
		const char *bytes;
		u32 column;
	} views[] = {
		{ "c24 c40", 0xc0000000 }, { "c28 c40", 0xa0000000 }, { "c2c c40", 0xe0000000 },
		{ "c20 c48", 0x80000000 }, { "c20 c44", 0x60000000 }, { "c24 c50", 0x3fffffff },
		{ "c20 c40", 0 }, { "c2c c00", 0 },
	};

	ready(NULL);
	send("03 c60 c04 05");
	for (size_t i = 0; i < ARRAY_SIZE(views); i++) {
		send(views[i].bytes);
		CHECK(column(0) == views[i].column && glass()->lit == !!views[i].column);
	}
	send("c2c c40 c56");
	CHECK(column(0) == 0xa0000000);
}

static void shifts(void)
{
	ready(NULL);
	send("c60 c02 01 c70 c02");
	CHECK(dot(254, 16));
	send("cbc cbe cba");
	CHECK(dot(254, 5));
	send("cb4 cb6");
	CHECK(dot(254, 8));
	send("cba cbc c28 c40");
	CHECK(dot(254, 31) && lit_dots() == 1);
	send("cb2 c24 c40 c5e c64 c00 c60 c02 01");
	CHECK(dot(254, 7));
	send("c53");
	CHECK(dot(0, 16));
}

static void brightness(void)
{
	ready(NULL);
	CHECK(glass()->brightness == 16 && glass()->percent == 100);
	send("c4f");
	CHECK(glass()->brightness == 1 && glass()->percent == 6);
}

static void area_while_lit(void)
{
	ready(NULL);
	send("c62 c03 00");
	CHECK(take_violations() == (BIT(VFD_BAD_ARGUMENT) | BIT(VFD_BAD_GARBAGE)));
}

static void frame_pulse(void)
{
	ready(NULL);
	wait_for_frame(false);
	CHECK(until_change(VFD_OUT_FRAME) / US == 6000);
	ready("frame-us=10000");
	wait_for_frame(true);
	CHECK(until_change(VFD_OUT_FRAME) == 1600 * US);
	fault(VFD_FAULT_STUCK_FRAME);
	CHECK(!output(VFD_OUT_FRAME) && until_change(VFD_OUT_FRAME) == VFD_NEVER);
}

static void mixed_frames(void)
{
	ready(NULL);
	wait_for_frame(true);
	send("00 c28 c40 c24 c40 c60 c04 ff");
	CHECK(state()->mixed_frames == 0);
	wait_for_frame(false);
	send("c28 c40 0f");
	CHECK(state()->mixed_frames == 0);
	wait_for_frame(true);
	send("01 02");
	CHECK(state()->mixed_frames == 1);
	wait_for_frame(true);
	send("c70 c01");
	CHECK(state()->mixed_frames == 2);
}

static void late_layers(void)
{
	for (u32 late = 0; late < 2; late++) {
		ready(late ? "late-layers=1" : NULL);
		send("c60 c04");
		wait_for_frame(false);
		send("ff c60 c00");
		wait_for_frame(true);
		send("c28 c40");
		CHECK(state()->mixed_frames == !late);
		send("ff");
		CHECK(state()->mixed_frames == 1);
	}
}

static void taller_glass(void)
{
	u32 mixed;

	boot(GU128X64, VFD_BUS_I80, NULL);
	send(GU800_INIT "c24 c40 c64 c7f c60 c07 80 c60 c08 01 c60 c0f 80");
	CHECK(dot(127, 63) && lit_dots() == 1);
	send("c28 c40 c70 c7e");
	CHECK(dot(1, 0) && dot(1, 63) && lit_dots() == 2);
	send("c24 c40 cbc");
	CHECK(dot(1, 62) && dot(1, 63) && lit_dots() == 2);
	send("cb6");
	CHECK(dot(1, 0) && lit_dots() == 1);
	send("c5a cbe");
	CHECK(dot(1, 62) && lit_dots() == 1);
	wait_for_frame(true);
	mixed = state()->mixed_frames;
	send("c60 c0a ff");
	CHECK(state()->mixed_frames == mixed);
	send("c60 c08 01");
	CHECK(state()->mixed_frames == mixed + 1);
}

static void low_glass(void)
{
	boot("gu160x16-800", VFD_BUS_SPI, "dirty=1 pending=");
	send(GU800_INIT "c80 c70 c00 c24 c40 c64 c9f c60 c01 80");
	CHECK(dot(159, 15) && lit_dots() == 1);
	send("c24 c50");
	CHECK(lit_dots() == 160 * 16 - 1);
}

void test_gu800(void)
{
	static const struct test tests[] = {
		{ "addresses and increments on every bus", every_bus },
		{ "layers and their mixtures", layers },
		{ "shifts, wraps and home", shifts },
		{ "brightness", brightness },
		{ "a character area while lit", area_while_lit },
		{ "FRP", frame_pulse },
		{ "mixed frames", mixed_frames },
		{ "a layer switch that waits for the frame, or not", late_layers },
		{ "128x64: layers, shifts and mixed frames", taller_glass },
		{ "160x16: a dirty start and reverse", low_glass },
	};
	static const struct verdict verdicts[] = {
		{ "b0", NULL, "cb0", VFD_BAD_COMMAND },
		{ "an undefined command", NULL, "c00", VFD_BAD_COMMAND },
		{ "Clear without its fixed bit", NULL, "c5d", VFD_BAD_COMMAND },
		{ "row 8", NULL, "c60 c08", VFD_BAD_ARGUMENT },
		{ "a character area", NULL, "c62 c00 7f", VFD_BAD_ARGUMENT },
		{ "an argument as data", NULL, "c64 00", VFD_BAD_SEQUENCE },
		{ "a write before any address", NULL, "00", VFD_BAD_UNKNOWN },
		{ "a whole row", NULL, "c5f c84 00*256 c64 c00 00", LEGAL },
		{ "a write past column ff", NULL, "c5f c84 00*257", VFD_BAD_UNKNOWN },
		{ "a write past row 7", NULL, "c5f c82 00*9", VFD_BAD_UNKNOWN },
		{ "both increments", NULL, "c5f c86 00", VFD_BAD_UNKNOWN },
		{ "a serial Address Read", NULL, "cd4", VFD_BAD_UNKNOWN },
		{ "lit before the areas are set", NULL, "c5f c24 c40", VFD_BAD_GARBAGE },
		{ "one layer cleared and lit", NULL, "c57 " GU800_AREAS "c24 c40", LEGAL },
		{ "the other layer lit", NULL, "c57 " GU800_AREAS "c28 c40", VFD_BAD_GARBAGE },
		{ "a dirty start put right", "dirty=1", "c80 c80 " GU800_INIT "c24 c40", LEGAL },
		{ "a dirty start that swallows Clear", "dirty=1",
		  "c80 " GU800_INIT "c20 c00 c24 c40", VFD_BAD_GARBAGE },
	};
	static const struct verdict taller[] = {
		{ "a whole column", NULL, "c82 00*16", LEGAL },
		{ "a write past row f", NULL, "c82 00*17", VFD_BAD_UNKNOWN },
		{ "a write past column 7f", NULL, "c84 00*129", VFD_BAD_UNKNOWN },
		{ "column 80", NULL, "c64 c80", VFD_BAD_UNKNOWN },
		{ "a start at column 80", NULL, "c70 c80", VFD_BAD_UNKNOWN },
	};
	static const struct verdict plain[] = {
		{ "the whole glass", NULL, "c70 c00 c84 c60 c03 00*128 c24 c40", LEGAL },
		{ "a row below the glass", NULL, "c60 c04", VFD_BAD_UNKNOWN },
		{ "a write below the glass", NULL, "c82 00*5", VFD_BAD_UNKNOWN },
		{ "layer 1", NULL, "c28 c40", VFD_BAD_UNKNOWN },
		{ "a mixture of the layers", NULL, "c24 c44", VFD_BAD_UNKNOWN },
		{ "a horizontal shift", NULL, "c70 c01", VFD_BAD_UNKNOWN },
		{ "a vertical shift", NULL, "cbc", VFD_BAD_UNKNOWN },
	};

	run_verdicts(GU128X64, VFD_BUS_M68, GU800_INIT, taller, ARRAY_SIZE(taller));
	run_verdicts("gu128x32-800", VFD_BUS_I80, GU800_INIT, plain, ARRAY_SIZE(plain));
	run_tests(GU800, tests, ARRAY_SIZE(tests));
	run_verdicts(GU800, VFD_BUS_SPI, "", verdicts, ARRAY_SIZE(verdicts));
}
