// SPDX-License-Identifier: GPL-2.0-only
/* Driver registration, shutdown and system sleep, on every bus. */

#include <linux/noritake-driver.h>
#include <linux/pm.h>

#include "internal.h"

static int suspend_painter(struct noritake_vfd *vfd, bool suspend)
{
	return vfd->suspend_painter ? vfd->suspend_painter(vfd, suspend) : 0;
}

static int vfd_suspend(struct device *dev)
{
	struct noritake_vfd *vfd = dev_get_drvdata(dev);
	int ret;

	ret = suspend_painter(vfd, true);
	if (!ret)
		noritake_vfd_power_down(vfd);

	return ret;
}

static int vfd_resume(struct device *dev)
{
	struct noritake_vfd *vfd = dev_get_drvdata(dev);
	int ret;

	/* First, so that the module is painted once, with the right picture. */
	ret = suspend_painter(vfd, false) ?: noritake_vfd_power_up(vfd);
	if (ret)
		return ret;

	ret = noritake_vfd_start(vfd);
	if (ret)
		noritake_vfd_start_later(vfd, ret);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vfd_pm_ops, vfd_suspend, vfd_resume);

static void parallel_shutdown(struct platform_device *pdev)
{
	noritake_vfd_power_down(platform_get_drvdata(pdev));
}

static void spi_shutdown(struct spi_device *spi)
{
	noritake_vfd_power_down(spi_get_drvdata(spi));
}

static void i2c_shutdown(struct i2c_client *client)
{
	noritake_vfd_power_down(i2c_get_clientdata(client));
}

static void uart_shutdown(struct serdev_device *serdev)
{
	noritake_vfd_power_down(serdev_device_get_drvdata(serdev));
}

#ifdef NORITAKE_LACKS_SERDEV_SHUTDOWN
static void uart_device_shutdown(struct device *dev)
{
	uart_shutdown(to_serdev_device(dev));
}
#endif

static void describe(const struct noritake_driver *from, struct device_driver *driver)
{
	driver->name = from->name;
	driver->of_match_table = from->of_match;
	driver->pm = pm_sleep_ptr(&vfd_pm_ops);
	/* A module's start-up time need not hold up the boot. */
	driver->probe_type = PROBE_PREFER_ASYNCHRONOUS;
}

#define on_spi(driver)	(IS_ENABLED(CONFIG_SPI_MASTER) && (driver)->spi.probe)
#define on_i2c(driver)	(IS_ENABLED(CONFIG_I2C) && (driver)->i2c.probe)
#define on_uart(driver)	(IS_ENABLED(CONFIG_SERIAL_DEV_BUS) && (driver)->uart.probe)

int __noritake_driver_register(struct noritake_driver *driver, struct module *owner,
			       const char *mod_name)
{
	int ret;

	if (driver->parallel.probe) {
		describe(driver, &driver->parallel.driver);
		driver->parallel.shutdown = parallel_shutdown;
#ifdef NORITAKE_LACKS_PLATFORM_MOD_NAME
		ret = __platform_driver_register(&driver->parallel, owner);
#else
		ret = __platform_driver_register(&driver->parallel, owner, mod_name);
#endif
		if (ret)
			return ret;
	}

	if (on_spi(driver)) {
		describe(driver, &driver->spi.driver);
		driver->spi.shutdown = spi_shutdown;
		ret = __spi_register_driver(owner, &driver->spi);
		if (ret)
			goto undo_parallel;
	}

	if (on_i2c(driver)) {
		describe(driver, &driver->i2c.driver);
		driver->i2c.shutdown = i2c_shutdown;
		ret = i2c_register_driver(owner, &driver->i2c);
		if (ret)
			goto undo_spi;
	}

	if (on_uart(driver)) {
		describe(driver, &driver->uart.driver);
#ifdef NORITAKE_LACKS_SERDEV_SHUTDOWN
		driver->uart.driver.shutdown = uart_device_shutdown;
#else
		driver->uart.shutdown = uart_shutdown;
#endif
		ret = __serdev_device_driver_register(&driver->uart, owner);
		if (ret)
			goto undo_i2c;
	}

	return 0;

undo_i2c:
	if (on_i2c(driver))
		i2c_del_driver(&driver->i2c);
undo_spi:
	if (on_spi(driver))
		spi_unregister_driver(&driver->spi);
undo_parallel:
	if (driver->parallel.probe)
		platform_driver_unregister(&driver->parallel);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(__noritake_driver_register, "NORITAKE");

void noritake_driver_unregister(struct noritake_driver *driver)
{
	if (on_uart(driver))
		serdev_device_driver_unregister(&driver->uart);
	if (on_i2c(driver))
		i2c_del_driver(&driver->i2c);
	if (on_spi(driver))
		spi_unregister_driver(&driver->spi);
	if (driver->parallel.probe)
		platform_driver_unregister(&driver->parallel);
}
EXPORT_SYMBOL_NS_GPL(noritake_driver_unregister, "NORITAKE");
