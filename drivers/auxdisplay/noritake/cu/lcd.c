// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd for the CU-T family. charlcd's operations edit a screen in memory,
 * and finished pictures go to whichever display is attached. This is a module
 * of its own because it must stay, while devices and their driver come and go.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../../../compat/charlcd.h"
#include "screen.h"

/*
 * charlcd does not say where a write() ends, so a pause stands for that. New
 * content needs only a short one. Any other change may be a client on its way
 * to writing the same text again, which must cost nothing.
 */
#define SHORT_PAUSE_US		200
#define LONG_PAUSE_US		10000
#define LONGEST_WAIT_US		25000
/* New content may come during the long pause. */
#define LONGEST_SLEEP_US	500

/*
 * The core drops bytes from this column on. Any part is narrower, so that an accent
 * can reach a row's last letter, and a newline always prints twice.
 */
#define CORE_WIDTH		(CU_T_MAX_COLUMNS + 2)

static void cu_t_collect_work(struct work_struct *work);

static DECLARE_WORK(cu_t_collect, cu_t_collect_work);
static DEFINE_MUTEX(cu_t_attach_lock);
static DEFINE_MUTEX(cu_t_lcd_lock);

/* There is one /dev/lcd in a system. All of this is under cu_t_lcd_lock. */
static struct {
	struct cu_t_screen screen;
	ktime_t edited_at;

	/* For a writer that never pauses: the screen as it was when it last started over. */
	struct cu_t_picture finished;
	bool has_finished;
	unsigned int rows_with_text;	/* a bit for each that has been written since */
	/* The screen at a carriage return, which starts over unless a newline follows. */
	struct cu_t_picture at_return;
	bool has_returned;
	/* How far it had come with the next one, when it was last given more time. */
	unsigned int reached;

	bool registered;
	bool client_has_backlight;

	struct cu_t_picture published;
	struct device *dev;
	cu_t_show_fn *show;
} lcd;

