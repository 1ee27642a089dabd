/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the planner's own files share.
 *
 * Every way to reach a picture is priced by drafting it: mark the dots that
 * would be wrong in @dirty, and cover them with operations. Drafts leave the
 * record of the module's memory alone; only the last one is taken as done.
 */
#ifndef NORITAKE_PLAN_INTERNAL_H
#define NORITAKE_PLAN_INTERNAL_H

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "plan.h"

/* The farthest sideways motion that is looked for, in dots. */
#define NORITAKE_MAX_SHIFT	32
/* One sideways, and one with a vertical part. */
#define NORITAKE_MAX_MOTIONS	2
/* Dearer than any real plan, and small enough to add up. */
#define NORITAKE_NO_PLAN	0x1000000U

/* A place in memory, or a motion: the dot now at (0, 0) was at (x, y). */
struct noritake_point {
	int x, y;
};

/**
 * struct noritake_step - working space for one column
 * @x: the column
 * @from: the earlier choice that the best path to here builds on
 * @cost: of that path
 */
struct noritake_step {
	u16 x;
	u16 from;
	u32 cost;
};

/**
 * struct noritake_planner - the record of one module, and working space
 * @layout: the module
 * @strips: how many the glass has
 * @mem_strips: how many the memory has
 * @stride: words from one strip of @mem to the next
 * @mem: the module's memory, as a picture. It has unknown columns past each end,
 *	to price a scroll that has no room.
 * @known: the dots of @mem that can be trusted
 * @origin: of the window
 * @origin_known: the module is known to show @origin
 * @fresh: nothing worth keeping is on the glass, so @origin may be chosen freely
 * @back_x: where the page that was last flipped away from starts
 * @stage_x: where the picture was last put together for a copy
 * @line_dy: the last motion found that was a line of text, up or down; or 0
 * @wanted: the picture being planned
 * @before: a picture to find motion against
 * @dirty: the dots that a draft has to change, for a glass's width of memory
 * @dirty_x: the memory column of @dirty[0]
 * @steps: one for each column of the glass
 * @effort: how many more tries the search in hand may make
 * @plan: the draft
 * @ops: its operations, and a spare one that takes any overflow
 * @max_ops: room in @ops
 * @data: the data of its writes
 */
struct noritake_planner {
	const struct noritake_layout *layout;
	int strips, mem_strips, stride;
	u64 *mem;
	u64 *known;
	struct noritake_point origin;
	bool origin_known;
	bool fresh;
	int back_x;
	int stage_x;
	int line_dy;

	const u64 *wanted;
	u64 *before;
	u64 *dirty;
	int dirty_x;
	struct noritake_step *steps;
	int effort;

	struct noritake_plan plan;
	struct noritake_op *ops;
	unsigned int max_ops;
	u8 *data;
};

/* Columns @left to @right - 1, and a mask of the rows of one strip. */
struct noritake_region {
	int left, right;
	u64 rows;
	int strip;
};

static inline u64 noritake_rows(unsigned int top, unsigned int height)
{
	return ~0ULL >> (64 - height) << top;
}

/* Those of the rows from @top to @bottom - 1 that lie in @strip. */
static inline u64 noritake_strip_rows(int strip, int top, int bottom)
{
	top = max(top - strip * NORITAKE_STRIP_HEIGHT, 0);
	bottom = min(bottom - strip * NORITAKE_STRIP_HEIGHT, NORITAKE_STRIP_HEIGHT);
	return top < bottom ? noritake_rows(top, bottom - top) : 0;
}

/* How many rows of the memory lie in @strip. */
static inline int noritake_strip_height(const struct noritake_planner *p, int strip)
{
	return min(p->layout->mem_height - strip * NORITAKE_STRIP_HEIGHT, NORITAKE_STRIP_HEIGHT);
}

static inline u64 *noritake_dirty(const struct noritake_planner *p, int strip)
{
	return p->dirty + strip * p->layout->width;
}

/* The topmost stretch of adjacent dots. */
static inline u64 noritake_first_stretch(u64 dots)
{
	return dots & ~(dots + (dots & -dots));
}

/* The lowest bit of each byte that is not zero. */
static inline u64 noritake_nonzero_bytes(u64 dots)
{
	const u64 low = 0x7f7f7f7f7f7f7f7fULL;

	return ((((dots & low) + low) | dots) & ~low) >> 7;
}

/* How many bytes are not zero: the product gathers their sum in its top byte. */
static inline int noritake_count_bytes(u64 dots)
{
	return noritake_nonzero_bytes(dots) * 0x0101010101010101ULL >> 56;
}

/* Record that @rows of word @i of the memory hold @dots. */
static inline void noritake_plan_store(struct noritake_planner *p, int i, u64 dots, u64 rows)
{
	p->mem[i] = (p->mem[i] & ~rows) | (dots & rows);
	p->known[i] |= rows;
}

static inline void noritake_plan_restart(struct noritake_planner *p)
{
	p->plan.count = 0;
	p->plan.cost = 0;
}

/* draft.c */
struct noritake_op *noritake_plan_add(struct noritake_planner *p, enum noritake_op_type type,
				      unsigned int cost);
struct noritake_op *noritake_plan_add_rect(struct noritake_planner *p, enum noritake_op_type type,
					   unsigned int cost, struct noritake_region rect);
void noritake_plan_remove(struct noritake_planner *p, unsigned int first, unsigned int count,
			  unsigned int cost);
bool noritake_plan_keep_cheaper(struct noritake_planner *p, struct noritake_plan start,
				struct noritake_plan first, int handicap);
struct noritake_region noritake_plan_trim(const struct noritake_planner *p,
					  struct noritake_region within);
struct noritake_region noritake_plan_extent(const struct noritake_planner *p, int strip);
u64 noritake_plan_window_rows(const struct noritake_layout *layout, int strip, int y);
void noritake_plan_compare(struct noritake_planner *p, struct noritake_point origin);
void noritake_plan_read(struct noritake_planner *p, struct noritake_point origin);
void noritake_plan_cover(struct noritake_planner *p);
void noritake_plan_commit(struct noritake_planner *p, struct noritake_point origin);

void noritake_plan_runs(struct noritake_planner *p);
void noritake_plan_boxes(struct noritake_planner *p, struct noritake_region dirty);
unsigned int noritake_plan_find_motion(struct noritake_planner *p, struct noritake_point from,
				       bool vertical,
				       struct noritake_point motions[NORITAKE_MAX_MOTIONS]);

/* Each of these leaves its best draft in the planner. */
void noritake_plan_with_areas(struct noritake_planner *p);
void noritake_plan_with_copies(struct noritake_planner *p);
struct noritake_point noritake_plan_with_window(struct noritake_planner *p, unsigned int flags,
						unsigned int gap_bytes);

#endif
