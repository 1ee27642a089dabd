/* SPDX-License-Identifier: GPL-2.0-only */
/* GU128X32D-D903S, after DS-1900-0000-01 and the GU-D software specification. */
#ifndef VFD_D903S_H
#define VFD_D903S_H

#include "canvas.h"

#define D903_WIDTH	128
#define D903_MEMORY	512
#define D903_HEIGHT	32
#define D903_ROWS	(D903_HEIGHT / 8)
#define D903_STEPS	8
#define D903_BUFFER	60
#define D903_PORT	0x0f
#define D903_ARGUMENTS	13

enum d903_report { D903_ON_REQUEST, D903_REPORT_ALL, D903_REPORT_ONE };

struct d903_image {
	unsigned int x, y, height;
	unsigned int dot;	/* how far down the column the next byte starts */
	unsigned int bytes_left;
};

struct d903 {
	struct vfd_model model;

	const struct d903_command *command;	/* the first that the bytes so far could be */
	unsigned int length;			/* of the code so far */
	unsigned int argument_count;
	bool upper_byte_next;
	u16 arguments[D903_ARGUMENTS];
	struct d903_image image;

	struct vfd_column columns[D903_MEMORY];
	unsigned int scroll;	/* in bytes */
	unsigned int x, row;
	enum vfd_pen pen;
	u8 brightness;
	bool on, reverse, one_area, cursor_shown;

	u8 port;
	bool port_written;
	u16 touched;
	u64 settles[VFD_SWITCHES];	/* when a switch that differs from touched will count */

	u8 spi_mode;
	int spi_promised;	/* how many bytes the status offered; -1 if there was none */
};

/* Each takes its arguments from struct d903, and returns the time on top of a byte's. */
struct d903_command {
	const char *code;
	u64 (*run)(struct d903 *d);
	struct {
		u16 min, max;
		u8 size;
	} arguments[D903_ARGUMENTS + 1];
};

static inline struct d903 *to_d903(struct vfd_model *m)
{
	return (struct d903 *)m;
}

/* d903s-picture.c */
void vfd_d903_forget(struct d903 *d);
void vfd_d903_image_byte(struct d903 *d, u8 byte);
void vfd_d903_character(struct d903 *d);
u64 vfd_d903_home(struct d903 *d);
u64 vfd_d903_clear(struct d903 *d);
u64 vfd_d903_cursor_image(struct d903 *d);
u64 vfd_d903_dot_image(struct d903 *d);
u64 vfd_d903_copy(struct d903 *d);
u64 vfd_d903_scroll(struct d903 *d);
bool vfd_d903_shows_garbage(struct vfd_model *m);
void vfd_d903_draw(struct vfd_model *m, struct vfd_glass *glass);

/* d903s-io.c */
void vfd_d903_default_touch(struct d903 *d);
void vfd_d903_sense(struct d903 *d);
u64 vfd_d903_read_switches(struct d903 *d);
u64 vfd_d903_read_switch(struct d903 *d);
u64 vfd_d903_tune_touch(struct d903 *d);
u64 vfd_d903_port_direction(struct d903 *d);
u64 vfd_d903_port_write(struct d903 *d);
u64 vfd_d903_port_read(struct d903 *d);
void vfd_d903_switch_changed(struct vfd_model *m, unsigned int index);
void vfd_d903_port_changed(struct vfd_model *m);
void vfd_d903_timer(struct vfd_model *m);
u8 vfd_d903_spi_byte(struct vfd_model *m, u8 mosi);
void vfd_d903_spi_end(struct vfd_model *m);

#endif
