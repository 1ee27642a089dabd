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

/* Votes for the shifts from -NORITAKE_MAX_SHIFT to NORITAKE_MAX_SHIFT. */
struct ballot {
	u8 votes[2 * NORITAKE_MAX_SHIFT + 1];
};

/* The bytes of column @x that have changed and are on an edge; flat ones match anywhere. */
static u64 telling_bytes(const struct noritake_planner *p, int x)
{
	return noritake_nonzero_bytes(p->wanted[x] ^ p->before[x]) &
	       noritake_nonzero_bytes(p->wanted[x] ^ p->wanted[x - 1]);
}

/* The top row of one of @bytes, a different one for each @turn if possible. */
static int pick_row(u64 bytes, int turn, int height)
{
	int first = turn * 8 % height;

	return bytes >> first ? first + __ffs64(bytes >> first) : __ffs64(bytes);
}

/* Is the patch of three columns at @now, row @y, the same as that at @then, row @old_y? */
static inline bool same_patch(const u64 *now, int y, const u64 *then, int old_y)
{
	return (u8)(now[0] >> y) == (u8)(then[0] >> old_y) &&
	       (u8)(now[-1] >> y) == (u8)(then[-1] >> old_y) &&
	       (u8)(now[1] >> y) == (u8)(then[1] >> old_y);
}

static void vote_sideways(const struct noritake_planner *p, int x, int y, struct ballot *ballot)
{
	int last = min(x + NORITAKE_MAX_SHIFT, p->layout->width - 2);

	for (int old_x = max(x - NORITAKE_MAX_SHIFT, 1); old_x <= last; old_x++)
		if (same_patch(p->wanted + x, y, p->before + old_x, y))
			ballot->votes[NORITAKE_MAX_SHIFT + old_x - x]++;
}

static void vote_vertical(const struct noritake_planner *p, int x, int y, struct ballot *ballot)
{
	int last = min(y + NORITAKE_MAX_SHIFT, p->layout->height - 8);

	for (int old_y = max(y - NORITAKE_MAX_SHIFT, 0); old_y <= last; old_y++)
		if (same_patch(p->wanted + x, y, p->before + x, old_y))
			ballot->votes[NORITAKE_MAX_SHIFT + old_y - y]++;
}

/* The shortest of the shifts with the most votes, or 0 if none has enough. */
static int winner(const struct ballot *ballot)
{
	const u8 *votes = ballot->votes + NORITAKE_MAX_SHIFT;
	int best = 0, most = MIN_VOTES - 1;

	for (int distance = 1; distance <= NORITAKE_MAX_SHIFT; distance++) {
		int shift = votes[distance] >= votes[-distance] ? distance : -distance;

		if (votes[shift] > most) {
			most = votes[shift];
			best = shift;
		}
	}
	return best;
}

/*
 * Guess the motion from p->before to p->wanted: at most one sideways and, if
 * asked for, one @vertical. Return the number of guesses.
 */
unsigned int noritake_plan_find_motion(struct noritake_planner *p, bool vertical,
				       struct noritake_point motions[2])
{
	struct ballot across = {}, down = {};
	int columns = 0, patches, dx, dy;
	unsigned int count = 0;

	for (int x = 1; x < p->layout->width - 1; x++)
		if (telling_bytes(p, x))
			p->steps[columns++].x = x;

	patches = min(columns, MAX_PATCHES);
	for (int i = 0; i < patches; i++) {
		int x = p->steps[i * columns / patches].x;
		int y = pick_row(telling_bytes(p, x), i, p->layout->height);

		vote_sideways(p, x, y, &across);
		if (vertical)
			vote_vertical(p, x, y, &down);
	}

	dx = winner(&across);
	if (dx)
		motions[count++] = (struct noritake_point){ .x = dx };
	dy = winner(&down);
	if (dy)
		motions[count++] = (struct noritake_point){ .y = dy };
	return count;
}
