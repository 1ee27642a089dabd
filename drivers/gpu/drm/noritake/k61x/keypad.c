// SPDX-License-Identifier: GPL-2.0-only
/*
 * A K61x's port, PA0-7, as a keypad of 4 by 4.
 *
 * While it scans keys, the port reads as the code of the key that is down (5.8).
 * That is polled: having the module announce keys would take a second write to
 * its EEPROM, one that also sets the speed, and then a reset.
 */

#include <linux/cleanup.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>

#include "k61x.h"

#define KEYMAP			"linux,keymap"
/* A code's two hex digits are its row and its column in the keymap. */
#define DIGITS			16
#define CODES			(DIGITS * DIGITS)
#define CODE_OF_S1		0x03	/* 5.8; the only one that is documented */
#define CODE_ALL_HIGH		0xff
#define CODE_UNKNOWN		(-1)

#define POLL_INTERVAL_MS	20
/* On a slow link, leave most of the time to the picture. */
#define POLL_INTERVAL_BYTES	12
/* For a module that keeps a key's code after its release. */
#define UNPROVEN_HOLD_MS	2000

/**
 * struct k61x_keypad - the keypad
 * @input: its input device
 * @keymap: key codes by the module's codes
 * @rest: what the port read as at probe, presumably with no key down
 * @open: somebody is listening
 * @lock: guards the rest, so that opening and closing need not wait for the link
 * @code: what the port last read as
 * @down: a key has been reported as pressed
 * @key: that key
 * @release_at: when to give up waiting for its release, in jiffies
 * @shows_release: the port has been seen to go back to rest
 */
struct k61x_keypad {
	struct input_dev *input;
	unsigned short keymap[CODES];
	int rest;
	bool open;

	spinlock_t lock; /* guards the rest */
	int code;
	bool down;
	unsigned int key;
	unsigned long release_at;
	bool shows_release;
};

/* No command reads the port's mode back, so each probe stores it, once. */
void k61x_keypad_start(struct k61x *gu)
{
	if (!gu->keypad || gu->stored)
		return;

	gu->stored = true;
	k61x_verify(gu);
	k61x_send(gu, K61X_PACE_COMMAND, K61X_ESC);
	k61x_send(gu, K61X_PACE_EEPROM, K61X_STORE_KEY_SCAN);
	gu->keypad->rest = k61x_read_port(gu, CODE_UNKNOWN);
}

static void k61x_keypad_release(struct k61x_keypad *keypad)
{
	if (!keypad->down)
		return;

	keypad->down = false;
	input_report_key(keypad->input, keypad->key, 0);
	input_sync(keypad->input);
}

static void k61x_keypad_press(struct k61x_keypad *keypad, u8 code)
{
	keypad->down = true;
	keypad->key = READ_ONCE(keypad->keymap[code]);
	keypad->release_at = jiffies + msecs_to_jiffies(UNPROVEN_HOLD_MS);
	input_event(keypad->input, EV_MSC, MSC_SCAN, code);
	input_report_key(keypad->input, keypad->key, 1);
	input_sync(keypad->input);
}

/* The code for "no key" is not documented. One that is in the keymap is a key. */
static bool k61x_keypad_is_key(struct k61x_keypad *keypad, u8 code)
{
	return READ_ONCE(keypad->keymap[code]) != KEY_RESERVED ||
	       (code != keypad->rest && code != CODE_ALL_HIGH);
}

/* @announced: the module has also sent @code unasked, as it can be set to for each press. */
static void k61x_keypad_report(struct k61x_keypad *keypad, u8 code, bool announced)
{
	int previous;

	spin_lock(&keypad->lock);
	previous = keypad->code;
	keypad->code = code;
	if (previous == CODE_UNKNOWN)
		goto unlock;

	if (code != previous || (announced && !keypad->down)) {
		k61x_keypad_release(keypad);
		if (k61x_keypad_is_key(keypad, code))
			k61x_keypad_press(keypad, code);
		else if (k61x_keypad_is_key(keypad, previous))
			keypad->shows_release = true;
	} else if (!keypad->shows_release && time_after(jiffies, keypad->release_at)) {
		k61x_keypad_release(keypad);
	}
unlock:
	spin_unlock(&keypad->lock);
}

bool k61x_keypad_is_open(struct k61x *gu)
{
	return gu->keypad && READ_ONCE(gu->keypad->open);
}

