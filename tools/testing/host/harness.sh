#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 5 s
# The harness itself: what must never count as a pass.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
plan 13

# counts WHAT TALLY CODE: a suite of that code has that tally. Its output stays out of ours.
counts() { is "$1" "$(judged eval "$3" | tally - | xargs)" "$2"; }
counts "a good suite" '1 passed, 0 failed' 'plan 1; check a true'
counts "no plan" '1 passed, 1 failed' 'check a true'
counts "a lost line" '1 passed, 1 failed' 'plan 2; check a true'
counts "no check" '0 passed, 1 failed' 'plan 0'
counts "an early end" '1 passed, 1 failed' 'plan 1; check a true; false'
counts "a kernel warning" '1 passed, 1 failed' 'plan 1; check a true; echo BUG: a'
counts "a refusal for no reason, or by no command" '0 passed, 3 failed' \
	'plan 2; refused a "" false; refused b "not found" no-such-command'
counts "silence" '0 passed, 3 failed' 'plan 2; is a "" ""; quiet b false'

# kunit LINE...: the report on a suite of two tests that logs those lines.
kunit() {
	printf '%s\n' 'KTAP version 1' 1..1 '    KTAP version 1' '    # Subtest: s' '    1..2' \
		'    ok 1 a' "$@" 'ok 1 s' >"$logs/harness.kernel"
	kunit_report "$logs/harness.kernel" known
}
counts "KUnit: a known skip is no pass" '(1 skipped) 2 passed, 0 failed' 'kunit "    ok 2 b # SKIP known"'
counts "KUnit: another skip" '(1 skipped) 1 passed, 1 failed' 'kunit "    ok 2 b # SKIP other"'
counts "KUnit: a failure" '2 passed, 1 failed' 'kunit "    not ok 2 b"'
counts "KUnit: a missing test" '* passed, [1-9] failed' kunit
counts "KUnit: a warning" '3 passed, 1 failed' 'kunit "BUG: a" "    ok 2 b"'
