#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kunit [PARAMETER...]: KUnit on the test kernel.
# Test cases are counted, not their parameters or suites.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"

"$board/boot" "$KERNEL" kunit "$@" |
	sed -uE 's/^\[ *[0-9.]+\] //; s/^ok /# &/; s/^    (ok )/\1/; /registered as rtc/d'
