// SPDX-License-Identifier: GPL-2.0-only
/*
 * Files on the host, by Arm semihosting. A call takes no guest time, needs no device, and works
 * in any context up to the moment of power-off, so recording never disturbs what is recorded.
 */

#include "sim.h"

enum host_operation {
	HOST_OPEN = 0x01,
	HOST_CLOSE = 0x02,
	HOST_WRITE = 0x05,
	HOST_READ = 0x06,
	HOST_SEEK = 0x0a,
	HOST_EXIT = 0x18,
};

#define HOST_APPLICATION_EXIT	0x20026

/* These stay open, since QEMU's append mode starts at the top of the file. */
static long notes, failures;

static long host_call(enum host_operation operation, long first, long second, long third)
{
	long arguments[] = { first, second, third };
	long result;

	asm volatile("mov x0, %1; mov x1, %2; hlt 0xf000; mov %0, x0"
		     : "=r" (result) : "r" ((long)operation), "r" (arguments)
		     : "x0", "x1", "memory");
	return result;
}

long sim_host_open(const char *name, const char *suffix, enum sim_host_mode mode)
{
	char path[64];
	int length = scnprintf(path, sizeof(path), "%s%s", name, suffix);

	return host_call(HOST_OPEN, (long)path, mode, length);
}

void sim_host_init(void)
{
	notes = sim_host_open("notes", "", SIM_HOST_WRITE);
	failures = sim_host_open("failures", "", SIM_HOST_WRITE);
}

void sim_host_close(long file)
{
	host_call(HOST_CLOSE, file, 0, 0);
}

int sim_host_write(long file, const void *data, size_t size)
{
	while (size) {
		size_t left = host_call(HOST_WRITE, file, (long)data, size);

		if (left >= size)
			return -EIO;
		data += size - left;
		size = left;
	}
	return 0;
}

size_t sim_host_read(long file, u64 offset, void *data, size_t size)
{
	if (host_call(HOST_SEEK, file, offset, 0))
		return 0;
	return size - min_t(size_t, size, host_call(HOST_READ, file, (long)data, size));
}

void sim_host_save(const char *name, const char *suffix, const void *data, size_t size)
{
	long file = sim_host_open(name, suffix, SIM_HOST_WRITE);

	WARN_ONCE(sim_host_write(file, data, size), "cannot write %s%s on the host", name, suffix);
	sim_host_close(file);
}

/* Leave a line for the runner to print. A failure also decides its exit status. */
void sim_host_report(bool failure, const char *format, ...)
{
	char line[320];
	va_list arguments;
	int length;

	va_start(arguments, format);
	length = vscnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	line[length++] = '\n';
	sim_host_write(failure ? failures : notes, line, length);
}

void sim_host_exit(void)
{
	host_call(HOST_EXIT, HOST_APPLICATION_EXIT, 0, 0);
}
