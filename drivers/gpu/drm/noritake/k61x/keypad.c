// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU256X32D-K612A8's port, PA0-7, as a keypad of 4 by 4.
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

#include "k61x.h"

#define CODES			256
#define ROW_SHIFT		4
#define CODE_OF_S1		0x03	/* 5.8; the only one that is documented */
#define CODE_ALL_HIGH		0xff
#define CODE_UNKNOWN		(-1)

#define POLL_INTERVAL_MS	20
/* On a slow link, leave most of the time to the picture. */
#define POLL_INTERVAL_BYTES	12
/* Within a frame: 21 ms at the factory's speed. */
#define BYTES_BETWEEN_POLLS	40
/* For a module that keeps a key's code after its release. */
#define UNPROVEN_HOLD_MS	2000

/**
 * struct k612a8_keypad - the keypad; the link guards all but @keymap
 * @input: its input device
 * @keymap: key codes by the module's codes
 * @open: somebody is listening
 * @polled_bytes: the bus's count of bytes at the last look
 * @code: what the port last read as
 * @rest: what it read as at probe, presumably with no key down
 * @down: a key has been reported as pressed
 * @key: that key
 * @release_at: when to give up waiting for its release, in jiffies
 * @shows_release: the port has been seen to go back to rest
 */
struct k612a8_keypad {
	struct input_dev *input;
	unsigned short keymap[CODES];
	bool open;
	u64 polled_bytes;
	int code;
	int rest;
	bool down;
	unsigned int key;
	unsigned long release_at;
	bool shows_release;
};

int k612a8_keypad_store(struct k612a8 *gu)
{
	int ret;

	ret = k612a8_send(gu, K612A8_QUICK, K612A8_ESC) ?:
	      k612a8_send(gu, K612A8_EEPROM, K612A8_STORE_KEY_SCAN) ?:
	      k612a8_read_port(gu, CODE_UNKNOWN);
	gu->keypad->rest = ret;

	return min(ret, 0);
}

static void release(struct k612a8_keypad *keypad)
{
	if (!keypad->down)
		return;

	keypad->down = false;
	input_report_key(keypad->input, keypad->key, 0);
	input_sync(keypad->input);
}

static void press(struct k612a8_keypad *keypad, u8 code)
{
	keypad->down = true;
	keypad->key = READ_ONCE(keypad->keymap[code]);
	keypad->release_at = jiffies + msecs_to_jiffies(UNPROVEN_HOLD_MS);
	input_event(keypad->input, EV_MSC, MSC_SCAN, code);
	input_report_key(keypad->input, keypad->key, 1);
	input_sync(keypad->input);
}

/* The code for "no key" is not documented. One that is in the keymap is a key. */
static bool is_key(struct k612a8_keypad *keypad, u8 code)
{
	return READ_ONCE(keypad->keymap[code]) != KEY_RESERVED ||
	       (code != keypad->rest && code != CODE_ALL_HIGH);
}

/* @announced: the module has also sent @code unasked, as it can be set to for each press. */
static void report(struct k612a8_keypad *keypad, u8 code, bool announced)
{
	int previous = keypad->code;

	keypad->code = code;
	if (previous == CODE_UNKNOWN)
		return;

	if (code != previous || (announced && !keypad->down)) {
		release(keypad);
		if (is_key(keypad, code))
			press(keypad, code);
		else if (is_key(keypad, previous))
			keypad->shows_release = true;
	} else if (!keypad->shows_release && time_after(jiffies, keypad->release_at)) {
		release(keypad);
	}
}

static unsigned int poll_interval_ms(struct k612a8 *gu)
{
	return max_t(u32, POLL_INTERVAL_MS,
		     POLL_INTERVAL_BYTES * gu->vfd.bus->byte_ns / NSEC_PER_MSEC);
}

static int poll_keys(struct k612a8 *gu)
{
	struct k612a8_keypad *keypad = gu->keypad;
	int announcement = k612a8_take_announcement(gu);
	int code = k612a8_read_port(gu, keypad->code);

	keypad->polled_bytes = gu->vfd.bus->bytes;
	if (code < 0)
		return code;
	report(keypad, code, code == announcement);

	return 0;
}

bool k612a8_keypad_is_open(struct k612a8 *gu)
{
	return gu->keypad && READ_ONCE(gu->keypad->open);
}

/*
 * For whoever holds the link for long. This counts bytes, since a write returns
 * once it is queued and the clock would not show the time that it will take.
 */
