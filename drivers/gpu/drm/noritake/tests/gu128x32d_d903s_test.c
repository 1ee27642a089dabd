// SPDX-License-Identifier: GPL-2.0-only
/* Tests of the GU128X32D-D903S's reply parser, and of the defusing of its pixels. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "../gu_d/codec.h"

#define FUZZ_LENGTH 64

static unsigned int fuzz_rounds = 500;
module_param(fuzz_rounds, uint, 0444);
MODULE_PARM_DESC(fuzz_rounds, "Number of random streams in each fuzzing test");

static unsigned int fuzz_seed = 903;
module_param(fuzz_seed, uint, 0444);
MODULE_PARM_DESC(fuzz_seed, "Seed of the random streams");

struct parse_case {
	const char *name;
	const char *bytes;
	/* A letter for each byte: . for nothing, ! for stray, S for switches, P for the port. */
	const char *replies;
	u16 last_value;
};

static const struct parse_case parse_cases[] = {
	{ "switches, high byte first", "\x10\x02\x80\x01", "...S", 0x8001 },
	{ "port", "\x28\x70\x20\x0a", "...P", 0x0a },
	{ "padding around payload of FF", "\xff\x10\x02\xff\xff\xff\xff", "....S..", 0xffff },
	{ "payload like a header", "\x10\x02\x10\x02\x28\x70\x20\x28", "...S...P", 0x28 },
	{ "report of one switch", "\x11\x03\x01", "!!!", 0 },
	{ "identity", "\x28\x65\x40", ".!!", 0 },
	{ "padding in a header", "\x28\x70\xff\xff", "..!.", 0 },
	{ "reply after a cut header", "\x28\x70\x10\x02\x00\x04", "..!..S", 4 },
	{ "first byte twice", "\x10\x10\x02\x01\x00", ".!..S", 0x100 },
};

KUNIT_ARRAY_PARAM_DESC(parse, parse_cases, name);

static void parses_known_streams(struct kunit *test)
{
	static const char letters[] = {
		[D903S_REPLY_NONE] = '.',
		[D903S_REPLY_STRAY] = '!',
		[D903S_REPLY_SWITCHES] = 'S',
		[D903S_REPLY_PORT] = 'P',
	};
	const struct parse_case *stream = test->param_value;
	struct d903s_parser parser = { };
	char replies[16] = "";
	u16 value = 0;

	for (size_t i = 0; stream->replies[i]; i++)
		replies[i] = letters[d903s_parse(&parser, stream->bytes[i], &value)];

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

static enum d903s_reply reply_at(const u8 *bytes, u16 *value)
{
	if (!memcmp(bytes, "\x10\x02", 2)) {
		*value = bytes[2] << 8 | bytes[3];
		return D903S_REPLY_SWITCHES;
	}

	*value = bytes[3];

	return memcmp(bytes, "\x28\x70\x20", 3) ? D903S_REPLY_NONE : D903S_REPLY_PORT;
}

/* Every whole reply is found, from the left and with no overlap, and nothing else is. */
static void parser_agrees_with_a_search(struct kunit *test)
{
	struct rnd_state random;
	u8 bytes[FUZZ_LENGTH];

	prandom_seed_state(&random, fuzz_seed);
	for (unsigned int round = 0; round < fuzz_rounds; round++) {
		struct d903s_parser parser = { };
		size_t unused = 0;

		random_stream(&random, bytes, "\x10\x02\x28\x70\x20\xff");
		for (size_t i = 0; i < FUZZ_LENGTH; i++) {
			enum d903s_reply got, wanted = D903S_REPLY_NONE;
			u16 value, wanted_value;

			got = d903s_parse(&parser, bytes[i], &value);
			KUNIT_ASSERT_LT(test, parser.count, D903S_REPLY_SIZE);
			if (++unused >= D903S_REPLY_SIZE)
				wanted = reply_at(&bytes[i + 1 - D903S_REPLY_SIZE], &wanted_value);

			if (wanted == D903S_REPLY_NONE && got == D903S_REPLY_STRAY)
				continue;
			KUNIT_ASSERT_EQ_MSG(test, got, wanted, "round %u, byte %zu", round, i);
			if (wanted != D903S_REPLY_NONE) {
				KUNIT_ASSERT_EQ(test, value, wanted_value);
				unused = 0;
			}
		}
	}
}

static bool ends_a_danger(const u8 *bytes, size_t last)
{
	u32 three = last < 2 ? 0 : bytes[last - 2] << 16 | bytes[last - 1] << 8 | bytes[last];

	return three == 0x1c7c4d || three == 0x1f2861 || three == 0x1f2865 || three == 0x1f2870;
}

static void defusing_changes_only_dangers(struct kunit *test)
{
	u8 before[FUZZ_LENGTH], after[FUZZ_LENGTH];
	struct rnd_state random;

	prandom_seed_state(&random, fuzz_seed);
	for (unsigned int round = 0; round < fuzz_rounds; round++) {
		random_stream(&random, before, "\x1f\x28\x61\x65\x70\x1c\x7c\x4d");
		memcpy(after, before, FUZZ_LENGTH);
		d903s_defuse(after, FUZZ_LENGTH);

		for (size_t i = 0; i < FUZZ_LENGTH; i++) {
			KUNIT_ASSERT_FALSE_MSG(test, ends_a_danger(after, i), "round %u", round);
			KUNIT_ASSERT_EQ(test, after[i] != before[i], ends_a_danger(before, i));
		}
	}
}

static struct kunit_case d903s_cases[] = {
	KUNIT_CASE_PARAM(parses_known_streams, parse_gen_params),
	KUNIT_CASE(parser_agrees_with_a_search),
	KUNIT_CASE(defusing_changes_only_dangers),
	{ }
};

static struct kunit_suite d903s_suite = {
	.name = "gu128x32d_d903s",
	.test_cases = d903s_cases,
};

kunit_test_suite(d903s_suite);

MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests of the GU128X32D-D903S's byte streams");
MODULE_LICENSE("GPL");
