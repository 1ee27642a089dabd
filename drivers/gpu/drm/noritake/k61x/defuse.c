// SPDX-License-Identifier: GPL-2.0-only
/*
 * What must not be sent to a K61x, lest it write its EEPROM.
 *
 * After a fault the module may take any byte for the start of a command, and may
 * be in hex mode, where 60 and two digits stand for a byte. So whatever the bytes
 * are meant to be, the two of a risky pair are kept at least three apart: then no
 * single loss brings them together.
 */

#include "k61x.h"

bool k61x_is_risky_pair(u8 first, u8 second)
{
	/* The first digit of an escape. */
	if (first == K61X_HEX_PREFIX)
		return second == '1';
	if (first != K61X_ESC)
		return false;

	switch (second) {
	case K61X_STORE_MACRO(0) ... K61X_STORE_MACRO(7):
	case K61X_STORE_INPUTS:
	case K61X_STORE_SERIAL:
	case K61X_STORE_KEY_SCAN:
	case K61X_LOCK_EEPROM:
	case K61X_ERASE_MACROS:
	case K61X_UNLOCK_EEPROM:
	case K61X_HEX_PREFIX:
		return true;
	default:
		return false;
	}
}

/* Does either of the first two of @len bytes make a risky pair with the byte before? */
static bool k61x_is_risky_after(u8 before, const u8 *bytes, size_t len)
{
	return (len > 0 && k61x_is_risky_pair(before, bytes[0])) ||
	       (len > 1 && k61x_is_risky_pair(before, bytes[1]));
}

/* Returns how many of the bytes, one at least, can be sent in one piece. */
static size_t k61x_safe_length(const u8 *bytes, size_t len)
{
	for (size_t i = 1; i < len; i++)
		if (k61x_is_risky_after(bytes[i - 1], bytes + i, len - i))
			return i;

	return len;
}

/* The same for a Graphic Write, whose length is a byte like any other. */
size_t k61x_safe_write_length(const u8 *pixels, size_t len)
{
	len = k61x_safe_length(pixels, len);

	return k61x_is_risky_after(len, pixels, len) ? len - 1 : len;
}

/* Coordinates cannot be parted, so the planner must find others. */
bool k61x_refuses(const struct noritake_op *op)
{
	const u8 edges[] = { op->x, op->y, op->x + op->w - 1, op->y + op->h - 1 };
	size_t len = op->type == NORITAKE_OP_WRITE ? 2 : sizeof(edges);

	return k61x_safe_length(edges, len) < len;
}
