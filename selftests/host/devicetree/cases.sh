# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the devicetree and packaging suites share.

# shellcheck source=tools/lab/lib/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../tools/lab/lib/common.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
	echo "$*"
	exit 1
}

# expect_equal ACTUAL WANTED [WHAT]
expect_equal() {
	[ "$1" = "$2" ] || fail "${3:+$3: }got '$1', wanted '$2'"
}

# expect_failure MESSAGE COMMAND...
expect_failure() {
	local output

	! output=$("${@:2}" 2>&1) || fail "this succeeded: ${*:2}"
	[[ $output = *"$1"* ]] || fail "no '$1' in: $output"
}

# expect_silence COMMAND...: for the checkers that report findings and still succeed.
expect_silence() {
	local output

	output=$("$@" 2>&1) || fail "$output"
	[ -z "$output" ] || fail "$output"
}

# run_cases [NAME]...: run test_NAME, or every test_*, each in a folder of its own. Print KTAP.
run_cases() {
	local name number=0 failed=0

	# shellcheck disable=SC2046 # one word per test
	[ $# != 0 ] || set -- $(compgen -A function test_ | cut -d_ -f2-)
	printf 'KTAP version 1\n1..%d\n' $#
	set +e
	for name; do
		number=$((number + 1))
		mkdir "$scratch/$name"
		(
			set -eE
			trap 'echo "failed: $BASH_COMMAND" >&2' ERR
			cd "$scratch/$name"
			"test_$name"
		) >"$scratch/log" 2>&1 </dev/null
		# shellcheck disable=SC2181 # in a condition, set -e would not hold
		if [ $? != 0 ]; then
			tail -n 60 "$scratch/log" | sed 's/^/# /'
			printf 'not '
			failed=1
		fi
		echo "ok $number $name"
	done
	return $failed
}
