#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 15 s
# m48tctl convert from end to end: its image goes into a simulated chip in a smaller socket.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

new_overlay convert
cd "$OVERLAY"
# An M48T59 with a calibration, a date, an alarm and a watchdog
head -c 8176 /dev/urandom >data
"$build/guest/m48tctl" idprom data --force --mac 8:0:20:1:2:3 --hostid 800a0b0c >/dev/null 2>&1
printf '\x00\x00\x03\x02\x01\x31\xa0\xff\x2a\x31\x07\x18\x05\x24\x12\x58' | cat data - >old.bin
objcopy -I binary -O ihex old.bin old.hex
"$build/guest/m48tctl" convert old.hex new.bin --part M48T37Y-70MH1

cat >in-guest <<'END'
. /testing/lib/guest.sh
plan 5
boardctl set tied-high $((32768 - 8192))
modprobe rtc-m48t part=m48t37 base_year=1968
modprobe board-platform part=rtc-m48t59 size=8192
find_chip ""
check "the socket shows the old chip's data" cmp /data "$nvram"
is "and its IDPROM" "$(m48tctl idprom)" '*0x1fd8, valid*08:00:20:01:02:03*800a0b0c'
is "but no date, calibration or alarm" "$(m48tctl status)" '*invalid: the clock is stopped*code +0*Alarm: *off*'
is "and no watchdog" "$(boardctl peek 0x7ff6 2)" '00 00'
hwclock --set --date '2030-05-06 07:08:00'
is "the clock can be set" "$(hwclock --show)" '2030-05-06 07:08:*'
END
boot ../in-guest CHIP=m48t37 IMAGE="$PWD/new.bin"
