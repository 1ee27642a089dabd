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
	const wchar_t *pairs;
} accents[] = {
	{ 0x300, L"AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ" },
	{ 0x301, L"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź" },
	{ 0x301, L"ΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌ" },
	{ 0x301, L"гѓкќ" },
	{ 0x302, L"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ" },
	{ 0x303, L"AÃNÑOÕaãnñoõIĨiĩUŨuũ" },
	{ 0x304, L"AĀaāEĒeēIĪiīOŌoōUŪuū" },
	{ 0x306, L"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў" },
	{ 0x307, L"CĊcċEĖeėGĠgġIİZŻzż" },
	{ 0x308, L"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії" },
	{ 0x30a, L"AÅaåUŮuů" },
	{ 0x30b, L"OŐoőUŰuű" },
	{ 0x30c, L"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž" },
	{ 0x326, L"SȘsșTȚtț" },
	{ 0x327, L"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	{ 0x328, L"AĄaąEĘeęIĮiįUŲuų" },
	{ 0x3099, L"かがきぎくぐけげこごさざしじすずせぜそぞただちぢ" },
	{ 0x3099, L"つづてでとどはばひびふぶへべほぼうゔカガキギクグ" },
	{ 0x3099, L"ケゲコゴサザシジスズセゼソゾタダチヂツヅテデトド" },
	{ 0x3099, L"ハバヒビフブヘベホボウヴワヷヰヸヱヹヲヺ" },
	{ 0x309a, L"はぱひぴふぷへぺほぽハパヒピフプヘペホポ" },
};

/* A character, and what /dev/lcd shows for it. */
static const wchar_t * const spellings[] = {
	L"…...", L"‥..", L"™TM", L"№No", L"℉°F", L"ﬁfi", L"ﬂfl",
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
		for (const wchar_t *pair = accents[i].pairs; accents[i].code == code && *pair;
		     pair += 2) {
			if (pair[0] == (wchar_t)*letter) {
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
		if (spellings[i][0] != (wchar_t)code)
			continue;
		for (const wchar_t *letter = spellings[i] + 1; *letter; letter++)
			*cell++ = *letter;
		return cell;
	}

	for (size_t i = 0; i < ARRAY_SIZE(accents); i++) {
		if (!is_voicing_mark(accents[i].code))
			continue;
		for (const wchar_t *pair = accents[i].pairs; *pair; pair += 2) {
			if (pair[1] == (wchar_t)code) {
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
