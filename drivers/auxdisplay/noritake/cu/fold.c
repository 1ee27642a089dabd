// SPDX-License-Identifier: GPL-2.0-only
/* From a character to its plain kin, which may take no cell or several. */

#include <linux/array_size.h>
#include <linux/limits.h>

#include "unicode.h"

#define UNKNOWN_CHARACTER	0xfffd
#define VOICED_MARK		0xff9e
#define SEMI_VOICED_MARK	0xff9f

/* Each becomes @plain, or nothing if that is 0. */
static const struct cu_t_kind {
	u32 first;
	u32 last;
	u16 plain;
} cu_t_kinds[] = {
	{ 0x00a0, 0x00a0, ' ' },
	{ 0x00ad, 0x00ad },		/* soft hyphen */
	{ 0x0300, 0x036f },		/* accents that have found no letter */
	{ 0x061c, 0x061c },		/* a mark of direction */
	{ 0x1680, 0x1680, ' ' },
	{ 0x2000, 0x200a, ' ' },
	{ 0x200b, 0x200f },		/* zero width, and marks of direction */
	{ 0x2010, 0x2015, '-' },
	{ 0x2018, 0x201b, '\'' },
	{ 0x201c, 0x201f, '"' },
	{ 0x2028, 0x2029, ' ' },
	{ 0x202a, 0x202e },		/* direction */
	{ 0x202f, 0x202f, ' ' },
	{ 0x205f, 0x205f, ' ' },
	{ 0x2060, 0x206f },		/* joiners, and direction */
	{ 0x20d0, 0x20ff },		/* marks on symbols, such as a keycap */
	{ 0x3000, 0x3000, ' ' },
	{ 0x3099, 0x3099, VOICED_MARK },
	{ 0x309a, 0x309a, SEMI_VOICED_MARK },
	{ 0xfe00, 0xfe0f },		/* variation selectors */
	{ 0xfeff, 0xfeff },		/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },		/* skin tones */
	{ 0xe0000, 0xe01ef },		/* tags, and more variation selectors */
	{ 0x10000, U32_MAX, UNKNOWN_CHARACTER },
};

static const u16 * const cu_t_plain[] = {
	L"ʹ'ʼ'′'″\"‹<›>−-⁄/•·∙·․.￠¢￡£￥¥〜～゛ﾞ゜ﾟ",
	L"、､。｡「｢」｣ァｧアｱィｨイｲゥｩウｳェｪエｴォｫオｵ",
	L"カｶキｷクｸケｹコｺサｻシｼスｽセｾソｿタﾀチﾁッｯツﾂ",
	L"テﾃトﾄナﾅニﾆヌﾇネﾈノﾉハﾊヒﾋフﾌヘﾍホﾎマﾏミﾐ",
	L"ムﾑメﾒモﾓャｬヤﾔュｭユﾕョｮヨﾖラﾗリﾘルﾙレﾚロﾛ",
	L"ヮﾜワﾜヰｲヱｴヲｦンﾝヵｶヶｹ・･ーｰ『｢』｣",
	NULL
};

static const u16 * const cu_t_voiced[] = {
	L"ガｶギｷグｸゲｹゴｺザｻジｼズｽゼｾゾｿダﾀヂﾁヅﾂデﾃ",
	L"ドﾄバﾊビﾋブﾌベﾍボﾎヴｳヷﾜヸｲヹｴヺｦ",
	NULL
};

static const u16 * const cu_t_semi_voiced[] = { L"パﾊピﾋプﾌペﾍポﾎ", NULL };

/* A character, and up to CU_T_LONGEST_FOLD that spell it. */
static const u16 * const cu_t_spellings[] = {
	L"…...", L"‥..", L"™TM", L"№No", L"℉°F", L"ﬁfi", L"ﬂfl",
};

static bool cu_t_unvoice(const u16 * const *kana, u16 unicode, u16 mark, u16 *folded)
{
	folded[0] = cu_t_look_up(kana, unicode);
	folded[1] = mark;

	return folded[0];
}

/* Returns the number of characters in @folded. */
unsigned int cu_t_fold(u32 unicode, u16 folded[CU_T_LONGEST_FOLD])
{
	unsigned int count;

	folded[0] = unicode;
	if (unicode < cu_t_kinds[0].first)
		return 1;

	for (int i = 0; i < ARRAY_SIZE(cu_t_kinds); i++) {
		if (unicode >= cu_t_kinds[i].first && unicode <= cu_t_kinds[i].last) {
			folded[0] = cu_t_kinds[i].plain;
			return !!folded[0];
		}
	}

	for (int i = 0; i < ARRAY_SIZE(cu_t_spellings); i++) {
		if (unicode != cu_t_spellings[i][0])
			continue;
		for (count = 0; cu_t_spellings[i][count + 1]; count++)
			folded[count] = cu_t_spellings[i][count + 1];
		return count;
	}

	/* Hiragana lie as katakana do, and full-width signs as ASCII. CT1 has their tilde. */
	if (unicode >= 0x3041 && unicode <= 0x3096)
		unicode += 0x30a1 - 0x3041;
	if (unicode >= 0xff01 && unicode <= 0xff5d)
		unicode -= 0xff01 - '!';

	if (cu_t_unvoice(cu_t_voiced, unicode, VOICED_MARK, folded) ||
	    cu_t_unvoice(cu_t_semi_voiced, unicode, SEMI_VOICED_MARK, folded))
		return 2;

	folded[0] = cu_t_look_up(cu_t_plain, unicode) ?: unicode;

	return 1;
}
