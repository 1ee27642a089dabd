// SPDX-License-Identifier: GPL-2.0-only
/* Exact time for the models, whatever the kernel's own clock is like. */

#include <linux/log2.h>

#include "sim.h"

#define PMCR_ENABLE		BIT(0)
#define PMCR_LONG_CYCLES	BIT(6)
#define PMCNTEN_CYCLES		BIT(31)

DEFINE_STATIC_KEY_FALSE(sim_coarse_clock);
unsigned int sim_speed_shift;
u64 sim_counter_offset;

/* An instruction is a nanosecond at most, and counting is far cheaper for QEMU than the clock. */
void sim_spin_until(u64 time)
{
	for (s64 left = time - sim_now(); left > 0; left = time - sim_now())
		asm volatile("1: subs %0, %0, 2; b.gt 1b" : "+r" (left) : : "cc");
}

/* The devicetree overrides the register, which is how run makes the CPU seem faster. */
static u32 counter_hz(void)
{
	struct device_node *timer __free(device_node) = of_find_node_by_path("/timer");
	u32 hz = 0;

	of_property_read_u32(timer, "clock-frequency", &hz);
	return hz;
}

/* QEMU's cycle counter counts nanoseconds, idle or not, and the kernel has not been told of it. */
static void use_cycle_counter(void)
{
	sim_speed_shift = ilog2(SIM_COARSE_HZ / read_sysreg(cntfrq_el0));
	write_sysreg(PMCR_ENABLE | PMCR_LONG_CYCLES, pmcr_el0);
	write_sysreg(PMCNTEN_CYCLES, pmcntenset_el0);
	static_branch_enable(&sim_coarse_clock);
}

int sim_clock_init(void)
{
	u64 before, now, count;

	if (counter_hz() == SIM_COARSE_HZ && num_possible_cpus() == 1)
		use_cycle_counter();
	else if (counter_hz() != NSEC_PER_SEC)
		return -ENODEV;

	/* The two clocks agree at the moment when the kernel's steps. */
	guard(irqsave)();
	before = ktime_get_ns();
	do {
		count = sim_now();
		now = ktime_get_ns();
	} while (now == before);
	sim_counter_offset = count - now;
	return 0;
}
