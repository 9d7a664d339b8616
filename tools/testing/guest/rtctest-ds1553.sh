# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# suite: extra, 190 s
# The kernel's selftest takes minutes of real time, so this part has a guest of its own.
. /testing/lib/guest.sh
plan 1

plug ds1553
declare_wired_chip ds1553
is "ds1553: 8 of 8" "$(rtctest 2>&1)" '*Totals: pass:8 fail:0 xfail:0 xpass:0 skip:0 error:0*'
