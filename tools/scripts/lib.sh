# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script starts with: where things live, and the helpers in lib/.

set -euo pipefail
shopt -s inherit_errexit

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scripts=$top/tools/scripts
board=$top/tools/board
build=${BUILD:-$top/build}
cache=${M48T_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/rtc-m48t}
jobs=$(nproc)
# Set by kernel_flags
# shellcheck disable=SC2034
flags=()
# Set by merged_tree
# shellcheck disable=SC2034
merged=''
export top scripts board build cache jobs
PATH=$PATH:/usr/sbin:/sbin
# Variables given to our own make must not steer the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() { echo "$*" >&2; }
die() { say "error: $*"; exit 1; }

# logged LOG COMMAND...: run a build, showing progress, and its output only if it fails.
# A build gives way to the guests, whose tests watch the time.
logged() {
	local log=$1
	shift

	{ renice -n 10 -p $BASHPID >/dev/null || true; "$@"; } 2>&1 | tee "$log" |
		awk -W interactive 'NR % 200 == 0 { print "  " NR " steps:", $0; fflush() }' \
			>&2 2>/dev/null ||
		{ tail -n 30 "$log" >&2; die "failed: $*"; }
}

. "$scripts/lib/host.sh"
. "$scripts/lib/cache.sh"
. "$scripts/lib/archive.sh"
. "$scripts/lib/kbuild.sh"
. "$scripts/lib/checkout.sh"
