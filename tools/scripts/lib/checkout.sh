# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The checkout: using it, and making copies of it and of what is built from it.

# ours TARGET...: our own make, as a user would run it.
ours() { env -u KERNEL make -s -C "$top" "$@" 2>&1; }

# The driver's compatibles, in the order of its list.
compatibles() {
	sed -n 's/^M48T_PART(\w*, "\(.*\)".*/\1/p' "$top/drivers/rtc/m48t/part-list.h"
}

# copy_checkout DIR: the sources alone, in a new directory.
copy_checkout() {
	rm -rf "$1"
	mkdir -p "$1"
	tar -C "$top" -c --exclude=./build --exclude=.git --exclude-from="$top/.gitignore" . |
		tar -C "$1" -x
}
