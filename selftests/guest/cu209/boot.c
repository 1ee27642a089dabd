// SPDX-License-Identifier: GPL-2.0-only
/* What is there before any client. Cases run in the order of their files, so these are first. */

#include "lcd.h"

TEST(boot_message_stays_lit, is_cu_t)
{
	let_flash_end();
	CHECK(state(d, "glowing"));
	CHECK_EQ(state(d, "brightness"), d->steps);

	/* The first open clears the kernel's greeting. */
	close(lcd_open());
	expect_line(d, "");
}

TEST(size_is_in_sysfs, is_cu_t)
{
	CHECK_EQ(attribute(d, "columns"), d->columns);
	CHECK_EQ(attribute(d, "rows"), d->rows);
	CHECK_EQ(attribute(d, "max_brightness"), 4);
}