static bool cu_t_is_same(const struct cu_t_picture *a, const struct cu_t_picture *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/* That is a new character, shorter text that has been ended, or a new glyph. */
static bool cu_t_has_new_content(const struct cu_t_picture *picture)
{
	const struct cu_t_picture *old = &lcd.published;

	if (lcd.screen.partial_len || !lcd.screen.display)
		return false;

	if (!memcmp(picture->text, old->text, sizeof(old->text)))
		return memcmp(picture->glyphs, old->glyphs, sizeof(old->glyphs));

	for (int i = 0; i < CU_T_MAX_CELLS; i++)
		if (picture->text[i] != old->text[i] && picture->text[i] != CU_T_BLANK)
			return true;

	return lcd.has_finished && cu_t_is_same(picture, &lcd.finished);
}

static void cu_t_publish(const struct cu_t_picture *picture)
{
	lcd.has_finished = false;
	lcd.reached = 0;
	if (cu_t_is_same(picture, &lcd.published))
		return;

	lcd.published = *picture;
	if (lcd.dev)
		lcd.show(lcd.dev, picture);
}

/* A writer that has not paused gets more time while it advances along the old text. */
static void cu_t_publish_unpaused(const struct cu_t_picture *picture)
{
	unsigned int place = lcd.screen.row * lcd.screen.columns + lcd.screen.column;

	if (lcd.has_finished)
		cu_t_publish(&lcd.finished);
	else if (!cu_t_has_new_content(picture) && place > lcd.reached)
		lcd.reached = place;
	else
		cu_t_publish(picture);
}

/* Returns 0 if this round is over, or else the microseconds until it is worth trying again. */
static unsigned long cu_t_try_to_publish(ktime_t deadline)
{
	struct cu_t_picture picture;
	ktime_t now, due;
	bool soon;

	guard(mutex)(&cu_t_lcd_lock);
	cu_t_screen_picture(&lcd.screen, &picture);
	soon = cu_t_has_new_content(&picture) || cu_t_is_same(&picture, &lcd.published);
	due = ktime_add_us(lcd.edited_at, soon ? SHORT_PAUSE_US : LONG_PAUSE_US);
	now = ktime_get();

	if (now >= due) {
		cu_t_publish(&picture);
	} else if (now >= deadline) {
		cu_t_publish_unpaused(&picture);
		queue_work(system_highpri_wq, &cu_t_collect);
	} else {
		return min_t(s64, ktime_us_delta(min(due, deadline), now) + 1, LONGEST_SLEEP_US);
	}

	return 0;
}

static void cu_t_collect_work(struct work_struct *work)
{
	ktime_t deadline = ktime_add_us(ktime_get(), LONGEST_WAIT_US);
	unsigned long us = SHORT_PAUSE_US;

	do {
		usleep_range(us, us + us / 8);
		us = cu_t_try_to_publish(deadline);
	} while (us);
}

/*
 * Every operation ends with this, and returns what it does. The core reads its height
 * without a lock, so only a writer may change it. @core is NULL for anyone else.
 */
static int cu_t_edited(struct charlcd *core)
{
	if (core && core->height != lcd.screen.rows) {
		core->height = lcd.screen.rows;
		core->addr.y = lcd.screen.row;
	}

	lcd.edited_at = ktime_get();
	queue_work(system_highpri_wq, &cu_t_collect);

	return 0;
}

/* @picture is NULL for the screen as it is. */
static void cu_t_start_over(const struct cu_t_picture *picture)
{
	lcd.has_returned = false;
	if (!lcd.rows_with_text)
		return;

	if (picture)
		lcd.finished = *picture;
	else
		cu_t_screen_picture(&lcd.screen, &lcd.finished);
	lcd.has_finished = true;
	lcd.rows_with_text = 0;
}

/*
 * A character may take several bytes and any number of cells, so this sets the column
 * itself, and tells the core not to advance. Only the loop that prints a newline's
 * blanks advances all the same, and is known by that at its second.
 */
static int cu_t_lcd_print(struct charlcd *core, int byte)
{
	struct cu_t_screen *screen = &lcd.screen;

	guard(mutex)(&cu_t_lcd_lock);
	if (core->addr.x == cu_t_screen_column(screen) + 1) {
		lcd.has_returned = false;
		cu_t_screen_end_row(screen);
		core->addr.x = CORE_WIDTH;
	} else {
		if (lcd.has_returned && (screen->column || byte != ' '))
			cu_t_start_over(&lcd.at_return);
		if (byte != ' ')
			lcd.rows_with_text |= BIT(screen->row);
		cu_t_screen_put(screen, byte);
		core->addr.x = cu_t_screen_column(screen);
	}
	cu_t_edited(core);

	return 1;
}

static void cu_t_follow_address(struct charlcd *core)
{
	/* To kill a line, the core counts up from the address as an int, and never yields. */
	core->addr.x = min(core->addr.x, INT_MAX);
	core->addr.y = min(core->addr.y, INT_MAX);

	cu_t_screen_move(&lcd.screen, core->addr.x, core->addr.y);
	lcd.has_returned = false;
	if (!core->addr.x && lcd.rows_with_text & BIT(lcd.screen.row))
		cu_t_start_over(NULL);
}

static int cu_t_lcd_home(struct charlcd *core)
{
	guard(mutex)(&cu_t_lcd_lock);
	cu_t_follow_address(core);

	return cu_t_edited(core);
}

/* The arguments are cut to 32 bits. A carriage return comes as a move within the row. */
static int cu_t_lcd_gotoxy(struct charlcd *core, unsigned int column, unsigned int row)
{
	struct cu_t_screen *screen = &lcd.screen;

	guard(mutex)(&cu_t_lcd_lock);
	if (core->addr.x || core->addr.y != screen->row || !cu_t_screen_column(screen)) {
		cu_t_follow_address(core);
	} else {
		cu_t_screen_return(screen);
		lcd.has_returned = lcd.rows_with_text & BIT(screen->row);
		if (lcd.has_returned)
			cu_t_screen_picture(screen, &lcd.at_return);
	}

	return cu_t_edited(core);
}

/* The core moves its address if this returns 0. */
static int cu_t_lcd_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	bool left = way == CHARLCD_SHIFT_LEFT;

	guard(mutex)(&cu_t_lcd_lock);
	if (lcd.screen.partial_len) {
		cu_t_screen_end_character(&lcd.screen);
		core->addr.x = lcd.screen.column;
	}
	if (!left && core->addr.x >= lcd.screen.columns)
		return -ENOSPC;

	cu_t_screen_move(&lcd.screen, core->addr.x + (left ? -1 : 1), core->addr.y);

	return cu_t_edited(core);
}

static int cu_t_lcd_clear(struct charlcd *core)
{
	guard(mutex)(&cu_t_lcd_lock);
	cu_t_start_over(NULL);
	cu_t_screen_clear(&lcd.screen);

	return cu_t_edited(core);
}

static int cu_t_lcd_init(struct charlcd *core)
{
	guard(mutex)(&cu_t_lcd_lock);
	cu_t_start_over(NULL);
	cu_t_screen_init(&lcd.screen);
	lcd.client_has_backlight = false;
	/* The core does this after a clear, but not here. */
	core->addr.x = 0;
	core->addr.y = 0;

	return cu_t_edited(core);
}

