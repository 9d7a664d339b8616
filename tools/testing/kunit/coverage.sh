#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 100 s
# The driver's coverage by the simulator's quick tests, which must reach 95% of its lines.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

new_overlay coverage
BUILD=$build/coverage "$board/modules" dt kunit CONFIG_RTC_DRV_M48T_SIM_KUNIT_TEST=m \
	GCOV_PROFILE_sim/driver.o=y {KA,UB}SAN_SANITIZE_sim/driver.o=n
cd "$build/coverage/dt/kunit"
install -D -t "$OVERLAY/lib/modules/$(cat ../kernel/release)" rtc-m48t-test.ko

kunit_on_board log rtc-m48t-test KERNEL=dt gcov=1 'kunit.filter=speed>slow'
plan 3
is "the tests pass" "$(judged kunit_report log | tally -)" '* passed, 0 failed'

tr -d '\r' <log | sed -n 's/^gcda //p' | base64 -d >sim/driver.gcda
LC_ALL=C gcov -b sim/driver.gcda | awk -F "[:%' ]+" '
	/^File/ { file = $2; ours = sub(".*/drivers/rtc/m48t/", "", file) }
	!ours { next }
	/^Lines executed/ { lines = $5; hit = int($3 * $5 / 100 + 0.5); L += lines; H += hit }
	/^Taken at least/ { branches = $7; taken = int($5 * $7 / 100 + 0.5); B += branches; T += taken }
	/^No branches/ { branches = taken = 0 }
	/^Creating/ { printf "%-14s lines %4d of %4d   branches %4d of %4d\n", file, hit, lines, taken, branches; ours = 0 }
	END { printf "Total: %.1f%% of lines, %.1f%% of branches\n", 100 * H / L, 100 * T / B }' | tee table
echo "Annotated source: $PWD/*.gcov"

sources=("$top"/drivers/rtc/m48t/*.c)
is "every source file is counted" "$(grep -c '^[a-z-]*\.c ' table)" ${#sources[@]}
between "95% of the lines are reached" "$(sed -n 's/^Total: \([0-9]*\).*/\1/p' table)" 95 100
