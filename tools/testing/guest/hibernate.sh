# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# suite: extra, 60 s
# boot: KERNEL=stock hibernate=nocompress
# A real hibernation under Debian's kernel. The image is written, and restored straight away.
. /testing/lib/guest.sh
plan 6

plug m48t37
declare_chip m48t37
modprobe brd rd_nr=1 rd_size=262144
mkswap /dev/ram0 >/dev/null && swapon /dev/ram0
put /sys/power/resume "$(cat /sys/block/ram0/dev)"
put /sys/power/disk test_resume

hibernate() {
	dmesg -c >/dev/null
	put /sys/power/state disk
	is "$1: the image is restored" "$(dmesg)" '*Hibernation image restored successfully*'
}
put /sys/power/pm_debug_messages 1

# As firmware would leave them: an alarm on the 31st, and a watchdog of 124 s.
boardctl poke 0x7ff5 31 80 ff
boardctl set adopt 1
hibernate "with nothing armed"
is "the firmware's alarm and watchdog are off" "$(boardctl peek 0x7ff5 3)" '00 00 00'

rtccall "$rtc" alarm "$(date -d '2026-12-31 23:58:17' +%s)"
exec 3<>/dev/watchdog0
rtccall - timeout 20 <&3
hibernate "with both armed"
is "Linux's are as they were" "$(boardctl peek 0x7ff2 6)" '17 58 23 31 a0 d6'
printf V >&3
exec 3>&-
is "the time is good" "$(hwclock --show)" '2026-12-18 12:[34]*'
is "the watchdog stops afterwards" "$(boardctl peek 0x7ff7)" 00
