/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chip's registers, and the protocol for reading and writing its clock
 *
 * The clock's counters are hidden. Once a second the chip copies them to the time
 * registers, which is called an update, or a tick. Two control bits stop that:
 *
 *   R  holds the registers still so that they can be read. An update that falls
 *	meanwhile is skipped; the counters go on.
 *   W  holds them so that they can be written. Clearing W copies them to the
 *	counters, and starts a new second.
 *
 * The callers serialise these functions. Those that can fail return -EIO if the chip
 * does not answer.
 */
#ifndef M48T_CHIP_H
#define M48T_CHIP_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/ktime.h>

#include "bus.h"
#include "part.h"

/* The top 16 bytes. Those below M48T_CTRL are RAM on parts with no alarm. */
#define M48T_FLAGS		0x0
#define   M48T_FLAGS_WDF	BIT(7)
#define   M48T_FLAGS_AF		BIT(6)
#define   M48T_FLAGS_BL		BIT(4)
#define M48T_CENTURY		0x1
#define M48T_ALARM_SEC		0x2
#define M48T_ALARM_MIN		0x3
#define M48T_ALARM_HOUR		0x4
#define M48T_ALARM_DATE		0x5
#define M48T_INT		0x6
#define   M48T_INT_AFE		BIT(7)
#define   M48T_INT_ABE		BIT(5)
#define M48T_WDT		0x7
#define   M48T_WDT_WDS		BIT(7)
#define   M48T_WDT_BMB		GENMASK(6, 2)
#define   M48T_WDT_RB		GENMASK(1, 0)
#define M48T_CTRL		0x8
#define   M48T_CTRL_W		BIT(7)
#define   M48T_CTRL_R		BIT(6)
#define   M48T_CTRL_S		BIT(5)
#define   M48T_CTRL_CAL		GENMASK(4, 0)
#define   M48T_CTRL_CENTURY	GENMASK(5, 0)
#define M48T_SEC		0x9
#define   M48T_SEC_ST		BIT(7)
#define   M48T_SEC_512HZ	BIT(0)
#define M48T_MIN		0xa
#define M48T_HOUR		0xb
#define   M48T_HOUR_KS		BIT(7)
#define M48T_DAY		0xc
#define   M48T_DAY_BF		BIT(7)
#define   M48T_DAY_FT		BIT(6)
#define   M48T_DAY_CENTURY	GENMASK(5, 4)
#define   M48T_DAY_WEEKDAY	GENMASK(2, 0)
#define M48T_DATE		0xd
#define   M48T_DATE_BLE		BIT(7)
#define   M48T_DATE_BL		BIT(6)
#define M48T_MONTH		0xe
#define M48T_YEAR		0xf
#define M48T_NR_REGS		16

/*
 * "No date" is this year, with the month 00. The year is not BCD, and stays so for ten
 * years if the chip counts on. rtc-m48t59 takes it for 100, but refuses the month.
 */
#define M48T_YEAR_INVALID	0xa0

/* How often a wait for a tick looks at the seconds */
#define M48T_TICK_POLL_US	10000
/* From one update to the next, with a margin */
#define M48T_ONE_TICK_MS	1100
/*
 * A chip is given up on only after this long. That allows for a CPU's clock that is four times
 * too fast. It is no longer because another watchdog may be running at boot, unfed.
 */
#define M48T_PATIENCE_MS	5000

/* The watchdog's shortest safe time-out, through RST: 2/16 s, good to 1/16, and a margin. */
#define M48T_WDT_SHORTEST	(M48T_WDT_WDS | FIELD_PREP(M48T_WDT_BMB, 2))
#define M48T_WDT_SHORTEST_MS	250

/* The most RAM that one call moves: preemption is off throughout. */
#define M48T_RAM_CHUNK		128

/* A load was begun and not seen to work. */
#define M48T_LOAD_FAILED	(-EREMOTEIO)

enum m48t_direction { M48T_FROM_CHIP, M48T_TO_CHIP };

struct m48t_chip {
	struct m48t_bus bus;
	const struct m48t_part *part;
	enum m48t_century century;	/* the part's, or none if the board has no use for it */

	/* Between accesses, the control register holds these three. */
	u8 calibration;			/* its low bits, as last proven; some parts' century */
	bool r_stays_set;		/* somebody else set R, and no tick has been awaited */
	bool w_stays_set;		/* a load is not finished, or the chip ignores W */

	bool stale;			/* the registers may lag the counters until a tick */
	bool write_blocked;		/* a write was refused, which means a low battery */
};

static inline unsigned int m48t_address(const struct m48t_chip *chip, unsigned int reg)
{
	return chip->part->size - M48T_NR_REGS + reg;
}

/*
 * The chip is timed by the raw clock. NTP can make ktime_get() and every sleep run 10% fast,
 * and a healthy chip would then miss its deadline.
 */
static inline ktime_t m48t_deadline(unsigned int ms)
{
	return ktime_add_ms(ktime_get_raw(), ms);
}

static inline bool m48t_has_passed(ktime_t deadline)
{
	return ktime_after(ktime_get_raw(), deadline);
}

/* chip.c */
u8 m48t_read(struct m48t_chip *chip, unsigned int reg);
void m48t_write(struct m48t_chip *chip, unsigned int reg, u8 val);
u8 m48t_read_steady(struct m48t_chip *chip, unsigned int reg, u8 mask);
u8 m48t_idle_ctrl(const struct m48t_chip *chip);
int m48t_read_ctrl(struct m48t_chip *chip);
int m48t_prove_present(struct m48t_chip *chip);
bool m48t_seems_present(struct m48t_chip *chip);
int m48t_follow_ctrl(struct m48t_chip *chip);
int m48t_prove_writable(struct m48t_chip *chip);
int m48t_await_chip(struct m48t_chip *chip);
int m48t_sit_out_dip(struct m48t_chip *chip, ktime_t deadline);
bool m48t_test_for_hold(struct m48t_chip *chip);
int m48t_write_r(struct m48t_chip *chip, bool set);
int m48t_write_calibration(struct m48t_chip *chip, u8 calibration);
int m48t_snapshot(struct m48t_chip *chip, u8 *regs);
bool m48t_glance(struct m48t_chip *chip, u8 *regs);
int m48t_load(struct m48t_chip *chip, u8 *regs);
int m48t_load_no_date(struct m48t_chip *chip, u8 st, u8 ks);
void m48t_spoil_date(struct m48t_chip *chip);
int m48t_save_regs(struct m48t_chip *chip, unsigned int first, u8 *regs);
void m48t_restore_regs(struct m48t_chip *chip, unsigned int first, const u8 *regs);
int m48t_move_ram(struct m48t_chip *chip, enum m48t_direction direction, unsigned int addr,
		  u8 *buf, size_t len);

/* oscillator.c */
int m48t_is_stopped(struct m48t_chip *chip);
int m48t_wait_tick(struct m48t_chip *chip, unsigned int timeout_ms, bool ft_on_seconds);
int m48t_start_oscillator(struct m48t_chip *chip);

#endif
