// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter that lets the module stretch the clock. */

#include <linux/i2c.h>
#include <linux/property.h>

#include "sim.h"

#define CLOCKS_PER_BYTE	9

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_wire wire;
	struct sim_module *module;
	u32 hz;
	u32 clock_ns;

	/* The transfer on the wire. */
	struct i2c_msg *message, *end;
	bool addressed;
	unsigned int position;
	int error;
};

static void send_address(struct sim_i2c *sim)
{
	struct sim_module *m = sim->module;
	u64 now = sim_enter(m, sim->wire.time);

	if (m->model && !vfd_i2c_start(m->model, now, sim->message->addr,
				       sim->message->flags & I2C_M_RD, sim->hz))
		sim->error = -ENXIO;
	m->counters.wire_bytes++;
	sim_leave(m);
	/* START is held for half a clock. */
	sim->wire.time = now + sim->clock_ns / 2 + CLOCKS_PER_BYTE * sim->clock_ns;
	sim->addressed = true;
	sim->position = 0;
}

static void shift_byte(struct sim_i2c *sim, u8 *byte)
{
	struct sim_module *m = sim->module;
	bool read = sim->message->flags & I2C_M_RD;
	u64 time = sim_enter(m, sim->wire.time + CLOCKS_PER_BYTE * sim->clock_ns);

	if (read)
		*byte = m->model ? vfd_i2c_read(m->model, time) : 0;
	else if (m->model)
		time += vfd_i2c_write(m->model, time, *byte);
	else
		sim_record(m, time, 'd', *byte);
	m->counters.wire_bytes++;
	sim_leave(m);
	sim->wire.time = time;
}

static void send_stop(struct sim_i2c *sim)
{
	struct sim_module *m = sim->module;

	sim->wire.time = sim_enter(m, sim->wire.time + sim->clock_ns);
	if (m->model)
		vfd_i2c_stop(m->model, sim->wire.time);
	sim_leave(m);
}

static bool i2c_step(struct sim_wire *wire)
{
	struct sim_i2c *sim = container_of(wire, struct sim_i2c, wire);

	if (sim->error || sim->message == sim->end) {
		send_stop(sim);
		return false;
	}
	if (!sim->addressed) {
		send_address(sim);
	} else if (sim->position < sim->message->len) {
		shift_byte(sim, &sim->message->buf[sim->position++]);
	} else {
		sim->message++;
		sim->addressed = false;
	}
	return true;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *sim = container_of(adapter, struct sim_i2c, adapter);

	if (sim_take_error(&sim->module->bus_error))
		return -EIO;
	sim->message = messages;
	sim->end = messages + count;
	sim->addressed = false;
	sim->error = 0;
	sim_wire_run(&sim->wire);
	return sim->error ?: count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	u32 limit;

	if (!sim)
		return -ENOMEM;
	sim->module = sim_module_of(dev, 0);
	if (!sim->module || device_property_read_u32(dev, "clock-frequency", &sim->hz) || !sim->hz)
		return -EINVAL;
	sim->clock_ns = DIV_ROUND_UP(NSEC_PER_SEC, sim->hz);
	sim_wire_init(&sim->wire, i2c_step);
	if (!device_property_read_u32(dev, "max-transfer", &limit)) {
		sim->quirks.max_read_len = limit;
		sim->quirks.max_write_len = limit;
		sim->adapter.quirks = &sim->quirks;
	}
	strscpy(sim->adapter.name, "vfd-sim");
	sim->adapter.algo = &sim_i2c_algorithm;
	sim->adapter.dev.parent = dev;
	sim->adapter.dev.of_node = dev->of_node;
	platform_set_drvdata(pdev, &sim->adapter);
	return devm_i2c_add_adapter(dev, &sim->adapter);
}

/* The I2C core warns of any transfer between these two. */
static int sim_i2c_suspend(struct device *dev)
{
	i2c_mark_adapter_suspended(dev_get_drvdata(dev));
	return 0;
}

static int sim_i2c_resume(struct device *dev)
{
	i2c_mark_adapter_resumed(dev_get_drvdata(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_i2c_pm, sim_i2c_suspend, sim_i2c_resume);

static const struct of_device_id sim_i2c_ids[] = {
	{ .compatible = "vfd-sim,i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = {
		.name = "vfd-sim-i2c",
		.of_match_table = sim_i2c_ids,
		.pm = pm_sleep_ptr(&sim_i2c_pm),
	},
};
