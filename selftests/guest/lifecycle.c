// SPDX-License-Identifier: GPL-2.0-only
/* Displays that come and go: probe, removal, unloading and system sleep. */

#include <linux/input.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "console.h"
#include "kms.h"
#include "ports.h"

#define LEVEL 2

/* All that a program can hold of a display. */
static struct holdings {
	struct fb fb;
	__u8 *mapped;
	struct kms kms;
	struct kms_buffer buffers[2];
	int input, outputs;
} held;

static void expect_off(const struct display *d)
{
	CHECK(!state(d, "glowing"));
	CHECK_EQ(state(d, "powered"), !has_line(d, "supply"));
}

/* The lab has loaded the drivers by their aliases alone. */
TEST(all_start_blank, first_display)
{
	for (d = displays; d < displays + display_count; d++) {
		CHECK(state(d, "powered"));
		CHECK(!strcmp(basename(realpath(text("%s/driver", d->device), NULL)),
			      driver_name(d)));
		/* charlcd greets with the kernel's version. */
		if (is_graphic(d))
			expect_no_content(d);
	}
}

TEST(removal_darkens, any_display)
{
	struct content content;

	start_with_content(d, &content);
	show_new_content(d, &content);
	unbind_display(d);
	expect_off(d);
	CHECK(!node_path(d) && !attribute_path(d, "brightness"));

	sim(d, "reset-counters");
	sleep_ms(2000);
	CHECK_EQ(state(d, "wire_bytes"), 0);

	bind_display(d);
	if (is_graphic(d))
		expect_no_content(d);
	start_with_content(d, &content);
}

TEST(removal_after_mmap, is_graphic)
{
	struct fb fb;
	__u8 *pixels;

	fb_open(&fb, d);
	pixels = fb_map(&fb);
	pixels[0] = 0xff;
	SYS(munmap(pixels, fb.size));
	fb_close(&fb);

	unbind_display(d);
	expect_off(d);
}

static bool stays_powered(const struct display *d)
{
	return !has_line(d, "supply");
}

/* As a boot loader leaves it: lit, full of garbage, and in the middle of a command. */
TEST(dirty_module_comes_up_clean, stays_powered)
{
	struct content content;

	for (int i = 0; i < argument("seeds", 2); i++) {
		unsigned int seed = random_below(1000000);

		step("seed %u", seed);
		unbind_display(d);
		sim(d, "option dirty=1 seed=%u", seed);
		bind_display(d);
		if (is_graphic(d))
			expect_no_content(d);
		start_with_content(d, &content);
		expect_brightness(d, d->steps);
	}
}

/* As Documentation/graphics.rst has it. */
static int longest_probe_ms(const struct display *d)
{
	int tall_ms = is_k61x(d) && d->height > 32 ? 500 : 0;

	if (is_k61x(d) && !has_line(d, "busy") && !has_line(d, "flow"))
		return 5500 + tall_ms;
	if (is_gu_d(d) && d->height > 32 && on_bus(d, "uart"))
		return 3000;
	if (in_a_series(d))
		return 3500;
	if (is_cu_t(d) && !has_line(d, "busy"))
		return 900;

	return (can_answer(d) ? 1500 : 700) + tall_ms;
}

TEST(absent_module_does_not_delay, any_display)
{
	long long start;

	unbind_display(d);
	sim(d, "fault absent");
	start = now_ns();
	try_write_file(text("%s/subsystem/drivers/%s/bind", d->device, driver_name(d)),
		       d->device_name);
	CHECK_RANGE((now_ns() - start) / 1000000, 0, longest_probe_ms(d));
	if (can_answer(d))
		CHECK(!is_bound(d) && log_complaints(d, "check"));

	if (is_bound(d))
		unbind_display(d);
	sim(d, "fault none");
}

static void hold(const struct display *d)
{
	fb_open(&held.fb, d);
	held.mapped = fb_map(&held.fb);
	kms_open(&held.kms, d);
	SYS(fcntl(held.kms.fd, F_SETFL, O_NONBLOCK));
	for (int i = 0; i < 2; i++)
		kms_create(&held.kms, &held.buffers[i], DRM_FORMAT_R1, NULL);
	memset(held.buffers[1].pixels, 0x5a, 2 * held.buffers[1].pitch);
	if (random_below(4))
		kms_show(&held.kms, &held.buffers[0]);
	held.input = port_open_input_device(d);
	held.outputs = port_open_outputs(d);
}

static void let_go(const struct display *d)
{
	SYS(munmap(held.mapped, held.fb.size));
	for (int i = 0; i < 2; i++)
		SYS(munmap(held.buffers[i].pixels, held.buffers[i].pitch * d->height));
	fb_close(&held.fb);
	close(held.kms.fd);
	close(held.input);
	close(held.outputs);
}

/* Any call may fail, since the display goes away under it; none may crash the kernel. */
static void use_everything(const struct display *d)
{
	char events[4 * sizeof(struct input_event)];

	for (unsigned int turn = 0;; turn++) {
		size_t offset = random_below(held.fb.size - sizeof(turn));

		pwrite(held.fb.fd, &turn, sizeof(turn), offset);
		held.mapped[random_below(held.fb.size)] = 0xff;
		kms_try_flip(&held.kms, &held.buffers[turn % 2]);
		read(held.kms.fd, events, sizeof(events));
		read(held.input, events, sizeof(events));
		port_try_set(held.outputs, turn);
		if (held.input >= 0 && turn % 8 == 0)
			sim(d, "touch 1 %d", turn % 16 == 0);
		/* Ever more slowly, as a removal may take seconds. */
		usleep(1000 * (1 + turn));
	}
}

