# SPDX-License-Identifier: GPL-2.0-only

# Each NAME_test.c becomes NAME-kunit.ko.
suites := $(patsubst %_test.c,%,$(notdir $(wildcard $(src)/*_test.c)))
$(foreach suite,$(suites),$(eval $(suite)-kunit-y := $(suite)_test.o))
obj-$(CONFIG_NORITAKE_KUNIT_TEST) += $(addsuffix -kunit.o,$(suites))
