// SPDX-License-Identifier: GPL-2.0-only
/* The parser of a K61x's replies. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sched.h>

#include "../k61x/reply.h"

#define EMPTY_SUM	0x5e
#define UNSETTLED	(-EAGAIN)

static unsigned int fuzz_rounds = 2000;
module_param(fuzz_rounds, uint, 0444);
MODULE_PARM_DESC(fuzz_rounds, "Number of random exchanges in each fuzzing case");

static unsigned int fuzz_seed = 1;
module_param(fuzz_seed, uint, 0444);
MODULE_PARM_DESC(fuzz_seed, "Seed of the random exchanges");

/* Returns the result if exactly one of the bytes settled the question. */
static int feed(struct k61x_reply *reply, const u8 *bytes, size_t len)
{
	unsigned int settled = 0;

	for (size_t i = 0; i < len; i++)
		settled += k61x_reply_feed(reply, bytes[i]);

	return settled == 1 ? reply->result : UNSETTLED;
}

#define FEED(reply, bytes...) feed(reply, (const u8[]){ bytes }, sizeof((const u8[]){ bytes }))

static void detects_the_receive_buffer(struct kunit *test)
{
	struct k61x_reply reply = {};

	k61x_reply_expect(&reply, K61X_ASK_FORMAT, EMPTY_SUM);
	KUNIT_EXPECT_EQ(test, FEED(&reply, 'I', 0x03, 'C', EMPTY_SUM), EMPTY_SUM);
	KUNIT_EXPECT_TRUE(test, reply.tagged);

	/* Half a reply from before does not count. */
	FEED(&reply, 'C');
	k61x_reply_expect(&reply, K61X_ASK_FORMAT, EMPTY_SUM);
	KUNIT_EXPECT_EQ(test, FEED(&reply, EMPTY_SUM), EMPTY_SUM);
	KUNIT_EXPECT_FALSE(test, reply.tagged);
}

static void any_value_can_be_an_answer(struct kunit *test)
{
	struct k61x_reply plain = {}, tagged = { .tagged = true };

	for (int value = 0; value <= U8_MAX; value++) {
		k61x_reply_expect(&plain, K61X_ASK_CHECKSUM, value);
		KUNIT_EXPECT_EQ(test, FEED(&plain, value), value);
		k61x_reply_expect(&plain, K61X_ASK_PORT, 0);
		KUNIT_EXPECT_EQ(test, FEED(&plain, value), value);
		k61x_reply_expect(&tagged, K61X_ASK_CHECKSUM, value);
		KUNIT_EXPECT_EQ(test, FEED(&tagged, 'C', value), value);
		k61x_reply_expect(&tagged, K61X_ASK_PORT, 0);
		KUNIT_EXPECT_EQ(test, FEED(&tagged, 'I', value), value);
	}
	KUNIT_EXPECT_FALSE(test, plain.announced || tagged.announced);
	KUNIT_EXPECT_EQ(test, plain.unmarked + tagged.unmarked, 0);
}

static void a_key_is_not_a_checksum(struct kunit *test)
{
	struct k61x_reply plain = {}, tagged = { .tagged = true };

	k61x_reply_expect(&plain, K61X_ASK_CHECKSUM, 0x77);
	KUNIT_EXPECT_EQ(test, FEED(&plain, 0x03, 0x77), 0x77);
	KUNIT_EXPECT_TRUE(test, plain.announced);
	KUNIT_EXPECT_EQ(test, plain.announcement, 0x03);
	KUNIT_EXPECT_EQ(test, plain.unmarked, 1);

	k61x_reply_expect(&tagged, K61X_ASK_CHECKSUM, 0x03);
	KUNIT_EXPECT_EQ(test, FEED(&tagged, 'I', 0x03), UNSETTLED);
	KUNIT_EXPECT_EQ(test, FEED(&tagged, 'C', 0x04), -EBADMSG);
	KUNIT_EXPECT_EQ(test, tagged.announcement, 0x03);
	KUNIT_EXPECT_EQ(test, tagged.unmarked, 0);
}

static void a_checksum_is_not_a_key(struct kunit *test)
{
	struct k61x_reply reply = { .tagged = true };

	k61x_reply_expect(&reply, K61X_ASK_PORT, 0);
	KUNIT_EXPECT_EQ(test, FEED(&reply, 'C', 'I', 'I', 0x12), 0x12);
	KUNIT_EXPECT_EQ(test, reply.unmarked, 1);
}

static void a_question_may_come_within_an_announcement(struct kunit *test)
{
	struct k61x_reply reply = { .tagged = true };

	FEED(&reply, 'I');
	k61x_reply_expect(&reply, K61X_ASK_CHECKSUM, 0x20);
	KUNIT_EXPECT_EQ(test, FEED(&reply, 'C', 'C', 0x20), 0x20);
	KUNIT_EXPECT_EQ(test, reply.announcement, 'C');
}