static int cu_t_lcd_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(mutex)(&cu_t_lcd_lock);
	cu_t_screen_shift(&lcd.screen, way == CHARLCD_SHIFT_LEFT);

	return cu_t_edited(core);
}

static int cu_t_set_mode(struct charlcd *core, bool *mode, bool on)
{
	guard(mutex)(&cu_t_lcd_lock);
	*mode = on;

	return cu_t_edited(core);
}

static int cu_t_lcd_display(struct charlcd *core, enum charlcd_onoff state)
{
	return cu_t_set_mode(core, &lcd.screen.display, state == CHARLCD_ON);
}

static int cu_t_lcd_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	return cu_t_set_mode(core, &lcd.screen.underline, state == CHARLCD_ON);
}

static int cu_t_lcd_blink(struct charlcd *core, enum charlcd_onoff state)
{
	return cu_t_set_mode(core, &lcd.screen.blink, state == CHARLCD_ON);
}

/* The module has one font size. */
static int cu_t_lcd_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	return 0;
}

static int cu_t_lcd_lines(struct charlcd *core, enum charlcd_lines count)
{
	return cu_t_set_mode(core, &lcd.screen.two_lines, count == CHARLCD_LINES_2);
}

/*
 * An LCD's text is faint without its backlight, so off is the lowest brightness.
 * The core flashes the backlight as it registers, and ends a flash from a work
 * item. Neither is a client's wish, and the display must stay lit after boot.
 */
static void cu_t_lcd_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	guard(mutex)(&cu_t_lcd_lock);
	if (lcd.registered && (state == CHARLCD_ON || !current_work()))
		lcd.client_has_backlight = true;
	lcd.screen.dimmed = lcd.client_has_backlight && state == CHARLCD_OFF;
	cu_t_edited(NULL);
}

/* Called as the escape grows, from its G on. Returns whether it is complete. */
static int cu_t_lcd_redefine_char(struct charlcd *core, char *escape)
{
	if (!strchr(escape, ';'))
		return false;

	guard(mutex)(&cu_t_lcd_lock);
	cu_t_screen_define(&lcd.screen, escape + 1);
	cu_t_edited(core);

	return true;
}

static const struct charlcd_ops cu_t_lcd_ops = {
	.backlight = cu_t_lcd_backlight,
	.print = cu_t_lcd_print,
	.gotoxy = cu_t_lcd_gotoxy,
	.home = cu_t_lcd_home,
	.clear_display = cu_t_lcd_clear,
	.init_display = cu_t_lcd_init,
	.shift_cursor = cu_t_lcd_shift_cursor,
	.shift_display = cu_t_lcd_shift_display,
	.display = cu_t_lcd_display,
	.cursor = cu_t_lcd_cursor,
	.blink = cu_t_lcd_blink,
	.fontsize = cu_t_lcd_fontsize,
	.lines = cu_t_lcd_lines,
	.redefine_char = cu_t_lcd_redefine_char,
};

static void cu_t_detach(void *unused)
{
	guard(mutex)(&cu_t_lcd_lock);
	lcd.dev = NULL;
}

/**
 * devm_cu_t_lcd_attach() - make a display the one behind /dev/lcd
 * @dev: the display's device
 * @columns: its size, which /dev/lcd takes on
 * @rows: likewise
 * @show: gets the present picture, and each new one until @dev is unbound. It
 *	holds up the writer, so it must not wait for the module.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_cu_t_lcd_attach(struct device *dev, unsigned int columns, unsigned int rows,
			 cu_t_show_fn *show)
{
	int ret;

	guard(mutex)(&cu_t_attach_lock);
	scoped_guard(mutex, &cu_t_lcd_lock) {
		if (lcd.dev)
			return dev_err_probe(dev, -EBUSY, "/dev/lcd belongs to %s\n",
					     dev_name(lcd.dev));
		cu_t_screen_resize(&lcd.screen, columns, rows);
		lcd.has_finished = false;
		lcd.has_returned = false;
	}

	ret = noritake_charlcd_register_once(dev, &cu_t_lcd_ops, CORE_WIDTH, rows);
	if (ret) {
		cancel_work_sync(&cu_t_collect);
		return ret;
	}

	scoped_guard(mutex, &cu_t_lcd_lock) {
		lcd.registered = true;
		lcd.dev = dev;
		lcd.show = show;
		cu_t_screen_picture(&lcd.screen, &lcd.published);
		show(dev, &lcd.published);
	}

	return devm_add_action_or_reset(dev, cu_t_detach, NULL);
}
EXPORT_SYMBOL_NS_GPL(devm_cu_t_lcd_attach, "NORITAKE");

MODULE_DESCRIPTION("/dev/lcd for Noritake Itron CU-T character VFDs");
MODULE_LICENSE("GPL");
