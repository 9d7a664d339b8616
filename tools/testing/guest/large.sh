# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 150 s
# boot: run=parts list=large
# boot: KERNEL=stock
# The parts of 128 and 512 KiB, and m48tctl on one of them, under a kernel that has ptys.
. /testing/lib/guest.sh
cd /tmp || exit
plan 4

mkdir /dev/pts && mount -t devpts pts /dev/pts
plug ds1556
declare_wired_chip ds1556
is "status" "$(m48tctl status)" '*ds1556*131056 bytes*/dev/watchdog0*'
head -c 131072 /dev/urandom >dump
is "restore shows no progress in a log" "$(m48tctl restore dump 2>&1)" 'Restored 131056 bytes*back.'
is "the last bytes are in their place" "$(boardctl peek 131052 4)" "$(od -An -tx1 -j 131052 -N 4 dump | xargs)"
is "but it does on a terminal" "$(at-terminal m48tctl verify dump </dev/null)" \
	'*Reading the NVRAM: [0-9]*%*100%*All 131056 bytes match*'
