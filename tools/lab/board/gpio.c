// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller with one module's pins on its lines: on the SoC, or further off. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "sim.h"

/* Three bytes on a 400 kHz I2C bus. */
#define EXPANDER_ACCESS_US	70
#define LATE_NS			NSEC_PER_SEC

static const char * const line_names[SIM_LINES] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "wr", "rd", "cs", "dc", "enable", "rw",
	"reset", "blank", "busy", "frame", "trdy", "vcc",
};

struct sim_irq {
	struct sim_watch watch;
	struct sim_gpio *gpio;
	struct work_struct nested;
	raw_spinlock_t lock;		/* for these two, and for telling the watch of them */
	unsigned int type;
	bool unmasked;
};

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_module *module;
	struct sim_posted *posted;	/* or NULL */
	unsigned long driven;
	bool is_bus;
	struct sim_irq irqs[SIM_LINE_SUPPLY - SIM_LINE_BUSY];
};

static struct sim_gpio *to_sim(struct gpio_chip *chip)
{
	return container_of(chip, struct sim_gpio, chip);
}

static bool is_module_output(unsigned int line)
{
	return line >= SIM_LINE_BUSY && line < SIM_LINE_SUPPLY;
}

static void access_chip(struct gpio_chip *chip)
{
	if (chip->can_sleep)
		usleep_range(EXPANDER_ACCESS_US, EXPANDER_ACCESS_US + 1);
}

static void drive(struct sim_gpio *sim, unsigned long mask, unsigned long levels)
{
	if (sim->posted) {
		sim_posted_write(sim->posted, mask, levels);
		return;
	}
	sim_enter(sim->module, sim_now());
	sim_drive(sim->module, mask, levels);
	sim_leave(sim->module);
}

static void drive_line(struct sim_gpio *sim, unsigned int line, bool level)
{
	access_chip(&sim->chip);
	if (sim->posted || !(BIT(line) & SIM_PIN_LINES) ||
	    !sim_queue_edge(sim->module, line - SIM_LINE_FIRST_PIN, level))
		drive(sim, BIT(line), level ? BIT(line) : 0);
}

static bool driven_level(struct sim_module *m, unsigned int line)
{
	unsigned long levels;

	sim_enter(m, sim_now());
	levels = m->data | m->pins << SIM_LINE_FIRST_PIN | m->powered << SIM_LINE_SUPPLY;
	sim_leave(m);
	return levels & BIT(line);
}

static bool bus_fails(struct sim_gpio *sim)
{
	return sim->is_bus && sim_take_error(&sim->module->bus_error);
}

#ifdef SIM_HAVE_GPIO_SET_ERRORS
static int sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	if ((*mask & SIM_DATA_LINES) && bus_fails(to_sim(chip)))
		return -EIO;
	access_chip(chip);
	drive(to_sim(chip), *mask, *bits);
	return 0;
}

static int sim_gpio_set(struct gpio_chip *chip, unsigned int line, int level)
{
	drive_line(to_sim(chip), line, level);
	return 0;
}
#else
static void sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	access_chip(chip);
	drive(to_sim(chip), *mask, *bits);
}

static void sim_gpio_set(struct gpio_chip *chip, unsigned int line, int level)
{
	drive_line(to_sim(chip), line, level);
}
#endif

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct sim_gpio *sim = to_sim(chip);

	access_chip(chip);
	if (sim->posted)
		sim_posted_flush(sim->posted);
	if (!is_module_output(line))
		return driven_level(sim->module, line);
	if (line == SIM_LINE_BUSY && bus_fails(sim))
		return -EIO;
	return sim_output(sim->module, line - SIM_LINE_BUSY);
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, &to_sim(chip)->driven) ? GPIO_LINE_DIRECTION_OUT :
						       GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, &to_sim(chip)->driven);
	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	struct sim_gpio *sim = to_sim(chip);

	if (is_module_output(line)) {
		sim_host_report(true, "%s: violation: the host drives the module's %s output",
				sim->module->name, line_names[line]);
		return -EIO;
	}
	set_bit(line, &sim->driven);
	sim_gpio_set(chip, line, level);
	return 0;
}

static struct sim_irq *irq_of(struct irq_data *data)
{
	struct sim_gpio *sim = to_sim(irq_data_get_irq_chip_data(data));

	return &sim->irqs[irqd_to_hwirq(data) - SIM_LINE_BUSY];
}

static void update_watch(struct sim_irq *irq)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&irq->lock, flags);
	if (irq->unmasked && irq->gpio->posted)
		sim_posted_flush(irq->gpio->posted);
	sim_watch_set(&irq->watch, irq->unmasked ? irq->type : IRQ_TYPE_NONE);
	raw_spin_unlock_irqrestore(&irq->lock, flags);
}

