# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# The interrupt and the properties of a chip that is a platform device.
. /guest/testing.sh

plug m48t37
declare_chip m48t37
is "software node: timeout-sec" "$(wdctl /dev/watchdog0)" '*Timeout: *30 seconds*'
check "software node: wakeup-source" rtcwake -m freeze -s 2
between "the interrupt arrived" "$(interrupts)" 1 "$no_storm"
