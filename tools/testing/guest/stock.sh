# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# suite: extra, 120 s
# boot: KERNEL=stock linux=6.12 by=board
# boot: KERNEL=stock linux=6.12 by=acpi ACPI=1
# boot: KERNEL=stock run=parts parts=vs1643,mk48t02,m48t35 count=3
# boot: KERNEL=stock-6.1 linux=6.1 by=board
# boot: KERNEL=stock-6.1 linux=6.1 by=acpi ACPI=1
# boot: KERNEL=stock-6.1 run=parts parts=vs1643,mk48t02,m48t35 count=3
# Debian's own kernels, with the chip as a platform device, and from ACPI with PRP0001.
. /testing/lib/guest.sh

plan 1
is "Linux $(uname -r)" "$(uname -r)" "${linux:?}.*"
plug m48t37
if [ "${by:?}" = board ]; then
	plan 3
	declare_chip m48t37
	is "software node: timeout-sec" "$(wdctl /dev/watchdog0)" '*Timeout: *30 seconds*'
	check "software node: wakeup-source" rtcwake -m freeze -s 2
	between "the interrupt arrived" "$(interrupts)" 1 "$no_storm"
else
	plan 4
	coldplug
	is "PRP0001: the driver loads and binds" "$dev" '*/PRP0001:00'
	is "PRP0001: hwclock" "$(hwclock --show)" '2026-12-18 12:3*'
	nv_write 32751 Z
	is "PRP0001: NVRAM" "$(boardctl peek 32751)" 5a
	is "PRP0001: properties" "$(m48tctl status)" '*m48t37*timeout 45 s*'
fi
