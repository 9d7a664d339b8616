#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 15 s
# The manual and the man page build cleanly, their links work, and they agree with the code.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

plan 29
rm -rf "$build/installed" "$build/html"
need groff-base:groff
check "make docs" "$scripts/docs"
quiet "the man page has no warning" groff -man -ww -z "$top/tools/m48tctl/m48tctl.8"
check "make install" make -C "$top" install DESTDIR="$build/installed"
for dir in bin sbin; do
	is "installs the tool in $dir" "$("$build/installed/usr/local/$dir/m48tctl" --version)" 'm48tctl [0-9]*'
done
mapfile -t pages < <(grep -ohP '\b[a-z-]+\.rst' "$top"/tools/m48tctl/* | sort -u)
check "and the pages that it names" env -C "$build/installed/usr/local/share/doc/m48tctl/Documentation" \
	ls index.rst ../dts/m48t37.dts "${pages[@]}"
handover=$(sed -n 's/^ExecStart=//p' "$build/installed/usr/local/lib/systemd/system/rtc-m48t-handover.service")
check "and a unit that names the hand-over's script" test -x "$build/installed$handover" -a -n "$handover"
mkdir -p "$build/installed/merged/bin"
ln -s bin "$build/installed/merged/sbin"
ours install DESTDIR="$build/installed" PREFIX=/merged
check "also where those two are one" "$build/installed/merged/sbin/m48tctl" --version

# The first words of each message, up to any part of it that varies. Cures need no explaining.
grep -hvE '^\s*/?\* ' "$top"/drivers/rtc/m48t/*.c | grep -oP '"\K[a-z][a-z,-]* [^"%:(\\]{4,}' |
	grep -v '^check \|^run ' | sed 's/ *$//' | sort -u |
	while read -r words; do
		grep -qF "$words" "$top/Documentation/troubleshooting.rst" && echo yes || echo "no: $words"
	done | sort -u >"$logs/explained"
is "troubleshooting explains every kernel message" "$(cat "$logs/explained")" yes

is "the faults that the manual names are those that the simulator allows" \
	"$(grep -ohP '^\* \*\*\K[^.*]+' "$top"/Documentation/{batteries,internals}.rst | sort)" \
	"$(grep -oP '^\t\[\w+\] = "\K[^"]+' "$top/kunit/sim/truth.c" | sort)"

is "the README and the driver name the same parts" \
	"$(grep '^|' "$top/README.md" | grep -oP '`\K[a-z]+,\w+' | sort)" \
	"$(compatibles | sort)"
is "and so does the table of packages" \
	"$(sed -n '/^The parts$/,/^SOH and/p' "$top/Documentation/hardware.rst" | cut -c -22 |
		grep -oP '\b(MK?48T|[DV]S1)\d+' | tr '[:upper:]' '[:lower:]' | sort)" \
	"$(grep -oP '^M48T_\w+\(\K\w+' "$top/drivers/rtc/m48t/part-list.h" | sort)"

# A forge renders each page by itself, with plain docutils. This does so in the installed manual.
need python3-docutils:/usr/bin/rst2html
manual=$build/installed/usr/local/share/doc/m48tctl
for page in "$manual"/Documentation/*.rst; do
	[[ $page != */index.rst ]] || continue
	quiet "${page##*/} passes plain docutils" /usr/bin/rst2html --no-file-insertion --no-raw "$page" "$page.html"
done

# follow DIR SUFFIX: say whether each link on standard input has its file, and its place in that.
# A forge names a heading as docutils does only if it has no punctuation.
follow() {
	local file place

	while IFS='#' read -r file place; do
		[ -f "$1/$file" ] && { [ -z "$place" ] ||
			{ grep -q "id=\"$place\"" "$1/$file$2" && grep -qi ">${place//-/[ -]}<" "$1/$file$2"; }; } &&
			echo found || echo "dead: $file $place"
	done | sort -u
}
links() { grep -ohP 'class="reference external" href="\K[^"]+' "$@"; }
is "their links work there" "$(links "$manual"/Documentation/*.html | follow "$manual/Documentation" .html)" found
is "so do the README's" "$(grep -oP '\]\(\K[^)#][^)]*' "$manual/README.md" | follow "$manual" .html)" found
is "and those that Sphinx builds" "$(links "$build"/html/*.html | follow "$build/html" '')" found

# example FILE FIRST: from the line that starts so to the next empty line, without the indentation.
example() { sed 's/^\s*//' "$top/$1" | sed -n "\\|^$2|,/^\$/p" | grep .; }
quiet "the example of a device tree agrees with its file" \
	diff <(example Documentation/bring-up.rst 'rtc: ') <(example dts/m48t37.dts 'rtc: '; echo '};')
is "so does that of the latches" "$(example Documentation/bring-up.rst '&{/hawk')" \
	"$(example dts/mvme5100-rtc.dts '&{/hawk')"
is "and the list of attributes" \
	"$(sed -n "/^The driver's own attributes\$/,\$p" "$top/Documentation/using.rst" | grep -oP '^``\K\w+')" \
	"$(sed -n 's|^What:.*/||p' "$top/Documentation/ABI/testing/sysfs-class-rtc-m48t")"
