# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 150 s
# boot: run=parts list=large count=7
# boot: KERNEL=stock
# The parts of 128 and 512 KiB, and m48tctl at a terminal, under a kernel that has ptys.
. /testing/lib/guest.sh
cd /tmp || exit
plan 10

mkdir /dev/pts && mount -t devpts pts /dev/pts
plug ds1556
declare_wired_chip ds1556
is "status" "$(m48tctl status)" '*ds1556*131056 bytes*/dev/watchdog0*'
head -c 131072 /dev/urandom >dump
is "restore shows no progress in a log" "$(m48tctl restore dump 2>&1)" \
	'Bytes 0x1fff0 to 0x1fff7 of dump have no place in this ds1556; they are not copied.?Unless the old chip had an alarm, that loses data.?Restored 131056 bytes from dump and read them back.'
is "the last bytes are in their place" "$(boardctl peek 131052 4)" "$(od -An -tx1 -j 131052 -N 4 dump | xargs)"
is "but it does on a terminal" "$(at-terminal m48tctl verify dump </dev/null)" \
	'*Reading the NVRAM: [0-9]*%*100%*All 131056 bytes match*'

plug m48t02
declare_chip m48t02
nv_write 0 data
head -c 2040 /dev/zero >zeros
answer() { echo "$1" | (shift; at-terminal m48tctl "$@"); }
refused "restore asks a person" "changes 4 bytes*Go on?*nothing was changed" answer n restore zeros
refused "so does stop" "loses its time*Go on?*nothing was changed" answer n stop
is "and a no leaves the chip" "$(nv_read 0 4) $(cat "$sys/date")" 'data 2026-12-18'
is "restore goes on after a yes" "$(answer y restore zeros)" '*Go on?*Restored 2040*'
is "stop --force does not ask" "$(answer n stop --force | grep -o 'Go on\|is stopped')" 'is stopped'
is "nor does stop if there is no time to lose" "$(answer n stop | grep -o 'Go on\|is stopped')" 'is stopped'
