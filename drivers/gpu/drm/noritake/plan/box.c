// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covering dirty dots with boxes. Dynamic programming finds the cheapest boxes
 * that stand side by side; a box is then cut along its clean rows if that pays.
 */

#include "internal.h"

/* Bounds the search: a box starts within this many dirty columns, or where the last did. */
#define LOOK_BACK	16
/* Tries that each strip adds to p->tries_left. With none left, boxes are greedy and uncut. */
#define TRIES_PER_STRIP	800

static int noritake_box_top(const struct noritake_planner *p, u64 rows)
{
	return p->layout->any_y ? __ffs64(rows) : __ffs64(rows) & ~7;
}

/* Bytes in each column of a box that covers @rows. */
static int noritake_box_depth(const struct noritake_planner *p, u64 rows)
{
	return (fls64(rows) - noritake_box_top(p, rows) + 7) / 8;
}

/* Try to end the cover with one box of @depth from step @from to step @to. */
static inline bool noritake_box_try(struct noritake_planner *p, int from, int to, int depth)
{
	struct noritake_step *steps = p->steps;
	unsigned int len = (steps[to].x - steps[from].x + 1) * depth;
	unsigned int cost = (from ? steps[from - 1].cost : 0) + p->layout->cost.write + len;

	if (cost >= steps[to].cost || (p->layout->max_write && len > p->layout->max_write))
		return false;
	steps[to].cost = cost;
	steps[to].from = from;
	return true;
}

/* Fill in a step for each dirty column: the cheapest cover up to it. Return how many. */
static int noritake_box_search(struct noritake_planner *p, struct noritake_region region)
{
	struct noritake_step *steps = p->steps;
	const u64 *dirty = noritake_dirty(p, region.strip);
	u64 last_box = 0;
	int count = 0;

	for (int x = region.left; x < region.right; x++) {
		u64 rows = dirty[x] & region.rows;

		if (!rows)
			continue;
		steps[count].x = x;
		steps[count].cost = NORITAKE_NO_PLAN;
		last_box |= rows;
		if (count)
			noritake_box_try(p, steps[count - 1].from, count,
					 noritake_box_depth(p, last_box));

		for (int from = count; from > count - LOOK_BACK; from--) {
			int depth = noritake_box_depth(p, rows);

			if (noritake_box_try(p, from, count, depth))
				last_box = rows;
			/* A box that starts earlier still costs at least this much. */
			if (--p->tries_left < 0 || !from ||
			    steps[from - 1].cost + (x - steps[from - 1].x) * depth >=
			    steps[count].cost)
				break;
			rows |= dirty[steps[from - 1].x] & region.rows;
		}
		count++;
	}
	return count;
}

static void noritake_box_add(struct noritake_planner *p, struct noritake_region box)
{
	int depth = noritake_box_depth(p, box.rows), len = (box.right - box.left) * depth;
	int lowest = noritake_strip_height(p, box.strip) - 8 * depth;

	box.rows = noritake_rows(min(noritake_box_top(p, box.rows), lowest), 8 * depth);
	noritake_plan_add_rect(p, NORITAKE_OP_WRITE, p->layout->cost.write + len, box)->len = len;
}

/* The rows above the widest band of clean rows, or 0 if there is none. */
static u64 noritake_above_widest_gap(u64 rows)
{
	u64 gaps = noritake_rows(0, fls64(rows)) & -(rows & -rows) & ~rows, widest = 0;

	for (; gaps; gaps &= gaps >> 1)
		widest = gaps;
	return widest ? (widest & -widest) - 1 : 0;
}

/* Adds them from right to left. */
static void noritake_boxes_side_by_side(struct noritake_planner *p, struct noritake_region region)
{
	for (int to = noritake_box_search(p, region) - 1; to >= 0; to = p->steps[to].from - 1) {
		region.left = p->steps[p->steps[to].from].x;
		region.right = p->steps[to].x + 1;
		noritake_box_add(p, noritake_plan_trim(p, region));
	}
}

/* Replace @count boxes in a row by boxes for their upper and lower parts, if that is cheaper. */
static bool noritake_boxes_cut(struct noritake_planner *p, struct noritake_op *boxes,
			       unsigned int count)
{
	struct noritake_region part = {
		.left = boxes[count - 1].x - p->dirty_x,
		.right = boxes[0].x + boxes[0].w - p->dirty_x,
		.strip = boxes->y / NORITAKE_STRIP_HEIGHT,
	};
	struct noritake_plan uncut = p->plan;
	unsigned int cost = 0;
	u64 rows, upper;

	for (unsigned int i = 0; i < count; i++) {
		cost += p->layout->cost.write + boxes[i].len;
		part.rows |= noritake_rows(boxes[i].y % NORITAKE_STRIP_HEIGHT, boxes[i].h);
	}
	if (cost <= 2 * p->layout->cost.write + part.right - part.left)
		return false;

	rows = noritake_plan_trim(p, part).rows;
	upper = noritake_above_widest_gap(rows);
	if (!upper)
		return false;

	part.rows = rows & upper;
	noritake_boxes_side_by_side(p, part);
	part.rows = rows & ~upper;
	noritake_boxes_side_by_side(p, part);
	if (p->plan.cost >= uncut.cost + cost) {
		p->plan = uncut;
		return false;
	}

	noritake_plan_remove(p, boxes - p->ops, count, cost);
	return true;
}

void noritake_plan_boxes(struct noritake_planner *p, struct noritake_region dirty)
{
	unsigned int i = p->plan.count;

	p->tries_left = max(p->tries_left, 0) + TRIES_PER_STRIP;
	noritake_boxes_side_by_side(p, dirty);
	while (i < p->plan.count && p->tries_left > 0) {
		struct noritake_op *boxes = &p->ops[i];
		unsigned int count = 1;

		/* Boxes that touch may be slices of two things, one above the other. */
		while (i + count < p->plan.count &&
		       boxes[count].x + boxes[count].w == boxes[count - 1].x)
			count++;
		if (!noritake_boxes_cut(p, boxes, count))
			i += count;
	}
}
