#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# KUnit on UML, with the sweeps at their full size.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"

out=$("$scripts/kunit" um --kernel_args=rtc_m48t_test.exhaustive=1 --timeout=1200 2>&1) ||
	grep -v PASSED <<<"$out" | tail -n 40
is "UML passes every test" "$(grep -o 'Testing complete.*' <<<"$out" | tr -d 0-9)" \
	'Testing complete. Ran  tests: passed: '
