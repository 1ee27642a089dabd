// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's messages. */

#include <syslog.h>

#include "test.h"

#define PRINTED_MESSAGES 25

struct message {
	long long sequence;
	int level;
	char *text;
	char record[2048];
};

static long long first_sequence;

static int open_log(void)
{
	return SYS(open("/dev/kmsg", O_RDONLY | O_NONBLOCK));
}

static bool next_message(int fd, struct message *message)
{
	for (;;) {
		ssize_t size = read(fd, message->record, sizeof(message->record) - 1);
		char *end;

		if (size < 0 && errno == EAGAIN)
			return false;
		if (size < 0 && errno == EPIPE)
			continue;

		message->record[SYS(size)] = '\0';
		message->level = LOG_PRI(strtol(message->record, &end, 10));
		message->sequence = strtoll(end + 1, &end, 10);
		message->text = strchr(end, ';') + 1;
		*strchrnul(message->text, '\n') = '\0';
		if (message->sequence >= first_sequence)
			return true;
	}
}

void forget_log(void)
{
	struct message message;
	static pid_t opener;
	static int fd;

	/* Kept open, so as to read each message once; a child must not move its parent's place. */
	if (opener != getpid()) {
		opener = getpid();
		fd = open_log();
	}
	while (next_message(fd, &message))
		first_sequence = message.sequence + 1;
}

void rewind_log(void)
{
	first_sequence = 0;
}

static int count_messages(const struct display *d, const char *words, int mildest)
{
	const char *device = d ? text(" %s: ", d->device_name) : "";
	int fd = open_log(), count = 0;
	struct message message;

	while (next_message(fd, &message))
		count += message.level <= mildest && strstr(message.text, device) &&
			 strstr(message.text, words);
	close(fd);

	return count;
}

int log_count(const struct display *d, const char *words)
{
	return count_messages(d, words, LOG_DEBUG);
}

int log_complaints(const struct display *d, const char *words)
{
	return count_messages(d, words, LOG_WARNING);
}

void print_log(void)
{
	struct message message;
	int fd = open_log();

	for (int i = 0; i < PRINTED_MESSAGES && next_message(fd, &message); i++)
		note("kernel: %s", message.text);
	close(fd);
}
