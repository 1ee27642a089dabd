/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Noritake Itron GU128X32D-D903S. Its commands are those of the GU-D software
 * specification, DS-1900-0002-03; section numbers are those of the hardware
 * specification, DS-1900-0000-01.
 */
#ifndef GU128X32D_D903S_H
#define GU128X32D_D903S_H

#include "bus.h"
#include "codec.h"
#include "../noritake_graphic.h"

struct input_dev;

#define D903S_WIDTH		128
#define D903S_HEIGHT		32
#define D903S_MEMORY_WIDTH	512
#define D903S_BUFFER_SIZE	60	/* 8.2 */
#define D903S_SWITCHES		16
#define D903S_SAMPLE_MS		14	/* the switches are scanned this often */

#define D903S_IMAGE_HEADER	13
#define D903S_COPY_SIZE		23
#define D903S_MAX_PIXELS	(D903S_WIDTH * D903S_HEIGHT / BITS_PER_BYTE)

/* Far fewer answers than would fill the transmit buffer, and stall the module. */
#define D903S_MAX_UNANSWERED	4
/* This many reports may have filled it, so that a later one was dropped. */
#define D903S_SAFE_REPORTS	(D903S_BUFFER_SIZE / D903S_REPLY_SIZE - D903S_MAX_UNANSWERED - 1)

#define D903S_GARBLED "garbled reply: check the line that the module sends on"

/**
 * struct d903s_replies - what the module has said
 * @lock: guards the rest
 * @parser: the reply under way
 * @last_byte: when the parser was last fed, in jiffies
 * @up: the link is in step, so a stray byte is a fault
 * @forgivable: how many more stray bytes may be left over from earlier
 * @garbled: a fault was seen; nothing is believed until the next start
 * @unanswered: number of switch queries that await their answer
 * @port_asked: a port query awaits its answer
 * @port: the last such answer
 * @reporting: the module sends the switches whenever they change
 * @switches: the last that it sent
 * @unconfirmed: @switches may have ended in padding, and must be asked for again
 * @unchecked: number of reports that no @recheck has followed
 * @input_open: @switches go to the input device
 * @review: looks at replies that may have been cut short
 * @recheck: asks for the switches again
 */
struct d903s_replies {
	struct mutex lock; /* see above */
	struct d903s_parser parser;
	unsigned long last_byte;
	bool up;
	unsigned int forgivable;
	bool garbled;
	unsigned int unanswered;
	bool port_asked;
	u8 port;
	bool reporting;
	u16 switches;
	bool unconfirmed;
	unsigned int unchecked;
	bool input_open;
	struct delayed_work review;
	struct work_struct recheck;
};

/**
 * struct d903s_touch - the touch switches
 * @input: the input device
 * @is_screen: it is a touchscreen rather than keys
 * @open: it is open; guarded by &noritake_vfd.link
 * @threshold: 0 is the most sensitive
 * @press_samples: debounce of a press
 * @release_samples: debounce of a release
 * @reported: the switches that @input believes to be touched
 * @keycodes: the keymap
 * @pressed_as: the key code that each touched switch had when it was touched
 */
struct d903s_touch {
	struct input_dev *input;
	bool is_screen;
	bool open;
	u8 threshold;
	u8 press_samples;
	u8 release_samples;
	u16 reported;
	u16 keycodes[D903S_SWITCHES];
	u16 pressed_as[D903S_SWITCHES];
};

/**
 * struct d903s - one module; &noritake_vfd.link guards what has no other lock
 * @vfd: the display
 * @link: the wire
 * @replies: what came back over it
 * @touch: the touch switches
 * @has_gpio: the port pins are ours to set
 * @pins: those pins
 * @behind_slow: bytes sent since a slow command that may still be running, or -1
 * @just_asked: the last command was a query
 * @drawing_frame: the value of &noritake_vfd.frames at the last drawing, or U64_MAX
 * @after_image: that was an image, not a copy
 * @credit: bytes drawn that have not yet paid for a query
 * @lit: the glass is meant to show a picture
 * @command: room for the longest command
 */
struct d903s {
	struct noritake_vfd vfd;
	struct noritake_buffered link;
	struct d903s_replies replies;
	struct d903s_touch touch;
	bool has_gpio;
	struct noritake_pins pins;
	int behind_slow;
	bool just_asked;
	u64 drawing_frame;
	bool after_image;
	unsigned int credit;
	bool lit;
	u8 command[D903S_IMAGE_HEADER + D903S_MAX_PIXELS];
};

static inline struct d903s *to_d903s(struct noritake_vfd *vfd)
{
	return container_of(vfd, struct d903s, vfd);
}

/* link.c; all with the link lock held */
enum d903s_pace { D903S_QUICK, D903S_SLOW };
int d903s_write(struct d903s *gu, enum d903s_pace pace, const void *command, size_t len);
int d903s_write_setting(struct d903s *gu, const char *opcode, size_t opcode_len,
			const u8 *args, size_t args_len);
int d903s_ask(struct d903s *gu);
int d903s_sync(struct d903s *gu);
int d903s_read_port(struct d903s *gu, u8 *levels);
int d903s_resynchronise(struct d903s *gu, enum noritake_start from);
int d903s_set_reporting(struct d903s *gu, bool reporting);

/* Opcodes are string literals, and may hold zeroes. */
#define D903S_LENGTH(opcode) (sizeof(opcode) - 1)

/* Send an opcode and the bytes that are listed. Any such command may be slow. */
#define d903s_command(gu, opcode, args...) ({						\
	const u8 __args[] = { args };							\
	d903s_write_setting(gu, opcode, sizeof(opcode) - 1, __args, sizeof(__args));	\
})

/* replies.c */
void d903s_replies_init(struct d903s *gu);
void d903s_replies_restart(struct d903s *gu);
void d903s_replies_stop(struct d903s *gu);
void d903s_replies_set_input(struct d903s *gu, bool open);
void d903s_receive(struct noritake_buffered *link, const u8 *data, size_t len);
void d903s_link_failed(struct noritake_buffered *link, int err);

/* display.c */
extern const struct noritake_graphic_model d903s_model;
int d903s_darken(struct d903s *gu);

/* touch.c */
int d903s_touch_read_properties(struct d903s *gu, struct device *dev);
int d903s_touch_register(struct d903s *gu, u16 bus_type);
int d903s_touch_restore(struct d903s *gu);
void d903s_touch_report(struct d903s *gu, u16 switches);

/* gpio.c */
int d903s_gpio_register(struct d903s *gu);
int d903s_gpio_restore(struct d903s *gu);

#endif
