/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The QEMU board's memory map. It has two sockets; the first has its interrupt
 * and reset pins wired, and can also be reached through address latches. Behind
 * each is a back door for tests: the chip's bytes without side effects, then
 * 32-bit controls.
 */
#ifndef BACKDOOR_H
#define BACKDOOR_H

#define BOARD_BASE		0xc0000000UL
#define BOARD_SIZE		0x400000
#define BOARD_IRQ		5
#define BOARD_SOCKETS		2
#define BOARD_SOCKET_SIZE	0x40000
#define BOARD_LATCH_LOW		0x800c8
#define BOARD_LATCH_HIGH	0x800d0
#define BOARD_LATCH_DATA	0x800d8
#define BOARD_BACKDOOR		0x200000
#define BOARD_BACKDOOR_SIZE	0x100000
#define BOARD_CONTROLS		0x80000

enum board_control {
	CTL_PLUG,		/* write: swap in a new chip, by index in chip_parts */
	CTL_SHIFT,		/* write: the chip takes the top lane of a wider bus */
	CTL_ADOPT,		/* write: count on from what was poked into the registers */
	CTL_BATTERY_LOW,	/* write */
	CTL_CRYSTAL_PPB,	/* write */
	CTL_SUPPLY,		/* write: the chip's supply alone */
	CTL_CYCLES,
	CTL_W_CYCLES,
	CTL_ALARMS,		/* times that the alarm has matched */
	CTL_ALARM_TIME,		/* the clock at the last of those, as 0xHHMMSS */
	CTL_VIOLATIONS,		/* write to excuse those so far */
	CTL_RST_WIRED,		/* write */
	CTL_POWER_CYCLE,	/* write: switch the board off for so many simulated seconds */
	CTL_EXIT,		/* write: switch off for good, with this status */
	CTL_BOOT,		/* 1 at first */
	CTL_CAUSE,		/* of this boot */
	CTL_IRQ_WHILE_OFF,	/* the pin was low at the end of the last power cycle */
	CTL_CRYSTAL_DEAD,	/* write */
	CTL_STUCK,		/* write: address << 16 | bits stuck at 1 << 8 | bits stuck at 0 */
	CTL_DEAD_LINES,		/* write */
	CTL_LOST_SECOND,	/* write */
	CTL_IRQ_WIRED,		/* write */
	CTL_LOADS,		/* times that the counters were loaded */
	CTL_TIED_HIGH,		/* write: address bits that the socket does not have */
	CTL_FIRMWARE_SECONDS,	/* write: simulated seconds from a restart to the kernel */
	CTL_START_UP_MS,	/* write: the oscillator takes so long to start */
};

enum board_cause { CAUSE_POWER, CAUSE_CPU, CAUSE_RST };

#endif
