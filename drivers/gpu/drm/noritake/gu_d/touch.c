// SPDX-License-Identifier: GPL-2.0-only
/* A GU-D's touch switches, as keys or as a touchscreen. */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/property.h>

#include "gu_d.h"

#define MAX_THRESHOLD	7
#define MAX_SAMPLES	0xfe
#define MACRO_KEYS	(KEY_MACRO30 - KEY_MACRO1 + 1)

static void gu_d_report_key(struct gu_d_touch *touch, unsigned int n, bool touched)
{
	u16 code = touched ? READ_ONCE(touch->keycodes[n]) : touch->pressed_as[n];
	bool down = false;

	touch->pressed_as[n] = touched ? code : KEY_RESERVED;

	/* Neighbours may share a code, to make a larger key. */
	for (unsigned int i = 0; i < GU_D_MAX_SWITCHES; i++)
		down |= touch->pressed_as[i] == code;

	input_event(touch->input, EV_MSC, MSC_SCAN, n);
	input_report_key(touch->input, code, down);
}

/* SW1 is at the top left, and the numbers run along each row (12). */
static void gu_d_report_contact(struct gu_d *gu, unsigned int n, bool touched)
{
	unsigned int size = gu->part->switch_size, across = gu->part->model.layout.width / size;
	unsigned int x = n % across * size + size / 2, y = n / across * size + size / 2;
	struct input_dev *input = gu->touch.input;

	input_mt_slot(input, n);
	if (!input_mt_report_slot_state(input, MT_TOOL_FINGER, touched))
		return;

	noritake_drm_locate(&gu->module.vfd, &x, &y);
	touchscreen_report_pos(input, &gu->touch.screen, x, y, true);
}

void gu_d_touch_report(struct gu_d *gu, u32 switches)
{
	struct gu_d_touch *touch = &gu->touch;
	unsigned long changed = switches ^ touch->reported;
	unsigned int n;

	lockdep_assert_held(&gu->replies.lock);

	if (!changed)
		return;
	touch->reported = switches;

	for_each_set_bit(n, &changed, gu->part->switches) {
		if (touch->is_screen)
			gu_d_report_contact(gu, n, switches & BIT(n));
		else
			gu_d_report_key(touch, n, switches & BIT(n));
	}

	if (touch->is_screen)
		input_mt_sync_frame(touch->input);
	input_sync(touch->input);
}

/* What the devicetree does not give stays as the module's memory switches have it. */
static int gu_d_read_tuning(struct gu_d *gu, struct device *dev)
{
	static const char * const names[] = {
		[GU_D_THRESHOLD] = "noritake,touch-threshold",
		[GU_D_PRESS] = "noritake,touch-press-ms",
		[GU_D_RELEASE] = "noritake,touch-release-ms",
	};

	for (unsigned int i = 0; i < GU_D_TUNINGS; i++) {
		bool is_time = i != GU_D_THRESHOLD;
		u32 unit = is_time ? gu->part->sample_ms : 1, value = U32_MAX;
		int ret;

		ret = noritake_property_read_u32(dev, names[i], is_time ? unit : 0,
						 is_time ? MAX_SAMPLES * unit : MAX_THRESHOLD,
						 &value);
		if (ret)
			return ret;
		gu->touch.tuning[i] = value == U32_MAX ? -1 : DIV_ROUND_CLOSEST(value, unit);
	}

	return 0;
}

static int gu_d_read_keymap(struct gu_d *gu, struct device *dev)
{
	static const char name[] = "linux,keycodes";
	struct gu_d_touch *touch = &gu->touch;
	u32 codes[GU_D_MAX_SWITCHES];
	int count;

	/* The console would type ordinary keys, and keep the device open for ever. */
	if (!device_property_present(dev, name)) {
		for (unsigned int n = 0; n < gu->part->switches; n++)
			touch->keycodes[n] = n < MACRO_KEYS ? KEY_MACRO1 + n :
							      KEY_MACRO_PRESET1 + n - MACRO_KEYS;
		return 0;
	}

	if (touch->is_screen)
		return dev_err_probe(dev, -EINVAL,
				     "%s and noritake,touchscreen exclude each other\n", name);

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > gu->part->switches ||
	    device_property_read_u32_array(dev, name, codes, count))
		return dev_err_probe(dev, -EINVAL, "%s must hold 1 to %u key codes\n", name,
				     gu->part->switches);

	for (int n = 0; n < count; n++) {
		if (codes[n] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "%s: %u is no key code\n", name,
					     codes[n]);
		touch->keycodes[n] = codes[n];
	}

	return 0;
}

int gu_d_touch_read_properties(struct gu_d *gu, struct device *dev)
{
	static const char * const axes[] = {
		"touchscreen-inverted-x", "touchscreen-inverted-y", "touchscreen-swapped-x-y",
	};
	int ret;

	gu->touch.is_screen = device_property_present(dev, "noritake,touchscreen");
	if (gu->touch.is_screen && !gu->part->switch_size)
		return dev_err_probe(dev, -EINVAL,
				     "noritake,touchscreen: where the %s's switches lie is unknown\n",
				     gu->part->name);

	for (size_t i = 0; i < ARRAY_SIZE(axes); i++)
		if (!gu->touch.is_screen && device_property_present(dev, axes[i]))
			return dev_err_probe(dev, -EINVAL, "%s needs noritake,touchscreen\n",
					     axes[i]);

	ret = gu_d_read_tuning(gu, dev);
	if (ret)
		return ret;

	return gu_d_read_keymap(gu, dev);
}

/* Give a new input device its keys or its axes. The display must be registered. */
int gu_d_touch_describe(struct gu_d *gu, struct input_dev *input)
{
	struct gu_d_touch *touch = &gu->touch;
	unsigned int width, height;

	touch->input = input;

	if (!touch->is_screen) {
		input->keycode = touch->keycodes;
		input->keycodesize = sizeof(touch->keycodes[0]);
		input->keycodemax = gu->part->switches;
		input_set_capability(input, EV_MSC, MSC_SCAN);
		for (unsigned int n = 0; n < gu->part->switches; n++)
			input_set_capability(input, EV_KEY, touch->keycodes[n]);
		return 0;
	}

	noritake_drm_size(&gu->module.vfd, &width, &height);
	input_set_abs_params(input, ABS_MT_POSITION_X, 0, width - 1, 0, 0);
	input_set_abs_params(input, ABS_MT_POSITION_Y, 0, height - 1, 0, 0);
	touchscreen_parse_properties(input, true, &touch->screen);

	return input_mt_init_slots(input, gu->part->switches, INPUT_MT_DIRECT);
}
