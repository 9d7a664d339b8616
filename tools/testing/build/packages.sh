#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# make deb and DKMS, in new Debian 12 and 13 roots.
# shellcheck source=tools/scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
. "$top/tools/guest/tap.sh"
. "$scripts/lib/scratch.sh"

root=''
leftovers() { inside "find /etc /usr /var/lib/dkms -name '*m48t*' ! -path '/usr/src/linux-*'"; }

for suite in bookworm trixie; do (
	scratch_root $suite
	check "$suite: make deb" as_user 'make -C ~/rtc-m48t deb'
	# Debian 13's headers would bring a kernel, and with it an initrd that takes long to make.
	inside 'ln -sf /bin/true /usr/local/sbin/update-initramfs &&
		apt-get install -y --no-install-recommends dkms linux-headers-amd64 &&
		echo autoinstall_all_kernels=y >>/etc/dkms/framework.conf' >/dev/null 2>&1
	release=$(ls "$root/lib/modules")

	check "$suite: the packages install" inside \
		'cd /home/user/rtc-m48t/build/deb && apt-get install -y ./rtc-m48t-dkms_*.deb ./m48tctl_*.deb'
	is "$suite: DKMS has built the module" "$(inside "modinfo -k $release -F alias rtc-m48t")" \
		'*st,m48t37*'
	is "$suite: m48tctl is there, at the same version" "$(inside 'm48tctl --version')" \
		"m48tctl $(inside 'dpkg-query -W m48tctl' | cut -f 2)"
	check "$suite: with its man page" test -s "$root/usr/share/man/man8/m48tctl.8.gz"
	check "$suite: the packages purge" inside 'dpkg -P rtc-m48t-dkms m48tctl'
	is "$suite: and leave nothing" "$(leftovers)" ''

	as_user 'git clone -q /tmp/origin /tmp/rtc-m48t'
	check "$suite: DKMS installs from a clone" inside \
		"dkms add /tmp/rtc-m48t && dkms autoinstall -k $release"
	is "$suite: a module for that kernel" "$(inside "modinfo -k $release -F vermagic rtc-m48t")" \
		"$release *"
) done
