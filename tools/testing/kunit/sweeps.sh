#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 460 s
# KUnit on UML, with the sweeps at their full size; and what "make kunit" must not pass.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

kunit_py "$logs/sweeps.kernel" um --kernel_args=rtc_m48t_test.exhaustive=1 --timeout=1800 --summary
judged kunit_report "$logs/sweeps.kernel"

plan 5
check "the sweeps were whole" grep -aq ': 10002 states' "$logs/sweeps.kernel"
check "and so were the lives with a fault" grep -aq ': 24200 lives' "$logs/sweeps.kernel"

# With nowayout, one test of the first suite fails.
refused "make kunit sees every boot" "1 failed" ours kunit ARCH=um \
	KUNIT_ARGS='--run_isolated=suite --kernel_args=rtc_m48t.nowayout=1'
refused "and fails if every test is skipped" "0 passed" ours kunit ARCH=um \
	KUNIT_ARGS='rtc-m48t --kernel_args=rtc_m48t_kunit.disposable=0'
check "but lists the tests" ours kunit ARCH=um KUNIT_ARGS=--list_tests
