// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the GU-D, GU-7000 and GU-3900 share, and their parser. */
#include "gu-d.h"

/* Assumed */
#define BYTE_TIME	VFD_US(10)
#define COMMAND_TIME	VFD_US(40)
#define INITIALISE_TIME	VFD_MS(2)
#define POWER_TIME	VFD_MS(1)

#define FIRMWARE	0x02
#define FIRMWARE_BYTES	4
#define PRODUCT		0x30
#define PRODUCT_BYTES	15

#define BYTE(min, max)	{ min, max, 1, GUD_UNBOUND }
#define WORD(min, max)	{ min, max, 2, GUD_UNBOUND }
#define PLACE(bound)	{ 0, 0, 2, bound }
#define LENGTH(bound)	{ 1, 0, 2, bound }
#define ANY_BYTE	BYTE(0, 0xff)
#define FLAG		BYTE(0, 1)
#define ZERO		BYTE(0, 0)
#define ONE		BYTE(1, 1)
#define DOT_X		PLACE(GUD_COLUMNS)
#define DOT_Y		PLACE(GUD_DOTS)
#define DOTS_WIDE	LENGTH(GUD_COLUMNS)
#define DOTS_HIGH	LENGTH(GUD_DOTS)

static void default_settings(struct gud *d)
{
	d->x = 0;
	d->row = 0;
	d->pen = VFD_PEN_REPLACE;
	d->brightness = GUD_STEPS;
	d->reverse = false;
	d->one_area = false;
	d->cursor_shown = false;
	d->model.state.touch_mode = GUD_ON_REQUEST;
}

static void switch_power(struct gud *d, bool on)
{
	if (on == d->on)
		return;
	d->on = on;
	if (on && !d->model.option[VFD_OPT_OFF_KEEPS_MEMORY])
		vfd_gud_forget(d);
	if (!d->model.option[VFD_OPT_OFF_KEEPS_TOUCH])
		vfd_gud_sense(d);
}

static u64 initialise(struct gud *d)
{
	const u32 *option = d->model.option;

	default_settings(d);
	if (option[VFD_OPT_INIT_CLEARS])
		vfd_canvas_clear(&d->canvas, 0, d->canvas.width);
	if (option[VFD_OPT_INIT_UNSCROLLS])
		d->scroll = 0;
	if (option[VFD_OPT_INIT_POWERS_ON])
		switch_power(d, true);
	if (option[VFD_OPT_INIT_RESETS_TOUCH])
		vfd_gud_default_touch(d);
	vfd_check_garbage(&d->model);
	return INITIALISE_TIME;
}

static u64 set_power(struct gud *d)
{
	switch_power(d, d->arguments[0]);
	vfd_check_garbage(&d->model);
	return POWER_TIME;
}

/* The glass is drawn as it is between blinks. */
static u64 set_blink(struct gud *d)
{
	d->model.state.blinking = d->arguments[0];
	return 0;
}

static u64 set_cursor(struct gud *d)
{
	d->x = d->arguments[0];
	d->row = d->arguments[1];
	return 0;
}

/* The commands that only store their one argument; the last byte of the code tells them apart. */
static u64 set_value(struct gud *d)
{
	u8 value = d->arguments[0];

	switch (d->command->code[d->length - 1]) {
	case 0x43:
		d->cursor_shown = value;
		break;
	case 0x58:
		d->brightness = value;
		break;
	case 0x72:
		d->reverse = value;
		break;
	case 0x77:
		d->pen = (enum vfd_pen)value;
		break;
	case 0x10:
		d->one_area = value;
		break;
	case 0x18:
		d->model.state.touch_mode = value;
		break;
	}
	return 0;
}

