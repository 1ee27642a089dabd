# SPDX-License-Identifier: GPL-2.0-only
# Print the modules that Kbuild would build in the folder $(src), for the kernel
# configuration $(config). DKMS must know them before it builds.

this := $(lastword $(MAKEFILE_LIST))
include $(config)

# The folders' Makefiles probe $(srctree) for compiler flags, which do not matter here.
SHELL := /bin/true
include $(firstword $(wildcard $(src)/Kbuild $(src)/Makefile))
SHELL := /bin/sh

.DEFAULT_GOAL := list
list:
	$(foreach object,$(filter %.o,$(obj-m)),echo $(basename $(object));)
	$(foreach folder,$(filter %/,$(obj-m)),$(MAKE) -f $(this) src=$(src)/$(folder) &&) true
