# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Checks that print "ok" or "not ok", for guests and the host alike.

verdict() {
	if [ "$1" = 0 ]; then
		echo "ok - $2"
	else
		echo "not ok - $2"
		echo "$3" | tail -n 20 | sed 's/^/#   /'
	fi
}

# check WHAT COMMAND...: the command succeeds.
check() {
	local what="$1" out status=0
	shift
	out=$("$@" 2>&1) || status=$?
	verdict "$status" "$what" "$out"
}

# is WHAT GOT PATTERN: the text matches the shell pattern.
is() {
	# shellcheck disable=SC2254
	case $2 in
	$3) verdict 0 "$1" ;;
	*) verdict 1 "$1" "got '$2', not '$3'" ;;
	esac
}

# between WHAT NUMBER LOW HIGH
between() {
	local status=0
	{ [ "$2" -ge "$3" ] && [ "$2" -le "$4" ]; } 2>/dev/null || status=1
	verdict $status "$1" "got '$2', not $3 to $4"
}

# refused WHAT REASON COMMAND...: the command fails, and says why.
refused() {
	local what="$1" reason="$2" out
	shift 2
	if out=$("$@" 2>&1); then
		verdict 1 "$what" "it succeeded: $out"
	else
		is "$what" "$out" "*$reason*"
	fi
}
