// SPDX-License-Identifier: GPL-2.0-only
/* Races that chance would hardly ever find. Each case holds up one task at the worst moment. */

#include <sys/syscall.h>
#include <sys/wait.h>

#include "kms.h"

#define UPDATE_WORK	"noritake_vfd:noritake_vfd_update_work"
#define FLIP_OVERDUE	"noritake_drm:noritake_flip_overdue"
/* Longer than any driver waits for a bus. */
#define STALL_MS	3000
#define REPAIR_MS	1000

static void release_task(void)
{
	syscall(SYS_delete_module, "stall", 0);
}

/* The next task to enter the function waits there; any task if pid is 0. */
static void hold_task_at(const char *function, pid_t pid)
{
	shell("modprobe stall function=%s pid=%d", function, pid);
	atexit(release_task);
}

static bool task_is(const char *what)
{
	char answer[4];

	read_file(text("/sys/module/stall/parameters/%s", what), answer, sizeof(answer));

	return *answer == 'Y';
}

/* An update may leave its check to the one that is queued, but after the last none comes. */
TEST(last_darkening_is_verified, can_answer)
{
	struct content content;

	start_with_content(d, &content);
	hold_task_at(UPDATE_WORK, 0);
	set_attribute(d, "brightness", d->steps);
	EVENTUALLY(task_is("held"));
	set_attribute(d, "brightness", d->steps);

	sim(d, "fault drop-byte");
	unbind_display(d);
	CHECK(!state(d, "glowing"));
}

TEST(newest_repair_interval_holds, first_display)
{
	struct content content;
	int status;

	start_with_content(d, &content);
	hold_task_at("cancel_delayed_work", getpid());
	if (!SYS(fork())) {
		EVENTUALLY(task_is("reached"));
		set_attribute(d, "repair_interval_ms", REPAIR_MS);
		exit(EXIT_SUCCESS);
	}
	set_attribute(d, "repair_interval_ms", 0);
	SYS(wait(&status));
	CHECK_EQ(status, 0);

	CHECK_EQ(attribute(d, "repair_interval_ms"), REPAIR_MS);
	sim(d, "reset-counters");
	WITHIN_MS(2 * REPAIR_MS, state(d, "bytes"));
}

static bool on_uart(const struct display *d)
{
	return on_bus(d, "uart");
}

TEST(stalled_host_is_no_dead_uart, on_uart)
{
	long long errors = counter(d, "errors");
	struct content content;

	start_with_content(d, &content);
	hold_task_at("serdev_device_wait_until_sent", 0);
	show_new_content(d, &content);
	EVENTUALLY(task_is("held"));
	sleep_ms(STALL_MS);
	CHECK(task_is("held"));
	release_task();

	expect_content(d, &content);
	CHECK_EQ(counter(d, "errors"), errors);
}

/* In the dark a timer ends each flip. The light comes on just as it does so. */
TEST(overdue_flip_does_not_end_the_next, is_k61x)
{
	struct kms_buffer blank, noise;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	noise_picture(d, &picture);
	kms_create(&kms, &blank, DRM_FORMAT_R1, NULL);
	kms_create(&kms, &noise, DRM_FORMAT_R1, &picture);
	kms_show(&kms, &blank);
	set_attribute(d, "bl_power", FB_BLANK_POWERDOWN);
	expect_brightness(d, 0);

	hold_task_at(FLIP_OVERDUE, 0);
	SYS(kms_try_flip(&kms, &blank));
	EVENTUALLY(task_is("held"));
	set_attribute(d, "bl_power", FB_BLANK_UNBLANK);
	kms_wait_event(&kms);
	settle(d);

	sim(d, "reset-counters");
	SYS(kms_try_flip(&kms, &noise));
	EVENTUALLY(state(d, "bytes"));
	CHECK(task_is("held"));
	release_task();
	CHECK(!glass_shows(d, &picture));

	kms_wait_event(&kms);
	check_glass(d, &picture);
}
