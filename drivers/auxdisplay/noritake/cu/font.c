// SPDX-License-Identifier: GPL-2.0-only
/*
 * Letters that the character tables lack: their shapes, and what stands in for them.
 * A shape is its rows from the top, with '#' for a lit dot and a space between rows.
 */

#include <linux/array_size.h>
#include <linux/string.h>

#include "picture.h"
#include "unicode.h"

#define ROW_CHARS	(CU_T_GLYPH_WIDTH + 1)
#define ACCENT_ROWS	2
#define BODY_ROWS	(CU_T_GLYPH_HEIGHT - ACCENT_ROWS)

/* The pairs are a letter with the accent, and without it. A ring needs three rows. */
static const struct cu_t_accent {
	u16 unicode;
	bool below;
	const char *shape;
	const u16 *pairs[3];
} cu_t_accents[] = {
	{ 0x300, false, ".#... ..#..", {
		L"ÀAÈEÌIÒOÙUàaèeìiòoùuЀЕЍИѐеѝи" } },
	{ 0x301, false, "...#. ..#..", {
		L"ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźz",
		L"ΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐϊάαέεήηίιΰϋόούυώωЃГЌКѓгќк",
	} },
	{ 0x302, false, "..#.. .#.#.", {
		L"ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷy" } },
	{ 0x303, false, ".##.# #..#.", {
		L"ÃAÑNÕOãañnõoĨIĩiŨUũu" } },
	{ 0x304, false, ".###. .....", {
		L"ĀAāaĒEēeĪIīiŌOōoŪUūu" } },
	{ 0x306, false, ".#..# ..##.", {
		L"ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЎУЙИйиўу" } },
	{ 0x307, false, "..#.. .....", {
		L"ĊCċcĖEėeĠGġgİIŻZżz" } },
	{ 0x308, false, ".#.#. .....", {
		L"ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυЁЕЇІёеїі" } },
	{ 0x30a, false, NULL, {
		L"ÅAåaŮUůu" } },
	{ 0x30b, false, ".#..# #..#.", {
		L"ŐOőoŰUűu" } },
	{ 0x30c, false, ".#.#. ..#..", {
		L"ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžz" } },
	{ 0x326, true, "..... ..#..", {
		L"ȘSșsȚTțt" } },
	{ 0x327, true, "..#.. .##..", {
		L"ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţt" } },
	{ 0x328, true, "...#. ...##", {
		L"ĄAąaĘEęeĮIįiŲUųu" } },
};

