// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

#define INIT	"19 1b 42 1a 80 "
/* ff is harmless after a lone 1b, where 00 would store a macro. */
#define RESYNC	"ff 00*255 "

static void ready(const char *options)
{
	boot(K612, VFD_BUS_UART, options);
	send(INIT);
}

static void graphics(void)
{
	ready(NULL);
	send("10 60 03 18 02 81 60");
	CHECK(column(0x60) == 0x10200000 && column(0x61) == 0x0c000000 && lit_dots() == 4);
	send("19 1a 40 10 04 1e 18 02 80 01");
	CHECK(dot(4, 30) && dot(11, 31) && lit_dots() == 2);
	send("19 1a a0 10 01 00 18 02 80 40");
	CHECK(dot(1, 0) && dot(0, 1));
}

static void pens(void)
{
	static const u32 results[] = { 0xa0000000, 0x80000000, 0xe0000000, 0x60000000 };

	for (unsigned int pen = 0; pen < ARRAY_SIZE(results); pen++) {
		ready(NULL);
		send("10 00 00 18 01 c0 1a");
		put(false, 0x80 | pen);
		send("10 00 00 18 01 a0");
		CHECK(column(0) == results[pen]);
	}
}

static void areas(void)
{
	ready(NULL);
	send("11 00 00 ff 1f");
	CHECK(lit_dots() == 256 * 32);
	send("12 01 00 ff 1f 13 00 04 01 07");
	CHECK(column(0) == 0xf0ffffff && column(1) == 0x0f000000 && lit_dots() == 32);
	send("19 14 02 02 05 05");
	CHECK(lit_dots() == 12 && !dot(3, 3));
	send("15 02 02 05 05 10 00 00 1b 9a 09 09 17 10 20 01 16");
	CHECK(lit_dots() == 10 && dot(4, 4) && dot(32, 1));
}

static void hex_mode(void)
{
	boot(K612, VFD_BUS_PARALLEL, NULL);
	send("60 31 41 80 10 60 60 00 18 02 60 60 60 46 66");
	CHECK(column(0x60) == 0x60000000 && column(0x61) == 0xff000000);
	send("1b 42 18 01 60 1b 48 18 01 60 60");
	CHECK(column(0x62) == 0x60000000 && column(0x63) == 0x60000000);
}

static void brightness(void)
{
	ready(NULL);
	send("11 00 00 00 00 1b f9");
	CHECK(glass()->brightness == 1 && dot(0, 0));
	send("1b f8");
	CHECK(!glass()->lit);
	send("1b ff 1b 46");
	CHECK(!glass()->lit);
	send("1b 50");
	CHECK(glass()->brightness == 7 && dot(0, 0));
}

static void times(void)
{
	ready("eeprom=gpio");
	CHECK(busy_for("10 00 00 18 01") == 150 * US);
	CHECK(busy_for("00") == 350 * US);
	CHECK(busy_for("13 00 00 00 00") == 1100 * US);
	CHECK(busy_for("19") == 600 * US);
	CHECK(busy_for("1b 44 00") == 80100 * US);
	CHECK(busy_for("1b 9f 02") == 20150 * US);

	boot(K612, VFD_BUS_PARALLEL, NULL);
	wire.hold = 9999;
	send("00");
	CHECK(flagged(VFD_BAD_TIMING) && !output(VFD_OUT_BUSY));
	now++;
	CHECK(output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 150 * US);
}

/* 7.6 gives both sums. */
static void checksum(void)
{
	boot(K612, VFD_BUS_UART, NULL);
	send("1b 43");
	CHECK(replied("5e"));
	send("19 31 32 33 1b 43");
	pin(VFD_PIN_HOST_BUSY, true);
	settle();
	CHECK(vfd_uart_read(model, now) == -1);
	pin(VFD_PIN_HOST_BUSY, false);
	CHECK(replied("0d"));
	boot(K612, VFD_BUS_UART, "buffer=1");
	send("1b 43 1b 52");
	CHECK(replied("43 5e 49 ff"));
}

static void receive_buffer(void)
{
	ready("buffer=1");
	send("1b 9f f0");
	wire.period = 130 * US;
	send("00*238");
	CHECK(!output(VFD_OUT_BUSY));
	send("00*17");
	CHECK(output(VFD_OUT_BUSY) && flagged(LEGAL));
	send("00");
	CHECK(flagged(VFD_BAD_OVERRUN));
}

static void port(void)
{
	ready("eeprom=gpio");
	vfd_set_port(model, now, 0x5f);
	send("1b 44 f0 1b 52 1b 4f f3 1b 52");
	CHECK(replied("50 53") && state()->port_outputs == 0x0f && state()->eeprom_writes == 1);
	fault(VFD_FAULT_POWER_CYCLE);
	CHECK(state()->port_outputs == 0x0f && state()->port_levels == 0x50);

	ready("eeprom=gpio locked=1 auto-send=1");
	send("1b 44 00");
	vfd_set_port(model, now, 0x12);
	CHECK(!state()->port_outputs && !state()->eeprom_writes && replied("12"));
}

