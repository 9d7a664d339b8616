# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 40 s
# boot: KERNEL=stock ACPI=1
# boot: KERNEL=stock-6.1 ACPI=1
# A real power-off, through ACPI, with the watchdog open. The core of Linux 6.1 leaves it running.
boots=2
. /testing/lib/guest.sh
plan 3

if [ "$boot" = 2 ]; then
	is "the watchdog does not switch the board on again" "$(boardctl get cause)" "$by_cpu"
	is "the clock has run on" "$(boardctl peek 0x7ffa 2)" '4[4-9] 12'
	exit
fi

plug m48t37
coldplug
exec 3<>/dev/watchdog0
is "Linux $(uname -r): the watchdog runs" "$(boardctl peek 0x7ff7)" b7
# QEMU ends, and the chip keeps its supply for the ten minutes until the next boot.
boardctl set firmware-seconds 600
stty onlcr
poweroff -f
