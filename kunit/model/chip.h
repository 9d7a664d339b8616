/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A TIMEKEEPER chip as its data sheet describes it, for the kernel or a host
 * program. It shares nothing with the driver. Times are in nanoseconds.
 */
#ifndef CHIP_H
#define CHIP_H

#include <linux/types.h>
#ifdef __KERNEL__
#include <linux/string.h>
#else
#include <stdbool.h>
#include <string.h>
#endif

#define CHIP_MAX_SIZE	524288
#define CHIP_SECOND	1000000000LL
#define CHIP_NEVER	0x7fffffffffffffffLL

/* The last 16 addresses, in order. */
enum chip_reg {
	CHIP_FLAGS, CHIP_CENTURY, CHIP_AL_SEC, CHIP_AL_MIN,
	CHIP_AL_HOUR, CHIP_AL_DATE, CHIP_INTERRUPTS, CHIP_WATCHDOG,
	CHIP_CONTROL, CHIP_SEC, CHIP_MIN, CHIP_HOUR,
	CHIP_DAY, CHIP_DATE, CHIP_MONTH, CHIP_YEAR,
	CHIP_REGS
};

#define CHIP_W		0x80	/* control */
#define CHIP_R		0x40
#define CHIP_ST		0x80	/* seconds */
#define CHIP_KS		0x80	/* hours */
#define CHIP_FT		0x40	/* day */
#define CHIP_BF		0x80
#define CHIP_WDF	0x80	/* flags */
#define CHIP_AF		0x40
#define CHIP_BL		0x10
#define CHIP_AFE	0x80	/* interrupts */
#define CHIP_ABE	0x20
#define CHIP_WDS	0x80	/* watchdog */

struct chip_part {
	const char *name;
	unsigned int size;
	unsigned int split;	/* cycles that positive calibration adds to a minute */
	bool bok;
	bool kick;
	bool first_start;	/* needs ST written as 1, and then as 0 */
	bool int_pin;		/* power-fail interrupt */
	bool x_bits;		/* unused clock bits are RAM */
	bool century;
	bool y2k;		/* a later Dallas part: the century is in the control register */
	bool bf;		/* battery flag in the day register */
	bool daily_test;	/* of the battery */
	bool ceb;
	bool ble;
	bool free_st_ft;	/* ST and FT can be written without W */
	bool ft_falls;		/* with the supply */
	bool y_bits;		/* unused alarm bits may be 0 or 1 */
	bool ft_pin;		/* FT drives a pin, not the seconds */
	bool sixteen;		/* flags, alarm and watchdog */
};

/* What a read sees while the chip does not drive the bus. */
enum chip_bus { CHIP_BUS_HOLDS, CHIP_BUS_PULLED_UP, CHIP_BUS_PULLED_DOWN };

struct chip {
	__u8 *mem;

	/* Conditions, for the caller to set */
	int crystal_ppb;	/* positive is fast */
	int watchdog_error;	/* in steps: -1, 0 or 1 */
	bool battery_low;
	bool crystal_dead;
	__s64 start_up;		/* how long the oscillator takes, if longer than the sheets allow */
	bool slow_to_recover;	/* once the supply returns */
	unsigned int stuck_at;	/* an address, whose bits in the next two do not change */
	__u8 stuck_low, stuck_high;
	unsigned int dead_lines;	/* address bits that the RAM does not see */
	__u8 lost_second;	/* in BCD: the update to it never comes; 0 for none */
	bool w_falls_at_power_up;	/* or at power-down (ST), or never (DS155x) */
	bool wf_goes_with_pin;		/* DS155x: the sheets do not say */
	enum chip_bus bus;

	/* Observations */
	__s64 now;
	unsigned int cycles;
	unsigned int w_cycles;	/* of the last W, with the writes that set and clear it */
	unsigned int loads;
	unsigned int skipped;	/* updates that fell while R or W was set */
	unsigned int alarms;
	unsigned int alarm_time;	/* the hours, minutes and seconds of the last, in BCD */
	unsigned int resets;	/* pulses on RST from the watchdog */
	unsigned int violations;
	const char *violation;

	/* State */
	const struct chip_part *part;
	__u8 count[CHIP_REGS];
	bool powered, bok, st, ks, ft, matching, alarm_pin, watchdog_pin;
	bool awaits_st;		/* it is new, and cannot start until ST has been written as 1 */
	bool st_was_written;	/* as 1, in the last write to the seconds */
	__s64 selectable_at, updatable_at, oscillates_at, second_began, watchdog_at;
	unsigned int divider;	/* seconds into the 64-minute calibration cycle */
	unsigned int w_began;
	__u8 last_on_bus;
};

/* Both end with an empty entry. A variant is a name, and the part that it is the same as. */
extern const struct chip_part chip_parts[];
extern const char * const chip_variants[][2];

/* By its own name or that of a variant; NULL if there is none. */
const struct chip_part *chip_find(const char *name);
/* A new chip, whose bytes are kept in @mem: powered, RAM zero, clock stopped. */
void chip_init(struct chip *chip, const struct chip_part *part, __u8 *mem);
/* Go on from what is in the registers, as if it had long been there. */
void chip_adopt(struct chip *chip);
/* Keep the registers, whatever ST says, but as those of a chip that has never run. */
void chip_make_new(struct chip *chip);
/* Let time pass. Stops early, returning false, at an alarm or a watchdog time-out. */
bool chip_run(struct chip *chip, __s64 until);
__s64 chip_next_tick(const struct chip *chip);
void chip_power(struct chip *chip, bool on);
__u8 chip_read(struct chip *chip, unsigned int addr);
void chip_write(struct chip *chip, unsigned int addr, __u8 val);
/* The interrupt pin is pulled low. */
bool chip_irq(const struct chip *chip);
void chip_violate(struct chip *chip, const char *what);

static inline __u8 *chip_regs(struct chip *chip)
{
	return chip->mem + chip->part->size - CHIP_REGS;
}

/* Quick tests leave these parts out: each is like a smaller one but for its RAM. */
static inline bool chip_is_large(const struct chip_part *part)
{
	return part->size > 32768;
}

static inline unsigned int chip_ram_size(const struct chip_part *part)
{
	return part->size - (part->sixteen ? 16 : 8);
}

#endif
