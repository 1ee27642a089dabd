// SPDX-License-Identifier: GPL-2.0-only
#include "test.h"

TEST(write_frame, is_graphic)
{
	struct picture picture;

	noise_picture(d, &picture);
	draw(d, &picture);
	expect_glass(d, &picture);
}
