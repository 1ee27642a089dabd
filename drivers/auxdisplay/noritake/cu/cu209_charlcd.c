// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd for the CU209. charlcd's operations edit a copy of the line, and
 * finished pictures go to whichever display is attached.
 *
 * A charlcd cannot be unregistered safely: the core neither tells its driver
 * that /dev/lcd is open nor pins it, and the next write() follows a NULL
 * pointer. So the charlcd lives in a module of its own, which stays once it has
 * registered, while devices and their driver come and go.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#ifdef NORITAKE_OUT_OF_TREE
#include <noritake-charlcd.h>
#else
#include "../../charlcd.h"
#endif
#include "cu209_charlcd.h"
#include "cu209_line.h"

/*
 * charlcd does not say where a write() ends, so a pause stands for that. News
 * needs only a short one. Anything else may be a client on its way to writing
 * the same line again, which must cost nothing.
 */
#define NEWS_PAUSE_US		200
#define OTHER_PAUSE_US		10000
#define LONGEST_WAIT_US		25000
/* News may come during the longer pause. */
#define LONGEST_SLEEP_US	500

static void collect_work(struct work_struct *work);

static DECLARE_WORK(collect, collect_work);
static DEFINE_MUTEX(attach_lock);
static DEFINE_MUTEX(lcd_lock);

/* There is one /dev/lcd in a system. All of this is under lcd_lock. */
static struct {
	struct cu209_line line;
	ktime_t edited_at;

	/* For a writer that never pauses: the line as it was when it last started over. */
	struct cu209_picture finished;
	bool has_finished;
	bool has_text;
	/* How far it had come with the next one, when it was last given more time. */
	unsigned int reached;

	struct charlcd *core;	/* once it is registered */
	bool client_has_backlight;

	struct cu209_picture published;
	struct device *dev;
	cu209_show_fn *show;
} lcd;

static bool is_same(const struct cu209_picture *a, const struct cu209_picture *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/* News is a new character, a shorter line that has been ended, or a new glyph. */
static bool is_news(const struct cu209_picture *picture)
{
	const struct cu209_picture *old = &lcd.published;

	if (lcd.line.partial_len || !lcd.line.display)
		return false;

	if (!memcmp(picture->cells, old->cells, sizeof(old->cells)))
		return memcmp(picture->glyphs, old->glyphs, sizeof(old->glyphs));

	for (int i = 0; i < CU209_COLUMNS; i++)
		if (picture->cells[i] != old->cells[i] && picture->cells[i] != CU209_BLANK)
			return true;

	return lcd.has_finished && is_same(picture, &lcd.finished);
}

static void publish(const struct cu209_picture *picture)
{
	lcd.has_finished = false;
	lcd.reached = 0;
	if (is_same(picture, &lcd.published))
		return;

	lcd.published = *picture;
	if (lcd.dev)
		lcd.show(lcd.dev, picture);
}

/* A writer that has not paused gets more time while it advances along the old line. */
static void publish_unpaused(const struct cu209_picture *picture)
{
	if (lcd.has_finished)
		publish(&lcd.finished);
	else if (!is_news(picture) && lcd.line.column > lcd.reached)
		lcd.reached = lcd.line.column;
	else
		publish(picture);
}

/* Returns 0 if this round is over, or else the microseconds until it is worth trying again. */
static unsigned long try_to_publish(ktime_t deadline)
{
	struct cu209_picture picture;
	ktime_t now, due;

	guard(mutex)(&lcd_lock);
	cu209_line_picture(&lcd.line, &picture);
	due = ktime_add_us(lcd.edited_at, is_news(&picture) || is_same(&picture, &lcd.published) ?
					  NEWS_PAUSE_US : OTHER_PAUSE_US);
	now = ktime_get();

	if (now >= due) {
		publish(&picture);
	} else if (now >= deadline) {
		publish_unpaused(&picture);
		queue_work(system_highpri_wq, &collect);
	} else {
		return min_t(s64, ktime_us_delta(min(due, deadline), now) + 1, LONGEST_SLEEP_US);
	}

	return 0;
}

static void collect_work(struct work_struct *work)
{
	ktime_t deadline = ktime_add_us(ktime_get(), LONGEST_WAIT_US);
	unsigned long us = NEWS_PAUSE_US;

	do {
		usleep_range(us, us + us / 8);
		us = try_to_publish(deadline);
	} while (us);
}

/* Every operation ends with this, and returns what it does. */
static int edited(void)
{
	lcd.edited_at = ktime_get();
	queue_work(system_highpri_wq, &collect);

	return 0;
}

static void start_over(void)
{
	if (!lcd.has_text)
		return;

	cu209_line_picture(&lcd.line, &lcd.finished);
	lcd.has_finished = true;
	lcd.has_text = false;
}

static int lcd_print(struct charlcd *core, int byte)
{
	guard(mutex)(&lcd_lock);
	lcd.has_text |= byte != ' ';
	/* The core adds one for each byte, but a character may take up to four. */
	core->addr.x = cu209_line_put(&lcd.line, byte) - 1;

	return edited();
}

static int lcd_follow_address(struct charlcd *core)
{
	guard(mutex)(&lcd_lock);
	cu209_line_move(&lcd.line, core->addr.x, core->addr.y);
	if (!core->addr.x)
		start_over();

	return edited();
}

/* The arguments are cut to 32 bits, and name the last cell when the line is full. */
static int lcd_gotoxy(struct charlcd *core, unsigned int column, unsigned int row)
{
	return lcd_follow_address(core);
}

static int lcd_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(mutex)(&lcd_lock);
	if (lcd.line.partial_len) {
		cu209_line_end_character(&lcd.line);
		core->addr.x = lcd.line.column;
	}
	cu209_line_move(&lcd.line, core->addr.x + (way == CHARLCD_SHIFT_LEFT ? -1 : 1),
			core->addr.y);

	return edited();
}

