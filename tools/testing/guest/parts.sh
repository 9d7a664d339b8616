# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 200 s
# Each part, new from the factory, under hwclock and dd.
. /testing/lib/guest.sh

parts=$(echo "${parts:-$(boardctl list "${list:-parts}")}" | tr , ' ')
plan $((${count:-19} * 10 + 3))
is "hwclock is util-linux's" "$(hwclock --version)" '*util-linux*'

for part in $parts; do
	plug "$part"
	boardctl plug "$part"
	declare_chip "$part"

	is "$part: the driver loads and binds" "$rtc" /dev/rtc0
	refused "$part: no time before it is set" "Invalid argument" rtccall "$rtc" read
	check "$part: hwclock sets it" hwclock --set --date '2028-02-29 13:14:00'
	is "$part: hwclock shows it" "$(hwclock --show)" '2028-02-29 13:14:0*'
	is "$part: the chip holds it" "$(boardctl peek $((size - 6)) 6)" '14 13 [038]3 [2a]9 02 28'
	check "$part: a poll loop sees every second" rtccall "$rtc" poll 2

	nv_write 0 F && nv_write 1001 odd && nv_write $((ram - 1)) L
	is "$part: NVRAM size" "$(stat -c %s "$nvram")" "$ram"
	is "$part: NVRAM reads back" "$(nv_read 0 1)$(nv_read 1001 3)$(nv_read $((ram - 1)) 9)" FoddL
	is "$part: NVRAM is where it should be" \
		"$(boardctl peek 0 2) $(boardctl peek 1000 5) $(boardctl peek $((ram - 2)) 2)" \
		'46 00 00 6f 64 64 00 00 4c'
	refused "$part: NVRAM ends before the clock" "File too large" nv_write "$ram" X
done
is "NVRAM type" "$(cat "${nvram%/*}/type")" 'Battery backed'
check "the driver unloads" rmmod rtc-m48t
