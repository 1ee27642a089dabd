// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

#define ONE_AREA	"1f 28 77 10 01 "
#define POWER_OFF	"1f 28 61 40 00 "
#define POWER_ON	"1f 28 61 40 01 "
#define READ_SWITCHES	"1f 4b 10 "
#define SCROLL_A_DOT	"1f 28 61 10 04 00 01 00 01 "
#define AT_CURSOR	"1f 28 66 11 01 00 01 00 01 "
#define AT_DOT		"1f 28 64 21 "
#define COPY(to, from, size) "1f 28 64 20 " to " 02 00*5 " from " " size " 01 "

static void ready(const char *options)
{
	boot(D903, VFD_BUS_UART, options);
}

static void images(void)
{
	static const enum vfd_bus buses[] = { VFD_BUS_SPI, VFD_BUS_I2C, VFD_BUS_UART };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		boot(D903, buses[i], NULL);
		send("1f 24 05 00 01 00 1f 28 66 11 02 00 02 00 01 80 01 0f f0");
		CHECK(column(5) == 0x00800100 && column(6) == 0x000ff000);
		send("0c " AT_DOT "7f 00 03 00 02 00 0a 00 01 ff*4 1f 58 03");
		CHECK(column(127) == 0x1ff80000 && lit_dots() == 10 && glass()->brightness == 3);
	}
}

static void mixtures(void)
{
	static const u32 results[] = { 0xa0000000, 0xe0000000, 0x80000000, 0x60000000 };

	for (unsigned int pen = 0; pen < ARRAY_SIZE(results); pen++) {
		ready(NULL);
		send(AT_CURSOR "c0 1f 72 01 1f 77");
		put(false, pen);
		send(AT_CURSOR "5f");
		CHECK(column(0) == results[pen]);
	}
}

static void copies(void)
{
	ready(NULL);
	send(AT_CURSOR "81 " ONE_AREA COPY("80 00 00 00", "00*4", "80 00 20 00"));
	send(COPY("02 00 04 00", "80 00 01 00", "7e 00 08 00"));
	CHECK(column(0) == 0x81000000 && column(2) == 0x00200000 && lit_dots() == 3);
}

static void cursor_after_image(void)
{
	for (unsigned int moves = 0; moves < 2; moves++) {
		ready(moves ? "image-moves-cursor=1" : NULL);
		send(AT_DOT "00*4 01 00 08 00 01 00 " AT_CURSOR "80");
		CHECK(dot(moves, 0));
	}
}

static void initialising(void)
{
	for (unsigned int yes = 0; yes < 2; yes++) {
		ready(yes ? "init-clears=1" : NULL);
		send(AT_CURSOR "80 1f 58 01 1f 43 01 1f 4b 18 01 1b 40");
		CHECK(lit_dots() == !yes && glass()->brightness == 8 && !state()->touch_mode);

		ready(yes ? "init-unscrolls=1" : NULL);
		send(ONE_AREA "0c 1f 24 01 00 00 00 " AT_CURSOR "80 " SCROLL_A_DOT "1b 40");
		CHECK(dot(yes, 0));

		ready(yes ? "init-powers-on=1 init-resets-touch=1" : NULL);
		send(POWER_OFF "1f 4b 70 00 02 1b 40");
		CHECK(glass()->lit == yes && state()->touch_threshold == (yes ? 7 : 2));
	}
}

static void while_off(void)
{
	for (unsigned int kept = 0; kept < 2; kept++) {
		ready(kept ? NULL : "contrary=1");
		send(AT_CURSOR "80 1f 4b 18 01 " POWER_OFF);
		vfd_set_switch(model, now, 1, true);
		now += 100 * MS;
		CHECK(replied(kept ? "10 02 00 01" : ""));
		send(POWER_ON);
		now += 100 * MS;
		CHECK(replied(kept ? "" : "10 02 00 01") && lit_dots() == kept);
	}
}

