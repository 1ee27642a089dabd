// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's start, and the ways in which it can end. It cannot be unloaded. */

#include <linux/kmemleak.h>
#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>
#include <linux/sysrq.h>

#include "sim.h"

LIST_HEAD(sim_modules);
/* Time 0 of every trace, when the modules get power. */
u64 sim_epoch;
u64 sim_counter_offset;

/* kmemleak would spend most of each scan on this table, which points to nothing that it tracks. */
static unsigned long stack_table;
module_param(stack_table, ulong, 0);
MODULE_PARM_DESC(stack_table, "Address of the stack depot's variable of this name");

static struct hrtimer watchdog;
static unsigned int watchdog_seconds;

struct sim_module *sim_module_of(struct device *controller, int index)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(controller->of_node, "modules", index);
	struct sim_module *m;

	list_for_each_entry(m, &sim_modules, list)
		if (m->node == node)
			return m;
	return NULL;
}

/* No locks: nothing else runs any more, and a panic may have struck with one held. */
static void flush_traces(void)
{
	struct sim_module *m;

	list_for_each_entry(m, &sim_modules, list)
		sim_trace_flush(&m->trace);
}

static enum hrtimer_restart watchdog_expired(struct hrtimer *timer)
{
	sim_host_report(true, "hang: the guest was still running after %u s of its own time",
			watchdog_seconds);
	/* Where the tasks that cannot be interrupted are stuck. */
	handle_sysrq('w');
	sim_save_glass();
	flush_traces();
	sim_host_exit();
	return HRTIMER_NORESTART;
}

void sim_set_deadline(unsigned int seconds)
{
	watchdog_seconds = seconds;
	hrtimer_start(&watchdog, ktime_set(seconds, 0), HRTIMER_MODE_REL);
}

/* Every driver has been shut down by now. */
static int board_power_off(struct sys_off_data *data)
{
	sim_save_last_state();
	local_irq_disable();
	flush_traces();
	sim_host_save("powered-off", "", NULL, 0);
	local_irq_enable();
	return NOTIFY_DONE;
}

static int board_panic(struct notifier_block *block, unsigned long event, void *message)
{
	flush_traces();
	return NOTIFY_DONE;
}

static struct notifier_block panic_block = { .notifier_call = board_panic };

static struct platform_driver * const controllers[] = {
	&sim_gpio_driver, &sim_spi_driver, &sim_i2c_driver, &sim_uart_driver,
};

/* The devicetree overrides the register, which is how run makes the CPU seem faster. */
static bool counter_counts_nanoseconds(void)
{
	struct device_node *timer __free(device_node) = of_find_node_by_path("/timer");
	u32 hz;

	return !of_property_read_u32(timer, "clock-frequency", &hz) && hz == NSEC_PER_SEC;
}

static int __init board_init(void)
{
	struct device_node *node;

	if (num_possible_cpus() != 1 || !counter_counts_nanoseconds()) {
		pr_err("vfd-sim: this is not the lab's machine\n");
		return -ENODEV;
	}
	if (stack_table)
		kmemleak_ignore_phys(__pa(*(void **)stack_table));
	local_irq_disable();
	sim_counter_offset = sim_now();
	sim_counter_offset -= ktime_get_ns();
	local_irq_enable();
	sim_epoch = sim_now();
	for_each_compatible_node(node, NULL, "vfd-sim,module") {
		struct sim_module *m = sim_module_create(node);

		if (!m)
			sim_host_exit();
		list_add_tail(&m->list, &sim_modules);
	}
	hrtimer_setup(&watchdog, watchdog_expired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	sim_files_create();
	atomic_notifier_chain_register(&panic_notifier_list, &panic_block);
	register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_DEFAULT,
				 board_power_off, NULL);
	register_sys_off_handler(SYS_OFF_MODE_RESTART_PREPARE, SYS_OFF_PRIO_DEFAULT,
				 board_power_off, NULL);
	if (sim_uart_register() || platform_register_drivers(controllers, ARRAY_SIZE(controllers)))
		sim_host_report(true, "the simulated controllers did not register");
	return 0;
}
module_init(board_init);

MODULE_DESCRIPTION("Simulated board with Noritake VFD modules");
MODULE_AUTHOR("noritake-vfd maintainers");
MODULE_LICENSE("GPL");
