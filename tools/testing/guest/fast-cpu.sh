# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 40 s
# boot: CPU_PERCENT=300
# A healthy chip beside a CPU whose clock runs at three times its true speed.
. /testing/lib/guest.sh
plan 13

for part in m48t08 mk48t02; do
	plug $part
	declare_chip $part
	is "$part: the time is given" "$(cat "$sys/date")" 2026-12-18
	sleep 15
	is "$part: and again later" "$(cat "$sys/date")" 2026-12-18
	is "$part: the log names the CPU's clock" "$(dmesg)" "*has lost*the CPU's clock is fast*"
	is "$part: nothing was written" "$(boardctl get loads) $(boardctl peek $((size - 2)) 2)" '0 12 26'

	remove_chips
	boardctl plug $part
	declare_chip $part
	check "$part: a new one can be set" hwclock -f "$rtc" --set --date '2030-05-06 07:08'
	is "$part: to that date" "$(cat "$sys/date")" 2030-05-06
done
is "m48tctl is patient enough" "$(m48tctl status 2>&1; echo "status $?")" '*2030-05-06*status 0'
