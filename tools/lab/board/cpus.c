// SPDX-License-Identifier: GPL-2.0-only
/*
 * With time that counts instructions, QEMU runs its CPUs in turn, and changes over only when one
 * waits or a timer expires: two short pieces of code would never overlap. So a CPU that has work
 * is interrupted after a random few microseconds, and yields. The physical timer does that, which
 * the kernel leaves unused. It stays off on an idle CPU, so that idle time is still skipped.
 */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/of_irq.h>
#include <linux/sched.h>

#include <clocksource/arm_arch_timer.h>

#include "sim.h"

#define SHORTEST_TURN_NS	(8 * NSEC_PER_USEC)
#define TURN_SPREAD_NS		(64 * NSEC_PER_USEC)

static DEFINE_PER_CPU(struct rnd_state, turn_lengths);
static const struct irq_chip *gic;
static struct irq_chip gic_with_turns;

static irqreturn_t end_turn(int irq, void *unused)
{
	write_sysreg(0, cntp_ctl_el0);
	cpu_relax();
	return IRQ_HANDLED;
}

static bool has_work(void)
{
	return !is_idle_task(current) || need_resched() || local_softirq_pending();
}

/* Only an interrupt can give an idle CPU work, so the end of each is where a turn may begin. */
static void end_interrupt(struct irq_data *data)
{
	gic->irq_eoi(data);
	if (!has_work() || (read_sysreg(cntp_ctl_el0) & ARCH_TIMER_CTRL_ENABLE))
		return;
	write_sysreg(SHORTEST_TURN_NS +
		     prandom_u32_state(this_cpu_ptr(&turn_lengths)) % TURN_SPREAD_NS,
		     cntp_tval_el0);
	write_sysreg(ARCH_TIMER_CTRL_ENABLE, cntp_ctl_el0);
}

static void start_cpu(void *irq)
{
	prandom_seed_state(this_cpu_ptr(&turn_lengths),
			   (u64)sim_seed * nr_cpu_ids + smp_processor_id());
	enable_percpu_irq(*(unsigned int *)irq, IRQ_TYPE_LEVEL_HIGH);
}

int sim_cpus_init(void)
{
	struct device_node *timer __free(device_node) = of_find_node_by_path("/timer");
	unsigned int turn_irq, irq;
	int ret;

	if (num_possible_cpus() == 1)
		return 0;
	static_branch_enable(&sim_several_cpus);
	turn_irq = irq_of_parse_and_map(timer, ARCH_TIMER_PHYS_NONSECURE_PPI);
	ret = request_percpu_irq(turn_irq, end_turn, "vfd-sim-turn", &turn_lengths);
	if (ret)
		return ret;
	on_each_cpu(start_cpu, &turn_irq, true);

	gic = irq_get_chip(turn_irq);
	gic_with_turns = *gic;
	gic_with_turns.irq_eoi = end_interrupt;
	for (irq = 0; irq < NR_IRQS; irq++)
		if (irq_get_chip(irq) == gic)
			irq_set_chip(irq, &gic_with_turns);
	return 0;
}
