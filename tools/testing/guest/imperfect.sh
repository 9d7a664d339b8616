# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 70 s
# A healthy chip with a crystal that is slow to start, and on a board that saves its time.
. /testing/lib/guest.sh
plan 11

# A busy host can only make a set late, and so leave the chip behind.
ahead() { echo $(($(cat "$sys/since_epoch") - $(date +%s))); }

date -s '2030-05-06 07:08:00' >/dev/null
for chip in 'm48t08 1300' 'vs1643 1300' 'm48t37 8000' 'mk48t02 4000'; do
	remove_chips
	boardctl plug "${chip% *}"
	boardctl set start-up-ms "${chip#* }"
	declare_chip "${chip% *}"
	check "$chip ms: the first set starts it" hwclock -f "$rtc" --systohc
	between "$chip ms: and the time is right" "$(ahead)" -1 1
done

# The kernel sets the system clock at each bind, as at a boot.
booted_at() { sed -n 's/^btime //p' /proc/stat; }

plug m48t08
declare_chip m48t08
is "the chip sets the system clock" "$(date +%F)" 2026-12-18
before=$(booted_at)
for round in 1 2 3 4 5 6; do
	rtccall "$rtc" set-ahead 0 2>/dev/null
	put "$driver/unbind" "${dev##*/}"
	put "$driver/bind" "${dev##*/}"
done
is "and does so six times more" "$(dmesg | grep -c 'setting system clock')" 7
check "with a save before each, the time does not creep ahead" test $(($(booted_at) - before)) -le 1
