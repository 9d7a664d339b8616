#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 900 s
# KUnit on the 32-bit big-endian CPUs that carry these chips.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

for arch in m68k sparc; do
	kunit_py "$logs/$arch.kernel" $arch --summary
	judged kunit_report "$logs/$arch.kernel" 'cannot suspend|has no flattened device tree'
done
