// SPDX-License-Identifier: GPL-2.0-only
/* A dead or slow module holds nobody up. The limits are those of Documentation/graphics.rst. */

#include <linux/gpio.h>

#include "kms.h"
#include "ports.h"

#define LIMIT_MS	1500
/* Less than any module's start-up, and time for DRM to show a frame or two. */
#define RESUME_LIMIT_MS	80

#define PROMPTLY(call) ({							\
	long long began = now_ns();						\
	call;									\
	check_range((now_ns() - began) / 1000000, 0, LIMIT_MS, #call, __FILE__, __LINE__); \
})

/* From the first sign of trouble to well into the retries. */
static const int moments_ms[] = { 0, 130, 600, 2300, 6100 };
static const char * const deaths[] = { "absent", "stuck-busy" };

/* Seconds of bytes, on a slow wire. */
static void begin_long_update(const struct display *d, struct content *content)
{
	if (!is_graphic(d)) {
		show_new_content(d, content);
		return;
	}

	noise_picture(d, &content->picture);
	show_content(d, content);
}

static bool has_pins(const struct display *d)
{
	return has_property(d, "gpio-controller");
}

static int try_get_pins(int outputs)
{
	struct gpio_v2_line_values values = { .mask = PORT_MASK };

	return ioctl(outputs, GPIO_V2_LINE_GET_VALUES_IOCTL, &values);
}

