# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034
# suite: extra, 15 s
# programs: util-linux chrt
# An unbind while an open is starting the watchdog, with the priorities at their worst.
. /testing/lib/guest.sh
plan 3

plug m48t37
declare_chip m48t37
refcount=/sys/module/rtc_m48t/refcnt

# QEMU translates code when it first runs, which would stretch the core's own short race.
printf V >/dev/watchdog0

# With the clock stopped, the open sleeps in the driver until the clock ticks.
boardctl poke 0x7ff9 80
boardctl set adopt 1

# All share one CPU. The unbind, and the thread that removes the device node for it, come
# before the open. So once the unbind goes on, the open does not run until the device has gone.
devtmpfs=$(pidof kdevtmpfs)
taskset -p 1 "$devtmpfs" >/dev/null
chrt -f -p 20 "$devtmpfs"
taskset 1 chrt -f 10 sh -c ': >/dev/watchdog0' &

# The core takes a reference to the module just before it calls the driver.
check "the unbind" taskset 1 chrt -f 20 sh -c "
	until read -r users <$refcount && [ \$users != 0 ]; do sleep 0.05; done
	echo ${dev##*/} >$driver/unbind"
wait $!
is "the open has succeeded" $? 0
is "the watchdog is left off" "$(boardctl peek 0x7ff7)" 00
