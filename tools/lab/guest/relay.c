// SPDX-License-Identifier: GPL-2.0-only
/* Run the user's command with pipes for its output, and pass on to the host what comes. */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/pidfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "vfd-sim.h"

#define STREAMS		2
#define SIGNAL_STATUS	128
#define PIPE_SIZE	(1024 * 1024)

/* Returns -1 once either end has closed. */
static int pass_on(int from, int to)
{
	static char buffer[PIPE_SIZE];
	ssize_t size = read(from, buffer, sizeof(buffer)), done, written;

	for (done = 0; done < size; done += written) {
		written = write(to, buffer + done, size - done);
		if (written < 0)
			return -1;
	}
	return size > 0 ? 0 : -1;
}

static pid_t start(char **command, int pipes[STREAMS][2])
{
	pid_t child = fork();

	if (child < 0)
		err(EXIT_FAILURE, "fork");
	if (child)
		return child;
	setsid();
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	dup2(pipes[0][1], STDOUT_FILENO);
	dup2(pipes[1][1], STDERR_FILENO);
	closefrom(STDERR_FILENO + 1);
	execv(command[0], command);
	err(EXIT_FAILURE, "%s", command[0]);
}

int relay_command(char **command)
{
	static const char * const names[STREAMS] = { "stdout", "stderr" };
	struct pollfd events[STREAMS + 1], *ended = &events[STREAMS];
	int pipes[STREAMS][2], host[STREAMS], status, i;
	pid_t child;

	for (i = 0; i < STREAMS; i++) {
		if (pipe(pipes[i]))
			err(EXIT_FAILURE, "pipe");
		host[i] = fileno(open_sim_file("host", names[i], "w"));
		events[i] = (struct pollfd){ .fd = pipes[i][0], .events = POLLIN };
	}
	child = start(command, pipes);
	*ended = (struct pollfd){ .fd = pidfd_open(child, 0), .events = POLLIN };
	for (i = 0; i < STREAMS; i++)
		close(pipes[i][1]);
	/* Go first, so that what was printed before a crash or a power-off gets out. */
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 1 });

	/* One read empties a pipe, so the round that sees the command end misses nothing. */
	while (!ended->revents) {
		if (poll(events, STREAMS + 1, -1) < 0)
			continue;
		for (i = 0; i < STREAMS; i++) {
			if (events[i].revents && pass_on(events[i].fd, host[i])) {
				close(events[i].fd);
				events[i].fd = -1;
			}
		}
	}
	waitpid(child, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status);
}
