// SPDX-License-Identifier: GPL-2.0-only
/* The list of operations, in which rival drafts stand one behind the other. */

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
	op->y = rect.strip * NORITAKE_STRIP_HEIGHT + __ffs64(rect.rows);
	op->w = rect.right - rect.left;
	op->h = fls64(rect.rows) - __ffs64(rect.rows);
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

/*
 * Two rivals were drafted one behind the other: the plan was @start before both, and
 * @first between them. Keep the second, and return true, if it wins by over @handicap.
 */
bool noritake_plan_keep_cheaper(struct noritake_planner *p, struct noritake_plan start,
				struct noritake_plan first, int handicap)
{
	int first_cost = first.cost - start.cost, second_cost = p->plan.cost - first.cost;

	if (p->plan.cost >= NORITAKE_NO_PLAN || second_cost + handicap >= first_cost) {
		p->plan = first;
		return false;
	}
	noritake_plan_remove(p, start.count, first.count - start.count, first_cost);
	return true;
}
