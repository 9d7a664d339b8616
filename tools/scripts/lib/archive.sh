# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Debian's archive: packages to unpack rather than install.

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

# Print where this host gets Debian 12 from.
debian_mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' 'Origin: Debian' | sed -n 1p |
		grep . || die "this needs a host with Debian 12 among its apt sources"
}
