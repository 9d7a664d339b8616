# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The host: what it is, and installing the tools that it lacks.

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_get() {
	mkdir -p "$cache"
	{
		flock 7
		as_root env DEBIAN_FRONTEND=noninteractive apt-get "$@"
	} >>"$cache/apt.log" 2>&1 7>"$cache/apt.lock"
}

# need PACKAGE:PROOF...: install each Debian package whose proof, a command or
# an absolute path, is missing.
need() {
	local item proof packages=() proofs=()

	for item; do
		proof=${item#*:}
		if ! command -v "$proof" >/dev/null && [[ $proof != /* || ! -e $proof ]]; then
			packages+=("${item%%:*}")
			proofs+=("$proof")
		fi
	done
	[ ${#packages[@]} != 0 ] || return 0
	command -v apt-get >/dev/null ||
		die "please install: ${proofs[*]} (Debian's packages: ${packages[*]})"

	say "Installing ${packages[*]}"
	apt_get update || true
	apt_get install -y --no-install-recommends "${packages[@]}" ||
		die "could not install ${packages[*]}: $(tail -n 3 "$cache/apt.log")"
}

# Print bookworm or trixie, or nothing on a host that is not Debian 12 or 13 with apt.
host_release() {
	if command -v apt-get >/dev/null; then
		sed -n 's/^VERSION_CODENAME=\(bookworm\|trixie\)$/\1/p' /etc/os-release
	fi
}

need_debian() {
	[ -n "$(host_release)" ] ||
		die "this host is not Debian 12 or 13 with apt, so Debian's kernels cannot be fetched;" \
			"use a Debian container, or give KERNEL=dt LINUX_SOURCE=<a Linux 6.12 source tree>"
}