static void an_open_question_has_its_cause_ready(struct kunit *test)
{
	struct k61x_reply plain = {}, tagged = { .tagged = true };

	k61x_reply_expect(&plain, K61X_ASK_CHECKSUM, 0x20);
	KUNIT_EXPECT_EQ(test, plain.result, -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, FEED(&plain, 0x21), UNSETTLED);
	KUNIT_EXPECT_EQ(test, plain.result, -EBADMSG);

	k61x_reply_expect(&tagged, K61X_ASK_CHECKSUM, 'C');
	KUNIT_EXPECT_EQ(test, FEED(&tagged, 'C'), UNSETTLED);
	KUNIT_EXPECT_EQ(test, tagged.result, -EPROTO);
}

/* Often a byte that means something. */
static u8 random_byte(struct rnd_state *random)
{
	static const u8 special[] = { 'C', 'I', EMPTY_SUM, 0x00 };
	u32 bits = prandom_u32_state(random);

	return bits & BIT(8) ? bits : special[bits % ARRAY_SIZE(special)];
}

static void fuzz_noise_ends_a_question_once(struct kunit *test)
{
	struct k61x_reply reply = {};
	struct rnd_state random;

	prandom_seed_state(&random, fuzz_seed);
	for (unsigned int round = 0; round < fuzz_rounds; round++) {
		unsigned int question = 1 + prandom_u32_state(&random) % K61X_ASK_PORT;
		u8 checksum = random_byte(&random), noise[K61X_MAX_STRAYS + 1];
		int result;

		for (size_t i = 0; i < sizeof(noise); i++)
			noise[i] = random_byte(&random);

		k61x_reply_expect(&reply, question, checksum);
		result = feed(&reply, noise, sizeof(noise));
		KUNIT_ASSERT_NE_MSG(test, result, UNSETTLED, "round %u", round);
		if (result >= 0 && question != K61X_ASK_ANYTHING && question != K61X_ASK_PORT)
			KUNIT_ASSERT_EQ_MSG(test, result, checksum, "round %u", round);
		cond_resched();
	}
}

static int feed_reply(struct k61x_reply *reply, bool tagged, u8 tag, u8 value)
{
	return tagged ? FEED(reply, tag, value) : FEED(reply, value);
}

static void fuzz_sound_replies_follow_any_noise(struct kunit *test)
{
	struct k61x_reply reply = {};
	struct rnd_state random;

	prandom_seed_state(&random, fuzz_seed);
	for (unsigned int round = 0; round < fuzz_rounds; round++) {
		u8 checksum = random_byte(&random), key = random_byte(&random);
		bool tagged = prandom_u32_state(&random) & 1;

		for (unsigned int count = prandom_u32_state(&random) % 16; count; count--)
			KUNIT_ASSERT_FALSE(test, k61x_reply_feed(&reply, random_byte(&random)));

		k61x_reply_expect(&reply, K61X_ASK_FORMAT, EMPTY_SUM);
		KUNIT_ASSERT_EQ(test, feed_reply(&reply, tagged, 'C', EMPTY_SUM), EMPTY_SUM);
		KUNIT_ASSERT_EQ_MSG(test, reply.tagged, tagged, "round %u", round);

		k61x_reply_expect(&reply, K61X_ASK_CHECKSUM, checksum);
		if (tagged || key != checksum)
			KUNIT_ASSERT_EQ(test, feed_reply(&reply, tagged, 'I', key), UNSETTLED);
		KUNIT_ASSERT_EQ(test, feed_reply(&reply, tagged, 'C', checksum), checksum);

		k61x_reply_expect(&reply, K61X_ASK_PORT, 0);
		KUNIT_ASSERT_EQ(test, feed_reply(&reply, tagged, 'I', key), key);
		cond_resched();
	}
}

static struct kunit_case k61x_reply_cases[] = {
	KUNIT_CASE(detects_the_receive_buffer),
	KUNIT_CASE(any_value_can_be_an_answer),
	KUNIT_CASE(a_key_is_not_a_checksum),
	KUNIT_CASE(a_checksum_is_not_a_key),
	KUNIT_CASE(a_question_may_come_within_an_announcement),
	KUNIT_CASE(an_open_question_has_its_cause_ready),
	KUNIT_CASE(fuzz_noise_ends_a_question_once),
	KUNIT_CASE(fuzz_sound_replies_follow_any_noise),
	{ }
};

static struct kunit_suite k61x_reply_suite = {
	.name = "k61x-reply",
	.test_cases = k61x_reply_cases,
};

kunit_test_suite(k61x_reply_suite);

MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for a K61x's reply parser");
MODULE_LICENSE("GPL");
