// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing how a picture has moved. A few small patches, taken where it has
 * changed, each vote for every motion that explains them. They are one byte
 * high, so a band that scrolls alone is found too. A wrong guess is harmless:
 * it only yields a draft that loses.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "internal.h"

#define MAX_PATCHES	32
/* A motion must beat chance: one vote, and one more for every so many patches. */
#define PATCHES_PER_CHANCE	10
/* Diagonal motion is looked for only this far each way, since there is so much of it. */
#define MAX_DIAGONAL	3
/* A shorter motion is not a line of text. */
#define MIN_LINE_HEIGHT	6

/* Three columns of one byte, around column @x and from row @y down. */
struct patch {
	u16 x;
	u8 y;
	u8 dots[3];
};

struct ballot {
	struct patch patches[MAX_PATCHES];
	int count;
	struct noritake_point winner;
	int votes;
};

/*
 * Spread up to @share patches evenly over the new edges in a row of bytes; flat
 * ones would match anywhere. With a share for each row, a long line of text that
 * is new cannot crowd out a short one that has moved.
 */
static void pick_patches(struct noritake_planner *p, struct ballot *ballot, int y, int share)
{
	const u64 *now = p->wanted, *before = p->before;
	struct noritake_step *edges = p->steps;
	int width = p->layout->width, count = 0;
	u64 rows = noritake_rows(y, 8);

	for (int x = 1; x < width - 1; x++)
		if ((now[x] ^ now[x - 1]) & rows &&
		    ((now[x] ^ before[x]) | (now[x - 1] ^ before[x - 1])) & rows)
			edges[count++].x = x;

	share = min(share, count);
	for (int i = 0; i < share; i++) {
		int x = edges[i * count / share].x;

		ballot->patches[ballot->count++] = (struct patch){
			x, y, { now[x - 1] >> y, now[x] >> y, now[x + 1] >> y }
		};
	}
}

static void fill_ballot(struct noritake_planner *p, struct ballot *ballot)
{
	u64 changed = 0;
	int share;

	for (int x = 0; x < p->layout->width; x++)
		changed |= p->wanted[x] ^ p->before[x];
	share = MAX_PATCHES / max(noritake_count_bytes(changed), 1);

	ballot->count = 0;
	for (int y = 0; y < p->layout->height; y += 8)
		if (changed & noritake_rows(y, 8))
			pick_patches(p, ballot, y, share);
}

static void count_motion(struct ballot *ballot, int dx, int dy, int votes)
{
	if (votes > ballot->votes && (dx || dy)) {
		ballot->winner = (struct noritake_point){ dx, dy };
		ballot->votes = votes;
	}
}

/* Vote on moving up by @dy and sideways by up to @reach. A tie goes to the shorter motion. */
static void vote(const struct noritake_planner *p, struct ballot *ballot, int dy, int reach)
{
	int last_x = p->layout->width - 2, last_y = p->layout->height - 8;
	u8 table[2 * NORITAKE_MAX_SHIFT + 1] = {}, *votes = table + NORITAKE_MAX_SHIFT;
	const struct patch *patch, *end = ballot->patches + ballot->count;
	const u64 *before = p->before;

	for (patch = ballot->patches; patch < end; patch++) {
		int y = patch->y + dy, right = min(patch->x + reach, last_x);
		u8 middle = patch->dots[1];

		if (y < 0 || y > last_y)
			continue;
		for (int x = max(patch->x - reach, 1); x <= right; x++)
			if ((u8)(before[x] >> y) == middle &&
			    (u8)(before[x - 1] >> y) == patch->dots[0] &&
			    (u8)(before[x + 1] >> y) == patch->dots[2])
				votes[x - patch->x]++;
	}

	for (int dx = 0; dx <= reach; dx++) {
		count_motion(ballot, dx, dy, votes[dx]);
		count_motion(ballot, -dx, dy, votes[-dx]);
	}
}

/* Is every dot that would stay on the glass where a move up by @dy would put it? */
static bool moved_up_by(const struct noritake_planner *p, int dy)
{
	u64 rows = noritake_rows(0, p->layout->height);

	rows &= noritake_move_up(rows, dy);
	for (int x = 0; x < p->layout->width; x++)
		if ((noritake_move_up(p->before[x], dy) ^ p->wanted[x]) & rows)
			return false;
	return true;
}

/*
 * Guess the motion from p->before to p->wanted: one sideways at most and, if
 * asked for, one with a @vertical part. Return the number of guesses.
 */
unsigned int noritake_plan_find_motion(struct noritake_planner *p, bool vertical,
				       struct noritake_point motions[NORITAKE_MAX_MOTIONS])
{
	struct ballot ballot;
	unsigned int count = 0;
	int by_chance;

	fill_ballot(p, &ballot);
	by_chance = 1 + ballot.count / PATCHES_PER_CHANCE;

	ballot.votes = by_chance;
	vote(p, &ballot, 0, NORITAKE_MAX_SHIFT);
	if (ballot.votes > by_chance)
		motions[count++] = ballot.winner;
	if (!vertical)
		return count;

	ballot.votes = by_chance;
	for (int dy = 1; dy <= p->layout->height - 8; dy++) {
		int reach = dy <= MAX_DIAGONAL ? MAX_DIAGONAL : 0;

		vote(p, &ballot, dy, reach);
		vote(p, &ballot, -dy, reach);
	}

	if (ballot.votes > by_chance) {
		motions[count++] = ballot.winner;
		if (abs(ballot.winner.y) >= MIN_LINE_HEIGHT)
			p->line_dy = ballot.winner.y;
	} else if (p->line_dy && moved_up_by(p, p->line_dy)) {
		/* A console that keeps only a blank line leaves nothing to vote on. */
		motions[count++] = (struct noritake_point){ .y = p->line_dy };
	}
	return count;
}
