#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 350 s
# QEMU's own M48T59, on a big-endian machine.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
. "$testing/lib/sun.sh"

need libc6-dev-sparc64-cross:/usr/sparc64-linux-gnu/lib/libc.a
kernel=$("$board/kernel" sparc64)
"$board/modules" sparc64 .

root=$build/sparc64/root
mkdir -p "$root"
cp "$build/sparc64/rtc-m48t.ko" "$root/"
sparc64-linux-gnu-gcc -static -O2 -Wall -Wextra -o "$root/init" "$testing/sun/sun4u.c"
build_rtctest "$root/rtctest" sparc64-linux-gnu-gcc -static
sparc64-linux-gnu-strip "$root/init" "$root/rtctest"

boot_sun "$root" qemu-system-sparc64 -M sun4u -kernel "$kernel/image"
