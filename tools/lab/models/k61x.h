/* SPDX-License-Identifier: GPL-2.0-only */
/* The K61x family. Section numbers are those of the GU256X32D-K612A8's sheet, revision F1. */
#ifndef VFD_K61X_H
#define VFD_K61X_H

#include "canvas.h"

#define K61X_STEPS	7
#define K61X_WINDOWS	2
#define K61X_ESCAPE	0x1b

#define K61X_A4		BIT(0)	/* the older firmware */

/* 6.0; without the scan period */
#define K61X_USUAL_TIME	VFD_US(50)
#define K61X_DATA_TIME	VFD_US(250)

/* 6.21 */
#define K61X_MODE_VERTICAL_DATA	0x80
#define K61X_MODE_VERTICAL_STEP	0x40
#define K61X_MODE_BACKWARDS	0x20
#define K61X_MODE_UNDERSCORE	0x10

enum k61x_hex { K61X_BINARY, K61X_HEX, K61X_HEX_UNKNOWN };
enum k61x_data { K61X_GRAPHIC, K61X_IGNORED, K61X_PATTERN, K61X_TEXT };

struct k61x_window {
	u8 corners[4];		/* left, top, right, bottom */
	u8 mode;
	bool shown;
};

struct k61x_eeprom {
	struct vfd_uart_format uart;
	u8 inputs;
	bool auto_send, buffer, key_scan, locked;
};

struct k61x {
	struct vfd_model model;

	enum k61x_hex hex;
	u8 hex_bytes, hex_value;
	u8 checksum;
	u8 command[6];
	unsigned int length;
	enum k61x_data data;
	unsigned int data_left;

	struct vfd_canvas canvas;
	struct k61x_window windows[K61X_WINDOWS];
	u8 window;
	int x, y;
	const char *cursor_doubt;
	u8 write_mode, brightness;
	bool on, testing;

	struct k61x_eeprom eeprom;
	bool auto_send;
	u8 port, key;
};

static inline struct k61x *to_k61x(struct vfd_model *m)
{
	return (struct k61x *)m;
}

static inline bool k61x_is_a4(const struct k61x *k)
{
	return k->model.info->quirks & K61X_A4;
}

/* k61x-picture.c */
void vfd_k61x_reset_picture(struct k61x *k);
void vfd_k61x_write_graphic(struct k61x *k, u8 byte);
u64 vfd_k61x_draw_command(struct k61x *k);
bool vfd_k61x_effect_command(struct k61x *k);
void vfd_k61x_draw(struct vfd_model *m, struct vfd_glass *glass);

/* k61x-port.c */
void vfd_k61x_reset_port(struct k61x *k);
void vfd_k61x_answer(struct k61x *k, u8 prefix, u8 value);
u64 vfd_k61x_port_command(struct k61x *k);
void vfd_k61x_port_changed(struct vfd_model *m);
void vfd_k61x_key_changed(struct vfd_model *m, unsigned int index);

#endif
