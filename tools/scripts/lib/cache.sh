# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The cache, which is outside the checkout and shared by all clones.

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
