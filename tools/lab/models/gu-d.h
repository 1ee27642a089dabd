/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The GU-D family, after the GU128X32D-D903S's DS-1900-0000-01 and the software specification.
 * The GU-7000 and GU-3900 share its picture and most of its commands.
 */
#ifndef VFD_GU_D_H
#define VFD_GU_D_H

#include "canvas.h"

#define GUD_STEPS	8
#define GUD_BUFFER	60
#define GUD_PORT	0x0f
#define GUD_ARGUMENTS	13

#define GUD_D903M	BIT(0)	/* slower touch samples, and an unknown port */

/* The command sets */
#define GUD_SET_D	BIT(0)
#define GUD_SET_7000	BIT(1)
#define GUD_SET_7000B	BIT(2)
#define GUD_SET_3900	BIT(3)
#define GUD_SET_3900B	BIT(4)

enum gud_report { GUD_ON_REQUEST, GUD_REPORT_ALL, GUD_REPORT_ONE };

struct gud_image {
	unsigned int x, y, height;
	unsigned int dot;	/* how far down the column the next byte starts */
	unsigned int bytes_left;
};

struct gud {
	struct vfd_model model;

	u8 set;
	u64 byte_time, time_unit;

	const struct gud_command *command;	/* the first that the bytes so far could be */
	unsigned int length;			/* of the code so far */
	unsigned int argument_count;
	bool upper_byte_next;
	u16 arguments[GUD_ARGUMENTS];
	struct gud_image image;
	u8 dma_header[10];
	bool dma_waits;		/* the next command, for the refresh */

	struct vfd_canvas canvas;
	unsigned int scroll;	/* in bytes */
	unsigned int x, row;
	enum vfd_pen pen;
	u8 brightness;
	bool on, reverse, one_area, cursor_shown;
	bool saving_screen;

	u8 port;
	bool port_written;
	u32 touched;
	u64 settles[VFD_MAX_SWITCHES];	/* when a switch that differs from touched will count */

	u8 spi_mode;
	int spi_promised;	/* how many bytes the status offered; -1 if there was none */
};

/* The part's own sizes, which bound some arguments. */
enum gud_bound { GUD_UNBOUND, GUD_COLUMNS, GUD_DOTS, GUD_ROWS, GUD_BYTES, GUD_SWITCHES };

struct gud_argument {
	u16 min, max;
	u8 size;
	u8 bound;	/* if set, there are that many values from min, and max is not used */
};

/* Each takes its arguments from struct gud, and returns the time on top of a byte's. */
struct gud_command {
	const char *code;
	u8 sets;
	u64 (*run)(struct gud *d);
	struct gud_argument arguments[GUD_ARGUMENTS + 1];
};

static inline struct gud *to_gud(struct vfd_model *m)
{
	return (struct gud *)m;
}

static inline unsigned int gud_rows(const struct gud *d)
{
	return d->canvas.height / 8;
}

/* gu-d-commands.c */
u64 vfd_gud_execute(struct vfd_model *m, bool command, u8 byte);
bool vfd_gud_between_commands(struct vfd_model *m);
void vfd_gud_create_picture(struct gud *d, u8 set);
void vfd_gud_reset_picture(struct vfd_model *m);
void vfd_gud_soil_picture(struct vfd_model *m);

/* gu-d-picture.c */
void vfd_gu3900_set_brightness(struct gud *d, u8 code);
void vfd_gud_rely_on_memory(struct gud *d, const char *what);
void vfd_gud_forget(struct gud *d);
void vfd_gud_image_byte(struct gud *d, u8 byte);
void vfd_gud_character(struct gud *d);
u64 vfd_gud_home(struct gud *d);
u64 vfd_gud_clear(struct gud *d);
u64 vfd_gud_cursor_image(struct gud *d);
u64 vfd_gud_dot_image(struct gud *d);
u64 vfd_gud_copy(struct gud *d);
u64 vfd_gu3900_copy_dots(struct gud *d);
u64 vfd_gu3900_copy_rows(struct gud *d);
u64 vfd_gu3900_fill(struct gud *d);
u64 vfd_gud_scroll(struct gud *d);
bool vfd_gud_shows_garbage(struct vfd_model *m);
void vfd_gud_draw(struct vfd_model *m, struct vfd_glass *glass);

/* gu3900-dma.c */
void vfd_gu3900_dma_create(struct gud *d);
void vfd_gu3900_dma_reset(struct gud *d);
void vfd_gu3900_dma_soil(struct gud *d);
u64 vfd_gu3900_dma_byte(struct gud *d, u8 byte);

/* gu-d-io.c */
void vfd_gud_default_touch(struct gud *d);
void vfd_gud_sense(struct gud *d);
u64 vfd_gud_read_switches(struct gud *d);
u64 vfd_gud_read_switch(struct gud *d);
u64 vfd_gud_tune_touch(struct gud *d);
u64 vfd_gud_port_direction(struct gud *d);
u64 vfd_gud_port_write(struct gud *d);
u64 vfd_gud_port_read(struct gud *d);
void vfd_gud_switch_changed(struct vfd_model *m, unsigned int index);
void vfd_gud_port_changed(struct vfd_model *m);
void vfd_gud_timer(struct vfd_model *m);
u8 vfd_gud_spi_byte(struct vfd_model *m, u8 mosi);
void vfd_gud_spi_end(struct vfd_model *m);

#endif
