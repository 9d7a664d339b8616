# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# What the guest's tests share.
. /guest/board.sh
. /testing/lib/tap.sh

boot=$(boardctl get boot)
if [ "$boot" -gt "${boots:-1}" ]; then
	echo "not ok - the guest rebooted unasked"
	exit 1
fi

# The board's causes of a boot
by_cpu=1 by_rst=2

# A suite that boots several times has one plan for them all.
[ "$boot" = 1 ] || plan() { :; }

# plug PART: a new chip in the first socket, running at 2026-12-18 12:34:56.
plug() {
	remove_chips
	boardctl plug "$1"
	read -r size ram _ <<-END
		$(boardctl describe "$1")
	END
	boardctl poke $((size - 7)) 56 34 12 06 18 12 26
	boardctl set adopt 1
	dmesg -c >/dev/null
}

put() { echo "$2" >"$1"; }

# nv_write OFFSET TEXT, nv_read OFFSET COUNT
nv_write() {
	printf %s "$2" | dd of="$nvram" bs=4096 seek="$1" oflag=seek_bytes conv=notrunc status=none
}

nv_read() {
	dd if="$nvram" bs=1 skip="$1" count="$2" status=none
}

as_user() {
	setpriv --reuid 1000 --regid 1000 --clear-groups "$@"
}

# QEMU lowers the line a little after the chip does, so one alarm can count as
# dozens of interrupts. A storm runs to 100,000. The model counts alarms exactly.
no_storm=10000

interrupts() {
	awk '$1 == "5:" { print $2 + $3 }' /proc/interrupts
}

# Wait for the chip's next second. If a second begins just as a program asks for an update
# interrupt, the RTC core delivers that update itself, and the chip's pin stays quiet.
await_tick() {
	rtccall "$rtc" poll 1
}

has_gone_off() {
	! grep -q . "$sys/wakealarm"
}

# All that a suspend does to drivers, with no need for an interrupt to end it
sleep_briefly() {
	put /sys/module/suspend/parameters/pm_test_delay 0
	put /sys/power/pm_test platform
	put /sys/power/state freeze
}

uptime_ms() {
	awk '{ printf "%d", $1 * 1000 }' /proc/uptime
}

# What "hwclock -v" says as it polls. With CONFIG_RTC_INTF_DEV_UIE_EMUL, the kernel polls for it.
hwclock_polls() {
	if grep -q rtc_uie_task /proc/kallsyms; then echo 'got clock tick'; else echo 'Waiting in loop'; fi
}
