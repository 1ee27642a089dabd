// SPDX-License-Identifier: GPL-2.0-only
/* Finds a font among the distribution's, or borrows the kernel console's. */
#include <fcntl.h>
#include <limits.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "font.h"

/* Debian and Yocto; Arch and SUSE; Fedora. */
#define FONT_DIRS	ROOT "/{usr/local/share,usr/share,usr/share/kbd,usr/lib/kbd}/consolefonts"
#define FONT_SUFFIXES	"{.psf,.psfu}{.gz,}"
#define INSTALL_HINT	"install console-setup-linux (Debian, Raspberry Pi OS) or kbd"

/* What KD_FONT_OP_GET can return. It pads every glyph to the greatest height. */
#define CONSOLE_GLYPHS	512
#define CONSOLE_SIDE	32

/* From large to small; within a size, the one with the most characters comes first. */
static const char * const default_fonts[] = {
	"{Uni2-Fixed16,Uni2-Terminus16,Lat15-Fixed16,eurlatgr,default8x16,spleen-8x16}",
	"{Uni2-VGA8,Lat15-VGA8,LatArCyrHeb-08,lat9w-08}",
	"spleen-5x8",
};

/* The path of the first installed font that matches, to be freed, or NULL. */
static char *find_font(const char *names, const char *suffixes)
{
	char *path = NULL;
	glob_t found;

	find_paths(&found, FONT_DIRS "/%s%s", names, suffixes);
	if (found.gl_pathc)
		path = format_string("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

static int replace_font(struct font *font, char *path)
{
	int status;

	font_free(font);
	status = font_read_psf(font, path);
	free(path);
	return status;
}

int font_open(struct font *font, const char *name)
{
	char *path;

	if (strchr(name, '/') || !access(name, F_OK))
		return font_read_psf(font, name);

	path = find_font(name, "{.psf,.psfu,}{.gz,}");
	if (!path)
		return fail("no font '%s' here or in /usr/share/consolefonts; give its path, or %s",
			    name, INSTALL_HINT);
	return replace_font(font, path);
}

static void read_console_map(struct font *font, int fd)
{
	struct unimapdesc map = {
		.entry_ct = USHRT_MAX,
		.entries = zalloc(USHRT_MAX, sizeof(*map.entries)),
	};

	if (!ioctl(fd, GIO_UNIMAP, &map))
		for (unsigned int i = 0; i < map.entry_ct; i++)
			font_add_mapping(font, map.entries[i].unicode, map.entries[i].fontpos);
	free(map.entries);
}

static bool read_console_font(struct font *font, const char *console)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = CONSOLE_SIDE,
		.height = CONSOLE_SIDE,
		.charcount = CONSOLE_GLYPHS,
	};
	int fd = open(console, O_WRONLY | O_NOCTTY | O_NONBLOCK);

	if (fd < 0)
		return false;

	op.data = zalloc(CONSOLE_GLYPHS, CONSOLE_SIDE * CONSOLE_SIDE / 8);
	if (ioctl(fd, KDFONTOP, &op) || !op.width || !op.height) {
		free(op.data);
	} else {
		font->width = op.width;
		font->height = op.height;
		font->glyph_count = op.charcount;
		font->glyph_size = CONSOLE_SIDE * howmany(op.width, 8);
		font->glyphs = op.data;
		read_console_map(font, fd);
	}
	close(fd);
	return font->glyphs;
}

/* Load the largest default font in which @text fits; failing that, any font at all. */
int font_choose(struct font *font, const struct image *canvas, struct text text)
{
	char *path;

	for (size_t i = 0; i < ARRAY_SIZE(default_fonts); i++) {
		path = find_font(default_fonts[i], FONT_SUFFIXES);
		if (!path)
			continue;
		if (replace_font(font, path))
			return 1;
		if (font_holds(font, canvas, text))
			break;
	}
	if (font->glyphs)
		return 0;

	path = find_font("{*16,*}", FONT_SUFFIXES);
	if (path)
		return replace_font(font, path);

	if (read_console_font(font, ROOT "/dev/tty") || read_console_font(font, ROOT "/dev/tty0"))
		return 0;
	return fail("no console font found: " INSTALL_HINT ", or give one with --font");
}
