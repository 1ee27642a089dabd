/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Noritake Itron K61x series. Section numbers are the GU256X32D-K612A8's.
 *
 * Each file calls only those that are listed before it, and drv.c calls them all.
 * Whatever sends bytes needs the link, and leaves its error in the bus.
 */
#ifndef K61X_H
#define K61X_H

#include <linux/completion.h>
#include <linux/spinlock.h>

#include "../noritake_graphic.h"
#include "reply.h"

#define K61X_DUMMY		0x00	/* 6.1 */
#define K61X_CURSOR		0x10	/* 6.11 */
#define K61X_SET_AREA		0x11	/* 6.12 */
#define K61X_CLEAR_AREA		0x12	/* 6.13 */
#define K61X_INVERT_AREA	0x13	/* 6.14 */
#define K61X_GRAPHIC_WRITE	0x18	/* 6.19 */
#define K61X_WRITE_MODE		0x1a	/* 6.21 */
#define   K61X_VERTICAL_BYTES	0x80
#define K61X_ESC		0x1b
#define K61X_DEFAULT_FONT	0x1d	/* 6.34 */
#define K61X_HEX_PREFIX		0x60	/* 6.28 */

/* Changes nothing for us. Unlike the dummy byte, it is harmless after an escape. */
#define K61X_FILLER		K61X_DEFAULT_FONT

/* These follow K61X_ESC. */
#define K61X_STORE_MACRO(n)	(n)	/* 6.22 */
#define K61X_BINARY_MODE	0x42	/* 6.28 */
#define K61X_READ_CHECKSUM	0x43	/* 6.26 */
#define K61X_STORE_INPUTS	0x44	/* 6.30 */
#define K61X_POWER_OFF		0x46	/* 6.27 */
#define K61X_STORE_SERIAL	0x49	/* 6.29 */
#define K61X_STORE_KEY_SCAN	0x4b	/* 6.33 */
#define K61X_LOCK_EEPROM	0x4c	/* 6.25 */
#define K61X_ERASE_MACROS	0x4d	/* 6.24 */
#define K61X_SET_PORT		0x4f	/* 6.31 */
#define K61X_POWER_ON		0x50	/* 6.27 */
#define K61X_READ_PORT		0x52	/* 6.32 */
#define K61X_UNLOCK_EEPROM	0x55	/* 6.25 */
#define K61X_SELECT_WINDOW(n)	(0x7f + (n))	/* 6.37, 6.38 */
#define K61X_KILL_WINDOW	0x85	/* 6.42 */
#define K61X_BRIGHTNESS(n)	(0xf8 + (n))	/* 6.23 */

/* An area command, or a write without its pixels. */
#define K61X_COMMAND_BYTES	5

/**
 * enum k61x_pace - the bus's ports: bytes by how long they keep the module busy
 * @K61X_PACE_COMMAND: most bytes of a command
 * @K61X_PACE_PIXELS: the data of a write
 * @K61X_PACE_AREA: the last byte of an area command
 * @K61X_PACE_EEPROM: the last byte of a command that stores a setting
 * @K61X_PACE_AFTER_FAULT: may be taken for pixels, and with the cursor on (6.0)
 * @K61X_PACE_UNKNOWN: the same, or for a character or the end of an area command
 */
enum k61x_pace {
	K61X_PACE_COMMAND,
	K61X_PACE_PIXELS,
	K61X_PACE_AREA,
	K61X_PACE_EEPROM,
	K61X_PACE_AFTER_FAULT,
	K61X_PACE_UNKNOWN,
};

/* Only A8 has the dummy byte, the windows, and speeds beyond 4800 to 38400 baud. */
enum k61x_firmware { K61X_A4, K61X_A8 };

#define K61X_UART	BIT(0)
#define K61X_PARALLEL	BIT(1)
#define K61X_SPI	BIT(2)
#define K61X_ANY_BUS	(K61X_UART | K61X_PARALLEL | K61X_SPI)

