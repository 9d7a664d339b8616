# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# The chip as ACPI declares it, with PRP0001.
. /guest/testing.sh

plug m48t37
coldplug
is "PRP0001: the driver loads and binds" "$dev" '*/PRP0001:00'
is "PRP0001: hwclock" "$(hwclock --show)" '2026-12-18 12:3*'
nv_write 32751 Z
is "PRP0001: NVRAM" "$(boardctl peek 32751)" 5a
is "PRP0001: properties" "$(m48tctl status)" '*m48t37*timeout 45 s*'