static void press(unsigned int key)
{
	vfd_set_switch(model, now, key, true);
	vfd_set_switch(model, now, key, false);
}

static void keys(void)
{
	ready("eeprom=keypad");
	send("1b 4b 1b 49 85");
	press(1);
	CHECK(replied("") && state()->key_scan && state()->eeprom_writes == 2);
	pulse_reset(US);
	now += 30 * MS;
	press(1);
	press(16);
	CHECK(replied("03 12"));
	wire.uart = (struct vfd_uart_format){ 9600, VFD_PARITY_EVEN, 8 };
	send("1b 52");
	CHECK(replied("ff"));

	ready("key-scan=1 auto-send=1 key-release=1 key-idle=0 key-step=16 buffer=1");
	press(5);
	CHECK(replied("49 43 49 00"));
	vfd_set_switch(model, now, 1, true);
	press(2);
	CHECK(replied("49 03 49 13 49 03"));
}

static void area_write(void)
{
	ready(NULL);
	send("1f 00 00 01 07 1b 1b 1b f9");
	CHECK(flagged(VFD_BAD_UNKNOWN) && glass()->brightness == 1);
}

static void power_up_macro(void)
{
	plug(K612, VFD_BUS_UART, "macro-bytes=100");
	CHECK(output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 930 * MS);
	now = 930 * MS;
	send("12 00 00 ff 1f");
	CHECK(lit_dots() > 1000);
	send("1b 80 1b 85 1b 81 1b 85");
	CHECK(glass()->cursor_shown);
	send("1a 00");
	CHECK(!lit_dots());
	send("1b 82 00 00 02 01 1b 83 02 1b 84");
	CHECK(lit_dots() == 6);
	send("19");
	CHECK(lit_dots() == 6);
}

static void resynchronising(void)
{
	static const char *const cuts[] = {
		"18ff", "18", "1b", "10", "1100", "1a", "1b4860", "1b8e", "1b9000", "1b82",
	};

	for (size_t i = 0; i < ARRAY_SIZE(cuts); i++) {
		char options[64];

		snprintf(options, sizeof(options), "dirty=1 seed=%zu pending=%s", i, cuts[i]);
		boot(K612, VFD_BUS_UART, options);
		CHECK(lit_dots() > 1000);
		send(RESYNC INIT "1b 80 1b 85 1b 81 1b 85 10 00 00 18 01 80");
		CHECK(lit_dots() == 1 && flagged(LEGAL));
	}

	plug(K612, VFD_BUS_UART, "dirty=1 pending=1a001b9f02");
	CHECK(output(VFD_OUT_BUSY) && until_change(VFD_OUT_BUSY) == 20150 * US);
}

static void other_sizes(void)
{
	static const enum vfd_bus buses[] = { VFD_BUS_SPI, VFD_BUS_UART, VFD_BUS_PARALLEL };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		boot(A4, buses[i], NULL);
		send(INIT "10 8e 1c 18 02 81 18");
		CHECK(dot(142, 28) && dot(142, 35) && dot(143, 31) && dot(143, 32));
		send("13 00 00 8f 27");
		CHECK(lit_dots() == 144 * 40 - 4);
	}
	boot(A8, VFD_BUS_SPI, NULL);
	send(INIT "14 00 00 7f 3f");
	CHECK(lit_dots() == 2 * 128 + 2 * 62);
	send("19 1b 82 00 1e 00 21 1b 83 02 1b 84");
	CHECK(lit_dots() == 4 && dot(0, 30) && dot(0, 33));
}

static void older_firmware(void)
{
	boot(A4, VFD_BUS_UART, "buffer=1 eeprom=gpio");
	send("1b 43");
	CHECK(replied("5e") && busy_for("1b 44 00") == 20110 * US);
	boot(A4, VFD_BUS_UART, "macro-bytes=1");
	CHECK(lit_dots() > 1000);
	send(INIT);
	CHECK(!lit_dots());
}

static void lost_byte_stores_a_macro(void)
{
	ready(NULL);
	fault(VFD_FAULT_DROP_BYTE);
	vfd_put_off_drop(model, 1);
	send("1b 42 00 00");
	CHECK(flagged(VFD_BAD_STORAGE) && state()->eeprom_writes == 1);
}

