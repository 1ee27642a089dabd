# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_NORITAKE_GU) += noritake-gu.o
noritake-gu-y := bus.o picture.o series/series.o
noritake-gu-$(if $(CONFIG_I2C),y) += bus-i2c.o

obj-$(CONFIG_DRM_NORITAKE_GU128X32D_D903S) += gu128x32d-d903s.o
gu128x32d-d903s-y := drv.o query.o replies.o touch.o
gu128x32d-d903s-$(CONFIG_SPI_MASTER) += bus-spi.o

obj-$(CONFIG_DRM_NORITAKE_GU7000) += gu7000.o
gu7000-y := series/gu7000.o

obj-$(CONFIG_DRM_NORITAKE_GU3900) += gu3900.o
gu3900-y := series/gu3900.o series/gu3900-dma.o series/gu3900-size.o
