# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For the guest's shell tests, which find it beside them.

fail() {
	echo "$*"
	exit 1
}

skip() {
	echo "$*"
	exit 4
}

# eventually COMMAND...: fail unless COMMAND succeeds within 30 s.
eventually() {
	for _ in $(seq 60); do
		if "$@"; then return; fi
		sleep 0.5
	done
	fail "never true: $*"
}

# run_cases 'FUNCTION [ARGUMENT]...'...: run each in a subshell under set -e, and print KTAP.
run_cases() {
	for case; do
		shift
		# shellcheck disable=SC2254 # a pattern
		case ${case%% *} in ${VFD_TEST_CASE:-*}) set -- "$@" "$case" ;; esac
	done

	printf 'KTAP version 1\n1..%d\n' $#
	number=0
	failed=0
	for case; do
		number=$((number + 1))
		(
			set -e
			$case
		) >/tmp/case.log 2>&1
		case $? in
		0) echo "ok $number $case" ;;
		4) echo "ok $number $case # SKIP $(tail -n 1 /tmp/case.log)" ;;
		*)
			sed 's/^/# /' /tmp/case.log
			echo "not ok $number $case"
			failed=1
			;;
		esac
	done
	return $failed
}
