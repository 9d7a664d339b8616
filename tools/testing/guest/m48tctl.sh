# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 50 s
# m48tctl against the real driver.
. /testing/lib/guest.sh
cd /tmp || exit
plan 73

is "--help" "$(m48tctl --help)" 'Usage: m48tctl*calibrate*'
refused "no chip" "no chip found" m48tctl status
refused "no command" "no command named 'frob'" m48tctl frob
refused "a missing file" "takes one file" m48tctl backup
refused "calibrate needs a way" "one of --frequency" m48tctl calibrate

plug m48t02
declare_chip m48t02
refused "not our RTC" "no chip of" m48tctl -d rtc7 status

# gives CODE OPTION VALUE: from a calibration of 0.
gives() {
	is "calibrate $2 '$3' gives $1" "$(LC_ALL=de_DE.UTF-8 m48tctl calibrate -n "$2" "$3" 2>&1)" \
		"*Calibration: *code $1 *"
}
gives -10 --frequency 512.01024
gives -10 --frequency '512,01024 Hz'
gives -10 --frequency " +512.01024$(printf '\302\240')HZ "
gives +5 --frequency 511.98976hz
gives -10 --drift +20
gives -10 --drift 20ppm
gives -10 --drift '20,3 PPM fast'
gives -10 --drift '20000 ppb'
gives +5 --drift -20ppm
gives +5 --drift "$(printf '\342\210\222')20 ppm"
gives -4 --drift 'gained 21 s in 30 days'
gives +2 --drift 'Lost 21 seconds in 1 month'
gives +8 --drift 'lost 1 min 30 s over a month'
gives -11 --drift '2s fast per day'
gives +3 --drift '-1,0 s/day'
gives -4 --drift '21 s ahead after 30 days'
gives +2 --drift '10 seconds behind in 2 weeks'
gives -4 --drift 'fast by 21 s in 30 days'
gives -4 --drift 'Gained 21 s in 30 days. '
gives -10 --drift '20.3.'
gives +6 --drift 'losing 2 s a day'
gives -11 --drift 'Gaining 2 s a day'
is "--dry-run changed nothing" "$(boardctl peek 2040)" 00

refuses() { refused "calibrate $2 '$3' is refused" "$1" m48tctl calibrate "$2" "$3"; }
refuses "close to 512" --frequency 51201024
refuses "one decimal mark" --frequency 512.010,24
refuses "not understood" --frequency '512.01 kHz'
refuses "number is missing" --frequency ''
refuses "number is missing" --drift nan
refuses "not understood" --drift 2e1
refuses "gained or lost" --drift '21 s in 30 days'
refuses "direction once" --drift 'lost -21 s in 30 days'
refuses "direction once" --drift 'fast by 21 s behind in 30 days'
refuses "needs a unit" --drift 'gained 21'
refuses "what period" --drift 'gained 21 s'
refuses "longer than nothing" --drift 'gained 21 s in 0 days'
refuses "thousands" --drift 'gained 1,000 s in 1 year'
refuses "range, -126.1 to +63.1 ppm" --drift 70ppm
refuses "needs a unit" --measure 60
refuses "between 3 seconds" --measure 1s

m48tctl calibrate --frequency 512.01024 Hz >/dev/null
m48tctl calibrate --frequency 512.01024 Hz >/dev/null
is "a frequency does not depend on the setting" "$(boardctl peek 2040)" 0a
m48tctl calibrate --drift gained 21 s in 30 days >/dev/null
is "a drift does" "$(boardctl peek 2040)" 0e
is "status" "$(m48tctl status)" \
	'*m48t02*2026-12-18T12:3*ok*code -14, -28.476 ppm, -74.9 s a month*m48t_nvram0/nvmem, 2040 bytes*none*none'
refused "a short measurement is not acted on" "too uncertain" m48tctl calibrate --measure 3s

head -c 2040 "$nvram" >image
for command in "backup x" "verify image" "restore image" stop "calibrate --drift 1"; do
	# shellcheck disable=SC2086
	refused "$command as a user" "only root" as_user m48tctl $command
done

is "status as a user, with the RTC held by another" "$(as_user m48tctl status 3<"$rtc"; echo $?)" \
	'*m48t02*Battery: *ok*Alarm: *none*0'
is "it says what an M48T02's good battery is worth" "$(m48tctl status | grep Battery)" 'Battery: *ok, but*power-up*'
is "though not in JSON" "$(m48tctl status --json)" '*"battery": "ok",*'

is "stop warns of machines that stay dark" "$(m48tctl stop --dry-run 2>&1)" \
	'*do not come up at all with a stopped clock*hardware.rst*Dry run*'
is "with no NTP, it says nothing of that" "$(m48tctl stop --dry-run 2>&1 | grep -o 'NTP\|Dry run')" 'Dry run'
rtccall "$rtc" synced 1
is "but under NTP it does" "$(m48tctl stop --dry-run 2>&1)" '*under NTP*start the clock again*Dry run*'
rtccall "$rtc" synced 0
is "stop --dry-run" "$(cat "$sys/oscillator")" 1
is "stop says what is lost" "$(m48tctl stop)" '*time is lost*'
is "and stops" "$(boardctl peek 2041) $(m48tctl status)" '[89a-d]? *invalid: the clock is stopped*'
check "keeping the NVRAM" m48tctl verify image

# shows SECONDS OPTION PATTERN: how many of three reports on a chip that is so far ahead match.
# A busy host can hold up the set, which is tried until it is prompt, or one look at the tick.
shows() {
	await rtccall "$rtc" set-ahead "$1"
	for _ in 1 2 3; do m48tctl status "$2"; done | grep -cE "$3"
}
plug m48t02
declare_chip m48t02
between "status: a chip set 100 s ahead" "$(shows 100 --json 'seconds_ahead": (99\.9[5-9]|100\.0[0-2])')" 2 3
between "and one behind" "$(shows -7 -drtc0 'Difference: *(6\.9[89]|7\.0[0-5]) s behind the')" 2 3

plug mk48t02
declare_chip mk48t02
gives -5 --frequency 512.00512
gives +10 --drift -20ppm

plug ds1643
declare_chip ds1643
refused "a part with no calibration" "has no calibration" m48tctl calibrate --drift 20ppm
is "or battery warning" "$(m48tctl status)" '*unmonitored*Calibration:  none*8184 bytes*'

plug m48t37
device_tree m48t37
rtccall "$rtc" alarm 1800000000
is "status --json" "$(m48tctl status --json | tr -d ' \n')" \
	'{"device":"/dev/rtc0","part":"m48t37","time":"2026-12-18T12:3?:??Z","time_invalid":null,"time_lost_count":0,"seconds_ahead":*,"battery":"ok","calibration":{"code":0,"ppm":0.000,"seconds_per_month":0.0},"nvram":{"path":"/sys/bus/nvmem/devices/m48t_nvram0/nvmem","size":32752},"alarm":"set","alarm_time":"2027-01-15T08:00:00Z","watchdog":{"device":"/dev/watchdog0","active":false,"timeout":30,"caused_reset":false},"power_fail_count":null}'
is "status leaves the watchdog off" "$(boardctl peek 0x7ff7)" 00
refused "stop, under a running watchdog" "watchdog is running" m48tctl stop 3<>/dev/watchdog0
printf V >/dev/watchdog0
