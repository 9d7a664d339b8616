# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 60 s
# The alarm, however its pin is wired.
boots=2
. /testing/lib/guest.sh

plan 31
if [ "$boot" = 2 ]; then
	is "the alarm pulled the pin on battery" "$(boardctl get irq-while-off)" 1
	declare_wired_chip m48t37
	is "and is reported at the next boot" "$(dmesg)" '*the alarm went off while the system was down*'
	between "with no storm" "$(interrupts)" 0 "$no_storm"
	exit
fi

polls=$(hwclock_polls)

for part in m48t37 m48t59 ds1553; do
	plug $part
	declare_chip $part
	is "$part, no pin: hwclock polls" "$(hwclock -v --show)" "*$polls*2026-12-18 12:3*"
	check "$part, no pin: no alarm" test -e "$sys/date" -a ! -e "$sys/wakealarm"

	plug $part
	declare_chip $part 'interrupts = <5>;'
	before=$(interrupts)
	await_tick
	is "$part, interrupt: hwclock" "$(hwclock --show)" '2026-12-18 12:3*'
	between "$part, interrupt: it waited for one" $(($(interrupts) - before)) 1 "$no_storm"

	before=$(boardctl get alarms)
	put "$sys/wakealarm" +1000
	due=$(cat "$sys/wakealarm")
	refused "$part: an alarm beyond the range" "out of range" rtccall "$rtc" alarm 4102444800
	is "$part: leaves the alarm set" "$(cat "$sys/wakealarm")" "${due:-a time}"
	put "$sys/wakealarm" 0
	put "$sys/wakealarm" +3
	await has_gone_off
	is "$part: wakealarm fires once" "$(($(boardctl get alarms) - before)) '$(cat "$sys/wakealarm")'" "1 ''"
done

plug m48t37
declare_wired_chip m48t37
began=$(cat "$sys/since_epoch")
check "rtcwake -m freeze returns" sh -c "rtcwake -d $rtc -m freeze -s 4 >/tmp/rtcwake"
is "in the second that it asked for, by the chip's clock" "$(printf %06x "$(boardctl get alarm-time)")" \
	"$(grep -o '..:..:..' /tmp/rtcwake | tr -d :)"
is "when the alarm has gone off" "$(boardctl get alarms) $(($(cat "$sys/since_epoch") - began >= 4))" '1 1'
is "having slept" "$(dmesg)" '*suspend entry (s2idle)*suspend exit*'

plug m48t37
declare_chip m48t37 'wakeup-source;'
is "wakeup-source alone: hwclock polls" "$(hwclock -v -f "$rtc" --show)" \
	"*$polls*2026-12-18 12:3*"
check "wakeup-source alone: the alarm is set" put "$sys/wakealarm" +600
is "with AFE and ABE" "$(boardctl peek 0x7ff6)" a0
power_cycle 700
