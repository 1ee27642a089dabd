// SPDX-License-Identifier: GPL-2.0-only
/* Feed a trace to a model, and print the glass at each mark. */
#include <err.h>
#include <stdlib.h>

#include "../model.h"

#define EXIT_USAGE	2
#define BLANKS		" \t"
/* Far enough from VFD_NEVER that adding a module's delays cannot wrap. */
#define LATEST_TIME	(VFD_NEVER / 2)

struct replay {
	const struct vfd_info *info;
	struct vfd_model *model;
	unsigned long line;
	u64 time;
};

static void usage(FILE *out)
{
	fputs("Usage: replay MODEL [KEY=VALUE]... < TRACE\n"
	      "       replay --list\n"
	      "Print the glass at each mark of TRACE, as a raw PBM or a line for each row of text.\n"
	      "Violations go to standard error. Documentation/models.rst lists the options.\n"
	      "Models:", out);
	for (unsigned int i = 0; vfd_info_at(i); i++)
		fprintf(out, " %s", vfd_info_at(i)->name);
	fputc('\n', out);
}

static void list_parts(void)
{
	static const char *const buses[] = {
		"spi", "i2c", "uart", "i80", "m68", "parallel", "sync",
	};
	const struct vfd_info *info;

	for (unsigned int i = 0; (info = vfd_info_at(i)); i++) {
		char separator = ' ';

		printf("%s %s %ux%u %ux%u %ux%u %u", info->name, info->family, info->width,
		       info->height, info->columns, info->rows, info->width_um, info->height_um,
		       info->switches);
		for (unsigned int bus = 0; bus < ARRAY_SIZE(buses); bus++) {
			if (!(info->buses & BIT(bus)))
				continue;
			printf("%c%s", separator, buses[bus]);
			separator = ',';
		}
		putchar('\n');
	}
}

static void report(void *context, u64 time, enum vfd_violation kind, const char *text)
{
	const struct replay *replay = context;

	(void)time;
	fprintf(stderr, "line %lu: violation: %s: %s\n", replay->line, vfd_violation_name(kind),
		text);
}

static void print_utf8(u32 c)
{
	int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	putchar(more ? (0xff80 >> more | c >> 6 * more) & 0xff : c);
	while (more--)
		putchar(0x80 | (c >> 6 * more & 0x3f));
}

static void print_glass(const struct replay *replay)
{
	const struct vfd_info *info = replay->info;
	struct vfd_glass glass;

	vfd_get_glass(replay->model, replay->time, &glass);
	if (info->cells) {
		for (unsigned int i = 0; i < info->cells; i++) {
			print_utf8(glass.cells[i].unicode);
			if ((i + 1) % info->columns == 0)
				putchar('\n');
		}
		return;
	}
	/* In a PBM, 1 is black. */
	printf("P4\n%u %u\n", info->width, info->height);
	for (unsigned int y = 0; y < info->height; y++)
		for (unsigned int x = 0; x < info->width; x += 8)
			putchar(~glass.dots[y][x / 8]);
}

static void malformed(const struct replay *replay, const char *why)
{
	errx(EXIT_FAILURE, "line %lu: %s", replay->line, why);
}

static u8 parse_byte(const struct replay *replay, const char *text)
{
	size_t digits = strspn(text, "0123456789abcdefABCDEF");

	if (digits < 1 || digits > 2 || text[digits + strspn(text + digits, BLANKS)])
		malformed(replay, "the value is not one byte in hex");
	return strtoul(text, NULL, 16);
}

static char *parse_time(struct replay *replay, char *text)
{
	char *rest;
	u64 time = strtoull(text, &rest, 10);

	if (!isdigit((u8)*text) || (*rest && !strchr(BLANKS, *rest)))
		malformed(replay, "it does not start with a time in nanoseconds");
	if (time > LATEST_TIME)
		malformed(replay, "the time is too large");
	rest += strspn(rest, BLANKS);
	/* A mark may be made while a byte that ends later is on the wire. */
	if (time >= replay->time)
		replay->time = time;
	else if (*rest != 'm')
		malformed(replay, "the time goes backwards");
	return rest;
}

static void play(struct replay *replay, char *line)
{
	const char *kind = parse_time(replay, line);
	const char *value;

	if (!*kind || !strchr("cdrxm", *kind) || (kind[1] && !strchr(BLANKS, kind[1])))
		malformed(replay, "the kind is not one of c, d, r, x and m");
	value = kind + 1 + strspn(kind + 1, BLANKS);

	switch (*kind) {
	case 'c':
	case 'd':
		vfd_trace_byte(replay->model, replay->time, replay->time, *kind == 'c',
			       parse_byte(replay, value));
		break;
	case 'r':
		parse_byte(replay, value);
		break;
	case 'x':
		if (*value)
			malformed(replay, "x takes no value");
		vfd_inject_fault(replay->model, replay->time, VFD_FAULT_POWER_CYCLE);
		break;
	default:
		print_glass(replay);
	}
}

static void play_all(struct replay *replay)
{
	char *line = NULL;
	ssize_t length;
	size_t size;

	while ((length = getline(&line, &size, stdin)) >= 0) {
		replay->line++;
		if (strlen(line) != (size_t)length)
			malformed(replay, "it is not text (is the trace compressed?)");
		while (length && isspace((u8)line[length - 1]))
			line[--length] = '\0';
		if (length)
			play(replay, line);
	}
	if (ferror(stdin))
		err(EXIT_FAILURE, "cannot read the trace");
	free(line);
}

static char *join(char **words)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	while (out && *words)
		fprintf(out, "%s ", *words++);
	if (!out || fclose(out))
		err(EXIT_FAILURE, "options");
	return text;
}

int main(int argc, char **argv)
{
	struct replay replay = {};
	struct vfd_config config = {
		.bus = VFD_BUS_TRACE, .violation = report, .context = &replay,
	};
	char error[160], *options;
	void *memory;

	if (argc == 2 && (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h"))) {
		usage(stdout);
		return EXIT_SUCCESS;
	}
	if (argc == 2 && !strcmp(argv[1], "--list")) {
		list_parts();
		return EXIT_SUCCESS;
	}
	replay.info = argc > 1 ? vfd_info_find(argv[1]) : NULL;
	if (!replay.info) {
		if (argc > 1)
			warnx("there is no model '%s'", argv[1]);
		usage(stderr);
		return EXIT_USAGE;
	}

	options = join(argv + 2);
	config.info = replay.info;
	config.options = options;
	memory = malloc(replay.info->size);
	if (!memory)
		err(EXIT_FAILURE, "model");
	replay.model = vfd_init(memory, &config, error, sizeof(error));
	free(options);
	if (!replay.model)
		errx(EXIT_USAGE, "%s", error);

	vfd_set_power(replay.model, 0, true);
	play_all(&replay);
	free(memory);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write the glass");
	return EXIT_SUCCESS;
}
