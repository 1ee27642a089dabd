# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# vfdctl text.

fonts=usr/share/consolefonts

# Glyphs of 2x1 dots: a is "#.", b and € are ".#", ? is "##". The sequence "ab" is to be ignored.
write_font() {
	le32 0x864ab572 0 32 1 3 1 1 2 >tiny.psf
	bytes '\x80\x40\xc0' 'a\xfeab\xff' 'b€\xff' '?\xff' >>tiny.psf
}

lcd_shows() { # LINE ARGUMENT...
	local line=$1 cells

	cells=$(LC_ALL=C.UTF-8 && echo ${#line})
	: >dev/lcd
	vfdctl text "${@:2}"
	same "$(cat -v dev/lcd)" "$(printf '\n\e[H%s%*s' "$line" $((20 - cells)) '' | cat -v)"
}

test_encodings() {
	add_lcd
	wanted='21°C 3€ Ω ｱ 𝄞'
	lcd_shows "$wanted" 21°C '3€ Ω' ｱ 𝄞
	for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
		lcd_shows "$wanted" < <(bytes "\xef\xbb\xbf$wanted\r\n" | iconv -f UTF-8 -t $encoding)
	done
	lcd_shows 'café °C Ã' - < <(bytes 'caf\xe9 \xb0C \xc3')
	lcd_shows '3€ –�' < <(bytes '3\x80 \x96\x81')
	lcd_shows 'À¯ í¡¡' < <(bytes '\xc0\xaf \xed\xa1\xa1')
	lcd_shows 'a�b�' < <(bytes '\xff\xfea\0\0\xd8b\0c')
	lcd_shows 'éü x' < <(bytes 'e\xcc\x81u\xcc\x88 \xe2\x80\x8bx')
	lcd_shows 'a b c d' < <(bytes 'a\r\nb\rc\td\n\n')
	lcd_shows ''
	lcd_shows '-5' -- -5
}

test_controls_never_act() {
	add_lcd
	lcd_shows '-����' < <(bytes '\e[L-\e[2J\f\b\0\x1a\x7f\xc2\x9b')
	for byte in {0..255}; do
		bytes "$(printf '\\x%02x' "$byte")"
	done | vfdctl text --scroll
	same "$(sed -z 's/\n\x1b\[H//g' frames | tr -cd '\0-\37\177' | wc -c)" 0
}

test_terminal_escapes_are_dropped() {
	add_lcd
	screen 4 1
	write_font
	for escape in '\e[32m' '\e[38:2::1:2:3m' '\e[?25l' '\e[2 q' '\e(B\e[m' '\e[m\x0f' '\e7' '\ec' \
		'\e]0;tïtle\a' '\e]8;;file:///a\e\x5c' '\eP1;2q#0\e\x5c' '\e_G\e\x5c' '\xc2\x9b1m' \
		'\xc2\x9d0;t\xc2\x9c' '\e[3\x18' '\e[3\e[0m' '\0\0\0'; do
		bytes "${escape}a${escape}b$escape" >input
		lcd_shows ab -d cu209-tw202a <input
		draws '#..#' text -d fb3 -f tiny.psf <input
	done
	rm -r sys/bus/spi
	lcd_shows 'a b c d' < <(bytes 'a\e]0;no end\nb\e[1\r\nc\r\e[K\nd\e')
	lcd_shows 'é' < <(bytes '\e[é')
	lcd_shows ok < <(bytes '\xef\xbb\xbf\e[32mok\e[0m\0\r\n' | iconv -f UTF-8 -t UTF-16BE)
}

test_accents_join_in_every_script() {
	add_lcd
	lcd_shows 'żęğİșőйёΏΐ' < <(bytes 'z\xcc\x87e\xcc\xa8g\xcc\x86I\xcc\x87s\xcc\xa6o\xcc\x8b' \
		'и\xcc\x86е\xcc\x88Ω\xcc\x81ι\xcc\x88\xcc\x81')
	lcd_shows ab < <(bytes '\xcc\x81a\xe2\x83\xa3\n\xef\xbb\xbfb' | tr -d '\n')
}

test_cells_are_counted_as_the_driver_does() {
	add_lcd 5 2
	rows_are 'abc..|.d   ' abc…d
	rows_are "$(bytes 'ハ\xe3\x82\x9aンか\xe3\x82\x99|ん    ')" パンがん
}

test_guessed_encodings_are_named() {
	add_lcd
	bytes 'ok\nŁódź' | iconv -f UTF-8 -t CP1250 | vfdctl text 2>errors
	contains errors 'line 2 is not UTF-8 (byte 0xA3)'
	bytes 'Привет, мир' | iconv -f UTF-8 -t UTF-16LE | vfdctl text 2>errors
	contains errors 'UTF-16 with no byte-order mark'
	lcd_shows hello < <(bytes 'hello\r\n' | iconv -f UTF-8 -t UTF-16LE) 2>errors
	lcd_shows 'Łódź' < <(bytes 'Łódź\0') 2>>errors
	same "$(cat errors)" ''
}

test_lcd_overflow_and_scroll() {
	add_lcd
	lcd_shows abcdefghijklmnopqrst abcdefghijklmnopqrstuv 2>errors
	contains errors --scroll
	rm frames
	lcd_shows cdefghijklmnopqrstuv --scroll abcdefghijklmnopqrstuv
	same "$(head -c 24 frames)" "$(printf '\n\e[H%20s' a)"
	same "$(wc -c <frames)" $((22 * 24))
}

rows_are() { # ROW|ROW... ARGUMENT...
	: >dev/lcd
	vfdctl text "${@:2}" 2>errors
	same "$(tail -c +5 dev/lcd | tr '\n' '|')" "$1"
}

test_several_rows() {
	add_lcd 5 3
	rows_are 'a    |     |     ' a
	rows_are 'a    |     |b    ' < <(bytes 'a\r\n\r\nb\r\n')
	rows_are 'one  |two  |three' one two three
	rows_are 'abcde|fg h |i    ' abcdefg h$'\n'i
	rows_are 'a    |b    |c d  ' $'a\nb\nc\nd'
	same "$(cat errors)" ''
	rows_are 'one  |two  |six t' one two six ten
	contains errors 'does not fit'
	rows_are '     |c def|     ' --scroll $'abc\ndef'
}

test_wrapping() {
	screen 8 3
	write_font
	draws '#..#.... .##..... ........' text -f tiny.psf ab ba
	draws '#...#..# .#...... ........' text -f tiny.psf a ab b
	draws '#.#.#.#. .#...... ........' text -f tiny.psf aaaab
	draws '#.#.#.#. ........ ...#....' text -f tiny.psf < <(bytes 'aaaa\r\n\r\n b\r\n') 2>errors
	same "$(cat errors)" ''
	draws '#....... #....... #.......' text -f tiny.psf $'a\na\na\nb' 2>errors
	contains errors 'does not fit'
	refused 1 'too large' text < <(yes)
}

test_scrolling() {
	screen 3 1
	write_font
	vfdctl text -f tiny.psf --scroll ab
	same "$(dots frames)" '..# .#. #.. ..#'
	rm frames
	mkfifo frames
	"${build:?}/vfdctl" text -f tiny.psf --loop a &
	timeout 30 head -c $((7 * 12)) <>frames >seen || true
	kill $! 2>/dev/null || true
	same "$(dots seen)" '..# .#. #.. ... ... ..# .#.'
}

test_psf2() {
	screen 10 1
	write_font
	draws '#..#.#####' text -f ./tiny.psf 'ab€z?'
	mkdir -p $fonts
	gzip <tiny.psf >$fonts/packed.psfu.gz
	draws '.#........' text -f packed €
	draws '.#........' text -f packed.psfu.gz €
	draws '#.........' text a
	{ le32 0x864ab572 0 33 0 34 2 1 10 && head -c 67 /dev/zero && bytes '\x80\x40'; } >wide.psf
	draws '#........#' text -f wide.psf '!'
}

test_psf1() {
	screen 8 1
	{ bytes '\x36\x04\x00\x01' && head -c 65 /dev/zero && bytes '\xa5' &&
		head -c 190 /dev/zero; } >plain.psf
	draws '#.#..#.#' text -f plain.psf A
	{ bytes '\x36\x04\x03\x01' && head -c 511 /dev/zero && bytes '\xc3' &&
		head -c 1022 /dev/zero | tr '\0' '\377' && bytes '\xa9\x03\xff\xff'; } >large.psf
	draws '##....##' text -f large.psf Ω
}

test_distribution_fonts() {
	mkdir -p usr/share
	ln -s /$fonts $fonts
	screen 128 32
	for pair in 'Uni2-Fixed16 32' 'Uni2-VGA8 33' 'spleen-5x8 100'; do
		message=$(printf "%${pair#* }s" '' | tr ' ' H)
		vfdctl text --font "${pair% *}" "$message"
		[ "$(lit_count)" -gt 300 ]
		draws "$(dots)" text "$message"
	done
}

test_no_font_installed() {
	screen 4 2
	: >dev/tty0
	refused 1 'install console-setup-linux' text k
	CONSOLE_FONT=1 draws '#.#. .#.#' text kk
}

test_broken_fonts() {
	screen 4 1
	write_font
	refused 1 "no font 'nope'" text -f nope a
	refused 1 'Is a directory' text -f dev a
	refused 1 'not a PSF' text -f /dev/null a
	refused 1 'too large' text -f /dev/zero a
	refused 1 'among its glyphs' text -f <(head -c 33 tiny.psf) a
	refused 1 'Unicode table' text -f <(head -c -1 tiny.psf) a
	refused 1 'end of file' text -f <(gzip <tiny.psf | head -c 30) a
	refused 1 'among its glyphs' text -f <(le32 0x864ab572 0 32 0 0x80000000 2 1 2) a
	refused 1 'broken font' text -f <(le32 0x864ab572 0 32 0 1 1 8 8 0) a
	refused 1 'larger than the display' text -f <(le32 0x864ab572 0 32 0 1 1 1 8 0) a
	survives_damage tiny.psf text -f damaged 'ab€z'
}
