# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# A board that declares rtc-m48t59, with the parameters as a user gives them.
. /guest/testing.sh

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
