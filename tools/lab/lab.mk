# SPDX-License-Identifier: GPL-2.0-only

.PHONY: demo

demo:
	@tools/lab/demo build/demo
