# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# suite: extra, 800 s
# boot: KERNEL=newest
# boot: KERNEL=newest run=alarm
# boot: KERNEL=newest run=watchdog
# boot: KERNEL=newest run=stress
# The board on the newest Linux that Debian offers, with PREEMPT_RT.
. /testing/lib/guest.sh

plan 1
is "Linux $(uname -r) is real-time" "$(uname -v)" '*PREEMPT_RT*'
