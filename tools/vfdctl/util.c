// SPDX-License-Identifier: GPL-2.0-only
/* Messages, memory, sysfs attributes and pacing. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

#define ATTRIBUTE_SIZE	4096
#define NSEC_PER_SEC	1e9

int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vwarnx(format, args);
	va_end(args);
	return EXIT_FAILURE;
}

int fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vwarnx(format, args);
	va_end(args);
	fputs("Try 'vfdctl --help'.\n", stderr);
	return EXIT_USAGE;
}

int fail_device(const char *path)
{
	const char *hint = "";

	if (errno == EACCES || errno == EPERM)
		hint = "; join the video group (sudo usermod -aG video $USER) and log in again";
	else if (errno == EBUSY)
		hint = "; another program has the display open";
	return fail("%s: %s%s", path, strerror(errno), hint);
}

static void *allocated(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

void *zalloc(size_t count, size_t size)
{
	return allocated(calloc(count ?: 1, size));
}

/* Make room for one more element in an array that holds @count, and has only ever grown here. */
void *grow(void *array, size_t count, size_t size)
{
	if (count & (count - 1))
		return array;
	return allocated(reallocarray(array, 2 * count ?: 1, size));
}

static __printf(1, 0) char *format_args(const char *format, va_list args)
{
	char *string;

	return allocated(vasprintf(&string, format, args) < 0 ? NULL : string);
}

char *format_string(const char *format, ...)
{
	va_list args;
	char *string;

	va_start(args, format);
	string = format_args(format, args);
	va_end(args);
	return string;
}

/* Expand a shell pattern. The caller frees the result, empty or not, with globfree(). */
void find_paths(glob_t *found, const char *format, ...)
{
	va_list args;
	char *pattern;

	va_start(args, format);
	pattern = format_args(format, args);
	va_end(args);
	*found = (glob_t){};
	glob(pattern, GLOB_BRACE, NULL, found);
	free(pattern);
}

bool path_exists(const char *dir, const char *name)
{
	char *path = format_string("%s/%s", dir, name);
	bool exists = !access(path, F_OK);

	free(path);
	return exists;
}

/* The first line of a small file, to be freed, or NULL if it cannot be read. */
char *read_attribute(const char *dir, const char *name)
{
	char *path = format_string("%s/%s", dir, name);
	FILE *file = fopen(path, "r");
	char line[ATTRIBUTE_SIZE];
	char *value = NULL;

	free(path);
	if (!file)
		return NULL;
	if (fgets(line, sizeof(line), file))
		value = format_string("%.*s", (int)strcspn(line, "\n"), line);
	fclose(file);
	return value;
}

/* Returns -1 if the attribute cannot be read. */
int read_number(const char *dir, const char *name)
{
	char *text = read_attribute(dir, name);
	int value = text ? atoi(text) : -1;

	free(text);
	return value;
}

int write_number(const char *dir, const char *name, int value)
{
	char *path = format_string("%s/%s", dir, name);
	int fd = open(path, O_WRONLY | O_TRUNC);
	int status = 0;

	if (fd < 0 || dprintf(fd, "%d\n", value) < 0)
		status = fail_device(path);
	if (fd >= 0)
		close(fd);
	free(path);
	return status;
}

/* Call before each frame. A late frame restarts the schedule, so that no burst follows it. */
void pacer_wait(struct pacer *pacer)
{
	struct timespec time;
	double now;

	if (!pacer->rate)
		return;

	clock_gettime(CLOCK_MONOTONIC, &time);
	now = time.tv_sec + time.tv_nsec / NSEC_PER_SEC;
	if (pacer->due > now) {
		time.tv_sec = pacer->due;
		time.tv_nsec = (pacer->due - time.tv_sec) * NSEC_PER_SEC;
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
	} else {
		pacer->due = now;
	}
	pacer->due += 1 / pacer->rate;
}
