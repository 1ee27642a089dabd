# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run comes first
# The release's overlays and vfdctl, on today's drivers.

# OVERLAY DISPLAY [PARAMETER]...: each also gets every pin that it knows. Two boots share them,
# as there is only one /dev/lcd.
wirings=(
	'cu209-tw202a-uart uart,baud=9600,parity=odd speed=9600 parity=odd'
	'cu209-tw202a-parallel parallel'
	'gu256x32-800b-spi spi speed=1000000 rotate=0'
	'gu256x32-800b-i80 i80'
	'gu256x32-800b-m68 m68'
	'gu256x64f-9372-i80 i80'
	'gu256x32d-k612a8-uart uart,baud=38400 speed=38400 ctsrts gpio-controller output-mask=0x0f'
	'gu256x32d-k612a8-uart uart,keypad=1,flow=0,parity=even keypad parity=even'
	'gu256x32d-k612a8-parallel parallel,edge=falling enable-falling'
	'gu128x32d-d903s-spi spi gpio-controller touchscreen'
	'gu128x32d-d903s-i2c i2c,address=0x51,gpio=0 addr=0x51 touch-threshold=3'
	'gu128x32d-d903s-i2c-gpio i2c,gpio=0 touch-press-ms=14 touch-release-ms=3556'
	'gu128x32d-d903s-uart uart,trdy=0 ctsrts gpio-controller'
)
lab_lines=(d{0..7} wr rd cs dc enable rw reset blank busy frame trdy)

# Print the lab's arguments, one a line, for the node that a released overlay makes.
print_display() {
	# shellcheck disable=SC2034 # for apply and parameters_of
	local dtbos=$old/build/dts known line parameters=("${@:3}")

	known=" $(parameters_of "$1" | xargs) "
	for line in "${!lab_lines[@]}"; do
		[[ $known != *" ${lab_lines[line]}-gpio "* ]] ||
			parameters+=("${lab_lines[line]}-gpio=$line")
	done
	apply "$1" brightness=3 repair-ms=600000 "label=$1" "${parameters[@]}"

	echo "--display=$(cut -d- -f1,2 <<<"$1"):$2"
	[[ $known != *' trdy-gpio '* ]] || echo --delete-property=interrupts-extended
	dtc -q -O dts "$tree" | sed -En '/^\s+display.* \{/,/\};/{
		/[{}]|phandle/d
		/-gpios|interrupt-parent/s/'"$(printf %#x "$gpio")"'/\&gpio /g
		s/^\s+/--property=/p
	}'
}

build_released_vfdctl() {
	local root

	need gcc-aarch64-linux-gnu libc6-dev-arm64-cross
	root=$("$lab/fetch" root --no-deps arm64 libpng-dev zlib1g-dev)
	make -s -C "$old/tools/vfdctl" O="$PWD" CC=aarch64-linux-gnu-gcc \
		CPPFLAGS="-I$root/usr/include" LDFLAGS="-static -s -L$root/usr/lib/aarch64-linux-gnu"
}

test_drivers_serve_the_overlays_and_vfdctl() {
	local boot i arguments vfdctl=$cache/release-vfdctl/$release_commit

	need_release
	once "$vfdctl" build_released_vfdctl
	for boot in 0 1; do
		for ((i = boot; i < ${#wirings[@]}; i += 2)); do
			# shellcheck disable=SC2086 # one word per parameter
			print_display ${wirings[i]}
		done >arguments
		# The second boot has the module parameters turned on.
		[ $boot = 0 ] || printf -- '--param=noritake-drm.%s=1\n' fbdev_mono plain_runs >>arguments
		mapfile -t arguments <arguments
		"$lab/run" "${arguments[@]}" --put "$vfdctl/vfdctl" --put "$here/guest" -- ./guest >>found
	done
	expect_silence validate -l noritake ./*.dtb
	grep -v '^#' "$here/inventory" >released
	expect_kept "names and values" released found
}
