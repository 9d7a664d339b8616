#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 10 s
# m48tctl calibrate --measure on given tick times, which no busy host can blur.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

cc -std=gnu11 -D_GNU_SOURCE -DVERSION='""' -o "$build/given-ticks" "$top"/tools/m48tctl/*.c \
	"$testing/host/given-ticks.c" \
	-Wl,--wrap={device_find,attr_read_long,attr_write,ticker_open_device,next_tick,adjtimex}

# measure PERIOD PPM [AWK]: a chip that is so fast. The awk code may change or skip tick n.
measure() {
	awk -v ppm="$2" 'BEGIN {
		for (n = 0; n < 4000; n++) {
			at = n / (1 + ppm / 1e6); doubt = 0.0002
			'"${3:-}"'
			printf "%d %.7f %.7f\n", 1800000000 + n, at, doubt
		}
	}' >"$build/ticks"
	"$build/given-ticks" calibrate --measure "$1" <"$build/ticks" 2>&1 | grep -v ^Measuring
}

plan 15
is "a fast crystal is slowed down" "$(measure 64min 20)" \
	'Drift: *+20.00 +/- 0.10 ppm*offset is now 20340.*code -10*'
is "a slow one is sped up" "$(measure 64min -20)" '*-20.00*offset is now -20340.*code +5*'
is "what follows from the drift is as uncertain" "$(measure 64min 20)" \
	'*Crystal error:  +20.00 +/- 0.10 ppm*Error left:     -0.34 +/- 0.10 ppm, -0.9 +/- 0.3 s a month'
is "a drift that is typed has no known uncertainty" "$("$build/given-ticks" calibrate --drift 20 2>&1)" \
	'*Crystal error:  +20.00 ppm*Error left:     -0.34 ppm, -0.9 s a month'
is "drift adds to the present calibration" "$(OFFSET=20340 measure 64min 4)" '*offset is now 24408.*'
refused "a short measurement is not applied" "too uncertain" measure 10s 20
refused "nor is one beyond the range" "beyond the range" measure 64min 100
for held in 1 2000 3840; do
	is "a hold-up at tick $held" \
		"$(measure 64min 20 "if (n == $held) continue; if (n == $held + 1) { at -= 0.5; doubt = 1.2 }")" \
		'Drift: *+20.00 +/- 0.10 ppm*offset is now 20340.*'
done
refused "a chip that is set meanwhile" "ticks jumped" measure 64min 20 'if (n > 660) at += 0.013'

is "the kernel's sync is warned of" "$(NTP='0 1000' measure 64min 20)" '*every 11 minutes*rtcsync*'
is "also for drift" "$(NTP='0 1000' "$build/given-ticks" calibrate --drift 0 2>&1)" '*drift reads as 0*'
is "so is a system clock with no NTP" "$(NTP='64 16000000' measure 64min 20)" '*no NTP daemon*'
is "chrony without rtcsync draws no warning" "$(NTP='64 1000' measure 64min 20)" 'Drift:*'
