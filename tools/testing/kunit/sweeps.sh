#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 400 s
# KUnit on UML, with the sweeps at their full size.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

kunit_py "$logs/sweeps.kernel" um --kernel_args=rtc_m48t_test.exhaustive=1 --timeout=1800 --summary
kunit_report "$logs/sweeps.kernel"

plan 1
check "the sweeps were whole" grep -aq ': 10002 states' "$logs/sweeps.kernel"
