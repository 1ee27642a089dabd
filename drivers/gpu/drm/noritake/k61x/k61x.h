/* SPDX-License-Identifier: GPL-2.0-only */
/* Noritake Itron GU256X32D-K612A8. Section numbers are its specification's. */
#ifndef GU256X32D_K612A8_H
#define GU256X32D_K612A8_H

#include <linux/completion.h>
#include <linux/noritake-vfd.h>
#include <linux/spinlock.h>

#include "reply.h"

#define K612A8_WIDTH		256
#define K612A8_HEIGHT		32

#define K612A8_DUMMY		0x00	/* 6.1 */
#define K612A8_CURSOR		0x10	/* 6.11 */
#define K612A8_SET_AREA		0x11	/* 6.12 */
#define K612A8_CLEAR_AREA	0x12	/* 6.13 */
#define K612A8_INVERT_AREA	0x13	/* 6.14 */
#define K612A8_GRAPHIC_WRITE	0x18	/* 6.19 */
#define K612A8_WRITE_MODE	0x1a	/* 6.21 */
#define   K612A8_VERTICAL_BYTES	0x80
#define K612A8_ESC		0x1b
#define K612A8_DEFAULT_FONT	0x1d	/* 6.34 */

/* These follow K612A8_ESC. */
#define K612A8_BINARY_MODE	0x42	/* 6.28 */
#define K612A8_READ_CHECKSUM	0x43	/* 6.26 */
#define K612A8_STORE_INPUTS	0x44	/* 6.30; writes the EEPROM */
#define K612A8_POWER_OFF	0x46	/* 6.27 */
#define K612A8_STORE_KEY_SCAN	0x4b	/* 6.33; writes the EEPROM */
#define K612A8_SET_PORT		0x4f	/* 6.31 */
#define K612A8_POWER_ON		0x50	/* 6.27 */
#define K612A8_READ_PORT	0x52	/* 6.32 */
#define K612A8_SELECT_WINDOW(n)	(0x7f + (n))	/* 6.37, 6.38 */
#define K612A8_KILL_WINDOW	0x85	/* 6.42 */
#define K612A8_BRIGHTNESS(n)	(0xf8 + (n))	/* 6.23 */

/*
 * The bus's ports: bytes by how long they keep the module busy. The wary ones
 * allow for the cursor, which a fault can turn on and which slows every byte.
 */
enum k612a8_pace {
	K612A8_QUICK,
	K612A8_PIXELS,
	K612A8_SLOW,
	K612A8_EEPROM,
	K612A8_WARY,
	K612A8_WARY_SLOW,
};

struct k612a8_keypad;

/**
 * struct k612a8 - one module; @vfd's link guards what has no lock of its own
 * @vfd: the display
 * @serdev: the UART; NULL on the parallel port, where the module cannot answer
 * @gpio: PA0-7 as GPIOs, or NULL
 * @keypad: PA0-7 as a keypad, or NULL
 * @stored: this probe has had its one write to the EEPROM
 * @checksum: of the bytes sent since the module was last asked for it
 * @just_verified: that sum was right, and nothing has been sent since
 * @credit: bytes drawn that have not yet paid for the guarding of a zero
 * @reply_lock: guards @reply
 * @reply: the parser of what the module sends
 * @answered: @reply has its result
 */
struct k612a8 {
	struct noritake_vfd vfd;
	struct serdev_device *serdev;
	struct noritake_pins *gpio;
	struct k612a8_keypad *keypad;
	bool stored;
	u8 checksum;
	bool just_verified;
	unsigned int credit;

	spinlock_t reply_lock; /* guards reply */
	struct k612a8_reply reply;
	struct completion answered;
};

/* link.c */
int k612a8_write(struct k612a8 *gu, enum k612a8_pace pace, const u8 *data, size_t len);
void k612a8_receive(void *context, const u8 *data, size_t len);
int k612a8_verify(struct k612a8 *gu);
int k612a8_read_port(struct k612a8 *gu, int known);
int k612a8_take_announcement(struct k612a8 *gu);
int k612a8_synchronise(struct k612a8 *gu, enum noritake_start from);

/* Send the bytes that are listed. */
#define k612a8_send(gu, pace, bytes...) \
	k612a8_write(gu, pace, (const u8[]){ bytes }, sizeof((const u8[]){ bytes }))

#define k612a8_escape(gu, bytes...) k612a8_send(gu, K612A8_WARY, K612A8_ESC, bytes)

/* gpio.c */
int k612a8_gpio_init(struct k612a8 *gu, struct device *dev);
int k612a8_gpio_store(struct k612a8 *gu);
int k612a8_gpio_restore(struct k612a8 *gu);
int k612a8_gpio_register(struct k612a8 *gu);

/* keypad.c */
int k612a8_keypad_init(struct k612a8 *gu, struct device *dev);
int k612a8_keypad_store(struct k612a8 *gu);
int k612a8_keypad_register(struct k612a8 *gu);
bool k612a8_keypad_is_open(struct k612a8 *gu);
int k612a8_keypad_poll_if_due(struct k612a8 *gu);
void k612a8_keypad_forget(struct k612a8 *gu);

#endif
