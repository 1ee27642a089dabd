// SPDX-License-Identifier: GPL-2.0-only
/* The floors. They come from the datasheets, not from the drivers or the models. */

#include "bench.h"

#define UART_NS(bits, baud)	((bits) * 1000000000LL / (baud))
#define SPI_NS			4000	/* 8 clocks at 2 MHz */
#define I2C_NS			22500	/* 9 clocks at 400 kHz */

/* Model, bus, byte_ns, wire_ns, frame_bytes, scan_ns, spins; in the order of the tables. */
static const struct pair pairs[] = {
	/* It has no specified byte period or scan rate: these are those of its siblings. */
	{ "gu256x32-800b", "spi", SPI_NS, SPI_NS, 1040, 7142857, false },
	{ "gu256x32-800b", "i80", 2000, 0, 1040, 7142857, true },
	{ "gu256x32-800b", "m68", 2000, 0, 1040, 7142857, true },
	/* 13, 14.3 */
	{ "gu256x64f-9372", "i80", 2000, 0, 2053, 10400000, true },
	/* 6.19: 250 us, and the scan period of 100 us. */
	{ "gu256x32d-k612a8", "uart", UART_NS(10, 19200), UART_NS(10, 19200), 1064, 0, false },
	{ "gu256x32d-k612a8", "parallel", 350000, 0, 1064, 0, false },
	/* 20 us from a byte's last rising clock to the next one's first, and seven clocks. */
	{ "gu128x32d-d903s", "spi", 23500, 2 * SPI_NS, 525, 0, false },
	{ "gu128x32d-d903s", "uart", UART_NS(10, 38400), UART_NS(10, 38400), 525, 0, false },
	{ "gu128x32d-d903s", "i2c", I2C_NS, 2 * I2C_NS, 525, 0, false },
	{ "ssd130x", "i2c", I2C_NS, 2 * I2C_NS, 513, 0, false },
	{ "cu209-tw202a", "uart", UART_NS(11, 19200), UART_NS(11, 19200), 20, 0, false },
	{ "cu209-tw202a", "parallel", 200000, 0, 20, 0, false },
	{ }
};

const struct pair *pair_of(const struct display *d)
{
	for (const struct pair *pair = pairs; pair->model; pair++)
		if (!strcmp(pair->model, d->model) && on_bus(d, pair->bus))
			return pair;

	fail("there are no floors for %s on %s", d->model, d->bus);
}

int pair_number(const struct display *d)
{
	return pair_of(d) - pairs;
}

int scan_wait_ns(const struct display *d)
{
	return has_line(d, "frame") ? pair_of(d)->scan_ns : 0;
}

bool has_peer(const struct display *d)
{
	return first_display(d) && *(getenv("BENCH_PEER") ?: "");
}

bool is_peer(const struct display *d)
{
	return !strcmp(d->model, "ssd130x");
}

/* Without the console, nothing gives it a mode. */
const struct display *wake_peer(void)
{
	static const struct part part = { .model = "ssd130x" };
	static struct display peer = {
		.name = "ssd130x", .model = "ssd130x", .bus = "i2c", .wiring = "bare",
		.part = &part, .width = 128, .height = 32,
	};
	struct fb fb;

	snprintf(peer.device, sizeof(peer.device), "%s", getenv("BENCH_PEER"));
	fb_open(&fb, &peer);
	fb.var.activate |= FB_ACTIVATE_FORCE;
	SYS(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
	fb_close(&fb);
	try_quiet(&peer, START_UP_MS, PATIENCE_MS);

	return &peer;
}
