# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# Set the clock and store some text; switch off for an hour; look again.
. /guest/board.sh

show() {
	echo "\$ $*"
	eval "$*" || exit
}

declare_wired_chip "$chip" || exit
nvram=$(echo /sys/bus/nvmem/devices/m48t_nvram*/nvmem)
recall="dd if=$nvram bs=1 skip=100 count=18 status=none"

if [ "$(boardctl get boot)" = 1 ]; then
	echo "== Linux $(uname -r), with a new $chip on the bus"
	show "dmesg | grep rtc-m48t"
	show "hwclock --set --date '2028-02-28 23:30:00'"
	show "hwclock --show"
	show "echo 'kept on a battery' | dd of=$nvram bs=1 seek=100 conv=notrunc status=none"
	show "$recall"
	echo "== Power off for one simulated hour"
	power_cycle 3600
fi

echo "== Power on"
show "hwclock --show"
show "$recall"
show "m48tctl status"

[ "$($recall)" = 'kept on a battery' ] && hwclock --show | grep -q '^2028-02-29 00:3' || exit
echo "== The text is intact and the clock has moved on"
