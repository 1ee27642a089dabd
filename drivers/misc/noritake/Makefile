# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../..
include $(noritake-drivers)/compat/Makefile.flags

obj-$(CONFIG_NORITAKE_VFD) += noritake-vfd.o

noritake-vfd-y := vfd-device.o vfd-driver.o vfd-update.o vfd-user.o
