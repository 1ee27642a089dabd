# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../..
include $(noritake-drivers)/compat/Makefile.flags
