# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Load every KUnit module of the drivers, and print the result of each of their cases.

for module in /lib/modules/*/*-kunit.ko; do
	suites=$(ls /sys/kernel/debug/kunit)
	name=${module##*/}
	modprobe "${name%.ko}" >&2
	[ "$(ls /sys/kernel/debug/kunit)" != "$suites" ] || echo "    not ok 0 $name ran no suite"
done >/tmp/results

cat /sys/kernel/debug/kunit/*/results >>/tmp/results
echo "KTAP version 1"
awk '/^    (not )?ok / { sub(/^ +/, ""); sub(/ok [0-9]+/, "ok " ++cases); print; next }
	/^ +#/ && !/# (Subtest|module|Totals)|pass:|speed/ || /^ +[^ #0-9Ko]/ { print "#" $0 }
	END { print "1.." cases + 0 }' /tmp/results
