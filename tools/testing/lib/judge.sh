# shellcheck shell=bash
# Judging and counting what a suite prints.

kernel_warning='WARNING: |BUG: |Oops|UBSAN: |Call Trace|Kernel panic|nobody cared'
kernel_warning+='|INFO: (task|rcu|trying)|OF: ERROR|Blocked re-entrant'

# judged COMMAND...: pass its output on, with a "not ok" for whatever else went wrong.
judged() {
	(
		set +e
		(set -e; "$@") </dev/null 2>&1
		printf '\nstatus: %d\n' $?
	) | stdbuf -oL tr -d '\r\0' | awk -W interactive -v warning="$kernel_warning" '
		/^status: [0-9]+$/ { status = $2; next }
		{ print }
		/^1\.\.[0-9]+$/ { planned += substr($0, 4) }
		/^(not )?ok / { ran++ }
		/^ok / && !/# SKIP/ { passed++ }
		$0 ~ warning { warned = 1 }
		END {
			if (status) print "not ok - it " (status == 124 ? "hung" : "ended with status " status)
			if (warned) print "not ok - the kernel warned"
			if (!passed) print "not ok - no check passed"
			if (ran != planned) print "not ok - " ran + 0 " checks ran, but " planned + 0 " were planned"
		}' 2>/dev/null
}

# tally LOG...: print the sums, and fail if any check did, or if a log has none.
tally() {
	awk -v logs=$# '/^(not )?ok / && !seen[FILENAME]++ { logs-- }
		/^ok .*# SKIP/ { skipped++; next } /^ok / { passed++ } /^not ok / { failed++ }
		END {
			failed += logs
			if (skipped) print "(" skipped " skipped)"
			print passed + 0 " passed, " failed + 0 " failed"
			exit failed || !passed
		}' "$@"
}
