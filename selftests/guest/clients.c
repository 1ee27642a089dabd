// SPDX-License-Identifier: GPL-2.0-only
/* Debian's own programs. They go by their full paths, or busybox would stand in. */

#include <sys/mman.h>

#include "console.h"
#include "kms.h"

#define OUTPUT "/tmp/output"

static const char *find_output(const char *words)
{
	static char output[16384];

	read_file(OUTPUT, output, sizeof(output));

	return strstr(output, words);
}

static void expect_output(const char *words)
{
	if (!find_output(words)) {
		shell("cat " OUTPUT);
		fail("the program did not print \"%s\"", words);
	}
}

/* modetest runs until its standard input ends. */
static FILE *start_modetest(const struct display *d, const char *options)
{
	FILE *input;
	struct kms kms;

	kms_open(&kms, d);
	close(kms.fd);
	shell(": >" OUTPUT);
	input = popen(text("exec /usr/bin/modetest -M noritake -D %s -s %u:%s %s >" OUTPUT " 2>&1",
			   d->device_name, kms.connector, kms.mode.name, options), "w");
	CHECK(input);

	return input;
}

/* What another client has put on the CRTC, as dots. */
static void read_scanout(const struct display *d, struct picture *picture)
{
	struct drm_mode_map_dumb map = {};
	struct drm_mode_fb_cmd fb = {};
	struct drm_mode_crtc crtc = {};
	const __u8 *pixels;
	struct kms kms;

	kms_open(&kms, d);
	crtc.crtc_id = kms.crtc;
	SYS(ioctl(kms.fd, DRM_IOCTL_MODE_GETCRTC, &crtc));
	fb.fb_id = crtc.fb_id;
	SYS(ioctl(kms.fd, DRM_IOCTL_MODE_GETFB, &fb));
	map.handle = fb.handle;
	SYS(ioctl(kms.fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	pixels = mmap(NULL, fb.pitch * fb.height, PROT_READ, MAP_SHARED, kms.fd, map.offset);
	CHECK(pixels != MAP_FAILED);

	blank_picture(d, picture);
	for (int y = 0; y < d->height; y++)
		for (int x = 0; x < d->width; x++)
			for (int channel = 0; channel < 3; channel++)
				DOT(picture, x, y) |= pixels[y * fb.pitch + 4 * x + channel] > 0x55;
}

TEST(modetest_lists_the_display, is_graphic)
{
	shell("/usr/bin/modetest -M noritake -D %s >" OUTPUT, d->device_name);
	expect_output("connected");
	expect_output(text("#0 %dx%d ", d->width, d->height));
	expect_output("formats: XR24 AR24 RG16 R1 C1");
}

TEST(modetest_shows_its_bars, is_graphic)
{
	struct content before;
	struct picture bars;
	FILE *modetest;

	start_with_content(d, &before);
	modetest = start_modetest(d, "");
	EVENTUALLY(!content_shows(d, &before));
	read_scanout(d, &bars);
	CHECK(count_lit(&bars) > d->width * d->height / 2);
	expect_glass(d, &bars);
	CHECK_EQ(pclose(modetest), 0);
}

/* A slow bus takes a minute for the sixty flips after which modetest speaks. */
TEST(modetest_flips_in_step, has_pulse)
{
	long long mixed_frames;
	FILE *modetest;

	sim(d, "reset-counters");
	modetest = start_modetest(d, "-v");
	EVENTUALLY(find_output("freq: "));
	/* Never faster than the glass is scanned. */
	CHECK_RANGE(atoi(find_output("freq: ") + strlen("freq: ")), 1,
		    1010000 / d->part->scan_us + 1);
	mixed_frames = state(d, "mixed_frames");
	CHECK_EQ(pclose(modetest), 0);
	CHECK_EQ(mixed_frames, 0);
}

TEST(fbset_reports_and_sets, is_graphic)
{
	struct content content;

	shell("/bin/fbset -fb %s -i >" OUTPUT, node_path(d));
	expect_output(text("geometry %d %d %d %d 32", d->width, d->height, d->width, d->height));
	expect_output("rgba 8/16,8/8,8/0,0/0");

	shell("/bin/fbset -fb %s -xres %d -yres %d -depth 32", node_path(d), d->width, d->height);
	shell("! /bin/fbset -fb %s -xres 640 -yres 480 2>" OUTPUT, node_path(d));
	expect_output("Invalid argument");
	start_with_content(d, &content);
}

/* The console starts on another display, so that con2fbmap has something to move. */
TEST(con2fbmap_and_setfont, is_graphic)
{
	struct console console;

	console_take(&console, &displays[d == displays]);
	shell("/bin/con2fbmap 1 %s", node_path(d) + strlen("/dev/fb"));
	console_open(&console, d);
	console_print(&console, "moved here");
	expect_console(&console);

	shell("/bin/setfont -C /dev/tty1 /usr/share/consolefonts/spleen-5x8.psfu.gz");
	console_open(&console, d);
	CHECK(console.glyph_width == 5 && console.glyph_height == 8);
	for (int line = 0; line <= console.rows; line++)
		console_print(&console, text("\n%d: five by eight", line));
	expect_console(&console);
}

static void save_noise(const struct display *d, struct picture *picture, FILE *file)
{
	noise_picture(d, picture);
	fprintf(file, "P6\n%d %d\n255\n", d->width, d->height);
	for (int i = 0; i < 3 * d->width * d->height; i++)
		putc(picture->dots[i / 3] ? 0xff : 0, file);
	CHECK(!fflush(file));
}

TEST(fbi_shows_a_picture, is_graphic)
{
	struct picture picture;
	struct console console;

	save_noise(d, &picture, fopen("/tmp/noise.ppm", "w"));
	shell("mkdir -p /usr/share/fonts && cp *.ttf /usr/share/fonts");
	console_take(&console, d);
	shell("/usr/bin/fbi -d %s -noverbose /tmp/noise.ppm </dev/tty1 &", node_path(d));
	expect_glass(d, &picture);

	/* Let it quit by itself, so that it gives the console back. */
	SYS(ioctl(console.fd, TIOCSTI, "q"));
	sleep_ms(1000);
}

TEST(ffmpeg_plays_to_fbdev, is_graphic)
{
	FILE *film = fopen("/tmp/film.ppm", "w");
	struct picture picture;

	for (int frame = 0; frame < 5; frame++)
		save_noise(d, &picture, film);
	shell("/usr/bin/ffmpeg -v error -re -f ppm_pipe -i /tmp/film.ppm -pix_fmt bgra -f fbdev %s",
	      node_path(d));
	expect_glass(d, &picture);
}
