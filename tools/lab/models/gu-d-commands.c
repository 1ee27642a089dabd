// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the GU-D, GU-7000 and GU-3900 share, and their parser. */
#include "gu-d.h"

#define TIME_UNIT	VFD_MS(14)
#define INITIALISE_3900_TIME	VFD_MS(500)
/* Assumed */
#define BYTE_TIME	VFD_US(10)
#define COMMAND_TIME	VFD_US(40)
#define INITIALISE_TIME	VFD_MS(2)
#define POWER_TIME	VFD_MS(1)

#define FIRMWARE	0x02
#define FIRMWARE_BYTES	4
#define PRODUCT		0x30
#define PRODUCT_BYTES	15
#define WIDTH		0x40
#define HEIGHT		0x41
#define SIZE_BYTES	3

#define GU_D		GUD_SET_D
#define GU7000		(GUD_SET_7000 | GUD_SET_7000B)
#define GU3900		(GUD_SET_3900 | GUD_SET_3900B)
#define ALL		(GU_D | GU7000 | GU3900)

#define BYTE(min, max)	{ min, max, 1, GUD_UNBOUND }
#define WORD(min, max)	{ min, max, 2, GUD_UNBOUND }
#define PLACE(bound)	{ 0, 0, 2, bound }
#define LENGTH(bound)	{ 1, 0, 2, bound }
#define ANY_BYTE	BYTE(0, 0xff)
#define ANY_WORD	WORD(0, 0xffff)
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
	if (!d->model.option[VFD_OPT_STORED] || !(d->set & GU3900))
		return;
	d->pen = VFD_PEN_XOR;
	d->brightness = 2;
	d->reverse = true;
	d->one_area = true;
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
	if (option[VFD_OPT_INIT_POWERS_ON] || (d->set & GU3900))
		switch_power(d, true);
	if (option[VFD_OPT_INIT_RESETS_TOUCH])
		vfd_gud_default_touch(d);
	vfd_check_garbage(&d->model);
	return d->set & GU3900 ? INITIALISE_3900_TIME : INITIALISE_TIME;
}

