/* SPDX-License-Identifier: GPL-2.0-only */
/* The Noritake Itron GU-3900 series. gu3900.c calls the two other files. */
#ifndef GU3900_H
#define GU3900_H

#include "series.h"

/* Dark; each step above it is an eighth (4.7.4.1). */
#define GU3900_BRIGHTNESS_BASE	0x10
/* RDY may still say ready for this long after a byte. */
#define GU3900_RDY_NS		500

/* The only documented time is 100 ns for the strobe. */
#define GU3900_STROBE		.strobe = "wr", .setup_ns = 200, .strobe_ns = 200, .hold_ns = 200

struct gu3900_answer {
	u8 header[3];
	char value[3];
};

struct gu3900 {
	struct gu_series series;
	u8 dma_address;
	spinlock_t lock;		/* guards the next */
	struct gu3900_answer last[2];	/* the last bytes that the module sent */
};

static inline struct gu3900 *to_gu3900(struct gu_d_module *module)
{
	return container_of(module, struct gu3900, series.module);
}

/* gu3900-dma.c */
int gu3900_dma_register(struct gu3900 *gu, struct device *dev, bool knows_memory);

/* gu3900-size.c */
void gu3900_receive(struct gu_d_module *module, const u8 *data, size_t len);
void gu3900_check_size(struct gu3900 *gu);

#endif