/* A shape of five rows stands on the baseline, and can take an accent. */
static const struct cu_t_shape {
	const u16 *letters;
	const char *shape;
} cu_t_shapes[] = {
	{ L"A",		".###. #...# ##### #...# #...#" },
	{ L"C",		".#### #.... #.... #.... .####" },
	{ L"D",		"####. #...# #...# #...# ####." },
	{ L"E",		"##### #.... ####. #.... #####" },
	{ L"G",		".#### #.... #..## #...# .####" },
	{ L"Hн",	"#...# #...# ##### #...# #...#" },
	{ L"I",		".###. ..#.. ..#.. ..#.. .###." },
	{ L"J",		"..### ...#. ...#. #..#. .##.." },
	{ L"K",		"#...# #..#. ###.. #..#. #...#" },
	{ L"L",		"#.... #.... #.... #.... #####" },
	{ L"N",		"#...# ##..# #.#.# #..## #...#" },
	{ L"O",		".###. #...# #...# #...# .###." },
	{ L"R",		"####. #...# ####. #..#. #...#" },
	{ L"S",		".#### #.... .###. ....# ####." },
	{ L"Tт",	"##### ..#.. ..#.. ..#.. ..#.." },
	{ L"Uυ",	"#...# #...# #...# #...# .###." },
	{ L"W",		"#...# #...# #.#.# ##.## #...#" },
	{ L"Y",		"#...# .#.#. ..#.. ..#.. ..#.." },
	{ L"Z",		"##### ...#. ..#.. .#... #####" },
	{ L"a",		".###. ....# .#### #...# .####" },
	{ L"c",		".###. #.... #.... #...# .###." },
	{ L"e",		".###. #...# ##### #.... .###." },
	{ L"g",		".#### #...# .#### ....# .###." },
	{ L"iı",	".##.. ..#.. ..#.. ..#.. .###." },
	{ L"j",		"..##. ...#. ...#. #..#. .##.." },
	{ L"n",		"#.##. ##..# #...# #...# #...#" },
	{ L"o",		"..... .###. #...# #...# .###." },
	{ L"r",		"#.##. ##..# #.... #.... #...." },
	{ L"s",		".###. #.... .##.. ...#. ###.." },
	{ L"u",		"#...# #...# #...# #..## .##.#" },
	{ L"w",		"#...# #...# #.#.# #.#.# .#.#." },
	{ L"y",		"#...# #...# .#### ....# .###." },
	{ L"z",		"####. ...#. ..#.. .#... ####." },

	{ L"ď",		"..#.# ..#.# ..#.. .##.. #.#.. #.#.. .##.." },
	{ L"đ",		"...#. ..### ...#. .###. #..#. #..#. .###." },
	{ L"ģ",		"..#.. ..##. .#### #...# .#### ....# .###." },
	{ L"Ĥ",		"..#.. .#.#. ..... #...# ##### #...# #...#" },
	{ L"ĥ",		"...#. #.#.# #.... #.##. ##..# #...# #...#" },
	{ L"Ħ",		".#.#. ##### .#.#. .###. .#.#. .#.#. .#.#." },
	{ L"ħћ",	".#... ###.. .#... .###. .#..# .#..# .#..#" },
	{ L"į",		"..#.. ..... .##.. ..#.. ..#.. .###. ...##" },
	{ L"Ĳ",		"#..## #...# #...# #...# #...# ..#.# ...#." },
	{ L"ĳ",		"#..#. ..... #..#. #..#. #..#. ...#. .##.." },
	{ L"ķ",		"#.... #..#. #.#.. ###.. #..#. ..... .##.." },
	{ L"ĺ",		"...## ..... .##.. ..#.. ..#.. ..#.. .###." },
	{ L"ļ",		".##.. ..#.. ..#.. ..#.. .###. ..... .##.." },
	{ L"Ľ",		"#..#. #..#. #.#.. #.... #.... #.... #####" },
	{ L"ľ",		"##..# .#..# .#.#. .#... .#... .#... ###.." },
	{ L"Ł",		".#... .#... .#.#. .##.. ##... .#... .####" },
	{ L"ł",		".##.. ..#.. ..##. .##.. ..#.. ..#.. .###." },
	{ L"ŉ",		"#.... #.... ..... .###. .#..# .#..# .#..#" },
	{ L"Ŋ",		"#...# ##..# #.#.# #..## #...# #...# ..##." },
	{ L"ŋ",		"..... #.##. ##..# #...# #...# ....# ..##." },
	{ L"Œ",		".#### #.#.. #.#.. #.### #.#.. #.#.. .####" },
	{ L"œ",		".#.#. #.#.# #.### #.#.. .#.##" },
	{ L"ţ",		".#... ###.. .#... .#..# ..##. ..#.. .##.." },
	{ L"ț",		".#... ###.. .#... .#..# ..##. ..... ..#.." },
	{ L"ť",		".#..# .#..# ###.. .#... .#... .#..# ..##." },
	{ L"Ŧ",		"##### ..#.. ..#.. .###. ..#.. ..#.. ..#.." },
	{ L"ŧ",		".#... ###.. .#... ###.. .#... .#..# ..##." },
	{ L"Ů",		"..#.. .#.#. ..#.. #...# #...# #...# .###." },
	{ L"ů",		"..#.. .#.#. ..#.. #...# #...# #..## .##.#" },
	{ L"ſ",		"..##. .#..# .#... ##... .#... .#... .#..." },

	{ L"Δ",		"..#.. ..#.. .#.#. .#.#. #...# #...# #####" },
	{ L"Θ",		".###. #...# #...# ##### #...# #...# .###." },
	{ L"Λ",		"..#.. ..#.. .#.#. .#.#. #...# #...# #...#" },
	{ L"Ξ",		"##### ..... ..... .###. ..... ..... #####" },
	{ L"Ψ",		"#.#.# #.#.# #.#.# #.#.# .###. ..#.. ..#.." },
	{ L"Ω",		".###. #...# #...# .#.#. ##.##" },
	{ L"α",		".##.# #..#. #..#. #..#. .##.#" },
	{ L"β",		".##.. #..#. ###.. #..#. #..#. ###.. #...." },
	{ L"ε",		".#### #.... .###. #.... .####" },
	{ L"ζ",		"####. ..#.. .#... #.... .###. ....# ..##." },
	{ L"η",		"#.##. ##..# #...# #...# ....#" },
	{ L"ι",		"..#.. ..#.. ..#.. ..#.# ...#." },
	{ L"ΐ",		"...#. #.#.# ..... ..#.. ..#.. ..#.# ...#." },
	{ L"ξ",		".###. #.... .##.. #.... .###. ....# ..##." },
	{ L"ρ",		".###. #...# #...# ####. #...." },
	{ L"ς",		".#### #.... .###. ....# ..##." },
	{ L"σ",		".#### #..#. #..#. #..#. .##.." },
	{ L"ΰ",		"...#. #.#.# ..... #...# #...# #...# .###." },
	{ L"χ",		"##..# ..##. ..#.. .##.. #..##" },
	{ L"ψ",		"#.#.# #.#.# #.#.# .###. ..#.." },
	{ L"ω",		".#.#. #...# #.#.# #.#.# .#.#." },

	{ L"Ђ",		"####. .#... .###. .#..# .#..# .#..# .#.#." },
	{ L"Є",		".###. #...# #.... ####. #.... #...# .###." },
	{ L"Љ",		".##.. #.#.. #.#.. #.##. #.#.# #.#.# #.##." },
	{ L"Њ",		"#.#.. #.#.. #.#.. ####. #.#.# #.#.# #.##." },
	{ L"Ћ",		"####. .#... .###. .#..# .#..# .#..# .#..#" },
	{ L"Ѝ",		".##.. #...# #..## #.#.# ##..# #...# #...#" },
	{ L"Џ",		"#...# #...# #...# #...# #...# ##### ..#.." },
	{ L"Г",		"##### #.... #.... #.... #...." },
	{ L"Ґ",		"....# ##### #.... #.... #.... #.... #...." },
	{ L"У",		"#...# .#.#. ..#.. .#... #...." },
	{ L"Ь",		"#.... #.... #.... ####. #...# #...# ####." },
	{ L"б",		".#### #.... ####. #...# #...# #...# .###." },
	{ L"в",		"####. #...# ####. #...# ####." },
	{ L"г",		"####. #.... #.... #.... #...." },
	{ L"ґ",		"..... ...#. ####. #.... #.... #.... #...." },
	{ L"д",		"..##. .#.#. .#.#. ##### #...#" },
	{ L"ђ",		".#... ###.. .#... .###. .#..# .#..# ...#." },
	{ L"є",		".#### #.... ####. #.... .####" },
	{ L"ж",		"#.#.# #.#.# .###. #.#.# #.#.#" },
	{ L"з",		"####. ....# .###. ....# ####." },
	{ L"и",		"#...# #..## #.#.# ##..# #...#" },
	{ L"кκĸ",	"#..#. #.#.. ##... #.#.. #..#." },
	{ L"л",		"..### .#..# .#..# .#..# #...#" },
	{ L"љ",		".##.. #.#.. #.##. #.#.# #.##." },
	{ L"м",		"#...# ##.## #.#.# #...# #...#" },
	{ L"њ",		"#.#.. #.#.. ####. #.#.# #.##." },
	{ L"п",		"##### #...# #...# #...# #...#" },
	{ L"ф",		"..... ..#.. .###. #.#.# #.#.# .###. ..#.." },
	{ L"ц",		"#..#. #..#. #..#. ##### ....#" },
	{ L"ч",		"#...# #...# .#### ....# ....#" },
	{ L"џ",		"#...# #...# #...# ##### ..#.." },
	{ L"ш",		"#.#.# #.#.# #.#.# #.#.# #####" },
	{ L"щ",		"#.#.# #.#.# #.#.# ##### ....#" },
	{ L"ъ",		"##... .#... .###. .#..# .###." },
	{ L"ы",		"#...# #...# ##..# #.#.# ##..#" },
	{ L"ь",		"#.... #.... ###.. #..#. ###.." },
	{ L"э",		"####. ....# .#### ....# ####." },
	{ L"ю",		"#..#. #.#.# ###.# #.#.# #..#." },
	{ L"я",		".#### #...# .#### .#..# #...#" },
};

