// SPDX-License-Identifier: GPL-2.0-only
/* The GU128X32D-D903S's touch switches, as keys or as a touchscreen. */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/property.h>

#include "gu_d.h"

#define D903S_TUNE		"\x1f\x4b\x70"
#define   D903S_THRESHOLD	0
#define   D903S_PRESS		1
#define   D903S_RELEASE		2
#define   D903S_CALIBRATION	3

#define MAX_THRESHOLD		7
#define MAX_SAMPLES		0xfe
#define DEFAULT_PRESS		3
#define DEFAULT_RELEASE		6
#define DEFAULT_CALIBRATION	10	/* every second */

/* 12: SW1 to SW8 lie over the top half of the glass, from the left. */
#define CELL_SIZE		16
#define CELLS_PER_ROW		(D903S_WIDTH / CELL_SIZE)

static void report_key(struct d903s_touch *touch, unsigned int n, bool touched)
{
	u16 code = touched ? READ_ONCE(touch->keycodes[n]) : touch->pressed_as[n];
	bool down = false;

	touch->pressed_as[n] = touched ? code : KEY_RESERVED;

	/* Neighbours may share a code, to make a larger key. */
	for (unsigned int i = 0; i < D903S_SWITCHES; i++)
		down |= touch->pressed_as[i] == code;

	input_event(touch->input, EV_MSC, MSC_SCAN, n);
	input_report_key(touch->input, code, down);
}

static void report_contact(struct d903s *gu, unsigned int n, bool touched)
{
	unsigned int x = n % CELLS_PER_ROW * CELL_SIZE + CELL_SIZE / 2;
	unsigned int y = n / CELLS_PER_ROW * CELL_SIZE + CELL_SIZE / 2;
	struct input_dev *input = gu->touch.input;

	input_mt_slot(input, n);
	if (!input_mt_report_slot_state(input, MT_TOOL_FINGER, touched))
		return;

	noritake_drm_locate(&gu->vfd, &x, &y);
	input_report_abs(input, ABS_MT_POSITION_X, x);
	input_report_abs(input, ABS_MT_POSITION_Y, y);
}

void d903s_touch_report(struct d903s *gu, u16 switches)
{
	struct d903s_touch *touch = &gu->touch;
	unsigned long changed = switches ^ touch->reported;
	unsigned int n;

	lockdep_assert_held(&gu->replies.lock);

	if (!changed)
		return;
	touch->reported = switches;

	for_each_set_bit(n, &changed, D903S_SWITCHES) {
		if (touch->is_screen)
			report_contact(gu, n, switches & BIT(n));
		else
			report_key(touch, n, switches & BIT(n));
	}

	if (touch->is_screen)
		input_mt_sync_frame(touch->input);
	input_sync(touch->input);
}

int d903s_touch_restore(struct d903s *gu)
{
	const struct d903s_touch *touch = &gu->touch;

	return d903s_command(gu, D903S_TUNE, D903S_THRESHOLD, touch->threshold) ?:
	       d903s_command(gu, D903S_TUNE, D903S_PRESS, touch->press_samples) ?:
	       d903s_command(gu, D903S_TUNE, D903S_RELEASE, touch->release_samples) ?:
	       d903s_command(gu, D903S_TUNE, D903S_CALIBRATION, DEFAULT_CALIBRATION) ?:
	       d903s_set_reporting(gu, touch->open);
}

/* If the link is down or fails, its recovery sees to the rest. */
static void set_open(struct d903s *gu, bool open)
{
	WRITE_ONCE(gu->touch.open, open);

	if (noritake_vfd_get_link(&gu->vfd)) {
		d903s_replies_set_input(gu, false);
		noritake_vfd_repair(&gu->vfd);
		return;
	}

	if (gu->lit)
		d903s_ask(gu);
	else
		d903s_darken(gu);
	d903s_sync(gu);
	d903s_set_reporting(gu, open);
	noritake_vfd_put_link(&gu->vfd);
}

static int touch_open(struct input_dev *input)
{
	set_open(input_get_drvdata(input), true);

	return 0;
}

