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
	__le16 words[SIDE][SIDE];
	u8 bits[SIDE][SIDE / 8];
	u8 reversed[SIDE][SIDE / 8];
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

/* One tile of the dither pattern, from a framebuffer in which every line is the same. */
static int tile_lit_by(u32 format, u32 colour, bool dither)
{
	const struct noritake_glass glass = { 8, 8 };
	__le32 pixels[8];
	const struct noritake_source source = { pixels, 0, format, .dither = dither };
	u64 columns[8] = {};
	int lit = 0;

	for (int x = 0; x < 8; x++)
		pixels[x] = cpu_to_le32(format == DRM_FORMAT_RGB565 ? colour * 0x10001 : colour);
	noritake_convert(columns, &glass, &source, &DRM_RECT_INIT(0, 0, 8, 8));
	for (int x = 0; x < 8; x++)
		lit += hweight64(columns[x]);

	return lit;
}

static void every_format_shows_a_colour_alike(struct kunit *test)
{
	/* This step meets every value of each channel, and both black and white. */
	for (u32 word = 0; word <= 0xffff; word += 51) {
		u32 colour = DIV_ROUND_CLOSEST((word >> 11) * 255, 31) << 16 |
			     DIV_ROUND_CLOSEST((word >> 5 & 63) * 255, 63) << 8 |
			     DIV_ROUND_CLOSEST((word & 31) * 255, 31);

		for (int dither = 0; dither < 2; dither++) {
			int lit = tile_lit_by(DRM_FORMAT_XRGB8888, colour, dither);
			int slack = dither && word && word != 0xffff;

			KUNIT_ASSERT_EQ(test, lit,
					tile_lit_by(DRM_FORMAT_ARGB8888, word << 24 | colour,
						    dither));
			lit -= tile_lit_by(DRM_FORMAT_RGB565, word, dither);
			KUNIT_ASSERT_LE_MSG(test, abs(lit), slack, "%04x, dither %d", word, dither);
		}
	}

	KUNIT_EXPECT_EQ(test, tile_lit_by(DRM_FORMAT_RGB565, 10 << 11 | 21 << 5 | 10, false), 0);
	KUNIT_EXPECT_EQ(test, tile_lit_by(DRM_FORMAT_RGB565, 11 << 11, false), 64);
	KUNIT_EXPECT_EQ(test, tile_lit_by(DRM_FORMAT_RGB565, 22 << 5, false), 64);
	KUNIT_EXPECT_EQ(test, tile_lit_by(DRM_FORMAT_RGB565, 11, false), 64);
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
				struct noritake_source source)
{
	const struct noritake_glass glass = { WIDTH, HEIGHT, rotation };
	u32 width = rotation % 180 ? HEIGHT : WIDTH, height = WIDTH + HEIGHT - width;
	struct scene *scene = test->priv;
	struct drm_rect damage;
	u64 old[WORDS];

	source.x = prandom_u32_state(random) % (SIDE - width + 1);
	source.y = prandom_u32_state(random) % (SIDE - height + 1);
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
		KUNIT_ASSERT_EQ_MSG(test, scene->columns[i], column, "rotation %d, %p4cc",
				    rotation, &source.format);
	}
}

static void converts_just_the_damage_at_any_rotation(struct kunit *test)
{
	struct scene *scene = test->priv;
	const struct noritake_source sources[] = {
		{ scene->pixels, sizeof(scene->pixels[0]), DRM_FORMAT_XRGB8888 },
		{ scene->pixels, sizeof(scene->pixels[0]), DRM_FORMAT_ARGB8888, .dither = true },
		{ scene->words, sizeof(scene->words[0]), DRM_FORMAT_RGB565 },
		{ scene->words, sizeof(scene->words[0]), DRM_FORMAT_RGB565, .dither = true },
		{ scene->bits, sizeof(scene->bits[0]), DRM_FORMAT_R1 },
		{ scene->reversed, sizeof(scene->reversed[0]), DRM_FORMAT_C1, .lsb_first = true },
	};
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	prandom_bytes_state(&random, scene->bits, sizeof(scene->bits));
	for (int y = 0; y < SIDE; y++) {
		for (int x = 0; x < SIDE; x++) {
			if (!(scene->bits[y][x / 8] & 0x80 >> x % 8))
				continue;
			scene->pixels[y][x] = cpu_to_le32(0xffffff);
			scene->words[y][x] = cpu_to_le16(0xffff);
			scene->reversed[y][x / 8] |= 1 << x % 8;
		}
	}

	for (int i = 0; i < ARRAY_SIZE(sources); i++)
		for (int round = 0; round < 200; round++)
			check_random_damage(test, &random, round % 4 * 90, sources[i]);
}

static struct kunit_case convert_cases[] = {
	KUNIT_CASE(lights_any_channel_above_dark_grey),
	KUNIT_CASE(dithers_grey_in_proportion),
	KUNIT_CASE(dithers_colours_by_their_luma),
	KUNIT_CASE(every_format_shows_a_colour_alike),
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
