// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holds up the next task that enters a function, as a busy host might, until
 * this module is unloaded. A task with interrupts off cannot be preempted, so
 * it is only noted. For one CPU.
 */

#include <linux/completion.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/sched.h>

#define LONGEST_STALL (5 * HZ)

static char *function;
module_param(function, charp, 0444);
MODULE_PARM_DESC(function, "Its name, or MODULE:NAME");

static int pid;
module_param(pid, int, 0444);
MODULE_PARM_DESC(pid, "The only task to hold up, or 0 for any");

static bool reached;
module_param(reached, bool, 0444);
MODULE_PARM_DESC(reached, "A task has entered the function");

static bool held;
module_param(held, bool, 0444);
MODULE_PARM_DESC(held, "That task is being held up");

static struct kprobe stall_probe;
static DECLARE_COMPLETION(released);
static DECLARE_COMPLETION(returned);
static bool diverted;

/* Stands in for any function of up to four arguments. */
static long stall_and_call(long a, long b, long c, long d)
{
	long (*call)(long a, long b, long c, long d) = (void *)stall_probe.addr;
	long result;

	held = true;
	wait_for_completion_timeout(&released, LONGEST_STALL);
	held = false;
	result = call(a, b, c, d);
	complete(&returned);

	return result;
}

static int stall_divert(struct kprobe *probe, struct pt_regs *regs)
{
	if (reached || (pid && current->pid != pid))
		return 0;

	reached = true;
	if (!interrupts_enabled(regs))
		return 0;

	diverted = true;
	instruction_pointer_set(regs, (unsigned long)stall_and_call);

	return 1;
}

static int __init stall_init(void)
{
	stall_probe.symbol_name = function;
	stall_probe.pre_handler = stall_divert;

	return register_kprobe(&stall_probe);
}
module_init(stall_init);

static void __exit stall_exit(void)
{
	unregister_kprobe(&stall_probe);
	complete(&released);
	if (diverted)
		wait_for_completion(&returned);
}
module_exit(stall_exit);

MODULE_DESCRIPTION("Holds up a task for the selftests of races");
MODULE_LICENSE("GPL");
