/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Noritake Itron GU-D series: pictures, and a module that talks back.
 * Each of drv.c, query.c, replies.c and touch.c calls only those after it.
 *
 * A "reply" is anything that the module sends: the "answer" to a query, or a
 * "report" of the switches, which comes unasked and looks like an answer.
 * The "status" is the levels of the pins or, without any, the firmware's version.
 * No report looks like it, and asking for it does not need the tube's power.
 */
#ifndef GU_D_H
#define GU_D_H

#include <linux/input/touchscreen.h>

#include "common.h"

#define GU_D_MAX_SWITCHES	32

struct gu_d_part {
	const char *name;
	struct noritake_graphic_model model;
	u8 buffer_size;		/* what each of its two buffers can be trusted with */
	u8 switches;
	u8 switch_size;		/* the side of each in dots; 0 if their places are unknown */
	u8 sample_ms;		/* they are scanned this often */
	u8 pins;		/* 0 if its port is unknown */
};

/* What a byte from the module amounts to. */
enum gu_d_reply {
	GU_D_REPLY_NONE,	/* nothing yet */
	GU_D_REPLY_STRAY,	/* it fits no reply, and any that was under way is given up */
	GU_D_REPLY_SWITCHES,	/* the value has bit 0 set if SW1 is touched, and so on */
	GU_D_REPLY_STATUS,
};

struct gu_d_parser {
	enum gu_d_reply kind;	/* of the reply under way */
	unsigned int count;	/* of its bytes so far; 0 between two replies */
	u32 value;		/* the bytes after its header, the last one lowest */
};

struct gu_d_replies {
	spinlock_t lock;		/* guards the rest, and what the input device was told */
	struct gu_d_parser parser;
	unsigned long last_byte;	/* in jiffies */
	bool heeded;			/* from a stop to the next start, all bytes are ignored */
	unsigned int leftovers;		/* so many more stray bytes may predate the start */
	unsigned int unanswered;	/* queries for the switches */
	bool status_asked;		/* and not yet answered */
	u32 status;
	bool open;			/* the input device is */
	bool reporting;			/* the module sends the switches whenever they change */
	u32 switches;
	bool unconfirmed;		/* they may have ended in padding, so ask again */
	unsigned int unchecked;		/* reports that no recheck has followed */
	unsigned int unchecked_before;	/* of those, before the first unanswered query */
	struct delayed_work review;	/* looks at replies that may have been cut short */
	struct work_struct recheck;	/* asks for the switches again */
};

/* The values are those of the tuning command. */
enum gu_d_tuning { GU_D_THRESHOLD, GU_D_PRESS, GU_D_RELEASE, GU_D_TUNINGS };

struct gu_d_touch {
	struct input_dev *input;
	bool is_screen;				/* rather than keys */
	struct touchscreen_properties screen;
	s16 tuning[GU_D_TUNINGS];		/* negative where the devicetree gives none */
	u32 reported;				/* the switches that input takes for touched */
	u16 keycodes[GU_D_MAX_SWITCHES];
	u16 pressed_as[GU_D_MAX_SWITCHES];	/* the code that each had when it was touched */
};

/* The link guards what changes and has no other lock. */
struct gu_d {
	struct gu_d_module module;
	const struct gu_d_part *part;
	struct gu_d_replies replies;
	struct gu_d_touch touch;
	struct noritake_pins pins;	/* none, unless the devicetree asks for them */
	int light;			/* the brightness; -1 until set after a clearing start */
	bool powered;			/* the tube's power is known to be on */
	int behind_slow;		/* bytes behind a slow command that may still run, or -1 */
	bool just_asked;		/* the last command was a query */
	u64 drawing_frame;		/* noritake_vfd.frames at the last drawing, or U64_MAX */
	bool after_image;		/* that was an image, not a copy */
	unsigned int query_budget;	/* bytes drawn, not yet set against a query */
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