void test_k61x(void)
{
	static const struct test tests[] = {
		{ "graphic writes", graphics },
		{ "pens", pens },
		{ "areas, outlines, lines and pixels", areas },
		{ "hex mode", hex_mode },
		{ "brightness and power", brightness },
		{ "busy times and MB1", times },
		{ "the checksum, with and without the buffer", checksum },
		{ "the receive buffer and MB2", receive_buffer },
		{ "the port", port },
		{ "keys, with and without releases", keys },
		{ "Graphic Area Write is flagged and passed over", area_write },
		{ "a power-up macro", power_up_macro },
		{ "resynchronising from any command", resynchronising },
		{ "144x40 on every bus, and 128x64", other_sizes },
		{ "A4 firmware has no buffer and no windows", older_firmware },
		{ "a lost byte that stores a macro is counted", lost_byte_stores_a_macro },
	};
	static const struct verdict verdicts[] = {
		{ "an undefined command", NULL, "1b 41", VFD_BAD_COMMAND },
		{ "an area upside down", NULL, "11 00 01 00 00", VFD_BAD_ARGUMENT },
		{ "row 32", NULL, "10 00 20", VFD_BAD_ARGUMENT },
		{ "a prefix without digits", NULL, "1b 48 60 00", VFD_BAD_ARGUMENT },
		{ "no graphic bytes", NULL, "18 00", VFD_BAD_UNKNOWN },
		{ "up to the corner", NULL, "10 fe 18 18 02 00 00", LEGAL },
		{ "across the right edge", NULL, "10 fe 18 18 03 00*3", VFD_BAD_UNKNOWN },
		{ "across the bottom edge", NULL, "10 00 19 18 01 00", VFD_BAD_UNKNOWN },
		{ "the step in mode 00", NULL, "1a 00 10 00 00 18 02 00 00", VFD_BAD_UNKNOWN },
		{ "the step in mode c0", NULL, "1a c0 10 00 00 18 02 00 00", VFD_BAD_UNKNOWN },
		{ "the cursor after an area", NULL, "10 00 00 11 00*4 18 01 00", VFD_BAD_UNKNOWN },
		{ "60 after 19", NULL, "19 10 60 00", VFD_BAD_UNKNOWN },
		{ "waiting for a flash", NULL, "1b 9f fa", VFD_BAD_UNKNOWN },
		{ "a stored macro", NULL, "01", VFD_BAD_UNKNOWN },
		{ "packet mode", "eeprom=keypad", "1b 49 42", VFD_BAD_UNKNOWN },
		{ "the code for 57600 baud", "eeprom=keypad", "1b 49 08", VFD_BAD_UNKNOWN },
		{ "storing a macro", "eeprom=gpio", "1b 07 01 1b", VFD_BAD_STORAGE },
		{ "erasing macros", "eeprom=keypad", "1b 4d", VFD_BAD_STORAGE },
		{ "locking", NULL, "1b 4c", VFD_BAD_STORAGE },
		{ "unlocking", NULL, "1b 55", VFD_BAD_STORAGE },
		{ "directions for a keypad", "eeprom=keypad", "1b 44 00", VFD_BAD_STORAGE },
		{ "key scanning for GPIO", "eeprom=gpio", "1b 4b", VFD_BAD_STORAGE },
		{ "serial settings unasked", NULL, "1b 49 02", VFD_BAD_STORAGE },
	};
	static const struct verdict dirty[] = {
		{ "00 after a lone 1b", "dirty=1 pending=1b", "00 00", VFD_BAD_STORAGE },
		{ "old dots brightened again", "dirty=1", RESYNC "1b f8 1b f9", VFD_BAD_GARBAGE },
		{ "old dots lit again", "dirty=1", RESYNC "1b 46 1b 50", VFD_BAD_GARBAGE },
	};
	static const struct verdict a4[] = {
		{ "00 as data", NULL, "10 00 00 18 01 00", LEGAL },
		{ "00 as a command", NULL, "00", VFD_BAD_UNKNOWN },
		{ "a window command", NULL, "1b 85", VFD_BAD_COMMAND },
		{ "brightness", NULL, "1b f8", LEGAL },
		{ "the buffer's bit", "eeprom=keypad", "1b 49 22", VFD_BAD_UNKNOWN },
		{ "up to the corner", NULL, "10 7d 38 18 01 00 11 00 00 7d 3f", LEGAL },
		{ "a write into column 126", NULL, "10 7d 00 18 02 00 00", VFD_BAD_UNKNOWN },
		{ "a position in column 126", NULL, "10 7e 00", VFD_BAD_ARGUMENT },
		{ "an area into column 126", NULL, "12 00 00 7e 3f", VFD_BAD_ARGUMENT },
		{ "across the bottom edge", NULL, "10 00 39 18 01 00", VFD_BAD_UNKNOWN },
		{ "the checksum on SPI", NULL, "1b 43", VFD_BAD_UNKNOWN },
		{ "the port on SPI", NULL, "1b 52", VFD_BAD_UNKNOWN },
	};

	run_verdicts("gu126x64d-k610a4", VFD_BUS_SPI, INIT, a4, ARRAY_SIZE(a4));
	run_tests(K612, tests, ARRAY_SIZE(tests));
	run_verdicts(K612, VFD_BUS_UART, INIT, verdicts, ARRAY_SIZE(verdicts));
	run_verdicts(K612, VFD_BUS_PARALLEL, "", dirty, ARRAY_SIZE(dirty));
}
