# SPDX-License-Identifier: GPL-2.0-only
# Builds NAME.c, or all of NAME/*.c, into the guest program $(O)/NAME.

O := ../../build/selftests/guest
CC := aarch64-linux-gnu-gcc
CFLAGS := -std=gnu11 -O2 -Wall -Wextra -Werror -D_GNU_SOURCE -Ilib

objects = $(patsubst %.c,$(O)/objects/%.o,$(wildcard $(1).c $(1)/*.c))
programs := $(filter-out lib,$(basename $(wildcard *.c)) $(patsubst %/,%,$(sort $(dir $(wildcard */*.c)))))

.PHONY: all $(programs)
all: $(programs)
$(programs): %: $(O)/%

.SECONDEXPANSION:
$(addprefix $(O)/,$(programs)): $(O)/%: $$(call objects,$$*) $(call objects,lib)
	$(CC) -static -s -o $@ $^ -lm

$(O)/objects/%.o: %.c Makefile
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/objects/*.d $(O)/objects/*/*.d)
