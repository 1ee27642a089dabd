// SPDX-License-Identifier: GPL-2.0-only
/* Characters: UTF-8, Latin-1, control codes and user glyphs. */

#include "lcd.h"

static bool lacks_tables(const struct display *d)
{
	return is_cu_t(d) && !has_tables(d);
}

TEST(text_from_echo, has_tables)
{
	put(AFRESH);
	shell("echo '" SAMPLE "' >/dev/lcd");
	expect_line(d, SAMPLE);
}

TEST(text_of_both_tables, has_tables)
{
	static const char * const lines[] = {
		" !\"#$%&'()*+,-./0123", "456789:;<=>?@ABCDEFG", "HIJKLMNOPQRSTUVWXYZ[",
		"\\]^_`abcdefghijklmno", "pqrstuvwxyz{|}~",
		"ƒŀĿαγδεηθλπτφωΣΩ≡⸮≤≥",
		"≠√∂∫∞▒¡¢£¤¥¦§¨©ª«¬€®",
		"¯°±²³´µ¶·¸¹º»¼½█¿ÀÁÂ",
		"ÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ",
		"×ØÙÚÛÜÝÞßàáâãäåæçèéê",
		"ëìíîïðñòóôõö÷øùúûüýþ",
		"ÿБГДЖЗИЙЛПУФЦЧШЩЪЫЭЮ",
		"Я◶◷◴◵▼▶▲◀‖⦀千万｡｢｣､･ｦｧ",
		"ｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻ",
		"ｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
		"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ日月火水",
		"木金土年分円℃～●○◆◇〒↓→↑←♪",
	};

	put(AFRESH);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		put(text("\e[H%s\n", lines[i]));
		expect_line(d, lines[i]);
	}
}

TEST(text_in_utf8_and_latin1, is_first_part)
{
	static const struct example examples[] = {
		{ SAMPLE "|", SAMPLE "|" },
		{ "€ｱé€ｲΩ", "€ｱé€ｲΩ" },
		{ "€ｱ\e[Lx5;é", "€ｱ   é" },
		{ "a☃b😀c¾d", "a▒b▒c▒d" },
		{ "ПРИВЕТ", "ПPИBET" },
		{ "caf\xe9", "café" },
		{ "\xe9t\xe9 21\xb0\n", "été 21°" },
		{ "\xe2\x82z", "â▒z" },
		{ "\xc0\xaf \xe0\xa0 \xed\xb0\xb1", "À¯ à  í°±" },
		{ "abcd\r€", "€bcd" },
		{ "abcd\r😀", "▒bcd" },
		{ "\xc3\e[Lx3;\xa9", "Ã  ©" },
		{ "é\e[Lrü\e[Ll\e[Llö", "éöü" },
		{ "a€\bb\xe9\bc", "abc" },
		{ FULL_LINE "\r€\e[Lk", "€" },
		{ FULL_LINE "\r\xe9\n", "é" },
		{ FULL_LINE "\e[Lx18;€ｱΩ", "abcdefghijklmnopqr€ｱ" },
		{ FULL_LINE "\e[Lx18;😀", "abcdefghijklmnopqr▒t" },
		{ FULL_LINE "\e[Lx19;\xe9z\n", "abcdefghijklmnopqrsé" },
		{ FULL_LINE "\e[Lx19;\xe9\b", "abcdefghijklmnopqrs" },
		{ FULL_LINE "€\n€", "€bcdefghijklmnopqrst" },
	};

	check_examples(d, examples, ARRAY_SIZE(examples));
}

TEST(text_becomes_utf8_when_the_rest_arrives, has_tables)
{
	put(AFRESH "abcd\r\xe2");
	expect_line(d, "âbcd");
	put("\x82");
	expect_line(d, "â▒cd");
	put("\xac");
	expect_line(d, "€bcd");
}

TEST(text_is_never_a_command, has_tables)
{
	/* On the wire: three ways to clear, scroll mode, a table, the euro, and a delete. */
	put(AFRESH "€\x0b\x0e\x0f\x18\x19\x1a\x1c\x1d\x1e\x1f\x7f\x9b\xad|");
	expect_line(d, "€▒▒▒▒▒→▒▒▒▒▒▒|");

	put(AFRESH "\e[LG80000000000000000;\e[LGb0000000000000000;\e[LGd0000000000000000;");
	put("a\x10\x13\x15z");
	expect_line(d, "a   z");
	check_cursor(d, NO_CURSOR);
}

TEST(glyphs_fill_all_slots, has_tables)
{
	struct glyph glyphs[GLYPHS];

	put(AFRESH);
	put_bytes("\0\1\2\3\4\5\6\7\x10\x11\x12\x13\x14\x15\x16\x17", GLYPHS);
	put("¥\u00a0ｱ€");

	/* The later rounds would evict a glyph if any took a new code. */
	for (int round = 0; round < 3; round++) {
		for (int slot = 0; slot < GLYPHS; slot++) {
			glyphs[slot] = random_glyph();
			put(definition(slot, &glyphs[slot]));
		}
		settle(d);
		expect_line(d, GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH
			       GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH "¥ ｱ€");
		for (int slot = 0; slot < GLYPHS; slot++)
			check_glyph(d, slot, &glyphs[slot]);
	}

	put(AFRESH "ｱ\uE00F\uE00E€\uE00F\uE000");
	expect_line(d, "ｱ" GLYPH GLYPH "€" GLYPH GLYPH);
	check_glyph(d, 1, &glyphs[15]);
	check_glyph(d, 2, &glyphs[14]);
	check_glyph(d, 4, &glyphs[15]);
	check_glyph(d, 5, &glyphs[0]);
}

TEST(text_has_stand_ins_in_ascii, lacks_tables)
{
	static const struct example examples[] = {
		{ "Ångström ½€ ｱЯ☃\x7f", "Angstrom ?E ?A??" },
		{ "\e[LG100000000000000;\e[LG200000000000004;\e[LG30000001f1f1f00;"
		  "\e[LG41f1f1f1f1f1f1f1f;a\1\2\3\4z", "a .+#z" },
	};

	check_examples(d, examples, ARRAY_SIZE(examples));
}

static void write_random_bytes(const struct display *d, size_t total)
{
	static const char * const pieces[] = {
		"\e[L", "\e[LG", "\e[Lx", "\e[Ly0x", ";", "\r", "\n", "€", "ｱ", "\e[LD\e[H",
	};
	struct glyph glyph;
	int fd = lcd_open();
	char bytes[2048];

	for (size_t written = 0, size; written < total; written += size) {
		for (size = 0; size < sizeof(bytes) / 2;) {
			const char *piece = pieces[random_below(ARRAY_SIZE(pieces))];

			if (random_below(8)) {
				bytes[size++] = random_below(256);
				continue;
			}
			if (!random_below(32)) {
				glyph = random_glyph();
				piece = definition(random_below(GLYPHS), &glyph);
			}
			size = stpcpy(bytes + size, piece) - bytes;
		}
		lcd_write(fd, bytes, size);
		/* Without a pause, few of the pictures would reach the module. */
		sleep_ms(random_below(30));
	}
	close(fd);

	show_scene(d);
}

TEST(random_bytes, is_cu_t)
{
	write_random_bytes(d, 64 << 10);
}

TEST(megabyte_of_random_bytes, is_cu_t)
{
	write_random_bytes(d, 1 << 20);
}
