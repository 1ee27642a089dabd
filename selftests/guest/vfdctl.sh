# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# vfdctl against the real drivers. Its readers and arguments are tested in host/vfdctl/.

# shellcheck source=/dev/null
. ./ktap.sh

pick() { # NAME
	vfd-sim list | grep "^$1 " >row
	read -r name model bus _ device node _ <row
	device=${device##*/}
	size="$(sim state width) $(sim state height)"
}

ctl() {
	vfdctl -d "$device" "$@"
}

sim() {
	vfd-sim -d "$name" "$@"
}

state_is() {
	[ "$(sim state "$1")" = "$2" ]
}

glass_is() {
	sim glass | cmp -s - "$1"
}

line_is() { # ROWS, less the spaces and rows at their ends
	[ "$(sim line | sed 's/ *$//')" = "$1" ]
}

row_size() {
	echo $(((${size% *} + 7) / 8))
}

raster_size() {
	echo $(($(row_size) * ${size#* }))
}

# picture PATTERN: the display's size, filled with those bytes. A row may end in part of a byte,
# so only the first dot of its last byte is lit.
picture() {
	printf 'P4\n%s\n' "$size"
	yes "$1" | head -c $((2 * $(raster_size))) | tr -d '\n' | fold -b -w $(($(row_size) - 1)) |
		head -n "${size#* }" | tr '\n' '\177'
}

# In a PBM a byte of all ones is eight dark dots.
bar_picture() {
	printf 'P4\n%s\n\000' "$size"
	tr '\0' '\377' </dev/zero | head -c $(($(raster_size) - 1))
}

lists_and_reports() {
	pick "$1"
	vfdctl list | grep -E " $model +$bus .* $device .* $node( |$)"
	vfdctl list --json -d "$node" | grep "\"max_brightness\": $(sim state steps),"
	ctl report >out
	grep "compatible = \"noritake,$model\"" out
	grep 'errors: 0' out
}

shows_pictures() {
	pick "$1"
	picture first >first.pbm
	picture 'the last' >last.pbm
	ctl show first.pbm
	eventually glass_is first.pbm
	cat last.pbm first.pbm last.pbm | ctl show
	eventually glass_is last.pbm
	if head -c 200 first.pbm | ctl show -; then fail "half a picture was accepted"; fi
	sim settle
	glass_is last.pbm
}

draws_text() {
	pick "$1"
	# A PSF1 font, 8x1, in which every glyph is a bar.
	printf '\066\004\000\001' >bar.psf
	tr '\0' '\377' </dev/zero | head -c 256 >>bar.psf
	bar_picture >bar.pbm
	echo x | ctl text --font bar.psf
	eventually glass_is bar.pbm
}

prints_text() {
	pick "$1"
	ctl text '21.5°C 3€ Ω ｱ 67890é'
	eventually line_is '21.5°C 3€ Ω ｱ 67890é'
	printf 'a\033[L-\033[2Jb\r\n' | ctl text
	eventually line_is a-b
	state_is glowing 1
	ctl text --scroll 'The end of a line that is long'
	eventually line_is ' a line that is long'
	ctl test data
	eventually line_is '@ABDHP` 0p @À'
}

follows_an_unfinished_escape() {
	pick "$1"
	count=0
	for escape in '' '[' '[L' '[Lx1' '[LG01f' '[32m'; do
		count=$((count + 1))
		printf '\033%s' "$escape" >/dev/lcd
		ctl text "hi $count"
		eventually line_is "hi $count"
	done
	sim settle
	sim reset-counters
	ctl text "hi $count"
	sim settle
	state_is bytes 0
}

fills_every_row() {
	pick "$1"
	rows=$(sim state rows) columns=$(sim state columns)
	seq "$rows" | xargs printf "%0${columns}d\n" >numbers
	ctl text <numbers
	eventually line_is "$(cat numbers)"
	ctl text Top
	eventually line_is Top
	ctl test rotation
	sim settle
	sim line | tr -d '\n' | grep -x '<- left *right ->'
}

# The node beside ours is what a Raspberry Pi has on UART 0 without disable-bt.
names_the_cure_for_a_taken_uart() {
	pick "$1"
	[ ! -e "/sys/bus/serial/devices/$device/driver" ] || fail "the driver took Bluetooth's port"
	vfdctl report | grep 'bluetooth.*dtoverlay=disable-bt'
	[ "$(sim trace | grep -c ' d ')" = 0 ] || fail "bytes were sent"
}

dims_and_darkens() {
	pick "$1"
	ctl test bytes
	ctl brightness 1%
	eventually state_is brightness 1
	ctl off
	eventually state_is glowing 0
	sleep 5
	state_is glowing 0
	ctl on
	eventually state_is glowing 1
	state_is brightness 1
	ctl brightness 100%
	eventually state_is brightness "$(sim state steps)"
}

borrows_the_console_font() {
	pick "$1"
	printf '\033[?25l\033[2J\033[HHello é' >/dev/tty0
	sleep 1
	sim settle
	sim glass >console.pbm
	ctl test lit
	sim settle
	if glass_is console.pbm; then fail "the console's text was not covered"; fi
	rm -r /usr/share/consolefonts
	vfdctl text 'Hello é'
	eventually glass_is console.pbm
}

if [ "${1-}" = console ]; then
	run_cases "borrows_the_console_font $(vfd-sim list | cut -d' ' -f1)"
	exit
fi

for name in $(vfd-sim list | cut -d' ' -f1); do
	pick "$name"
	if grep -qs okay /sys/bus/serial/devices/"$device"/of_node/../bluetooth/status; then
		set -- "$@" "names_the_cure_for_a_taken_uart $name"
		continue
	fi
	case $name in
	cu209*) set -- "$@" "prints_text $name" "follows_an_unfinished_escape $name" ;;
	cu*) set -- "$@" "fills_every_row $name" ;;
	*) set -- "$@" "shows_pictures $name" "draws_text $name" ;;
	esac
	set -- "$@" "lists_and_reports $name" "dims_and_darkens $name"
done
run_cases "$@"
