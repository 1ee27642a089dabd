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
	printf(#member " at %td, expected type %d\n", (char *)&both.member - (char *)&both, \
	       __builtin_types_compatible_p(typeof(both.member), type))
#define OPERATION(name, ...) MEMBER(ops.name, int (*)(struct charlcd *, ##__VA_ARGS__))
#define VALUE(value) printf(#value " %zu\n", (size_t)(value))

static_assert(HAS_TYPE(charlcd_alloc, struct charlcd *(unsigned int)), "a prototype differs");
static_assert(HAS_TYPE(charlcd_register, int (struct charlcd *)), "a prototype differs");
static_assert(HAS_TYPE(charlcd_free, void (struct charlcd *)), "a prototype differs");

int main(void)
{
	VALUE(sizeof(struct charlcd));
	MEMBER(core.ops, const struct charlcd_ops *);
	MEMBER(core.char_conv, const unsigned char *);
	MEMBER(core.height, int);
	MEMBER(core.width, int);
	MEMBER(core.addr.x, unsigned long);
	MEMBER(core.addr.y, unsigned long);
	MEMBER(core.drvdata, void *);

	VALUE(sizeof(struct charlcd_ops));
	MEMBER(ops.backlight, void (*)(struct charlcd *, enum charlcd_onoff));
	OPERATION(print, int);
	OPERATION(gotoxy, unsigned int, unsigned int);
	OPERATION(home);
	OPERATION(clear_display);
	OPERATION(init_display);
	OPERATION(shift_cursor, enum charlcd_shift_dir);
	OPERATION(shift_display, enum charlcd_shift_dir);
	OPERATION(display, enum charlcd_onoff);
	OPERATION(cursor, enum charlcd_onoff);
	OPERATION(blink, enum charlcd_onoff);
	OPERATION(fontsize, enum charlcd_fontsize);
	OPERATION(lines, enum charlcd_lines);
	OPERATION(redefine_char, char *);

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
