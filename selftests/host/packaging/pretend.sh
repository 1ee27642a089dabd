# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

# pretend_kernel FOLDER RELEASE MACHINE BITS: put a uname and a getconf in FOLDER that tell of
# such a kernel, under programs of that many bits.
pretend_kernel() {
	cat >"$1/uname" <<-END
		#!/bin/sh
		case \$1 in -r) echo $2 ;; -m) echo $3 ;; *) exec /bin/uname "\$@" ;; esac
	END
	cat >"$1/getconf" <<-END
		#!/bin/sh
		case \$1 in LONG_BIT) echo $4 ;; *) exec /usr/bin/getconf "\$@" ;; esac
	END
	chmod +x "$1"/{uname,getconf}
}