static u64 set_power(struct gud *d)
{
	d->saving_screen = d->arguments[0] > 1;
	if (!d->saving_screen)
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
	if (d->arguments[0] >= d->canvas.width)
		vfd_gud_rely_on_memory(d, "the cursor beyond the glass");
	if (d->arguments[0] >= d->canvas.width || d->arguments[1] >= gud_rows(d))
		return 0;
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
		if (d->set & GU3900)
			vfd_gu3900_set_brightness(d, value);
		else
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

static unsigned int identity_bytes(const struct gud *d, u8 which)
{
	if (which == PRODUCT)
		return PRODUCT_BYTES;
	if (d->set == GU_D)
		return which == FIRMWARE ? FIRMWARE_BYTES : 0;
	return which == WIDTH || which == HEIGHT ? SIZE_BYTES : 0;
}

/* The contents are not known, so they are random, and start with bytes that mislead. */
static u64 identify(struct gud *d)
{
	u8 reply[3 + PRODUCT_BYTES] = { 0x28, 0x65, 0x40, 0xff, 0x10 };
	struct vfd_model *m = &d->model;
	u8 which = d->arguments[0];
	unsigned int count = identity_bytes(d, which);

	if (!count) {
		vfd_flag(m, VFD_BAD_ARGUMENT, "there is no identity %02x", which);
		return 0;
	}
	if (m->config.bus == VFD_BUS_PARALLEL)
		vfd_flag(m, VFD_BAD_SEQUENCE, "a question whose answer nobody reads will stall it");
	for (size_t i = 5; i < sizeof(reply); i++)
		reply[i] = (m->option[VFD_OPT_SEED] + i) * 0x9e3779b9 >> 24;
	if (count == SIZE_BYTES && m->option[VFD_OPT_SIZE_IN_DIGITS])
		snprintf((char *)reply + 3, PRODUCT_BYTES, "%03u",
			 which == WIDTH ? m->info->width : m->info->height);
	vfd_reply(m, reply, 3 + count);
	return 0;
}

/* It counts as storage, since the host could not undo it either. */
static u64 change_baud(struct gud *d)
{
	vfd_flag(&d->model, VFD_BAD_STORAGE, "it was told to change its baud rate");
	return 0;
}

static u64 open_flash(struct gud *d)
{
	vfd_flag(&d->model, VFD_BAD_STORAGE, "it was sent into a mode that writes its flash");
	d->model.state.eeprom_writes++;
	return 0;
}

/* In order of their codes */
static const struct gud_command commands[] = {
	{ "\x0b", ALL, vfd_gud_home, {} },
	{ "\x0c", ALL, vfd_gud_clear, {} },
	{ "\x10", GU_D | GU7000, NULL, {} },	/* the base window is the only one */
	{ "\x1b\x40", ALL, initialise, {} },
	{ "\x1c\x7c\x4d", ALL, open_flash, {} },
	{ "\x1f\x24", GU_D, set_cursor, { DOT_X, PLACE(GUD_ROWS) } },
	{ "\x1f\x24", GU7000 | GU3900, set_cursor, { ANY_WORD, ANY_WORD } },
	{ "\x1f\x28\x61\x10", ALL, vfd_gud_scroll,
	  { PLACE(GUD_BYTES), WORD(1, 0xffff), ANY_BYTE } },
	{ "\x1f\x28\x61\x11", GU_D, set_blink,
	  { BYTE(0, 2), BYTE(1, 0xff), BYTE(1, 0xff), ANY_BYTE } },
	{ "\x1f\x28\x61\x40", GU_D | GU3900, set_power, { FLAG } },
	{ "\x1f\x28\x61\x40", GU7000, set_power, { BYTE(0, 4) } },
	{ "\x1f\x28\x64\x11", GU3900, vfd_gu3900_fill,
	  { BYTE(2, 2), FLAG, DOT_X, DOT_Y, DOT_X, DOT_Y } },
	{ "\x1f\x28\x64\x20", GU_D | GUD_SET_7000B, vfd_gud_copy,
	  { DOT_X, DOT_Y, BYTE(2, 2), ZERO, ZERO, ZERO, ZERO, ZERO, DOT_X, DOT_Y, DOTS_WIDE,
	    DOTS_HIGH, ONE } },
	{ "\x1f\x28\x64\x20", GUD_SET_3900B, vfd_gu3900_copy_dots,
	  { DOT_X, DOT_Y, BYTE(2, 2), ZERO, ZERO, ZERO, ANY_BYTE, ZERO, DOT_X, DOT_Y, DOTS_WIDE,
	    DOTS_HIGH, ONE } },
	{ "\x1f\x28\x64\x21", GU_D | GUD_SET_7000B | GUD_SET_3900B, vfd_gud_dot_image,
	  { DOT_X, DOT_Y, DOTS_WIDE, DOTS_HIGH, ONE } },
	{ "\x1f\x28\x65\x01", ALL, open_flash, {} },
	{ "\x1f\x28\x65\x40", GU_D | GU3900, identify, { ANY_BYTE } },
	{ "\x1f\x28\x66\x10", GUD_SET_3900B, vfd_gu3900_copy_rows,
	  { BYTE(2, 2), PLACE(GUD_BYTES), ZERO, ANY_WORD, DOTS_WIDE, LENGTH(GUD_ROWS), ONE } },
	{ "\x1f\x28\x66\x11", ALL, vfd_gud_cursor_image, { DOTS_WIDE, LENGTH(GUD_ROWS), ONE } },
	{ "\x1f\x28\x69\x10", GU3900, change_baud, {} },
	{ "\x1f\x28\x70\x01", GU_D, vfd_gud_port_direction, { ZERO, ANY_BYTE } },
	{ "\x1f\x28\x70\x10", GU_D, vfd_gud_port_write, { ZERO, ANY_BYTE } },
	{ "\x1f\x28\x70\x20", GU_D, vfd_gud_port_read, { ZERO } },
	{ "\x1f\x28\x77\x01", GU7000 | GU3900, NULL, { ZERO } },
	{ "\x1f\x28\x77\x10", ALL, set_value, { FLAG } },
	{ "\x1f\x43", ALL, set_value, { FLAG } },
	{ "\x1f\x4b\x10", GU_D, vfd_gud_read_switches, {} },
	{ "\x1f\x4b\x11", GU_D, vfd_gud_read_switch, { { 0, 0, 1, GUD_SWITCHES } } },
	{ "\x1f\x4b\x18", GU_D, set_value, { BYTE(0, GUD_REPORT_ONE) } },
	{ "\x1f\x4b\x70", GU_D, vfd_gud_tune_touch, { BYTE(0, 3), ANY_BYTE } },
	{ "\x1f\x58", GU_D | GU7000, set_value, { BYTE(1, GUD_STEPS) } },
	{ "\x1f\x58", GU3900, set_value, { ANY_BYTE } },
	{ "\x1f\x72", ALL, set_value, { FLAG } },
	{ "\x1f\x77", ALL, set_value, { BYTE(0, VFD_PEN_XOR) } },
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
		if ((u8)command->code[d->length] == byte && (command->sets & d->set)) {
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
	u64 time = d->byte_time;

	(void)command;
	d->saving_screen = false;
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

void vfd_gud_create_picture(struct gud *d, u8 set)
{
	const struct vfd_info *info = d->model.info;
	const u8 largest_image[] = {
		0x1f, 0x28, 0x66, 0x11, info->memory_width & 0xff, info->memory_width >> 8,
		info->memory_height / 8, 0, 1,
	};

	vfd_canvas_init(&d->canvas, info);
	vfd_set_longest_command(&d->model, largest_image, sizeof(largest_image));
	d->set = set;
	d->byte_time = BYTE_TIME;
	d->time_unit = TIME_UNIT;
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
	d->saving_screen = false;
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
