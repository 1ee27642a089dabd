# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_CU209_TW202A) += cu209-lcd.o cu209-tw202a.o
cu209-lcd-y := charset.o fold.o font.o lcd.o screen.o ../../../compat/charlcd.o
cu209-tw202a-y := drv.o encode.o

ifneq ($(CONFIG_NORITAKE_KUNIT_TEST),)
obj-$(or $(filter m,$(CONFIG_NORITAKE_KUNIT_TEST)),$(CONFIG_CU209_TW202A)) += cu209-kunit.o
cu209-kunit-y := tests/cu_t_test.o
endif
