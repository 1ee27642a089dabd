// SPDX-License-Identifier: GPL-2.0-only
/* Sequences from a folder beside the program: PBM images end to end, in which white is lit. */

#include <ctype.h>
#include <glob.h>

#include "bench.h"

/* The table's reference may be exceeded by so much. */
#define LIMIT_FACTOR	1.05
#define LIMIT_SLACK	4

/* Returns how many rows the model has, and sets the limit of the sequence if that is one. */
static int read_limits(const struct display *d, struct sequence *sequence)
{
	const char *path = find_path("*/bytes-per-frame.tsv");
	char line[256], model[64], name[64];
	double reference;
	int rows = 0;
	FILE *table;

	sequence->byte_limit = 0;
	if (!path)
		return 0;

	table = fopen(path, "r");
	CHECK(table);
	for (int number = 1; fgets(line, sizeof(line), table); number++) {
		if (number == 1 || !line[strspn(line, "\r\n")])
			continue;
		if (sscanf(line, "%63[^\t]\t%63[^\t]\t%*[^\t]\t%*[^\t]\t%lf", model, name,
			   &reference) != 3)
			fail("bytes-per-frame.tsv:%d: the fifth column is not a number", number);
		if (strcmp(model, d->model))
			continue;
		rows++;
		if (!strcmp(name, sequence->name))
			sequence->byte_limit = LIMIT_FACTOR * reference + LIMIT_SLACK;
	}
	fclose(table);

	return rows;
}

int count_byte_limits(const struct display *d)
{
	struct sequence nameless = {};

	return read_limits(d, &nameless);
}

/* The next character that is neither white space nor in a comment. */
static int next_character(FILE *file)
{
	bool in_comment = false;
	int c;

	do {
		c = getc(file);
		in_comment = c == '#' || (in_comment && c != '\n');
	} while (c != EOF && (in_comment || isspace(c)));

	return c;
}

static int read_size(FILE *file, const char *name)
{
	int size;

	ungetc(next_character(file), file);
	if (fscanf(file, "%6d", &size) != 1 || size < 1)
		fail("%s: an image has no size", name);

	return size;
}

static void read_dots(FILE *file, const char *name, bool raw, struct picture *picture)
{
	int c = 0;

	for (int i = 0; i < picture->width * picture->height; i++) {
		if (!raw || i % 8 == 0)
			c = raw ? getc(file) : next_character(file);
		if (c == EOF || (!raw && c != '0' && c != '1'))
			fail("%s: an image is cut short", name);
		picture->dots[i] = raw ? !(c & 0x80 >> i % 8) : c == '0';
	}
}

/* False if the pictures are for a display of another size. */
static bool read_frames(FILE *file, const char *name, struct sequence *sequence,
			const struct display *d)
{
	int c;

	for (sequence->frames = 0; (c = next_character(file)) != EOF;) {
		int format = getc(file), width, height;

		if (c != 'P' || (format != '1' && format != '4'))
			fail("%s: image %d is not a PBM", name, sequence->frames + 1);
		width = read_size(file, name);
		height = read_size(file, name);
		if (width != d->width || height != d->height) {
			if (sequence->frames)
				fail("%s: image %d has another size", name, sequence->frames + 1);
			return false;
		}
		getc(file);
		read_dots(file, name, format == '4', add_frame(sequence, d));
	}
	if (sequence->frames < 2)
		fail("%s: a sequence needs two images or more", name);

	return true;
}

static bool load(const char *path, struct sequence *sequence, const struct display *d)
{
	const char *name = basename(path);
	bool zipped = !strcmp(strrchr(name, '.'), ".gz"), fits;
	const char *end = strstr(name, text("-%dx%d.pbm", d->width, d->height)) ?:
			  strstr(name, ".pbm");
	FILE *file;
	int fd;

	snprintf(sequence->name, sizeof(sequence->name), "%.*s", (int)(end - name), name);
	if (!is_wanted(sequence->name))
		return false;

	/* By descriptor, so that the shell never sees the file's name. */
	fd = SYS(open(path, O_RDONLY));
	file = popen(text("%s <&%d", zipped ? "gzip -dc" : "cat", fd), "r");
	CHECK(file);
	close(fd);
	fits = read_frames(file, name, sequence, d);
	if (pclose(file) && fits)
		fail("%s: cannot unpack all of it", name);

	return fits;
}

bool next_in_folder(struct sequence *sequence, const struct display *d, size_t *position)
{
	glob_t files = {};
	bool found = false;

	glob("*/*.pbm{,.gz}", GLOB_BRACE, NULL, &files);
	while (!found && *position < files.gl_pathc)
		found = load(files.gl_pathv[(*position)++], sequence, d);
	globfree(&files);
	if (found)
		read_limits(d, sequence);

	return found;
}
