# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Usage: shutdown.sh poweroff|reboot
# Shut down in the middle of updates. The lab reports a hang, and any display left lit.

# shellcheck source=selftests/guest/lib/ktap.sh
. ./ktap.sh

glows() {
	[ "$(vfd-sim -d "$1" state glowing)" = 1 ]
}

lights_up() {
	printf "\033[Hsome lit dots" >"$2"
	eventually glows "$1"
}

ending=$1
nodes=
set --
vfd-sim list >/tmp/displays
while read -r name _ _ _ _ node _; do
	set -- "$@" "lights_up $name $node"
	nodes="$nodes $node"
done </tmp/displays
run_cases "$@"

dd if=/dev/urandom of=/tmp/noise bs=16k count=1 2>/dev/null
tr -cd '[:alpha:]' </tmp/noise | head -c 500 >/tmp/letters
sleep 1
for node in $nodes; do
	case $node in
	/dev/lcd) printf '\033[H%.20s' "$(cat /tmp/letters)" ;;
	*) cat /tmp/noise ;;
	esac >"$node"
done
while cat /tmp/letters; do usleep 5000; done >/dev/tty1 &
usleep 1000
exec "$ending" -f
