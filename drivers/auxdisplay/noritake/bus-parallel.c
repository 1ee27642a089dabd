// SPDX-License-Identifier: GPL-2.0-only
/* An 8-bit parallel bus on GPIOs: i80, M68, or a bare strobe. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/noritake-bus.h>
#include <linux/sched.h>

#define DATA_LINES		8
#define BYTES_BETWEEN_YIELDS	256

struct parallel_bus {
	struct noritake_bus bus;
	const struct noritake_parallel_config *config;
	struct gpio_descs *data;
	struct gpio_desc *strobe;
	struct gpio_desc *dc;
	struct gpio_desc *cs;
	bool sleeps;
};

static int checked(struct parallel_bus *par, int ret)
{
	if (unlikely(ret))
		noritake_bus_fail(&par->bus, ret, "cannot set a GPIO: check its controller");

	return ret;
}

static int set_line(struct parallel_bus *par, struct gpio_desc *line, bool value)
{
	if (!line)
		return 0;
	if (par->sleeps)
		return checked(par, gpiod_set_value_cansleep(line, value));

	/* A register write: it cannot fail, and offers the CPU to nobody in mid-strobe. */
	gpiod_set_value(line, value);

	return 0;
}

/* The delays within a byte are too short to sleep for, and a call would add to each. */
static __always_inline void spin_until(ktime_t when)
{
	while (ktime_before(ktime_get(), when))
		cpu_relax();
}

static int write_byte(struct parallel_bus *par, unsigned int port, unsigned long byte)
{
	const struct noritake_parallel_config *config = par->config;
	struct gpio_desc *cs = config->cs_per_byte ? par->cs : NULL;
	struct noritake_bus *bus = &par->bus;
	ktime_t due = bus->last_byte + config->period_ns;
	ktime_t settled;
	int ret, end_ret;

	/* The lines settle while the module is still busy with the byte before. */
	ret = checked(par, gpiod_multi_set_value_cansleep(par->data, &byte)) ?:
	      set_line(par, cs, 1);
	if (ret)
		return ret;
	settled = ktime_get() + config->setup_ns;

	if (bus->busy || bus->protocol->ports[bus->last_port].busy_ns) {
		ret = noritake_bus_wait_ready(bus);
		if (ret)
			return ret;
	}

	/* The strobe fills the last quarter of the period, which hides the time its calls take. */
	spin_until(max(settled, due - config->period_ns / 4));
	ret = set_line(par, par->strobe, 1);
	spin_until(max(ktime_get() + config->strobe_ns, due));
	end_ret = set_line(par, par->strobe, 0);
	noritake_bus_sent(bus, port, 1, ktime_get());
	spin_until(bus->last_byte + config->hold_ns);

	return ret ?: end_ret ?: set_line(par, cs, 0);
}

static int parallel_write(struct noritake_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	struct parallel_bus *par = container_of(bus, struct parallel_bus, bus);
	int ret, end_ret;

	ret = set_line(par, par->dc, bus->protocol->ports[port].command);
	if (!ret && !par->config->cs_per_byte)
		ret = set_line(par, par->cs, 1);

	for (size_t i = 0; !ret && i < len; i++) {
		if (i && !(i % BYTES_BETWEEN_YIELDS))
			cond_resched();
		ret = write_byte(par, port, data[i]);
	}

	end_ret = set_line(par, par->cs, 0);

	return ret ?: end_ret;
}

static const struct noritake_bus_ops parallel_ops = {
	.write = parallel_write,
};

/* Every control line starts deasserted. */
static int get_line(struct device *dev, const char *name, bool required, struct gpio_desc **line)
{
	*line = required ? devm_gpiod_get(dev, name, GPIOD_OUT_LOW) :
			   devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);

	return 0;
}

static int get_lines(struct device *dev, struct parallel_bus *par)
{
	const struct noritake_parallel_config *config = par->config;
	struct gpio_desc *read;
	int ret = 0;

	/* Deselect the module and keep it off the data lines before driving them. */
	if (config->has_cs)
		ret = get_line(dev, "cs", config->cs_per_byte, &par->cs);
	if (!ret && config->read)
		ret = get_line(dev, config->read, false, &read);
	if (!ret)
		ret = get_line(dev, config->strobe, true, &par->strobe);
	if (!ret && config->has_dc)
		ret = get_line(dev, "dc", true, &par->dc);
	if (ret)
		return ret;

	par->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(par->data))
		return dev_err_probe(dev, PTR_ERR(par->data), "cannot get data-gpios\n");
	if (par->data->ndescs != DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, not %u\n",
				     par->data->ndescs, DATA_LINES);

	return 0;
}

/**
 * devm_noritake_bus_parallel() - create a parallel bus from a device's GPIOs
 * @dev: the module's device
 * @protocol: the module's ports
 * @config: the module's lines and timing
 *
 * Return: the bus, or an ERR_PTR() after logging the cause.
 */
struct noritake_bus *devm_noritake_bus_parallel(struct device *dev,
						const struct noritake_protocol *protocol,
						const struct noritake_parallel_config *config)
{
	struct parallel_bus *par;
	int ret;

	par = devm_kzalloc(dev, sizeof(*par), GFP_KERNEL);
	if (!par)
		return ERR_PTR(-ENOMEM);
	par->config = config;

	ret = get_lines(dev, par) ?: noritake_bus_init(&par->bus, dev, protocol, &parallel_ops);
	if (ret)
		return ERR_PTR(ret);

	par->sleeps = gpiod_cansleep(par->strobe) || gpiod_cansleep(par->dc) ||
		      gpiod_cansleep(par->cs) || gpiod_cansleep(par->data->desc[0]);
	if (par->sleeps)
		par->bus.byte_ns = U32_MAX;
	else
		par->bus.byte_ns = max(config->period_ns, protocol->ports[0].busy_ns);

	return &par->bus;
}
EXPORT_SYMBOL_NS_GPL(devm_noritake_bus_parallel, "NORITAKE");
