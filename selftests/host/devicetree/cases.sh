# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the devicetree, packaging and promises suites share.

# shellcheck source=tools/lab/lib/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../tools/lab/lib/common.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
	echo "$*"
	exit 1
}

skip() {
	echo "$*"
	exit 4
}

# The release whose promises must be kept.
release_commit=0105d35914920bf00b0b846265f3991067163085

# checkout_release FOLDER: fill it from git's history, or skip the test.
checkout_release() {
	git -C "$top" cat-file -e "$release_commit^{tree}" 2>/dev/null ||
		skip "the release, ${release_commit:0:7}, is not in this copy's git history"
	mkdir "$1"
	git -C "$top" archive "$release_commit" | tar -x -C "$1"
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
			trap 'echo "failed: $BASH_COMMAND" >&2 && exit 1' ERR
			cd "$scratch/$name"
			"test_$name"
		) >"$scratch/log" 2>&1 </dev/null
		case $? in
		0) echo "ok $number $name" ;;
		4) echo "ok $number $name # SKIP $(tail -n 1 "$scratch/log")" ;;
		*)
			tail -n 60 "$scratch/log" | sed 's/^/# /'
			echo "not ok $number $name"
			failed=1
			;;
		esac
	done
	return $failed
}
