# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# The benchmark. Fails if a target is missed.
. /guest/testing.sh

spy=/sys/module/bus_spy/parameters

# Prints: read, poll, W, bytes, NVRAM read, NVRAM write, longest, probe cycles, probe us
measure() {
	plug m48t59
	boardctl poke 0x1ffc 36
	modprobe "$1" && modprobe bus-spy || return
	probe=$(boardctl get cycles)
	echo "$(count-cycles clock /dev/rtc0) $(count-cycles nvram /sys/bus/nvmem/devices/*/nvmem)" \
		"$(cat $spy/longest) $probe $(cat $spy/probe_us) $(cat $spy/private_size $spy/rtc_size | xargs)"
	rmmod bus-spy "$1"
}

measure rtc-m48t59 >/tmp/results || exit
# It reads past the end of the chip.
boardctl set violations 0
measure rtc-m48t >>/tmp/results || exit

for part in m48t02 m48t08 m48t35 ds1647; do
	plug $part
	declare_chip $part || exit
	count-cycles nvram "$nvram"
done >>/tmp/results

awk '
	function row(what, a, b, target) {
		printf "%-42s %10s %10s %10s\n", what, a, b, target
		if (target != "" && (b + 0 > target + 0 || b + 0 == 0))
			missed = 1
	}
	function per_byte(bytes, cycles) { return cycles ? sprintf("%.3f", cycles / bytes) : "wrong data" }
	NR == 1 { split($0, old) }
	NR == 2 {
		printf "%-42s %10s %10s %10s\n", "M48T59, bus cycles", "in-tree", "rtc-m48t", "at most"
		row("read the time", old[1], $1, 10)
		row("each call of a tight poll loop", old[2], $2, 2)
		row("from setting W to clearing it", old[3], $3, 10)
		row("NVRAM read, per byte", per_byte(old[4], old[5]), per_byte($4, $5), 1.05)
		row("NVRAM write, per byte", old[5] ? per_byte(old[4], old[6]) : "not tried", per_byte($4, $6), 1.05)
		row("longest run with interrupts off", old[7], $7, 32)
		row("probe", old[8], $8, "")
		us = $9; private = $10; rtc = $11
	}
	NR > 2 {
		row("NVRAM read, per byte of " $1, "", per_byte($1, $2), 1.05)
		row("NVRAM write, per byte of " $1, "", per_byte($1, $3), 1.05)
	}
	END {
		row("probe under emulation, microseconds", old[9], us, "")
		row("memory per device: driver, bytes", "", private, "")
		row("memory per device: RTC core, bytes", rtc, rtc, "")
		exit missed || NR != 6
	}' /tmp/results
