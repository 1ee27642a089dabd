// SPDX-License-Identifier: GPL-2.0-only
/* Drafting a plan against the record of the module's memory, and taking it as done. */

#include <linux/bitrev.h>
#include <linux/string.h>

#include "internal.h"

/* A draft that outgrows its room is priced out of the contest. */
struct noritake_op *noritake_plan_add(struct noritake_planner *p, enum noritake_op_type type,
				      unsigned int cost)
{
	struct noritake_op *op = &p->ops[p->plan.count];

	if (p->plan.count < p->max_ops) {
		p->plan.count++;
		p->plan.cost += cost;
	} else {
		p->plan.cost = NORITAKE_NO_PLAN;
	}
	*op = (struct noritake_op){ .type = type };
	return op;
}

/* The operation spans from the first to the last row of @rect, in columns of p->dirty. */
struct noritake_op *noritake_plan_add_rect(struct noritake_planner *p, enum noritake_op_type type,
					   unsigned int cost, struct noritake_region rect)
{
	struct noritake_op *op = noritake_plan_add(p, type, cost);

	op->x = p->dirty_x + rect.left;
	op->y = __ffs64(rect.rows);
	op->w = rect.right - rect.left;
	op->h = fls64(rect.rows) - op->y;
	return op;
}

/* Take out @count operations that cost @cost together. */
void noritake_plan_remove(struct noritake_planner *p, unsigned int first, unsigned int count,
			  unsigned int cost)
{
	p->plan.count -= count;
	p->plan.cost -= cost;
	memmove(p->ops + first, p->ops + first + count, (p->plan.count - first) * sizeof(*p->ops));
}

/* Shrink a region to the columns and rows of it that hold a dirty dot. */
struct noritake_region noritake_plan_trim(const struct noritake_planner *p,
					  struct noritake_region within)
{
	u64 rows = 0;

	while (within.left < within.right && !(p->dirty[within.left] & within.rows))
		within.left++;
	while (within.left < within.right && !(p->dirty[within.right - 1] & within.rows))
		within.right--;
	for (int x = within.left; x < within.right; x++)
		rows |= p->dirty[x];
	within.rows &= rows;
	return within;
}

/* The region around all dirty dots. */
struct noritake_region noritake_plan_extent(const struct noritake_planner *p)
{
	return noritake_plan_trim(p, (struct noritake_region){ 0, p->layout->width, ~0ULL });
}

/* Turn a column down by @y around the memory's height; the caller masks the result. */
static u64 turn(u64 dots, unsigned int y, unsigned int mem_height)
{
	return dots << y | dots >> (y ? mem_height - y : 0);
}

/* The rows of the memory in a window whose top is row @y. */
u64 noritake_plan_window_rows(const struct noritake_layout *layout, int y)
{
	return turn(noritake_rows(0, layout->height), y, layout->mem_height) &
	       noritake_rows(0, layout->mem_height);
}

/*
 * A window covers a glass's width of adjacent memory columns, even when it wraps.
 * Return the first of them, and in @column the picture's column that lies there.
 */
static int window_start(const struct noritake_layout *layout, int x, int *column)
{
	bool wraps = layout->window == NORITAKE_WINDOW_WRAPS;

	*column = wraps && x ? layout->width - x : 0;
	return wraps ? 0 : x;
}

/* Mark as dirty what keeps a window at @origin from showing the wanted picture. */
void noritake_plan_compare(struct noritake_planner *p, struct noritake_point origin)
{
	int width = p->layout->width, mem_height = p->layout->mem_height;
	int column, start = window_start(p->layout, origin.x, &column);
	u64 rows = noritake_plan_window_rows(p->layout, origin.y);
	const u64 *mem = p->mem + start, *known = p->known + start, *wanted = p->wanted;
	u64 *dirty = p->dirty;

	p->dirty_x = start;
	for (int x = 0; x < width; x++) {
		u64 dots = turn(wanted[column], origin.y, mem_height);

		dirty[x] = ((mem[x] ^ dots) | ~known[x]) & rows;
		if (++column == width)
			column = 0;
	}
}

/* Fetch into p->before what a window at @origin shows. */
void noritake_plan_read(struct noritake_planner *p, struct noritake_point origin)
{
	int width = p->layout->width, mem_height = p->layout->mem_height;
	int column, start = window_start(p->layout, origin.x, &column);
	int back = (mem_height - origin.y) % mem_height;
	u64 rows = noritake_rows(0, p->layout->height);

	for (int x = start; x < start + width; x++) {
		p->before[column] = turn(p->mem[x], back, mem_height) & rows;
		if (++column == width)
			column = 0;
	}
}

/* Add writes for all dirty dots. */
void noritake_plan_cover(struct noritake_planner *p)
{
	struct noritake_region dirty = noritake_plan_extent(p);

	if (!dirty.rows)
		return;
	if (p->layout->shape == NORITAKE_WRITE_BOXES)
		noritake_plan_boxes(p, dirty);
	else
		noritake_plan_runs(p, dirty);
}

static void store_window(struct noritake_planner *p, struct noritake_point origin)
{
	int width = p->layout->width, mem_height = p->layout->mem_height;
	int column, start = window_start(p->layout, origin.x, &column);
	u64 rows = noritake_plan_window_rows(p->layout, origin.y);

	for (int x = start; x < start + width; x++) {
		noritake_plan_store(p, x, turn(p->wanted[column], origin.y, mem_height), rows);
		if (++column == width)
			column = 0;
	}
}

static void pack(const struct noritake_planner *p, const struct noritake_op *op, u8 *data)
{
	unsigned int top = op->h ? op->y : 0;
	unsigned int bottom = op->h ? op->y + op->h : p->layout->mem_height;
	const u64 *column = p->mem + op->x;
	bool msb_top = p->layout->msb_top;
	const u8 *end = data + op->len;
	unsigned int y = op->y;

	while (data < end) {
		u8 dots = *column >> y;

		*data++ = msb_top ? bitrev8(dots) : dots;
		y += 8;
		if (y == bottom) {
			y = top;
			column++;
		}
	}
}

/*
 * Record that the wanted picture is shown at @origin. Nothing undoes a write
 * later in the same plan, so its data is what the memory ends up holding.
 */
void noritake_plan_commit(struct noritake_planner *p, struct noritake_point origin)
{
	u8 *data = p->data;

	if (p->plan.count)
		store_window(p, origin);
	p->origin = origin;
	p->origin_known = true;
	p->fresh = false;

	for (struct noritake_op *op = p->ops; op < p->ops + p->plan.count; op++) {
		if (op->type != NORITAKE_OP_WRITE)
			continue;
		pack(p, op, data);
		op->data = data;
		data += op->len;
	}
}
