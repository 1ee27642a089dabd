// SPDX-License-Identifier: GPL-2.0-only
/* Sequences from a folder beside the program: PBM images end to end, in which white is lit. */

#include <ctype.h>
#include <glob.h>

#include "bench.h"

/* The table's reference may be exceeded by so much. */
#define LIMIT_FACTOR	1.05
#define LIMIT_SLACK	4

/*
 * A table has a heading, and rows that begin with a model and a sequence. Returns how many rows
 * the model has. The figure is that in the sequence's row and this column, from 1, or -1.
 */
static int read_table(const char *file, int column, const struct display *d, const char *sequence,
		      double *figure)
{
	const char *path = find_path("*/%s", file);
	char line[256];
	int rows = 0;
	FILE *table;

	*figure = -1;
	if (!path)
		return 0;

	table = fopen(path, "r");
	CHECK(table);
	for (int number = 1; fgets(line, sizeof(line), table); number++) {
		char *rest = line, *model, *name, *cell = NULL;
		double value;

		if (number == 1 || !line[strspn(line, "\r\n")])
			continue;
		model = strsep(&rest, "\t");
		name = strsep(&rest, "\t");
		for (int i = 3; i <= column; i++)
			cell = strsep(&rest, "\t");
		if (!cell || sscanf(cell, "%lf", &value) != 1 || value < 0)
			fail("%s:%d: column %d is not a number of bytes", file, number, column);
		if (!is_model(d, model))
			continue;
		rows++;
		if (!strcmp(name, sequence))
			*figure = value;
	}
	fclose(table);

	return rows;
}

static int read_limit(const struct display *d, struct sequence *sequence)
{
	double reference;
	int rows = read_table("bytes-per-frame.tsv", 5, d, sequence->name, &reference);

	sequence->byte_limit = reference < 0 ? 0 : LIMIT_FACTOR * reference + LIMIT_SLACK;

	return rows;
}

static int read_peer_bytes(const struct display *d, struct sequence *sequence)
{
	double bytes;
	int rows = read_table("peer-bytes.tsv", 4, d, sequence->name, &bytes);

	sequence->peer_bytes = bytes < 0 ? 0 : bytes;

	return rows;
}

int count_byte_limits(const struct display *d)
{
	return read_limit(d, &(struct sequence){});
}

int count_peer_bytes(const struct display *d)
{
	return read_peer_bytes(d, &(struct sequence){});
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
		int bit = i % picture->width % 8;

		if (!raw || !bit)
			c = raw ? getc(file) : next_character(file);
		if (c == EOF || (!raw && c != '0' && c != '1'))
			fail("%s: an image is cut short", name);
		picture->dots[i] = raw ? !(c & 0x80 >> bit) : c == '0';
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
	if (found) {
		read_limit(d, sequence);
		read_peer_bytes(d, sequence);
	}

	return found;
}
