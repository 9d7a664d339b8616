#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 160 s
# Plain "make modules", with W=1, for other kernels, machines and compilers; kunit/ too.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# no_warning WHAT COMMAND...
no_warning() {
	quiet "$1" awk '/failed|warning:|error:/ && !/compiler differs/' <<<"$("${@:2}" 2>&1 || echo failed)"
}

kernels=(stock-6.1 stock dt newest clang arm m68k sparc64)
plan $((2 * ${#kernels[@]} + 11))
for name in "${kernels[@]}"; do
	kernel=$("$board/kernel" "$name")
	kernel_flags "$name"
	# The Makefile finds out by itself that a kernel was built with clang.
	[ "$name" != clang ] || flags=()
	copy_checkout "$build/compilers"
	# BTF would need pahole, which the headers would bring if they were installed.
	flags+=(CONFIG_DEBUG_INFO_BTF_MODULES=)
	no_warning "$name, $(cat "$kernel/release"): no warning" \
		make -s -C "$build/compilers" -j"$jobs" KDIR="$kernel/build" "${flags[@]}" W=1 modules
	check "$name: gives rtc-m48t.ko" test -s "$build/compilers/rtc-m48t.ko"

	[ "$name" = dt ] || continue
	make -s -C "$build/compilers" KDIR="$kernel/build" INSTALL_MOD_PATH="$build/compilers/root" \
		modules_install >/dev/null 2>&1
	is "make modules_install" "$(find "$build/compilers/root" -name '*.ko')" '*/lib/modules/6.12*/rtc-m48t.ko'
	refused "it does not build for SGI IP27" "IP27 is not supported" \
		make -s -C "$build/compilers" KDIR="$kernel/build" KCFLAGS=-DCONFIG_SGI_IP27 modules
done

for name in dt clang; do
	rm -rf "$build/strict"
	no_warning "$name: kunit/ has no warning" env BUILD="$build/strict" "$board/modules" $name kunit \
		W=1 KBUILD_MODPOST_WARN=1 CONFIG_RTC_DRV_M48T{,_SIM}_KUNIT_TEST=m
	check "$name: and gives both modules" ls "$build/strict/$name"/kunit/rtc-m48t-{kunit,test}.ko
done

# As Yocto calls it, with the kernel's source and its build apart.
yocto() {
	make -s -C "$build/compilers" -j"$jobs" KERNEL_SRC="$("$board/linux-source")" \
		O="$("$board/kernel" dt)/build" "$@"
}
copy_checkout "$build/compilers"
check "KERNEL_SRC= O= builds" yocto
check "and installs" yocto DEPMOD=echo MODLIB="$build/compilers/image" modules_install
is "the module" "$(find "$build/compilers/image" -name '*.ko')" '*/rtc-m48t.ko'
echo 'extern int no_such_symbol; int *m48t_missing = &no_such_symbol;' \
	>>"$build/compilers/drivers/rtc/m48t/parts.c"
refused "a missing symbol is still an error" 'ERROR*no_such_symbol' yocto

refused "a missing kernel tree is named" "install your kernel's headers" \
	make -C "$build/compilers" KDIR=/nonexistent
