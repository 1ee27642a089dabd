// SPDX-License-Identifier: GPL-2.0-only
/* A module's pins and switches. */

#include <linux/gpio.h>
#include <linux/input.h>

#include "ports.h"

int port_open_outputs(const struct display *d)
{
	struct gpio_v2_line_request request = {
		.offsets = { 0, 1, 2, 3 },
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_lines = PORT_PINS,
	};
	const char *path;
	int chip;

	if (!has_property(d, "gpio-controller"))
		return -1;

	EVENTUALLY((path = find_path("%s/gpiochip*", d->device)));
	chip = SYS(open(text("/dev/%s", basename(path)), O_RDWR));
	SYS(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	close(chip);

	return request.fd;
}

int port_open_input_device(const struct display *d)
{
	const char *path;

	if (!has_switches(d) && !has_property(d, "noritake,keypad"))
		return -1;

	EVENTUALLY((path = find_path("%s/input/input*/event*", d->device)));

	return SYS(open(text("/dev/input/%s", basename(path)), O_RDONLY | O_NONBLOCK));
}

int port_try_set(int outputs, unsigned int levels)
{
	struct gpio_v2_line_values values = { .bits = levels, .mask = PORT_MASK };

	return ioctl(outputs, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

int port_keys_down(int input)
{
	__u64 keys[KEY_CNT / 64] = {};
	int count = 0;

	SYS(ioctl(input, EVIOCGKEY(sizeof(keys)), keys));
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		count += __builtin_popcountll(keys[i]);

	return count;
}
