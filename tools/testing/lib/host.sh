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
. "$testing/lib/build.sh"
. "$testing/lib/boot.sh"
. "$testing/lib/kunit.sh"
