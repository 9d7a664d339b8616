# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 45 s
# Flat batteries, failing supplies, a stalled crystal, calibration and the private attributes.
. /testing/lib/guest.sh

plan 31

dip() {
	boardctl set supply 0
	boardctl set supply 1
}

# The suites poke a running clock, whose next tick can come before the adoption.
plug m48t08
boardctl poke 8191 35
await sh -c 'boardctl peek 8191 | grep -q 26'
boardctl set adopt 1
declare_chip m48t08
is "the board adopts a poke that a tick has overwritten" "$(cat "$sys/date")" 2035-12-18
hwclock --set --date '2030-05-06 07:08'
boardctl set adopt 1
is "but only once" "$(boardctl peek 8191)" 30

plug m48t02
boardctl set battery-low 1
dip
declare_chip m48t02
is "BOK is reported" "$(rtccall "$rtc" vl-read)" 2
nv_write 0 A
is "and the first write lands" "$(boardctl peek 0)" 41
rtccall "$rtc" vl-clear
is "RTC_VL_CLR" "$(rtccall "$rtc" vl-read)" 0

plug mk48t02
boardctl poke 2040 ff ff ff ff ff ff ff ff
boardctl set adopt 1
boardctl set battery-low 1
dip
declare_chip mk48t02
refused "a dead battery gives no time" "Invalid argument" hwclock -v --show
is "RTC_VL_READ says so" "$(rtccall "$rtc" vl-read)" 3
is "m48tctl says so" "$(m48tctl status)" '*invalid: the clock is stopped*Battery: *low*'
is "one message has the cause and the cure" "$(dmesg | grep -c 'battery\|invalid') $(dmesg)" \
	'1 *battery is low and the time is lost*replace the battery*hwclock --systohc*'
date -s '2030-05-06 07:08:00' >/dev/null
hwclock --systohc
is "which works" "$(hwclock --show)" '2030-05-06 07:08:*'

# The clock moves on from the last reading before it stalls.
plug m48t35
declare_chip m48t35
sleep 2
boardctl set crystal-dead 1
sleep 5
refused "the first reading after a stall gives no time" "Invalid argument" cat "$sys/time"
is "the log has the cause" "$(dmesg)" '*time is invalid (the oscillator is not running)*'
remove_chips
declare_chip m48t35
refused "and the next boot refuses the time too" "Invalid argument" cat "$sys/time"

plug m48t08
declare_wired_chip m48t08
rtccall "$sys/power_fail_count" wait 120 >/tmp/woken &
await grep -q waiting /tmp/woken
before=$(interrupts) began=$(uptime_ms)
boardctl set supply 0
wait
is "power_fail_count can be polled" "$(cat /tmp/woken)" 'waiting?1'
refused "a deselected chip takes no byte" "Input/output error" nv_write 0 A
refused "gives none" "Input/output error" nv_read 0 1
refused "takes no time" "Input/output error" rtccall "$rtc" set 1800000000
sleep 2
refused "and gives none" "Input/output error" rtccall "$rtc" read
boardctl set supply 1
between "no storm while the pin is low" $(($(interrupts) - before)) 1 $((($(uptime_ms) - began) / 50))
is "the time is right afterwards" "$(hwclock --show)" '2026-12-18 12:3*'
is "one failure counts once" "$(cat "$sys/power_fail_count") $(dmesg | grep -c 'power is failing')" '1 1'
sleep 0.5
boardctl set supply 0
await grep -q 2 "$sys/power_fail_count"
boardctl set supply 1
is "the next counts too" "$(cat "$sys/power_fail_count")" 2

put "$sys/offset" 20000
is "offset" "$(cat "$sys/offset") $(boardctl peek 8184)" '20340 0a'
refused "an offset out of range" "out of range" put "$sys/offset" 70000
is "RTC_PARAM_CORRECTION" "$(rtccall "$rtc" correction -8000) $(boardctl peek 8184)" '-8136 22'
put "$sys/frequency_test" 1
refused "no time while the seconds toggle" "Invalid argument" cat "$sys/time"
put "$sys/frequency_test" 0
is "and the time again after" "$(hwclock --show)" '2026-12-18 12:3*'

plug m48t37
declare_chip m48t37 'interrupts = <5>;'
before=$(interrupts)
put "$sys/frequency_test" 1
sleep 1
is "512 Hz on the pin" "$(boardctl peek 0x7ffc)" 46
between "does not reach the CPU" $(($(interrupts) - before)) 0 1
put "$sys/wakealarm" +100
refused "and gives way to an alarm" "busy" put "$sys/frequency_test" 1

plug ds1643
declare_chip ds1643
is "a DS1643 pretends to nothing" "$(cd "$sys" && echo *o[fs][fc]* power_* wake*)" \
	'oscillator power_[*] wake[*]'
