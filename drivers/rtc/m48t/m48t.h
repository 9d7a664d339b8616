/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Byte-wide TIMEKEEPER chips: battery-backed SRAM whose top bytes are a clock
 *
 * The driver has four layers. Each file uses only those after it in this list:
 *
 *   Linux	probe.c, board.c, rtc.c, nvram.c, watchdog.c, restart.c, sysfs.c, power-fail.c
 *   device	watch.c, alarm.c, frequency-test.c, clock.c, drift.c, bad-time.c, battery.c,
 *		pin.c, events.c, calendar.c
 *   chip	oscillator.c, chip.c
 *   bus	bus.c, parts.c
 */
#ifndef M48T_H
#define M48T_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/rtc.h>
#include <linux/semaphore.h>
#include <linux/spinlock.h>
#include <linux/watchdog.h>
#include <linux/workqueue.h>

#include "chip.h"

#define M48T_DEFAULT_BASE_YEAR	2000
/* The RTC core has no earlier dates, and the chips take 2100 for a leap year. */
#define M48T_MIN_YEAR		1970U
#define M48T_MAX_YEAR		2099U
#define M48T_NO_TIME		(-1)
/* A clock that lags by this is behind: a second, another for a skipped update, and a margin. */
#define M48T_BEHIND_MS		3000

/* Why the time is invalid. bad-time.c has the words for each. */
enum m48t_fault {
	M48T_NO_FAULT,
	M48T_STOPPED,
	M48T_STOPPED_ON_REQUEST,
	M48T_GARBLED,
	M48T_SPOILT,
	M48T_FALSE_LEAP_DAY,
	M48T_HALF_SET,
	M48T_STALLED,
	M48T_NO_START,
	M48T_NOT_TAKEN,
};

/* Who has the IRQ/FT pin */
enum m48t_pin_owner {
	M48T_PIN_NOBODY,
	M48T_PIN_IRQ,	/* the alarm and the watchdog, and our handler if there is a line */
	M48T_PIN_FT,	/* the frequency test, which some parts put on a data pin instead */
};

/* When Linux gets the chip. A thaw and a restore count as a resume. */
enum m48t_moment { M48T_AT_PROBE, M48T_AT_RESUME };

/* How a board counts its years */
struct m48t_calendar {
	u32 base_year;		/* the year that a year register of 00 stands for */
	u32 first_year;		/* the first of the hundred that there are with no century */
	bool century_bits;	/* the day register marks the years from 2000 */
};

/* What the chip showed, and the CPU's clocks just then */
struct m48t_reading {
	time64_t time;
	ktime_t raw;
	ktime_t steered;	/* the monotonic clock, which follows NTP */
};

struct m48t {
	/* Fixed after probe */
	struct device *dev;
	struct rtc_device *rtc;
	struct m48t_part part;		/* chip.part, if the board rules some of a part out */
	struct m48t_calendar calendar;
	bool signed_zero;		/* the calibration was found as 0 with the sign set */
	int irq;			/* of the IRQ/FT pin, or 0 */
	bool irq_refused;		/* that pin has a line, which is not ours to pull */
	bool wdt_irq;			/* the watchdog is steered to that pin */
	struct watchdog_device wdd;
	struct notifier_block pm_notifier;
	struct notifier_block restart_notifier;
	struct delayed_work watch_work;
	struct delayed_work reminder_work;
	struct delayed_work alarm_work;

	/* With these, an unbind waits for a start of the watchdog. */
	struct semaphore wdt_may_start;	/* held during a start, and for good from an unbind on */
	bool wdt_unbinding;		/* an unbind is waiting for that semaphore, or has it */

	/* Only a suspend and its resume use this, and the PM core runs them in turn. */
	bool irq_wakes;			/* the line is set to end the present sleep */

	/* rtc_lock() guards these, the RAM and the eight registers of the clock. */
	struct m48t_chip chip;
	enum m48t_fault fault;
	unsigned long faults_logged;	/* a bit for each, since the time was last good */
	unsigned int times_lost;	/* found invalid or behind, since probe or RTC_VL_CLR */
	ktime_t last_start;		/* when the oscillator last failed to start */
	u8 standing_seconds;		/* what the seconds register held then */
	time64_t time;			/* last read or set; M48T_NO_TIME until a tick is seen */
	ktime_t since;			/* when that time was first seen, by the raw clock */
	struct m48t_reading on_time;	/* the last that had lost nothing but drift */
	bool asleep;			/* between a suspend and its resume */
	enum m48t_pin_owner pin;
	bool ft_left_on;		/* FT was found set, and stays so until the time is set */
	bool battery_flag;		/* the chip's flag said "low" when last read */
	bool battery_test_off;		/* an M48T58 has it off until we first set the time */
	bool battery_logged;

	/*
	 * This lock nests inside rtc_lock(). It guards these, and the registers of the
	 * flags, alarm and watchdog, though rtc_lock() is enough for those while they are
	 * dormant. The first three members change under both locks.
	 */
	spinlock_t lock;
	bool dormant;			/* no tick since probe: those registers are as found */
	time64_t alarm_time;		/* 0 if no alarm was ever set */
	u8 alarm_enables;		/* AFE and ABE as written; 0 while disarmed */
	bool alarm_fired;		/* and the RTC core has yet to respond */
	u8 wdt;				/* what a ping writes; 0 while stopped */
	bool wdt_paused;		/* for a sleep: the chip gets 0 instead */
	bool restarting;		/* the watchdog has interrupted: see restart_timer */
	struct hrtimer restart_timer;

