// SPDX-License-Identifier: GPL-2.0-only

#include <linux/gpio.h>
#include <poll.h>
#include <time.h>

#include "d903s.h"

#define EVENT_PATIENCE_MS	3000
/* Twice the longest debounce. */
#define NO_EVENT_MS		250

bool is_d903m(const struct display *d)
{
	return strstr(d->model, "d903m");
}

bool has_pins(const struct display *d)
{
	return has_property(d, "gpio-controller");
}

int sample_ms(const struct display *d)
{
	return is_d903m(d) ? 20 : 14;
}

int default_key(int n)
{
	return n <= 30 ? KEY_MACRO1 + n - 1 : KEY_MACRO_PRESET1 + n - 31;
}

static const char *name_of(const struct display *d, const char *pattern)
{
	EVENTUALLY(find_path("%s/%s", d->device, pattern));

	return basename(find_path("%s/%s", d->device, pattern));
}

const char *event_path(const struct display *d)
{
	return text("/dev/input/%s", name_of(d, "input/input*/event*"));
}

int open_events(const struct display *d)
{
	int fd = SYS(open(event_path(d), O_RDONLY | O_CLOEXEC));
	int clock = CLOCK_MONOTONIC;

	SYS(ioctl(fd, EVIOCSCLOCKID, &clock));

	return fd;
}

bool next_event(int fd, struct input_event *event, int ms)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };

	do {
		if (!SYS(poll(&readable, 1, ms)))
			return false;
		CHECK_EQ(read(fd, event, sizeof(*event)), sizeof(*event));
	} while (event->type == EV_SYN);

	return true;
}

static long long expect_event(int fd, int type, int code, int value)
{
	struct input_event event;

	if (!next_event(fd, &event, EVENT_PATIENCE_MS))
		fail("no event %d %d %d", type, code, value);
	if (event.type != type || event.code != code || event.value != value)
		fail("event %d %d %d, not %d %d %d", event.type, event.code, event.value,
		     type, code, value);

	return event.input_event_sec * 1000000000LL + event.input_event_usec * 1000LL;
}

long long expect_key(int fd, int n, int code, bool down)
{
	long long when = expect_event(fd, EV_MSC, MSC_SCAN, n - 1);

	return code == KEY_RESERVED ? when : expect_event(fd, EV_KEY, code, down);
}

void expect_no_event(int fd)
{
	struct input_event event;

	if (next_event(fd, &event, NO_EVENT_MS))
		fail("unexpected event %d %d %d", event.type, event.code, event.value);
}

int touch_key(const struct display *d, int fd, int n, bool down)
{
	long long start = now_ns();

	sim(d, "touch %d %d", n, down);

	return (expect_key(fd, n, default_key(n), down) - start) / 1000000;
}

int keys_down(int fd)
{
	__u8 keys[KEY_CNT / 8] = { 0 };
	int count = 0;

	SYS(ioctl(fd, EVIOCGKEY(sizeof(keys)), keys));
	for (size_t i = 0; i < sizeof(keys); i++)
		count += __builtin_popcount(keys[i]);

	return count;
}

const char *chip_name(const struct display *d)
{
	return name_of(d, "gpiochip*");
}

/* The GPIO interface numbers the lines of a request from 0. */
static unsigned int repack(unsigned int bits, unsigned int mask, bool to_request)
{
	unsigned int result = 0;

	for (int pin = 0, line = 0; pin < PINS; pin++) {
		if (!(mask >> pin & 1))
			continue;
		result |= to_request ? (bits >> pin & 1) << line : (bits >> line & 1) << pin;
		line++;
	}

	return result;
}

static int request_pins(const struct display *d, unsigned int mask,
			const struct gpio_v2_line_config *config)
{
	int chip = SYS(open(text("/dev/%s", chip_name(d)), O_RDWR));
	struct gpio_v2_line_request request = { .config = *config };

	for (int pin = 0; pin < PINS; pin++)
		if (mask >> pin & 1)
			request.offsets[request.num_lines++] = pin;
	SYS(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	close(chip);

	return request.fd;
}

int request_inputs(const struct display *d, unsigned int mask)
{
	const struct gpio_v2_line_config config = { .flags = GPIO_V2_LINE_FLAG_INPUT };

	return request_pins(d, mask, &config);
}

int request_outputs(const struct display *d, unsigned int mask, unsigned int levels)
{
	const struct gpio_v2_line_config config = {
		.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_attrs = 1,
		.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
		.attrs[0].attr.values = repack(levels, mask, true),
		.attrs[0].mask = repack(mask, mask, true),
	};

	return request_pins(d, mask, &config);
}

unsigned int get_pins(int fd, unsigned int mask)
{
	struct gpio_v2_line_values values = { .mask = repack(mask, mask, true) };

	SYS(ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));

	return repack(values.bits, mask, false);
}

void set_pins(int fd, unsigned int mask, unsigned int levels)
{
	struct gpio_v2_line_values values = {
		.mask = repack(mask, mask, true),
		.bits = repack(levels, mask, true),
	};

	SYS(ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
}

void show(const struct display *d, const struct picture *picture)
{
	draw(d, picture);
	expect_glass(d, picture);
}

void begin_to_show(const struct display *d, const struct picture *picture, int bytes)
{
	sim(d, "reset-counters");
	draw(d, picture);
	while (state(d, "bytes") < bytes)
		sleep_ms(1);
}

void stream_noise(const struct display *d)
{
	struct picture picture;
	struct fb fb;

	fb_open(&fb, d);
	for (;;) {
		noise_picture(d, &picture);
		fb_write(&fb, &picture);
		sleep_ms(on_bus(d, "uart") ? 40 : 10);
	}
}
