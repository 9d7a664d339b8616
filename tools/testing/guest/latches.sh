# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 200 s
# boot: latches=1
# boot: latches=1 run=watchdog
# boot: latches=1 run=stress
# Declaring a chip that is behind address latches.
. /testing/lib/guest.sh
plan 7

plug m48t37
declare_chip m48t37 'reg-names = "addr-low", "addr-hi", "data";'
is "a misnamed register is refused" "$(dmesg)" "*no register is named 'addr-high'*"
is "before the chip is touched" "$(boardctl get cycles)" 0

plug m48t37
declare_chip m48t37 '/delete-property/ reg-names;'
is "so are registers with no names" "$(boardctl get cycles) $(dmesg)" '0 *window is 1 bytes*reg-names*'

plug m48t37
declare_chip m48t37 'interrupts = <5>;'
is "the device is the one at the latches" "${dev##*/}" c00800c8.rtc
await_tick
is "hwclock, with the chip's update interrupt" "$(hwclock --show)" '2026-12-18 12:3*'
between "which arrived" "$(interrupts)" 1 "$no_storm"
nv_write 32751 L
is "the NVRAM's last byte" "$(boardctl peek 32751)" 4c
