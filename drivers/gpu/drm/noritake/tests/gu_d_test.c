// SPDX-License-Identifier: GPL-2.0-only
/* Tests of the GU-D's reply parser, and of the search for commands among its pixels. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "../gu_d/gu_d.h"
#include "../gu_d/series/series.h"

#define FUZZ_LENGTH 64

static unsigned int fuzz_rounds = 500;
module_param(fuzz_rounds, uint, 0444);
MODULE_PARM_DESC(fuzz_rounds, "Number of random streams in each fuzzing test");

static unsigned int fuzz_seed = 903;
module_param(fuzz_seed, uint, 0444);
MODULE_PARM_DESC(fuzz_seed, "Seed of the random streams");

static const struct gu_d_part small = { .switches = 16, .pins = 4 };
static const struct gu_d_part large = { .switches = 32 };

struct parse_case {
	const char *name;
	const struct gu_d_part *part;
	const char *bytes;
	/* A letter for each byte: . for nothing, ! for stray, S for switches, T for a status. */
	const char *replies;
	u32 last_value;
};

static const struct parse_case parse_cases[] = {
	{ "switches, high byte first", &small, "\x10\x02\x80\x01", "...S", 0x8001 },
	{ "pins", &small, "\x28\x70\x20\x0a", "...T", 0x0a },
	{ "padding around a value of FF", &small, "\xff\x10\x02\xff\xff\xff", "....S.", 0xffff },
	{ "value like a header", &small, "\x10\x02\x10\x02\x28\x70\x20\x28", "...S...T", 0x28 },
	{ "report of one switch", &small, "\x11\x03\x01", "!!!", 0 },
	{ "version, not asked for", &small, "\x28\x65\x40", ".!!", 0 },
	{ "padding in a header", &small, "\x28\x70\xff\xff", "..!.", 0 },
	{ "reply after a cut header", &small, "\x28\x70\x10\x02\x00\x04", "..!..S", 4 },
	{ "first byte twice", &small, "\x10\x10\x02\x01\x00", ".!..S", 0x100 },
	{ "32 switches", &large, "\x10\x04\x80\x00\x10\x01", ".....S", 0x80001001 },
	{ "16 switches of 32", &large, "\x10\x02\x00\x01", ".!!!", 0 },
	{ "version", &large, "\x28\x65\x40\x10\x04\xff\x28", "......T", 0x1004ff28 },
};

KUNIT_ARRAY_PARAM_DESC(parse, parse_cases, name);

static void parses_known_streams(struct kunit *test)
{
	static const char letters[] = {
		[GU_D_REPLY_NONE] = '.',
		[GU_D_REPLY_STRAY] = '!',
		[GU_D_REPLY_SWITCHES] = 'S',
		[GU_D_REPLY_STATUS] = 'T',
	};
	const struct parse_case *stream = test->param_value;
	struct gu_d_parser parser = { };
	char replies[16] = "";
	u32 value = 0;

	for (size_t i = 0; stream->replies[i]; i++) {
		replies[i] = letters[gu_d_parse(&parser, stream->part, stream->bytes[i])];
		if (strchr("ST", replies[i]))
			value = parser.value;
	}

	KUNIT_EXPECT_STREQ(test, replies, stream->replies);
	KUNIT_EXPECT_EQ(test, value, stream->last_value);
	KUNIT_EXPECT_EQ(test, parser.count, 0);
}

/* Mostly the given bytes, since even noise would hardly ever form a header. */
static void random_stream(struct rnd_state *random, u8 *bytes, const char *likely)
{
	for (size_t i = 0; i < FUZZ_LENGTH; i++) {
		u32 dice = prandom_u32_state(random);

		bytes[i] = dice % 8 ? likely[(dice >> 8) % strlen(likely)] : dice >> 8;
	}
	cond_resched();
}

struct format {
	enum gu_d_reply kind;
	const char *header;
	size_t size;
};

/* The reply, if any, that ends with the last of @len bytes. */
static enum gu_d_reply reply_at_end(const struct format formats[2], const u8 *bytes, size_t len,
				    u32 *value)
{
	for (const struct format *format = formats; format < formats + 2; format++) {
		size_t header = strlen(format->header);

		if (len < format->size ||
		    memcmp(bytes + len - format->size, format->header, header))
			continue;

		*value = 0;
		for (size_t i = len - format->size + header; i < len; i++)
			*value = *value << 8 | bytes[i];
		return format->kind;
	}

	return GU_D_REPLY_NONE;
}