static void touch(void)
{
	boot(D903, VFD_BUS_I2C, NULL);
	send("1f 4b 18 01");
	vfd_set_switch(model, now, 16, true);
	vfd_set_switch(model, now, 2, true);
	CHECK(until_change(VFD_OUT_TRDY) == 42 * MS);
	now += 42 * MS;
	CHECK(replied("10 02 80 02"));
	send("1f 4b 70 02 01 1f 4b 18 02 1f 4b 11 01");
	vfd_set_switch(model, now, 16, false);
	vfd_set_switch(model, now, 3, true);
	now += 14 * MS;
	vfd_set_switch(model, now, 3, false);
	now += 100 * MS;
	send(READ_SWITCHES);
	CHECK(replied("11 01 01 11 0f 00 10 02 00 02"));
	CHECK(!vfd_set_switch(model, now, 0, true) && !vfd_set_switch(model, now, 17, true));
}

static void port(void)
{
	ready(NULL);
	vfd_set_port(model, now, 0xf7);
	send("1f 28 70 10 00 0d 1f 28 70 01 00 03 1b 40 1f 28 70 20 00");
	CHECK(replied("28 70 20 05") && state()->port_outputs == 3);
}

static void full_transmit_buffer(void)
{
	ready(NULL);
	send("1f 4b 18 01");
	for (int i = 0; i < 16; i++)
		send(READ_SWITCHES);
	vfd_set_switch(model, now, 1, true);
	send("1f 58 01");
	now += 100 * MS;
	CHECK(glass()->brightness == 8 && output(VFD_OUT_BUSY) && state()->idle_at == VFD_NEVER);
	for (int i = 0; i < 64; i++)
		CHECK(vfd_uart_read(model, now) == "\x10\x02\0"[i % 4]);
	CHECK(glass()->brightness == 1 && replied(""));
}

static void receive_buffer(void)
{
	ready(NULL);
	send("0c");
	CHECK(!output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 20 * US);
	wire.period = US;
	send("0b*59");
	CHECK(flagged(LEGAL) && output(VFD_OUT_BUSY));
	CHECK(now + until_change(VFD_OUT_BUSY) == state()->idle_at);
	send("0b");
	CHECK(flagged(VFD_BAD_OVERRUN));
	ready("exec-percent=300");
	CHECK(busy_for("0b") == 30 * US);
}

static void stretching(void)
{
	for (unsigned int stretch = 0; stretch < 2; stretch++) {
		u64 start;

		boot(D903, VFD_BUS_I2C, stretch ? NULL : "stretch=0");
		send(ONE_AREA "0c " SCROLL_A_DOT);
		start = now;
		wire.period = 1;
		send("0b*60");
		CHECK(flagged(stretch ? LEGAL : VFD_BAD_OVERRUN));
		CHECK((now - start >= 14 * MS) == stretch);
	}
}

static void spi_reads(void)
{
	plug(D903, VFD_BUS_SPI, NULL);
	CHECK(!strcmp(spi_frame("58 00"), "ff ff"));
	now = 100 * MS;
	spi_frame("44 1f 28 70");
	spi_frame("44 20 00 0c");
	now += 100 * US;
	CHECK(!strcmp(spi_frame("58 00 00"), "ff 84 84"));
	CHECK(!strcmp(spi_frame("54 00 00 00 00 00"), "ff 00 28 70 20 0f") && flagged(LEGAL));
	spi_frame("54 00 00");
	CHECK(flagged(VFD_BAD_SEQUENCE));

	send("1f 28 65 40 30");
	settle();
	CHECK(!strcmp(spi_frame("58 00"), "ff 12"));
	CHECK(!strcmp(spi_frame("54 00 00 00 00"), "ff 00 28 65 40") && flagged(VFD_BAD_SEQUENCE));
	CHECK(output(VFD_OUT_TRDY));
	spi_frame("0b");
	CHECK(flagged(VFD_BAD_FRAMING));
}

static void abort_runs_the_rest(void)
{
	ready(NULL);
	send("1f 28 66 11 00 00 1f 58 02");
	CHECK(flagged(VFD_BAD_ARGUMENT) && glass()->brightness == 2);
}