/* Release the key that is down. It counts again only once it is pressed anew. */
void k61x_keypad_forget(struct k61x *gu)
{
	if (!gu->keypad)
		return;

	spin_lock(&gu->keypad->lock);
	k61x_keypad_release(gu->keypad);
	gu->keypad->code = CODE_UNKNOWN;
	spin_unlock(&gu->keypad->lock);
}

static void k61x_keypad_poll(struct input_dev *input)
{
	struct k61x *gu = input_get_drvdata(input);
	int announcement, code;

	if (noritake_vfd_get_link(&gu->vfd))
		return;

	announcement = k61x_take_announcement(gu);
	code = k61x_read_port(gu, gu->keypad->code);
	if (code >= 0)
		k61x_keypad_report(gu->keypad, code, code == announcement);
	noritake_vfd_put_link(&gu->vfd);
}

static void k61x_keypad_set_open(struct k61x *gu, bool open)
{
	WRITE_ONCE(gu->keypad->open, open);
	k61x_keypad_forget(gu);
}

static int k61x_keypad_open(struct input_dev *input)
{
	k61x_keypad_set_open(input_get_drvdata(input), true);

	return 0;
}

static void k61x_keypad_close(struct input_dev *input)
{
	k61x_keypad_set_open(input_get_drvdata(input), false);
}

static int k61x_keypad_build_keymap(struct k61x_keypad *keypad, struct device *dev)
{
	/* The console would keep a keyboard's key open, and so polled, for ever. */
	static const u32 default_key = KEY(0, CODE_OF_S1, KEY_MACRO1);
	struct matrix_keymap_data data = { .keymap = &default_key, .keymap_size = 1 };

	u32 *keys __free(kfree) = kcalloc(CODES, sizeof(*keys), GFP_KERNEL);

	if (!keys)
		return -ENOMEM;

	/* The helper could read this, but would let a wrong key code overrun its bitmap. */
	if (device_property_present(dev, KEYMAP)) {
		int count = device_property_count_u32(dev, KEYMAP);

		if (count <= 0 || count > CODES ||
		    device_property_read_u32_array(dev, KEYMAP, keys, count))
			return dev_err_probe(dev, -EINVAL, KEYMAP " needs 1 to %u entries\n",
					     CODES);
		for (int i = 0; i < count; i++)
			if (KEY_VAL(keys[i]) > KEY_MAX)
				return dev_err_probe(dev, -EINVAL, KEYMAP ": no key %#x\n",
						     KEY_VAL(keys[i]));
		data = (struct matrix_keymap_data){ .keymap = keys, .keymap_size = count };
	}

	if (matrix_keypad_build_keymap(&data, NULL, DIGITS, DIGITS, keypad->keymap, keypad->input))
		return dev_err_probe(dev, -EINVAL, KEYMAP " has a row or a column over 15\n");

	return 0;
}

int k61x_keypad_init(struct k61x *gu, struct device *dev)
{
	struct k61x_keypad *keypad;

	if (!device_property_present(dev, "noritake,keypad"))
		return device_property_present(dev, KEYMAP) ?
		       dev_err_probe(dev, -EINVAL, KEYMAP " needs noritake,keypad\n") : 0;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->input = devm_input_allocate_device(dev);
	if (!keypad->input)
		return -ENOMEM;
	spin_lock_init(&keypad->lock);
	gu->keypad = keypad;

	return k61x_keypad_build_keymap(keypad, dev);
}

int k61x_keypad_register(struct k61x *gu)
{
	struct k61x_keypad *keypad = gu->keypad;
	struct noritake_bus *bus = gu->vfd.bus;
	char part[sizeof("GU256X32D-K612A8")];
	struct input_dev *input;
	int ret;

	if (!keypad)
		return 0;

	input = keypad->input;
	strscpy(part, gu->name);
	string_upper(part, part);
	input->name = devm_kasprintf(bus->dev, GFP_KERNEL, "Noritake %s keypad", part);
	if (!input->name)
		return -ENOMEM;
	input->phys = dev_name(bus->dev);
	input->id.bustype = BUS_RS232;
	input->open = k61x_keypad_open;
	input->close = k61x_keypad_close;
	input_set_drvdata(input, gu);
	input_set_capability(input, EV_MSC, MSC_SCAN);

	ret = input_setup_polling(input, k61x_keypad_poll);
	if (ret)
		return ret;
	input_set_poll_interval(input, max_t(u32, POLL_INTERVAL_MS,
					     POLL_INTERVAL_BYTES * bus->byte_ns / NSEC_PER_MSEC));

	ret = input_register_device(input);
	if (ret)
		return dev_err_probe(bus->dev, ret, "cannot register the keypad\n");

	return 0;
}
