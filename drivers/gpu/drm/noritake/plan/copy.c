// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scrolling by copying. A copy must not overlap itself, so the moved part of the
 * picture is put together on a stage in hidden memory and copied from there.
 * Loading the stage from the glass takes a second copy, but a sideways scroll
 * needs that only once in a while: the stage itself slides along.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "internal.h"

/**
 * struct scroll - one way to use the stage
 * @motion: of the picture
 * @part: of the glass that is copied from the stage
 * @stage_x: the memory column that stands for the glass's first
 * @load: the stage is first loaded from the glass
 */
struct scroll {
	struct noritake_point motion;
	struct noritake_region part;
	int stage_x;
	bool load;
};

static const struct noritake_point glass_origin;

/* The part of the glass that shows, after @motion, something that was on it before. */
static struct noritake_region kept_part(const struct noritake_planner *p,
					struct noritake_point motion)
{
	u64 rows = noritake_rows(0, p->layout->height);

	return (struct noritake_region){
		.left = max(-motion.x, 0),
		.right = p->layout->width - max(motion.x, 0),
		.rows = rows & noritake_move_up(rows, motion.y),
	};
}

static u64 moved_column(const struct noritake_planner *p, int x, struct noritake_point motion)
{
	return noritake_move_up(p->mem[x + motion.x], motion.y);
}

/*
 * Find the band of the @dirty region in which @motion mends the most bytes. If
 * they are more than @most, make that the @scroll.
 */
static void find_band(const struct noritake_planner *p, struct noritake_region dirty,
		      struct noritake_point motion, struct scroll *scroll, int *most)
{
	struct noritake_region kept = kept_part(p, motion);
	int right = min(kept.right, dirty.right), gain = 0;
	u64 band = 0;

	for (int y = 0; y < p->layout->height; y += 8) {
		u64 rows = dirty.rows & kept.rows & noritake_rows(y, 8);

		if (gain <= 0) {
			gain = 0;
			band = 0;
		}
		band |= rows;
		for (int x = max(kept.left, dirty.left); rows && x < right; x++)
			gain += !!(p->dirty[x] & rows) -
				!!((moved_column(p, x, motion) ^ p->wanted[x]) & rows);
		if (gain > *most) {
			*most = gain;
			scroll->motion = motion;
			scroll->part.rows = band;
		}
	}
}

static void add_copy(struct noritake_planner *p, struct noritake_region target,
		     struct noritake_point source)
{
	struct noritake_op *op;

	op = noritake_plan_add_rect(p, NORITAKE_OP_COPY, p->layout->cost.copy, target);
	op->src_x = source.x + target.left;
	op->src_y = source.y + op->y;
}

static void draft_stage(struct noritake_planner *p, const struct scroll *scroll)
{
	struct noritake_region kept = kept_part(p, scroll->motion);

	noritake_plan_compare(p, (struct noritake_point){ .x = scroll->stage_x });
	if (scroll->load) {
		add_copy(p, kept, scroll->motion);
		for (int x = kept.left; x < kept.right; x++)
			p->dirty[x] = moved_column(p, x, scroll->motion) ^ p->wanted[x];
	}
	for (int x = 0; x < p->layout->width; x++)
		p->dirty[x] &= x >= scroll->part.left && x < scroll->part.right ?
			       scroll->part.rows : 0;
	noritake_plan_cover(p);
}

static void draft_glass(struct noritake_planner *p, const struct scroll *scroll)
{
	noritake_plan_compare(p, glass_origin);
	add_copy(p, scroll->part, (struct noritake_point){ .x = scroll->stage_x });
	for (int x = scroll->part.left; x < scroll->part.right; x++)
		p->dirty[x] &= ~scroll->part.rows;
	noritake_plan_cover(p);
}

/* Record what draft_stage() does to the hidden memory. */
static void store_stage(struct noritake_planner *p, const struct scroll *scroll)
{
	for (const struct noritake_op *op = p->ops; op < p->ops + p->plan.count; op++) {
		for (int x = op->x - scroll->stage_x, end = x + op->w; x < end; x++) {
			u64 dots = op->type == NORITAKE_OP_COPY ?
				   moved_column(p, x, scroll->motion) : p->wanted[x];

			noritake_plan_store(p, scroll->stage_x + x, dots,
					    noritake_rows(op->y, op->h));
		}
	}
	p->stage_x = scroll->stage_x;
}

