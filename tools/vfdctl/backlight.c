// SPDX-License-Identifier: GPL-2.0-only
/* The brightness, on and off commands. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"

int backlight_read(const struct display *display, const char *attribute)
{
	return display->backlight ? read_number(display->backlight, attribute) : -1;
}

bool backlight_is_off(const struct display *display)
{
	return backlight_read(display, "bl_power") > FB_BLANK_UNBLANK;
}

static int choose_backlight(const struct request *request, const struct display **display)
{
	int status = choose_display(request, false, display);

	if (!status && backlight_read(*display, "max_brightness") <= 0)
		return fail("%s has no backlight device", (*display)->device);
	return status;
}

static int parse_brightness(const char *text, double *value, bool *percent)
{
	size_t digits = strspn(text, "0123456789.");
	char *end;

	*value = strtod(text, &end);
	*percent = !strcmp(end, "%");
	if (digits && end == text + digits &&
	    (*percent ? *value <= 100 : !*end && !strchr(text, '.')))
		return 0;
	return fail_usage("the brightness is a step number or 0%% to 100%%, not '%s'", text);
}

int command_brightness(const struct request *request)
{
	const char *wanted = request->args[0];
	const struct display *display;
	bool percent = false;
	int status, steps;
	double value = 0;

	if (wanted && parse_brightness(wanted, &value, &percent))
		return EXIT_USAGE;
	status = choose_backlight(request, &display);
	if (status)
		return status;

	if (!wanted) {
		printf("%d\n", backlight_read(display, "brightness"));
		return 0;
	}

	steps = backlight_read(display, "max_brightness");
	/* Only 0% is dark. */
	if (percent && value)
		value = (int)(value * steps / 100 + 0.5) ?: 1;
	if (value > steps)
		return fail_usage("the %s has brightness 0 to %d, not %s; for a percentage add %%",
				  display->model, steps, wanted);
	return write_number(display->backlight, "brightness", value);
}

/* The console or another program may have blanked the fb. This is an extra, and may fail. */
static void unblank(const struct display *display)
{
	int fd = open(display->nodes[0], O_WRONLY);

	if (fd >= 0) {
		ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK);
		close(fd);
	}
}

int command_on(const struct request *request)
{
	const struct display *display;
	int status = choose_backlight(request, &display);

	if (status)
		return status;

	if (display->graphic)
		unblank(display);
	if (!backlight_read(display, "brightness"))
		status = write_number(display->backlight, "brightness",
				      backlight_read(display, "max_brightness"));
	return status ?: write_number(display->backlight, "bl_power", FB_BLANK_UNBLANK);
}

int command_off(const struct request *request)
{
	const struct display *display;

	return choose_backlight(request, &display) ?:
	       write_number(display->backlight, "bl_power", FB_BLANK_POWERDOWN);
}
