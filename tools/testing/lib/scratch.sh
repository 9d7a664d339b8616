# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Scratch Debian roots, for trying the project as a new user would.

bootstrap() {
	sources "$1" >"$2/list"
	logged "$2/log" as_root mmdebstrap --variant=apt --include=git,make,passwd,sudo \
		"$1" "$2/root" "$2/list"
}

# scratch_root RELEASE: set "root" to a new minimal system, which goes when the shell exits.
# Its user "user" may use sudo, and has a clone of the checkout in ~/rtc-m48t.
scratch_root() {
	local pristine

	need mmdebstrap:mmdebstrap
	pristine=$(cached "root-$1" bootstrap "$1")/root
	root=$(mktemp -d "$cache/scratch.XXXXXX")
	trap 'as_root rm -rf --one-file-system "$root"' EXIT
	as_root cp -aT "$pristine" "$root"

	copy_checkout "$root/tmp/origin"
	inside 'useradd -m user && echo "user ALL=(ALL) NOPASSWD: ALL" >/etc/sudoers.d/user &&
		chown -R user /tmp/origin'
	as_user 'cd /tmp/origin && git init -q && git add . &&
		git -c user.name=user -c user.email=user@example.org commit -qm copy &&
		git clone -q /tmp/origin ~/rtc-m48t'
}

# inside COMMAND: run it there as root.
inside() {
	enter_root "$root" -- sh -c "$1"
}

as_user() {
	inside "runuser -u user -- sh -c $(printf "'%s'" "${1//\'/\'\\\'\'}")"
}

initramfs_files() { inside "lsinitramfs /boot/initrd.img-$release"; }

# dkms_for_5_10 ARGUMENTS: run DKMS for a kernel that calls itself 5.10, and print its status.
dkms_for_5_10() {
	inside "cd /lib/modules && mkdir 5.10.0 && ln -s \$PWD/$release/build 5.10.0/ || exit
		dkms $1 -k 5.10.0 2>&1
		echo status \$?
		rm 5.10.0/build && rmdir 5.10.0"
}

# install_our_packages PACKAGE...: build and install them there, after DKMS, a kernel and those
# packages, which bring its headers. Set "release" to that kernel's.
install_our_packages() {
	local version

	plan 11
	check "make deb" as_user 'make -C ~/rtc-m48t deb'
	# An initramfs with the usual modules would take long to make.
	logged "$root.log" inside "mkdir -p /etc/initramfs-tools/conf.d &&
		echo MODULES=list >/etc/initramfs-tools/conf.d/quick &&
		apt-get install -y --no-install-recommends dkms initramfs-tools linux-image-amd64 $* &&
		echo autoinstall_all_kernels=y >>/etc/dkms/framework.conf"
	rm "$root.log"
	release=$(ls "$root/lib/modules")

	check "the packages install" inside \
		'cd /home/user/rtc-m48t/build/deb && apt-get install -y ./rtc-m48t-dkms_*.deb ./m48tctl_*.deb'
	version=$(inside 'dpkg-query -W m48tctl' | cut -f 2)
	is "DKMS has built the module" "$(inside "modinfo -k $release -F alias rtc-m48t")" '*st,m48t37*'
	is "the initramfs has it" "$(initramfs_files)" '*/dkms/rtc-m48t.ko*'
	is "and the watchdog core that it needs" "$(initramfs_files)" '*/watchdog.ko*'
	# The package's own installation takes the status 77 for "skipped", and goes on.
	is "DKMS skips an older kernel" "$(dkms_for_5_10 "build rtc-m48t/$version")" \
		'*BUILD_EXCLUSIVE*status 77'
	check "hwclock has come with them" inside '/sbin/hwclock --version'
	check "m48tctl is in sbin" inside '/usr/sbin/m48tctl --version'
	is "and on a user's path, at the same version" "$(as_user 'PATH=/usr/bin m48tctl --version')" \
		"m48tctl $version"
	check "with its man page" test -s "$root/usr/share/man/man8/m48tctl.8.gz"
	check "and the manual" test -s "$root/usr/share/doc/m48tctl/Documentation/replacing.rst"
}

purge_our_packages() {
	plan 3
	check "the packages purge" inside 'dpkg -P rtc-m48t-dkms m48tctl'
	quiet "and leave nothing" inside \
		"find /etc /usr /var/lib -name '*m48t*' ! -name 'rtc-m48t59.*' ! -path '/usr/src/linux-*'"
	is "not in the initramfs either" "$(initramfs_files | grep -x 'init\|.*m48t.*')" init
}
