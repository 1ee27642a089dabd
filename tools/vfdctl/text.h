/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFDCTL_TEXT_H
#define VFDCTL_TEXT_H

#include "util.h"

#define REPLACEMENT	0xfffd
#define UTF8_MAX	4

/* Unicode code points, one for each cell. The only control character among them is '\n'. */
struct text {
	uint32_t *chars;
	size_t length;
};

enum escape { NO_ESCAPE, AFTER_ESC, IN_INTERMEDIATES, IN_PARAMETERS, IN_STRING };

/* escape.c */
bool escape_takes(enum escape *state, uint32_t code);

/* cells.c */
bool text_join_accent(struct text *text, uint32_t code);
void text_spell_out(struct text *text);

/* text.c */
size_t utf8_decode(const uint8_t *bytes, size_t size, uint32_t *code);
size_t utf8_encode(uint32_t code, char *bytes);

void text_decode(struct text *text, const void *data, size_t size);
void text_join_lines(struct text *text);
struct text text_take_line(struct text *rest, size_t columns);
size_t text_count_lines(struct text text, size_t columns);

#endif
