# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 190 s
# The kernel's own selftest, unmodified.
. /testing/lib/guest.sh
plan 2

plug m48t37
declare_wired_chip m48t37
is "m48t37: 8 of 8" "$(rtctest 2>&1)" '*Totals: pass:8 fail:0 xfail:0 xpass:0 skip:0 error:0*'

plug m48t02
declare_chip m48t02
is "m48t02: no failure" "$(rtctest "$rtc" 2>&1)" '*Totals: pass:[1-8] fail:0 *error:0*'