	/* The IRQ/FT pin's handler masks the line of a silent chip, and this work unmasks it. */
	atomic_t masked;
	struct delayed_work unmask_work;

	/* The power-fail interrupt's thread and its work take turns with these. */
	int power_fail_irq;
	unsigned int power_fails;
	ktime_t power_fail_end;		/* until then, an interrupt is the same warning still */
	struct delayed_work power_fail_work;
};

/* parts.c */
extern const struct of_device_id m48t_of_ids[];
extern const struct platform_device_id m48t_platform_ids[];
const struct m48t_part *m48t_nth_part(unsigned int n);
const struct m48t_part *m48t_find_part(const char *name);

/* calendar.c */
int m48t_from_bcd(u8 val);
enum m48t_fault m48t_decode(const struct m48t_calendar *calendar, const u8 *regs, time64_t *time);
void m48t_encode(const struct m48t_calendar *calendar, time64_t time, u8 *regs);

/* events.c. Only m48t_end_dormancy() and the last two need rtc_lock(). */
void m48t_remind_core(struct m48t *m48t);
u8 __m48t_poll_flags(struct m48t *m48t) __must_hold(&m48t->lock);
u8 m48t_poll_flags(struct m48t *m48t);
struct m48t *m48t_get_and_rearm(struct device *dev);
void __m48t_wdt_write(struct m48t *m48t, u8 val) __must_hold(&m48t->lock);
void m48t_wdt_write(struct m48t *m48t, u8 val);
void __m48t_alarm_sync(struct m48t *m48t) __must_hold(&m48t->lock);
void m48t_end_dormancy(struct m48t *m48t);
int m48t_events_init(struct m48t *m48t);
bool m48t_collect_flags(struct m48t *m48t, enum m48t_moment moment);
u8 m48t_wdt_stretch(struct m48t *m48t);

/* pin.c. Only m48t_ft_on_seconds() and m48t_pin_give() need rtc_lock(). */
void m48t_pin_unmask_now(struct m48t *m48t);
bool m48t_pin_blocks_wakeup(struct m48t *m48t);
bool m48t_pin_is_needed(struct m48t *m48t);
bool m48t_ft_on_seconds(const struct m48t *m48t);
int m48t_pin_give(struct m48t *m48t, enum m48t_pin_owner owner);
int m48t_pin_init(struct m48t *m48t, int irq);

/* The rest of the device layer. All but *_init() and *_wake() need rtc_lock(). */
bool m48t_battery_low(const struct m48t *m48t);
int m48t_battery_read(struct m48t *m48t);
const char *m48t_battery_word(const struct m48t *m48t, const char *good);
void m48t_battery_log(struct m48t *m48t);
int m48t_battery_check(struct m48t *m48t);

int m48t_invalidate(struct m48t *m48t, enum m48t_fault fault);
void m48t_report_loss(struct m48t *m48t, time64_t seconds);

bool m48t_crystal_is_in_doubt(const struct m48t *m48t, const struct m48t_reading *now);
void m48t_check_for_loss(struct m48t *m48t, const struct m48t_reading *now);

int m48t_clock_read(struct m48t *m48t);
int m48t_clock_read_at_tick(struct m48t *m48t);
int m48t_clock_look(struct m48t *m48t);
int m48t_clock_loaded(struct m48t *m48t, int result, bool ft);
bool m48t_clock_test_for_standstill(struct m48t *m48t);
int m48t_clock_keep_running(struct m48t *m48t);
int m48t_clock_set(struct m48t *m48t, time64_t time);
int m48t_clock_stop(struct m48t *m48t);

int m48t_ft_start(struct m48t *m48t);
int m48t_ft_stop(struct m48t *m48t);
int m48t_ft_tidy_and_read(struct m48t *m48t);

int m48t_alarm_arm(struct m48t *m48t, time64_t time);
int m48t_alarm_disarm(struct m48t *m48t);
void m48t_alarm_read(struct m48t *m48t, struct rtc_wkalrm *alrm);
void m48t_alarm_refresh(struct m48t *m48t);
void m48t_alarm_enable_wake(struct m48t *m48t);
void m48t_alarm_disable_wake(struct m48t *m48t);
int m48t_alarm_init(struct m48t *m48t);

void m48t_watch_look(struct m48t *m48t);
int m48t_watch_init(struct m48t *m48t);

/* The Linux interfaces, for probe.c */
int m48t_sysfs_init(struct m48t *m48t);
int m48t_power_fail_init(struct m48t *m48t, int irq);
int m48t_power_fail_start(struct m48t *m48t);
int m48t_restart_init(struct m48t *m48t);
int m48t_watchdog_init(struct m48t *m48t);
int m48t_nvram_register(struct m48t *m48t);
int m48t_rtc_register(struct m48t *m48t);
int m48t_board_init(struct m48t *m48t, bool has_irq);

#endif