static void touch_close(struct input_dev *input)
{
	struct d903s *gu = input_get_drvdata(input);

	set_open(gu, false);
	cancel_delayed_work_sync(&gu->replies.review);
	cancel_work_sync(&gu->replies.recheck);
}

static int read_debounce(struct device *dev, const char *name, u8 usual, u8 *samples)
{
	u32 ms = usual * D903S_SAMPLE_MS;
	int ret;

	ret = noritake_property_read_u32(dev, name, D903S_SAMPLE_MS, MAX_SAMPLES * D903S_SAMPLE_MS,
					 &ms);
	*samples = DIV_ROUND_CLOSEST(ms, D903S_SAMPLE_MS);

	return ret;
}

static int read_keymap(struct d903s_touch *touch, struct device *dev)
{
	static const char name[] = "linux,keycodes";
	u32 codes[D903S_SWITCHES];
	int count;

	/* The console would type ordinary keys, and keep the device open for ever. */
	if (!device_property_present(dev, name)) {
		for (unsigned int n = 0; n < D903S_SWITCHES; n++)
			touch->keycodes[n] = KEY_MACRO1 + n;
		return 0;
	}

	if (touch->is_screen)
		return dev_err_probe(dev, -EINVAL,
				     "%s and noritake,touchscreen exclude each other\n", name);

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > D903S_SWITCHES ||
	    device_property_read_u32_array(dev, name, codes, count))
		return dev_err_probe(dev, -EINVAL, "%s must hold 1 to %u key codes\n", name,
				     D903S_SWITCHES);

	for (int n = 0; n < count; n++) {
		if (codes[n] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "%s: %u is no key code\n", name,
					     codes[n]);
		touch->keycodes[n] = codes[n];
	}

	return 0;
}

int d903s_touch_read_properties(struct d903s *gu, struct device *dev)
{
	struct d903s_touch *touch = &gu->touch;
	u32 threshold = MAX_THRESHOLD;
	int ret;

	touch->is_screen = device_property_present(dev, "noritake,touchscreen");

	ret = noritake_property_read_u32(dev, "noritake,touch-threshold", 0, MAX_THRESHOLD,
					 &threshold);
	touch->threshold = threshold;

	return ret ?:
	       read_debounce(dev, "noritake,touch-press-ms", DEFAULT_PRESS,
			     &touch->press_samples) ?:
	       read_debounce(dev, "noritake,touch-release-ms", DEFAULT_RELEASE,
			     &touch->release_samples) ?:
	       read_keymap(touch, dev);
}

static int describe_keys(struct d903s_touch *touch)
{
	struct input_dev *input = touch->input;

	input->name = "Noritake GU128X32D-D903S keys";
	input->keycode = touch->keycodes;
	input->keycodesize = sizeof(touch->keycodes[0]);
	input->keycodemax = D903S_SWITCHES;

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (unsigned int n = 0; n < D903S_SWITCHES; n++)
		input_set_capability(input, EV_KEY, touch->keycodes[n]);

	return 0;
}

static int describe_screen(struct d903s *gu)
{
	struct input_dev *input = gu->touch.input;
	unsigned int width, height;

	input->name = "Noritake GU128X32D-D903S touchscreen";

	noritake_drm_size(&gu->vfd, &width, &height);
	input_set_abs_params(input, ABS_MT_POSITION_X, 0, width - 1, 0, 0);
	input_set_abs_params(input, ABS_MT_POSITION_Y, 0, height - 1, 0, 0);

	return input_mt_init_slots(input, D903S_SWITCHES, INPUT_MT_DIRECT);
}

int d903s_touch_register(struct d903s *gu, u16 bus_type)
{
	struct device *dev = gu->link.bus->dev;
	struct input_dev *input;
	int ret;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;
	gu->touch.input = input;

	input->phys = dev_name(dev);
	input->id.bustype = bus_type;
	input->open = touch_open;
	input->close = touch_close;
	input_set_drvdata(input, gu);

	ret = gu->touch.is_screen ? describe_screen(gu) : describe_keys(&gu->touch);
	ret = ret ?: input_register_device(input);

	return ret ? dev_err_probe(dev, ret, "cannot register the touch switches\n") : 0;
}
