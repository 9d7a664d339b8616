#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 140 s
# The board on QEMU 10.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# Debian 12 has it in its backports. It is unpacked in the cache with its libraries.
fetch() {
	local dir=$1 packages

	# The C library has to be the one that goes with the host's loader.
	packages=$(with_dependencies bookworm-backports qemu-system-x86 | grep -v '^libc6=')
	mapfile -t packages <<<"$packages"
	unpack bookworm-backports "$dir" "${packages[@]}"

	cat >"$dir/qemu" <<-END
		#!/bin/sh
		export LD_LIBRARY_PATH="$dir/usr/lib/x86_64-linux-gnu:$dir/lib/x86_64-linux-gnu"
		export QEMU_MODULE_DIR="$dir/usr/lib/x86_64-linux-gnu/qemu"
		exec "$dir/usr/bin/qemu-system-x86_64" -L "$dir/usr/share/qemu" -L "$dir/usr/share/seabios" "\$@"
	END
	chmod +x "$dir/qemu"
}

export QEMU=qemu-system-x86_64
[ "$(host_release)" != bookworm ] || QEMU=$(cached qemu-10 fetch)/qemu
plan 1
is "QEMU 10" "$("$QEMU" --version)" '*version 10.*'
guest_suite alarm
guest_suite watchdog
