// SPDX-License-Identifier: GPL-2.0-only
/*
 * Using area commands before the writes: fills for the parts that are to be
 * blank or solid, and inversions for changes that are made of rectangles. An
 * area leaves every dot in it as wanted, so nothing flickers.
 */

#include <linux/limits.h>

#include "internal.h"

/* How a dirty column is mended. */
enum way { BY_WRITES, BY_INVERSION };

/* The price of the columns so far, and where the last run of each row of bytes ends. */
struct area_path {
	unsigned int cost;
	s16 run_end[sizeof(u64)];
};

static const struct area_path empty_path = { .run_end[0 ... sizeof(u64) - 1] = S16_MIN };

static unsigned int noritake_area_price(const struct noritake_planner *p)
{
	return p->layout->cost.area + p->layout->cost.area_margin;
}

/* Extend a path with writes for @dots in column @x. */
static void noritake_area_path_write(const struct noritake_planner *p, struct area_path *path,
				     int x, u64 dots)
{
	int address = p->layout->cost.write;

	for (s16 *end = path->run_end; dots; dots >>= 8, end++) {
		if (dots & 0xff) {
			path->cost += min(x - *end, address) + 1;
			*end = x + 1;
		}
	}
}

/* An area that the module refuses is tried without its left column, its right one, and both. */
static void noritake_area_add(struct noritake_planner *p, enum noritake_op_type type,
			      struct noritake_region whole)
{
	for (int cut = 0; cut < 4; cut++) {
		struct noritake_region area = whole;
		struct noritake_plan without = p->plan;
		struct noritake_op *op;

		area.left += cut % 2;
		area.right -= cut / 2;
		op = noritake_plan_add_rect(p, type, p->layout->cost.area, area);
		if (area.left < area.right && !(p->layout->refuses && p->layout->refuses(op))) {
			for (int x = area.left; x < area.right; x++)
				noritake_dirty(p, area.strip)[x] &= ~area.rows;
			return;
		}
		p->plan = without;
	}
}

/*
 * Row @y of bytes is to be all @colour in the columns of @area. Grow that up and
 * down, and fill it if it pays even when it cuts a run in two.
 */
static void noritake_area_try_fill(struct noritake_planner *p, struct noritake_region area, int y,
				   u64 colour)
{
	struct area_path path = empty_path;
	u64 mixed = 0, solid;

	for (int x = area.left; x < area.right; x++)
		mixed |= p->wanted[area.strip * p->layout->width + x] ^ colour;
	solid = ~noritake_whole_bytes(mixed) & area.rows;
	do {
		area.rows = noritake_first_stretch(solid);
		solid &= ~area.rows;
	} while (!(area.rows & BIT_ULL(y)));

	area = noritake_plan_trim(p, area);
	for (int x = area.left; x < area.right; x++) {
		noritake_area_path_write(p, &path, x, noritake_dirty(p, area.strip)[x] & area.rows);
		if (path.cost > noritake_area_price(p) + p->layout->cost.write) {
			noritake_area_add(p, colour ? NORITAKE_OP_SET : NORITAKE_OP_CLEAR, area);
			return;
		}
	}
}

static void noritake_area_add_fills(struct noritake_planner *p, int strip)
{
	const u64 *wanted = p->wanted + strip * p->layout->width, *dirty = noritake_dirty(p, strip);
	u64 glass = noritake_strip_rows(strip, 0, p->layout->height);
	int width = p->layout->width;

	for (int y = 0; y < fls64(glass); y += 8) {
		struct noritake_region area = { 0, 1, glass, strip };
		u64 rows = noritake_rows(y, 8);

		for (; area.left < width; area.left = area.right++) {
			u64 dots = wanted[area.left] & rows, wrong = dirty[area.left];

			if (dots && dots != rows)
				continue;
			while (area.right < width && (wanted[area.right] & rows) == dots)
				wrong |= dirty[area.right++];
			if (wrong & rows && area.right - area.left > noritake_area_price(p))
				noritake_area_try_fill(p, area, y, dots ? ~0ULL : 0);
		}
	}
}

static bool noritake_has_stretch(u64 dots, u64 stretch)
{
	return (dots & (stretch | stretch << 1 | stretch >> 1)) == stretch;
}

