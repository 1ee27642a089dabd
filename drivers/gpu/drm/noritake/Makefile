# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../../..
include $(noritake-drivers)/compat/Makefile.flags

obj-$(CONFIG_DRM_NORITAKE) += noritake-drm.o
noritake-drm-y := \
	noritake_convert.o \
	noritake_drv.o \
	noritake_frame.o \
	noritake_kms.o \
	noritake_paint.o \
	noritake_plan.o \
	noritake_plan_area.o \
	noritake_plan_box.o \
	noritake_plan_copy.o \
	noritake_plan_draft.o \
	noritake_plan_motion.o \
	noritake_plan_run.o \
	noritake_plan_window.o
noritake-drm-$(CONFIG_DRM_FBDEV_EMULATION) += noritake_fbdev.o

obj-$(CONFIG_DRM_NORITAKE_GU256X32_800B) += gu256x32-800b.o
obj-$(CONFIG_DRM_NORITAKE_GU256X64F_9372) += gu256x64f-9372.o

obj-$(CONFIG_DRM_NORITAKE_GU256X32D_K612A8) += gu256x32d-k612a8.o
gu256x32d-k612a8-y := \
	gu256x32d_k612a8_drv.o \
	gu256x32d_k612a8_gpio.o \
	gu256x32d_k612a8_keypad.o \
	gu256x32d_k612a8_link.o \
	gu256x32d_k612a8_reply.o

obj-$(CONFIG_DRM_NORITAKE_GU128X32D_D903S) += gu128x32d-d903s.o
gu128x32d-d903s-y := \
	gu128x32d_d903s_codec.o \
	gu128x32d_d903s_display.o \
	gu128x32d_d903s_drv.o \
	gu128x32d_d903s_gpio.o \
	gu128x32d_d903s_link.o \
	gu128x32d_d903s_replies.o \
	gu128x32d_d903s_touch.o

obj-$(CONFIG_NORITAKE_KUNIT_TEST) += tests/
