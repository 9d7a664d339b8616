# shellcheck shell=bash disable=SC2154,SC2016
# Running KUnit, and reading its results with the kernel's own parser.

# kunit_report LOG [REASON]: a check for each test in the log of one boot or several, and its
# warnings. Tests may be skipped only for a reason that matches the regular expression.
kunit_report() {
	local parser

	need python3:python3
	parser=${kunit_source:-$("$board/linux-source")}/tools/testing/kunit/kunit.py
	# Each boot's plan starts a parser of its own.
	tr -d '\r' <"$1" | sed -E 's/^\[ *[0-9.]+\] //' | awk -v parse="python3 -B $parser parse; cat >/dev/null" '
		/^1\.\.[0-9]+$/ { close(parse); print "KTAP version 1" | parse; began = 1 }
		began { print | parse }' | sed -E 's/^\[[0-9:]+\] //' | sed -E '
		s/^\[PASSED\] /ok - /;t
		s/^\[SKIPPED\] (.*)/ok - \1 # SKIP/;t
		s/^\[[A-Z ]+\] /not ok - &/;t
		s/^Testing complete. Ran ([0-9]+) .*/1..\1/;t
		s/^/# /'
	grep -aE -A 30 "$kernel_warning" "$1" | sed 's/^/# /' || true
	awk -v known="${2:-^$}" 'sub(/.*# SKIP */, "") && /[^\r]/ && $0 !~ known {
		print "not ok - a test is skipped for an unknown reason: " $0 }' "$1"
}

# kunit_on_board LOG MODULE [PARAMETER...]: load a module of tests in a guest.
kunit_on_board() {
	boot kunit/in-guest "module=$2" "${@:3}" >"$1" 2>&1 || { tail -n 30 "$1"; return 1; }
}

# kunit_py LOG ARCH [ARGUMENT...]: kunit.py, on the newest source after "make kernel-tree".
kunit_py() {
	local log=$1 arch=$2 cross='' dir out kunit options

	case $arch in
	um) ;;
	x86_64) need qemu-system-x86:qemu-system-x86_64 ;;
	m68k) need qemu-system-misc:qemu-system-m68k && cross=m68k-linux-gnu ;;
	sparc | sparc64) need qemu-system-sparc:qemu-system-sparc && cross=sparc64-linux-gnu ;;
	powerpc32) need qemu-system-ppc:qemu-system-ppc && cross=powerpc-linux-gnu ;;
	*) die "no machine named '$arch'; ARCH is one of um, x86_64, m68k, sparc, sparc64, powerpc32" ;;
	esac
	need python3:python3 ${cross:+"gcc-$cross:$cross-gcc"}

	merged_tree newest
	dir=$merged
	out=$dir/kunit-$arch kunit_source=$dir/linux
	kunit=(env -C "$dir/linux" -u ARCH tools/testing/kunit/kunit.py)
	options=(--kunitconfig=drivers/rtc/m48t/kunit --arch="$arch" --build_dir="$out"
		${cross:+"--cross_compile=$cross-"})

	mkdir -p "${log%/*}"
	(
		flock 8
		# Make would take longer to find that nothing has changed than the tests take to run.
		if ! cmp -s "$dir/sum" "$out/sum"; then
			rm -f "$out/sum"
			nice "${kunit[@]}" build "${options[@]}" --jobs="$jobs"
			cp "$dir/sum" "$out/sum"
		fi
		# Each boot opens that file afresh, so a pipe stands in for it.
		ln -sf /dev/fd/7 "$out/test.log"
		{ "${kunit[@]}" exec "${options[@]}" "${@:3}" 7>&1 >&6 | cat >"$log"; } 6>&1
	) 8>"$out.lock"
	exec 5>&-
}
