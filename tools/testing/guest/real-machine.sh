# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# suite: extra, 40 s
# The KUnit modules, loaded as on a real machine whose kernel has RTC_HCTOSYS.
. /testing/lib/guest.sh
plan 10

dmesg -n 1
modprobe rtc-m48t
date -s 2040-06-01 >/dev/null
alarm_timers() { find /sys/bus/platform/devices -name 'alarmtimer*' | wc -l; }

for module in rtc-m48t-kunit rtc-m48t-test; do
	dmesg -c >/dev/null
	modprobe $module
	is "$module skips its tests, and says why" "$(dmesg)" '*ok 1 *# SKIP*disposable=1*'
	is "all of them" "$(dmesg | grep -c '# Totals: pass:0 fail:0 skip:[1-9]') suites" \
		"$(dmesg | grep -c '# Totals') suites"
	is "and leaves the clock and the alarm timers" "$(date +%Y) $(alarm_timers)" '2040 0'
	check "and can be unloaded" rmmod $module
done

# This shows that the checks above would notice.
modprobe rtc-m48t-kunit disposable=1
between "on a disposable machine, the tests set the clock" "$(date +%Y)" 1994 2032
is "and take the alarm timers" "$(alarm_timers)" 1
