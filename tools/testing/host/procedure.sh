#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 5 s
# The manual's steps with a programmer, as they are printed, for each row of its substitutes.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

PATH=$build/guest:$PATH
rm -rf "$build/procedure"
mkdir "$build/procedure"
cd "$build/procedure"
plan 85

# printed PATTERN: run the commands of the procedure that match, with our parts for the example's.
printed() {
	sed -n '/^With a programmer$/,/^A new chip that/s/^    \([a-z]\)/\1/p' "$top/Documentation/replacing.rst" |
		grep -e "$1" | sed "s/M48T59[^ ]*/OLD/g; s/DS1553/$new/; s/OLD/$old/g" | sh -e
}

size_of() { echo $(($(grep -m 1 -P "^\|[^|]*\b${1%Y}" "$top/README.md" | grep -oP '\d+(?= KiB)') * 1024)); }

# read_chip SECONDS: the old chip's data, a blank place for an alarm, and its clock.
read_chip() {
	cat data
	head -c 8 /dev/zero
	printf %b "\\x00\\x$1\\x07\\x18\\x05\\x24\\x12\\x58"
}

# Whether the old socket shows the old data in the new chip
holds_the_data() { [ "$(wc -c <new.bin)" = "$(size_of "$new")" ] && tail -c "$socket" new.bin | cmp -n $((socket - 16)) - data; }
from() { rm -f new.bin* && printed "$1" && holds_the_data; }

while read -r old new; do
	socket=$(size_of "$old")
	head -c "$socket" /dev/urandom >data
	m48tctl idprom data --force --mac 8:0:20:1:2:3 --hostid 80010203 >/dev/null 2>&1
	truncate -s -16 data
	read_chip 31 >old.bin
	read_chip 45 >again.bin
	head -c -8 old.bin >good.img

	check "$old: two reads agree" printed '\.check'
	is "$old: the dump is good" "$(printed '^m48tctl i[a-z]* old.bin' 2>&1)" '*2026-12-24T18:07:31Z*, valid*'
	check "a $new from its dump" from 'old.bin new.bin'
	check "a $new from its backup" from 'good.img'
	printed '/dev/null\|idprom new.bin' >/dev/null 2>&1 || true
	is "a $new from nothing" "$(tail -c "$socket" new.bin | m48tctl idprom - 2>&1)" '*, valid*80c0ffee'
done < <(grep -oP '^(M48T|DS1)\d+ +\w+(?= .*``(st|dallas),)' "$top/Documentation/migrating.rst")

old=M48T59 new=DS1554
head -c 8192 /dev/urandom >chip
cp chip old.bin
{ printf '\xff\xff\xff\xff'; tail -c +5 chip; } >again.bin
refused "a read that began too early is found" "old.check again.check differ" printed '\.check'

printed 'old.bin new.bin\|new4' >/dev/null || true
check "what a DS1554 keeps of its four copies is the image" cmp new.bin <(tail -c +$((3 * 32768 + 1)) new4.bin)

# sketch FORMAT: the chip as a sketch prints it, each byte in that format.
sketch() {
	od -An -v -tu1 chip | xargs printf "$1" >sketch.txt
	printed ^perl && cmp chip old.bin
}
check "the recipe for a sketch's dump" sketch '0x%x,'
check "in capitals, with two digits and blanks" sketch '0X%02X, '
check "and with a byte on each line" sketch '0x%X,\r\n'
