// SPDX-License-Identifier: GPL-2.0-only
/* A flood of text to the framebuffer console. It needs a boot with --fbcon. */

#include "bench.h"

#define DEFAULT_LINES	10000
#define MAX_FRAME_TIMES	2
/* The slab caches move by a few pages whatever happens. */
#define MEMORY_NOISE_KB	64

static long long kernel_kb(void)
{
	static const char *const kinds[] = { "\nSlab:", "\nVmallocUsed:", "\nShmem:" };
	char info[4096];
	long long total = 0;

	read_file("/proc/meminfo", info, sizeof(info));
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		CHECK(strstr(info, kinds[i]));
		total += atoll(strstr(info, kinds[i]) + strlen(kinds[i]));
	}

	return total;
}

static void print_lines(int tty, int lines)
{
	for (int line = 1; line <= lines; line++)
		SYS(dprintf(tty, "\nline %d of %d: %08x", line, lines, random_below(~0U)));
}

static void check_glass_shows_fb(const struct display *d)
{
	struct picture picture;
	struct fb fb;

	fb_open(&fb, d);
	CHECK_EQ(SYS(read(fb.fd, fb.bytes, fb.size)), fb.size);
	blank_picture(d, &picture);
	for (int i = 0; i < d->width * d->height; i++)
		picture.dots[i] = !!(((uint32_t *)fb.bytes)[i] & WHITE);
	CHECK(count_lit(&picture));
	check_glass(d, &picture);
}

TEST(console, is_k61x)
{
	int tty = SYS(open("/dev/tty1", O_WRONLY | O_NOCTTY));
	int lines = setting("BENCH_LINES", DEFAULT_LINES);
	long long grown, waited, began, ended, late;

	/* The cursor would never let the wire fall quiet. The first lines fill the caches. */
	SYS(dprintf(tty, "\033[?25l"));
	print_lines(tty, lines / 20 + 1);
	settle(d);

	grown = -kernel_kb();
	waited = -idle_ns();
	began = now_ns();
	print_lines(tty, lines);
	ended = now_ns();
	waited += idle_ns();
	settle(d);
	late = state(d, "last_ns") - ended;
	grown += kernel_kb();
	check_glass_shows_fb(d);

	heading("console", "lines  writing ms  asleep ms  last screen ms   limit  growth KiB");
	row("console", d, "%5d %11.0f %10.1f%c %14.0f%c %6.0f %11lld%c", lines,
	    (ended - began) / NS_PER_MS, waited / NS_PER_MS, mark(d, waited < NS_PER_MS),
	    late / NS_PER_MS, mark(d, late <= MAX_FRAME_TIMES * frame_ns(d)),
	    MAX_FRAME_TIMES * frame_ns(d) / NS_PER_MS, grown, mark(d, grown <= MEMORY_NOISE_KB));
}
