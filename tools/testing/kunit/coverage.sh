#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run KUnit with gcov, print the driver's coverage, and fail below 95% of lines.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/lib.sh"

build_apart coverage
"$board/initramfs" dt GCOV_PROFILE_sim/driver.o=y KASAN_SANITIZE_sim/driver.o=n UBSAN_SANITIZE_sim/driver.o=n
say "Running KUnit"
cd "$build/dt/kunit"
"$board/boot" dt kunit gcov=1 'kunit.filter=speed>slow' </dev/null | tr -d '\r' >log
! grep -a 'not ok' log || die "KUnit failed; see $PWD/log"
sed -n 's/^gcda //p' log | base64 -d >sim/driver.gcda

LC_ALL=C gcov -b sim/driver.gcda | awk -F "[:%' ]+" '
	/^File/ { file = $2; ours = sub(".*/drivers/rtc/m48t/", "", file) }
	!ours { next }
	/^Lines executed/ { lines = $5; hit = int($3 * $5 / 100 + 0.5); L += lines; H += hit }
	/^Taken at least/ { branches = $7; taken = int($5 * $7 / 100 + 0.5); B += branches; T += taken }
	/^No branches/ { branches = taken = 0 }
	/^Creating/ { printf "%-14s lines %4d of %4d   branches %4d of %4d\n", file, hit, lines, taken, branches; ours = 0 }
	END {
		printf "Total: %.1f%% of lines, %.1f%% of branches\n", 100 * H / L, 100 * T / B
		exit (100 * H / L < 95)
	}'
say "Annotated source: $PWD/*.gcov"
