// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: apply BASE OVERLAY RESULT [PARAMETER[=VALUE]]...
 *
 * Apply an overlay with parameters, as a Raspberry Pi's firmware is documented
 * to. Only the forms that the stock overlays use most are known: "name",
 * "name?", "name:offset", each with an optional "=literal", and "=fragment".
 * Unlike the firmware, it refuses to make up a property outside the display's
 * own node, where no binding would catch a misspelling.
 */
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TREE_SIZE 0x10000
#define TEXT_SIZE 512

static fdt64_t base[TREE_SIZE / sizeof(fdt64_t)], overlay[TREE_SIZE / sizeof(fdt64_t)];

static int check(int ret, const char *what)
{
	if (ret < 0)
		errx(1, "%s: %s", what, fdt_strerror(ret));

	return ret;
}

static void load(void *tree, const char *path)
{
	FILE *file = fopen(path, "rb");

	if (!file || !fread(tree, 1, TREE_SIZE, file))
		err(1, "%s", path);
	fclose(file);
	check(fdt_open_into(tree, tree, TREE_SIZE), path);
}

static void save(void *tree, const char *path)
{
	FILE *file = fopen(path, "wb");

	fdt_pack(tree);
	if (!file || !fwrite(tree, fdt_totalsize(tree), 1, file) || fclose(file))
		err(1, "%s", path);
}

static unsigned int parse_cell(const char *text)
{
	char *end;
	unsigned int value = strtoul(text, &end, 0);

	if (end == text || *end)
		errx(1, "'%s' is no number", text);

	return value;
}

static void remove_node(const char *path)
{
	int node = fdt_path_offset(overlay, path);

	if (node >= 0)
		check(fdt_del_node(overlay, node), path);
}

/* The base's labels come first, as parameters copy them. A use is "path:property:offset". */
static void resolve_label(const char *label, const char *uses, int len)
{
	const char *target = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label, NULL);
	char path[TEXT_SIZE], name[TEXT_SIZE], *value;
	int offset;

	if (!target)
		errx(1, "the base has no label %s", label);

	for (const char *use = uses; use < uses + len; use += strlen(use) + 1) {
		if (sscanf(use, "%511[^:]:%511[^:]:%d", path, name, &offset) != 3)
			errx(1, "bad fixup %s", use);
		value = fdt_getprop_w(overlay, fdt_path_offset(overlay, path), name, NULL);
		fdt32_st(value + offset, fdt_get_phandle(base, fdt_path_offset(base, target)));
	}
}

static void resolve_labels(void)
{
	int fixups = fdt_path_offset(overlay, "/__fixups__"), property, len;
	const char *label, *uses;

	fdt_for_each_property_offset(property, overlay, fixups) {
		uses = fdt_getprop_by_offset(overlay, property, &label, &len);
		resolve_label(label, uses, len);
	}
	remove_node("/__fixups__");
}

static bool may_set(int node, const char *name)
{
	const char *compatible = fdt_getprop(overlay, node, "compatible", NULL);

	if (fdt_subnode_offset(overlay, node, "__overlay__") >= 0 && !strcmp(name, "target-path"))
		return true;

	return fdt_getprop(overlay, node, name, NULL) ||
	       (compatible && strstr(compatible, "noritake,"));
}

static void set_cell(int node, const char *name, unsigned int offset, unsigned int cell)
{
	char value[TEXT_SIZE], unit[TEXT_SIZE];
	const char *old;
	int len;

	old = fdt_getprop(overlay, node, name, &len);
	if (old)
		memcpy(value, old, len);
	else
		len = 0;
	if (offset % sizeof(cell) || offset > (unsigned int)len)
		errx(1, "%s has no cell at %u", name, offset);
	if (offset == (unsigned int)len)
		len += sizeof(cell);
	fdt32_st(value + offset, cell);
	check(fdt_setprop(overlay, node, name, value, len), name);

	/* The firmware keeps the unit address in step. */
	if (!strcmp(name, "reg")) {
		old = fdt_get_name(overlay, node, NULL);
		snprintf(unit, sizeof(unit), "%.*s@%x", (int)strcspn(old, "@"), old, cell);
		check(fdt_set_name(overlay, node, unit), unit);
	}
}

static void wake_fragment(const char *target, const char *value)
{
	char path[TEXT_SIZE];

	if (*target != '=')
		errx(1, "unknown fragment operation %s", target);
	snprintf(path, sizeof(path), "/fragment@%u/__dormant__", parse_cell(target + 1));
	if (parse_cell(value))
		check(fdt_set_name(overlay, fdt_path_offset(overlay, path), "__overlay__"), path);
}

/* Return what follows the target, which a cell does if it ends in "=". */
static char *apply_target(unsigned int phandle, char *target, const char *value)
{
	char *next = target + strlen(target) + 1, *literal = strchr(target, '=');
	char *suffix = target + strcspn(target, ".;:#?![="), kind = *suffix, cell[TEXT_SIZE];
	int node;

	if (!phandle) {
		wake_fragment(target, value);
		return next;
	}

	if (literal) {
		*literal = '\0';
		value = literal + 1;
	}
	if (literal && !*value) {
		snprintf(cell, sizeof(cell), "%u", fdt32_ld((void *)next));
		value = cell;
		next += sizeof(fdt32_t);
	}
	*suffix = '\0';

	node = check(fdt_node_offset_by_phandle(overlay, phandle), target);
	if (!may_set(node, target))
		errx(1, "%s is no property of %s", target, fdt_get_name(overlay, node, NULL));

	if (kind == ':')
		set_cell(node, target, parse_cell(suffix + 1), parse_cell(value));
	else if (kind == '?' && parse_cell(value))
		check(fdt_setprop_empty(overlay, node, target), target);
	else if (kind == '?')
		fdt_delprop(overlay, node, target);
	else if (kind == '=' || !kind)
		check(fdt_setprop(overlay, node, target, value, strlen(value) + 1), target);
	else
		errx(1, "unknown form '%c' after '%s'", kind, target);

	return next;
}

static void apply_parameter(char *argument)
{
	const char *name = strsep(&argument, "="), *found;
	char targets[TEXT_SIZE];
	int len;

	found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name, &len);
	if (!found || len > TEXT_SIZE)
		errx(1, "no parameter %s", name);
	memcpy(targets, found, len);

	for (char *at = targets; at < targets + len;)
		at = apply_target(fdt32_ld((void *)at), at + sizeof(fdt32_t), argument ?: "1");
}

int main(int argc, char **argv)
{
	if (argc < 4)
		errx(2, "usage: apply BASE OVERLAY RESULT [PARAMETER[=VALUE]]...");

	load(base, argv[1]);
	load(overlay, argv[2]);
	resolve_labels();
	for (int i = 4; i < argc; i++)
		apply_parameter(argv[i]);

	remove_node("/__overrides__");
	remove_node("/__local_fixups__/__overrides__");
	remove_node("/__symbols__");
	check(fdt_overlay_apply(base, overlay), argv[2]);
	save(base, argv[3]);

	return 0;
}
