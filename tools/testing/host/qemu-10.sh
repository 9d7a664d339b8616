#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The board on QEMU 10.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"

QEMU=$("$board/qemu-backport")
export QEMU
is "QEMU 10" "$("$QEMU" --version)" '*version 10.*'
"$board/boot" "$KERNEL" tests/alarm
"$board/boot" "$KERNEL" tests/watchdog
is "make demo" "$(make -s -C "$top" demo KERNEL=stock 2>&1)" '*the clock has moved on*'
