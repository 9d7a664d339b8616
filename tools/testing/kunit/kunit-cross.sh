#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# KUnit on the 32-bit big-endian CPUs that carry these chips.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"

for arch in m68k sparc; do
	out=$("$scripts/kunit" $arch 2>&1) || grep -v PASSED <<<"$out" | tail -n 40
	is "$arch passes" "$(grep -o 'Testing complete.*' <<<"$out" | tr -d 0-9)" \
		'Testing complete. Ran  tests: passed: , skipped: '
	log=$(merged_tree newest)/kunit-$arch/test.log
	is "$arch skips only what needs a suspend" \
		"$(grep -ao '# SKIP .*[a-z]' "$log" | sort -u)" '# SKIP this kernel cannot suspend'
	# The runner looks through this for warnings.
	grep -av '^ *\(ok\|#\|KTAP\|1\.\.\)\|registered as' "$log"
done
