# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 30 s
# m48tctl's backup, restore and verify.
. /testing/lib/guest.sh
cd /tmp || exit
plan 68

plug m48t02
declare_chip m48t02
head -c 2048 /dev/urandom >dump
head -c 2040 dump >image
control=$(boardctl peek 2040)
check "restore takes a whole-chip dump" m48tctl restore dump
is "and skips its clock" "$(boardctl peek 2040) $(cat "$sys/date")" "$control 2026-12-18"
check "the bytes are there" cmp image "$nvram"
check "backup" m48tctl backup saved
check "is a raw image" cmp image saved
is "for root alone" "$(stat -c %a saved)" 600
check "verify" m48tctl verify saved

boardctl poke 77 "$(printf %x $((0x$(boardctl peek 77) ^ 1)))"
refused "verify finds one bit" "in 1 of 2040 bytes, first at 0x004d" m48tctl verify saved
check "restore --dry-run" m48tctl restore -n saved
refused "changes nothing" "in 1 of" m48tctl verify dump
check "restore from a pipe" sh -c 'cat saved | m48tctl restore -'

for bytes in 0 2039 2041 2049 8192; do
	head -c $bytes /dev/zero >odd
	refused "restore refuses $bytes bytes" "takes 2040 (a backup) or 2048" m48tctl restore odd
done
# The time limit is only there to name a hang.
refused "and an endless input" "more than 524288" timeout 600 m48tctl restore /dev/zero
refused "and a directory" "Is a directory" m48tctl restore /tmp
check "all without writing" m48tctl verify saved

mkdir out && echo old >out/backup
refused "a backup that cannot be finished" "left as it was" sh -c 'ulimit -f 1; m48tctl backup out/backup'
boardctl set supply 0
refused "or of a chip with no supply" "does not answer" m48tctl backup out/backup
boardctl set supply 1
is "leaves the old one and nothing else" "$(cat out/*)" old
refused "backup replaces no device" "ordinary file" m48tctl backup /dev/null

check "backup into a pipe gives the image alone" sh -c 'm48tctl backup - 2>said | cmp - saved'
is "and its message on stderr" "$(cat said)" 'Wrote 2040 bytes*'
check "verify from a pipe" sh -c 'm48tctl backup - | m48tctl verify -'
refused "an output that is full" "No space left" sh -c 'm48tctl backup - >/dev/full'
refused "or a terminal" "terminal would garble" sh -c 'm48tctl backup - >/dev/ttyS0'

is "a second backup of the same keeps nothing" "$(m48tctl backup saved; echo saved*)" 'Saved*back.?saved'
for round in 1 2; do
	cp saved before
	nv_write 0 "lost $round"
	is "one that differs keeps the earlier, $round" "$(m48tctl backup saved)" "*kept as /tmp/saved.$round.*"
	check "whole" cmp before "saved.$round"
done
check "and the first is still there" cmp image saved.1
rm saved.1
touch saved.9.gz saved.2x saved9
nv_write 0 "lost 3"
is "a number that has been deleted is not used again" "$(m48tctl backup saved)" '*kept as /tmp/saved.3.*'
mv saved.3 saved.10
nv_write 0 "lost 4"
is "the numbers go by their value" "$(m48tctl backup saved)" '*kept as /tmp/saved.11.*'

printf ':0407F00001020304FB\r\n:00000001FF\r\n' >text.hex
is "Intel HEX, with blank rows left out" "$(m48tctl restore text.hex 2>&1)" '*taken as ff*Restored 2040*'
is "lands at its address" "$(boardctl peek 0x7ef 6)" 'ff 01 02 03 04 ff'
yes S1130000285F245F2212226A000424290008237C2A | head -c 2048 >text.s19
refused "S-records that are cut off at the right size" "line 48*cut off" m48tctl restore text.s19
head -c 2040 text.s19 >raw
check "restore --raw takes a backup that is full of records" m48tctl restore --raw raw
check "as it is" cmp raw "$nvram"
check "and so does verify" m48tctl verify --raw raw
cat dump dump dump dump >repeated
is "a dump that repeats" "$(m48tctl restore repeated 2>&1)" '*repeats every 2048*Restored 2040*'
check "is that of the smaller chip" cmp image "$nvram"
{ printf :0123456789abcdef; head -c 2023 /dev/zero; } >raw
check "a raw image that begins like one" m48tctl restore raw
printf %-2040s 018008002001020300000000010203a9 >raw
is "or that reads like an IDPROM's text" "$(m48tctl restore raw 2>&1)" '*Restored 2040*'

plug m48t58
declare_chip m48t58
head -c 8176 /dev/urandom >short
nv_write 8176 12345678
is "an M48T59's backup on an M48T58" "$(m48tctl restore short)" '*lacks bytes 0x1ff0 to 0x1ff7*Restored 8176*'
is "leaves the rest" "$(nv_read 8176 8)" 12345678
check "and verifies" m48tctl verify short
m48tctl backup long >/dev/null

plug m48t59
declare_chip m48t59
refused "an M48T58's on an M48T59" "0x1ff0 to 0x1ff7 of long have no place*--force" m48tctl restore long
is "writes nothing" "$(tr -cd '\0' <"$nvram" | wc -c)" 8176
check "unless forced" m48tctl restore --force long
check "and then all that fits" cmp short "$nvram"
is "but no register" "$(boardctl peek 8176 8)" '00 00 00 00 00 00 00 00'
for blank in '\0' '\377'; do
	{ cat short; head -c 8 /dev/zero | tr '\0' "$blank"; } >padded
	is "blank bytes need no --force" "$(m48tctl restore padded)" '*no place*are blank*Restored 8176*'
done
refused "a backup of another window" "takes 8176 or 8184 (a backup) or 8192" m48tctl restore saved

refused "idprom: none in the chip" "invalid" m48tctl idprom
check "idprom writes one" m48tctl idprom --mac 8:0:20:1:2:3 --hostid 800a0b0c
is "at its place" "$(boardctl peek 0x1fd8 16)" '01 80 08 00 20 01 02 03 00 00 00 00 0a 0b 0c a4'
is "and nowhere else" "$(cmp -l short "$nvram" | awk '{ print ($1 > 8152 && $1 <= 8168) }' | sort -u)" 1

is "restore names the IDPROM that it replaces, and a script goes on" "$(m48tctl restore short 2>&1)" \
	'Old MAC: *08:00:20:01:02:03*800a0b0c*replaces a valid IDPROM*Restored 8176*'

plug m48t02
declare_chip m48t02
{ cat dump; head -c 6144 /dev/zero; } >padded
is "a padded dump, into a blank chip with no warning" "$(m48tctl restore padded 2>&1)" \
	'm48tctl: padded is taken for a dump of 2048 bytes, and padding?Restored 2040*'
check "is that of the smaller chip too" cmp image "$nvram"

# Another program writes to the NVRAM during a backup.
plug m48t35
declare_chip m48t35
first_rows=$(($(boardctl get cycles) + 300))
m48tctl backup once >said 2>&1 &
until [ "$(boardctl get cycles)" -gt $first_rows ]; do :; done
nv_write 0 new
wait
is "one write costs a backup only another reading" "$(cat said) $(head -c 3 once)" 'Saved * new'
between "which it has made" $((($(boardctl get cycles) - first_rows) / ram)) 3 3

(count=0; while :; do nv_write 0 $((count += 1)); done) &
refused "writes that never end leave no backup" "nothing was saved*another program*faulty" m48tctl backup once
kill $!
is "and the last one as it was" "$(head -c 3 once) $(echo once*)" 'new once'
