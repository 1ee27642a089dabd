// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wraps noritake_plan_update() for count-instructions, and reports at exit.
 * In the lab an instruction takes one nanosecond.
 */

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "kernel.h"

#define MAX_PLANS	20000
#define FRAME_WIDTH	256
#define FRAME_HEIGHT	128
/* For converting and planning the largest frame. */
#define MAX_INSTRUCTIONS 2000000

/* What the conversion needs of the kernel, beyond the planner's share. */
#define BITS_PER_BYTE		8
#define DRM_FORMAT_XRGB8888	1
#define DRM_FORMAT_ARGB8888	2
#define DRM_FORMAT_RGB565	3
#define GENMASK_ULL(high, low)	(~0ULL >> (63 - (high)) & ~0ULL << (low))
#define swap(a, b)		({ __auto_type a_ = &(a); __auto_type b_ = &(b);	\
				   __auto_type was_ = *a_; *a_ = *b_; *b_ = was_; })
#define get_unaligned_le16(at)	(*(const u16 *)(at))
#define get_unaligned_le32(at)	(*(const u32 *)(at))

struct drm_rect {
	int x1, y1, x2, y2;
};

static int drm_rect_width(const struct drm_rect *rect)
{
	return rect->x2 - rect->x1;
}

static int drm_rect_height(const struct drm_rect *rect)
{
	return rect->y2 - rect->y1;
}

static void drm_rect_init(struct drm_rect *rect, int x, int y, int width, int height)
{
	*rect = (struct drm_rect){ x, y, x + width, y + height };
}

/* Keep the compiler from fitting it to the one call here. */
#include "noritake_convert.h"
__attribute__((noipa)) typeof(noritake_convert) noritake_convert;
#include "noritake_convert.c"

static long counts[MAX_PLANS];
static int plans;

static long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000 + time.tv_nsec;
}

/* Which pixels they are makes no difference. */
static long count_conversion(u32 format, bool dither)
{
	static u32 pixels[FRAME_HEIGHT][FRAME_WIDTH];
	static u64 picture[FRAME_WIDTH * FRAME_HEIGHT / NORITAKE_STRIP_HEIGHT];
	const struct noritake_glass glass = { FRAME_WIDTH, FRAME_HEIGHT };
	const struct noritake_source source = {
		pixels, sizeof(pixels[0]), format, .dither = dither,
	};
	const struct drm_rect all = { 0, 0, FRAME_WIDTH, FRAME_HEIGHT };
	long start;

	memset(pixels, 0x80, sizeof(pixels));
	memset(picture, 0, sizeof(picture));
	start = now();
	noritake_convert(picture, &glass, &source, &all);
	return now() - start;
}

static int ascending(const void *a, const void *b)
{
	return *(const long *)a - *(const long *)b;
}

static void report(void)
{
	long plain = count_conversion(DRM_FORMAT_XRGB8888, false);
	long dithered = count_conversion(DRM_FORMAT_XRGB8888, true);
	long plain_565 = count_conversion(DRM_FORMAT_RGB565, false);
	long dithered_565 = count_conversion(DRM_FORMAT_RGB565, true);
	long most;

	qsort(counts, plans, sizeof(*counts), ascending);
	most = counts[plans - 1];
	printf("%d plans: median %ld, most %ld; converting %dx%d: %ld, dithered %ld\n", plans,
	       counts[plans / 2], most, FRAME_WIDTH, FRAME_HEIGHT, plain, dithered);
	printf("from RGB565: %ld, dithered %ld\n", plain_565, dithered_565);
	if (most + max(max(plain, dithered), max(plain_565, dithered_565)) > MAX_INSTRUCTIONS) {
		printf("together they are over %d instructions\n", MAX_INSTRUCTIONS);
		fflush(stdout);
		_exit(EXIT_FAILURE);
	}
}

typeof(noritake_plan_update) __real_noritake_plan_update, __wrap_noritake_plan_update;

const struct noritake_plan *__wrap_noritake_plan_update(struct noritake_planner *p,
							const u64 *wanted, unsigned int flags,
							unsigned int gap_bytes)
{
	long start = now();
	const struct noritake_plan *plan = __real_noritake_plan_update(p, wanted, flags, gap_bytes);

	if (plans < MAX_PLANS)
		counts[plans++] = now() - start;
	if (plans == 1)
		atexit(report);
	return plan;
}
