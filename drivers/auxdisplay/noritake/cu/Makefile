# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_CU209_TW202A) += cu209-lcd.o cu209-tw202a.o
cu209-lcd-y := cu209_charlcd.o cu209_charset.o cu209_line.o
cu209-tw202a-y := cu209_drv.o cu209_encode.o

ifneq ($(CONFIG_CU209_TW202A),)
obj-$(CONFIG_NORITAKE_KUNIT_TEST) += cu209-kunit.o
cu209-kunit-y := tests/cu209_test.o
endif
