#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 90 s
# Our driver and the in-tree rtc-m48t59 on one model, under Debian's 6.12 kernel.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

new_overlay bench
in_tree_drivers "$OVERLAY" stock rtc-m48t59
BUILD=$build/bench "$board/modules" stock tools/testing/bench
cp "$build/bench/stock/tools/testing/bench/bus-spy.ko" "$OVERLAY"/lib/modules/*/
cc -O2 -Wall -Wextra -o "$OVERLAY/count-cycles" "$testing/bench/count-cycles.c"
judged boot bench/in-guest KERNEL=stock CHIP=m48t59 loglevel=1

# The rest is the worst of all parts in the simulator, whose time is virtual.
log=$logs/bench.kernel
kunit_on_board "$log" rtc-m48t-test KERNEL=dt OVERLAY= kunit.filter_glob=rtc-m48t-sim-cost
tr -d '\r' <"$log" | awk -F ': ' '
	$2 == "cost" && !($3 in most) { order[++rows] = $3; worst[$3] = 0; most[$3] = $5 }
	$2 == "cost" && $4 + 0 > worst[$3] { worst[$3] = $4 + 0 }
	END {
		for (i = 1; i <= rows; i++)
			printf "%-42s %10s %10s %10s\n", order[i], "", worst[order[i]], most[order[i]]
	}' | tee "$log.table"

modules=("$OVERLAY.src/rtc-m48t59.ko" "$build/stock/rtc-m48t.ko")
size -A "${modules[@]}" |
	awk '$1 == ".text" { size[++n] = $2 }
		END { printf "%-42s %10s %10s\n", "module code, bytes", size[1], size[2] }'
size "${modules[@]}" |
	awk 'NR > 1 { size[NR] = $4 }
		END { printf "%-42s %10s %10s\n", "module code and data, bytes", size[2], size[3] }'

plan 2
is "the simulator's figures are all there" "$(wc -l <"$log.table")" 10
is "and meet their targets" "$(judged kunit_report "$log" | tally -)" '* passed, 0 failed'
