# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# QEMU's Suns, whose chips are not our model.

# boot_sun ROOT QEMU ARGUMENT...: run ROOT/init, and judge the IDPROM that it prints.
boot_sun() {
	local root=$1 idprom
	shift

	need qemu-system-sparc:qemu-system-sparc64 cpio:cpio
	mkdir -p "$root"/{dev,proc,sys}
	(cd "$root" && find . | cpio -o -H newc -R 0:0 --quiet) >"$root.cpio"
	timeout 600 "$@" -m 256 -nographic -vga none -nic mac=08:00:20:0a:0b:0c -no-reboot \
		-initrd "$root.cpio" -append 'console=ttyS0 loglevel=5' | tr -d '\r' | tee "$root.log"
	check "the guest got to the end" grep -q '^# the end' "$root.log"

	idprom=$(sed -n 's/^# idprom //p' "$root.log")
	is "its IDPROM has QEMU's MAC address" "$idprom" '?x01?x??\\x08?x00?x20?x0a?x0b?x0c*'
}
