/* SPDX-License-Identifier: GPL-2.0-only */
/* What the three kinds of buffered link share. */
#ifndef NORITAKE_BUS_BUFFERED_INTERNAL_H
#define NORITAKE_BUS_BUFFERED_INTERNAL_H

#include <linux/noritake-bus.h>

#include "bus.h"

/* The regmap's registers. Only SPI has a status. */
enum { NORITAKE_BUFFERED_DATA, NORITAKE_BUFFERED_STATUS };

/**
 * struct noritake_buffered_ops - one kind of wire; both hold &noritake_buffered.wire
 * @fetch: pass some of the module's bytes to the driver. Returns 1, 0 if there
 *	were none, or an error. NULL if they arrive by themselves.
 * @busy: read the busy signal without its line; optional. Returns 1, 0, -ENXIO
 *	if the module does not answer, or another error.
 */
struct noritake_buffered_ops {
	int (*fetch)(struct noritake_buffered *link);
	int (*busy)(struct noritake_buffered *link);
};

int noritake_buffered_init(struct noritake_buffered *link, struct device *dev,
			   const struct noritake_buffered_ops *ops, int irq);

#endif
