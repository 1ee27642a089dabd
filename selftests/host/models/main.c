// SPDX-License-Identifier: GPL-2.0-only
/* Prints an unnumbered KTAP line for each test; the run script numbers them. */
#include "bench.h"

static bool failed;

void check(bool good, const char *text, const char *file, int line)
{
	if (!good)
		printf("# %s:%d: %s\n", file, line, text);
	failed |= !good;
}

void begin_test(void)
{
	failed = false;
}

void end_test(const char *group, const char *name)
{
	CHECK(flagged(LEGAL));
	printf("%s %s: %s\n", failed ? "not ok" : "ok", group, name);
}

void run_tests(const char *group, const struct test *tests, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		begin_test();
		tests[i].run();
		end_test(group, tests[i].name);
	}
}

void run_verdicts(const char *name, enum vfd_bus bus, const char *first,
		  const struct verdict *verdicts, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		begin_test();
		boot(name, bus, verdicts[i].options);
		send(first);
		CHECK(flagged(LEGAL));
		send(verdicts[i].bytes);
		CHECK(flagged(verdicts[i].violation));
		end_test(name, verdicts[i].name);
	}
}

int main(void)
{
	setlinebuf(stdout);
	test_buses();
	test_gu800();
	test_gu300();
	test_k61x();
	test_gud();
	test_gu7000();
	test_gu3900();
	test_cut();
	test_faults();
	test_random();
	return 0;
}
