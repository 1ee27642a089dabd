# SPDX-License-Identifier: GPL-2.0-only

.PHONY: bench

# WORKLOADS names a folder of PBM sequences; BENCH holds options for tools/bench/run.
bench:
	@tools/bench/run $(if $(WORKLOADS),--folder "$$WORKLOADS") $(BENCH)
