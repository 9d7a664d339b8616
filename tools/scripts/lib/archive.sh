# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Debian's archive: packages to unpack rather than install. Each suite has its own
# apt lists in the cache, so what is fetched does not depend on what the host has
# installed or on when it last ran apt-get update.

# mirror [PATTERN]: where this host gets Debian from, or the suite that matches.
mirror() {
	need_debian
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		awk -v want="^${1:-($(host_release)|stable|oldstable)}\$" \
			'$1 ~ want && !seen++ { sub("/$", "", $2); print $2 }'
}

# sources SUITE: the lines of a sources.list for it.
sources() {
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]' main security

	main=$(mirror)
	[ -n "$main" ] || die "apt's sources name no mirror of Debian $(host_release); add one"
	security=$(mirror '.*-security')

	echo "$deb $main ${1%-backports} main"
	case $1 in
	*-backports) echo "$deb $main $1 main" ;;
	*) echo "$deb ${security:-$main-security} $1-security main" ;;
	esac
}

# archive SUITE apt-get|apt-cache ARGUMENT...: run apt as if nothing were installed.
archive() {
	local dir=$cache/apt-$1 suite=$1 program=$2
	local options=(-o "Dir::Etc::SourceList=$dir/list" -o Dir::Etc::SourceParts=/dev/null
		-o Dir::Etc::Preferences=/dev/null -o Dir::Etc::PreferencesParts=/dev/null
		-o "Dir::State::Lists=$dir/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$dir"
		-o Dir::Cache::pkgcache=pkgcache.bin -o Debug::NoLocking=1
		-o "APT::Sandbox::User=$(id -un)")
	shift 2

	# Backports are taken only on request, and security updates by their version.
	[[ $suite == *-backports ]] && options+=(-t "$suite") || options+=(-o APT::Default-Release=)

	need_debian
	mkdir -p "$dir"/{lists,archives}/partial
	(
		flock 6
		# Debian soon removes superseded kernels. Offline, the old lists have to do.
		if [ -z "$(find "$dir" -maxdepth 1 -name updated -mtime 0)" ]; then
			sources "$suite" >"$dir/list"
			apt-get "${options[@]}" --error-on=any update >"$dir/log" 2>&1 ||
				[ -e "$dir/updated" ] ||
				die "cannot reach Debian's $suite: $(tail -n 3 "$dir/log")"
			touch "$dir/updated"
		fi
		LC_ALL=C "$program" "${options[@]}" "$@"
	) 6>"$dir/lock"
}

# candidate SUITE PACKAGE: the version that the suite offers.
candidate() {
	local policy

	policy=$(archive "$1" apt-cache policy "$2")
	sed -n 's/^ *Candidate: \([0-9]\)/\1/p' <<<"$policy" | grep . || die "Debian's $1 has no $2"
}

# unpack SUITE DIR PACKAGE...: download packages and extract them.
unpack() {
	local suite=$1 dir=$2 deb
	shift 2

	say "Downloading $1$([ $# = 1 ] || echo " and $(($# - 1)) more")"
	mkdir -p "$dir/debs"
	if ! (cd "$dir/debs" && archive "$suite" apt-get download "$@") >"$dir/debs/log" 2>&1; then
		touch -d '2 days ago' "$cache/apt-$suite/updated"
		die "could not download $1; run this again to fetch new lists: $(tail -n 3 "$dir/debs/log")"
	fi
	for deb in "$dir"/debs/*.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
	rm -r "$dir/debs"
}

# with_dependencies SUITE PACKAGE...: those and all that they need, as NAME=VERSION.
with_dependencies() {
	archive "$1" apt-get -s --no-install-recommends install "${@:2}" |
		sed -n 's/^Inst \([^ ]*\) (\([^ ]*\) .*/\1=\2/p'
}
