# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../..
include $(noritake-drivers)/compat/Makefile.flags

obj-$(CONFIG_CU209_TW202A) += cu209-lcd.o cu209-tw202a.o
cu209-lcd-y := cu209_charlcd.o cu209_charset.o cu209_line.o
cu209-tw202a-y := cu209_drv.o cu209_encode.o
