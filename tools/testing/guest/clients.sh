# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 110 s
# boot: KERNEL=newest
# programs: chrony chronyd chronyc
# Programs other than util-linux's hwclock: BusyBox's, and chrony.
. /testing/lib/guest.sh
cd /tmp || exit
plan 15

plug m48t08
boardctl plug m48t08
declare_chip m48t08
refused "BusyBox: a chip that was never set" "Invalid argument" busybox hwclock -r -u
date -s '2030-05-06 07:08:00' >/dev/null
check "BusyBox: hwclock -w" busybox hwclock -w -u
is "BusyBox: hwclock -r" "$(busybox hwclock -r -u)" 'Mon May  6 07:08:*2030*'
date -s '2001-01-01' >/dev/null
busybox hwclock -s -u
is "BusyBox: hwclock -s" "$(date '+%F %H:%M')" '2030-05-06 07:08'

echo root:x:0:0::/:/bin/sh >/etc/passwd
mkdir -m 700 chrony
printf '%s\n' 'rtcfile /tmp/chrony/rtc' rtconutc 'cmdport 0' 'port 0' 'pidfile /tmp/chrony/pid' \
	'bindcmdaddress /tmp/chrony/socket' 'rtcdevice /dev/rtc0' >chrony.conf

# -x leaves the system clock alone.
start_chrony() {
	rm -f chrony/*
	chronyd -d -u root -x -f /tmp/chrony.conf >chrony.log 2>&1 &
}
stop_chrony() { kill $! && wait; }
ask() { chronyc -c -h /tmp/chrony/socket "$@" 2>&1; }
# Whole seconds that chrony has found the chip to be ahead
tracked() { ask rtcdata | awk -F , '$2 >= 3 { printf "%.0f", $5 }'; }
ahead() { echo $(($(cat "$sys/since_epoch") - $(date +%s))); }
is_tracked() { [ -n "$(tracked)" ]; }
is_trimmed() { [ "$(ahead)" -lt 50 ]; }

# Update interrupts come from the chip's pin, or from the kernel's emulation.
for part in m48t37 m48t02; do
	plug $part
	declare_chip $part "$([ $part = m48t02 ] || echo 'interrupts = <5>;')"
	rtccall "$rtc" set-ahead 100
	start_chrony
	await is_tracked
	between "chrony, $part: rtcfile tracks the chip" "$(tracked)" 99 101
	refused "chrony, $part: keeps hwclock out" "Cannot access the Hardware Clock via any known method" \
		hwclock --show
	quiet "chrony, $part: but not m48tctl's check" m48tctl status --check
	is "chrony, $part: trimrtc" "$(ask trimrtc)" '200 OK'
	await is_trimmed
	# The chip is read at some moment between two looks at the system clock.
	earliest=$(date +%s)
	between "chrony, $part: which sets the chip" "$(cat "$sys/since_epoch")" \
		$((earliest - 1)) $(($(date +%s) + 1))
	stop_chrony
done

plug m48t37
boardctl plug m48t37
declare_chip m48t37 'interrupts = <5>;'
start_chrony
await test -S chrony/socket
is "chrony runs on a chip that was never set, but leaves it alone" "$(ask trimrtc) $(cat chrony.log)" \
	'*RTC driver not running*Could not enable RTC interrupt : Invalid argument*'
stop_chrony
