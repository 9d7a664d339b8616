#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: main, 10 s
# m48tctl's work on dumps, on the host and with no chip.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# images [DIR]: test the m48tctl in that directory.
PATH=${1:-$build/guest}:$PATH
work=${1:-$build}/images
rm -rf "$work"
mkdir -p "$work"
cd "$work"
plan 480

# dump SIZE BYTE...: a chip that ends with those bytes.
dump() {
	head -c $(($1 - $# + 1)) /dev/zero
	printf %b "$(printf '\\x%s' "${@:2}")"
}
bytes() { od -An -v -tx1 -j $(($2)) -N "$3" "$1" | xargs; }
json() { m48tctl inspect --json "$@" | tr -d ' \n'; }

dump 2048 20 31 07 18 85 24 12 26 >ds1742
is "inspect" "$(m48tctl inspect ds1742 --part DS1742)" '*ds1742*2026-12-24T18:07:31Z*Battery: *ok*none'
dump 2048 20 31 07 18 05 24 12 26 >low
is "a low battery" "$(json low --part dallas,ds1742)" '*"battery":"low"*'
for entry in 24:unmonitored 64:unmonitored a4:ok e4:low; do
	is "an M48T58's battery with the date ${entry%:*}" \
		"$(dump 8192 00 31 07 18 05 "${entry%:*}" 12 26 | json - --part m48t58)" "*\"battery\":\"${entry#*:}\"*"
done
dump 8192 2a 31 07 18 05 24 12 58 >sun
is "--json has the keys of status" "$(json sun --part m48t59 --base-year 1968)" \
	'{"device":null,"part":"m48t59","time":"2026-12-24T18:07:31Z","time_invalid":null,"time_lost_count":null,"seconds_ahead":null,"battery":"ok","calibration":{"code":10,"ppm":40.680,"seconds_per_month":107.0},"nvram":null,"alarm":"unknown","alarm_time":null,"watchdog":null,"power_fail_count":null}'
is "a stopped clock" "$(dump 2048 00 80 00 00 01 01 01 00 | json - --part m48t02)" '*"time":null*isstopped*'
is "a half-set one" "$(dump 2048 80 00 00 00 01 01 01 00 | json - --part m48t02)" '*"time":null*cutshort*'
is "30 February" "$(dump 2048 00 00 00 00 01 30 02 28 | json - --part m48t02)" '*"time":null*norealdate*'
is "a date after 2038" "$(json sun --part m48t59)" '*"time":"2058-12-24T18:07:31Z"*'
is "month 19 of that year" "$(dump 2048 00 00 00 00 01 01 19 58 | json - --part m48t02)" '*"time":null*norealdate*'
cp sun late && touch -d 2060-01-01 late
check "a file that is dated after 2038" m48tctl idprom --image late --mac 8:0:20:1:2:3 --hostid 800a0b0c
refused "no part" "needs --part*ds1742*m48t59" m48tctl inspect sun
is "a larger chip than the part" "$(json sun --part m48t02 2>&1)" '*taken for a larger chip*2058-12-24T18:07:31Z*'
refused "a base year of two digits" "1900 to 2099" m48tctl inspect sun --part m48t59 --base-year 68
head -c 8176 sun >backup
refused "a backup" "has no clock" m48tctl inspect backup --part m48t59

for typed in M48T59Y-70PC1 mk48t59 'ST M48T59V' 48T59 st,m48t59 ' m48t59 '; do
	is "--part '$typed'" "$(json sun --part "$typed")" '*"part":"m48t59"*'
done
is "--part MK48T08" "$(json sun --part MK48T08B-15)" '*"part":"m48t08"*'
is "--part MK48T02" "$(json low --part MK48T02B-25)" '*"part":"mk48t02"*'
is "--part DS1742W" "$(json low --part DS1742W-120+)" '*"part":"ds1742"*'
refused "--part M48T128 is not the M48T12" "131072 bytes of a whole m48t128" m48tctl inspect low --part M48T128Y
refused "an unknown part" "'M48Z02' is an unknown part*m48t02" m48tctl inspect low --part M48Z02

head -c 8192 /dev/zero | tr '\0' '\377' >unread
refused "a dump that is all ff" 'read has probably failed*pin 26*Battery: *unknown*Calibration: *unknown' \
	m48tctl inspect unread --part m48t58
is "no advice that needs a chip" \
	"$(dump 2048 20 80 00 00 01 01 01 00 | m48tctl inspect - --part ds1742 | grep -o 'stopped\|hwclock\|replace')" stopped
# The seconds have moved on by the last copy.
{ cat ds1742 ds1742 ds1742; dump 2048 20 32 07 18 85 24 12 26; } >repeated
is "a dump that repeats" "$(json repeated --part ds1742)" '*2026-12-24T18:07:31Z*'
is "is not taken for a larger part's without a word" "$(json repeated --part ds1743 2>&1)" '*repeats every 2048*'

for format in ihex srec; do
	for address in 0 0x100 0x8000 0xfffe0000; do
		objcopy -I binary -O $format --change-addresses $address sun text
		is "$format from objcopy, at $address" "$(json text --part m48t59)" "$(json sun --part m48t59)"
	done
	tr 'A-Z\n' 'a-z\r' <text | iconv -t UTF-16 >windows
	is "$format in lower case and UTF-16" "$(json windows --part m48t59)" "$(json sun --part m48t59)"
	sed '9s/00/01/5' text >bad
	refused "$format with a bad checksum" "line 9: the checksum is wrong" m48tctl inspect bad --part m48t59
	head -n 100 text >bad
	refused "$format that is cut off" "line 100: the file is cut off" m48tctl inspect bad --part m48t59

	cp sun raw
	objcopy -I binary -O $format --change-addresses 0x28000 raw text
	m48tctl idprom --image raw --mac 8:0:20:1:2:3 --hostid 800a0b0c >/dev/null
	m48tctl idprom --image text --mac 8:0:20:1:2:3 --hostid 800a0b0c >/dev/null
	objcopy -I $format -O binary text back
	check "$format is written back, for objcopy to read" cmp raw back
	is "at the same address" "$(objdump -b $format -h text)" '*00002000 *00028000*'
done
{ printf '%-2040s' $'serial:12345678\n:00000001FF\n'; tail -c 8 ds1742; } >texty
is "a raw dump that holds text stays raw" "$(json texty --part ds1742)" '*2026-12-24T18:07:31Z*'
refused "an endless text" "too much for any chip" \
	sh -c 'yes :10000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00 | timeout 600 m48tctl inspect - --part m48t59'
refused "an endless file" "more than 524288 bytes" timeout 600 m48tctl inspect /dev/zero --part m48t59

want='01 80 08 00 20 01 02 03 00 00 00 00 0a 0b 0c a4'
for entry in 2040:0x7d8 2048:0x7d8 32752:0x7fd8 32768:0x7fd8 8176:0x1fd8 8184:0x1fd8 8192:0x1fd8; do
	size=${entry%:*} at=${entry#*:}
	head -c "$size" /dev/zero | tr '\0' U | tee blank >chip
	m48tctl idprom --image chip --mac 8:0:20:1:2:3 --hostid 800a0b0c >/dev/null 2>&1
	is "idprom in $size bytes" "$(bytes chip "$at" 16)" "$want"
	is "changes no other byte" "$(cmp -l blank chip | wc -l) $(wc -c <chip)" "16 $size"
done
is "and shows it" "$(m48tctl idprom --image chip)" '*0x1fd8, valid*08:00:20:01:02:03*800a0b0c'
is "inspect then knows a Sun" "$(m48tctl inspect chip --part m48t59 2>&1)" '*--base-year 1968*'
refused "an invalid one" "invalid: the format is 55" m48tctl idprom --image blank
{ head -c $((0x1fe7)) chip; head -c 25 blank; } >flipped
refused "a bad checksum" "invalid: the checksum is 55, not a4" m48tctl idprom --image flipped

for typed in '08-00-20-01-02-03 0x800A0B0C' '0x08:0X0:0x20:1:2:3 800a0B0c' '080020010203 80:0a:0b:0c' \
	'08 00 20 01 02 03 800a0b0c' '0800.2001.0203 800a0b0c'; do
	cp blank again
	m48tctl idprom --image again --mac "${typed% *}" --hostid "${typed##* }" >/dev/null
	check "typed as $typed" cmp chip again
done

cp blank again
m48tctl idprom --mac 08 00 20 01 02 03 --hostid 80 0a 0b 0c again >/dev/null
check "typed without quotes, and the file without --image" cmp chip again

cp blank untouched
refuses() { refused "--mac $2 --hostid $3" "$1" m48tctl idprom --image untouched --mac "$2" --hostid "$3"; }
refuses multicast 9:0:20:1:2:3 800a0b0c
refuses "no machine" 0:0:0:0:0:0 800a0b0c
for mac in 8:0:20:1:2 8:0:20:1:2:3:4 8:0:20:1:2:300 8:0:20:1::3 8:0:2g:1:2:3 800.2001.0203 0800.20.01.0203 ''; do
	refuses "like 8:0:20:1:2:3" "$mac" 800a0b0c
done
for hostid in a0b0c 800a0b0c0 800a0b0x; do
	refuses "8 hex digits" 8:0:20:1:2:3 $hostid
done
refused "half of what is needed" "give --mac and --hostid" m48tctl idprom --image untouched --mac 8:0:20:1:2:3
check "--dry-run" m48tctl idprom -n --image untouched --mac 8:0:20:1:2:3 --hostid 800a0b0c
refused "a file that cannot be finished" "left as it was" \
	sh -c 'ulimit -f 1; m48tctl idprom --image untouched --mac 8:0:20:1:2:3 --hostid 800a0b0c'
check "none of which changes it" cmp blank untouched
is "or leaves anything beside it" "$(echo untouched*)" untouched

refused "a valid one is kept" "give --force" m48tctl idprom --image chip --mac 8:0:20:1:2:4
chmod 640 chip
m48tctl idprom --image chip --mac 8:0:20:1:2:4 --force >/dev/null
is "unless forced" "$(bytes chip 0x1fd8 16) $(stat -c %a chip)" '01 80 08 00 20 01 02 04 00 00 00 00 0a 0b 0c a3 640'

new=(--mac 8:0:20:1:2:3 --hostid 800a0b0c)
is "a damaged one is shown before it is replaced" "$(m48tctl idprom flipped -n --mac 8:0:20:9:9:9 --hostid 80090909 2>&1)" \
	'Old MAC: *08:00:20:01:02:03*800a0b0c*replaces a damaged IDPROM*08:00:20:09:09:09*'
is "so is a valid one" "$(m48tctl idprom chip -n --force "${new[@]}" 2>&1)" 'Old MAC: *08:00:20:01:02:04*'

cp flipped asked
answer() { echo "$1" | "$build/guest/at-terminal" m48tctl idprom asked "${new[@]}" "${@:2}"; }
refused "a person is asked, and may say no" "Go on?*nothing was changed" answer ''
check "which leaves the file" cmp flipped asked
is "or yes" "$(answer y)" '*Go on?*Written and read back*'
cp flipped asked
is "--force does not ask" "$(answer n --force | grep -c 'Go on\|Written')" 1

# The exit keeps the shell from replacing itself with the command. packages.sh has the real sudo.
printf '#!/bin/sh\n"$@"\nexit\n' | tee script >sudo
chmod +x script sudo
through() { cp flipped asked && echo n | "$build/guest/at-terminal" "$@" m48tctl idprom asked "${new[@]}"; }
for way in ./script './script ./sudo' './sudo ./script'; do
	# shellcheck disable=SC2086
	is "$way at a terminal goes on, with the warning" "$(through $way)" '*replaces a damaged*Written and read back*'
done
refused "a person is asked under sudo" "Go on?*nothing was changed" through ./sudo
refused "also where that is two processes" "Go on?*nothing was changed" through ./sudo ./sudo

for size in 16 32; do
	tail -c 40 chip | head -c $size >bare
	is "a bare IDPROM of $size bytes" "$(m48tctl idprom bare)" '*valid*08:00:20:01:02:04*800a0b0c'
done
head -c 100 sun >odd
refused "a file of another size" "has 100 bytes" m48tctl idprom odd
refused "one that is all ff" "read has probably failed" m48tctl idprom unread
{ cat chip; head -c 24576 /dev/zero; } >misplaced
refused "one at 0x1fd8 of 32 KiB" "where no Sun sees it*08:00:20:01:02:04*0x7fd8, invalid" m48tctl idprom misplaced

m48tctl idprom repeated --mac 8:0:20:1:2:3 --hostid 550a0b0c >/dev/null 2>&1
is "every copy of a dump that repeats gets it" \
	"$(for at in 0x7d8 0xfd8 0x17d8 0x1fd8; do bytes repeated $at 3; done | uniq -c | xargs)" '4 01 55 08'
is "a file of 8 KiB for a machine with 2 KiB" "$(m48tctl idprom blank -n --mac 8:0:20:1:2:3 --hostid 550a0b0c 2>&1)" \
	'*has a chip of 2048 bytes*will not find*Machine type: 55, SPARCstation 2*'
is "the banner's serial number" "$(m48tctl idprom blank -n --mac 8:0:20:1:2:3 --hostid 12648430 2>&1)" \
	'*Serial #*c0ffee*12, an unknown machine type*'
is "a dead chip's host ID" "$(m48tctl idprom blank -n --mac 8:0:20:1:2:3 --hostid ffffffff 2>&1)" \
	'*ff, an unknown machine type*'
is "a good one draws no warning" "$(m48tctl idprom sun -n "${new[@]}" 2>&1 | grep -c 'm48tctl:\|Dry run')" 1

printf ':01000000AA55\n:00000001FF\n' >sparse
refused "a text that does not show the chip's size" "give --part" m48tctl idprom sparse "${new[@]}"
m48tctl idprom sparse --part m48t59 "${new[@]}" >/dev/null 2>&1
is "gains only the IDPROM" "$(objcopy -I ihex -O binary sparse back; bytes back 0x1fd8 99)" "$want"

is "--mkp" "$(m48tctl idprom --mkp "${new[@]}" 2>/dev/null | xargs)" \
	'1 0 mkp 80 1 mkp 8 2 mkp 0 3 mkp 20 4 mkp 1 5 mkp 2 6 mkp 3 7 mkp 0 8 mkp 0 9 mkp 0 a mkp 0 b mkp a c mkp b d mkp c e mkp a4 f mkp'
is "--mkp from a dump" "$(m48tctl idprom --mkp chip 2>/dev/null | sed -n 8p)" '4 7 mkp'
refused "--mkp with half of what is needed" "give --mac and --hostid" m48tctl idprom --mkp --hostid 800a0b0c

hint() { m48tctl idprom --mkp "$@" 2>&1 || true; }
is "--mkp for a Sun-3/80" "$(hint --mac 8:0:20:1:2:3 --hostid 42010203)" '*no ok prompt*FAQ*01 42 08 00 20*'
is "--mkp for a Blade" "$(hint --mac 0:3:ba:1:2:3 --hostid 83010203)" '*no mkp*1fd8*1 fff59fd8 c!*83 1 mkp*'
is "a host ID from the MAC address" "$(hint --mac 8:0:20:a:b:c)" '*--hostid 800a0b0c*'
is "and from a Blade's" "$(hint --mac 0:3:ba:a:b:c)" '*--hostid 830a0b0c*'
for label in C0FFEE 'c0 ff ee'; do
	is "a MAC address from the label $label" "$(hint --mac "$label")" '*--mac 8:0:20:c0:ff:ee'
done
is "such a label as a host ID" "$(hint --mac 8:0:20:c0:ff:ee --hostid c0ffee)" '*need the machine type*'
is "a host ID from a Blade's Serial #" "$(hint --mac 0:3:ba:1:2:3 --hostid 50397699)" "*Blade's Serial #*83010203*"
is "even one that passes for a host ID" "$(hint --mac 0:3:ba:1:2:3 --hostid 55123456)" "*Blade's Serial #*83491e00*"

# Another board's only dump
cp blank theirs
is "bytes that are not blank are shown" "$(m48tctl idprom theirs "${new[@]}" 2>&1)" \
	'Old bytes: *55 55 55*neither blank nor an IDPROM*kept as */theirs.1*'
check "and the old file is kept" cmp blank theirs.1
cp blank asked
refused "a person is asked about those too" "Go on?*nothing was changed" answer n
for fill in '\0' '\377'; do
	head -c 8192 /dev/zero | tr '\0' "$fill" >empty
	is "blank bytes need no copy" "$(m48tctl idprom empty "${new[@]}" 2>&1; echo empty*)" 'IDPROM:*back.?empty'
done

# What programmers make of a small chip
cp ds1742 small
m48tctl idprom small --mac 8:0:20:1:2:3 --hostid 550a0b0c >/dev/null
for fill in '\0' '\377'; do
	{ cat small; head -c 6144 /dev/zero | tr '\0' "$fill"; } >padded
	is "a padded dump, with --part" "$(m48tctl idprom padded --part m48t02 2>&1)" '*padding*0x07d8, valid*550a0b0c'
	is "inspect takes it" "$(json padded --part m48t02 2>/dev/null)" '*2026-12-24T18:07:31Z*'
	refused "without, its IDPROM is pointed out" "padded dump*0x07d8, valid" m48tctl idprom padded
	refused "and none goes in the padding" "give --part" m48tctl idprom padded --mac 8:0:20:1:2:4 --hostid 550a0b0c
	cp padded before
	m48tctl idprom padded --part m48t02 --force --mac 8:0:20:1:2:4 >/dev/null 2>&1
	is "with --part it goes in the chip" "$(cmp -l before padded | awk '{ print $1 }' | xargs)" '2016 2024'
done

# A larger chip from the named part's socket
head -c 32768 /dev/urandom | tee before >big
is "a larger chip is written at its top" "$(m48tctl idprom big --part M48T59 --force "${new[@]}" 2>&1)" \
	'*taken for a larger chip*0x7fd8, valid*'
is "and nowhere else" "$(bytes big 0x7fd8 16) $(cmp -n $((0x7fd8)) before big && cmp -i $((0x7fe8)) before big && echo same)" \
	"$want same"
is "and read there" "$(m48tctl idprom big --part M48T59 2>/dev/null)" '*0x7fd8, valid*800a0b0c'
is "a machine with 2 KiB finds it in 8" \
	"$(m48tctl idprom sun -n --part m48t02 --mac 8:0:20:1:2:3 --hostid 550a0b0c 2>&1 | grep -o 'will not find\|Dry run')" 'Dry run'

cat unread late unread late >halved
is "every other 8 KiB ff" "$(json halved --part m48t08 2>&1)" '*pin 26*2058-12-24T18:07:31Z*'
m48tctl idprom halved --force --mac 8:0:20:1:2:4 >/dev/null 2>&1
is "each copy there gets an IDPROM" "$(for at in 0x1fdf 0x3fdf 0x5fdf 0x7fdf; do bytes halved $at 1; done | xargs)" \
	'ff 04 ff 04'
is "what a socket shows of a larger chip" "$(json ds1742 --part DS1744WP-120 2>&1)" \
	'*top 2048 bytes*"part":"ds1744"*2026-12-24T18:07:31Z*'

objcopy -I binary -O ihex sun text
{ echo '=~=~= PuTTY log 2026.12.20 10:11:12 =~=~='; cat text; echo 'Script done'; } >logged
is "HEX in a terminal's log" "$(json logged --part m48t59)" "$(json sun --part m48t59)"
cp logged before
m48tctl idprom logged "${new[@]}" >/dev/null
is "keeps the log's other text when it is written" "$(diff before logged | grep '^[<>]' | cut -c -9 | xargs)" \
	'< :101FD0 < :101FE0 > :101FD0 > :101FE0'
check "and the old file" cmp before logged.1
sed '1s/^:/?/' text >bad
refused "a damaged first record is no log line" "line 1: this is not a record" m48tctl inspect bad --part m48t59
head -c 524288 /dev/urandom >huge
check "little stack will do" sh -c 'ulimit -s 256; m48tctl convert huge huge.new --part ds1647 && m48tctl inspect huge --part ds1647'

# What owners copy from the screen
printf 'ok .idprom\r\nFormat/Type: 1 80 Ethernet: 8 0 20 1 2 3 Date: 0 0 0 0\r\nSerial: 1 2 3 Checksum: a9\r\n' >firmware
echo '        idprom:  01800800.20010203.00000000.010203a9.00000000.00000000' >prtconf
printf 018008002001020300000000010203a9 >digits
iconv -t UTF-16 firmware >notepad
for file in firmware prtconf digits notepad; do
	is "an IDPROM as text: $file" "$(m48tctl idprom $file)" '*, valid*08:00:20:01:02:03*80010203'
	cp $file before
	refused "is not written to" "is text*left alone" m48tctl idprom $file --force --mac 8:0:20:1:2:4
	check "and stays as it was" cmp before $file
done
is "--mkp from such a text" "$(m48tctl idprom --mkp digits 2>/dev/null | tail -n 1)" 'a9 f mkp'
head -n 2 firmware >half

# As a terminal program, a forum or a mail saves them
saved() {
	local file

	for file in firmware prtconf; do
		is "$1: $file" "$(sh -c "$2" <$file | m48tctl idprom - 2>&1)" 'IDPROM:*, valid*08:00:20:01:02:03*80010203'
	done
}
saved "after a sentence" 'echo "The IDPROM: bad. Its Format/Type: none."; cat'
saved "with control characters" 'printf "\0\21\5\r\0"; sed "s/\r/\r\x00/; s/0/0\x11/"; printf "\4\32"'
saved "in colour" 'sed "s/[a-zA-Z]*:/\x1b[1;32m&\x1b(B\x1b[m/g"'
saved "with a typo rubbed out" 'sed "s/80/87\x08 \x080/"'
saved "quoted twice" 'sed "s/^/> > /"'
saved "in quotation marks" 'sed "s/[a-zA-Z]*:/**&**/g; s/^/\"/"'
saved "as quoted-printable" 'sed "s/20/2=\n0/; s/\r/=20/"'
saved "with no-break spaces" 'sed "s/ /\xc2\xa0/g"'
saved "after a long log" 'yes "ok printenv" | head -c 700000; cat'
for width in {12..50}; do
	for file in firmware prtconf; do
		fold -w "$width" $file | sed 's/^/> /' | m48tctl idprom - 2>&1 || true
		fold -s -w $((width + 45 * (${#file} == 7))) $file | sed 's/ $//; s/^/> /' | m48tctl idprom - 2>&1 || true
	done
done >wrapped
is "wrapped anywhere, or between words" "$(grep -c 'Host ID: *80010203' wrapped) $(grep -c ', valid' wrapped)" '156 156'

sed 's/20 1 2 3/20 1 ff 3/' firmware | cat - half firmware prtconf >repair
is "each IDPROM of a log that differs is shown" "$(m48tctl idprom repair 2>/dev/null | grep -o 'valid\|invalid\|08:.*' | xargs)" \
	'invalid 08:00:20:01:ff:03 valid 08:00:20:01:02:03'
is "the valid one is used, and named" "$(m48tctl idprom --mkp repair 2>&1)" '*2 different IDPROMs*number 2*2 6 mkp*'
{ printf '%-2040s' "$(cat prtconf)"; tail -c 8 ds1742; } >noted
is "a dump with an IDPROM's text in its RAM is a dump" "$(cat noted noted | json - --part ds1742)" '*2026-12-24T18:07:31Z*'
refused "half of one" "is text, but" m48tctl idprom half
printf 'sixteen letters\n' >words
refused "other text, of an IDPROM's size" "is text, but" m48tctl idprom words "${new[@]}"
refused "inspect calls it text too" "is text, but" m48tctl inspect words --part m48t02

# convert
head -c 8176 /dev/urandom >old
m48tctl idprom old --force "${new[@]}" >/dev/null 2>&1
printf '\x40\x00\x03\x02\x01\x31\xa0\xff\x2a\x31\x07\x18\x05\x24\x12\x58' | cat old - >old.bin
objcopy -I binary -O ihex old.bin old.hex
no_date='80 00 00 01 01 00 a0'
for file in old old.bin old.hex; do
	is "convert $file shows the IDPROM" "$(m48tctl convert $file new --part M48T59Y-70PC1)" '*0x1fd8, valid*800a0b0c*Saved 8192*'
	check "keeps the data" cmp -n 8176 old new
	is "but no alarm, watchdog, calibration or date" "$(bytes new 8176 99)" "00 00 00 00 00 00 00 00 00 $no_date"
done
m48tctl convert old.hex larger --part m48t37 >/dev/null
check "a larger chip gets the data at its top" cmp -n 8176 -i 0:24576 old larger
is "and nothing below" "$(head -c 24576 larger | tr -cd '\0' | wc -c) $(bytes larger 32752 99)" \
	"24576 00 20 00 00 00 00 00 00 00 $no_date"
m48tctl convert larger smaller --part m48t59 >/dev/null
check "which can be taken back" cmp new smaller
is "a padded dump's data goes there too" "$(m48tctl convert padded larger --part ds1744 2>&1; bytes larger 32760 8)" \
	'*first 2048 bytes*0x7fd8, valid*kept as */larger.1*20 80 00 00 81 01 00 a0'

{ cat ds1742; head -c 6144 /dev/zero; } >padded
is "with no IDPROM to go by, padding is pointed out" "$(m48tctl convert -n padded larger --part ds1744 2>&1)" \
	'*blank from 0x0800 on*name the old part with --from*'

head -c 8184 old.bin >longer
refused "RAM that has no place" "0x1ff0 to 0x1ff7 of longer have no place*--force" m48tctl convert longer none --part m48t59
for output in '>/dev/full' '>&-'; do
	refused "even with its output $output" "nothing was written" sh -c "m48tctl convert longer none --part m48t59 $output"
done
refused "nor has the bottom of a larger chip" "0x0000 to 0x17ff*not blank*--force" m48tctl convert old none --part m48t02
refused "a failed read" "read has probably failed" m48tctl convert unread none --part m48t59
refused "a file of no chip's size" "has 100 bytes" m48tctl convert odd none --part m48t59
refused "no part" "needs --part" m48tctl convert old none
check "--dry-run" m48tctl convert -n old none --part m48t59
check "none of which writes a file" test ! -e none
m48tctl convert --force longer forced --part m48t59 >/dev/null
check "--force takes what fits" cmp new forced
is "an IDPROM alone" "$(m48tctl convert firmware sun.new --part m48t08)" '*0x1fd8, valid*80010203*'
m48tctl convert /dev/null empty.new --part m48t02 >/dev/null
is "or nothing" "$(head -c 2041 empty.new | tr -cd '\0' | wc -c) $(bytes empty.new 2041 99)" "2041 $no_date"

# convert --from, and what convert takes for proof without it
from() { m48tctl convert "$1" made --from "$2" --part "${@:3}" 2>&1; }
head -c 2040 /dev/urandom | tee ram | cat - <(tail -c 8 ds1742) >tektronix
for size in 2048 2176 8192 32768; do
	{ cat tektronix; head -c $((size - 2048)) /dev/zero | tr '\0' '\377'; } >padded
	from padded DS1742W ds1744 >/dev/null
	check "--from: padded to $size bytes, the data goes to the top" cmp -n 2040 -i 0:30720 ram made
done
cat tektronix tektronix tektronix tektronix >copies
from copies ds1742 ds1743 >/dev/null
is "--from: of copies, one" "$(head -c 6144 made | tr -d '\0' | wc -c) $(cmp -n 2040 -i 0:6144 ram made && echo same)" '0 same'
refused "--from: more than padding" "more in it than the 2048 bytes of a whole ds1742" from old.bin ds1742 ds1744 --force
refused "--from: an empty file" "has 0 bytes" from <(:) m48t58 m48t58
refused "--from: an unknown part" "'M48Z58' is an unknown part" from old.bin M48Z58 m48t58

printf 'GQ\x00\x19\x98JAA\x00\x00\x00\x00\x00\x00\x8c\x3b' >arcade
head -c 13 arcade >arcade.13
printf 'GQ845JAA 1999 00' >arcade.letters
bytes arcade 0 16 | tr -d ' ' >arcade.digits
for file in arcade arcade.13 arcade.letters arcade.digits; do
	refused "$file is no IDPROM" "name that part with --from" m48tctl convert $file none --part m48t58
done
for file in arcade arcade.13 arcade.letters; do
	from $file m48t58 m48t58 >/dev/null
	check "--from: $file goes to address 0" cmp <(cat $file /dev/zero | head -c 8184) <(head -c 8184 made)
done
from arcade.digits m48t58 m48t35 >/dev/null
is "--from: and to what the socket shows as that" "$(bytes made 0x6000 17)" "$(bytes arcade 0 16) 00"
refused "--from: where a smaller part has no place" "0x0000 to 0x000f*not blank*--force" from arcade m48t58 m48t02
is "--from: an IDPROM is pointed out" "$(from bare m48t08 m48t08)" '*only without --from*'
head -c $((0x1fe8)) flipped | tail -c 16 >damaged
is "a Sun's damaged IDPROM is still one" "$(m48tctl convert -n damaged none --part m48t08)" '*0x1fd8, invalid*08:00:20*'

for pattern in '\x01' '\x01\x00\x00\x00' '\x01\x80\x00\x00'; do
	for _ in {1..2040}; do printf %b "$pattern"; done >patterned
	truncate -s 2040 patterned && truncate -s 8192 patterned
	m48tctl convert patterned made --part m48t58 >/dev/null 2>&1
	check "RAM full of $pattern is not moved for its checksum" cmp -n 8184 patterned made
done

is "8 bytes that may be RAM are named plainly" "$(m48tctl convert -n old.bin none --part m48t59)" \
	'Bytes 0x1ff0 to 0x1ff7*are not copied*loses data*'
refused "--from says that they are" "0x1ff0 to 0x1ff7*not blank*--force" from old.bin m48t58 m48t59
check "which --force accepts" from old.bin m48t58 m48t59 --force
from old.bin m48t59 m48t58 >/dev/null
is "--from: an alarm does not become RAM" "$(bytes made 8176 8)" '00 00 00 00 00 00 00 00'
refused "--fr could be --frequency or --from" "ambiguous" m48tctl convert old none --fr 512

# A failed read that the programmer has padded
{ cat unread; head -c 24576 /dev/zero; } >unread.padded
objcopy -I binary -O ihex unread.padded unread.hex
for file in unread.padded unread.hex; do
	refused "inspect $file" "read has probably failed" m48tctl inspect $file --part m48t59
	refused "idprom $file" "read has probably failed" m48tctl idprom $file --part m48t59
	refused "convert $file" "read has probably failed" m48tctl convert $file none --part m48t59
	refused "--from: $file" "read has probably failed" m48tctl convert $file none --from m48t59 --part m48t37
done
head -c 8320 unread.padded >unread.short
refused "--from: with a little padding" "read has probably failed" m48tctl convert unread.short none --from m48t59 --part m48t59
check "none of which writes a file" test ! -e none
for options in '' '--from m48t59'; do
	rm -f made
	# shellcheck disable=SC2086
	check "--force goes on${options:+ with --from}" m48tctl convert unread.padded made --part m48t59 --force $options
	check "with the chip's bytes" cmp -n 8176 unread made
done
{ head -c 8184 unread; tail -c 8 late; head -c 24576 /dev/zero; } >erased
check "RAM that is all ff is no failed read if there is a clock" m48tctl inspect erased --part m48t08
check "nor to convert" m48tctl convert erased made --part m48t08
check "nor with --from" from erased m48t08 m48t08

# A terminal that pads each line to its width
pad() { tr -d '\r' | while IFS= read -r line; do printf '%-*s\r\n' "$1" "$line"; done; }
sed 's/ \([A-Z]\)/\n\1/g' firmware >fields
for width in 132 1000; do
	for file in fields prtconf; do
		is "$file in $width columns" "$(pad $width <$file | m48tctl idprom - 2>&1)" 'IDPROM:*, valid*80010203'
	done
	for format in ihex srec; do
		objcopy -I binary -O $format late text
		is "$format in $width columns" "$(pad $width <text | json - --part m48t59 2>&1)" '*2058-12-24T18:07:31Z*'
	done
done
is "with empty lines between" "$(sed G fields | pad 132 | sed G | m48tctl idprom - 2>&1)" 'IDPROM:*, valid*80010203'
{ printf '%-2040s' ':00000001FF'; tail -c 8 ds1742; } >texty
is "RAM full of blanks is no padded line" "$(json texty --part ds1742)" '*2026-12-24T18:07:31Z*'

# The firmware's property of 32 bytes
words='01800800 20010203 00000000 010203a9 00000000 00000000 00000000 00000000'
echo "${words// /.}" >openprom
printf '$ cat /proc/openprom/idprom\n%s\n$ \n' "${words// /.}" >openprom.log
printf 'ok .attributes\nclock-frequency          02625a00\nidprom                   %s\nname  SUNW,SPARCstation-10\n' \
	"$words" >attributes.words
printf 'ok .properties\r\nidprom                   %s\r\n%72s\r\nbanner-name  Ultra 5\r\n' \
	'01 80 08 00 20 01 02 03 00 00 00 00 01 02 03 a9' '00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00' >attributes.bytes
for file in openprom openprom.log attributes.words attributes.bytes; do
	is "an IDPROM as text: $file" "$(m48tctl idprom $file 2>&1)" 'IDPROM:*, valid*08:00:20:01:02:03*80010203'
	rm -f made
	m48tctl convert $file made --part m48t08 >/dev/null 2>&1 || true
	check "makes the same image as .idprom's" cmp sun.new made
done
is "a dead chip's" "$(tr 0-9a f <openprom | m48tctl idprom - 2>&1)" '*invalid*ff:ff:ff:ff:ff:ff*'
refused "is not written to" "is text*left alone" m48tctl idprom openprom --force --mac 8:0:20:1:2:4
refused "three words are too few" "is text, but" sh -c 'cut -c -26 openprom | m48tctl idprom -'
refused "and nine too many" "is text, but" sh -c 'sed s/$/.00000000/ openprom | m48tctl idprom -'
refused "32 other bytes in hex are no IDPROM" "is text, but" sh -c 'tr . " " <openprom | m48tctl idprom -'

# Text that m48tctl has no parser for
# shellcheck disable=SC2016
{ printf '\2$A0000,\r\n'; od -An -v -tx1 late | tr a-f A-F; printf '\3$S1234,\r\n'; } >spaced
unread_format='is text, but in a format that m48tctl does not read*raw bytes, Intel HEX or S-records'
for command in 'inspect spaced --part m48t59' 'idprom spaced' 'convert spaced none --part m48t59' \
	'convert spaced none --part m48t59 --from m48t59' 'convert spaced none --part m48t35 --from m48t35 --force'; do
	# shellcheck disable=SC2086
	refused "ASCII-Space: $command" "$unread_format" m48tctl $command
done
{ cat spaced; tr '\0' '\32' </dev/zero || true; } | head -c 32768 >spaced.filled
refused "even one that a transfer has filled up to a chip's size" "$unread_format" m48tctl convert spaced.filled none --part m48t35
refused "or that has a heading" "$unread_format" sh -c 'echo "Read from M48T59" | cat - spaced | m48tctl idprom -'
refused "other text gets that advice too" "$unread_format" sh -c 'od -Ax -v -tx1 late | m48tctl idprom -'
check "none of which writes a file" test ! -e none
printf '\2GQ845\3' >framed
from framed m48t58 m48t58 >/dev/null
is "--from: other bytes between STX and ETX are the chip's" "$(bytes made 0 8)" '02 47 51 38 34 35 03 00'

# advised FILE OPTION...: convert, run the command that it advises, and show the result's IDPROM.
advised() {
	rm -f 'new image'*
	m48tctl convert "$1" 'new image' "${@:2}" 2>&1 | sed -n 's/^    m48tctl/m48tctl/p' | sh >/dev/null 2>&1 || true
	m48tctl idprom 'new image' 2>/dev/null
}

# A Sun's IDPROM that would end up out of its place
cp old "Sun's backup"
is "an M48T35 that was backed up in a socket of 8 KiB" "$(from old M48T35 M48T35)" \
	'*IDPROM at 0x1fd8*will not find*    m48tctl convert old made --part m48t35?*Saved 32768*'
check "--from still puts the data at address 0" cmp -n 8176 old made
cp made astray
head -c 2040 small >small.backup
cat old.bin /dev/zero | head -c 32768 >old.padded || true
cat old.bin /dev/zero | head -c 16384 >old.doubled || true
head -c $((0x1fe8)) old >old.cut
for file in "Sun's backup" old.bin old.hex old.padded old.doubled old.cut small.backup bare openprom; do
	is "the command for $file is right" "$(advised "$file" --from m48t35 --part m48t35)" '*0x7fd8, valid*'
done
advised old.cut --from m48t35 --part m48t35 >/dev/null || true
check "and moves the settings too" cmp -n 8168 -i 0:24576 old 'new image'
is "where the IDPROM would be lost" "$(advised old --from m48t35 --part m48t08 --force)" '*0x1fd8, valid*'
is "or the command is refused" "$(advised old --from m48t35 --part m48t08)" '*0x1fd8, valid*'
for options in '' '--from m48t35'; do
	# shellcheck disable=SC2086
	is "a whole chip that has it astray${options:+, with --from}" "$(advised astray --part m48t35 $options)" \
		'*0x7fd8, valid*08:00:20:01:02:03*800a0b0c'
done
for options in old 'old --from m48t59' 'old.padded --from m48t59' old.padded 'larger --from ds1744' 'ram --from m48t35'; do
	# shellcheck disable=SC2086
	is "no such warning for $options" "$(m48tctl convert -n $options none --part m48t35 2>&1 | grep -o 'will not find\|Dry run')" 'Dry run'
done

# Records, whatever a terminal or a transfer has put around them
row=:101FD8000180080020AABBCC00000000AABBCCA945
printf '%s\r\n' $row :00000001FF >clean
m48tctl convert clean clean.new --from m48t08 --part m48t08 >/dev/null 2>&1
is "a clean file of one record" "$(bytes clean.new 0x1fd8 16)" '01 80 08 00 20 aa bb cc 00 00 00 00 aa bb cc a9'
around() {
	rm -f made
	eval "$2" >surrounded || true
	from surrounded m48t08 m48t08 >/dev/null || true
	check "records $1" cmp clean.new made
}
long_log() { for line in {1..600}; do echo "[$line.000000] a line of the boot's log"; done; }
around "between padded prompts" '{ echo "> dump"; cat clean; echo ">"; } | pad 80'
for size in 256 1024 4096; do
	around "before NULs up to $size bytes" "cat clean /dev/zero | head -c $size"
done
around "in a log that XMODEM has filled up to a chip's size" \
	'{ long_log | head -n 40; cat clean; tr "\0" "\32" </dev/zero; } | head -c 2048'
around "after a leader of ff" 'head -c 300 unread; cat clean'
around "after a long log with noise in it" 'printf "\1\376\17"; long_log; cat clean'
around "with a prompt on their first and last lines" "long_log; printf '> $row\n:00000001FFbash> '"
around "with a time on each line" 'sed "s/^/[12:00:01.250] /" clean'
around "among checksums" 'md5sum clean; cat clean; md5sum clean; echo ": done"; long_log'
objcopy -I binary -O ihex small text
{ long_log; cat text; } >logged
is "a whole dump after a long log" "$(json logged --part ds1742 2>/dev/null)" '{*2026-12-24T18:07:31Z*'
head -n -1 logged >bad
refused "is refused if it is cut off" "line 728: the file is cut off" from bad m48t35 m48t35
sed '601s/00/01/5' logged >bad
refused "or has a bad first record" "line 601: the checksum is wrong" from bad m48t35 m48t35
sed '601s/^:.....//' logged >bad
refused "or lacks the start of its first record" "line 601: this is not a record" from bad m48t35 m48t35
sed '610{N;s/\r\n//}' logged >bad
refused "or a line end" "line 610: there is a character" from bad m48t35 m48t35
{ long_log; head -n 3 text; cat firmware; } >logged
is "a log with a few records and an IDPROM has the IDPROM" "$(m48tctl idprom logged 2>&1)" '*only its IDPROM*, valid*80010203'

# Memory that merely holds some
stays_raw() {
	rm -f made
	is "$1 stays raw, with a warning" "$(from "$2" m48t02 m48t02; cmp -n 2040 "$2" made && echo same)" \
		'*taken for raw bytes*same'
}
for fill in '\0' '\377' ' ' x; do
	{ cat clean; head -c $((2040 - $(wc -c <clean))) /dev/zero | tr '\0' "$fill"; } >holding
	stays_raw "a backup with records and then '$fill'" holding
	tail -c 8 ds1742 >>holding
	stays_raw "a dump of it" holding
done
head -c 128 unread >>holding
stays_raw "a padded dump of it" holding
cp clean holding && truncate -s 2048 holding
stays_raw "a dump with records and a blank clock" holding
{ head -n 30 text; cat /dev/zero || true; } | head -c 2040 >holding
stays_raw "a backup that is more than half records" holding
{ cat clean; printf '\1\252\252%.0s' {1..700}; } >rubbish && truncate -s 2048 rubbish
stays_raw "a dump with records among other data, and a garbled clock" rubbish
{ cat text; yes '' || true; } | head -c 8184 >filled
is "whole records that happen to have a backup's size are records" "$(json filled --part ds1742 2>/dev/null)" \
	'{*2026-12-24T18:07:31Z*'
refused "a dead IDPROM that is all ff is no text" "invalid: the format is ff" m48tctl idprom <(head -c 16 unread)

{ printf '\0'; cat spaced; } >spaced.nul
{ echo "Read from M48T59"; head -c 40 /dev/zero; sed 's/$/\x00\x00/' spaced; } >spaced.log
head -c 64 small | od -Ax -v -tx1 >listing
head -c 64 small | od -An -v -w8 -tx1 >indented
cp spaced.nul spaced.zeros && truncate -s 32768 spaced.zeros
for file in spaced.nul spaced.log spaced.zeros listing indented; do
	refused "hex with blanks in it: $file" "$unread_format" from $file m48t35 m48t35
done

# The output of a command whose last word is "idprom"
tail -c 40 chip | head -c 32 >idprom
after_command() { { echo "\$ $*"; "$@"; echo '$ '; } >command.log; }
xxd_g4() { echo '00000000: 01800800 20010204 00000000 0a0b0ca3  .... ...........'; }
for command in md5sum xxd_g4 'od -An -tx4 --endian=little'; do
	# shellcheck disable=SC2086
	after_command $command idprom
	refused "$command idprom shows no IDPROM" "has no whole?IDPROM" m48tctl idprom command.log
	refused "nor in 80 columns" "has no whole?IDPROM" m48tctl idprom <(pad 80 <command.log)
done
refused "nor does a checksum after a colon" "has no whole?IDPROM" m48tctl idprom <(echo "idprom: $(md5sum <idprom)")
after_command od -An -tx1 idprom
is "a listing of its bytes does" "$(m48tctl idprom command.log)" '*, valid*800a0b0c'
for file in prtconf openprom.log attributes.words attributes.bytes; do
	is "and so does a dead chip's $file" "$(sed -E '/[0-9a]{8}.[0-9]{8}|01 80/s/[0-9a]/f/g' $file | m48tctl idprom - 2>&1)" \
		'*IDPROM:*invalid*ff:ff:ff:ff:ff:ff*'
done

# A Serial # that ends in the MAC address
serial=(--mac 0:3:ba:e:56:dd --hostid 51271389)
refused "a Serial # as the host ID" "host ID is 830e56dd*is the banner's Serial #*--force" m48tctl idprom --mkp "${serial[@]}"
is "gives no lines to type" "$(m48tctl idprom --mkp "${serial[@]}" 2>/dev/null | grep -c mkp)" 0
is "unless it is forced" "$(hint "${serial[@]}" --force)" '*830e56dd*51 1 mkp*'
cp sun unchanged
refused "an older Sun's" "machine type and c0ffee*--force" m48tctl idprom unchanged --mac 8:0:20:c0:ff:ee --hostid 12648430
check "is not written" cmp sun unchanged
check "other host IDs that are all digits are" m48tctl idprom unchanged --mac 0:3:ba:e:56:de --hostid 51271389
is "as given" "$(m48tctl idprom unchanged)" '*Host ID: *51271389'

# What is said of a conversion
head -c 8192 /dev/zero >zeros
cat zeros unread unread unread >zeros.padded
read_hint='every byte is 00*read has probably failed*hardware.rst*DS1743, pin 26'
for options in zeros 'zeros --from m48t59' 'zeros.padded --from m48t59'; do
	rm -f made
	# shellcheck disable=SC2086
	is "all 00 is converted, with a warning: $options" "$(m48tctl convert $options made --part m48t59 2>&1)" \
		"*$read_hint*Saved 8192*"
done
is "inspect warns of it too, and succeeds" "$(m48tctl inspect zeros --part m48t59 2>&1; echo "status $?")" "*$read_hint*status 0"
is "a blank backup is no failed read" "$(head -c 8176 zeros | m48tctl convert -n - none --part m48t59 2>&1)" 'The image has*'

is "a whole dump of a part with an alarm does not end early" "$(from old.bin m48t59 m48t58)" \
	'Bytes 0x1ff0 to 0x1ff7 were the old part?s registers*IDPROM:*'
is "one that is cut off does" "$(from old.cut m48t59 m48t58)" 'old.cut ends early*'
is "without --from, those bytes are pointed out" "$(m48tctl convert old.bin made --part m48t58)" \
	'Bytes 0x1ff0 to 0x1ff7 of old.bin are taken for RAM*low-battery flag*--from*'
is "and still copied" "$(bytes made 8176 8)" '40 00 03 02 01 31 a0 ff'
is "blank ones need no word" "$(m48tctl convert -n late none --part m48t58)" 'IDPROM:*'

{ cat small; head -c 6144 blank; } >trailed
advice() { rm -f made; m48tctl convert trailed made --part m48t02 "$@" 2>&1 | grep -o 'will not find\|Follow this\|Saved' | xargs; }
is "no command is advised for an image that is refused" "$(advice)" 'will not find'
is "nor in a dry run" "$(advice --force --dry-run)" 'will not find'
is "but for one that is written" "$(advice --force)" 'will not find Saved Follow this'
is "and that command is right" "$(advised trailed --part m48t02 --force)" '*0x07d8, valid*550a0b0c'

# Digits in a log that have a right checksum, but no data
for line in Serial:0000000000 Serial:0000000000000000 :0000000000 ID:00123400BA Rows0030000FC; do
	printf '%s\r\n' "$line" Reading >chance
	around "after the line $line" 'cat chance clean'
	around "before the line $line" 'cat clean chance'
	is "and an IDPROM's text" "$(cat chance firmware | m48tctl idprom - 2>&1)" 'IDPROM:*, valid*80010203'
done
{ printf '%-2040s' Serial:0000000000; tail -c 8 ds1742; } >texty
is "a dump with such digits draws no warning" "$(json texty --part ds1742 2>&1)" '{*2026-12-24T18:07:31Z*'
around "with an empty one among them" "printf '> %s\n' :0000000000 $row :0000000000 :00000001FF"

# The second heading starts with a character that has a byte 00 in UTF-16.
for heading in Дамп 一覧; do
	for order in LE BE; do
		wide() { { printf '\xef\xbb\xbf%s\r\n' "$heading"; cat "$1"; } | iconv -f UTF-8 -t "UTF-16$order"; }
		around "in UTF-16$order under $heading" 'wide clean'
		is "and an IDPROM" "$(wide firmware | m48tctl idprom - 2>&1)" 'IDPROM:*, valid*80010203'
	done
done
saved "after noise that looks like the mark of UTF-16" 'printf "\377\376"; cat'
for noise in '\377\376' '\376\377'; do
	saved "after such noise, and with a NUL" "printf '$noise'; cat; printf '\\0'"
	for nul in 's/^/\x00/' 's/^/ \x00/' 's/$/\r\x00\r\x00/'; do
		{ printf %b "$noise"; sed "2$nul" listing; } >noisy
		refused "a listing after $noise is no chip's bytes: $nul" "$unread_format" from noisy m48t35 m48t35
	done
done

# Each line has a prompt, and the first row of data is damaged.
for format in srec ihex; do
	objcopy -I binary -O $format small text
	[ $format = ihex ] || sed -i '1s/.*/S0030000FC\r/' text
	line=$(grep -n -m 1 '^S1\|^:' text | cut -d : -f 1)
	for prompt in '> ' '[12:00:01.250] '; do
		for damage in 's/...\r/x&/' 's/.\{28\}\r/\r/' 's/.\{36\}\r/\r/'; do
			sed -e "$line$damage" -e "s/^/$prompt/" text >prompted
			refused "$format after '$prompt', with $damage" "line $line: " from prompted m48t02 m48t02
		done
	done
done
objcopy -I binary -O srec small text
sed -e '1s/.*/S0030000FC\r/' -e 's/^/> /' text >prompted
m48tctl idprom prompted --force --mac 8:0:20:4:5:6 --hostid 55040506 >/dev/null 2>&1 || true
is "such a log is written back with one header" "$(grep -c S0030000FC prompted) $(m48tctl idprom prompted)" '1 *55040506'

# Other lines matter only where bytes are missing beside them.
objcopy -I binary -O ihex small text
reads_whole() { rm -f made; from prompted m48t02 m48t02 >/dev/null || true; check "$1" cmp -n 2040 small made; }
{ echo Serial:0012345678; sed 's/^/PROG> /' text; } >prompted
reads_whole "a number with a label before a prompt is no record"
sed '40i[12.000000] eth0: link up' text >prompted
reads_whole "nor is a message among the records"
sed '40s/.*/[12.000000] eth0: link up/' text >prompted
refused "unless it has taken a record's place" "line 40: this is not a record" from prompted m48t02 m48t02
sed '1s/^\(.*\)...\r/> \1x00\r/' text >prompted
refused "a damaged first record, with the only prompt" "line 1: this is not a record" from prompted m48t02 m48t02
sed '1s/^.\{32\}/&[12.000000] eth0: link up\r\n/' text >prompted
refused "a first record that a message has broken in two" "line 1: " from prompted m48t02 m48t02
sed '128s/0/1/' text >prompted
refused "a damaged last row does not make a backup" "line 128: " from prompted m48t02 m48t02
{ echo '$ cat dump.s19'; cat clean; } >prompted
is "a file's name is no record" "$(from prompted m48t08 m48t08)" '*Saved*'
{ printf '%s\n' 'S1 records follow' 'base 0000000100000000' ok; cat clean; } >prompted
is "nor is an earlier number, though the first rows are left out" "$(from prompted m48t08 m48t08)" '*Saved*'
objcopy -I binary -O srec small text
{ sed '1d;$d;40d' text; printf 'S50300807C\nS9030000FC\n'; } >prompted
refused "a count of records must be right" "counts 128 records of data, but has 127" from prompted m48t02 m48t02

# The last record starts 8 bytes below a multiple of 64 KiB.
crossing() { printf '%s\n' "$@" :10FFF8000102030405060708090A0B0C0D0E0F1071 :00000001FF >crossing; }
crossing :020000020000FC
refused "a record that wraps in its segment" "line 2: the record runs past the end of its segment" from crossing ds1646 ds1646
for first in '' :020000040000FA ':020000020000FC :020000040000FA'; do
	# shellcheck disable=SC2086
	crossing $first
	rm -f made
	from crossing ds1646 ds1646 >/dev/null || true
	is "one runs on after '$first'" "$(bytes made 0xffff 2)" '08 09'
done
head -c 131072 huge >segments.bin
objcopy -I binary -O ihex segments.bin segments
from segments ds1646 ds1646 >/dev/null || true
is "records may end where their segment does" "$(grep -c ^:02000002 segments) $(cmp -n 131064 segments.bin made && echo same)" '1 same'

# --raw
objcopy -I binary -O ihex small text
{ head -c 900 text; head -c 1140 blank; } >hexed
{ cat hexed; tail -c 8 ds1742; } >hexed.dump
refused "a backup that starts with 900 bytes of records is decoded" "line 2?: *give --raw" m48tctl convert hexed none --part m48t02
for options in '' '--from m48t02'; do
	rm -f made
	# shellcheck disable=SC2086
	is "--raw: convert${options:+ --from} has no warning" "$(m48tctl convert hexed made --part m48t02 --raw $options 2>&1)" \
		'The image has*Saved 2048*'
	check "and takes the bytes as they are" cmp -n 2040 hexed made
done
is "--raw: inspect" "$(json --raw hexed.dump --part ds1742 2>&1)" '{*2026-12-24T18:07:31Z*'
cp hexed.dump written
m48tctl idprom --raw written --mac 8:0:20:1:2:3 --hostid 550a0b0c >/dev/null 2>&1 || true
is "--raw: idprom writes only its 16 bytes" "$(bytes written 0x7d8 3) $(cmp -l hexed.dump written | wc -l)" '01 55 08 1[56]'
{ head -n 20 text; echo :00000001FF; cat blank; } >whole && truncate -s 2040 whole
is "records that leave bytes out name it" "$(from whole m48t02 m48t02)" '*leaves out*give --raw*'
cp text sized && truncate -s 8192 sized
is "so do whole ones in a file of a dump's size" "$(json sized --part ds1742 2>&1)" '*size of a dump*give --raw*2026-12-24*'
is "and those that are passed over" "$(from holding m48t02 m48t02)" '*taken for raw bytes*--raw*'
is "which --raw silences" "$(from holding m48t02 m48t02 --raw)" 'The image has*'
refused "so does the refusal of other text" "is text, but*give --raw" from listing m48t35 m48t35
for file in listing firmware; do
	rm -f made
	from $file m48t35 m48t35 --raw >/dev/null || true
	check "--raw: $file is not read as text" cmp -n "$(wc -c <$file)" $file made
done
refused "--raw does not excuse a wrong size" "has 100 bytes" m48tctl idprom --raw odd
{ head -c 4000 text; tail -c +4001 old; } >hexed.sun
is "an advised convert keeps --raw" "$(advised hexed.sun --raw --from m48t35 --part m48t35 >/dev/null; bytes 'new image' 0x7fd8 16)" "$want"
{ head -c 4000 text; tail -c +4001 astray; } >hexed.astray
is "and so does an advised idprom" "$(m48tctl convert hexed.astray made --raw --part m48t35 2>&1)" '*m48tctl idprom made --raw --mac*'
refused "--raw needs a file" "--raw is for a file" m48tctl idprom --raw --mkp "${new[@]}"
refused "that is read" "--raw is not for backup" m48tctl backup none --raw
refused "--ra could be --ram or --raw" "ambiguous" m48tctl status --ra none

# The advice for a lost host ID
cp sun ss20
m48tctl idprom ss20 --mac 8:0:20:7c:11:d4 --hostid 727c11d4 >/dev/null
advice_after() {
	cp ss20 worn
	printf %b "$2" | dd of=worn bs=1 seek=$((0x1fd8 + $1)) conv=notrunc status=none
	m48tctl idprom worn --mac 8:0:20:7c:11:d4 2>&1 || true
}
for at in 0 5 15; do
	is "goes by the old type if byte $at is bad" "$(advice_after $at '\xee')" \
		'*old bytes show the type 72 (SPARCstation 10 or 20)*--hostid 727c11d4*'
done
is "but not if that type is unknown" "$(advice_after 1 '\xee')" '*most Ultras*--hostid 807c11d4*'
is "nor by bytes that are no IDPROM" "$(advice_after 0 UUUUUUUU)" '*most Ultras*--hostid 807c11d4*'