int k612a8_keypad_poll_if_due(struct k612a8 *gu)
{
	if (!k612a8_keypad_is_open(gu) ||
	    gu->vfd.bus->bytes - gu->keypad->polled_bytes < BYTES_BETWEEN_POLLS)
		return 0;

	return poll_keys(gu);
}

/* Release the key that is down. It counts again only once it is pressed anew. */
void k612a8_keypad_forget(struct k612a8 *gu)
{
	if (!gu->keypad)
		return;

	release(gu->keypad);
	gu->keypad->code = CODE_UNKNOWN;
}

static void k612a8_keypad_poll(struct input_dev *input)
{
	struct k612a8 *gu = input_get_drvdata(input);

	if (noritake_vfd_get_link(&gu->vfd))
		return;
	poll_keys(gu);
	noritake_vfd_put_link(&gu->vfd);
}

static void set_open(struct k612a8 *gu, bool open)
{
	WRITE_ONCE(gu->keypad->open, open);
	if (noritake_vfd_get_link(&gu->vfd))
		return;
	k612a8_keypad_forget(gu);
	noritake_vfd_put_link(&gu->vfd);
}

static int k612a8_keypad_open(struct input_dev *input)
{
	set_open(input_get_drvdata(input), true);

	return 0;
}

static void k612a8_keypad_close(struct input_dev *input)
{
	set_open(input_get_drvdata(input), false);
}

/* Not matrix_keypad_build_keymap(): a kernel has that only if one of its own drivers does. */
static int read_keymap(struct device *dev, unsigned short *keymap)
{
	int count = device_property_count_u32(dev, "linux,keymap");
	u32 *entries;

	entries = devm_kcalloc(dev, CODES, sizeof(*entries), GFP_KERNEL);
	if (!entries)
		return -ENOMEM;
	if (count <= 0 || count > CODES ||
	    device_property_read_u32_array(dev, "linux,keymap", entries, count))
		return dev_err_probe(dev, -EINVAL, "linux,keymap needs 1 to %u entries\n", CODES);

	for (int i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);

		if ((row | column) >> ROW_SHIFT || KEY_VAL(entries[i]) > KEY_MAX)
			return dev_err_probe(dev, -EINVAL,
					     "linux,keymap: %#010x has a row or column over 15, or no such key\n",
					     entries[i]);
		keymap[MATRIX_SCAN_CODE(row, column, ROW_SHIFT)] = KEY_VAL(entries[i]);
	}
	devm_kfree(dev, entries);

	return 0;
}

int k612a8_keypad_init(struct k612a8 *gu, struct device *dev)
{
	bool has_keymap = device_property_present(dev, "linux,keymap");
	struct k612a8_keypad *keypad;

	if (!device_property_present(dev, "noritake,keypad"))
		return has_keymap ?
		       dev_err_probe(dev, -EINVAL, "linux,keymap needs noritake,keypad\n") : 0;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->input = devm_input_allocate_device(dev);
	if (!keypad->input)
		return -ENOMEM;
	gu->keypad = keypad;

	if (has_keymap)
		return read_keymap(dev, keypad->keymap);

	/* The console would keep a keyboard's key open, and so polled, for ever. */
	keypad->keymap[CODE_OF_S1] = KEY_MACRO1;

	return 0;
}

int k612a8_keypad_register(struct k612a8 *gu)
{
	struct k612a8_keypad *keypad = gu->keypad;
	struct input_dev *input;
	int ret;

	if (!keypad)
		return 0;

	input = keypad->input;
	input->name = "Noritake GU256X32D-K612A8 keypad";
	input->phys = dev_name(gu->vfd.bus->dev);
	input->id.bustype = BUS_RS232;
	input->open = k612a8_keypad_open;
	input->close = k612a8_keypad_close;
	input->keycode = keypad->keymap;
	input->keycodesize = sizeof(*keypad->keymap);
	input->keycodemax = CODES;
	input_set_drvdata(input, gu);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (unsigned int code = 0; code < CODES; code++)
		input_set_capability(input, EV_KEY, keypad->keymap[code]);

	ret = input_setup_polling(input, k612a8_keypad_poll);
	if (ret)
		return ret;
	input_set_poll_interval(input, poll_interval_ms(gu));

	ret = input_register_device(input);
	if (ret)
		return dev_err_probe(gu->vfd.bus->dev, ret, "cannot register the keypad\n");

	return 0;
}
