# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034,SC3028
# suite: main, 70 s
# Every kind of user at once on two CPUs, while the driver is unbound and bound.
. /testing/lib/guest.sh

plan 13
plug m48t37
declare_chip m48t37 'interrupts = <5>;'
is "two CPUs" "$(nproc)" 2
rtcs="$dev/rtc/rtc*"

# With any driver, the watchdog core can crash if an open comes at the very moment of the
# unbind. So those two take turns, while the write and the close still meet the unbind. The
# suite "unbind" covers an open that has got as far as the driver.
take_turn() { until mkdir /tmp/turn; do sleep 0.05; done; }
end_turn() { rmdir /tmp/turn; }

# Each of these does its job once, and may fail because the chip is unbound.
# shellcheck disable=SC2086
{
	read_time() {
		before=$(date +%s)
		got=$(cat $rtcs/since_epoch) || return
		[ "$got" -ge $((before - 3)) ] && [ "$got" -le $(($(date +%s) + 3)) ] ||
			echo "read $got at $before" >>/tmp/wrong
	}
	set_time() { sleep 2; hwclock -f "/dev/$(basename $rtcs)" --systohc --noadjfile -u; }
	alarm() { put $rtcs/wakealarm 0 && put $rtcs/wakealarm +1 && sleep 0.$((RANDOM % 2 * 9)); }
	calibrate() { put $rtcs/offset $((RANDOM - 16000)) && cat $rtcs/offset $rtcs/oscillator; }
	frequency() { put $rtcs/wakealarm 0 && put $rtcs/frequency_test 1 && put $rtcs/frequency_test 0; }
	feed() (
		take_turn
		dog=/dev/$(basename $dev/watchdog/*)
		[ -c "$dog" ] && command exec 3>"$dog"
		end_turn
		printf 1V >&3
	)
	# The pause grows, as hwclock needs several seconds in one binding on a busy host.
	rebind() {
		sleep $((3 + $(uptime_ms) / 15000))
		take_turn
		put $driver/unbind "${dev##*/}"
		end_turn
		put $driver/bind "${dev##*/}"
	}
}

# scribble BLOCK: write noise to 600 bytes and read it back.
scribble() {
	head -c 600 /dev/urandom >"/tmp/want$1"
	file=$(echo "$dev"/m48t_nvram*/nvmem)
	dd if="/tmp/want$1" of="$file" bs=600 seek="$1" conv=notrunc &&
		dd if="$file" of="/tmp/got$1" bs=600 skip="$1" count=1 || return
	cmp "/tmp/want$1" "/tmp/got$1" >>/tmp/wrong
}
nvram_low() { scribble 0; }
nvram_high() { scribble 53; }

users="read_time set_time alarm calibrate frequency feed nvram_low nvram_high rebind"
: >/tmp/wrong
for user in $users; do
	: >"/tmp/$user"
	while [ ! -e /tmp/enough ]; do
		$user >/dev/null 2>&1 && echo >>"/tmp/$user"
	done &
done
# On a busy host, for as long as it takes each user to get through.
sleep 30
for user in $users; do
	until [ "$(wc -l <"/tmp/$user")" -ge 2 ] || [ "$(uptime_ms)" -gt 300000 ]; do sleep 1; done
done
touch /tmp/enough
wait

for user in $users; do
	between "$user got through $(wc -l <"/tmp/$user") times" "$(wc -l <"/tmp/$user")" 2 100000
done
quiet "no wrong time or byte" cat /tmp/wrong
find_chip ""
is "no byte in between was touched" "$(head -c 31800 "$nvram" | tail -c +601 | tr -cd '\0' | wc -c)" 31200
is "no protocol violation" "$(boardctl get violations)" 0
