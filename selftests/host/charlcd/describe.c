// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints the layout of whichever charlcd header the compiler is given with
 * -include, and whether each member has the type that is listed here.
 */

#include <assert.h>
#include <stdio.h>

static struct {
	struct charlcd core;
	struct charlcd_ops ops;
} both;

#define HAS_TYPE(thing, type) __builtin_types_compatible_p(typeof(thing), type)
#define MEMBER(member, type) \
	printf(#member " at %td, expected type %d\n", (char *)&(member) - (char *)&both, \
	       __builtin_types_compatible_p(typeof(member), type))
#define OPERATION(name, ...) MEMBER(name, int (*)(struct charlcd *, ##__VA_ARGS__))
#define VALUE(value) printf(#value " %zu\n", (size_t)(value))

static_assert(HAS_TYPE(charlcd_alloc, struct charlcd *(unsigned int)), "a prototype differs");
static_assert(HAS_TYPE(charlcd_register, int (struct charlcd *)), "a prototype differs");
static_assert(HAS_TYPE(charlcd_free, void (struct charlcd *)), "a prototype differs");

int main(void)
{
	VALUE(sizeof(struct charlcd));
	MEMBER(both.core.ops, const struct charlcd_ops *);
	MEMBER(both.core.char_conv, const unsigned char *);
	MEMBER(both.core.height, int);
	MEMBER(both.core.width, int);
	MEMBER(both.core.addr.x, unsigned long);
	MEMBER(both.core.addr.y, unsigned long);
	MEMBER(both.core.drvdata, void *);

	VALUE(sizeof(struct charlcd_ops));
	MEMBER(both.ops.backlight, void (*)(struct charlcd *, enum charlcd_onoff));
	OPERATION(both.ops.print, int);
	OPERATION(both.ops.gotoxy, unsigned int, unsigned int);
	OPERATION(both.ops.home);
	OPERATION(both.ops.clear_display);
	OPERATION(both.ops.init_display);
	OPERATION(both.ops.shift_cursor, enum charlcd_shift_dir);
	OPERATION(both.ops.shift_display, enum charlcd_shift_dir);
	OPERATION(both.ops.display, enum charlcd_onoff);
	OPERATION(both.ops.cursor, enum charlcd_onoff);
	OPERATION(both.ops.blink, enum charlcd_onoff);
	OPERATION(both.ops.fontsize, enum charlcd_fontsize);
	OPERATION(both.ops.lines, enum charlcd_lines);
	OPERATION(both.ops.redefine_char, char *);

	VALUE(CHARLCD_OFF);
	VALUE(CHARLCD_ON);
	VALUE(CHARLCD_SHIFT_LEFT);
	VALUE(CHARLCD_SHIFT_RIGHT);
	VALUE(CHARLCD_FONTSIZE_SMALL);
	VALUE(CHARLCD_FONTSIZE_LARGE);
	VALUE(CHARLCD_LINES_1);
	VALUE(CHARLCD_LINES_2);

	return 0;
}
