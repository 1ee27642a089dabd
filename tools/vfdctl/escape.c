// SPDX-License-Identifier: GPL-2.0-only
/* Finds a terminal's escapes, by the grammar of ECMA-48 and ECMA-35. */
#include "text.h"

#define BEL		0x07
#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f
#define CANCEL		0x18
#define ESC		0x1b
/* The controls from 80 to 9F are short for ESC and a character that is this much lower. */
#define C1_OFFSET	0x40

static enum escape after_esc(uint32_t code)
{
	switch (code) {
	case '[':
		return IN_PARAMETERS;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		return IN_STRING;
	default:
		return code < '0' ? IN_INTERMEDIATES : NO_ESCAPE;
	}
}

/* Whether @code is for a terminal alone. No escape reaches past the end of its line. */
bool escape_takes(enum escape *state, uint32_t code)
{
	enum escape was = *state;

	/* Padding, and the change of character set with which some terminals' colours end. */
	if (!code || code == SHIFT_OUT || code == SHIFT_IN)
		return true;

	if (code == ESC || (code >= 0x80 && code <= 0x9f)) {
		*state = code == ESC ? AFTER_ESC : after_esc(code - C1_OFFSET);
		return true;
	}

	*state = NO_ESCAPE;
	if (was == NO_ESCAPE || code == '\n' || code == '\r')
		return false;
	if (code == CANCEL)
		return true;
	if (was == IN_STRING) {
		*state = code == BEL ? NO_ESCAPE : IN_STRING;
		return true;
	}
	if (code < ' ' || code > '~')
		return false;

	if (was == AFTER_ESC)
		*state = after_esc(code);
	else if (code < (was == IN_PARAMETERS ? '@' : '0'))
		*state = was;
	return true;
}
