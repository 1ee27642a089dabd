# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_NORITAKE_GU256X32D_K612A8) += gu256x32d-k612a8.o
gu256x32d-k612a8-y := defuse.o draw.o drv.o gpio.o keypad.o link.o reply.o sync.o
