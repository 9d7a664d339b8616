#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The board on the newest Linux that Debian offers, with PREEMPT_RT.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"

"$board/initramfs" newest
echo "# Linux $(cat "$build/newest/kernel/release")"
check "the kernel is real-time" grep -qx CONFIG_PREEMPT_RT=y "$build/newest/kernel/build/.config"
for suite in alarm watchdog stress; do
	"$board/boot" newest tests/$suite
done
