# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../../..
include $(noritake-drivers)/compat/Makefile.flags

objects-of = $(patsubst %.c,%.o,$(notdir $(wildcard $(src)/$(1)*.c)))

obj-$(CONFIG_DRM_NORITAKE) += noritake-drm.o
noritake-drm-y := noritake_convert.o noritake_drv.o noritake_frame.o noritake_kms.o noritake_paint.o
noritake-drm-y += $(call objects-of,noritake_plan)
noritake-drm-$(CONFIG_DRM_FBDEV_EMULATION) += noritake_fbdev.o

obj-$(CONFIG_DRM_NORITAKE_GU256X32_800B) += gu256x32-800b.o
obj-$(CONFIG_DRM_NORITAKE_GU256X64F_9372) += gu256x64f-9372.o

gu256x32d-k612a8-y := $(call objects-of,gu256x32d_k612a8)
obj-$(CONFIG_DRM_NORITAKE_GU256X32D_K612A8) += $(if $(gu256x32d-k612a8-y),gu256x32d-k612a8.o)

gu128x32d-d903s-y := $(call objects-of,gu128x32d_d903s)
obj-$(CONFIG_DRM_NORITAKE_GU128X32D_D903S) += $(if $(gu128x32d-d903s-y),gu128x32d-d903s.o)

obj-$(CONFIG_NORITAKE_KUNIT_TEST) += tests/
