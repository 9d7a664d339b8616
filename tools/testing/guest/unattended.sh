# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: main, 130 s
# The manual's recipe for a board that nobody watches, run as it is printed.
. /testing/lib/guest.sh
cd /tmp || exit
plan 45

recipe() { sed -n '/^A board that nobody watches$/,/^The NVRAM$/s/^    //p' /using.rst; }

# cron WHEN: run the recipe's jobs for that time, and print what they log, without its tag. The
# suite systemd has real crons, and a udev to wait for.
cron() {
	recipe | sed -n "s/udevadm settle; //; s/^$1 root //p" | while read -r job; do
		env -i "$(recipe | grep ^PATH=)" /bin/sh -c "$job" 2>&1 </dev/null
	done | sed 's/^m48tctl: //'
}
daily='0 12 . . .'
checked() { m48tctl status --check "$@"; echo "status $?"; }

mkdir -p /var/backups
is "no chip" "$(checked)" 'no chip found*status 1'

plug m48t08
declare_chip m48t08
nv_write 0 good
quiet "a healthy chip: not a word at a boot" cron @reboot
quiet "nor by day" cron "$daily"
check "which has made a backup" cmp /var/backups/nvram.img "$nvram"
is "any user may check" "$(as_user m48tctl status --check; echo "status $?")" 'status 0'
refused "--check is no JSON" "either --check or --json" m48tctl status --check --json
put "$sys/frequency_test" 1
quiet "a frequency test is no trouble" cron "$daily"
put "$sys/frequency_test" 0
boardctl set supply 0
is "a chip that does not answer" "$(checked)" '/dev/rtc0: the chip does not answer; check its supply?status 1'
boardctl set supply 1

await_tick
boardctl set crystal-dead 1
is "a crystal that has just died" "$(cron @reboot)" "/dev/rtc0: the time is invalid*hwclock --systohc'"
is "gets one line" "$(checked | wc -l) $(checked)" '2 *status 1'
is "a plain status still succeeds" "$(m48tctl status; echo "status $?")" '*invalid*Time lost: *1 time *status 0'
is "and the backup warns" "$(cron "$daily")" '*is invalid*m48tctl: /dev/rtc0: the time is invalid*may be damaged*'

# The battery is flat: the chip loses its time and its contents, and a boot script sets it.
plug m48t08
boardctl poke 8184 00 ff ff ff ff ff ff ff
boardctl set adopt 1
declare_chip m48t08
hwclock --set --date 2030-01-01
is "a time that was lost and set again" "$(cron @reboot)" '/dev/rtc0: the time was lost*1 time *m48tctl clear*'
is "is in the JSON" "$(m48tctl status --json)" '*"time_invalid": null,*"time_lost_count": 1,*'
is "the backup points to one from before" "$(cron "$daily")" \
	'*was lost*may be damaged; use a backup from before the loss*'
is "which is kept" "$(head -c 4 /var/backups/nvram.img.1)" good
is "a backup that warns succeeds" "$(m48tctl backup saved 2>said; echo "status $?")" 'Saved*back.?status 0'
is "with the warning on standard error" "$(cat said)" '*may be damaged*'
check "one into a pipe is the bytes alone" sh -c 'm48tctl backup - 2>said | cmp - saved'
is "and warns too" "$(cat said)" 'Wrote*may be damaged*'

refused "a user cannot clear the count" "only root" as_user m48tctl clear
check "the recipe's command can" sh -c "$(recipe | grep clear)"
quiet "and the warnings stop" cron "$daily"

m48tctl stop >/dev/null 2>&1
hwclock --set --date 2030-01-01
quiet "a stop on request is no loss" cron @reboot

