# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_NORITAKE_GU128X32D_D903S) += gu128x32d-d903s.o
gu128x32d-d903s-y := bus.o drv.o picture.o query.o replies.o touch.o
gu128x32d-d903s-$(if $(CONFIG_I2C),y) += bus-i2c.o
gu128x32d-d903s-$(CONFIG_SPI_MASTER) += bus-spi.o
