#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 130 s
# make kernel-tree into 6.12. The suite sparc32 boots a kernel with the driver built in.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

plan 5
merged_tree 6.12
dir=$merged
check "make kernel-tree once more" make -C "$top" kernel-tree KSRC="$dir/linux"
is "adds the driver once" "$(grep -c m48t/ "$dir/linux/drivers/rtc/Makefile")" 1

kernel_flags built-in
configure_kernel "$dir/linux" "$dir/build" base x86 built-in
is "a kernel without the optional cores" \
	"$(grep -E '^CONFIG_(WATCHDOG|RTC_NVMEM|PM|OF|RTC_DRV_M48T)=' "$dir/build/.config")" \
	CONFIG_RTC_DRV_M48T=y
builds_driver_cleanly "$dir/build" drivers/rtc/
is "ahead of rtc-m48t59, so that it gets the chip" \
	"$(ar t "$dir/build/drivers/rtc/built-in.a")" '*m48t/probe.o*rtc-m48t59.o*'
