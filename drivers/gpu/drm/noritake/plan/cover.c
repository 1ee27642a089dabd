// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covering dirty dots with writes: boxes, or else runs of bytes. Along one line, the
 * cheapest runs join two dirty bytes whenever the gap costs no more than an address.
 */

#include <linux/limits.h>

#include "internal.h"

enum direction { ACROSS, DOWN, LINEAR };

/* A row of bytes, a column or the whole window, as it is cut into runs. */
struct line {
	enum direction direction;
	int at;		/* the row's top dot, or the column */
	u16 flags;	/* of the next run */
	u16 later_flags; /* after its first run, a line needs only the address along it */
	int max_gap;	/* clean bytes that are worth sending to save an address */
	int max_len;
	int start, end;	/* the open run's first byte, and the one after its last */
};

static unsigned int noritake_address_cost(const struct noritake_costs *cost, unsigned int flags)
{
	return cost->write + (flags & NORITAKE_SET_X ? cost->set_x : 0) +
	       (flags & NORITAKE_SET_Y ? cost->set_y : 0) +
	       (flags & NORITAKE_SET_DIRECTION ? cost->set_direction : 0);
}

static struct line noritake_first_line(const struct noritake_planner *p, enum direction direction)
{
	u16 along = direction == DOWN ? NORITAKE_DOWN | NORITAKE_SET_Y : NORITAKE_SET_X;

	return (struct line){
		.direction = direction,
		.flags = along | NORITAKE_SET_DIRECTION,
		.later_flags = along,
		.max_gap = noritake_address_cost(&p->layout->cost, along),
		.max_len = p->layout->max_write ?: U16_MAX,
	};
}

static void noritake_open_line(struct line *line, int at)
{
	line->at = at;
	line->flags |= NORITAKE_SET_X | NORITAKE_SET_Y;
	line->start = -U16_MAX;
	line->end = -U16_MAX;
}

static void noritake_close_run(struct noritake_planner *p, struct line *line)
{
	int len = line->end - line->start, column_bytes = p->layout->mem_height / 8;
	bool down = line->direction == DOWN;
	struct noritake_op *op;

	if (!len)
		return;

	op = noritake_plan_add(p, NORITAKE_OP_WRITE,
			       noritake_address_cost(&p->layout->cost, line->flags) + len);
	op->flags = line->flags;
	op->len = len;
	line->flags = line->later_flags;

	if (line->direction == LINEAR) {
		op->x = p->dirty_x + line->start / column_bytes;
		if (noritake_circles(p->layout))
			op->x %= p->layout->mem_width;
		op->y = 8 * (line->start % column_bytes);
	} else {
		op->x = p->dirty_x + (down ? line->at : line->start);
		op->y = down ? 8 * line->start : line->at;
		op->w = down ? 1 : len;
		op->h = down ? 8 * len : 8;
	}
}

/* Close the open run, and open one that holds byte @start. */
static void noritake_next_run(struct noritake_planner *p, struct line *line, int start)
{
	struct noritake_op op = {
		.type = NORITAKE_OP_WRITE, .x = p->dirty_x + start, .y = line->at, .w = 1, .h = 8,
	};

	noritake_close_run(p, line);
	line->start = start;
	if (line->direction == ACROSS && p->layout->refuses && p->layout->refuses(&op))
		line->start--;
}

/* Add the dirty bytes from @start to just before @end. */
static void noritake_add_bytes(struct noritake_planner *p, struct line *line, int start, int end)
{
	if (start - line->end > line->max_gap || start - line->start >= line->max_len)
		noritake_next_run(p, line, start);
	while (end - line->start > line->max_len) {
		line->end = line->start + line->max_len;
		noritake_next_run(p, line, line->end);
	}
	line->end = end;
}

/* The top of the next row of bytes to write, in a strip where @rows are still dirty. */
static int noritake_next_top(u64 rows, int height, bool aligned)
{
	int top = __ffs64(rows);

	return aligned ? top & ~7 : min(top, height - 8);
}

static int noritake_count_rows(u64 rows, int height, bool aligned)
{
	int count;

	for (count = 0; rows; count++)
		rows &= ~noritake_rows(noritake_next_top(rows, height, aligned), 8);
	return count;
}

static void noritake_cover_rows(struct noritake_planner *p, struct line *line,
				struct noritake_region dirty)
{
	int height = noritake_strip_height(p, dirty.strip);
	/* Text tends to sit on the byte grid, so leave it only to save a whole row. */
	bool aligned = !p->layout->any_y || noritake_count_rows(dirty.rows, height, true) <=
					    noritake_count_rows(dirty.rows, height, false);
	const u64 *columns = noritake_dirty(p, dirty.strip);

	while (dirty.rows) {
		int top = noritake_next_top(dirty.rows, height, aligned);
		u64 rows = dirty.rows & noritake_rows(top, 8);

		noritake_open_line(line, dirty.strip * NORITAKE_STRIP_HEIGHT + top);
		for (int x = dirty.left; x < dirty.right; x++) {
			int start = x;

			while (x < dirty.right && columns[x] & rows)
				x++;
			if (x > start)
				noritake_add_bytes(p, line, start, x);
		}
		noritake_close_run(p, line);
		dirty.rows &= ~rows;
	}
}

/* Runs that go %DOWN or are %LINEAR. Gives up once the plan costs @limit. */
static void noritake_cover_columns(struct noritake_planner *p, enum direction direction,
				   unsigned int limit)
{
	int step = direction == LINEAR ? p->layout->mem_height / 8 : 0;
	struct line line = noritake_first_line(p, direction);

	for (int x = 0; x < p->layout->width && p->plan.cost < limit; x++) {
		if (!x || direction == DOWN ||
		    (noritake_circles(p->layout) && p->dirty_x + x == p->layout->mem_width)) {
			noritake_close_run(p, &line);
			noritake_open_line(&line, x);
		}
		for (int strip = 0, top = x * step; strip < p->mem_strips; strip++, top += 8) {
			u64 stretch, dots = noritake_whole_bytes(noritake_dirty(p, strip)[x]);

			for (; dots; dots &= ~stretch) {
				stretch = noritake_first_stretch(dots);
				noritake_add_bytes(p, &line, top + __ffs64(stretch) / 8,
						   top + fls64(stretch) / 8);
			}
		}
	}
	noritake_close_run(p, &line);
}

/* Add writes for all dirty dots. */
void noritake_plan_cover(struct noritake_planner *p)
{
	enum noritake_write_shape shape = p->layout->shape;
	struct noritake_plan start = p->plan, by_rows;
	struct line line = noritake_first_line(p, ACROSS);

	if (shape == NORITAKE_WRITE_LINEAR) {
		noritake_cover_columns(p, LINEAR, NORITAKE_NO_PLAN);
		return;
	}

	for (int strip = 0; strip < p->mem_strips; strip++) {
		if (shape == NORITAKE_WRITE_BOXES)
			noritake_plan_boxes(p, noritake_plan_extent(p, strip));
		else
			noritake_cover_rows(p, &line, noritake_plan_extent(p, strip));
	}

	if (shape == NORITAKE_WRITE_ROWS_OR_COLUMNS) {
		by_rows = p->plan;
		noritake_cover_columns(p, DOWN, 2 * by_rows.cost - start.cost);
		noritake_plan_keep_cheaper(p, start, by_rows, 0);
	}
}
