#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 420 s
# Debian 12 on the board: its own kernel, systemd as init, and our packages installed.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=tools/testing/lib/scratch.sh
. "$testing/lib/scratch.sh"

scratch_root bookworm
install_our_packages linux-headers-amd64 systemd-sysv udev dbus cron busybox-static

# The board code, and a service that runs the checks. Nothing names our module. The kernel's
# rtc-m48t59 is there before the board's device, as if it were built in.
module=$root/home/user/rtc-m48t/tools/board/module
as_root cp "$("$board/linux-source" 6.1)/drivers/rtc/rtc-m48t59.c" "$module"
echo 'obj-m += rtc-m48t59.o' | as_root tee -a "$module/Kbuild" >/dev/null
logged "$logs/systemd.build" inside "cd /home/user/rtc-m48t &&
	make -C /lib/modules/$release/build M=\$PWD/tools/board/module CONFIG_DEBUG_INFO_BTF_MODULES= &&
	cp tools/board/module/*.ko /lib/modules/$release/updates/ && depmod $release &&
	echo board-platform >>/etc/modules &&
	echo softdep board-platform pre: rtc-m48t59 >/etc/modprobe.d/board.conf &&
	make build/guest/boardctl && cp build/guest/boardctl /usr/bin &&
	cp -r tools/testing tools/board/guest Documentation/using.rst / && ln -s /sbin/init /init &&
	systemctl mask getty.target systemd-firstboot.service &&
	systemctl enable /testing/build/systemd.service"

# The root is the initramfs, so what only the builds needed stays out.
mkdir -p "$build/systemd/kernel"
cp "$root/boot/vmlinuz-$release" "$build/systemd/kernel/image"
need cpio:cpio
(cd "$root" && as_root find . -regextype posix-extended -regex \
	'./(boot|home|tmp/.*|usr/(include|src|lib/(gcc|git-core)|share/(doc|man|locale|perl))|var/(cache|lib))' -prune -o \
	\( ! -path '*/modules/*/kernel/*' -o -path '*/kernel/drivers' -o -path '*/drivers/watchdog*' \) -print |
	as_root cpio -o -H newc --quiet) >"$build/systemd/initramfs"

boot_systemd() { judged boot build/systemd-in-guest KERNEL=systemd MEMORY=2G systemd.show_status=0 "$@"; }
boot_systemd scene=everyday

# The manual's file for cron is there from the boot on. As on a slow board, cron starts long before
# udev has loaded the driver.
new_overlay cron
mkdir -p "$OVERLAY"/etc/{cron.d,modprobe.d}
echo 'install rtc-m48t /bin/sleep 15; /sbin/modprobe --ignore-install rtc-m48t' \
	>"$OVERLAY/etc/modprobe.d/slow.conf"
sed -n '/^    PATH=/,/^$/s/^    //p' "$top/Documentation/using.rst" >"$OVERLAY/etc/cron.d/m48tctl"
chmod -R go-w "$OVERLAY"
boot_systemd scene=cron

plan 1
is "the hand-over is off at first" "$(inside 'systemctl is-enabled rtc-m48t-handover')" disabled
inside 'systemctl enable rtc-m48t-handover'
new_overlay systemd
(cd "$root" && cp -a --parents etc/systemd/system/*/rtc-m48t-handover.service "$OVERLAY")

boot_systemd scene=guarded watchdog.stop_on_reboot=0
sun=(CHIP=m48t59 board_platform.part=rtc-m48t59 board_platform.size=8192)
boot_systemd scene=handed-over "${sun[@]}"
boot_systemd scene=given-back "${sun[@]}" rtc_m48t.part=m48t02
rm "$build/systemd/initramfs"
purge_our_packages
