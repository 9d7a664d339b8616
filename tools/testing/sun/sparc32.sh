#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 300 s
# QEMU's SS-5 and its M48T08, with the driver built into the newest kernel.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
. "$testing/lib/sun.sh"

merged_tree newest
dir=$merged
kernel_flags sparc32
configure_kernel "$dir/linux" "$dir/sparc32" base sparc32
plan 2
builds_driver_cleanly "$dir/sparc32" vmlinux headers
is "both drivers are built in" "$(grep -c '^CONFIG_RTC_DRV_M48T\(59\)\?=y' "$dir/sparc32/.config")" 2

root=$build/sparc32/root
mkdir -p "$root"
sparc64-linux-gnu-gcc -m32 -mcpu=v8 -Os -Wall -static -fno-pie -no-pie -nostdlib -nostdinc \
	-I "$dir/sparc32/usr/include" -I "$dir/linux/tools/include/nolibc" -include nolibc.h \
	-o "$root/init" "$testing/sun/ss5.c"

boot_sun "$root" qemu-system-sparc -M SS-5 -rtc base=2031-03-04T12:00:00 -kernel "$dir/sparc32/vmlinux"
