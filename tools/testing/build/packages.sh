#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 150 s
# make deb and DKMS, in a new Debian 13 root. The suite systemd has Debian 12.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=tools/testing/lib/scratch.sh
. "$testing/lib/scratch.sh"

scratch_root trixie
install_our_packages
purge_our_packages

plan 2
as_user 'git clone -q /tmp/origin /tmp/rtc-m48t'
check "DKMS installs from a clone" inside "dkms add /tmp/rtc-m48t && dkms autoinstall -k $release"
is "a module for that kernel" "$(inside "modinfo -k $release -F vermagic rtc-m48t")" "$release *"
