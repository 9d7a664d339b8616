#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# suite: extra, 105 s
# The binding, the examples in dts/, and what the binding must reject.
# The kernel and dt-schema are the newest that Debian offers.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# dt-schema is unpacked with the Python and the libraries that it was packaged for.
fetch_dt_schema() {
	local dir=$1 lib=$1/usr/lib/x86_64-linux-gnu packages tool

	packages=$(with_dependencies trixie-backports dt-schema)
	mapfile -t packages <<<"$packages"
	unpack trixie-backports "$dir" "${packages[@]}"

	mkdir "$dir/run"
	cat >"$dir/run/python3" <<-END
		#!/bin/sh
		export PYTHONHOME=$dir/usr
		exec $lib/ld-linux-x86-64.so.2 --library-path $lib $dir/usr/bin/python3 "\$@"
	END
	for tool in "$dir"/usr/bin/dt-*; do
		printf '#!/bin/sh\nexec python3 %s "$@"\n' "$tool" >"$dir/run/${tool##*/}"
	done
	chmod +x "$dir"/run/*
}

examples=("$top"/dts/*.dts)
plan 38
need yamllint:yamllint device-tree-compiler:dtc
version=$(candidate trixie-backports dt-schema)
PATH=$(cached "dt-schema-${version//[^0-9a-z.]/-}" fetch_dt_schema)/run:$PATH
merged_tree newest
dir=$merged
echo "# dt-schema $version, Linux $(make -s -C "$dir/linux" kernelversion)"

# Only our binding and those that it builds on are loaded: one from elsewhere can be too new
# for this dt-schema, which then crashes. The RV-3032's has a type that rtc.yaml lacks.
# shellcheck disable=SC2016
schemas='find $(addprefix $(src)/,rtc/st,m48t02.yaml rtc/rtc.yaml rtc/*,rv3032.yaml'
schemas+=' nvmem/nvmem*.yaml nvmem/layouts vendor-prefixes.yaml) -name "*.yaml"'

# Make would skip the checks that passed last time.
find "$dir/binding" -name '*.checked' -delete -o -name '*.example.*' -delete 2>/dev/null || true
quiet "dt_binding_check has nothing to say" make -s -C "$dir/linux" O="$dir/binding" \
	find_all_cmd="$schemas" DT_CHECKER_FLAGS=-m DT_SCHEMA_FILES=rtc/st,m48t02.yaml dt_binding_check

work=$build/binding
mkdir -p "$work"
validate() { dt-validate -s "$dir/binding/Documentation/devicetree/bindings/processed-schema.json" "$1" 2>&1; }

compile_and_validate() { dtc -o "$work/$1.dtb" "$top/dts/$1.dts" && validate "$work/$1.dtb"; }

for example in "${examples[@]}"; do
	name=$(basename "$example" .dts)
	[ "$name" = mvme5100-rtc ] || quiet "$name.dts compiles and validates" compile_and_validate "$name"
done
# The rest of that board's tree is the kernel's, and has warnings of its own.
is "mvme5100-rtc.dts compiles against the kernel's tree, and its chip validates" "$(
	dtc -i "$dir/linux/arch/powerpc/boot/dts" -o "$work/mvme.dtb" "$top/dts/mvme5100-rtc.dts" 2>&1 |
		grep 'rtc@\|rror' || true
	validate "$work/mvme.dtb" | grep rtc@ || true
	fdtget "$work/mvme.dtb" /hawk@fef80000/rtc@80c8 reg-names
)" 'addr-low addr-high data'
overlay() {
	dtc -I dts -O dtb -o "$work/overlay.dtbo" "$top/dts/second-chip.dtso" &&
		fdtoverlay -i "$work/minimal.dtb" -o "$work/two.dtb" "$work/overlay.dtbo" &&
		validate "$work/two.dtb"
}
quiet "second-chip.dtso applies and validates" overlay

# node COMPATIBLE PROPERTIES: what validation says of such a chip.
node() {
	{ cat "$top/dts/minimal.dts"; echo "&rtc { compatible = \"$1\"; $2 };"; } |
		dtc -q -i "$top/dts" -O dtb -o "$work/node.dtb" && validate "$work/node.dtb"
}

rejects() { is "rejects $2 on $1" "$(node "$1" "$2")" "*rtc@0*${3:-${2%%[ ;]*}}*"; }
forbids() { rejects "$1" "$2" 'does not allow'; }
forbids st,m48t02 'timeout-sec = <10>;'
forbids st,m48t02 'reset-source;'
forbids st,m48t35 'wakeup-source;'
forbids st,m48t08 'st,watchdog-irq; interrupts = <5>;'
forbids st,m48t128 'interrupts = <5>;'
forbids dallas,ds1643 'interrupts = <5>;'
forbids st,m48t37 'reset-source; st,watchdog-irq; interrupts = <5>;'
rejects st,m48t37 'st,watchdog-irq;' interrupts
quiet "accepts st,watchdog-irq with interrupts-extended" \
	node st,m48t37 'st,watchdog-irq; interrupts-extended = <&intc 5>;'
forbids st,m48t35 'interrupts-extended = <&intc 5>;'
rejects st,m48t37 'interrupts = <5>, <6>;'
rejects st,m48t37 'timeout-sec = <0>;'
rejects st,m48t02 'st,base-year = <68>;'
rejects st,m48t02 'reg-shift = <4>;'
rejects st,m48t02 'st,baseyear = <1968>;'
rejects st,m48t02 'nvmem-layout { #address-cells = <1>; #size-cells = <1>; };' 'nvmem-layout*compatible'
rejects st,m48t02 'nvmem-layout { compatible = "fixed-layout"; cell@0 { bits = <1 2>; }; };' reg
rejects st,m48t02 'nvmem-layout { compatible = "fixed-layout"; cell { }; };' cell
rejects st,m48t02 'wp-gpios = <0>;'
rejects st,m48t02 'label = "a/b";'
quiet "accepts a label" node st,m48t02 'label = "board-nvram";'
latches='reg = <0 1>, <8 1>, <16 1>;' names='reg-names = "addr-low", "addr-high", "data";'
rejects st,m48t37 "$latches" reg
rejects st,m48t37 "$names" reg
rejects st,m48t37 "$latches ${names/high/hi}" reg-names
forbids st,m48t37 "$latches $names reg-shift = <1>;"
quiet "accepts latches" node st,m48t37 "$latches $names"
quiet "accepts cells in the chip's own node" \
	node st,m48t02 '#address-cells = <1>; #size-cells = <1>; mac@10 { reg = <0x10 6>; };'
quiet "accepts an interrupt on an M48T18" node st,m48t18 'interrupts = <5>; read-only;'
quiet "accepts the rest on an M48T59" \
	node st,m48t59 'interrupts = <5>; st,watchdog-irq; start-year = <2020>;'

# by_the_manual PROPERTIES: what the manual's commands say of such a chip.
by_the_manual() {
	node st,m48t37 "$1" >/dev/null
	sed -n 's/^    dt-/dt-/p' "$top/Documentation/bring-up.rst" |
		sed "s|/tmp/|$work/|; s|/path/to/board|$work/node|" |
		env -C "$dir/linux/Documentation/devicetree/bindings" sh -e 2>&1 | { grep rtc@ || echo good; }
}
is "the manual's commands pass a good node" "$(by_the_manual 'timeout-sec = <1>;')" good
is "and find a bad one" "$(by_the_manual 'timeout-sec = <0>;')" '*timeout-sec*minimum*'

is "the binding and the driver name the same parts" \
	"$(sed -n 's/^      - \([a-z]*,\w*\)$/\1/p' "$top"/Documentation/devicetree/bindings/rtc/*.yaml)" \
	"$(compatibles)"
