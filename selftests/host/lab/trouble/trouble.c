// SPDX-License-Identifier: GPL-2.0-only
/* Does, on request, each kind of wrong that the lab must notice. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

/* Under a millisecond of work: far less than lies between two ticks. */
#define ADDITIONS	10000
#define RACES		20

static char *kind = "";
module_param(kind, charp, 0444);
MODULE_PARM_DESC(kind, "warn, leak, overflow, lock-order, race or stall-shutdown");

static int stall(struct notifier_block *block, unsigned long event, void *data)
{
	ssleep(1000);
	return NOTIFY_DONE;
}

static struct notifier_block stall_block = { .notifier_call = stall };

static noinline void lock_both(struct mutex *first, struct mutex *second)
{
	mutex_lock(first);
	mutex_lock(second);
	mutex_unlock(second);
	mutex_unlock(first);
}

static noinline u8 *allocate(void)
{
	u8 *memory = kzalloc(20, GFP_KERNEL);

	OPTIMIZER_HIDE_VAR(memory);
	return memory;
}

static unsigned int sum;

static noinline unsigned int plus_one(unsigned int number)
{
	OPTIMIZER_HIDE_VAR(number);
	return number + 1;
}

/* Safe on one CPU. It never sleeps or waits, so nothing in it makes QEMU change CPUs. */
static void add_up(struct work_struct *work)
{
	int i;

	for (i = 0; i < ADDITIONS; i++) {
		preempt_disable();
		sum = plus_one(sum);
		preempt_enable();
	}
}

static void race(void)
{
	static DECLARE_WORK(first, add_up);
	static DECLARE_WORK(second, add_up);

	schedule_work_on(0, &first);
	schedule_work_on(num_online_cpus() - 1, &second);
	flush_work(&first);
	flush_work(&second);
}

static int __init trouble_init(void)
{
	static DEFINE_MUTEX(a);
	static DEFINE_MUTEX(b);
	int i;

	WARN(!strcmp(kind, "warn"), "as requested\n");
	if (!strcmp(kind, "stall-shutdown"))
		return register_reboot_notifier(&stall_block);
	if (!strcmp(kind, "lock-order")) {
		lock_both(&a, &b);
		lock_both(&b, &a);
	}
	if (!strcmp(kind, "race")) {
		for (i = 0; i < RACES; i++)
			race();
		WARN(sum != 2 * ADDITIONS * RACES, "additions were lost: the sum is %u\n", sum);
	}
	if (!strcmp(kind, "overflow")) {
		u8 *memory = allocate();

		if (memory)
			WRITE_ONCE(memory[20], 1);
		kfree(memory);
	}
	/* Several, since a stale copy of one address may linger. */
	for (i = 0; i < 8 && !strcmp(kind, "leak"); i++)
		allocate();
	return 0;
}
module_init(trouble_init);

MODULE_DESCRIPTION("Deliberate kernel bugs, to test the lab");
MODULE_LICENSE("GPL");
