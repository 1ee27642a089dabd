// SPDX-License-Identifier: GPL-2.0-only
/* The list command. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "commands.h"

/* All displays, or the one that -d names. @asked borrows from the request. */
int displays_asked_for(const struct request *request, struct displays *asked)
{
	const struct display *display;
	int status;

	*asked = request->displays;
	if (!request->display_name)
		return 0;

	status = choose_display(request, false, &display);
	if (!status)
		*asked = (struct displays){ .all = asked->all + display->index, .count = 1 };
	return status;
}

void print_display_table(const struct displays *displays)
{
	int device_width = strlen("DEVICE"), label_width = strlen("LABEL");

	for (size_t i = 0; i < displays->count; i++) {
		device_width = MAX(device_width, (int)strlen(displays->all[i].device));
		label_width = MAX(label_width, (int)strlen(displays->all[i].label ?: ""));
	}

	printf("#  %-16s  %-8s  %-7s  %-10s  %-*s  %-*s  NODES\n", "MODEL", "BUS", "SIZE",
	       "BRIGHTNESS", device_width, "DEVICE", label_width, "LABEL");
	for (size_t i = 0; i < displays->count; i++) {
		const struct display *display = &displays->all[i];
		char *size = format_string("%ux%u", display->width, display->height);
		char *level = format_string("%d/%d%s", backlight_read(display, "brightness"),
					    backlight_read(display, "max_brightness"),
					    backlight_is_off(display) ? " off" : "");

		printf("%-2u %-16s  %-8s  %-7s  %-10s  %-*s  %-*s ", display->index, display->model,
		       display->bus, size, display->backlight ? level : "-", device_width,
		       display->device, label_width, display->label ?: "-");
		for (size_t node = 0; node < display->node_count; node++)
			printf(" %s", display->nodes[node]);
		putchar('\n');
		free(size);
		free(level);
	}
}

/* A label is any bytes at all, and JSON must be valid UTF-8. */
static void print_json_string(const char *before, const char *string)
{
	char bytes[UTF8_MAX];
	uint32_t code;

	printf("%s%s", before, string ? "\"" : "null");
	if (!string)
		return;

	while (*string) {
		string += utf8_decode((const uint8_t *)string, strlen(string), &code);
		if (code < ' ' || code == '"' || code == '\\')
			printf("\\u%04x", code);
		else
			fwrite(bytes, 1, utf8_encode(code, bytes), stdout);
	}
	putchar('"');
}

static void print_json_display(const struct display *display)
{
	printf("  {\"index\": %u", display->index);
	print_json_string(", \"model\": ", display->model);
	print_json_string(", \"bus\": ", display->bus);
	print_json_string(", \"device\": ", display->device);
	print_json_string(", \"label\": ", display->label);
	print_json_string(", \"type\": ", display->graphic ? "graphic" : "character");
	printf(", \"width\": %u, \"height\": %u", display->width, display->height);
	for (size_t i = 0; i < display->node_count; i++)
		print_json_string(i ? ", " : ", \"nodes\": [", display->nodes[i]);

	if (display->backlight)
		printf("], \"brightness\": %d, \"max_brightness\": %d",
		       backlight_read(display, "brightness"),
		       backlight_read(display, "max_brightness"));
	else
		printf("], \"brightness\": null, \"max_brightness\": null");
	printf(", \"on\": %s}", backlight_is_off(display) ? "false" : "true");
}

int command_list(const struct request *request)
{
	struct displays displays;
	int status = displays_asked_for(request, &displays);

	if (status)
		return status;

	if (request->json) {
		putchar('[');
		for (size_t i = 0; i < displays.count; i++) {
			puts(i ? "," : "");
			print_json_display(&displays.all[i]);
		}
		puts(displays.count ? "\n]" : "]");
	} else if (displays.count) {
		print_display_table(&displays);
	} else {
		fail_no_display();
	}
	return 0;
}
