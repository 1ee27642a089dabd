# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # shares its variables with run and the .boots files
# The words of a .boots file. Documentation/testing.rst describes them.

graphic_pairs=(gu256x32-800b:{spi,i80,m68} gu256x64f-9372:i80 gu256x32d-k612a8:{uart,parallel}
	gu128x32d-d903s:{spi,i2c,uart})
all_pairs=("${graphic_pairs[@]}" cu209-tw202a:{uart,parallel})
one_of_each=(gu256x32-800b:spi gu256x64f-9372:i80 gu256x32d-k612a8:uart gu128x32d-d903s:i2c
	cu209-tw202a:parallel)
displays_per_boot=8

# Print the displays, a line each, with four of the K612A8's pins as outputs where it has any.
with_outputs() {
	printf '%s\n' "$@" | sed '/k612a8:uart/{/wiring=bare/!s/$/;noritake,output-mask = <0x0f>/}'
}

# boot LABEL [--suite SUITE] [--only stock|debug] [--debug-speed N] [LAB_OPTION]... [-- ARGUMENT...]
boot() {
	local name=$test/$1 suite=quick only=$kernel options=() has_pair=

	shift
	while [ $# != 0 ] && [ "$1" != -- ]; do
		case $1 in
		--suite) suite=$2 && shift ;;
		--only) only=$2 && shift ;;
		--debug-speed)
			[ "$kernel" != debug ] || options+=(--speed "$2")
			shift
			;;
		--display)
			[[ ! $2 =~ $pair ]] || has_pair=1
			options+=("$1")
			;;
		*) options+=("$1") ;;
		esac
		shift
	done

	if [ "$only" = "$kernel" ] && [[ -z $pair || $has_pair ]] && is_chosen "$name" "$suite"; then
		add_job "$name" run_guest "$test" "${*:2}" "${options[@]}"
	fi
}

# boot_each LABEL DISPLAY[;PROPERTY]... [what boot takes]: as few boots as hold those displays.
boot_each() {
	local label=$1 displays=() properties=() options=() group=() graphic=() lcd=()
	local boots i j own property

	shift
	while [[ ${1--} != -* ]]; do
		if [[ $1 =~ $pair ]]; then
			if [[ $1 = cu209* ]]; then lcd+=("$1"); else graphic+=("$1"); fi
		fi
		shift
	done
	while [ $# != 0 ] && [ "$1" != -- ]; do
		case $1 in
		--property | --delete-property) properties+=("$1" "$2") && shift ;;
		*) options+=("$1") ;;
		esac
		shift
	done

	# There is only one /dev/lcd, so no two CU209s may share a boot.
	displays=("${lcd[@]}" "${graphic[@]}")
	boots=$(((${#displays[@]} + displays_per_boot - 1) / displays_per_boot))
	boots=$((${#lcd[@]} > boots ? ${#lcd[@]} : boots))

	for ((i = 0; i < boots; i++)); do
		group=()
		for ((j = i; j < ${#displays[@]}; j += boots)); do
			IFS=';' read -ra own <<<"${displays[j]}"
			group+=(--display "${own[0]}" "${properties[@]}")
			for property in "${own[@]:1}"; do
				group+=(--property "$property")
			done
		done
		boot "$label-$((i + 1))" "${group[@]}" "${options[@]}" "$@"
	done
}
