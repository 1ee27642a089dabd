# SPDX-License-Identifier: GPL-2.0-only
# Copy a kernel log, less those of KCSAN's reports that have no frame of the modules in "ours".
# Each of those leaves its title in the file "notes".

BEGIN {
	gsub(/-/, "_", ours)
	gsub(/ +/, "|", ours)
	our_frame = "\\+0x[0-9a-f]+/0x[0-9a-f]+ \\[(" ours ")[] ]"
}

# Another CPU's trouble may land in the middle of a report, and must not go with it.
report != "" && ($0 ~ our_frame || $0 ~ trouble) { keep = 1 }

report == "" && /\] BUG: KCSAN: / {
	title = $0
	sub(/.*BUG: KCSAN: /, "", title)
	sub(/\r$/, "", title)
	keep = 0
	report = $0 "\n"
	next
}

report == "" { print; next }

{ report = report $0 "\n" }

/\] =+\r?$/ {
	if (keep)
		printf "%s", report
	else if (!seen[title]++)
		print "KCSAN, in the kernel's own code: " title >>notes
	report = ""
}

# One that was cut short may have lost our frames.
END { printf "%s", report }