static int try_set_pin(int outputs, bool high)
{
	struct gpio_v2_line_values values = { .bits = high, .mask = 1 };

	return ioctl(outputs, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

TEST(pins_work_within_a_picture, has_pins)
{
	int outputs = port_open_outputs(d);
	struct content content;

	for (int i = 0; i < 4; i++) {
		begin_long_update(d, &content);
		sleep_ms(1 + random_below(300));
		PROMPTLY(SYS(try_set_pin(outputs, i % 2)));
		CHECK_EQ(state(d, "port_levels") & 1, i % 2);
		PROMPTLY(SYS(try_get_pins(outputs)));
	}
	expect_content(d, &content);
}

TEST(pins_of_a_dead_module_fail, has_pins)
{
	int outputs = port_open_outputs(d);
	struct content content;

	sim(d, "fault absent");
	begin_long_update(d, &content);
	for (size_t i = 0; i < ARRAY_SIZE(moments_ms); i++) {
		step("after %d ms more", moments_ms[i]);
		sleep_ms(moments_ms[i]);
		PROMPTLY(CHECK(try_get_pins(outputs) < 0));
		PROMPTLY(try_set_pin(outputs, i % 2));
	}
}

TEST(unbind_within_a_picture, any_display)
{
	struct content content;

	for (int i = 0; i < 2; i++) {
		begin_long_update(d, &content);
		sleep_ms(1 + random_below(500));
		PROMPTLY(unbind_display(d));
		CHECK(!state(d, "glowing"));
		bind_display(d);
	}
}

/* To any other driver, a dead module is like a healthy one. */
static bool shows_its_death(const struct display *d)
{
	return can_answer(d) || has_line(d, "busy");
}

TEST(unbind_of_a_dead_module, shows_its_death)
{
	struct content content;

	for (size_t i = 0; i < ARRAY_SIZE(moments_ms); i++) {
		const char *death = deaths[i % ARRAY_SIZE(deaths)];
		int input = port_open_input_device(d);

		step("%s for %d ms", death, moments_ms[i]);
		sim(d, "fault %s", death);
		begin_long_update(d, &content);
		sleep_ms(moments_ms[i]);
		PROMPTLY(unbind_display(d));
		close(input);

		sim(d, "fault none");
		sleep_ms(START_UP_MS);
		bind_display(d);
	}
}

/* From the kernel's "DEVICE: PM: ..._WORD returned 0 after N usecs". */
static long call_ms(const char *calls, const struct display *d, const char *word)
{
	const char *name = text(" %s: PM: ", d->device_name), *end = text("_%s ", word);
	const char *line = strstr(calls, name);

	while (line && !memmem(line, strcspn(line, "\n"), end, strlen(end)))
		line = strstr(line + 1, name);
	CHECK(line);

	return atol(strstr(line, " after ") + strlen(" after ")) / 1000;
}

/* Only the devices sleep: a wake-up alarm could pass before several slow ones are done. */
static void suspend_promptly(void)
{
	char calls[8192];

	write_file("/sys/power/pm_print_times", "1");
	write_file("/sys/power/pm_test", "devices");
	shell("dmesg -c >/dev/null");
	write_file("/sys/power/state", "freeze");
	write_file("/sys/power/pm_test", "none");
	write_file("/sys/power/pm_print_times", "0");
	shell("dmesg | grep -F 'returned 0' | grep '] [cg]u[0-9]' >/tmp/calls");
	read_file("/tmp/calls", calls, sizeof(calls));

	for (const struct display *d = displays; d < displays + display_count; d++) {
		step("%s", d->name);
		CHECK_RANGE(call_ms(calls, d, "suspend"), 0, LIMIT_MS);
		CHECK_RANGE(call_ms(calls, d, "resume"), 0, RESUME_LIMIT_MS);
	}
}

/* DRM would wait for this flip before it lets the system sleep. */
static void begin_long_flip(const struct display *d, struct picture *picture)
{
	struct kms_buffer blank, noise;
	struct kms kms;

	kms_open(&kms, d);
	noise_picture(d, picture);
	kms_create(&kms, &blank, DRM_FORMAT_R1, NULL);
	kms_create(&kms, &noise, DRM_FORMAT_R1, picture);
	kms_show(&kms, &blank);
	SYS(kms_try_flip(&kms, &noise));
}

TEST(suspend_within_a_flip_and_within_a_start, first_display)
{
	struct content *contents = calloc(display_count, sizeof(*contents));

	/* From the last, since the first display is the slowest. */
	for (int i = display_count - 1; i >= 0; i--) {
		if (is_graphic(&displays[i]))
			begin_long_flip(&displays[i], &contents[i].picture);
		else
			show_new_content(&displays[i], &contents[i]);
	}
	suspend_promptly();
	suspend_promptly();

	for (int i = 0; i < display_count; i++) {
		expect_content(&displays[i], &contents[i]);
		CHECK(!log_complaints(&displays[i], ""));
	}
}

static bool is_slow_to_start(const struct display *d)
{
	return is_k61x(d) && can_answer(d) && !has_line(d, "flow");
}

TEST(pins_are_set_together_within_a_start, is_slow_to_start)
{
	int outputs = port_open_outputs(d);

	if (outputs < 0)
		skip("it has no pins");
	suspend_promptly();
	PROMPTLY(port_try_set(outputs, 0x9));
	EVENTUALLY((state(d, "port_levels") & PORT_MASK) == 0x9);
	sleep_ms(START_UP_MS);
}

TEST(last_darkening_starts_no_macro, is_slow_to_start)
{
	struct content content;

	start_with_content(d, &content);
	sim(d, "reset-counters");
	sim(d, "fault drop-byte");
	PROMPTLY(unbind_display(d));
	CHECK(!state(d, "glowing"));
	CHECK_EQ(state(d, "resets"), 0);
}

/* These cannot be asked whether the last darkening has arrived. */
TEST(lost_byte_leaves_no_series_lit, in_a_series)
{
	struct content content;

	start_with_content(d, &content);
	sim(d, "fault drop-byte");
	PROMPTLY(unbind_display(d));
	CHECK(!state(d, "glowing"));
}

static void commit_noise(const struct display *d)
{
	struct kms_buffer noise;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	noise_picture(d, &picture);
	kms_create(&kms, &noise, DRM_FORMAT_R1, &picture);
	kms_show(&kms, &noise);
	for (;;)
		pause();
}

TEST(blocking_commit_does_not_delay_the_freezer, is_slow_to_start)
{
	pid_t client = start_client(commit_noise, d);

	sleep_ms(100);
	suspend_promptly();
	shell("dmesg | grep -q 'user space processes completed (elapsed 0[.]0'");
	stop_client(client);
	sleep_ms(START_UP_MS);
}

TEST(suspend_of_dead_modules, first_display)
{
	struct content *contents = calloc(display_count, sizeof(*contents));

	sim(NULL, "fault absent");
	for (int i = 0; i < display_count; i++)
		begin_long_update(&displays[i], &contents[i]);
	sleep_ms(1000);
	suspend_promptly();

	/* Not every module can tell that it is back, but every resume starts it. */
	sim(NULL, "fault none");
	sleep_ms(START_UP_MS);
	suspend_promptly();
	for (int i = 0; i < display_count; i++)
		expect_content(&displays[i], &contents[i]);
}

static bool has_supply(const struct display *d)
{
	return has_line(d, "supply");
}

TEST(supply_that_fails_at_resume_is_tried_again, has_supply)
{
	struct content content;

	start_with_content(d, &content);
	sim(d, "fault supply-error");
	suspend_promptly();
	EVENTUALLY(log_complaints(d, "cannot enable vcc-supply"));
	expect_content(d, &content);
}
