# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules clean lint check-kdir

modules: check-kdir
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

check-kdir:
	@tools/packaging/modules release "$(KDIR)" >/dev/null

clean:
	rm -rf build
	if test -e $(KDIR)/Makefile; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

lint:
	tools/lint

include $(wildcard tools/*/*.mk selftests/*.mk)
