#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 150 s
# make deb and DKMS, in a new Debian 13 root. The suite systemd has Debian 12.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=tools/testing/lib/scratch.sh
. "$testing/lib/scratch.sh"

scratch_root trixie
install_our_packages linux-headers-amd64

# The DKMS of Debian 12 fails here for every module that skips a kernel: see bring-up.rst.
plan 1
is "an older kernel's upgrade succeeds" "$(dkms_for_5_10 autoinstall)" '*BUILD_EXCLUSIVE*status 0'

# sudo runs a command on a terminal of its own or on the user's, by its setting use_pty.
plan 4
as_root cp "$build/guest/at-terminal" "$root/usr/bin/"
command='sudo m48tctl idprom --mkp --mac 8:0:20:1:2:3 --hostid 12345678'
for setting in use_pty '!use_pty'; do
	inside "echo 'Defaults $setting' >/etc/sudoers.d/pty"
	refused "$setting: a person is asked" "Go on?*nothing was changed" as_user "echo n | at-terminal $command"
	is "$setting: a script goes on" "$(as_user "echo n | at-terminal sh -c '$command; exit'")" '*unknown machine*f mkp*'
done

purge_our_packages

plan 2
as_user 'git clone -q /tmp/origin /tmp/rtc-m48t'
check "DKMS installs from a clone" inside "dkms add /tmp/rtc-m48t && dkms autoinstall -k $release"
is "a module for that kernel" "$(inside "modinfo -k $release -F vermagic rtc-m48t")" "$release *"
