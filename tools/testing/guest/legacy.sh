# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 40 s
# A board that declares rtc-m48t59, with the parameters as a user gives them.
. /testing/lib/guest.sh
plan 20

plug m48t58
modprobe rtc-m48t part=ds1742
modprobe board-platform part=rtc-m48t59 size=8192
is "a part that does not fit is refused" "$(dmesg)" '*part=ds1742 does not fit*m48t58*'
rmmod rtc-m48t

modprobe rtc-m48t part=m48t58 base_year=1968
is "part= and base_year=" "$(m48tctl status)" '*Part: *m48t58*1994-12-18*unmonitored*8184 bytes*'
rmmod rtc-m48t

plug ds1553
boardctl set battery-low 1
boardctl set supply 0
boardctl set supply 1
modprobe rtc-m48t part=ds1553
modprobe board-platform part=rtc-m48t59 size=8192
exec 3</dev/rtc0
is "the battery in /proc, with the RTC held" "$(grep battery /proc/driver/rtc)" '*: low'
is "m48tctl status is whole" "$(m48tctl status; echo $?)" '*ds1553*Battery: *low*Calibration: *none*0'
exec 3<&-
cd /tmp || exit

# in_socket PART SOCKET NVRAM: a chip of 32 KiB, with its extra address pins tied high.
in_socket() {
	local hidden=$((32768 - $2))

	plug "$1"
	rmmod rtc-m48t
	boardctl set tied-high $hidden
	modprobe rtc-m48t "part=$1"
	modprobe board-platform part=rtc-m48t59 "size=$2"
	is "$1 in $2 bytes: status" "$(m48tctl status)" "*$1*2026-12-18*Battery: *ok*$3 bytes*"

	head -c 32768 /dev/urandom >dump
	tail -c "$2" dump | head -c "$3" >top
	check "$1: restore takes a dump of the whole chip" m48tctl restore dump
	m48tctl backup "$1.img" >/dev/null
	check "$1: a backup is what the socket shows" cmp top "$1.img"
	check "$1: and restores" m48tctl restore "$1.img"
	m48tctl idprom --force --mac 8:0:20:1:2:3 --hostid "$4" >/dev/null
	is "$1: the IDPROM is at the top" "$(boardctl peek 0x7fd8 5)" '01 ?? 08 00 20'
}
in_socket m48t37 8192 8176 800a0b0c
in_socket ds1554 8192 8176 800a0b0c
in_socket ds1744 2048 2040 550a0b0c

plug mk48t02
rmmod rtc-m48t
modprobe rtc-m48t
modprobe board-platform part=rtc-m48t59 size=2048
is "calibrate owns up to a guessed step" "$(m48tctl calibrate --drift -20ppm)" '*half as much*part=mk48t02*'
