/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel keeps charlcd's header beside its source, where a module that is
 * built outside the tree cannot reach it. This declares the part that the CU209
 * uses; selftests/host/charlcd compares it with the real one.
 */
#ifndef NORITAKE_CHARLCD_INTERFACE_H
#define NORITAKE_CHARLCD_INTERFACE_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height, width;
	struct {
		unsigned long x, y;
	} addr;
	void *drvdata;
};

/* The core calls all but the first and the last without a test for NULL. */
struct charlcd_ops {
	void (*backlight)(struct charlcd *core, enum charlcd_onoff state);
	int (*print)(struct charlcd *core, int byte);
	int (*gotoxy)(struct charlcd *core, unsigned int column, unsigned int row);
	int (*home)(struct charlcd *core);
	int (*clear_display)(struct charlcd *core);
	int (*init_display)(struct charlcd *core);
	int (*shift_cursor)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*shift_display)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*display)(struct charlcd *core, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *core, enum charlcd_onoff state);
	int (*blink)(struct charlcd *core, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *core, enum charlcd_fontsize font);
	int (*lines)(struct charlcd *core, enum charlcd_lines count);
	int (*redefine_char)(struct charlcd *core, char *escape);
};

struct charlcd *charlcd_alloc(unsigned int extra_bytes);
int charlcd_register(struct charlcd *core);
void charlcd_free(struct charlcd *core);

#endif
