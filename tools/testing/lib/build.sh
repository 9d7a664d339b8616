# shellcheck shell=bash disable=SC2154
# Building drivers for a suite.

# in_tree_drivers DIR KERNEL NAME...: build the kernel's own RTC drivers, for a guest's OVERLAY.
in_tree_drivers() {
	local dir=$1 source name

	source=$("$board/linux-source")
	mkdir -p "$dir.src"
	for name in "${@:3}"; do
		cp "$source/drivers/rtc/$name.c" "$dir.src/"
		echo "obj-m += $name.o"
	done >"$dir.src/Kbuild"
	BUILD=$dir.build "$board/modules" "$2" "$dir.src"
	install -D -t "$dir/lib/modules/$(cat "$dir.build/$2/kernel/release")" "$dir.src"/*.ko
}

# builds_driver_cleanly DIR TARGET...: in a kernel's build directory, which may be cached.
builds_driver_cleanly() {
	rm -rf "$1/drivers/rtc/m48t"
	logged "$1/log" make -C "$1" -j"$jobs" "${flags[@]}" "${@:2}"
	is "the driver compiles without a warning" \
		"$(grep -c 'CC .*m48t/probe.o' "$1/log") $(grep 'm48t/.*warning' "$1/log")" '1 '
}