/*
 * Find the cheapest way for each column, as a shortest path with one node per
 * way and column. An inversion costs nothing in a column where it goes on
 * unchanged from the one before. Bit n of a step's @from is the way of the
 * column before, if this one goes way n. Return the way of the last column.
 */
static enum way noritake_area_search(struct noritake_planner *p, struct noritake_region dirty)
{
	struct area_path writes = empty_path, inversion = writes;
	const u64 *columns = noritake_dirty(p, dirty.strip);
	unsigned int price = noritake_area_price(p);
	u64 previous = 0;

	for (int x = dirty.left; x < dirty.right; previous = columns[x++]) {
		struct area_path to_inversion, to_writes;

		p->steps[x].from = BY_INVERSION << BY_INVERSION;
		if (!columns[x])
			continue;

		to_inversion = writes;
		to_writes = inversion;
		noritake_area_path_write(p, &writes, x, columns[x]);
		noritake_area_path_write(p, &to_writes, x, columns[x]);
		for (u64 stretch, dots = columns[x]; dots; dots &= ~stretch) {
			stretch = noritake_first_stretch(dots);
			to_inversion.cost += price;
			if (!noritake_has_stretch(previous, stretch))
				inversion.cost += price;
		}

		if (to_writes.cost < writes.cost) {
			writes = to_writes;
			p->steps[x].from |= BY_INVERSION << BY_WRITES;
		}
		if (to_inversion.cost <= inversion.cost) {
			inversion = to_inversion;
			p->steps[x].from &= ~(BY_INVERSION << BY_INVERSION);
		}
	}
	return inversion.cost < writes.cost ? BY_INVERSION : BY_WRITES;
}

static void noritake_area_add_inversions(struct noritake_planner *p, struct noritake_region dirty)
{
	const u64 *columns = noritake_dirty(p, dirty.strip);
	enum way way = noritake_area_search(p, dirty);

	/* Walk the path backwards, and leave each column's own way in its step. */
	for (int x = dirty.right - 1; x >= dirty.left; x--) {
		enum way before = p->steps[x].from >> way & 1;

		p->steps[x].from = way;
		way = before;
	}

	for (int x = dirty.left; x < dirty.right; x++) {
		struct noritake_region area = { .left = x, .strip = dirty.strip };
		u64 dots = p->steps[x].from == BY_INVERSION ? columns[x] : 0;

		for (; dots; dots &= ~area.rows) {
			area.rows = noritake_first_stretch(dots);
			area.right = x;
			while (area.right < dirty.right &&
			       p->steps[area.right].from == BY_INVERSION &&
			       noritake_has_stretch(columns[area.right], area.rows))
				area.right++;
			noritake_area_add(p, NORITAKE_OP_INVERT, area);
		}
	}
}

/*
 * Draft a plan with areas behind the one in hand, and keep the better of the two.
 * @margins is what the areas in hand count for beyond their bytes.
 */
static void noritake_area_draft(struct noritake_planner *p, bool fills, int *margins)
{
	struct noritake_plan best = p->plan;
	int new_margins;

	noritake_plan_compare(p, NORITAKE_COLUMN(0));
	for (int strip = 0; fills && strip < p->strips; strip++)
		noritake_area_add_fills(p, strip);
	if (fills && p->plan.count == best.count)
		return;
	/* Inverting an unknown dot leaves it unknown. */
	for (int strip = 0; p->origin_known && strip < p->strips; strip++)
		noritake_area_add_inversions(p, noritake_plan_extent(p, strip));
	if (p->plan.count == best.count)
		return;

	new_margins = (p->plan.count - best.count) * p->layout->cost.area_margin;
	noritake_plan_cover(p);
	if (noritake_plan_keep_cheaper(p, (struct noritake_plan){}, best, new_margins - *margins))
		*margins = new_margins;
}

void noritake_plan_with_areas(struct noritake_planner *p)
{
	int margins = 0;

	noritake_plan_compare(p, NORITAKE_COLUMN(0));
	noritake_plan_cover(p);
	if (p->plan.cost <= noritake_area_price(p))
		return;

	noritake_area_draft(p, false, &margins);
	/* A fill may leave shreds of what would have been one inversion, so it must compete. */
	noritake_area_draft(p, true, &margins);
}
