/* SPDX-License-Identifier: GPL-2.0-only */
/* GU256X32D-K612A8. Section numbers are those of its specification, revision F1. */
#ifndef VFD_K612A8_H
#define VFD_K612A8_H

#include "canvas.h"

#define K612_WIDTH	256
#define K612_HEIGHT	32
#define K612_STEPS	7
#define K612_WINDOWS	2
#define K612_ESCAPE	0x1b

/* 6.0; without the scan period */
#define K612_USUAL_TIME	VFD_US(50)
#define K612_DATA_TIME	VFD_US(250)

/* 6.21 */
#define K612_MODE_VERTICAL_DATA	0x80
#define K612_MODE_VERTICAL_STEP	0x40
#define K612_MODE_BACKWARDS	0x20
#define K612_MODE_UNDERSCORE	0x10

enum k612_hex { K612_BINARY, K612_HEX, K612_HEX_UNKNOWN };
enum k612_data { K612_GRAPHIC, K612_IGNORED, K612_PATTERN, K612_TEXT };

struct k612_window {
	u8 corners[4];		/* left, top, right, bottom */
	u8 mode;
	bool shown;
};

struct k612_eeprom {
	struct vfd_uart_format uart;
	u8 inputs;
	bool auto_send, buffer, key_scan, locked;
};

struct k612 {
	struct vfd_model model;

	enum k612_hex hex;
	u8 hex_bytes, hex_value;
	u8 checksum;
	u8 command[6];
	unsigned int length;
	enum k612_data data;
	unsigned int data_left;

	struct vfd_column columns[K612_WIDTH];
	struct k612_window windows[K612_WINDOWS];
	u8 window;
	int x, y;
	const char *cursor_doubt;
	u8 write_mode, brightness;
	bool on, testing;

	struct k612_eeprom eeprom;
	bool auto_send;
	u8 port, key;
};

static inline struct k612 *to_k612(struct vfd_model *m)
{
	return (struct k612 *)m;
}

/* k612a8-picture.c */
void vfd_k612_reset_picture(struct k612 *k);
void vfd_k612_write_graphic(struct k612 *k, u8 byte);
u64 vfd_k612_draw_command(struct k612 *k);
bool vfd_k612_effect_command(struct k612 *k);
void vfd_k612_draw(struct vfd_model *m, struct vfd_glass *glass);

/* k612a8-port.c */
void vfd_k612_reset_port(struct k612 *k);
void vfd_k612_answer(struct k612 *k, u8 prefix, u8 value);
u64 vfd_k612_port_command(struct k612 *k);
void vfd_k612_port_changed(struct vfd_model *m);
void vfd_k612_key_changed(struct vfd_model *m, unsigned int index);

#endif
