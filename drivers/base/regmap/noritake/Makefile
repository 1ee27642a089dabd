# SPDX-License-Identifier: GPL-2.0-only

noritake-drivers := $(src)/../../..
include $(noritake-drivers)/compat/Makefile.flags

obj-$(CONFIG_REGMAP_NORITAKE) += regmap-noritake.o

regmap-noritake-y := bus.o bus-parallel.o
regmap-noritake-y += $(patsubst %.c,%.o,$(notdir $(wildcard $(src)/bus-buffered*.c)))
regmap-noritake-$(CONFIG_SPI_MASTER) += bus-spi.o
regmap-noritake-$(CONFIG_SERIAL_DEV_BUS) += bus-uart.o
