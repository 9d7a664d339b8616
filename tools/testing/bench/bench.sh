#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Our driver and the in-tree rtc-m48t59 on one model, under Debian's 6.12 kernel.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/lib.sh"

build_apart bench
source=$("$board/linux-source")
cc -O2 -Wall -Wextra -o "$build/guest/count-cycles" "$top/tools/bench/count-cycles.c"
mkdir -p "$build/stock/tools/bench"
cp -u "$source/drivers/rtc/rtc-m48t59.c" "$build/stock/tools/bench/"
"$board/modules" stock tools/bench
"$board/initramfs" stock

CHIP=m48t59 "$board/boot" stock bench loglevel=1 </dev/null

# The rest is the worst of all parts in KUnit's rig, whose time is virtual.
"$board/initramfs" dt
"$board/boot" dt kunit kunit.filter_glob=rtc-m48t-cost </dev/null | tr -d '\r' |
	awk -F ': ' '
		/not ok/ { missed = 1 }
		$2 == "cost" && !($3 in most) { order[++rows] = $3; worst[$3] = 0; most[$3] = $5 }
		$2 == "cost" && $4 + 0 > worst[$3] { worst[$3] = $4 + 0 }
		END {
			for (i = 1; i <= rows; i++)
				printf "%-42s %10s %10s %10s\n", order[i], "", worst[order[i]], most[order[i]]
			exit missed || rows != 7
		}'

modules=("$build/stock/tools/bench/rtc-m48t59.ko" "$build/stock/rtc-m48t.ko")
size -A "${modules[@]}" |
	awk '$1 == ".text" { size[++n] = $2 }
		END { printf "%-42s %10s %10s\n", "module code, bytes", size[1], size[2] }'
size "${modules[@]}" |
	awk 'NR > 1 { size[NR] = $4 }
		END { printf "%-42s %10s %10s\n", "module code and data, bytes", size[2], size[3] }'