/* The contents are not known, so they are random, and start with bytes that mislead. */
static u64 identify(struct gud *d)
{
	u8 reply[3 + PRODUCT_BYTES] = { 0x28, 0x65, 0x40, 0xff, 0x10 };
	u8 which = d->arguments[0];

	if (which != FIRMWARE && which != PRODUCT) {
		vfd_flag(&d->model, VFD_BAD_ARGUMENT, "there is no identity %02x", which);
		return 0;
	}
	for (size_t i = 5; i < sizeof(reply); i++)
		reply[i] = (d->model.option[VFD_OPT_SEED] + i) * 0x9e3779b9 >> 24;
	vfd_reply(&d->model, reply, 3 + (which == PRODUCT ? PRODUCT_BYTES : FIRMWARE_BYTES));
	return 0;
}

static u64 open_flash(struct gud *d)
{
	vfd_flag(&d->model, VFD_BAD_STORAGE, "it was sent into a mode that writes its flash");
	d->model.state.eeprom_writes++;
	return 0;
}

static const struct gud_command commands[] = {
	{ "\x0b", vfd_gud_home, {} },
	{ "\x0c", vfd_gud_clear, {} },
	{ "\x10", NULL, {} },	/* the base window is the only one */
	{ "\x1b\x40", initialise, {} },
	{ "\x1c\x7c\x4d", open_flash, {} },
	{ "\x1f\x24", set_cursor, { DOT_X, PLACE(GUD_ROWS) } },
	{ "\x1f\x28\x61\x10", vfd_gud_scroll, { PLACE(GUD_BYTES), WORD(1, 0xffff), ANY_BYTE } },
	{ "\x1f\x28\x61\x11", set_blink, { BYTE(0, 2), BYTE(1, 0xff), BYTE(1, 0xff), ANY_BYTE } },
	{ "\x1f\x28\x61\x40", set_power, { FLAG } },
	{ "\x1f\x28\x64\x20", vfd_gud_copy,
	  { DOT_X, DOT_Y, BYTE(2, 2), ZERO, ZERO, ZERO, ZERO, ZERO, DOT_X, DOT_Y, DOTS_WIDE,
	    DOTS_HIGH, ONE } },
	{ "\x1f\x28\x64\x21", vfd_gud_dot_image, { DOT_X, DOT_Y, DOTS_WIDE, DOTS_HIGH, ONE } },
	{ "\x1f\x28\x65\x01", open_flash, {} },
	{ "\x1f\x28\x65\x40", identify, { ANY_BYTE } },
	{ "\x1f\x28\x66\x11", vfd_gud_cursor_image, { DOTS_WIDE, LENGTH(GUD_ROWS), ONE } },
	{ "\x1f\x28\x70\x01", vfd_gud_port_direction, { ZERO, ANY_BYTE } },
	{ "\x1f\x28\x70\x10", vfd_gud_port_write, { ZERO, ANY_BYTE } },
	{ "\x1f\x28\x70\x20", vfd_gud_port_read, { ZERO } },
	{ "\x1f\x28\x77\x10", set_value, { FLAG } },
	{ "\x1f\x43", set_value, { FLAG } },
	{ "\x1f\x4b\x10", vfd_gud_read_switches, {} },
	{ "\x1f\x4b\x11", vfd_gud_read_switch, { { 0, 0, 1, GUD_SWITCHES } } },
	{ "\x1f\x4b\x18", set_value, { BYTE(0, GUD_REPORT_ONE) } },
	{ "\x1f\x4b\x70", vfd_gud_tune_touch, { BYTE(0, 3), ANY_BYTE } },
	{ "\x1f\x58", set_value, { BYTE(1, GUD_STEPS) } },
	{ "\x1f\x72", set_value, { FLAG } },
	{ "\x1f\x77", set_value, { BYTE(0, VFD_PEN_XOR) } },
};

static void end_command(struct gud *d)
{
	d->command = commands;
	d->length = 0;
	d->argument_count = 0;
	d->upper_byte_next = false;
}

/* The code so far in hex, each byte followed by a space. */
static const char *spell_code(const struct gud *d, char *text)
{
	*text = '\0';
	for (unsigned int i = 0; i < d->length; i++)
		snprintf(text + 3 * i, 4, "%02x ", (u8)d->command->code[i]);
	return text;
}

