#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 240 s
# make demo as an ordinary user with sudo, on a host that has no apt and calls itself
# Fedora. The demo then runs as that user in a Debian 13 root that it makes.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=tools/testing/lib/scratch.sh
. "$testing/lib/scratch.sh"

plan 4
scratch_root trixie
# Its dnf is a stand-in that can install one thing.
inside 'apt-get update && apt-get install -y --no-install-recommends debootstrap gpgv mount &&
	mv /usr/sbin/debootstrap /opt && rm /usr/bin/apt* /etc/os-release &&
	echo ID=fedora >/etc/os-release &&
	echo "mv /opt/debootstrap /usr/sbin" >/usr/bin/dnf && chmod +x /usr/bin/dnf' >/dev/null 2>&1

out=$(as_user "M48T_MIRROR=$(mirror) make -C ~/rtc-m48t demo CHIP=m48t59" 2>&1) || true
is "it says first what it will install, and why" "$out" \
	'*not Debian*Debian 13 root*dnf install -y debootstrap*need sudo*Installing*'
is "make demo" "$out" '*Linux 6.12*deb13*m48t59*intact and the clock has moved on*'
quiet "the checkout stays the user's" inside 'find /home/user/rtc-m48t ! -user user'
quiet "the host got no compiler or QEMU" inside "find /usr/bin -name '*gcc*' -o -name 'qemu-*'"
