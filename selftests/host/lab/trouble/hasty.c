// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends a GU-800 one harmless command over and over, in the way that its node's label names.
 * Some ways hold only on an ideal host, which shows whether the lab's awkward ones are awkward.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#define START_UP_MS	200
#define COMMAND		0x84	/* address mode */
#define STROBES		100
#define MESSAGES	3

static bool is_way(struct device *dev, const char *way)
{
	return device_property_match_string(dev, "label", way) >= 0;
}

static void set_line(struct gpio_desc *line, int value, bool read_back)
{
	gpiod_set_value_cansleep(line, value);
	WARN_ON(read_back && gpiod_get_value_cansleep(line) != value);
}

static int hasty_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_descs *data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	struct gpio_desc *dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_HIGH);
	struct gpio_desc *wr = devm_gpiod_get(dev, "wr", GPIOD_OUT_LOW);
	bool read_back = is_way(dev, "read-back");
	unsigned long command = COMMAND;
	int i;

	if (IS_ERR(data) || IS_ERR(dc) || IS_ERR(wr))
		return -EINVAL;
	gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &command);
	msleep(START_UP_MS);
	for (i = 0; i < STROBES; i++) {
		set_line(wr, 1, read_back);
		ndelay(300);
		set_line(wr, 0, read_back);
		udelay(5);
	}
	return 0;
}

/* First, perhaps, a byte for nobody, which is to bring the clock to its idle level. */
static int send_command(struct spi_device *spi, const u8 *command)
{
	struct spi_transfer transfer = { .tx_buf = command, .len = 1 };
	struct spi_message message;
	int ret = 0;

	spi_message_init_with_transfers(&message, &transfer, 1);
	transfer.cs_off = is_way(&spi->dev, "cs-off");
	if (is_way(&spi->dev, "no-cs"))
		spi->mode |= SPI_NO_CS;
	if (!is_way(&spi->dev, "plain"))
		ret = spi_sync_locked(spi, &message);
	spi->mode &= ~SPI_NO_CS;
	transfer.cs_off = false;
	return ret ?: spi_sync_locked(spi, &message);
}

static int hasty_spi_probe(struct spi_device *spi)
{
	u8 *command = devm_kmalloc(&spi->dev, 1, GFP_KERNEL);
	int i, ret;

	if (!command || IS_ERR(devm_gpiod_get(&spi->dev, "dc", GPIOD_OUT_HIGH)))
		return -EINVAL;
	*command = COMMAND;
	spi->mode = SPI_MODE_3;
	spi->cs_setup.value = 2;
	spi->cs_hold.value = 2;
	spi->cs_inactive.value = 2;
	ret = spi_setup(spi);
	for (i = 0; i < MESSAGES && !ret; i++) {
		msleep(START_UP_MS);
		spi_bus_lock(spi->controller);
		ret = send_command(spi, command);
		spi_bus_unlock(spi->controller);
	}
	return ret;
}

static const struct of_device_id hasty_ids[] = {
	{ .compatible = "vfd-sim,hasty" },
	{ }
};

static const struct spi_device_id hasty_spi_ids[] = {
	{ .name = "hasty" },
	{ }
};

static struct platform_driver hasty_gpio_driver = {
	.probe = hasty_gpio_probe,
	.driver = { .name = "hasty", .of_match_table = hasty_ids },
};

static struct spi_driver hasty_spi_driver = {
	.probe = hasty_spi_probe,
	.id_table = hasty_spi_ids,
	.driver = { .name = "hasty", .of_match_table = hasty_ids },
};

static int __init hasty_init(void)
{
	int ret = platform_driver_register(&hasty_gpio_driver);

	return ret ?: spi_register_driver(&hasty_spi_driver);
}
module_init(hasty_init);

MODULE_DESCRIPTION("Careless and careful ways to drive a bus, to test the lab");
MODULE_LICENSE("GPL");
