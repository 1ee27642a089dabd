# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # shares its variables with run and the .boots files
# The words of a .boots file. Documentation/testing.rst describes them.

# shellcheck source=tools/lab/lib/parts.sh
. "$top/tools/lab/lib/parts.sh"

# Each family's first part, its well-known siblings, the rest, and its largest and oddest.
mapfile -t all_pairs < <(pairs_in first)
mapfile -t graphic_pairs < <(pairs_in first | grep -v ^cu)
mapfile -t named_pairs < <(pairs_in named)
mapfile -t remaining_pairs < <(pairs_in other)
mapfile -t extreme_pairs < <(pairs_in extreme)
one_of_each=(gu256x32-800b:spi gu256x64f-9372:i80 gu256x32d-k612a8:uart gu128x32d-d903s:i2c
	cu209-tw202a:parallel)
# The GU-7000 and the GU-3900 where they cost least.
series_pairs=(gu140x16g-7003:uart gu256x32d-3900b:uart)
displays_per_boot=16

# Print the displays, a line each, with four of a K61x's pins as outputs where it has any.
with_outputs() {
	printf '%s\n' "$@" | sed '/-k61.a.:uart/{/wiring=bare/!s/$/;noritake,output-mask = <0x0f>/}'
}

# boot LABEL [--suite SUITE] [--only stock|debug] [--debug-speed N] [--smp] [LAB_OPTION]...
#      [-- ARGUMENT...]
boot() {
	local name=$test/$1 suite=quick only=$kernel options=() has_pair=
	local smp=

	shift
	while [ $# != 0 ] && [ "$1" != -- ]; do
		case $1 in
		--suite) suite=$2 && shift ;;
		--only) only=$2 && shift ;;
		--debug-speed)
			[ "$kernel" = stock ] || options+=(--speed "$2")
			shift
			;;
		--smp) smp=1 ;;
		--display)
			[[ ! $2 =~ $pair ]] || has_pair=1
			options+=("$1")
			;;
		*) options+=("$1") ;;
		esac
		shift
	done

	[[ -z $smp || $kernel = stock ]] || options+=(--cpus 2)
	# One CPU would give KCSAN nothing to see.
	[[ -n $smp || $kernel != kcsan ]] || return 0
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
			if [[ $1 = cu* ]]; then lcd+=("$1"); else graphic+=("$1"); fi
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

	# There is only one /dev/lcd, so no two character displays may share a boot.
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
