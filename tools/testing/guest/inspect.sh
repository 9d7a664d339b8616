# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 350 s
# m48tctl inspect and the driver, on the same random registers.
. /testing/lib/guest.sh
cd /tmp || exit

# Lines of 16 registers: noise now and then, but mostly a date with a few bits flipped.
# R, FT, KS and the watchdog stay clear, as the driver would change them. The driver gives no time
# unless the chip ticks, so the seconds are 20 or more from any carry, and are not compared.
registers() {
	awk -v seed="$1" -v lines="$2" -v kick="$3" '
		function pick(n) { return int(rand() * n) }
		function bcd(n) { return int(n / 10) * 16 + n % 10 }
		BEGIN {
			srand(seed)
			for (line = 0; line < lines; line++) {
				r[0] = pick(2) * 16; r[1] = bcd(18 + pick(4)); r[8] = pick(2) ? pick(64) : bcd(19 + pick(2))
				r[9] = bcd(pick(60)); r[10] = bcd(pick(60)); r[11] = bcd(pick(24)); r[12] = pick(8)
				r[13] = bcd(25 + pick(7)); r[14] = bcd(1 + pick(4)); r[15] = bcd(pick(100))
				for (flips = line % 8 ? pick(3) : 30; flips; flips--) {
					i = 8 + pick(8)
					r[i] = xor(r[i], lshift(1, 4 + pick(4)))
				}
				r[9] = and(r[9], and(r[9], 64) ? 224 : 240)
				r[8] = and(r[8], 191); r[12] = and(r[12], 191); r[11] = and(r[11], kick ? 127 : 255)
				for (i = 0; i < 16; i++)
					printf "%02x%s", r[i], i < 15 ? " " : "\n"
			}
		}'
}

plan 22
seed=0
for part in $(boardctl list parts); do
	for base in 2000 1968; do
		plug "$part"
		declare_chip "$part" "st,base-year = <$base>;"
		head -c $((size - 16)) /dev/zero >ram
		seed=$((seed + 1))

		registers $seed 5 "$(echo "$part" | grep -c mk)" | while read -r bytes; do
			put "$driver/unbind" c0000000.rtc
			# shellcheck disable=SC2086
			boardctl poke $((size - 16)) $bytes
			boardctl set battery-low $((seed / 2 % 2))
			boardctl set adopt 1
			# shellcheck disable=SC2046
			{ cat ram; printf %b "$(printf '\\x%s' $(boardctl peek $((size - 16)) 16))"; } >dump
			put "$driver/bind" c0000000.rtc

			find_chip ""
			time=null offset=null
			read -r now 2>/dev/null <"$sys/since_epoch" && time=$(date -d "@$now" +%FT%R)
			[ ! -e "$sys/offset" ] || read -r offset <"$sys/offset"
			read -r battery <"$sys/battery"
			# A dump cannot show that a write would be blocked.
			case $part in *48t[01]2) battery=unknown ;; esac

			echo "$time $battery $offset" >>driver
			m48tctl inspect dump --part "$part" --base-year $base --json | tr -d '",' | awk '
				$1 == "time:" || $1 == "battery:" { printf "%s ", substr($2, 1, 16) }
				$1 == "calibration:" { print $2 == "null" ? $2 : sprintf("%.0f", 0 - $5 * 1000) }' >>tool
		done
	done
	quiet "$part: inspect agrees with the driver" diff driver tool
	cat driver >>all
	rm driver tool
done
between "there were dates among them" "$(grep -c '^[12]' all)" 35 1000
between "and invalid times" "$(grep -c ^null all)" 35 1000
between "and low batteries" "$(grep -c low all)" 10 1000
