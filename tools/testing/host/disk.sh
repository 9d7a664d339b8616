#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 10 s
# m48tctl replaces a file on a disk that fails, with hard links and without.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

cc -std=gnu11 -D_GNU_SOURCE -DVERSION='""' -o "$build/failing-disk" "$top"/tools/m48tctl/*.c \
	"$testing/host/failing-disk.c" -Wl,--wrap={link,rename}

# replace VARIABLE=VALUE...: print what the tool says, and the files that have the old contents.
replace() {
	rm -rf "$build/disk"
	mkdir "$build/disk"
	cd "$build/disk"
	echo old >image
	env "$@" "$build/failing-disk" convert /dev/null image --part m48t02 2>&1 | grep -v '^The image' || true
	echo "old: $(grep -l old ./* | xargs); all: $(echo ./*)"
}

plan 5
is "FAT keeps the earlier file" "$(replace FAT=1 FAILING=)" '*kept as*old: ./image.1; all: ./image ./image.1'
left='*Input/output error; it is left as it was?old: ./image; all: ./image'
is "a rename that fails leaves it, with no second name" "$(replace FAILING=1)" "$left"
is "so does FAT's first rename" "$(replace FAT=1 FAILING=1)" "$left"
is "and its second" "$(replace FAT=1 FAILING=2)" "$left"
is "if it cannot be put back, the user is told where it is" "$(replace FAT=1 FAILING=23)" \
	'*Input/output error; the earlier file is now */image.1?old: ./image.1; all: ./image.1'