/* Every whole reply is found, from the left and with no overlap, and nothing else is. */
static void compare_with_a_search(struct kunit *test, const struct gu_d_part *part,
				  const struct format formats[2], const char *likely)
{
	struct rnd_state random;
	u8 bytes[FUZZ_LENGTH];

	prandom_seed_state(&random, fuzz_seed);
	for (unsigned int round = 0; round < fuzz_rounds; round++) {
		struct gu_d_parser parser = { };
		size_t from = 0;

		random_stream(&random, bytes, likely);
		for (size_t i = 0; i < FUZZ_LENGTH; i++) {
			enum gu_d_reply got = gu_d_parse(&parser, part, bytes[i]), wanted;
			u32 value;

			wanted = reply_at_end(formats, bytes + from, i + 1 - from, &value);
			if (wanted == GU_D_REPLY_NONE && got == GU_D_REPLY_STRAY)
				continue;
			KUNIT_ASSERT_EQ_MSG(test, got, wanted, "round %u, byte %zu", round, i);
			if (wanted != GU_D_REPLY_NONE) {
				KUNIT_ASSERT_EQ(test, parser.value, value);
				from = i + 1;
			}
		}
	}
}

static void parser_agrees_with_a_search(struct kunit *test)
{
	static const struct format of_small[] = {
		{ GU_D_REPLY_STATUS, "\x28\x70\x20", 4 }, { GU_D_REPLY_SWITCHES, "\x10\x02", 4 },
	};
	static const struct format of_large[] = {
		{ GU_D_REPLY_STATUS, "\x28\x65\x40", 7 }, { GU_D_REPLY_SWITCHES, "\x10\x04", 6 },
	};

	compare_with_a_search(test, &small, of_small, "\x10\x02\x28\x70\x20\xff");
	compare_with_a_search(test, &large, of_large, "\x10\x04\x28\x65\x40\xff");
}

static bool ends_a_danger(const u8 *bytes, size_t last)
{
	u32 three = last < 2 ? 0 : bytes[last - 2] << 16 | bytes[last - 1] << 8 | bytes[last];

	return three == 0x1c7c4d || three == 0x1f2861 || three == 0x1f2865 || three == 0x1f2870 ||
	       three == 0x1f4b70;
}

static bool ends_a_danger_of_the_series(const u8 *bytes, size_t last)
{
	u32 three = 0;

	for (size_t i = 0; i <= last; i++)
		three = (three << 8 | bytes[i]) & 0xffffff;

	return three == 0x1c7c4d || (u16)three == 0x1f28 || (u16)three == 0x0244;
}

static void check_defusing(struct kunit *test, const char *likely,
			   bool (*finds)(const u8 *pixels, size_t index),
			   bool (*is_danger)(const u8 *bytes, size_t last))
{
	u8 pixels[FUZZ_LENGTH], sent[FUZZ_LENGTH];
	struct rnd_state random;

	prandom_seed_state(&random, fuzz_seed);
	for (unsigned int round = 0; round < fuzz_rounds; round++) {
		random_stream(&random, pixels, likely);

		for (size_t i = 0; i < FUZZ_LENGTH; i++) {
			bool found = finds(pixels, i);

			KUNIT_ASSERT_EQ(test, found, is_danger(pixels, i));
			sent[i] = pixels[i] ^ found;
			KUNIT_ASSERT_FALSE_MSG(test, is_danger(sent, i), "round %u", round);
		}
	}
}

static void one_wrong_dot_undoes_each_danger(struct kunit *test)
{
	check_defusing(test, "\x1f\x28\x61\x65\x70\x1c\x7c\x4d\x4b", gu_d_ends_danger,
		       ends_a_danger);
}

static void one_wrong_dot_undoes_each_danger_of_the_series(struct kunit *test)
{
	check_defusing(test, "\x1f\x28\x02\x44\x1c\x7c\x4d", gu_series_ends_danger,
		       ends_a_danger_of_the_series);
}

static struct kunit_case gu_d_cases[] = {
	KUNIT_CASE_PARAM(parses_known_streams, parse_gen_params),
	KUNIT_CASE(parser_agrees_with_a_search),
	KUNIT_CASE(one_wrong_dot_undoes_each_danger),
	KUNIT_CASE(one_wrong_dot_undoes_each_danger_of_the_series),
	{ }
};

static struct kunit_suite gu_d_suite = {
	.name = "gu_d",
	.test_cases = gu_d_cases,
};

kunit_test_suite(gu_d_suite);

MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_IMPORT_NS("NORITAKE");
MODULE_DESCRIPTION("KUnit tests of the GU-D's byte streams");
MODULE_LICENSE("GPL");
