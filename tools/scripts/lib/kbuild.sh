# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Configuring and building kernels, and programs from their source.

# kernel_flags NAME: set "flags" to the make arguments for that kernel's toolchain.
kernel_flags() {
	flags=()
	case $1 in
	arm)
		need gcc-arm-linux-gnueabihf:arm-linux-gnueabihf-gcc
		flags=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
		;;
	m68k)
		need gcc-m68k-linux-gnu:m68k-linux-gnu-gcc
		flags=(ARCH=m68k CROSS_COMPILE=m68k-linux-gnu-)
		;;
	sparc32 | sparc64)
		need gcc-sparc64-linux-gnu:sparc64-linux-gnu-gcc
		flags=(ARCH="${1%32}" CROSS_COMPILE=sparc64-linux-gnu-)
		;;
	clang)
		need clang:clang
		flags=(CC=clang)
		;;
	esac
}

need_kbuild() {
	need gcc:gcc make:make flex:flex bison:bison bc:bc perl:perl \
		libc6-dev:/usr/include/stdio.h libelf-dev:/usr/include/libelf.h
}

# configure_kernel SOURCE OUTPUT FRAGMENT...: tinyconfig plus our fragments.
configure_kernel() {
	local source=$1 out=$2 fragment
	shift 2

	need_kbuild
	mkdir -p "$out"
	logged "$out/config.log" make -C "$source" O="$out" "${flags[@]}" tinyconfig
	for fragment; do
		cat "$top/tools/board/config/$fragment.config"
	done >>"$out/.config"
	logged "$out/config.log" make -C "$out" "${flags[@]}" olddefconfig
}

# link_source SOURCE DIR: a copy of a kernel tree that costs nothing. Files in it
# must be replaced, never written to.
link_source() {
	cp -alT "$1" "$2/linux" 2>/dev/null || cp -aT "$1" "$2/linux"
}

# merged_tree SERIES: set "merged" to a directory whose "linux" is that source after "make
# kernel-tree". Suites share it, and build beside it, where make can reuse their objects.
# Other checkouts share it too, and must wait until this shell has closed descriptor 5.
merged_tree() {
	local source sum

	source=$("$board/linux-source" "$1")
	need_kbuild
	merged=$(cached "merged-$(sha256sum <<<"$source $(gcc -dumpfullversion)" | cut -c -12)" \
		link_source "$source")
	sum=$(cd "$top" && find drivers kunit Documentation/devicetree tools/scripts/kernel-tree \
		-type f -exec sha256sum {} + | sort | sha256sum)
	exec 5>"$merged.users"
	(
		flock 9
		if [ "$(cat "$merged/sum" 2>/dev/null)" != "$sum" ]; then
			flock --exclusive 5
			rm -f "$merged/sum"
			"$scripts/kernel-tree" "$merged/linux" >/dev/null
			echo "$sum" >"$merged/sum"
		fi
		flock --shared 5
	) 9>"$merged.lock"
}

# pack DIR: print it as an initramfs.
pack() {
	need cpio:cpio
	(cd "$1" && find . | cpio -o -H newc -R 0:0 --quiet)
}

# build_rtctest OUTPUT COMPILER...: the kernel's selftest, from the packaged source.
build_rtctest() {
	local out=$1 selftests
	shift

	selftests=$("$board/linux-source")/tools/testing/selftests
	"$@" -O2 -w -D_GNU_SOURCE -I "$selftests" -o "$out" "$selftests/rtc/rtctest.c"
}
