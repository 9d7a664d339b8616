# shellcheck shell=bash
# What the runner and the suites on the host start with.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"

testing=$top/tools/testing
logs=$build/logs
export KERNEL=${KERNEL:-dt}
[[ $KERNEL != stock* ]] || KERNEL=dt
export testing logs

# shellcheck source=tools/testing/lib/tap.sh
. "$testing/lib/tap.sh"
# shellcheck source=tools/testing/lib/judge.sh
. "$testing/lib/judge.sh"
. "$testing/lib/boot.sh"
. "$testing/lib/kunit.sh"

# builds_driver_cleanly DIR TARGET...: in a kernel's build directory, which may be cached.
builds_driver_cleanly() {
	rm -rf "$1/drivers/rtc/m48t"
	logged "$1/log" make -C "$1" -j"$jobs" "${flags[@]}" "${@:2}"
	is "the driver compiles without a warning" \
		"$(grep -c 'CC .*m48t/probe.o' "$1/log") $(grep 'm48t/.*warning' "$1/log")" '1 '
}
