// SPDX-License-Identifier: GPL-2.0-only
/* Each display has one property missing or wrong, and its label says which. */

#include "test.h"

TEST(probe_names_the_property, any_display)
{
	char name[64];

	read_file(text("%s/of_node/label", d->device), name, sizeof(name));
	step("%s", name);
	rewind_log();
	EVENTUALLY(log_complaints(d, name));
	EVENTUALLY(!is_bound(d));
	CHECK(!node_path(d));
	CHECK(!attribute_path(d, "brightness"));
}
