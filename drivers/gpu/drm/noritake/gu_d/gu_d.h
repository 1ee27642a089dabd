/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Noritake Itron GU-D series: pictures, and a module that talks back.
 * Each of drv.c, query.c, replies.c and touch.c calls only those after it.
 *
 * A "reply" is anything that the module sends: the "answer" to a query, or a
 * "report" of the switches, which comes unasked and looks like an answer.
 */
#ifndef GU_D_H
#define GU_D_H

#include <linux/input/touchscreen.h>

#include "common.h"

#define GU_D_MAX_SWITCHES	32

/**
 * struct gu_d_part - one module of the series
 * @name: its part number
 * @model: its glass and its memory
 * @buffer_size: how many bytes each of its two buffers can be trusted with
 * @switches: how many touch switches it has
 * @switch_size: the side of a switch's square in dots; 0 if their places are unknown
 * @sample_ms: the switches are scanned this often
 * @pins: how many port pins it is known to have
 */
struct gu_d_part {
	const char *name;
	struct noritake_graphic_model model;
	u8 buffer_size;
	u8 switches;
	u8 switch_size;
	u8 sample_ms;
	u8 pins;
};

/**
 * enum gu_d_reply - what a byte from the module amounts to
 * @GU_D_REPLY_NONE: nothing yet
 * @GU_D_REPLY_STRAY: it fits no reply, and any that was under way is given up
 * @GU_D_REPLY_SWITCHES: the value has bit 0 set if SW1 is touched, and so on
 * @GU_D_REPLY_STATUS: the levels of the pins, or the firmware's version on a part
 *	without any. Unlike the switches, a status is known to come with the
 *	tube's power off, and no report looks like it.
 */
enum gu_d_reply {
	GU_D_REPLY_NONE,
	GU_D_REPLY_STRAY,
	GU_D_REPLY_SWITCHES,
	GU_D_REPLY_STATUS,
};

/**
 * struct gu_d_parser - the reply under way
 * @kind: which it is
 * @count: of its bytes so far; 0 between two replies
 * @value: the bytes after its header, the last one lowest
 */
struct gu_d_parser {
	enum gu_d_reply kind;
	unsigned int count;
	u32 value;
};

/**
 * struct gu_d_replies - what the module has said
 * @lock: guards the rest, and what &struct gu_d_touch has reported
 * @parser: the reply under way
 * @last_byte: when the parser was last fed, in jiffies
 * @heeded: false from a stop to the next start, when all bytes are ignored
 * @leftovers: how many more stray bytes may date from before the start
 * @unanswered: number of queries for the switches that await their answer
 * @status_asked: a query for the status awaits its answer
 * @status: the last such answer
 * @open: the input device is open
 * @reporting: the module sends the switches whenever they change
 * @switches: the last that it sent
 * @unconfirmed: @switches may have ended in padding, and must be asked for again
 * @unchecked: number of reports that no @recheck has followed
 * @review: looks at replies that may have been cut short
 * @recheck: asks for the switches again
 */
struct gu_d_replies {
	spinlock_t lock; /* see above */
	struct gu_d_parser parser;
	unsigned long last_byte;
	bool heeded;
	unsigned int leftovers;
	unsigned int unanswered;
	bool status_asked;
	u32 status;
	bool open;
	bool reporting;
	u32 switches;
	bool unconfirmed;
	unsigned int unchecked;
	struct delayed_work review;
	struct work_struct recheck;
};

/* The values are those of the tuning command. */
enum gu_d_tuning { GU_D_THRESHOLD, GU_D_PRESS, GU_D_RELEASE, GU_D_TUNINGS };

/**
 * struct gu_d_touch - the touch switches
 * @input: the input device
 * @is_screen: it is a touchscreen rather than keys
 * @screen: how a touchscreen's axes are turned
 * @tuning: by &enum gu_d_tuning; negative where the devicetree gives none
 * @reported: the switches that @input believes to be touched
 * @keycodes: the keymap
 * @pressed_as: the key code that each touched switch had when it was touched
 */
struct gu_d_touch {
	struct input_dev *input;
	bool is_screen;
	struct touchscreen_properties screen;
	s16 tuning[GU_D_TUNINGS];
	u32 reported;
	u16 keycodes[GU_D_MAX_SWITCHES];
	u16 pressed_as[GU_D_MAX_SWITCHES];
};

/**
 * struct gu_d - one module; the link guards what changes and has no other lock
 * @module: the wire and the display
 * @part: which module it is
 * @replies: what it has said
 * @touch: its switches
 * @pins: its port; there are none unless the devicetree asks for them
 * @light: the last brightness set, or -1 if none has been since the glass was cleared
 * @powered: the tube's power is known to be on
 * @behind_slow: bytes sent since a slow command that may still be running, or -1
 * @just_asked: the last command was a query
 * @drawing_frame: the value of &noritake_vfd.frames at the last drawing, or U64_MAX
 * @after_image: that was an image, not a copy
 * @query_budget: bytes drawn that have not yet been set against a query
 */
struct gu_d {
	struct gu_d_module module;
	const struct gu_d_part *part;
	struct gu_d_replies replies;
	struct gu_d_touch touch;
	struct noritake_pins pins;
	int light;
	bool powered;
	int behind_slow;
	bool just_asked;
	u64 drawing_frame;
	bool after_image;
	unsigned int query_budget;
};

#define to_gu_d(pointer, member) container_of(pointer, struct gu_d, member)

/* query.c, with the link held */
void gu_d_ask(struct gu_d *gu);
void gu_d_sync(struct gu_d *gu);
u8 gu_d_read_pins(struct gu_d *gu);
void gu_d_resynchronise(struct gu_d *gu, enum noritake_start from);
void gu_d_set_reporting(struct gu_d *gu, bool reporting);
void gu_d_before_command(struct gu_d_module *module, enum gu_d_command_kind kind, size_t len);
/* Takes the link itself. */
void gu_d_recheck_work(struct work_struct *work);

/* replies.c */
enum gu_d_reply gu_d_parse(struct gu_d_parser *parser, const struct gu_d_part *part, u8 byte);
unsigned int gu_d_most_unanswered(const struct gu_d_part *part);
bool gu_d_may_have_dropped(struct gu_d *gu);
void gu_d_receive(struct gu_d_module *module, const u8 *data, size_t len);
void gu_d_review_work(struct work_struct *work);
void gu_d_replies_start(struct gu_d *gu);
void gu_d_replies_in_step(struct gu_d *gu, bool reporting);
void gu_d_replies_stop(struct gu_d *gu);
void gu_d_replies_set_open(struct gu_d *gu, bool open);

/* touch.c */
int gu_d_touch_read_properties(struct gu_d *gu, struct device *dev);
int gu_d_touch_describe(struct gu_d *gu, struct input_dev *input);
void gu_d_touch_report(struct gu_d *gu, u32 switches);

#endif
