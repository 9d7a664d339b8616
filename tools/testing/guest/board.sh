# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 40 s
# The examples in dts/, their properties, and binding and unbinding.
boots=2
. /testing/lib/guest.sh

plan 60
if [ "$boot" = 2 ]; then
	device_tree m48t37
	is "the time outlasts a power cycle" "$(hwclock --show)" '2026-12-20 12:3*'
	is "and sets the system clock" "$(date -u +%F)" 2026-12-20
	is "the NVRAM outlasts it too" "$(nv_read 16 6)" ABCDEF
	exit
fi

plug m48t02
boardctl -1 plug ds1643
device_tree minimal '' second-chip
is "minimal.dts" "$(hwclock --show)" '2026-12-18 12:3*'
find_chip "$driver/c0040000.rtc"
is "second-chip.dtso adds a chip" "$rtc $(wc -c <"$nvram")" '/dev/rtc1 8184'
rtccall "$rtc" set "$(date -d '2001-02-03 04:05:06' +%s)"
nv_write 5 B
is "st,base-year" "$(boardctl -1 peek 8189 3)" '03 02 33'
is "two chips keep apart" "$(cat /sys/class/rtc/rtc0/date) $(boardctl peek 5)" '2026-12-18 00'
refused "m48tctl will not guess which" "rtc0 (m48t02), rtc1 (ds1643)" m48tctl status
is "m48tctl --device" "$(m48tctl --device /dev/rtc1 status)" '*ds1643*2001-02-03*'
advice="system's date is right, then run 'hwclock --systohc --rtc /dev/rtc1'"
is "stop's advice names a chip that is not rtc0" "$(m48tctl -d rtc1 stop 2>&1)" "*$advice*"
is "so does that of status" "$(m48tctl -d rtc1 status)" "*$advice*"
is "and the kernel's" "$(dmesg)" "*c0040000.rtc: *$advice*"
is "rtc0 needs no name" "$(m48tctl -d rtc0 -n stop 2>&1)" "*then run 'hwclock --systohc'.*"
date -s '2001-02-03 04:05:06' >/dev/null
hwclock --systohc --rtc /dev/rtc1
is "that command sets the right chip" "$(cat /sys/class/rtc/rtc[01]/date)" '2026-12-18?2001-02-03'

plug m48t02
boardctl poke 7 4c
device_tree minimal '&rtc { label = "board-nvram"; };
	&bus { rtc@40000 { compatible = "dallas,ds1643"; reg = <0x40000 0x2000>; label = "board-nvram"; }; };'
for step in unbind bind; do
	put "$driver/$step" c0000000.rtc
	put "$driver/$step" c0040000.rtc
	[ $step = bind ] || dmesg -c >/dev/null
done
is "label names the NVRAM" "$(head -c 8 /sys/bus/nvmem/devices/board-nvram/nvmem | tail -c 1)" L
is "m48tctl finds it" "$(m48tctl -d rtc0 status)" '*/sys/bus/nvmem/devices/board-nvram/nvmem, 2040 bytes*'
is "a label that is taken is an error" "$(dmesg)" "*c0040000.rtc: label 'board-nvram' is taken*"
is "which costs that chip nothing else" "$(m48tctl -d rtc1 status)" '*2033-02-03*/m48t_nvram1/nvmem, 8184 bytes*'

plug m48t08
boardctl set shift 2
device_tree wide-bus
nv_write 8183 W
is "wide-bus.dts" "$(hwclock --show) $(boardctl peek 8183)" '2026-12-18 12:3* 57'
before=$(boardctl peek 8188 4)
refused "a date before the range" "out of range" rtccall "$rtc" set 946684799
refused "a date after the range" "out of range" rtccall "$rtc" set 4102444800
is "leaves the clock alone" "$(boardctl peek 8188 4)" "$before"

plug m48t37
declare_chip m48t37 'reg = <0 0x2000>;'
is "a window too small is refused" "$(dmesg)" '*window is 8192 bytes but the part needs 32768*'
check "and gives no RTC" test ! -e /dev/rtc0

plug m48t37
declare_chip m48t37 '#address-cells = <1>; #size-cells = <1>; cell@10 { reg = <0x10>; };'
is "a malformed cell is logged" "$(dmesg)" '*invalid reg on*cell@10*there is no NVRAM device*'
is "and costs neither the clock nor the watchdog" "$(cat "$sys/date") $(ls "$dev/watchdog")" '2026-12-18 watchdog0'

plug m48t02
declare_chip m48t02 'read-only; start-year = <2050>;'
is "start-year moves the range" "$(cat "$sys/date")" '2126-12-1[89]'
check "and takes a date in it" rtccall "$rtc" set "$(date -d '2140-06-01 12:00' +%s)"
is "which reads back" "$(cat "$sys/date")" 2140-06-01
refused "read-only refuses a write" "Permission denied" nv_write 0 X
is "but reads" "$(boardctl peek 0) $(wc -c <"$nvram")" '00 2040'
refused "m48tctl names that" "read-only" sh -c "head -c 2040 /dev/zero | m48tctl restore -"

plug m48t37
declare_chip m48t37 'interrupts = <5>;'
exec 3<"$rtc" 4<"$nvram"
rtccall - uie <&3
refused "the driver stays loaded while its RTC is open" "Resource temporarily unavailable" rmmod rtc-m48t
check "unbind with the RTC open" put "$driver/unbind" c0000000.rtc
for call in read vl-read "set 1800000000" "alarm 1800000000" "correction 0"; do
	# shellcheck disable=SC2086
	refused "then $call fails" ioctl rtccall - $call <&3
done
refused "and so does NVRAM" "No such device" cat <&4
exec 3<&- 4<&-
check "bind again" put "$driver/bind" c0000000.rtc
is "with the time kept" "$(hwclock --show)" '2026-12-18 12:3*'
check "unload" rmmod rtc-m48t

plug m48t37
device_tree m48t37 '&mac_address { reg = <0x10>; };
	/ { consumer { nvmem-cells = <&mac_address>; nvmem-cell-names = "mac-address"; }; };'
is "a malformed cell under nvmem-layout leaves the NVRAM, with no word from the driver" \
	"$(wc -c <"$nvram") $(dmesg | grep -c 'no NVRAM device')" '32752 0'
refused "but its consumer is put off" "error 517" insmod /lib/modules/*/cell-reader.ko
refused "with wakeup-source, the driver cannot be unloaded" "Resource temporarily unavailable" rmmod rtc-m48t

plug m48t37
boardctl poke 16 41 42 43 44 45 46
device_tree m48t37 '/ { consumer { nvmem-cells = <&mac_address>; nvmem-cell-names = "mac-address"; }; };'
modprobe cell-reader
is "m48t37.dts: a consumer reads its cell" "$(dmesg)" '*cell: 41:42:43:44:45:46*'
is "timeout-sec" "$(cat /sys/class/watchdog/watchdog0/timeout)" 30

for file in "$nvram" "${nvram%/*}"/cells/* "$rtc" /dev/watchdog0; do
	refused "a user cannot read ${file##*/}" "Permission denied" as_user head -c 1 "$file"
done
for file in "$nvram" "$sys/offset" "$sys/oscillator" "$sys/frequency_test" "$sys/wakealarm"; do
	refused "a user cannot write ${file##*/}" "Permission denied" as_user sh -c "echo 0 >$file"
done
for call in "set 1800000000" vl-clear "correction 0"; do
	# shellcheck disable=SC2086
	refused "nor $call, even with the RTC open" "Permission denied" as_user rtccall - $call <"$rtc"
done

power_cycle 172800
