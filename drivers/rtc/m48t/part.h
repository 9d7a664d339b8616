/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between the parts. m48tctl includes this file too.
 */
#ifndef M48T_PART_H
#define M48T_PART_H

/* Where a part keeps its century */
enum m48t_century {
	M48T_CENTURY_NONE,
	M48T_CENTURY_BITS,	/* in two bits of the day register: written, but not trusted */
	M48T_CENTURY_BYTE,	/* in a register of its own */
	M48T_CENTURY_IN_CTRL,	/* in the control register, where others have their calibration */
};

/* How a part tells of a low battery */
enum m48t_battery {
	M48T_BATTERY_UNMONITORED,
	M48T_BATTERY_BLOCKS_WRITE,	/* it refuses the first write after power-up */
	M48T_BATTERY_IN_DATE,		/* it sets BL in the date at power-up, if BLE is set */
	M48T_BATTERY_IN_DAY,		/* it clears BF in the day register */
	M48T_BATTERY_IN_FLAGS,		/* it sets BL in the flags register */
};

/* Whether the oscillator needs the kick-start bit KS to start */
enum m48t_kick {
	M48T_KICK_NEVER,	/* no, and that bit must be 0 */
	M48T_KICK_IF_NEEDED,	/* nobody knows, so it is tried without first */
	M48T_KICK_ALWAYS,
};

/* What sets one kind of chip apart */
struct m48t_part {
	const char *name;		/* its platform device id */
	const char *compatible;
	unsigned int size;		/* bytes that the chip decodes */
	unsigned int registers;		/* the last so many of them; the rest are user RAM */
	unsigned int faster_ppb;	/* calibration step with S set; 0 if there is none */
	unsigned int slower_ppb;	/* calibration step with S clear */
	enum m48t_century century;
	enum m48t_battery battery;
	enum m48t_kick kick;
	bool power_fail;		/* the interrupt pin warns of power failure */
	bool spare_bits;		/* the clock's unused bits are RAM, rather than 0 */
	bool date_bl;			/* the top bits of the date register are BLE and BL */
	bool ft_needs_w;		/* FT is changed under W, like the time */
	bool ft_pin;			/* FT drives a pin, not the lowest bit of the seconds */
	bool alarm;			/* has flags, alarm and watchdog, which share FT's pin */
};

/* What the entries of part-list.h have in common. */
#define M48T_KIB_REGS(kib, n)	.size = (kib) * 1024, .registers = (n)
#define M48T_ST_CALIBRATION	.faster_ppb = 4068, .slower_ppb = 2034

#define M48T_LIKE_M48T02	.battery = M48T_BATTERY_BLOCKS_WRITE, M48T_ST_CALIBRATION
#define M48T_LIKE_MK48T02	.battery = M48T_BATTERY_BLOCKS_WRITE, .kick = M48T_KICK_ALWAYS, \
				.faster_ppb = 2034, .slower_ppb = 2034, .ft_needs_w = true
#define M48T_LIKE_M48T08	.power_fail = true, .ft_needs_w = true, M48T_ST_CALIBRATION
#define M48T_LIKE_DS1643	.spare_bits = true, .ft_needs_w = true
#define M48T_LIKE_DS1742	.century = M48T_CENTURY_IN_CTRL, .battery = M48T_BATTERY_IN_DAY, \
				.ft_needs_w = true
#define M48T_LIKE_DS1553	.century = M48T_CENTURY_IN_CTRL, .battery = M48T_BATTERY_IN_FLAGS, \
				.spare_bits = true, .ft_needs_w = true, .ft_pin = true, \
				.alarm = true

#endif