static bool take_code(struct gud *d, u8 byte)
{
	const struct gud_command *command;
	char text[16];

	for (command = d->command; command < commands + ARRAY_SIZE(commands); command++) {
		if (strncmp(command->code, d->command->code, d->length))
			break;
		if ((u8)command->code[d->length] == byte) {
			d->command = command;
			d->length++;
			return true;
		}
	}
	if (!d->length && byte >= ' ') {
		vfd_flag(&d->model, VFD_BAD_UNKNOWN, "character %02x: no font is documented", byte);
		vfd_gud_character(d);
	} else {
		vfd_flag(&d->model, VFD_BAD_COMMAND, "undefined command %s%02x",
			 spell_code(d, text), byte);
	}
	return false;
}

static unsigned int largest_argument(const struct gud *d, unsigned int index)
{
	const unsigned int counts[] = {
		[GUD_COLUMNS] = d->canvas.width,
		[GUD_DOTS] = d->canvas.height,
		[GUD_ROWS] = gud_rows(d),
		[GUD_BYTES] = d->canvas.width * gud_rows(d),
		[GUD_SWITCHES] = d->model.info->switches,
	};
	const struct gud_argument *argument = &d->command->arguments[index];

	return argument->bound ? argument->min + counts[argument->bound] - 1 : argument->max;
}

static bool take_argument(struct gud *d, u8 byte)
{
	unsigned int index = d->argument_count;
	u16 *value = &d->arguments[index];
	char text[16];

	*value = d->upper_byte_next ? *value | byte << 8 : byte;
	d->upper_byte_next = !d->upper_byte_next && d->command->arguments[index].size == 2;
	if (d->upper_byte_next)
		return true;
	d->argument_count++;
	if (*value >= d->command->arguments[index].min && *value <= largest_argument(d, index))
		return true;
	vfd_flag(&d->model, VFD_BAD_ARGUMENT, "command %scannot have %u as argument %u",
		 spell_code(d, text), *value, index + 1);
	return false;
}

/* A wrong byte ends its command, and what follows runs as commands. */
static u64 parse(struct gud *d, u8 byte)
{
	u64 time = 0;

	if (d->command->code[d->length] ? take_code(d, byte) : take_argument(d, byte)) {
		if (d->command->code[d->length] || d->command->arguments[d->argument_count].size)
			return 0;
		if (d->command->run)
			time = d->command->run(d);
		/* One-byte commands are filler, which must not be slower than an image's bytes. */
		if (d->length > 1)
			time += COMMAND_TIME;
	}
	end_command(d);
	return time;
}

u64 vfd_gud_execute(struct vfd_model *m, bool command, u8 byte)
{
	u32 percent = m->option[VFD_OPT_EXEC_PERCENT];
	struct gud *d = to_gud(m);
	u64 time = BYTE_TIME;

	(void)command;
	if (d->image.bytes_left)
		vfd_gud_image_byte(d, byte);
	else
		time += parse(d, byte);
	return percent == 100 ? time : div64_u64(time * percent, 100);
}

bool vfd_gud_between_commands(struct vfd_model *m)
{
	return !to_gud(m)->length && !to_gud(m)->image.bytes_left;
}

void vfd_gud_reset_picture(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	end_command(d);
	default_settings(d);
	vfd_gud_forget(d);
	d->image.bytes_left = 0;
	d->scroll = 0;
	d->on = true;
}

/* It is not left scrolled: without /RESET, no documented command would undo that. */
void vfd_gud_soil_picture(struct vfd_model *m)
{
	struct gud *d = to_gud(m);

	vfd_canvas_soil(m, &d->canvas, 0, d->canvas.width);
	d->x = vfd_random(m) % d->canvas.width;
	d->row = vfd_random(m) % gud_rows(d);
	d->pen = VFD_PEN_XOR;
	d->brightness = 1 + vfd_random(m) % GUD_STEPS;
	d->reverse = true;
	d->one_area = vfd_random(m) & 1;
	d->cursor_shown = true;
}
