// SPDX-License-Identifier: GPL-2.0-only
/* What only the kernel's tracer can see: time in a function, allocations and wake-ups. */

#include <sys/param.h>

#include "bench.h"

#define TRACING		"/sys/kernel/debug/tracing/"
/* For a frame of so many dots, and in proportion for a larger one. */
#define MAX_FRAME_US	1000
#define FRAME_DOTS	(256 * 64)
/* A frame is converted and planned long before this. */
#define TRACED_MS	5
#define IDLE_SECONDS	10

struct effort {
	long long convert_us, plan_us;
	int spans, allocations, other_allocations;
};

static void enable_events(const char *events)
{
	int fd = SYS(open(TRACING "set_event", O_WRONLY | O_TRUNC));

	write_file(TRACING "tracing_on", "0");
	/* The file takes one name at a time. */
	while (*events)
		events += SYS(write(fd, events, strlen(events)));
	close(fd);
}

/* Reading empties the trace. */
static FILE *stop_tracing(void)
{
	write_file(TRACING "tracing_on", "0");

	return fdopen(SYS(open(TRACING "trace_pipe", O_RDONLY | O_NONBLOCK)), "r");
}

/* An event is "TASK-PID [CPU] FLAGS SECONDS: NAME: DETAILS". */
static struct effort read_effort(FILE *trace)
{
	long long seconds, us, entered = 0;
	struct effort effort = {};
	char line[512], name[64];

	while (fgets(line, sizeof(line), trace)) {
		if (sscanf(line, "%*[^[][%*d] %*s %lld.%lld: %63[^:]", &seconds, &us, name) != 3)
			fail("cannot understand the trace: %s", line);
		us += seconds * 1000000;

		if (strstr(name, "_entry")) {
			entered = us;
		} else if (strstr(name, "_return")) {
			us -= entered;
			*(strstr(name, "plan") ? &effort.plan_us : &effort.convert_us) += us;
			effort.spans++;
			entered = 0;
		} else {
			++*(entered ? &effort.allocations : &effort.other_allocations);
		}
	}
	fclose(trace);

	return effort;
}

static void trace_sequence(const struct display *d, const struct sequence *sequence)
{
	double frames = sequence->frames - 1;
	struct effort total = {};
	long long longest = 0;
	struct fb fb;

	fb_open(&fb, d);
	fb_write(&fb, sequence->pictures);
	await_picture(d, sequence->pictures);

	for (int frame = 1; frame < sequence->frames; frame++) {
		struct effort effort;

		allow_seconds(PATIENCE_MS / 1000 * 2);
		fb_render(&fb, &sequence->pictures[frame]);
		write_file(TRACING "tracing_on", "1");
		fb_write_part(&fb, 0, fb.size);
		sleep_ms(TRACED_MS);
		effort = read_effort(stop_tracing());
		await_picture(d, &sequence->pictures[frame]);

		/* DRM's commit always allocates, so a zero here would be a blind tracer. */
		CHECK(effort.spans >= 2 && effort.other_allocations);
		total.convert_us += effort.convert_us;
		total.plan_us += effort.plan_us;
		total.allocations += effort.allocations;
		longest = MAX(longest, effort.convert_us + effort.plan_us);
	}
	fb_close(&fb);

	heading("planning", "sequence  convert us  plan us  longest sum  allocations");
	row("planning", d, "%-9s %10.0f %8.0f %12lld%c %11.1f%c", sequence->name,
	    total.convert_us / frames, total.plan_us / frames, longest,
	    mark(d, longest < MAX_FRAME_US * d->width * d->height / FRAME_DOTS),
	    total.allocations / frames, mark(d, !total.allocations));
}

static bool is_large(const struct display *d)
{
	return d->width * d->height >= FRAME_DOTS;
}

TEST(planning, is_large)
{
	struct sequence sequence = {};

	write_file(TRACING "kprobe_events",
		   "p:bench/convert_entry noritake_convert\n"
		   "r:bench/convert_return noritake_convert\n"
		   "p:bench/plan_entry noritake_plan_update\n"
		   "r:bench/plan_return noritake_plan_update\n");
	enable_events("bench:* kmem:kmalloc kmem:kmem_cache_alloc kmem:mm_page_alloc");

	for (size_t position = 0; next_generated(&sequence, d, &position);)
		trace_sequence(d, &sequence);
	for (size_t position = 0; next_in_folder(&sequence, d, &position);)
		trace_sequence(d, &sequence);
	enable_events("");
	write_file(TRACING "kprobe_events", "-:bench/");
}

/* Timers and work of any loadable module, DRM's too, and wake-ups of a driver's threads. */
static int count_wake_ups(FILE *trace)
{
	char line[512];
	int count = 0;

	while (fgets(line, sizeof(line), trace))
		count += strstr(line, "sched_wakeup:") || strchr(strstr(line, ": ") ?: "", '[');
	fclose(trace);

	return count;
}

/* For all displays of the boot at once, a second after each has shown something new. */
TEST(idle, first_display)
{
	struct content content;
	int wake_ups;

	/* The drivers' workers have the highest ordinary priority. */
	write_file(TRACING "events/sched/sched_wakeup/filter", "prio == 100 || comm ~ \"irq/*\"");
	enable_events("sched:sched_wakeup workqueue:workqueue_execute_start");
	write_file(TRACING "events/timer/timer_expire_entry/enable", "1");
	write_file(TRACING "events/timer/hrtimer_expire_entry/enable", "1");

	for (int i = 0; i < display_count; i++) {
		if (i == display_count - 1)
			write_file(TRACING "tracing_on", "1");
		show_new_content(&displays[i], &content);
		expect_content(&displays[i], &content);
	}
	/* The update itself must count, or a zero would mean nothing. */
	CHECK(count_wake_ups(stop_tracing()));

	sleep_ms(1000);
	write_file(TRACING "tracing_on", "1");
	sleep_ms(IDLE_SECONDS * 1000);
	wake_ups = count_wake_ups(stop_tracing());
	enable_events("");

	heading("idle", "wake-ups");
	for (int i = 0; i < display_count; i++)
		row("idle", &displays[i], "%8d%c", wake_ups, mark(d, !wake_ups));
}
