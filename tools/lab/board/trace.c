// SPDX-License-Identifier: GPL-2.0-only
/* Traces stream to the host, so that no run is too long for them. */

#include "sim.h"

#define TIME_DIGITS	20
#define LONGEST_LINE	(TIME_DIGITS + sizeof(" m ") + SIM_COMMAND_SIZE)

void sim_trace_flush(struct sim_trace *trace)
{
	WARN_ONCE(sim_host_write(trace->file, trace->buffer, trace->used),
		  "cannot write a trace on the host");
	trace->used = 0;
}

/* No printf here: every byte on a wire pays for this in guest time. */
static char *begin_line(struct sim_trace *trace, u64 time, char kind)
{
	char digits[2 * TIME_DIGITS], *end = digits + TIME_DIGITS, *first = end;
	char *next = trace->buffer + trace->used;

	trace->time = max(trace->time, time - sim_epoch);
	time = trace->time;
	do {
		*--first = '0' + time % 10;
		time /= 10;
	} while (time);
	__builtin_memcpy(next, first, TIME_DIGITS);
	next += end - first;
	*next++ = ' ';
	*next++ = kind;
	return next;
}

static void end_line(struct sim_trace *trace, char *next)
{
	*next++ = '\n';
	trace->used = next - trace->buffer;
	if (trace->used > SIM_TRACE_BUFFER - LONGEST_LINE)
		sim_trace_flush(trace);
}

void sim_trace_event(struct sim_trace *trace, u64 time, char kind, u8 value)
{
	static const char hex[] = "0123456789abcdef";
	char *next = begin_line(trace, time, kind);

	if (kind != 'x') {
		*next++ = ' ';
		*next++ = hex[value >> 4];
		*next++ = hex[value & 0xf];
	}
	end_line(trace, next);
}

void sim_trace_mark(struct sim_trace *trace, u64 time, const char *text)
{
	char *next = begin_line(trace, time, 'm');

	*next++ = ' ';
	for (; *text; text++)
		*next++ = *text == '\n' ? ' ' : *text;
	end_line(trace, next);
}
