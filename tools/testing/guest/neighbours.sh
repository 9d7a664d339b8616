# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 20 s
# Other drivers that were there first. The suite watchdog restarts the board beside one.
. /testing/lib/guest.sh

plan 20

bus_state() { cat "${dev%/*}/power/runtime_status"; }
bus_is_off() { [ "$(bus_state)" = suspended ]; }

plug m48t37
device_tree minimal '&bus { compatible = "simple-pm-bus"; };
	&rtc { compatible = "st,m48t37"; reg = <0 0x8000>; };'
sleep 0.5
is "a simple-pm-bus stays up" "$(bus_state) $(cat "$sys/date")" 'active 2026-12-18'
sleep_briefly
is "after a sleep too" "$(bus_state) $(dmesg)" 'active *suspend exit*'
put "$driver/unbind" c0000000.rtc
check "and is let go at an unbind" await bus_is_off
boardctl set supply 0
refused "a probe that fails" "Input/output error" put "$driver/bind" c0000000.rtc
check "lets it go too" await bus_is_off
boardctl set supply 1

modprobe neighbour
plug m48t37
# An earlier boot has left an alarm for the 31st.
boardctl poke 0x7ff2 03 02 01 31 a0
boardctl set adopt 1
boardctl -1 plug m48t59
declare_chip m48t37 'interrupts = <5>; wakeup-source; reset-source; };
	&bus { rtc@40000 { compatible = "st,m48t59"; reg = <0x40000 0x2000>; reset-source; };'
is "two chips have their restart handlers beside a neighbour's" \
	"$(cd "$driver" && echo *.rtc) $(dmesg | grep -c reset-source)" 'c0000000.rtc c0040000.rtc 0'
is "a line that is taken gets one message" "$(dmesg | grep -c 'c0000000.*interrupt\|irq') $(dmesg)" \
	'1 *there is no alarm*error -16*'
is "hwclock polls" "$(hwclock -v -f "$rtc" --show)" "*$(hwclock_polls)*2026-12-18 12:3*"
nv_write 0 N
is "the NVRAM and the watchdog are there" "$(boardctl peek 0) $(ls "$dev/watchdog")" '4e watchdog?'
check "there is no alarm" test -e "$sys/date" -a ! -e "$sys/wakealarm"
is "the old one is off" "$(boardctl peek 0x7ff2 5)" '00 00 00 00 00'
refused "the frequency test is refused" "busy" put "$sys/frequency_test" 1

plug m48t08
declare_wired_chip m48t08
is "an M48T08 says that it has lost its warning" "$(dmesg)" '*there is no power-fail warning*'
check "and has no count of them" test -e "$sys/battery" -a ! -e "$sys/power_fail_count"
is "but has its time" "$(cat "$sys/date")" 2026-12-18
rmmod neighbour

# What the log says of wake-up and sleep. A warning from the kernel also fails the suite.
wake_messages() { dmesg -c | grep -o 'cannot end a sleep\|Unbalanced\|suspend exit' | xargs; }

plug m48t37
can_wake=0
declare_wired_chip m48t37
check "a controller that cannot wake: the alarm can be set" put "$sys/wakealarm" +600
sleep_briefly
is "a sleep gets one message, and no warning" "$(wake_messages)" 'cannot end a sleep suspend exit'
is "and the alarm can still switch the board on" "$(boardctl peek 0x7ff6)" a0

plug m48t59
declare_chip m48t59 'interrupts = <5>;'
put "$sys/wakealarm" +600
put "$dev/power/wakeup" enabled
sleep_briefly
is "the same if wake-up is enabled by hand" "$(wake_messages) $(boardctl peek 0x1ff6)" \
	'cannot end a sleep suspend exit a0'

plug m48t59
hides_refusal=1
declare_chip m48t59 'interrupts = <5>;'
put "$sys/wakealarm" +600
sleep_briefly
is "a controller that hides its parent's refusal is not asked" \
	"$(wake_messages) $(boardctl peek 0x1ff6)" 'suspend exit 80'
