# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the scripts: where things live, and getting what the host lacks.

set -euo pipefail
shopt -s inherit_errexit

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scripts=$top/tools/scripts
build=${BUILD:-$top/build}
cache=${M48T_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/rtc-m48t}
jobs=$(nproc)
export top scripts build cache jobs
PATH=$PATH:/usr/sbin:/sbin
# Variables given to our own make must not steer the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() { echo "$*" >&2; }
die() { say "error: $*"; exit 1; }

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

# candidate PACKAGE: the version that apt would fetch.
candidate() {
	command -v apt-cache >/dev/null ||
		die "Debian's $1 is needed and this host has no apt;" \
			"use KERNEL=dt with LINUX_SOURCE=<a Linux 6.12 source tree>"
	# A new machine's lists may be missing, or name files that are long gone.
	[ -e "$cache/apt.log" ] || apt_get update || true
	LC_ALL=C apt-cache policy "$1" | sed -n 's/^ *Candidate: \([0-9]\)/\1/p' | grep . ||
		die "apt offers no $1; Debian 12 does, after apt-get update"
}

# unpack DIR PACKAGE...: download packages and extract them, installing nothing.
unpack() {
	local dir=$1 deb
	shift

	say "Downloading $*"
	mkdir -p "$dir/debs"
	(cd "$dir/debs" && apt-get download "$@") >"$dir/debs/log" 2>&1 ||
		die "could not download $* (try apt-get update): $(tail -n 3 "$dir/debs/log")"
	for deb in "$dir"/debs/*.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
	rm -r "$dir/debs"
}

# cached NAME COMMAND...: print the cache entry NAME, first running
# "COMMAND... DIR" to fill it unless an earlier run got to the end.
cached() {
	local dir=$cache/$1
	shift

	mkdir -p "$cache"
	(
		flock 9
		[ ! -e "$dir/.done" ] || exit 0
		rm -rf "$dir"
		mkdir "$dir"
		"$@" "$dir" >&2 9>&-
		touch "$dir/.done"
	) 9>"$dir.lock"
	echo "$dir"
}

# logged LOG COMMAND...: run a build, showing progress, and its output only if it fails.
logged() {
	local log=$1
	shift

	"$@" 2>&1 | tee "$log" |
		awk -W interactive 'NR % 200 == 0 { print "  " NR " steps:", $0; fflush() }' \
			>&2 2>/dev/null ||
		{ tail -n 30 "$log" >&2; die "failed: $*"; }
}

# kernel_flags NAME: set "flags" to the make arguments for that kernel's toolchain.
kernel_flags() {
	flags=()
	case $1 in
	arm)
		need gcc-arm-linux-gnueabihf:arm-linux-gnueabihf-gcc
		flags=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
		;;
	sparc64)
		need gcc-sparc64-linux-gnu:sparc64-linux-gnu-gcc
		flags=(ARCH=sparc64 CROSS_COMPILE=sparc64-linux-gnu-)
		;;
	clang)
		need clang:clang
		flags=(CC=clang)
		;;
	esac
}

need_kbuild() {
	need gcc:gcc make:make flex:flex bison:bison bc:bc perl:perl \
		libc6-dev:/usr/include/stdio.h libelf-dev:/usr/include/libelf.h
}

# configure_kernel SOURCE OUTPUT FRAGMENT...: tinyconfig plus our fragments.
configure_kernel() {
	local source=$1 out=$2 fragment
	shift 2

	need_kbuild
	mkdir -p "$out"
	logged "$out/config.log" make -C "$source" O="$out" "${flags[@]}" tinyconfig
	for fragment; do
		cat "$top/tools/board/config/$fragment.config"
	done >>"$out/.config"
	logged "$out/config.log" make -C "$out" "${flags[@]}" olddefconfig
}

# copy_checkout DIR: the sources alone, in a new directory.
copy_checkout() {
	rm -rf "$1"
	mkdir -p "$1"
	tar -C "$top" -c --exclude=./build --exclude=.git --exclude-from="$top/.gitignore" . |
		tar -C "$1" -x
}

# build_apart NAME: from here on, build in a directory that other scripts leave alone.
build_apart() {
	mkdir -p "$build/$1"
	cp -r "$build"/{board,tsc-khz,guest} "$build/$1/"
	build=$build/$1
	export BUILD=$build
}

# link_source SOURCE DIR: a copy of a kernel tree that costs nothing. Files in it
# must be replaced, never written to.
link_source() {
	cp -alT "$1" "$2/linux" 2>/dev/null || cp -aT "$1" "$2/linux"
}

# build_rtctest OUTPUT COMPILER...: the kernel's selftest, from the packaged source.
build_rtctest() {
	local out=$1 selftests
	shift

	selftests=$("$scripts/linux-source")/tools/testing/selftests
	"$@" -O2 -w -D_GNU_SOURCE -I "$selftests" -o "$out" "$selftests/rtc/rtctest.c"
}

# Print where this host gets Debian 12 from.
debian_mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' 'Origin: Debian' | sed -n 1p |
		grep . || die "this needs a host with Debian 12 among its apt sources"
}
