/* SPDX-License-Identifier: GPL-2.0-only */
/* A host for one model at a time, whose timing a test can take to the limit and past it. */
#ifndef BENCH_H
#define BENCH_H

#include "model.h"

#define US	1000ULL
#define MS	1000000ULL

#define GU800	"gu256x32-800b"
#define GU9372	"gu256x64f-9372"
#define K612	"gu256x32d-k612a8"
#define D903	"gu128x32d-d903s"
#define CU209	"cu209-tw202a"

#define GU128X64 "gu128x64-800b"
#define A4	"gu144x40d-k610a4"
#define A8	"gu128x64d-k610a8"
#define D903M	"gu256x128c-d903m"
#define GU7000	"gu140x32f-7000"
#define GU7003B	"gu140x32f-7003b"
#define GU3900	"gu256x64d-3900b"
#define CU40026	"cu40026-tw200a"
#define SCPB	"cu20045scpb-t28a"

#define GU800_AREAS "c62 c00 ff c62 c01 ff c62 c02 ff c62 c03 ff c62 c04 ff c62 c05 ff " \
		    "c62 c06 ff c62 c07 ff "
#define GU800_INIT  "c5f " GU800_AREAS

/* In nanoseconds; all generous until a test changes them. */
struct wire {
	u32 period;		/* from byte to byte; 0 waits until the module is idle */
	u32 setup, pulse, hold;
	u32 lead, lag, gap, deselect;
	struct vfd_spi_format spi;
	struct vfd_uart_format uart;
	u32 i2c_hz;
	bool falling_edge;
};

struct test {
	const char *name;
	void (*run)(void);
};

/* Bytes that cause exactly one kind of violation, or none. */
struct verdict {
	const char *name;
	const char *options;
	const char *bytes;
	int violation;
};

#define LEGAL	(-1)

extern struct vfd_model *model;
extern struct vfd_model *twin;	/* if set, it is fed the model's trace */
extern struct wire wire;
extern u64 now;

#define CHECK(condition) check(condition, #condition, __FILE_NAME__, __LINE__)
void check(bool good, const char *text, const char *file, int line);
void begin_test(void);
/* It also fails if a violation has not been claimed with flagged(). */
void end_test(const char *group, const char *name);
void run_tests(const char *group, const struct test *tests, size_t count);
void run_verdicts(const char *name, enum vfd_bus bus, const char *first,
		  const struct verdict *verdicts, size_t count);

/* Power a fully wired module on; boot() also waits until it is up. */
void plug(const char *name, enum vfd_bus bus, const char *options);
void plug_with(const char *name, enum vfd_bus bus, const char *options, u32 wired);
void boot(const char *name, enum vfd_bus bus, const char *options);

void pin(enum vfd_pin which, bool level);
void put(bool command, u8 byte);
/* Hex bytes; a leading c sets C/D, and a trailing *N repeats. */
void send(const char *bytes);
/* Returns MISO, in hex. */
const char *spi_frame(const char *bytes);
void pulse_reset(u64 length);
void fault(enum vfd_fault which);
void settle(void);

/* Whether this kind, and no other, was flagged since the last call. */
bool flagged(int violation);
u32 take_violations(void);
/* Whether this is all that the module has to say, on UART or I2C. */
bool replied(const char *hex);
/* For how long the last of these bytes keeps the module busy. */
u64 busy_for(const char *bytes);
bool output(enum vfd_output which);
u64 until_change(enum vfd_output which);
const struct vfd_glass *glass(void);
const struct vfd_state *state(void);
bool dot(unsigned int x, unsigned int y);
/* The top 32 dots of a column, with bit 31 on top. */
u32 column(unsigned int x);
unsigned int lit_dots(void);

void test_buses(void);
void test_faults(void);
void test_random(void);
void test_gu800(void);
void test_gu300(void);
void test_k61x(void);
void test_gud(void);
void test_gu7000(void);
void test_gu3900(void);
void test_cut(void);

#endif