static void dirty_start(void)
{
	ready("dirty=1");
	CHECK(lit_dots() > 1000 && !output(VFD_OUT_TRDY));
	send("0b*2048 1b 40 0c");
	CHECK(!lit_dots());
}

static void memory_switches(void)
{
	ready("touch-threshold=2 touch-press=5 init-resets-touch=1");
	CHECK(state()->touch_threshold == 2 && state()->touch_release == 6);
	send("1f 4b 70 01 01 1b 40");
	CHECK(state()->touch_press == 5 && state()->touch_tunings == 1);
}

static void queries_while_off(void)
{
	for (unsigned int answers = 0; answers < 2; answers++) {
		ready(answers ? NULL : "contrary=1");
		send(POWER_OFF READ_SWITCHES "1f 4b 11 00 1f 28 70 20 00");
		CHECK(replied(answers ? "10 02 00 00 11 00 00 28 70 20 0f" : "28 70 20 0f"));
	}
}

static void blinking(void)
{
	ready("blink=1");
	send("1b 40");
	CHECK(state()->blinking);
	send("1f 28 61 11 00 01 01 01");
	CHECK(!state()->blinking);
	send("1f 28 61 11 02 01 01 00");
	CHECK(state()->blinking);
	pulse_reset(MS);
	CHECK(!state()->blinking);
	ready("dirty=1");
	CHECK(state()->blinking);
}

static void flash_and_speed(void)
{
	ready("baud=4800");
	wire.uart.baud = 4800;
	send("1f 28 65 01 1c 7c 4d");
	CHECK(flagged(VFD_BAD_STORAGE) && state()->eeprom_writes == 2);
}

static void largest_glass(void)
{
	boot(D903M, VFD_BUS_SPI, NULL);
	send(AT_DOT "ff 00 5c 00 01 00 24 00 01 81 00 00 00 ff");
	CHECK(dot(255, 92) && dot(255, 99) && dot(255, 127) && lit_dots() == 6);
	send(ONE_AREA COPY("00 01 00 00", "ff 00 00 00", "01 00 80 00"));
	send(COPY("00 00 03 00", "00 01 5b 00", "01 00 22 00"));
	CHECK(dot(0, 4) && dot(0, 11) && dot(0, 36) && lit_dots() == 9);
	send("1f 28 61 10 01 00 01 00 00");
	CHECK(dot(0, 3) && dot(255, 84) && lit_dots() == 8);
	send("1f 28 61 10 0f 00 01 00 00");
	CHECK(dot(254, 92) && dot(255, 92) && lit_dots() == 12);

	boot(D903M, VFD_BUS_UART, "dirty=1");
	send("0b*8191 41");
	CHECK(flagged(LEGAL));
	send("41");
	CHECK(flagged(VFD_BAD_UNKNOWN));
}

static void more_switches(void)
{
	boot(D903M, VFD_BUS_I2C, NULL);
	send("1f 4b 18 01");
	CHECK(vfd_set_switch(model, now, 32, true) && !vfd_set_switch(model, now, 33, true));
	vfd_set_switch(model, now, 9, true);
	CHECK(until_change(VFD_OUT_TRDY) == 60 * MS);
	now += 60 * MS;
	send("1f 4b 11 1f");
	CHECK(replied("10 04 80 00 01 00 11 1f 01"));
}

