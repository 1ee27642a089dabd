// SPDX-License-Identifier: GPL-2.0-only
/* Which characters share a cell, and which take several. */
#include <stdlib.h>

#include "text.h"

#define VOICED_MARK	0x3099
#define SEMI_VOICED_MARK 0x309a
#define LONGEST_SPELLING 3

/* The pairs are a letter without the accent, and with it. */
static const struct accent {
	uint32_t code;
	const uint32_t *pairs;
} accents[] = {
	{ 0x300, U"AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ" },
	{ 0x301, U"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź"
		 U"ΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌ"
		 U"гѓкќ" },
	{ 0x302, U"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ" },
	{ 0x303, U"AÃNÑOÕaãnñoõIĨiĩUŨuũ" },
	{ 0x304, U"AĀaāEĒeēIĪiīOŌoōUŪuū" },
	{ 0x306, U"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў" },
	{ 0x307, U"CĊcċEĖeėGĠgġIİZŻzż" },
	{ 0x308, U"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії" },
	{ 0x30a, U"AÅaåUŮuů" },
	{ 0x30b, U"OŐoőUŰuű" },
	{ 0x30c, U"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž" },
	{ 0x326, U"SȘsșTȚtț" },
	{ 0x327, U"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	{ 0x328, U"AĄaąEĘeęIĮiįUŲuų" },
	{ 0x3099, U"かがきぎくぐけげこごさざしじすずせぜそぞただちぢ"
		 U"つづてでとどはばひびふぶへべほぼうゔカガキギクグ"
		 U"ケゲコゴサザシジスズセゼソゾタダチヂツヅテデトド"
		 U"ハバヒビフブヘベホボウヴワヷヰヸヱヹヲヺ" },
	{ 0x309a, U"はぱひぴふぷへぺほぽハパヒピフプヘペホポ" },
};

/* A character, and what /dev/lcd shows for it. */
static const uint32_t * const spellings[] = {
	U"…...", U"‥..", U"™TM", U"№No", U"℉°F", U"ﬁfi", U"ﬂfl",
};

static bool is_voicing_mark(uint32_t code)
{
	return code == VOICED_MARK || code == SEMI_VOICED_MARK;
}

/* Join an accent that comes apart, as macOS writes it. Returns whether @code is used up. */
bool text_join_accent(struct text *text, uint32_t code)
{
	uint32_t *letter = text->length ? &text->chars[text->length - 1] : NULL;

	for (size_t i = 0; letter && i < ARRAY_SIZE(accents); i++) {
		for (const uint32_t *pair = accents[i].pairs; accents[i].code == code && *pair;
		     pair += 2) {
			if (pair[0] == *letter) {
				*letter = pair[1];
				return true;
			}
		}
	}
	return code >= 0x300 && code <= 0x36f;
}

static uint32_t *spell_out(uint32_t *cell, uint32_t code)
{
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		if (spellings[i][0] != code)
			continue;
		for (const uint32_t *letter = spellings[i] + 1; *letter; letter++)
			*cell++ = *letter;
		return cell;
	}

	for (size_t i = 0; i < ARRAY_SIZE(accents); i++) {
		if (!is_voicing_mark(accents[i].code))
			continue;
		for (const uint32_t *pair = accents[i].pairs; *pair; pair += 2) {
			if (pair[1] == code) {
				*cell++ = pair[0];
				*cell++ = accents[i].code;
				return cell;
			}
		}
	}

	*cell++ = code;
	return cell;
}

/* /dev/lcd gives some characters several cells, which wrapping and scrolling have to count. */
void text_spell_out(struct text *text)
{
	uint32_t *cells = zalloc(text->length, LONGEST_SPELLING * sizeof(*cells)), *end = cells;

	for (size_t i = 0; i < text->length; i++)
		end = spell_out(end, text->chars[i]);
	free(text->chars);
	*text = (struct text){ cells, end - cells };
}
