// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covering dirty dots with runs of bytes. Along one line, the cheapest cover
 * joins two dirty bytes whenever the gap costs no more than a new address.
 */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "internal.h"

enum direction { ACROSS, DOWN, LINEAR };

/**
 * struct line - a row, a column or the whole window, as it is cut into runs
 * @direction: which of those
 * @at: the row's top dot, or the column
 * @flags: of the next run
 * @max_gap: clean bytes that are worth sending to save an address
 * @max_len: of a run
 * @start: first byte of the open run
 * @end: the byte after its last; equal to @start if there is no open run
 */
struct line {
	enum direction direction;
	int at;
	u16 flags;
	int max_gap;
	int max_len;
	int start, end;
};

static unsigned int address_cost(const struct noritake_costs *cost, unsigned int flags)
{
	return cost->write + (flags & NORITAKE_SET_X ? cost->set_x : 0) +
	       (flags & NORITAKE_SET_Y ? cost->set_y : 0) +
	       (flags & NORITAKE_SET_DIRECTION ? cost->set_direction : 0);
}

/* After the first run of a line, only the address along it has to be set. */
static u16 later_flags(enum direction direction)
{
	return direction == DOWN ? NORITAKE_DOWN | NORITAKE_SET_Y : NORITAKE_SET_X;
}

static struct line first_line(const struct noritake_planner *p, enum direction direction)
{
	return (struct line){
		.direction = direction,
		.flags = later_flags(direction) | NORITAKE_SET_DIRECTION,
		.max_gap = address_cost(&p->layout->cost, later_flags(direction)),
		.max_len = p->layout->max_write ?: U16_MAX,
	};
}

static void open_line(struct line *line, int at)
{
	line->at = at;
	line->flags |= NORITAKE_SET_X | NORITAKE_SET_Y;
	line->start = -U16_MAX;
	line->end = -U16_MAX;
}

static void close_run(struct noritake_planner *p, struct line *line)
{
	int len = line->end - line->start, column_bytes = p->layout->mem_height / 8;
	struct noritake_op *op;

	if (!len)
		return;

	op = noritake_plan_add(p, NORITAKE_OP_WRITE,
			       address_cost(&p->layout->cost, line->flags) + len);
	op->flags = line->flags;
	op->len = len;
	line->flags = later_flags(line->direction);

	switch (line->direction) {
	case ACROSS:
		op->x = p->dirty_x + line->start;
		op->y = line->at;
		op->w = len;
		op->h = 8;
		break;
	case DOWN:
		op->x = p->dirty_x + line->at;
		op->y = 8 * line->start;
		op->w = 1;
		op->h = 8 * len;
		break;
	case LINEAR:
		op->x = p->dirty_x + line->start / column_bytes;
		op->y = 8 * (line->start % column_bytes);
		break;
	}
}

/* Add the dirty bytes from @start to just before @end. */
static void add_bytes(struct noritake_planner *p, struct line *line, int start, int end)
{
	if (start - line->end > line->max_gap || start - line->start >= line->max_len) {
		close_run(p, line);
		line->start = start;
	}
	while (end - line->start > line->max_len) {
		line->end = line->start + line->max_len;
		close_run(p, line);
		line->start = line->end;
	}
	line->end = end;
}

/* Add the dirty bytes of a column whose top byte is at @position. */
static void add_column(struct noritake_planner *p, struct line *line, int position, u64 dots)
{
	u64 stretch;

	for (dots = noritake_nonzero_bytes(dots) * 0xff; dots; dots &= ~stretch) {
		stretch = noritake_first_stretch(dots);
		add_bytes(p, line, position + __ffs64(stretch) / 8, position + fls64(stretch) / 8);
	}
}

/* The top of the next row of bytes to write, when @rows are still dirty. */
static int next_top(const struct noritake_planner *p, u64 rows, bool aligned)
{
	int top = __ffs64(rows);

	return aligned ? top & ~7 : min(top, p->layout->mem_height - 8);
}

static int count_rows(const struct noritake_planner *p, u64 rows, bool aligned)
{
	int count;

	for (count = 0; rows; count++)
		rows &= ~noritake_rows(next_top(p, rows, aligned), 8);
	return count;
}

static void cover_rows(struct noritake_planner *p, struct noritake_region dirty)
{
	/* Text tends to sit on the byte grid, so leave it only to save a whole row. */
	bool aligned = !p->layout->any_y ||
		       count_rows(p, dirty.rows, true) <= count_rows(p, dirty.rows, false);
	struct line line = first_line(p, ACROSS);
	const u64 *columns = p->dirty;

	while (dirty.rows) {
		u64 rows;

		open_line(&line, next_top(p, dirty.rows, aligned));
		rows = dirty.rows & noritake_rows(line.at, 8);
		for (int x = dirty.left; x < dirty.right; x++) {
			int start = x;

			while (x < dirty.right && columns[x] & rows)
				x++;
			if (x > start)
				add_bytes(p, &line, start, x);
		}
		close_run(p, &line);
		dirty.rows &= ~rows;
	}
}

static void cover_columns(struct noritake_planner *p, struct noritake_region dirty)
{
	struct line line = first_line(p, DOWN);

	for (int x = dirty.left; x < dirty.right; x++) {
		if (!p->dirty[x])
			continue;
		open_line(&line, x);
		add_column(p, &line, 0, p->dirty[x]);
		close_run(p, &line);
	}
}

/* A quick bound: every dirty column takes an address and its dirty bytes. */
static bool columns_may_beat(const struct noritake_planner *p, struct noritake_region dirty,
			     unsigned int limit)
{
	unsigned int address = address_cost(&p->layout->cost, NORITAKE_SET_X | NORITAKE_SET_Y);
	unsigned int cost = 0;

	for (int x = dirty.left; x < dirty.right && cost < limit; x++)
		if (p->dirty[x])
			cost += address + noritake_count_bytes(p->dirty[x]);
	return cost < limit;
}

static void cover_rows_or_columns(struct noritake_planner *p, struct noritake_region dirty)
{
	struct noritake_plan start = p->plan, by_rows;

	cover_rows(p, dirty);
	by_rows = p->plan;
	if (!columns_may_beat(p, dirty, by_rows.cost - start.cost))
		return;

	cover_columns(p, dirty);
	if (p->plan.cost - by_rows.cost < by_rows.cost - start.cost)
		noritake_plan_remove(p, start.count, by_rows.count - start.count,
				     by_rows.cost - start.cost);
	else
		p->plan = by_rows;
}

static void cover_linear(struct noritake_planner *p, struct noritake_region dirty)
{
	int column_bytes = p->layout->mem_height / 8;
	struct line line = first_line(p, LINEAR);

	open_line(&line, 0);
	for (int x = dirty.left; x < dirty.right; x++)
		if (p->dirty[x])
			add_column(p, &line, x * column_bytes, p->dirty[x]);
	close_run(p, &line);
}

void noritake_plan_runs(struct noritake_planner *p, struct noritake_region dirty)
{
	if (p->layout->shape == NORITAKE_WRITE_LINEAR)
		cover_linear(p, dirty);
	else if (p->layout->shape == NORITAKE_WRITE_ROWS_OR_COLUMNS)
		cover_rows_or_columns(p, dirty);
	else
		cover_rows(p, dirty);
}