void test_gud(void)
{
	static const struct test tests[] = {
		{ "images on every bus", images },
		{ "reverse and mixtures", mixtures },
		{ "copies through the hidden area", copies },
		{ "the cursor after an image, either way", cursor_after_image },
		{ "what 1b 40 does, either way", initialising },
		{ "memory and touch while off, either way", while_off },
		{ "touch reports and debouncing", touch },
		{ "the port", port },
		{ "a full transmit buffer stalls it and drops reports", full_transmit_buffer },
		{ "the receive buffer and MBUSY", receive_buffer },
		{ "clock stretching, or none", stretching },
		{ "SPI status and reads", spi_reads },
		{ "a bad argument ends its command", abort_runs_the_rest },
		{ "a dirty start", dirty_start },
		{ "touch tuning from the memory switches", memory_switches },
		{ "touch queries while off, answered or not", queries_while_off },
		{ "a blink left running", blinking },
		{ "opening the flash is counted, at 4800 baud", flash_and_speed },
		{ "256x128: images, copies, scrolling and a dirty start", largest_glass },
		{ "256x128: 32 switches, sampled every 20 ms", more_switches },
	};
	static const struct verdict verdicts[] = {
		{ "an undefined command", NULL, "1f 28 62", VFD_BAD_COMMAND },
		{ "00 as filler", NULL, "00", VFD_BAD_COMMAND },
		{ "a character", NULL, "41", VFD_BAD_UNKNOWN },
		{ "brightness 0", NULL, "1f 58 00", VFD_BAD_ARGUMENT },
		{ "threshold 8", NULL, "1f 4b 70 00 08", VFD_BAD_ARGUMENT },
		{ "a copy from beyond the memory", NULL, COPY("00*4", "ff 01 00 00", "02 00 01 00"),
		  VFD_BAD_ARGUMENT },
		{ "outputs before their value", NULL, "1f 28 70 01 00 01", VFD_BAD_SEQUENCE },
		{ "a copy beside itself", NULL, COPY("08 00 00 00", "00*4", "08 00 20 00"), LEGAL },
		{ "a copy over itself", NULL, COPY("07 00 00 00", "00*4", "08 00 20 00"),
		  VFD_BAD_UNKNOWN },
		{ "drawing while scrolled", NULL, ONE_AREA "0c " SCROLL_A_DOT AT_CURSOR "00",
		  VFD_BAD_UNKNOWN },
		{ "an image clipped to the glass, then copied back", NULL,
		  AT_DOT "80 00 00 00 01 00 08 00 01 00 "
		  COPY("00*4", "80 00 00 00", "01 00 08 00"), VFD_BAD_GARBAGE },
		{ "scrolling the hidden area in", NULL, SCROLL_A_DOT, VFD_BAD_GARBAGE },
		{ "old dots lit again", "dirty=1 pending=", POWER_OFF POWER_ON, VFD_BAD_GARBAGE },
		{ "old dots lit by 1b 40", "dirty=1 pending= init-powers-on=1", POWER_OFF "1b 40",
		  VFD_BAD_GARBAGE },
		{ "garbage after a dirty start was cleared", "dirty=1 pending=",
		  "1b 40 0c " SCROLL_A_DOT, VFD_BAD_GARBAGE },
		{ "an unknown identity", NULL, "1f 28 65 40 03", VFD_BAD_ARGUMENT },
		{ "set-up mode", NULL, "1f 28 65 01", VFD_BAD_STORAGE },
		{ "factory rewrite mode", NULL, "1c 7c 4d", VFD_BAD_STORAGE },
		{ "filler in a half-sent header", "dirty=1 pending=1f286421", "0b*16", LEGAL },
		{ "too little filler", "dirty=1", "0b*2047 1b 40", VFD_BAD_UNKNOWN },
	};
	static const struct verdict wide_memory[] = {
		{ "the last column and row", NULL, "1f 24 ff 03 07 00", LEGAL },
		{ "column 1024", NULL, "1f 24 00 04", VFD_BAD_ARGUMENT },
		{ "row 8", NULL, "1f 24 00 00 08 00", VFD_BAD_ARGUMENT },
		{ "switch 17", NULL, "1f 4b 11 10", VFD_BAD_ARGUMENT },
		{ "the port", NULL, "1f 28 70 20 00", VFD_BAD_UNKNOWN },
	};

	run_verdicts("gu256x64c-d903m", VFD_BUS_UART, "", wide_memory, ARRAY_SIZE(wide_memory));
	run_tests(D903, tests, ARRAY_SIZE(tests));
	run_verdicts(D903, VFD_BUS_UART, "", verdicts, ARRAY_SIZE(verdicts));
}
