#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 350 s
# Both kinds of KUnit test on the test kernel, and so under KASAN and lockdep.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

for module in rtc-m48t-kunit rtc-m48t-test; do
	kunit_on_board "$logs/$module.kernel" $module
	judged kunit_report "$logs/$module.kernel"
done
