# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run comes first

# The overlays that are named after a part include these, and the promises suite checks them.
overlays=(noritake-{gu800-{spi,i80,m68},gu300-i80,k61x-{spi,uart,parallel}}
	noritake-{gu-d-{spi,i2c,i2c-gpio,uart},cu-t-{uart,parallel}}
	noritake-{gu7000-{uart,sync,spi,i2c,parallel},gu3900-{uart,parallel}})

# expect_property NODE PROPERTY VALUE: in the last result. VALUE is "absent" if it must be.
expect_property() {
	expect_equal "$(fdtget -d absent "$tree" "$1" "$2")" "$3" "$tree: $1 $2"
}

# Print the last result's GPIOs as "PROPERTY PIN FLAGS".
print_pins() {
	dtc -q -O dts "$tree" | tr -d '<>;' | while read -r name _ cells; do
		# shellcheck disable=SC2086 # one word per cell
		[[ $name != *-gpios ]] || printf "$name %.0s%d %d\n" $cells
	done
}

test_overlays_apply_and_validate() {
	local overlay sources=("$top"/dts/noritake-*-overlay.dts)

	expect_equal ${#sources[@]} ${#overlays[@]} "overlays in dts/"
	for overlay in "${overlays[@]}"; do
		fdtoverlay -i "$scratch/base.dtb" -o "$overlay.dtb" "$top/build/dts/$overlay.dtbo"
		grep -qa 'noritake,[cg]u' "$overlay.dtb" || fail "$overlay has no default part"
	done
	expect_silence validate -l noritake ./*.dtb
	expect_silence validate -l i2c-gpio ./*i2c-gpio.dtb
}

test_default_pins_do_not_clash() {
	local overlay taken

	for overlay in "${overlays[@]}"; do
		apply "$overlay"
		# The ID EEPROM, then I2C, SPI 0 and the UART, which stay free for other uses too.
		taken='0 1  2 3  7 8 9 10 11  14 15'
		[[ ! $overlay =~ -(spi|sync)$ ]] || taken+=' 16 17 18 19 20 21' # SPI 1
		[[ $overlay != *-uart ]] || taken+=' 16 17'                     # CTS and RTS
		# shellcheck disable=SC2086 # one word per pin
		expect_equal "$({ printf '%s\n' $taken && print_pins | cut -d' ' -f2; } |
			awk 'seen[$1]++ || $1 > 27')" '' "$overlay: clashing pins"
	done
}

test_optional_pins_are_absent() {
	local overlay
	local -A present=([gu800-spi]=dc [gu800-i80]='data dc wr' [gu800-m68]='cs data dc enable'
		[gu300-i80]='data dc wr' [k61x-parallel]='data enable' [cu-t-parallel]='data wr'
		[gu-d-i2c-gpio]='scl sda' [gu7000-parallel]='data wr' [gu3900-parallel]='data wr')

	for overlay in "${overlays[@]}"; do
		apply "$overlay"
		expect_equal "$(print_pins | cut -d- -f1 | sort -u | xargs)" \
			"${present[${overlay#*-}]-}" "$overlay"
		! grep -qa interrupts "$tree" || fail "$overlay has an interrupt"
	done
}

test_every_parameter_acts_and_validates() {
	local overlay parameter words plain

	for overlay in "${overlays[@]}"; do
		apply "$overlay"
		plain=$tree
		# Parts, buses and data pins have tests of their own.
		for parameter in $(parameters_of "$overlay" | grep -vE '^([cg]u|spi|uart|i2c|d)[0-9]'); do
			read -ra words < <(sample "$overlay" "$parameter")
			apply "$overlay" "${words[@]}"
			! cmp -s "$tree" "$plain" || fail "$overlay: $parameter changes nothing"
		done
	done
	expect_silence validate -l noritake ./*.dtb
}

# Give every pin of an overlay a number of its own, and find each in its place.
test_pin_parameters_set_number_and_polarity() {
	local overlay name pin flags arguments wanted

	for overlay in "${overlays[@]}"; do
		arguments=() wanted=() pin=30
		for name in $(parameters_of "$overlay" | sed -n '/^trdy/d; s/-gpio$//p' | sort); do
			pin=$((pin + 1))
			arguments+=("$name-gpio=$pin")
			case $name in
			reset | wr | rd | cs | blank) flags=1 ;;
			rdy) name=busy flags=1 ;;
			sda | scl) flags=6 ;;
			*) flags=0 ;;
			esac
			wanted+=("${name/#d[0-7]/data}-gpios $pin $flags")
		done
		apply "$overlay" "${arguments[@]}"
		expect_equal "$(print_pins | sort -s -k 1,1)" \
			"$(printf '%s\n' "${wanted[@]}" | sort -s -k 1,1)" "$overlay"
	done

	apply noritake-gu-d-i2c trdy-gpio=22 reset-gpio=4
	expect_property /i2c-1/display@50 interrupt-parent "$gpio"
	expect_property /i2c-1/display@50 interrupts '22 8'
	expect_property /i2c-1/display@50 reset-gpios "$gpio 4 1"
	apply noritake-k61x-parallel enable-falling
	expect_property /display-k612a8 enable-gpios "$gpio 26 1"
	apply noritake-gu7000-uart busy-gpio=23 busy-inverted
	expect_property /serial-0/display busy-gpios "$gpio 23 1"
}

test_a_size_selects_the_series() {
	local series

	for series in gu7000 gu3900; do
		apply "noritake-$series-uart" width=320 height=32
		expect_property /serial-0/display compatible "noritake,$series"
		expect_property /serial-0/display noritake,width 320
		expect_property /serial-0/display noritake,height 32
	done
}

test_touchscreen_parameters_name_their_axes() {
	local pair

	for pair in invx=inverted-x invy=inverted-y swapxy=swapped-x-y; do
		apply noritake-gu-d-i2c "${pair%=*}"
		expect_equal "$(fdtget -p "$tree" /i2c-1/display@50 | grep touch)" "touchscreen-${pair#*=}"
	done
}

test_only_the_matching_spidev_is_disabled() {
	local overlay choice other queries choices=({0..6}-{0,1} 1-2)

	for other in "${choices[@]}"; do
		queries+=("/spi-${other/-//spidev@}" status)
	done
	for overlay in noritake-{{gu800,k61x,gu-d}-spi,gu7000-sync}; do
		for choice in '' "${choices[@]}"; do
			apply "$overlay" ${choice:+"spi$choice"}
			: "${choice:=0-0}"
			expect_property "/spi-${choice%-*}" status okay
			expect_property "/spi-${choice/-//display@}" reg "${choice#*-}"
			expect_equal "$(fdtget -d absent "$tree" "${queries[@]}" |
				paste <(printf '%s\n' "${choices[@]}") - | grep -v absent)" \
				"$choice"$'\tdisabled' "$tree"
		done
	done
}

test_bus_parameters_move_the_display() {
	local n

	for n in 1 2 3 4 5; do
		apply noritake-cu-t-uart "uart$n" speed=600
		expect_property "/serial-$n/display" current-speed 600
		expect_property /serial-0 status disabled
	done
	for n in 0 2 3 4 5 6; do
		apply noritake-gu-d-i2c "i2c$n" addr=0x51
		expect_property "/i2c-$n/display@51" reg $((0x51))
		expect_property /i2c-1 status disabled
	done
}

test_every_parameter_is_documented() {
	local overlay parameter manual=$top/Documentation/devicetree.rst

	for overlay in "$top"/dts/*-overlay.dts; do
		overlay=$(basename "$overlay" -overlay.dts)
		echo "$overlay"
		parameters_of "$overlay"
	done | sed -E '/^[cg]u[0-9][^-]*-[^-]*$/d; s/^d[1-6]-/d0-/; s/^(spi.-)[12]/\10/' | sort -u >names
	while read -r parameter; do
		grep -qF "\`\`$parameter" "$manual" || fail "the manual lacks $parameter"
	done <names
}

# The firmware ignores the rest of a line.
test_config_lines_in_the_manual_fit_98_columns() {
	grep -rhoE '^ *dt(overlay|param)=.*' "$top/Documentation" | tr -d ' ' >lines
	grep -q noritake- lines
	! grep -E '.{99}' lines || fail "those are too long"
}