/**
 * struct k61x_part - what sets a part apart
 * @width: in dots
 * @height: in dots
 * @width_mm: 0 if unknown
 * @height_mm: 0 if unknown
 * @firmware: its commands and its speeds
 * @buses: %K61X_UART and so on
 */
struct k61x_part {
	u16 width, height;
	u8 width_mm, height_mm;
	enum k61x_firmware firmware;
	u8 buses;
};

struct k61x_keypad;

/**
 * struct k61x - one module; @vfd's link guards what has no lock of its own
 * @vfd: the display
 * @part: which one it is
 * @name: its part number, in lower case
 * @model: its figures and commands, for the DRM core
 * @answers: it is on a UART, the only bus on which it can
 * @pins: PA0-7 as GPIOs; without ops if they are not
 * @keypad: PA0-7 as a keypad, or NULL
 * @stored: this probe has had its one write to the EEPROM
 * @pull_ups_changed: an input's pull-up has been switched off since then
 * @levels_hold: the port has @sent_levels, and no fault or reset has come since
 * @sent_levels: what the port was last set to
 * @last_byte: the last that was sent
 * @checksum: of the bytes sent since the module was last asked for it
 * @just_verified: that sum was right, and nothing has been sent since
 * @check_budget: bytes drawn that have not yet paid for a check of a zero
 * @reply_lock: guards @reply
 * @reply: the parser of what the module sends
 * @answered: @reply has its result
 */
struct k61x {
	struct noritake_vfd vfd;
	const struct k61x_part *part;
	const char *name;
	struct noritake_graphic_model model;
	bool answers;
	struct noritake_pins pins;
	struct k61x_keypad *keypad;
	bool stored;
	bool pull_ups_changed;
	bool levels_hold;
	u8 sent_levels;
	u8 last_byte;
	u8 checksum;
	bool just_verified;
	unsigned int check_budget;

	spinlock_t reply_lock; /* guards reply */
	struct k61x_reply reply;
	struct completion answered;
};

#define to_k61x(display) container_of(display, struct k61x, vfd)

/* defuse.c */
bool k61x_is_risky_pair(u8 first, u8 second);
size_t k61x_safe_write_length(const u8 *pixels, size_t len);
bool k61x_refuses(const struct noritake_op *op);

/* link.c */
void k61x_write(struct k61x *gu, enum k61x_pace pace, const u8 *data, size_t len);
void k61x_receive(void *context, const u8 *data, size_t len);
int k61x_take_announcement(struct k61x *gu);
int k61x_check(struct k61x *gu, int answer);
int k61x_greet(struct k61x *gu);
void k61x_verify(struct k61x *gu);
int k61x_read_port(struct k61x *gu, int known);

/* Send the bytes that are listed. */
#define k61x_send(gu, pace, bytes...) \
	k61x_write(gu, pace, (const u8[]){ bytes }, sizeof((const u8[]){ bytes }))

#define k61x_escape(gu, bytes...) k61x_send(gu, K61X_PACE_AFTER_FAULT, K61X_ESC, bytes)

/* sync.c */
void k61x_synchronise(struct k61x *gu, enum noritake_start from);

/* gpio.c */
int k61x_gpio_init(struct k61x *gu, struct device *dev);
void k61x_gpio_start(struct k61x *gu);

/* keypad.c */
int k61x_keypad_init(struct k61x *gu, struct device *dev);
int k61x_keypad_register(struct k61x *gu);
void k61x_keypad_start(struct k61x *gu);
void k61x_keypad_forget(struct k61x *gu);
bool k61x_keypad_is_open(struct k61x *gu);

/* draw.c */
void k61x_draw_start(struct k61x *gu, bool clear);
void k61x_draw(struct noritake_vfd *vfd, const struct noritake_op *op);
void k61x_verify_update(struct noritake_vfd *vfd);

#endif
