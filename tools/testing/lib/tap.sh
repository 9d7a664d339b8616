# shellcheck shell=dash
# Checks that print "ok" or "not ok", for guests and the host alike.

# plan COUNT: so many checks follow. A suite fails unless its plans add up to its checks.
plan() { echo "1..$1"; }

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

# quiet WHAT COMMAND...: the command succeeds, and prints nothing.
quiet() {
	local what="$1" out
	shift
	out=$("$@" 2>&1) || out="$out (status $?)"
	verdict "${#out}" "$what" "$out"
}

# is WHAT GOT PATTERN: the text matches the shell pattern. A command that has failed prints
# nothing too, so a pattern that matches nothing at all is a mistake.
is() {
	# shellcheck disable=SC2254,SC2194
	case '' in $3) verdict 1 "$1" "the pattern '$3' proves nothing"; return ;; esac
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

# refused WHAT REASON COMMAND...: the command runs and fails, and gives that reason.
refused() {
	local what="$1" reason="$2" out status=0
	shift 2
	out=$("$@" 2>&1) || status=$?
	if [ $status = 0 ] || [ $status -ge 124 ]; then
		verdict 1 "$what" "status $status: $out"
	else
		is "$what" "$out" "*$reason*"
	fi
}

# await COMMAND...: try it until it succeeds, for long enough on the busiest host.
await() {
	local tries=0
	until "$@"; do
		[ $((tries += 1)) -lt 600 ] || return
		sleep 0.2
	done
}