/* A character, and one that looks the same. */
static const u16 * const cu_t_twins[] = {
	L"ĐÐ\x2126Ω\x037e;\x0387·΄´",
	L"ΑAΒBΓГΕEΖZΗHΙIΚKΜMΝNΟOΠПΡPΤTΥYΦФΧXμµνvοo",
	L"ΆÁΈÉΊÍΌÓΎÝΪÏΫŸόó",
	L"АAВBЕEКKМMНHОOРPСCТTХXЀÈЁËЅSІIЇÏЈJ",
	L"аaеeоoрpсcуyхxѐèёëѕsіiїïјj",
	NULL
};

/* A character and the nearest to it, where that is not its base letter or its capital. */
static const u16 * const cu_t_nearest[] = {
	L"đdĦHħhıiĲYĳyĸkĿLŀlŁLłlŉnŊNŋnŒOœoŦTŧtſs",
	L"ΔДΘθΛλΞ≡ΨYςΣйЙЂDЄEЉЛЊНЋCЏЦҐГґГЬb",
	/* These are in the tables, and need a stand-in only where there is just ASCII. */
	L"¡!¢c£L¥Y¦|§S¨\"©cªa«<¬-®r¯-°'±+²2³3´'µu¶P·.¸,¹1ºo»>",
	L"ÆAÐD×xØOÞPßsæaðd÷/øoþp€Eƒf█#←<→>↑^↓v",
	L"ΣSΩOαaγyδdεeηnθoλlπpτtφfωw≡=",
	L"БBГGДDЖZЗZИIЛLПPУYФFЦCЧCШSЩSЪ'ЫYЭEЮUЯA",
	NULL
};

