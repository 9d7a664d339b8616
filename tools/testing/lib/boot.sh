# shellcheck shell=bash disable=SC2154,SC2153
# Running suites on the board.

# header KEY FILE: what its lines "# KEY: ..." say.
header() { sed -n "s/^# $1: *//p" "$2"; }

# boot SCRIPT [NAME=VALUE...]: run a script of tools/testing in a guest. Names in capitals are
# KERNEL and the settings of tools/board/boot; the others go on the kernel's command line.
boot() (
	script=$1 parameters=()
	for word in "${@:2}"; do
		case $word in
		run=*) script=guest/${word#run=}.sh ;;
		[A-Z]*) export "${word?}" ;;
		*) parameters+=("$word") ;;
		esac
	done

	[ "$build/$KERNEL/initramfs" -nt "$logs/began" ] || "$board/initramfs" "$KERNEL"
	timeout 900 "$board/boot" "$KERNEL" "/testing/$script" "${parameters[@]}"
)

# new_overlay NAME: from here on, guests get the files in OVERLAY too.
new_overlay() {
	export OVERLAY=$build/overlays/$1
	rm -rf "$OVERLAY" "$OVERLAY".*
	mkdir -p "$OVERLAY"
}

# guest_suite NAME: give a suite what its header asks for, and boot it.
guest_suite() {
	local file=$testing/guest/$1.sh words

	new_overlay "$1.$$"
	if read -ra words < <(header programs "$file"); then
		cp -a "$("$board/guest-programs" "${words[@]}")/." "$OVERLAY"
	fi
	if read -ra words < <(header drivers "$file"); then
		in_tree_drivers "$OVERLAY" "${words[@]}"
	fi

	{ header boot "$file" | grep '' || echo; } | while read -ra words; do
		echo "# Booting $1 ${words[*]}"
		judged boot "guest/$1.sh" "${words[@]}"
	done
}
