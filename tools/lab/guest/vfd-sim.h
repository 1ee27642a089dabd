/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_SIM_TOOL_H
#define VFD_SIM_TOOL_H

#include <stdio.h>

#define SIM_FOLDER	"/sys/kernel/debug/vfd-sim"
#define MAX_DISPLAYS	16
#define EXIT_USAGE	2

struct display {
	char name[32], model[32], bus[16], wiring[16], device[256];
};

extern struct display displays[MAX_DISPLAYS];
extern unsigned int display_count;

/* Both end the program if they fail. */
FILE *open_sim_file(const char *folder, const char *name, const char *mode);
void read_state(const struct display *display, const char *key, char *value, size_t size);

void show_displays(const struct display *first, unsigned int count);
void watch_displays(const struct display *first, unsigned int count);
int relay_command(char **command);

#endif