/* Returns 0 if there is no such letter. */
u16 cu_t_add_accent(u16 letter, u16 accent)
{
	for (int i = 0; i < ARRAY_SIZE(cu_t_accents); i++) {
		if (cu_t_accents[i].unicode != accent)
			continue;
		for (const u16 * const *pairs = cu_t_accents[i].pairs; *pairs; pairs++)
			for (const u16 *pair = *pairs; *pair; pair += 2)
				if (pair[1] == letter)
					return pair[0];
	}

	return 0;
}

static const struct cu_t_accent *cu_t_accent_of(u16 letter, u16 *base)
{
	for (int i = 0; i < ARRAY_SIZE(cu_t_accents); i++) {
		*base = cu_t_look_up(cu_t_accents[i].pairs, letter);
		if (*base)
			return &cu_t_accents[i];
	}

	return NULL;
}

/* Letters that look the same share a cell of the tables, or a glyph. */
u16 cu_t_same_shape(u16 letter)
{
	return cu_t_look_up(cu_t_twins, letter) ?: letter;
}

/* Returns the next best to show, or 0. Asking again and again ends in 0. */
u16 cu_t_stand_in(u16 letter)
{
	u16 other = cu_t_look_up(cu_t_nearest, letter);

	if (other || cu_t_accent_of(letter, &other))
		return other;

	/* From alpha to omega, and the two runs of small Cyrillic letters. */
	if ((letter >= 0x3b1 && letter <= 0x3c9) || (letter >= 0x430 && letter <= 0x44f))
		return letter - 0x20;

	return letter >= 0x450 && letter <= 0x45f ? letter - 0x50 : 0;
}

static const char *cu_t_shape_of(u16 letter)
{
	for (int i = 0; i < ARRAY_SIZE(cu_t_shapes); i++)
		for (const u16 *next = cu_t_shapes[i].letters; *next; next++)
			if (*next == letter)
				return cu_t_shapes[i].shape;

	return NULL;
}

/* Returns the dots of a shape whose last row is @lift rows above the baseline. */
static u64 cu_t_dots_of(const char *shape, int lift)
{
	int top = CU_T_GLYPH_HEIGHT - lift - (strlen(shape) + 1) / ROW_CHARS;
	u64 dots = 0;

	for (int i = 0; shape[i]; i++)
		if (shape[i] == '#')
			dots |= BIT_ULL((top + i / ROW_CHARS) * CU_T_GLYPH_WIDTH + i % ROW_CHARS);

	return dots;
}

/* Returns a letter's glyph, or 0 if it has none. */
u64 cu_t_draw(u16 letter)
{
	const char *shape = cu_t_shape_of(letter);
	const struct cu_t_accent *accent;
	u16 base;

	if (shape)
		return cu_t_dots_of(shape, 0);

	accent = cu_t_accent_of(letter, &base);
	shape = accent && accent->shape ? cu_t_shape_of(cu_t_same_shape(base)) : NULL;
	if (!shape)
		return 0;
	if (!accent->below)
		return cu_t_dots_of(shape, 0) | cu_t_dots_of(accent->shape, BODY_ROWS);

	/* A small letter rises by one row only, so as not to look like its capital. */
	if (base >= 'a')
		return cu_t_dots_of(shape, 1) | cu_t_dots_of(accent->shape + ROW_CHARS, 0);

	return cu_t_dots_of(shape, ACCENT_ROWS) | cu_t_dots_of(accent->shape, 0);
}
