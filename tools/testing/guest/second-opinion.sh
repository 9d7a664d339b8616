# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 50 s
# boot: KERNEL=stock
# drivers: stock rtc-ds1553 rtc-ds1742 rtc-m48t59
# Each driver reads the date that the other has set.
. /testing/lib/guest.sh
plan 24

# under DRIVER DEVICE: the chip, declared for that driver.
under() {
	remove_chips
	modprobe "$1"
	modprobe board-platform "part=$2" "size=$size"
	find_chip "/sys/bus/platform/devices/$2"
}

set_noon() { rtccall "$rtc" set "$(date -d "$1 12:00:00" +%s)"; }
shown() { cat "$sys/date" "$sys/time" | xargs; }

for pair in ds1742:rtc-ds1742 ds1743:rtc-ds1742 ds1744:rtc-ds1742 ds1553:rtc-ds1553; do
	part=${pair%:*} theirs=${pair#*:}
	plug "$part"
	for day in 2028-02-29 1999-12-31; do
		under rtc-m48t "$part"
		set_noon $day
		under "$theirs" "$theirs"
		is "$part: $theirs reads our $day" "$(cat "$sys/name") $(shown)" "$theirs * $day 12:00:*"
	done
	for day in 2031-07-14 1985-10-26; do
		under "$theirs" "$theirs"
		set_noon $day
		under rtc-m48t "$part"
		is "$part: we read its $day" "$(cat "$sys/name") $(shown)" "rtc-m48t * $day 12:00:*"
	done
done

# Whatever we leave as "no date", rtc-m48t59 must refuse too.
a_stall() { boardctl set crystal-dead 1; shown; sleep 3; shown; }
a_stop() { put "$sys/oscillator" 0; }
a_failed_start() { a_stop; boardctl set crystal-dead 1; set_noon 2026-03-14; }
nothing() { :; }

# hand_to DRIVER: from whichever driver has the legacy device.
hand_to() {
	put "$dev/driver/unbind" rtc-m48t59
	put "/sys/bus/platform/drivers/$1/bind" rtc-m48t59
	find_chip "$dev"
}

for event in nothing a_stall a_stop a_failed_start; do
	plug m48t59
	# The year 1994, which that driver can read on a board with no year offset
	boardctl poke 0x1fff 94
	boardctl set adopt 1
	under rtc-m48t59 rtc-m48t59
	hand_to rtc-m48t
	$event >/dev/null 2>&1
	hand_to rtc-m48t59
	is "after $event, rtc-m48t59 has the chip" "$(cat "$sys/name")" 'rtc-m48t59 *'
	if [ $event = nothing ]; then
		is "and reads its date" "$(shown)" '1994-12-18 *'
	else
		refused "and refuses its date" "Invalid argument" cat "$sys/date"
	fi
done
