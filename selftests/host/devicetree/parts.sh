# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run comes first
# The manual's list of parts, against everything else that names them.

# Print "MODEL SIZE BUS FAMILY" for each part and bus.
print_listed() {
	tr -d '`,' <"$top/Documentation/parts.rst" | awk '/^[CG]U[0-9]/ {
		model = tolower($1)
		family = $(NF - 1)
		if (!sub("^noritake-", "", family) || !sub("-BUS" model "$", "", family) ||
		    $NF !~ /^(own|sibling|drivers)$/)
			family = "a-wrong-row"
		for (i = 3; i < NF - 1; i++)
			print model, $2, $i, family
	}' | sort
}

# expect_listed FIELDS: standard input holds just those fields of print_listed.
expect_listed() {
	print_listed | cut -d' ' -f"$1" | sort -u >listed
	[ -s listed ] || fail "the list is empty"
	sort -u | diff listed - || fail "< is only in parts.rst, and > is missing there"
}

test_parts_are_those_of_the_drivers() {
	need kmod
	modinfo -F alias "$("$lab/build-modules" stock drivers)"/*.ko >aliases
	# A compatible without a hyphen is that of a whole series.
	sed -n 's/^of:N\*T\*Cnoritake,\([^C]*-[^C]*\)$/\1/p' aliases | expect_listed 1
	# SPI loads a driver by another alias.
	print_listed | awk '$3 ~ /^(spi|sync)$/ { print "spi:" $1 }' >wanted
	! grep -vxFf aliases wanted || fail "no driver has those aliases"
}

# The guest tests hold each driver to its model's size, on each of its model's buses.
test_parts_have_the_sizes_and_buses_of_their_models() {
	# Some glasses are modelled only to try the compatible of their series.
	awk '$1 == "part" && $5 ~ /unlisted/ { print "^" $2 " " }' "$lab/lib/parts.sh" >unlisted
	"$lab/replay" --list | grep -vf unlisted | awk '{
		for (i = split($7, buses, ","); i; i--)
			print $1, $4 == "0x0" ? $3 : $4, buses[i], $2
	}' | expect_listed 1-4
}

test_parts_are_those_of_the_bindings() {
	grep -oE ' - noritake,[cg]u[0-9][a-z0-9]*-.*' "$top/$folder"/*/*.yaml |
		sed -E 's/.*,(.*)\.yaml:.*,(.*)/\2 \1/' | expect_listed 1,4
}

test_parts_are_those_of_the_overlays() {
	local overlay part bus family

	for overlay in "${overlays[@]}"; do
		[[ ${overlay%-gpio} =~ ^noritake-(.*)-(.*)$ ]]
		family=${BASH_REMATCH[1]} bus=${BASH_REMATCH[2]}
		for part in $(parameters_of "$overlay" | grep '^[cg]u[0-9]'); do
			apply "$overlay" "$part"
			expect_equal "$(grep -ao 'noritake,[cg]u[0-9][-a-z0-9]*' "$tree")" "noritake,$part"
			echo "$part $bus $family" >>found
		done
	done
	expect_listed 1,3,4 <found
	expect_silence validate -l noritake ./*.dtb
}