/* The cost of half a scroll, drafted behind the plan in hand. */
static unsigned int price(struct noritake_planner *p, const struct scroll *scroll,
			  void (*draft)(struct noritake_planner *, const struct scroll *))
{
	struct noritake_plan in_hand = p->plan;
	unsigned int cost;

	draft(p, scroll);
	cost = p->plan.cost - in_hand.cost;
	p->plan = in_hand;
	return cost;
}

/* Fill in the motion and the part that it applies to, if there is any. */
static bool find_scroll(struct noritake_planner *p, struct scroll *scroll)
{
	struct noritake_region dirty = noritake_plan_extent(p);
	struct noritake_point motions[NORITAKE_MAX_MOTIONS];
	unsigned int count;
	int most = 0;

	noritake_plan_read(p, glass_origin);
	count = noritake_plan_find_motion(p, true, motions);
	for (unsigned int i = 0; i < count; i++)
		find_band(p, dirty, motions[i], scroll, &most);
	if (!most)
		return false;

	dirty.rows = scroll->part.rows;
	scroll->part = noritake_plan_trim(p, dirty);
	/* Clean rows inside the band are copied along with it. */
	scroll->part.rows = noritake_span(scroll->part.rows);
	return true;
}

/* Slide the stage or load it afresh, whichever is cheaper. Return whether that beats @limit. */
static bool place_stage(struct noritake_planner *p, struct scroll *scroll, unsigned int limit)
{
	int first_x = p->layout->width, last_x = p->layout->mem_width - p->layout->width;
	unsigned int slide = NORITAKE_NO_PLAN, load = NORITAKE_NO_PLAN;
	struct scroll loaded = *scroll;

	scroll->stage_x = p->stage_x + scroll->motion.x;
	if (!scroll->motion.y && scroll->stage_x >= first_x && scroll->stage_x <= last_x)
		slide = price(p, scroll, draft_stage);

	loaded.stage_x = scroll->motion.x < 0 ? last_x : first_x;
	loaded.load = true;
	if (min(slide, limit) > p->layout->cost.copy)
		load = price(p, &loaded, draft_stage);

	if (load < slide)
		*scroll = loaded;
	return min(slide, load) < limit;
}

/* Does the glass show the contents of @box from column @x, both now and when all is done? */
static bool has_twin(const struct noritake_planner *p, const struct noritake_op *box, int x)
{
	u64 rows = noritake_rows(box->y, box->h);

	for (int i = 0; i < box->w; i++) {
		u64 dots = p->wanted[box->x + i];

		if (((p->mem[x + i] ^ dots) | (p->wanted[x + i] ^ dots)) & rows)
			return false;
	}
	return true;
}

/* Copy rather than write what stands elsewhere in the same rows, such as a digit or a blank. */
static void copy_twins(struct noritake_planner *p)
{
	const struct noritake_costs *cost = &p->layout->cost;

	for (struct noritake_op *op = p->ops; op < p->ops + p->plan.count; op++) {
		if (cost->write + op->len <= cost->copy)
			continue;
		for (int x = 0; x + op->w <= p->layout->width; x++) {
			if (abs(x - op->x) < op->w || !has_twin(p, op, x))
				continue;
			p->plan.cost -= cost->write + op->len - cost->copy;
			op->type = NORITAKE_OP_COPY;
			op->src_x = x;
			op->src_y = op->y;
			op->len = 0;
			break;
		}
	}
}

void noritake_plan_with_copies(struct noritake_planner *p)
{
	struct scroll scroll = {};
	unsigned int on_glass;

	noritake_plan_compare(p, glass_origin);
	noritake_plan_cover(p);
	copy_twins(p);
	if (p->plan.cost <= p->layout->cost.copy || !find_scroll(p, &scroll))
		return;

	on_glass = price(p, &scroll, draft_glass);
	if (on_glass >= p->plan.cost || !place_stage(p, &scroll, p->plan.cost - on_glass))
		return;

	noritake_plan_restart(p);
	draft_stage(p, &scroll);
	store_stage(p, &scroll);
	draft_glass(p, &scroll);
}
