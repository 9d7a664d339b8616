# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# QEMU's Suns, whose chips are not our model.

# boot_sun ROOT QEMU ARGUMENT...: run ROOT/init, and judge the IDPROM that it prints.
boot_sun() {
	local root=$1 idprom hostid tool=$build/guest/m48tctl
	shift

	need qemu-system-sparc:qemu-system-sparc64
	plan 3
	mkdir -p "$root"/{dev,proc,sys}
	pack "$root" >"$root.cpio"
	judged timeout 600 "$@" -m 256 -nographic -vga none -nic mac=08:00:20:0a:0b:0c -no-reboot \
		-initrd "$root.cpio" -append 'console=ttyS0 loglevel=5' | tee "$root.log"
	check "the guest got to the end" grep -q '^# the end' "$root.log"

	idprom=$(sed -n 's/^# idprom //p' "$root.log")
	{ head -c $((0x1fd8)) /dev/zero; printf %b "$idprom"; head -c 24 /dev/zero; } >"$root.dump"
	is "m48tctl finds firmware's IDPROM valid" "$("$tool" idprom --image "$root.dump")" \
		'*, valid*08:00:20:0a:0b:0c*'

	hostid=$("$tool" idprom --image "$root.dump" | sed -n 's/^Host ID: *//p')
	head -c 8192 /dev/zero >"$root.rebuilt"
	"$tool" idprom --image "$root.rebuilt" --mac 8:0:20:a:b:c --hostid "$hostid" >/dev/null
	check "and rebuilds the same bytes" cmp "$root.dump" "$root.rebuilt"
}