static void set_unmasked(struct sim_irq *irq, bool unmasked)
{
	scoped_guard(raw_spinlock_irqsave, &irq->lock)
		WRITE_ONCE(irq->unmasked, unmasked);
	update_watch(irq);
}

static void sim_irq_mask(struct irq_data *data)
{
	struct sim_irq *irq = irq_of(data);

	set_unmasked(irq, false);
	gpiochip_disable_irq(&irq->gpio->chip, irqd_to_hwirq(data));
}

static void sim_irq_unmask(struct irq_data *data)
{
	struct sim_irq *irq = irq_of(data);

	gpiochip_enable_irq(&irq->gpio->chip, irqd_to_hwirq(data));
	set_unmasked(irq, true);
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_irq *irq = irq_of(data);

	scoped_guard(raw_spinlock_irqsave, &irq->lock)
		irq->type = type & IRQ_TYPE_SENSE_MASK;
	if (!irq->gpio->chip.can_sleep)
		irq_set_handler_locked(data, type & IRQ_TYPE_LEVEL_MASK ? handle_level_irq :
									  handle_simple_irq);
	update_watch(irq);
	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "vfd-sim",
	.irq_mask = sim_irq_mask,
	/* Not lazily, so that a disabled interrupt keeps no timer running. */
	.irq_disable = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void sim_irq_valid_lines(struct gpio_chip *chip, unsigned long *valid, unsigned int count)
{
	*valid = GENMASK(SIM_LINE_SUPPLY - 1, SIM_LINE_BUSY);
}

static void raise_nested_irq(struct work_struct *work)
{
	struct sim_irq *irq = container_of(work, struct sim_irq, nested);
	struct gpio_chip *chip = &irq->gpio->chip;

	access_chip(chip);
	if (READ_ONCE(irq->unmasked))
		handle_nested_irq(irq_find_mapping(chip->irq.domain,
						   SIM_LINE_BUSY + irq->watch.output));
	update_watch(irq);
}

static void raise_irq(struct sim_watch *watch)
{
	struct sim_irq *irq = container_of(watch, struct sim_irq, watch);
	struct gpio_chip *chip = &irq->gpio->chip;

	if (chip->can_sleep)
		queue_work(system_highpri_wq, &irq->nested);
	else
		generic_handle_domain_irq(chip->irq.domain, SIM_LINE_BUSY + watch->output);
}

static void attach_late_controllers(struct work_struct *work)
{
	WARN_ON(driver_attach(&sim_gpio_driver.driver));
}

static DECLARE_DELAYED_WORK(late_attach, attach_late_controllers);

static const struct gpio_chip sim_gpio_template = {
	.base = -1,
	.ngpio = SIM_LINES,
	.names = line_names,
	.get = sim_gpio_get,
	.set = sim_gpio_set,
	.set_multiple = sim_gpio_set_multiple,
	.get_direction = sim_gpio_get_direction,
	.direction_input = sim_gpio_direction_input,
	.direction_output = sim_gpio_direction_output,
	.irq.handler = handle_simple_irq,
	.irq.init_valid_mask = sim_irq_valid_lines,
};

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_gpio *sim;
	unsigned int i;

	if (device_property_read_bool(dev, "late") && sim_now() < sim_epoch + LATE_NS) {
		queue_delayed_work(system_highpri_wq, &late_attach, nsecs_to_jiffies(LATE_NS) + 1);
		return -EPROBE_DEFER;
	}
	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;
	sim->module = sim_module_of(dev, 0);
	if (!sim->module || !sim->module->config.info)
		return -EINVAL;
	if (device_property_read_bool(dev, "posted")) {
		sim->posted = sim_posted_create(dev, sim->module);
		if (!sim->posted)
			return -ENOMEM;
	}
	sim->is_bus = sim->module->config.bus >= VFD_BUS_I80 &&
		      sim->module->config.bus <= VFD_BUS_PARALLEL;
	for (i = 0; i < ARRAY_SIZE(sim->irqs); i++) {
		sim->irqs[i].gpio = sim;
		raw_spin_lock_init(&sim->irqs[i].lock);
		sim_watch_init(&sim->irqs[i].watch, sim->module, i, raise_irq);
		INIT_WORK(&sim->irqs[i].nested, raise_nested_irq);
	}

	sim->chip = sim_gpio_template;
	sim->chip.label = dev_name(dev);
	sim->chip.parent = dev;
	sim->chip.can_sleep = device_property_read_bool(dev, "expander");
	sim->chip.irq.threaded = sim->chip.can_sleep;
	gpio_irq_chip_set_chip(&sim->chip.irq, &sim_irq_chip);
	return devm_gpiochip_add_data(dev, &sim->chip, sim);
}

static const struct of_device_id sim_gpio_ids[] = {
	{ .compatible = "vfd-sim,gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver = {
		.name = "vfd-sim-gpio",
		.of_match_table = sim_gpio_ids,
		.suppress_bind_attrs = true,
	},
};
