# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 70 s
# A crystal that dies with the power off or in a sleep, a long dip, and a part that is misdeclared.
boots=2
. /testing/lib/guest.sh

plan 19
if [ "$boot" = 2 ]; then
	before=$(date +%s)
	declare_chip m48t08
	refused "a crystal that died with the power off gives no time" "Invalid argument" cat "$sys/time"
	is "the log has the cause" "$(dmesg)" '*the oscillator is not running*hctosys: unable to read*'
	between "the system clock is not set from it" $(($(date +%s) - before)) 0 60
	is "and the loss is counted" "$(cat "$sys/time_lost_count")" 1
	exit
fi

# Nothing but RAM lies where the declared part has its registers.
for parts in 'm48t37 m48t59' 'm48t35 m48t08'; do
	plug "${parts% *}"
	boardctl poke 0x1ff0 63 6f 6e 73 6f 6c 65 3d 62 6f 6f 74 61 72 67 73
	before=$(boardctl peek 0x1ff0 16)
	declare_wired_chip "${parts#* }"
	refused "$parts: a set fails" "Input/output error" hwclock -f "$rtc" --systohc
	remove_chips
	is "$parts: and costs no byte" "$(boardctl peek 0x1ff0 16)" "$before"
done

boardctl plug m48t35
boardctl set crystal-dead 1
declare_chip m48t35
refused "a new chip with a loose top does not start" "Input/output error" hwclock -f "$rtc" --systohc
boardctl set crystal-dead 0
check "but does once that is reseated" hwclock -f "$rtc" --systohc

neighbours() { cat /sys/module/neighbour/parameters/interrupts; }

modprobe neighbour shares=1
plug m48t37
declare_wired_chip m48t37
put "$sys/wakealarm" +3
before=$(interrupts) began=$(uptime_ms)
boardctl set supply 0
sleep 6
between "an alarm in a long dip makes no storm" $(($(interrupts) - before)) 2 $((($(uptime_ms) - began) / 25))
between "and the line's other device gets its turns" "$(neighbours)" 2 "$no_storm"
boardctl set supply 1
check "the alarm comes after the dip" await has_gone_off
is "once" "$(boardctl get alarms)" 1
before=$(neighbours)
put "$sys/wakealarm" +2
await has_gone_off
between "the next one interrupts, and the other device hears it" $(($(neighbours) - before)) 1 "$no_storm"
rmmod neighbour

plug m48t08
declare_chip m48t08
sleep_briefly
is "a healthy chip has its time after a sleep" "$(cat "$sys/date" "$sys/time_lost_count")" '2026-12-18?0'
await_tick
boardctl set crystal-dead 1
sleep_briefly
is "a crystal that dies at a sleep is logged" "$(dmesg)" '*the oscillator is not running*suspend exit*'
refused "and gives no time" "Invalid argument" cat "$sys/time"

boardctl set crystal-dead 0
check "a set mends it" hwclock -f "$rtc" --set --date 2030-01-01
boardctl set crystal-dead 1
power_cycle 2592000
