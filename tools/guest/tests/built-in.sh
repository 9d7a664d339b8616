# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# The driver built in, on a chip that held 2031-03-04 05:06:07 at power-on.
. /guest/testing.sh

is "hctosys sets the system time at boot" "$(date '+%F %R')" '2031-03-04 05:0[67]'
check "hwclock sets the chip" hwclock --set --date '2028-02-29 13:14:00'
check "which keeps time" rtccall /dev/rtc0 poll 2
is "and shows it" "$(hwclock --show)" '2028-02-29 13:14:0*'
refused "m48tctl names what is missing" CONFIG_RTC_NVMEM m48tctl backup /tmp/backup
