#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 5 s
# The harness itself: what must never count as a pass, and what it must not lose.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
plan 26

# counts WHAT TALLY CODE: a suite of that code has that tally, and then that exit status.
# Plain shell judges it, as the helpers are what is under test.
counts() {
	local got

	got=$({ judged eval "$3" | tally - "${@:4}" && echo good || echo bad; } | xargs)
	# shellcheck disable=SC2053
	[[ $got == $2 ]] && echo "ok - $1" || printf 'not ok - %s\n#   got %s\n' "$1" "$got"
}
counts "a good suite" '5 passed, 0 failed good' \
	'plan 5; check a true; quiet b true; is c xy "x*"; between d 2 2 2; refused e why sh -c "echo why; false"'
# Each of these makes one check that must fail, after one that passes.
for code in 'check a false' 'quiet a false' 'quiet a echo noise' 'is a x y' 'is a "" ""' \
	'between a 1 2 3' 'between a 4 2 3' 'between a "" 0 3' 'refused a why echo why' \
	'refused a why sh -c "echo other; false"' 'refused a "" false' 'refused a "not found" /nonexistent'; do
	counts "$code" '1 passed, 1 failed bad' "plan 2; echo ok 1; $code"
done
counts "no plan" '1 passed, 1 failed bad' 'check a true'
counts "a lost line" '1 passed, 1 failed bad' 'plan 2; check a true'
counts "no check" '0 passed, 1 failed bad' 'plan 0'
counts "an early end" '1 passed, 1 failed bad' 'plan 1; check a true; false'
counts "a kernel warning" '1 passed, 1 failed bad' 'plan 1; check a true; echo BUG: a'
counts "an empty log" '1 passed, 1 failed bad' 'plan 1; check a true' /dev/null

# ktap LINE...: a boot that runs a suite of two tests, which logs those lines.
ktap() { printf '%s\n' 'KTAP version 1' 1..1 '    KTAP version 1' '    # Subtest: s' '    1..2' "$@" 'ok 1 s'; }
report() { cat >"$logs/harness.kernel" && kunit_report "$logs/harness.kernel" known; }
counts "KUnit: a known skip is no pass" '(1 skipped) 1 passed, 0 failed good' \
	'ktap "    ok 1 a" "    ok 2 b # SKIP known" | report'
counts "KUnit: another skip" '(1 skipped) 1 passed, [1-9] failed bad' \
	'ktap "    ok 1 a" "    ok 2 b # SKIP other" | report'
counts "KUnit: only skips" '* 0 passed, [1-9] failed bad' \
	'ktap "    ok 1 a # SKIP known" "    ok 2 b # SKIP known" | report'
counts "KUnit: a failure in any boot" '3 passed, 1 failed bad' \
	'{ ktap "    not ok 1 a" "    ok 2 b"; ktap "    ok 1 a" "    ok 2 b"; } | report'
counts "KUnit: a missing test" '* passed, [1-9] failed bad' 'ktap "    ok 1 a" | report'
counts "KUnit: a warning" '2 passed, 1 failed bad' 'ktap "    ok 1 a" "BUG: a" "    ok 2 b" | report'

# With its terminal closed for a while, the command makes a read fail before its last words.
is "at-terminal shows all that a command writes" "$("$build/guest/at-terminal" \
	sh -c 'echo first; exec <&- >&- 2>&-; sleep 0.5; echo last >/dev/tty' </dev/null)" 'first*last*'
