// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random input. Beyond what the sanitizers find: an output keeps its level until its
 * announced change, and the trace replays to the same glass.
 */
#include <stdlib.h>

#include "bench.h"

#define SEEDS	4	/* for the first part of a family */
#define STEPS	4000
#define MOST_READS 8

/* Random bytes alone would hardly ever get past a long command's code. */
static const char *const openings[] = {
	"1b", "1b 43", "18", "1f 4b", "1f 24", "1f 28 61 10", "1f 28 64 21", "1f 28 66 11",
	"1f 28 77 10 01", "1f 28 64 21 fe 01 1f 00 09 00 20 00 01", "1f 28 65 40 30",
	"1f 28 64 20 f0 01 10 00 02 00*5", "1f 28 64 20 70 00 10 00 02 00*5 c0 01 01 00",
	"1f 28 64 11 02 01 01 00 01 00", "1f 28 66 10 02 03 01 00 08 00", "02 44 00 46",
	"02 44 00 42 03 01 05 00", "02 44 ff 57 01 02 44 00 53", "02 44 00 58",
};

static u8 random_byte(void)
{
	return random() % (random() % 3 ? (random() % 2 ? 32 : 2) : 256);
}

static void check_output_holds(void)
{
	enum vfd_output which = (enum vfd_output)(random() % (VFD_OUT_UART_READY + 1));
	bool level = output(which);
	u64 wait = until_change(which);

	CHECK(wait > 0);
	now += random() % min_t(u64, wait, 20 * MS);
	CHECK(output(which) == level);
}

static void random_step(enum vfd_bus bus)
{
	switch (random() % 32) {
	case 0 ... 2:
		send(openings[random() % ARRAY_SIZE(openings)]);
		break;
	case 3 ... 5:
		check_output_holds();
		break;
	case 6:
		vfd_set_switch(model, now, random() % 18, random() % 2);
		vfd_set_port(model, now, random());
		break;
	case 7:
		fault(random() % 64 ? VFD_FAULT_DROP_BYTE : VFD_FAULT_POWER_CYCLE);
		break;
	default:
		put(random() % 2, random_byte());
	}
	/* Unread replies would stall the model, and its twin has none. */
	if (bus == VFD_BUS_SPI) {
		for (int i = 0; i < MOST_READS && !output(VFD_OUT_TRDY); i++) {
			spi_frame("58 00");
			spi_frame("54 00");
		}
		CHECK(output(VFD_OUT_TRDY));
	} else {
		replied(NULL);
	}
}

static void run_seed(const struct vfd_info *info, enum vfd_bus bus, unsigned int seed)
{
	bool image_takes_all = info->memory_width * info->memory_height / 8 > STEPS;
	bool dma = !strcmp(info->family, "gu3900") && bus == VFD_BUS_PARALLEL && (seed & 2);
	char options[64], error[64];
	struct vfd_config config = { .info = info, .bus = VFD_BUS_TRACE, .options = options };
	struct vfd_glass replayed;

	srandom(seed);
	snprintf(options, sizeof(options), "seed=%u dirty=%u contrary=%u %s %s", seed, seed & 1,
		 seed >> 1 & 1, image_takes_all ? "pending=" : "", dma ? "dma=1" : "");
	boot(info->name, bus, options);
	twin = vfd_init(malloc(info->size), &config, error, sizeof(error));
	vfd_set_power(twin, 0, true);

	for (int step = 1; step <= STEPS; step++) {
		random_step(bus);
		if (step % 200)
			continue;
		vfd_get_glass(twin, now, &replayed);
		CHECK(!memcmp(glass(), &replayed, sizeof(replayed)));
		now += 500 * MS;
	}
	CHECK(state()->bytes > STEPS / 2 && take_violations());
	free(twin);
	twin = NULL;
}

void test_random(void)
{
	const struct vfd_info *info;
	u32 seed = 0;

	for (unsigned int i = 0; (info = vfd_info_at(i)); i++) {
		bool sibling = i && !strcmp(info->family, vfd_info_at(i - 1)->family);

		begin_test();
		for (enum vfd_bus bus = 0; bus < VFD_BUS_TRACE; bus++)
			for (int n = sibling ? 1 : SEEDS; n && (info->buses & BIT(bus)); n--)
				run_seed(info, bus, seed++);
		end_test(info->name, "random bytes on every bus");
	}
}
