# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Run the KUnit suites, whose results go to the kernel's log.

dmesg -n 7
modprobe rtc-m48t-test || exit

if [ -n "${gcov:-}" ]; then
	dmesg -n 1
	mount -t debugfs debug /sys/kernel/debug
	find /sys/kernel/debug/gcov -name driver.gcda -exec base64 {} \; | sed 's/^/gcda /'
fi
