// SPDX-License-Identifier: GPL-2.0-only
/* KUnit tests of the conversion from pixels to dots. */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/prandom.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../noritake_convert.h"

#define WIDTH	24
/* A whole strip, and part of another. */
#define HEIGHT	104
#define WORDS	(2 * WIDTH)
/* The framebuffer is square, and larger than the picture at any rotation. */
#define SIDE	112

struct scene {
	__le32 pixels[SIDE][SIDE];
	u8 bits[SIDE][SIDE / 8];
	u64 columns[WORDS];
};

static int scene_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct scene), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static unsigned int dots_lit_by(struct scene *scene, u32 colour, bool dither)
{
	const struct noritake_glass glass = { WIDTH, HEIGHT };
	const struct noritake_source source = {
		scene->pixels, sizeof(scene->pixels[0]), DRM_FORMAT_XRGB8888, .dither = dither,
	};
	unsigned int lit = 0;

	for (int y = 0; y < SIDE; y++)
		for (int x = 0; x < SIDE; x++)
			scene->pixels[y][x] = cpu_to_le32(colour);

	noritake_convert(scene->columns, &glass, &source, &DRM_RECT_INIT(0, 0, WIDTH, HEIGHT));
	for (int x = 0; x < WORDS; x++)
		lit += hweight64(scene->columns[x]);

	return lit;
}

static void lights_any_channel_above_dark_grey(struct kunit *test)
{
	for (int shift = 0; shift < 24; shift += 8)
		for (u32 value = 0; value < 256; value++)
			KUNIT_ASSERT_EQ(test, dots_lit_by(test->priv, value << shift, false),
					value > 0x55 ? WIDTH * HEIGHT : 0);

	KUNIT_EXPECT_EQ(test, dots_lit_by(test->priv, 0xff555555, false), 0);
}

static void dithers_grey_in_proportion(struct kunit *test)
{
	for (u32 grey = 0; grey < 256; grey++)
		KUNIT_ASSERT_EQ(test, dots_lit_by(test->priv, grey * 0x010101, true),
				(grey + 2) / 4 * WIDTH * HEIGHT / 64);
}

static void dithers_colours_by_their_luma(struct kunit *test)
{
	static const u32 greys[][2] = { { 0xff0000, 76 }, { 0x00ff00, 149 }, { 0xff0000ff, 28 } };

	for (int i = 0; i < ARRAY_SIZE(greys); i++)
		KUNIT_EXPECT_EQ(test, dots_lit_by(test->priv, greys[i][0], true),
				(greys[i][1] + 2) / 4 * WIDTH * HEIGHT / 64);
}

/* Glass that is turned counter-clockwise has its right edge at the top. */
static bool wanted_dot(const struct scene *scene, const struct noritake_source *source,
		       const struct drm_rect *damage, int rotation, int x, int y, bool old)
{
	int px[] = { x, y, WIDTH - 1 - x, HEIGHT - 1 - y };
	int py[] = { y, WIDTH - 1 - x, HEIGHT - 1 - y, x };

	x = px[rotation / 90];
	y = py[rotation / 90];
	if (x < damage->x1 || x >= damage->x2 || y < damage->y1 || y >= damage->y2)
		return old;

	return scene->pixels[source->y + y][source->x + x];
}

static void check_random_damage(struct kunit *test, struct rnd_state *random, int rotation,
				bool mono)
{
	const struct noritake_glass glass = { WIDTH, HEIGHT, rotation };
	u32 width = rotation % 180 ? HEIGHT : WIDTH, height = WIDTH + HEIGHT - width;
	struct scene *scene = test->priv;
	const struct noritake_source source = {
		.pixels = mono ? (void *)scene->bits : (void *)scene->pixels,
		.pitch = mono ? sizeof(scene->bits[0]) : sizeof(scene->pixels[0]),
		.format = mono ? DRM_FORMAT_R1 : DRM_FORMAT_XRGB8888,
		.x = prandom_u32_state(random) % (SIDE - width + 1),
		.y = prandom_u32_state(random) % (SIDE - height + 1),
	};
	struct drm_rect damage;
	u64 old[WORDS];

	damage.x1 = prandom_u32_state(random) % width;
	damage.y1 = prandom_u32_state(random) % height;
	damage.x2 = damage.x1 + 1 + prandom_u32_state(random) % (width - damage.x1);
	damage.y2 = damage.y1 + 1 + prandom_u32_state(random) % (height - damage.y1);

	prandom_bytes_state(random, old, sizeof(old));
	memcpy(scene->columns, old, sizeof(old));
	noritake_convert(scene->columns, &glass, &source, &damage);

	for (int i = 0; i < WORDS; i++) {
		u64 column = 0;

		for (int bit = 0; bit < 64; bit++)
			if (wanted_dot(scene, &source, &damage, rotation, i % WIDTH,
				       i / WIDTH * 64 + bit, old[i] >> bit & 1))
				column |= BIT_ULL(bit);
		KUNIT_ASSERT_EQ_MSG(test, scene->columns[i], column, "rotation %d, mono %d",
				    rotation, mono);
	}
}

static void converts_just_the_damage_at_any_rotation(struct kunit *test)
{
	struct scene *scene = test->priv;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	prandom_bytes_state(&random, scene->bits, sizeof(scene->bits));
	for (int y = 0; y < SIDE; y++)
		for (int x = 0; x < SIDE; x++)
			if (scene->bits[y][x / 8] & 0x80 >> x % 8)
				scene->pixels[y][x] = cpu_to_le32(0xffffff);

	for (int round = 0; round < 400; round++)
		check_random_damage(test, &random, round % 4 * 90, round & 4);
}

static struct kunit_case convert_cases[] = {
	KUNIT_CASE(lights_any_channel_above_dark_grey),
	KUNIT_CASE(dithers_grey_in_proportion),
	KUNIT_CASE(dithers_colours_by_their_luma),
	KUNIT_CASE(converts_just_the_damage_at_any_rotation),
	{ }
};

static struct kunit_suite convert_suite = {
	.name = "noritake_convert",
	.init = scene_init,
	.test_cases = convert_cases,
};

kunit_test_suite(convert_suite);

MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests of the Noritake VFD pixel conversion");
MODULE_LICENSE("GPL");
