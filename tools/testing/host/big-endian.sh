#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 30 s
# The host tests of m48tctl, built for 32-bit big-endian PowerPC and run by qemu-user.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

need gcc-powerpc-linux-gnu:powerpc-linux-gnu-gcc qemu-user-static:qemu-ppc-static \
	libc6-dev-powerpc-cross:/usr/powerpc-linux-gnu/lib/libc.a
dir=$build/big-endian
copy_checkout "$dir"
# With CPPFLAGS and CFLAGS of the caller's, as in the Debian package's build.
plan 1
quiet "it builds without a warning" \
	make -s -C "$dir" m48tctl CC=powerpc-linux-gnu-gcc CPPFLAGS= CFLAGS=-O2 LDFLAGS=-static
printf '#!/bin/sh\nexec qemu-ppc-static %s "$@"\n' "$dir/build/m48tctl" >"$dir/m48tctl"
chmod +x "$dir/m48tctl"
"$testing/host/images.sh" "$dir"
