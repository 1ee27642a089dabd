// SPDX-License-Identifier: GPL-2.0-only
/* A switch for one module's supply. It is like regulator-fixed on a GPIO, but it can fail. */

#include <linux/gpio/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

struct sim_supply {
	struct sim_module *module;
	struct gpio_desc *gpio;
	bool on;
};

static int set_supply(struct sim_supply *sim, bool on)
{
	gpiod_set_value_cansleep(sim->gpio, on);
	sim->on = on;
	return 0;
}

static int sim_supply_enable(struct regulator_dev *regulator)
{
	struct sim_supply *sim = rdev_get_drvdata(regulator);

	return sim_take_error(&sim->module->supply_error) ? -EIO : set_supply(sim, true);
}

static int sim_supply_disable(struct regulator_dev *regulator)
{
	return set_supply(rdev_get_drvdata(regulator), false);
}

static int sim_supply_is_enabled(struct regulator_dev *regulator)
{
	struct sim_supply *sim = rdev_get_drvdata(regulator);

	return sim->on;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "vcc",
	.ops = &sim_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_supply *sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &sim_supply_desc),
		.driver_data = sim,
	};

	if (!sim || !config.init_data)
		return -ENOMEM;
	sim->module = sim_module_of(dev, 0);
	if (!sim->module)
		return -EINVAL;
	sim->gpio = devm_gpiod_get(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(sim->gpio))
		return PTR_ERR(sim->gpio);
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static const struct of_device_id sim_supply_ids[] = {
	{ .compatible = "vfd-sim,supply" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "vfd-sim-supply",
		.of_match_table = sim_supply_ids,
		.suppress_bind_attrs = true,
	},
};