static int lcd_clear(struct charlcd *core)
{
	guard(mutex)(&lcd_lock);
	start_over();
	cu209_line_clear(&lcd.line);

	return edited();
}

static int lcd_init(struct charlcd *core)
{
	guard(mutex)(&lcd_lock);
	start_over();
	cu209_line_init(&lcd.line);
	lcd.client_has_backlight = false;
	/* The core does this after a clear, but not here. */
	core->addr.x = 0;
	core->addr.y = 0;

	return edited();
}

static int lcd_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(mutex)(&lcd_lock);
	cu209_line_shift(&lcd.line, way == CHARLCD_SHIFT_LEFT);

	return edited();
}

static int set_mode(bool *mode, bool on)
{
	guard(mutex)(&lcd_lock);
	*mode = on;

	return edited();
}

static int lcd_display(struct charlcd *core, enum charlcd_onoff state)
{
	return set_mode(&lcd.line.display, state == CHARLCD_ON);
}

static int lcd_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	return set_mode(&lcd.line.underline, state == CHARLCD_ON);
}

static int lcd_blink(struct charlcd *core, enum charlcd_onoff state)
{
	return set_mode(&lcd.line.blink, state == CHARLCD_ON);
}

/* The module has one font size. */
static int lcd_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	return 0;
}

static int lcd_lines(struct charlcd *core, enum charlcd_lines count)
{
	return set_mode(&lcd.line.two_rows, count == CHARLCD_LINES_2);
}

/*
 * An LCD's text is faint without its backlight, so off is the lowest brightness.
 * The core flashes the backlight as it registers, and ends a flash from a work
 * item. Neither is a client's wish, and the display must stay lit after boot.
 */
static void lcd_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	guard(mutex)(&lcd_lock);
	if (lcd.core && (state == CHARLCD_ON || !current_work()))
		lcd.client_has_backlight = true;
	lcd.line.dimmed = lcd.client_has_backlight && state == CHARLCD_OFF;
	edited();
}

/* Called as the escape grows, from its G on. Returns whether it is complete. */
static int lcd_redefine_char(struct charlcd *core, char *escape)
{
	if (!strchr(escape, ';'))
		return false;

	guard(mutex)(&lcd_lock);
	cu209_line_define(&lcd.line, escape + 1);
	edited();

	return true;
}

static const struct charlcd_ops lcd_ops = {
	.backlight = lcd_backlight,
	.print = lcd_print,
	.gotoxy = lcd_gotoxy,
	.home = lcd_follow_address,
	.clear_display = lcd_clear,
	.init_display = lcd_init,
	.shift_cursor = lcd_shift_cursor,
	.shift_display = lcd_shift_display,
	.display = lcd_display,
	.cursor = lcd_cursor,
	.blink = lcd_blink,
	.fontsize = lcd_fontsize,
	.lines = lcd_lines,
	.redefine_char = lcd_redefine_char,
};

/* A second charlcd_register() corrupts the list of misc devices before it fails. */
static int check_minor_is_free(void)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = KBUILD_MODNAME };
	int ret;

	ret = misc_register(&trial);
	if (!ret)
		misc_deregister(&trial);

	return ret;
}

static int register_once(struct device *dev)
{
	struct charlcd *core;
	int ret;

	if (lcd.core)
		return 0;

	ret = check_minor_is_free();
	if (ret)
		return dev_err_probe(dev, ret, "/dev/lcd belongs to another driver\n");

	core = charlcd_alloc(0);
	if (!core)
		return -ENOMEM;
	core->ops = &lcd_ops;
	core->width = CU209_COLUMNS;
	core->height = CU209_ROWS;

	ret = charlcd_register(core);
	if (ret) {
		cancel_work_sync(&collect);
		charlcd_free(core);
		return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");
	}

	__module_get(THIS_MODULE);
	guard(mutex)(&lcd_lock);
	lcd.core = core;

	return 0;
}

static void set_display(struct device *dev, cu209_show_fn *show)
{
	guard(mutex)(&lcd_lock);
	lcd.dev = dev;
	lcd.show = show;
	if (dev) {
		cu209_line_picture(&lcd.line, &lcd.published);
		show(dev, &lcd.published);
	}
}

static void detach(void *unused)
{
	guard(mutex)(&attach_lock);
	set_display(NULL, NULL);
}

static int attach(struct device *dev, cu209_show_fn *show)
{
	int ret;

	guard(mutex)(&attach_lock);
	if (lcd.dev)
		return dev_err_probe(dev, -EBUSY, "/dev/lcd belongs to %s\n", dev_name(lcd.dev));

	ret = register_once(dev);
	if (!ret)
		set_display(dev, show);

	return ret;
}

/**
 * devm_cu209_lcd_attach() - make a display the one behind /dev/lcd
 * @dev: the display's device
 * @show: gets the present picture, and each new one until @dev is unbound. It
 *	holds up the writer, so it must not wait for the module.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int devm_cu209_lcd_attach(struct device *dev, cu209_show_fn *show)
{
	return attach(dev, show) ?: devm_add_action_or_reset(dev, detach, NULL);
}
EXPORT_SYMBOL_NS_GPL(devm_cu209_lcd_attach, "NORITAKE");

MODULE_DESCRIPTION("/dev/lcd for the Noritake Itron CU209-TW202A VFD");
MODULE_LICENSE("GPL");
