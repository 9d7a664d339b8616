# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# suite: extra, 100 s
# boot: KERNEL=stock
# m48tctl calibrate --measure, through the driver, on a crystal that is 80 ppm slow.
. /testing/lib/guest.sh
cd /tmp || exit
plan 5

plug m48t02
declare_chip m48t02
boardctl set crystal-ppb -80000

# A busy host blurs the ticks, and then it takes longer to be sure to within 15 ppm.
for seconds in 60 180 480; do
	put "$sys/offset" 0
	rm -f measured
	m48tctl calibrate --measure ${seconds}s >measured 2>&1 &
	await grep -qs Measuring measured
	kill -STOP $!; sleep 2; kill -CONT $!
	wait
	drift=$(awk '$1 == "Drift:" { printf "%.0f", $2 }' measured)
	doubt=$(awk '$1 == "Drift:" { printf "%.0f", $4 }' measured)
	[ "$doubt" -gt 15 ] || break
done

is "measuring shows progress, and outlasts a hold-up" "$(cat measured)" \
	"*Measuring: $((seconds + 3)) of $((seconds + 3)) s*"
between "the uncertainty is small" "$doubt" 0 15
# The guest's own clock is good to a few ppm.
between "the drift is the crystal's" "$drift" $((-83 - doubt)) $((-77 + doubt))
code=$(sed -n 's/^Calibration: *code +\([0-9]*\) .*/\1/p' measured)
between "the code makes up for it, at 4.068 ppm a step" $((code * 4068 / 1000 + drift)) -3 3
is "and the chip has that code" "$(boardctl peek 2040)" "$(printf %x $((0x20 + code)))"