static pid_t start_user(const struct display *d)
{
	pid_t user;

	hold(d);
	user = start_client(use_everything, d);
	let_go(d);

	return user;
}

static void expect_as_new(const struct display *d)
{
	struct content content;

	if (has_switches(d))
		sim(d, "touch 1 0");
	start_with_content(d, &content);
}

TEST(rebind_under_clients, is_graphic)
{
	for (int round = 0; round < argument("rounds", 3); round++) {
		pid_t user;

		step("round %d", round);
		allow_seconds(60);
		user = start_user(d);
		usleep(random_below(15000));
		unbind_display(d);
		expect_off(d);

		/* The old files stay in use, in every other round until the display is back. */
		sleep_ms(10);
		if (round % 2)
			bind_display(d);
		stop_client(user);
		if (!(round % 2))
			bind_display(d);
	}
	expect_as_new(d);
}

static void wait_for_vsyncs(const struct display *d)
{
	__u32 crtc = 0;
	struct fb fb;

	fb_open(&fb, d);
	for (;; sleep_ms(1))
		ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc);
}

/* The kernel warns of a wait that no vblank ends. */
TEST(unbind_during_a_vsync_wait, has_pulse)
{
	pid_t user = start_client(wait_for_vsyncs, d);

	sleep_ms(50);
	unbind_display(d);
	sleep_ms(1500);
	stop_client(user);
	CHECK(!log_count(NULL, "vblank"));
}

TEST(rebind_under_the_console, is_graphic)
{
	struct console console;

	console_take(&console, d);
	console_print(&console, "\033[?25hgone");
	unbind_display(d);
	expect_off(d);
	console_print(&console, "\nstill there");
	bind_display(d);
}

static bool try_unload(const char *name)
{
	char module[64];

	for (size_t i = 0; i <= strlen(name); i++)
		module[i] = name[i] == '-' ? '_' : name[i];
	if (!syscall(SYS_delete_module, module, O_NONBLOCK) || errno == ENOENT)
		return true;
	CHECK_EQ(errno, EWOULDBLOCK);

	return false;
}

static void unload_under_clients(void)
{
	pid_t users[MAX_DISPLAYS] = {};

	for (int i = 0; i < display_count; i++)
		if (is_graphic(&displays[i]))
			users[i] = start_user(&displays[i]);
	usleep(random_below(15000));

	/* A GPIO in use pins its driver, and an open card pins the core. */
	for (int i = 0; i < display_count; i++)
		try_unload(driver_name(&displays[i]));
	sleep_ms(10);
	for (int i = 0; i < display_count; i++)
		if (users[i])
			stop_client(users[i]);

	for (int i = 0; i < display_count; i++) {
		EVENTUALLY(try_unload(driver_name(&displays[i])));
		expect_off(&displays[i]);
	}
	EVENTUALLY(try_unload("noritake-gu"));
	EVENTUALLY(try_unload("noritake-drm"));
	CHECK(try_unload("noritake-vfd"));
	CHECK(!find_path("/sys/kernel/debug/noritake"));
}

TEST(reload_under_clients, first_display)
{
	for (int round = 0; round < argument("reloads", 2); round++) {
		step("round %d", round);
		allow_seconds(120);
		unload_under_clients();

		/* By alias, as udev does. */
		for (int i = 0; i < display_count; i++)
			shell("modprobe $(sed -n s/^MODALIAS=//p %s/uevent)", displays[i].device);
		for (int i = 0; i < display_count; i++)
			EVENTUALLY(is_up(&displays[i]));
	}
	for (int i = 0; i < display_count; i++)
		expect_as_new(&displays[i]);
}

static void suspend_and_check(struct content *contents, const int *outputs, int dark)
{
	for (int i = 0; i < display_count; i++) {
		set_attribute(&displays[i], "bl_power", i % 2 == dark ? FB_BLANK_POWERDOWN : 0);
		show_new_content(&displays[i], &contents[i]);
	}
	sim(NULL, "reset-counters");
	shell("vfd-sim suspend 2");

	for (int i = 0; i < display_count; i++) {
		const struct display *d = &displays[i];

		step("%s after a suspend", d->name);
		if (has_line(d, "supply"))
			CHECK(state(d, "resets"));
		if (i % 2 == dark) {
			expect_brightness(d, 0);
			set_attribute(d, "bl_power", FB_BLANK_UNBLANK);
		}
		expect_content(d, &contents[i]);
		expect_brightness(d, LEVEL);
		if (outputs[i] >= 0) {
			CHECK_EQ(state(d, "port_outputs") & PORT_MASK, PORT_MASK);
			CHECK_EQ(state(d, "port_levels") & PORT_MASK, 0x6);
		}
	}
}

TEST(suspend_restores_everything, first_display)
{
	struct content *contents = calloc(display_count, sizeof(*contents));
	int outputs[MAX_DISPLAYS];

	for (int i = 0; i < display_count; i++) {
		set_attribute(&displays[i], "brightness", LEVEL);
		outputs[i] = port_open_outputs(&displays[i]);
		if (outputs[i] >= 0)
			SYS(port_try_set(outputs[i], 0x6));
	}

	for (int dark = 0; dark < 2; dark++)
		suspend_and_check(contents, outputs, dark);

	for (int i = 0; i < display_count; i++)
		set_attribute(&displays[i], "brightness", displays[i].steps);
}
