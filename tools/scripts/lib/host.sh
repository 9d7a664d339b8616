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

	say "Installing what this command needs and the host lacks, as root: ${packages[*]}"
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
			"without LINUX_SOURCE, 'make demo' and 'make test' use a Debian root of their own"
}

# plain_path PATH CURE
plain_path() {
	[[ $1 != *[[:space:]:,]* ]] ||
		die "the kernel's build cannot use '$1', a path with a space, a colon or a comma; $2"
}

# Stop, saying what to do, on a host where the board cannot work.
check_host() {
	[ "$(uname -m)" = x86_64 ] ||
		die "the QEMU board needs an x86-64 host and this is $(uname -m); use an x86-64 machine" \
			"for the demo and the tests. 'make' and 'make m48tctl' work anywhere."
	plain_path "$top" "move the checkout"
	plain_path "$cache" "set M48T_CACHE to another directory"
	plain_path "${LINUX_SOURCE:-}" "move that tree"
}

# enter_root ROOT [DIRECTORY...] -- COMMAND...: run a command as root in another system,
# with none of our environment but the way out to apt. That system shares /dev and the
# directories with this one. The mounts are private, and go when the command ends.
enter_root() {
	# shellcheck disable=SC2016
	as_root unshare --mount --pid --kill-child sh -ec '
		root=$1
		shift
		mount --bind "$root" "$root"
		mount -t proc proc "$root/proc"
		mount --rbind /dev "$root/dev"
		cp -L --remove-destination /etc/resolv.conf "$root/etc/" 2>/dev/null || true
		until [ "$1" = -- ]; do
			mkdir -p "$root$1"
			mount --bind "$1" "$root$1"
			shift
		done
		shift
		exec chroot "$root" /usr/bin/env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root $0 "$@"
	' "${http_proxy:+http_proxy=$http_proxy}" "$@"
}