# A suspend's freezer interrupts a wait for the RTC's lock, as any signal does. A set holds it.
m48tctl stop >/dev/null 2>&1
boardctl set start-up-ms 8000
loads=$(boardctl get loads)
hwclock --set --date 2030-01-01 &
await sh -c "[ \$(boardctl get loads) -gt $loads ]"
m48tctl status --check >said 2>&1 &
await sh -c "ls -l /proc/$!/fd | grep -q since_epoch && grep -q 'State:.S' /proc/$!/status"
kill -STOP $! && await grep -q 'State:.T' /proc/$!/status && kill -CONT $!
wait $!
is "a check that is interrupted goes on" "status $? $(cat said)" 'status 0 '
wait

plug m48t37
boardctl set battery-low 1
boardctl set supply 0
boardctl set supply 1
declare_chip m48t37
is "a low battery" "$(checked)" '/dev/rtc0: the battery is low*replace the battery?status 1'
is "and its backup" "$(cron "$daily")" '*/dev/rtc0: the battery is low, so*may be damaged*'

# The driver of 1.5.0 has all the other attributes.
mkdir older
cp -d "$sys/battery" "$sys/part" "$sys/frequency_test" older
ln -s "$dev" older/device
mkdir real && mount -o bind "$sys/" real && ln -s /tmp/real/since_epoch older
mount -o bind older "$sys/"
is "with no count, the rest works" "$(checked)" '/dev/rtc0: the battery is low*battery?status 1'
is "and the JSON has none" "$(m48tctl status --json 2>&1)" '*"time_lost_count": null,*'
umount "$sys/" real

plug m48t02
boardctl -1 plug ds1643
device_tree minimal '' second-chip
is "every chip is checked" "$(checked)" "/dev/rtc1: the time is invalid*--rtc /dev/rtc1'?status 1"
is "unless one is named" "$(checked -d rtc0)" 'status 0'

# An owner's battery dies, and the owner does just what the messages and the manual say.
step() { recipe | grep "^$1" | sh; }
advice() { m48tctl status --check | sed -n "s/.*run '\($1.*\)'\$/\1/p"; }
on_day() { date -s "2030-01-0$1 12:00" >/dev/null; cron "$daily"; }
switch_off_and_on() {
	remove_chips
	boardctl set supply 0
	boardctl set supply 1
	declare_chip mk48t02
}

rm /var/backups/*
plug mk48t02
declare_chip mk48t02
nv_write 0 'the only copy'
cp "$nvram" original
put "$sys/offset" 4068
quiet "a calibration is no trouble while the time is good" on_day 1

boardctl set battery-low 1
boardctl poke 0 de ad
boardctl poke 2040 3f 7f 7f 3f 07 3f 1f ff
boardctl set adopt 1
switch_off_and_on
is "the boot after the loss" "$(cron @reboot)" \
	'*time is invalid*calibration of code +31, or +166 s a month*echo 0*battery is low*'
is "changes no calibration" "$(boardctl peek 2040)" 3f
on_day 2 >/dev/null
nv_write 5 more
is "a later backup names no file, as the last is rubbish too" "$(on_day 3 | grep -o 'nvram.img\|use a backup from before')" \
	'use a backup from before'

step hwclock
is "once the time is set, the calibration is still in doubt" "$(checked)" \
	'*calibration*echo 0*was lost*backup from before the loss*battery is low*status 1'
is "and no clear is advised while the battery is low" "advice: $(advice m48tctl)" 'advice: '
is "the check and the manual reset it alike" "$(advice echo)" "$(recipe | grep '^echo 0')"
step 'echo 0'
is "which ends that doubt" "$(boardctl peek 2040) $(checked | grep -c calibration)" '00 0'
is "the list shows the last backup before the loss" "$(step ls | grep 'Jan  1')" '*/nvram.img.1'
refused "verify finds the damage" "differs" step 'm48tctl verify --raw /'
step 'm48tctl restore --raw /' >/dev/null 2>&1
check "and restore mends it" cmp original "$nvram"
is "the battery's warning stays" "$(on_day 4)" '*battery is low*'
switch_off_and_on
is "over a power cycle too" "$(cron @reboot)" '*battery is low*'
boardctl set battery-low 0
switch_off_and_on
quiet "until the battery is good" cron @reboot
