# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 450 s
# m48tctl selftest: on healthy chips, and against a fault for each check.
. /testing/lib/guest.sh
cd /tmp || exit
plan 35

# The report, with the exit status at its end
selftest() { m48tctl selftest "$@" 2>progress; echo "status $?"; }
fill() { head -c "$ram" /dev/urandom | tee contents >"$nvram"; }

plug m48t59
# The poll goes on to the minute's end, so it lasts 30 s only if it begins in the second half.
boardctl poke 0x1ff9 30
boardctl set adopt 1
declare_wired_chip m48t59
put "$sys/offset" -8136
report=$(selftest)
is "a healthy chip" "$report" \
	"*m48t59*x86_64*$(uname -r)*Driver: *[0-9].*ticks *passed*rate *passed*battery *passed*calibration *passed*alarm *passed*ram *skipped*status 0"
is "whose battery's flag needs no remark" "$(echo "$report" | grep ^battery)" '*passed: ok'
is "with progress" "$(cat progress)" '*Polling: 15 of 30 s*'
is "is left as it was" "$(boardctl peek 8182 3) $(boardctl get loads) '$(cat "$sys/wakealarm")'" "00 00 22 0 ''"
refused "it is for root" "only root" as_user m48tctl selftest

# NTP slews the system clock by 2%, the chip is set in mid-test, and the process is held up.
plug m48t08
declare_chip m48t08
rtccall "$rtc" slew 20000
rm progress
m48tctl selftest >report 2>progress &
await grep -qs Polling progress
kill -STOP $!; sleep 2.5; kill -CONT $!
wait
rtccall "$rtc" slew 0
is "a slew and a hold-up are no faults" "$(cat report)" '*ticks *passed*rate *passed*self-test passed*'
is "and need no second try" "$(grep -o 'Polling\|again' progress | sort -u)" Polling
is "retention is said to be untested" "$(cat report)" '*Retention was not tested*m48tctl verify*'

plug ds1742
boardctl poke 2040 20
boardctl set adopt 1
declare_chip m48t02
exec 3<"$rtc"
rm progress
(await grep -qs Polling progress; rtccall - set 1800000050 <&3) &
report=$(selftest)
wait
exec 3<&-
is "nor is a set in mid-test" "$(cat progress) $report" '*trying again*ticks *passed*rate *passed*status 0'
is "a DS1742 for an M48T02 is named" "$report" '*calibration *skipped*likely a DS1742*'
is "and keeps its century" "$(boardctl peek 2040)" 20
is "a pass of an M48T02's battery is qualified" "$(echo "$report" | grep ^battery)" '*passed: ok, but*power-up*'

plug m48t59
declare_wired_chip m48t59
put "$sys/offset" -8136
# Four faults at once, as each has its own check.
boardctl set crystal-ppb 20000000
boardctl set stuck $((0x1ff8 << 16 | 0x04))
boardctl set irq-wired 0
boardctl poke 0x1ff0 10
boardctl poke 0x1ff9 40
boardctl set adopt 1
report=$(selftest --json | tr -d '"')
is "a crystal 2% fast" "$report" '*ticks: {result: passed*rate: {result: failed, detail: +[12]????*'
is "a low battery" "$report" '*battery: {result: failed*'
is "a stuck bit in the calibration" "$report" '*calibration: {result: failed, detail: refuses code -21*'
is "which is put back all the same" "$(boardctl peek 8184)" 22
is "an interrupt pin that is not connected" "$report" '*alarm: {result: failed, detail: did not arrive*'
is "the status is 1" "$report" '*passed: false*status 1'
boardctl set irq-wired 1

plug m48t59
declare_wired_chip m48t59
put "$sys/wakealarm" +1000
due=$(cat "$sys/wakealarm")
boardctl poke 0x1ff9 10
boardctl set adopt 1
boardctl set lost-second 0x16
is "a lost second" "$(selftest)" '*ticks *failed: went from second 15 to 17*alarm *skipped*in use*status 1'
is "an alarm in use stays" "$(cat "$sys/wakealarm")" "$due"

# The crystal is dead from here on, which ends each run soon after the RAM test.
plug ds1642
declare_chip ds1642
boardctl set crystal-dead 1
fill
is "a dead crystal, and healthy RAM" "$(selftest --ram saved)" \
	'*ticks *failed*battery *skipped*calibration *skipped*ram *passed: 2040 bytes*status 1'
is "it says how to recover first" "$(cat progress)" "*'m48tctl restore --raw saved' recovers*Marching*"
check "the contents are saved" cmp contents saved
check "and restored" cmp contents "$nvram"

rm progress
(await grep -qs Marching progress; killall -INT m48tctl) &
m48tctl selftest --ram saved >/dev/null 2>progress
is "Ctrl-C in the march" "$(cat progress)" '*Marching*interrupted'
check "restores them too" cmp contents "$nvram"

is "it warns of a copy that would not outlast a power cut" "$(cat progress)" '*saved is on a tmpfs*'

# SIGKILL stands in for a power cut in the march.
m48tctl idprom --force --mac 8:0:20:1:2:3 --hostid 550a0b0c >/dev/null 2>&1
cp "$nvram" contents
rm progress
m48tctl selftest --ram sun >/dev/null 2>progress &
await grep -qs 'Marching down' progress
kill -KILL $!
wait
refused "a cut in the march wipes the NVRAM" differs m48tctl verify sun
check "but not the IDPROM" m48tctl idprom
is "the next run passes" "$(selftest --ram sun)" '*ram *passed*IDPROM was left out*'
is "and recommends the good copy" "$(cat progress)" "*cut short*'m48tctl restore --raw sun'*"
check "which it has left alone" cmp contents sun
boardctl poke 0x7d8 00

boardctl poke 0x123 20
boardctl set stuck $((0x123 << 16 | 0x2001))
is "stuck bits" "$(selftest --ram saved)" \
	'*ram *failed: bit 0 at 0x0123 is stuck at 0; bit 5 at 0x0123 is stuck at 1; 2040 bytes, all restored*'
boardctl set stuck 0
boardctl set dead-lines 0x40
is "a dead address line" "$(selftest --ram saved)" '*ram *failed: address line A6 is faulty; 2040 bytes, all restored*'
is "the clock was never set, but the driver has recorded its stall" \
	"$(boardctl get loads) $(boardctl peek 2043 5)" '1 12 06 18 00 a0'
