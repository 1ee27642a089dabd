// SPDX-License-Identifier: GPL-2.0-only
/*
 * Workarounds for the charlcd core.
 *
 * A charlcd cannot be unregistered safely: the core neither tells its driver
 * that /dev/lcd is open nor pins it, and the next write() follows a NULL
 * pointer. So the module that links this file stays once it has registered.
 */

#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

#include "charlcd.h"

/* Does nothing once it has succeeded. The caller keeps other callers away. */
int noritake_charlcd_register_once(struct device *dev, const struct charlcd_ops *ops, int width,
				   int height)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = KBUILD_MODNAME };
	static bool registered;
	struct charlcd *core;
	int ret;

	if (registered)
		return 0;

	/* A second charlcd_register() corrupts the list of misc devices before it fails. */
	ret = misc_register(&trial);
	if (ret)
		return dev_err_probe(dev, ret, "/dev/lcd belongs to another driver\n");
	misc_deregister(&trial);

	core = charlcd_alloc(0);
	if (!core)
		return -ENOMEM;
	core->ops = ops;
	core->width = width;
	core->height = height;

	ret = charlcd_register(core);
	if (ret) {
		charlcd_free(core);
		return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");
	}

	__module_get(THIS_MODULE);
	registered = true;

	return 0;
}
