#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# make kernel-tree into 6.12. The suite sparc32 boots a kernel with the driver built in.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"

dir=$(merged_tree 6.12)
check "make kernel-tree once more" make -C "$top" kernel-tree KSRC="$dir/linux"
is "adds the driver once" "$(grep -c m48t/ "$dir/linux/drivers/rtc/Makefile")" 1

kernel_flags built-in
configure_kernel "$dir/linux" "$dir/build" base x86 built-in
is "a kernel without the optional cores" \
	"$(grep -E '^CONFIG_(WATCHDOG|RTC_NVMEM|PM|OF|RTC_DRV_M48T)=' "$dir/build/.config")" \
	CONFIG_RTC_DRV_M48T=y
logged "$dir/log" make -C "$dir/build" -j"$jobs" drivers/rtc/
is "builds the driver without a warning" "$(grep 'm48t.*warning' "$dir/log")" ''
is "ahead of rtc-m48t59, so that it gets the chip" \
	"$(ar t "$dir/build/drivers/rtc/built-in.a")" '*m48t/probe.o*rtc-m48t59.o*'
