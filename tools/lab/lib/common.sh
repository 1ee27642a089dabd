# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script of the lab starts with.

set -euo pipefail
shopt -s inherit_errexit nullglob
umask 022
export LC_ALL=C PATH=$PATH:/usr/sbin:/sbin
# A make that called us must not hand its variables and job server to our own builds.
unset MAKEFLAGS MAKELEVEL MFLAGS MAKEOVERRIDES CDPATH

lab=$(cd "${BASH_SOURCE[0]%/*}/.." && pwd -P)
top=${lab%/tools/lab}
cache=$("$top/tools/cache-dir")

say() {
	printf 'lab: %s\n' "$*" >&2
}

die() {
	say "$@"
	exit "${failure_status:-1}"
}

# Print the comment at the head of the calling script.
print_usage() {
	sed -n '3,/^[^#]/s/^# \?//p' "$0"
}

# A run asks this many times, and the answer holds until dpkg next changes something.
need() {
	local stamp="$cache/needs/$*"

	[ ! "$stamp" -nt /var/lib/dpkg/status ] || return 0
	"$top/tools/need-packages" "$@" >&2
	mkdir -p "$cache/needs"
	touch "$stamp"
}

# Print a short name for standard input.
digest() {
	sha256sum | cut -c 1-12
}

# Print the folder for what is built from this checkout.
checkout_cache() {
	echo "$cache/checkouts/$(digest <<<"$top")"
}

# locked PATH COMMAND...: run COMMAND in a subshell, with PATH to itself.
locked() (
	mkdir -p "${1%/*}"
	exec 8>"$1.lock"
	flock 8
	"${@:2}"
)

fill_unless_complete() {
	[ ! -e "$1.done" ] || [ ! -d "$1" ] || return 0
	rm -rf "$1" "$1.done"
	mkdir "$1"
	cd "$1" || return
	"${@:2}" >&2
	touch "$1.done"
}

# once DIR COMMAND...: have COMMAND fill its working folder DIR, unless it has done so before.
once() {
	[ -e "$1.done" ] && [ -d "$1" ] && return
	locked "$1" fill_unless_complete "$@"
}

# quietly COMMAND...: show COMMAND's output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	tail -n 60 <<<"$output" >&2
	die "$1 failed"
}
