# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../../..
include $(noritake-drivers)/compat/Makefile.flags

obj-$(CONFIG_REGMAP_NORITAKE) += regmap-noritake.o

regmap-noritake-y := bus.o bus-buffered.o bus-parallel.o
regmap-noritake-$(if $(CONFIG_I2C),y) += bus-buffered-i2c.o
regmap-noritake-$(CONFIG_SPI_MASTER) += bus-buffered-spi.o bus-spi.o
regmap-noritake-$(CONFIG_SERIAL_DEV_BUS) += bus-buffered-uart.o bus-uart.o
