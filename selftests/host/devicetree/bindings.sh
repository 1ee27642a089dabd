# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run comes first

bindings=("$schema"/bindings/*/noritake*.yaml)

test_bindings_are_well_formed() {
	need yamllint
	expect_equal ${#bindings[@]} 9 "seven families and two common schemas"
	expect_silence yamllint --strict -c "$kernel/$folder/.yamllint" "${bindings[@]}"
	expect_silence dt-doc-validate -u "$schema/bindings" "${bindings[@]}"
}

test_examples_are_valid() {
	local binding name

	for binding in "${bindings[@]}"; do
		grep -q '^select: false' "$binding" && continue
		name=${binding##*,}
		dt-extract-example "$binding" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$kernel/include" -o "$name.dts"
		grep -q '"noritake,[cg]u' "$name.dts" || fail "$name has no example"
		dtc -q -o "$name.dtb" "$name.dts"
	done
	expect_silence validate -m ./*.dtb
}

# print_node NAME PARENT PROPERTIES
print_node() {
	local unit=

	[[ $3 != *'reg = '* ]] || unit=@0
	echo "$2 { #address-cells = <1>; #size-cells = <0>; $1$unit { $3 }; };"
}

# Each line of the table names a valid node, what to add to it (or -PROPERTY to take
# away), and words that the complaint must hold.
test_bad_nodes_are_rejected() {
	local pin='<&gpio 1 0>' kind change unit complaint number=0 wanted=()
	local data="data-gpios = $pin, $pin, $pin, $pin, $pin, $pin, $pin, $pin;"
	local spi='reg = <0>; spi-max-frequency = <2000000>;' is='compatible = "noritake'
	local -A valid=(
		[800b-spi]="$is,gu256x32-800b\"; $spi dc-gpios = $pin;"
		[800b-i80]="$is,gu256x32-800b\"; $data dc-gpios = $pin; wr-gpios = $pin;"
		[800b-m68]="$is,gu256x32-800b\"; $data dc-gpios = $pin; enable-gpios = $pin; cs-gpios = $pin;"
		[9372]="$is,gu256x64f-9372\"; $data dc-gpios = $pin; wr-gpios = $pin;"
		[k612a8-uart]="$is,gu256x32d-k612a8\";"
		[k612a8-parallel]="$is,gu256x32d-k612a8\"; $data enable-gpios = $pin;"
		[k610a4-spi]="$is,gu144x40d-k610a4\"; $spi busy-gpios = $pin;"
		[k610a4-uart]="$is,gu144x40d-k610a4\"; current-speed = <38400>;"
		[d903m-256x64]="$is,gu256x64c-d903m\"; current-speed = <4800>; noritake,touch-press-ms = <5080>;"
		[d903m-256x128]="$is,gu256x128c-d903m\"; linux,keycodes = <$(seq -s ' ' 32)>;"
		[cu20045]="$is,cu20045scpb-t28a\"; display-width-chars = <20>; display-height-chars = <4>;"
		[cu40026]="$is,cu40026-tw200a\"; display-width-chars = <40>; display-height-chars = <2>;"
		[d903s-spi]="$is,gu128x32d-d903s\"; $spi"
		[d903s-uart]="$is,gu128x32d-d903s\";"
		[7000-uart]="$is,gu140x32f-7000\";"
		[7000-parallel]="$is,gu140x32f-7000b\"; $data wr-gpios = $pin;"
		[7003-sync]="$is,gu140x16g-7003\"; $spi noritake,synchronous;"
		[7003b-spi]="$is,gu140x32f-7003b\"; $spi"
		[any-7000]="$is,gu7000\"; noritake,width = <144>; noritake,height = <16>;"
		[any-3900]="$is,gu3900\"; noritake,width = <320>; noritake,height = <32>;"
		[3900b-dma]="$is,gu256x64d-3900b\"; $data wr-gpios = $pin; noritake,dma-mode; noritake,dma-address = <3>;"
		[cu209-uart]="$is,cu209-tw202a\";"
		[cu209-parallel]="$is,cu209-tw202a\"; $data wr-gpios = $pin;"
	)

	{
		echo '/dts-v1/; / { gpio: gpio { gpio-controller; #gpio-cells = <2>; }; };'
		for kind in "${!valid[@]}"; do
			echo "/ { $(print_node valid "valid-$kind" "${valid[$kind]}") };"
		done
		while IFS='|' read -r kind change complaint; do
			[[ $kind != '#'* ]] || continue
			number=$((number + 1))
			[[ $change != -* ]] || change="/delete-property/ ${change#-}"
			change=${change//PIN/"$pin"}
			echo "/ { $(print_node "bad-$number" "bus-$number" "${valid[$kind]}") };"
			[[ ${valid[$kind]} = *'reg = '* ]] && unit=@0 || unit=
			echo "&{/bus-$number/bad-$number$unit} { $change; };"
			wanted+=("bad-$number$unit:.*$complaint")
		done <"$here/bad-nodes"
	} >nodes.dts
	dtc -q -o nodes.dtb nodes.dts
	validate -l noritake nodes.dtb >complaints 2>&1
	! grep ': valid' complaints || fail "a valid node was rejected"
	for complaint in "${wanted[@]}"; do
		grep -qE -e "$complaint" complaints || echo "no complaint like: $complaint"
	done >missing
	expect_silence cat missing
}
