// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing how a picture has moved. A few small patches, taken where it has
 * changed, each vote for every motion that explains them. They are one byte
 * high, so a band that scrolls alone is found too. A wrong guess is harmless:
 * it only yields a draft that loses.
 */

#include <linux/minmax.h>

#include "noritake_plan_internal.h"

#define MAX_PATCHES	32
#define MIN_VOTES	2
/* Diagonal motion is looked for only this far each way, since there is so much of it. */
#define MAX_DIAGONAL	3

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

/* The bytes of column @x that have changed and are on an edge; flat ones match anywhere. */
static u64 telling_bytes(const struct noritake_planner *p, int x)
{
	return noritake_nonzero_bytes(p->wanted[x] ^ p->before[x]) &
	       noritake_nonzero_bytes(p->wanted[x] ^ p->wanted[x - 1]);
}

/* Spread the patches evenly over the telling columns, and take the rows in turn. */
static void pick_patches(struct noritake_planner *p, struct ballot *ballot)
{
	int columns = 0;

	for (int x = 1; x < p->layout->width - 1; x++)
		if (p->wanted[x] != p->before[x] && telling_bytes(p, x))
			p->steps[columns++].x = x;

	ballot->count = min(columns, MAX_PATCHES);
	for (int i = 0; i < ballot->count; i++) {
		int x = p->steps[i * columns / ballot->count].x, y = 8 * i % p->layout->height;
		const u64 *column = p->wanted + x;
		u64 bytes = telling_bytes(p, x);

		y = bytes >> y ? y + __ffs64(bytes >> y) : __ffs64(bytes);
		ballot->patches[i] = (struct patch){
			x, y, { column[-1] >> y, column[0] >> y, column[1] >> y }
		};
	}
}

/* A motion needs more votes than any before it, so try the short ones first. */
static void vote(const struct noritake_planner *p, struct ballot *ballot, int dx, int dy)
{
	int last_x = p->layout->width - 2, last_y = p->layout->height - 8;
	int votes = ballot->count, to_beat = ballot->votes;

	for (const struct patch *patch = ballot->patches; votes > to_beat; patch++) {
		int x = patch->x + dx, y = patch->y + dy;

		if (patch == ballot->patches + ballot->count) {
			ballot->winner = (struct noritake_point){ dx, dy };
			ballot->votes = votes;
			return;
		}
		if (x < 1 || x > last_x || y < 0 || y > last_y ||
		    (u8)(p->before[x] >> y) != patch->dots[1] ||
		    (u8)(p->before[x - 1] >> y) != patch->dots[0] ||
		    (u8)(p->before[x + 1] >> y) != patch->dots[2])
			votes--;
	}
}

static void vote_both_ways(const struct noritake_planner *p, struct ballot *ballot, int dx, int dy)
{
	vote(p, ballot, dx, dy);
	vote(p, ballot, -dx, -dy);
}

/* Add the winner, if there is one, to the @count @motions, and start a new vote. */
static unsigned int close_vote(struct ballot *ballot, struct noritake_point *motions,
			       unsigned int count)
{
	if (ballot->votes >= MIN_VOTES)
		motions[count++] = ballot->winner;
	ballot->votes = MIN_VOTES - 1;
	return count;
}

/*
 * Guess the motion from p->before to p->wanted: one sideways at most and, if
 * asked for, one @vertical and one diagonal. Return the number of guesses.
 */
unsigned int noritake_plan_find_motion(struct noritake_planner *p, bool vertical,
				       struct noritake_point motions[NORITAKE_MAX_MOTIONS])
{
	struct ballot ballot = { .votes = MIN_VOTES - 1 };
	unsigned int count;

	pick_patches(p, &ballot);
	for (int dx = 1; dx <= NORITAKE_MAX_SHIFT; dx++)
		vote_both_ways(p, &ballot, dx, 0);
	count = close_vote(&ballot, motions, 0);
	if (!vertical)
		return count;

	for (int dy = 1; dy <= p->layout->height - 8; dy++)
		vote_both_ways(p, &ballot, 0, dy);
	count = close_vote(&ballot, motions, count);

	for (int dy = 1; dy <= MAX_DIAGONAL; dy++) {
		for (int dx = 1; dx <= MAX_DIAGONAL; dx++) {
			vote_both_ways(p, &ballot, dx, dy);
			vote_both_ways(p, &ballot, -dx, dy);
		}
	}
	return close_vote(&ballot, motions, count);
}
