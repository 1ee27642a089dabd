# SPDX-License-Identifier: GPL-2.0-only

.PHONY: vfdctl

# Elsewhere than on Debian, the compiler names the header that is missing.
vfdctl:
	if command -v dpkg-query >/dev/null; then \
		tools/need-packages gcc libc6-dev libpng-dev zlib1g-dev console-setup-linux; fi
	$(MAKE) -C tools/vfdctl
