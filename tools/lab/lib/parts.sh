# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # for run and the tests' .boots files
# The parts that the lab can attach. Their sizes and their behaviour are the models'.
#
# GROUPS decide how hard a part is tested: "first" is the one that its family's driver is named
# after, "named" a sibling that many people own, "other" the rest, and "extreme" is its family's
# largest or oddest. An "unlisted" glass has no compatible but that of its series. FEATURES are what
# its driver offers, where the bus and the wiring allow; "rs232" is a UART with inverted lines.

parts=()
declare -A part_family=() part_buses=() part_groups=() part_features=()

# part MODEL FAMILY BUSES GROUPS [FEATURES]
part() {
	parts+=("$1")
	part_family[$1]=$2 part_buses[$1]=${3//,/ } part_groups[$1]=,$4, part_features[$1]=,${5-},
}

part gu256x32-800b    gu800 spi,i80,m68       first         vblank
part gu128x64-800b    gu800 spi,i80,m68       named,extreme vblank
part gu128x64-800a    gu800 spi,i80,m68       other
part gu128x32-800     gu800 spi,i80,m68       other
part gu160x16-800     gu800 spi,i80,m68       other,extreme

part gu256x64f-9372   gu300 i80               first         vblank
part gu256x64-372     gu300 i80               named,extreme
part gu256x64f-9900   gu300 i80               other
part gu256x64f-3500   gu300 i80               other
part gu256x64-355     gu300 i80               other
part gu256x64-352     gu300 i80               other

part gu256x32d-k612a8 k61x  uart,parallel     first         gpio,keypad
part gu144x40d-k610a4 k61x  spi,uart,parallel named,extreme gpio,keypad
part gu180x32d-k610a4 k61x  spi,uart,parallel other         gpio,keypad
part gu126x64d-k610a4 k61x  spi,uart,parallel other,extreme gpio,keypad
part gu128x64d-k610a8 k61x  spi,uart,parallel named         gpio,keypad
part gu126x32f-k612a4 k61x  spi,uart          other         gpio,keypad
part gu160x32d-k610a8 k61x  spi,uart          other         gpio,keypad
part gu240x64d-k612a8 k61x  spi,uart          named,extreme gpio,keypad
part gu256x32d-k610a8 k61x  uart              other         gpio,keypad

part gu128x32d-d903s  gu-d  spi,i2c,uart      first         gpio,touchscreen
part gu140x32f-d903s  gu-d  spi,i2c,uart      named,extreme gpio
part gu256x64c-d903m  gu-d  spi,i2c,uart      named
part gu256x128c-d903m gu-d  spi,i2c,uart      named,extreme touchscreen

part gu140x32f-7000   gu7000 uart,parallel     named,extreme rs232
part gu140x32f-7003b  gu7000 uart,sync,spi,i2c named,extreme
part gu140x16g-7003   gu7000 uart,sync         named
part gu140x32f-7000b  gu7000 uart,parallel     other         rs232
part gu140x16g-7000   gu7000 uart,parallel     other         rs232
part gu112x16g-7000   gu7000 uart,parallel     other         rs232
part gu280x16g-7000   gu7000 uart,parallel     other         rs232
part gu256x64d-7000   gu7000 uart,parallel     other         rs232
part gu140x32f-7053   gu7000 uart,sync         other
part gu140x32f-7703a  gu7000 uart,sync         other
part gu140x32f-7903   gu7000 uart,sync         other
part gu140x16j-7003   gu7000 uart,sync         other
part gu140x16g-7903   gu7000 uart,sync         other
part gu112x16g-7003   gu7000 uart,sync         other
part gu128x32d-7003   gu7000 uart,sync         other
part gu128x64d-7000   gu7000 uart,parallel     other,unlisted rs232
part gu128x64f-7000   gu7000 uart,parallel     other,unlisted rs232
part gu144x16d-7000   gu7000 uart,parallel     other,unlisted rs232
part gu256x64c-7000   gu7000 uart,parallel     other,unlisted rs232

part gu256x64d-3900b  gu3900 uart,parallel     named,extreme
part gu256x128c-3900b gu3900 uart,parallel     named
part gu128x128d-3900b gu3900 uart,parallel     other
part gu256x32d-3900b  gu3900 uart,parallel     other
part gu256x64c-3900b  gu3900 uart,parallel     other
part gu256x64e-3900b  gu3900 uart,parallel     other
part gu256x64f-3900b  gu3900 uart,parallel     other
part gu256x128d-3900b gu3900 uart,parallel     other
part gu256x128e-3900b gu3900 uart,parallel     other
part gu384x32l-3900b  gu3900 uart,parallel     other
part gu512x32h-3900b  gu3900 uart,parallel     other
part gu256x128c-3900  gu3900 uart,parallel     other
part gu256x128c-3100  gu3900 uart,parallel     other
part gu256x16-3900b   gu3900 uart,parallel     other,unlisted
part gu320x32-3900b   gu3900 uart,parallel     other,unlisted

part cu209-tw202a     cu-t  uart,parallel     first
part cu40026-tw200a   cu-t  uart,parallel     named,extreme
part cu40026scpb-t20a cu-t  uart,parallel     other
part cu20045scpb-t28a cu-t  uart,parallel     other,extreme
part cu20025scpb-t20a cu-t  uart,parallel     other
part cu205scpb-t21a   cu-t  uart,parallel     other

part ssd130x          sink  i2c               none

# Print MODEL:BUS, a line each, for the parts in GROUP, or for all. DMA mode counts as a bus.
pairs_in() {
	local model bus

	for model in "${parts[@]}"; do
		[[ ${part_groups[$model]} = *${1:+,$1,}* ]] || continue
		for bus in ${part_buses[$model]}; do
			echo "$model:$bus"
			[ "${part_family[$model]}:$bus" != gu3900:parallel ] || echo "$model:$bus,dma=1"
		done
	done
}

# family_of MODEL[:BUS[,KEY=VALUE]...]
family_of() {
	echo "${part_family[${1%%:*}]}"
}
