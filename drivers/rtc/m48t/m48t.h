/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Byte-wide TIMEKEEPER chips: battery-backed SRAM whose top bytes are a clock
 *
 * The driver has four layers, and each uses only those below it:
 *
 *   Linux interfaces	RTC, nvmem, watchdog, sysfs and PM
 *   clock and alarm	whether the time can be trusted; who has the IRQ/FT pin
 *   chip protocol	chip.h
 *   bus		bus.h
 */
#ifndef M48T_H
#define M48T_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/rtc.h>
#include <linux/spinlock.h>
#include <linux/watchdog.h>
#include <linux/workqueue.h>

#include "chip.h"

#define M48T_DEFAULT_BASE_YEAR	2000

/**
 * enum m48t_clock_state - what is known of the time
 * @M48T_UNREAD: nothing; the next read takes a snapshot
 * @M48T_RUNNING: the last snapshot holds until the seconds move
 * @M48T_AWAITING_TICK: the registers may be behind the counters until the next update
 * @M48T_INVALID: there is no time until a set is seen to work, for a garbled clock
 *	can count its way to a real date
 */
enum m48t_clock_state {
	M48T_UNREAD,
	M48T_RUNNING,
	M48T_AWAITING_TICK,
	M48T_INVALID,
};

/* Why the time is invalid. state.c has the words for each. */
enum m48t_fault {
	M48T_NO_FAULT,
	M48T_STOPPED,
	M48T_GARBLED,
	M48T_FALSE_LEAP_DAY,
	M48T_HALF_SET,
	M48T_STALLED,
	M48T_NO_START,
	M48T_NOT_TAKEN,
};

/**
 * enum m48t_alarm_state - where the alarm stands
 * @M48T_ALARM_OFF: none is set
 * @M48T_ALARM_ARMED: the chip is looking for a match
 * @M48T_ALARM_FIRED: it has found one, and the RTC core has yet to respond
 */
enum m48t_alarm_state {
	M48T_ALARM_OFF,
	M48T_ALARM_ARMED,
	M48T_ALARM_FIRED,
};

/**
 * enum m48t_pin_owner - who has the IRQ/FT pin
 * @M48T_PIN_NOBODY: nobody
 * @M48T_PIN_IRQ: our interrupt handler, for the alarm and the watchdog
 * @M48T_PIN_FT: the frequency test, which some parts put on a data pin instead
 */
enum m48t_pin_owner {
	M48T_PIN_NOBODY,
	M48T_PIN_IRQ,
	M48T_PIN_FT,
};

/**
 * struct m48t - one device
 * @chip: the chip. rtc_lock() guards this, its RAM and its eight clock registers.
 * @dev: the platform device
 * @rtc: its RTC
 * @part: what @chip.part points to if the board rules some of a part out
 * @base_year: the year that a year register of 00 stands for
 * @first_year: the first of the hundred years that there are without a century
 * @irq: the interrupt of the IRQ/FT pin, or 0
 * @wdt_irq: the watchdog is steered to that pin
 * @wdd: the watchdog device
 * @health_work: looks at the battery now and then
 *
 * @state: what is known of the time. Only state.c changes it.
 * @time: while it is running, the time of the last snapshot
 * @since: when that time was first seen
 * @pin: who has the IRQ/FT pin
 * @battery_flag: the chip's battery flag, as last read, says low
 * @battery_logged: the low battery has been logged
 *
 * @lock: guards the flags, alarm and watchdog registers; nests inside rtc_lock()
 * @alarm_state: where the alarm stands
 * @alarm_time: the alarm's time, or 0 if none was ever set
 * @alarm_enables: AFE and ABE as written for that alarm; 0 if it is not in the chip
 * @wdt: what a ping writes; 0 while the watchdog is stopped
 * @wdt_asleep: what @wdt was before a suspend
 * @restarting: the watchdog has interrupted, and @restart_timer is running
 * @restart_timer: restarts the machine
 *
 * @power_fail_irq: the interrupt of the power-fail pin
 * @power_fails: power-fail warnings counted by the interrupt thread
 * @power_fail_end: until then, an interrupt is the same warning still
 * @power_fail_work: unmasks the line
 */
struct m48t {
	struct m48t_chip chip;

	/* Fixed after probe */
	struct device *dev;
	struct rtc_device *rtc;
	struct m48t_part part;
	u32 base_year;
	u32 first_year;
	int irq;
	bool wdt_irq;
	struct watchdog_device wdd;
	struct delayed_work health_work;

	/* Guarded by rtc_lock() */
	enum m48t_clock_state state;
	time64_t time;
	ktime_t since;
	enum m48t_pin_owner pin;
	bool battery_flag;
	bool battery_logged;

	/* Guarded by the lock. The alarm's time and enables change under rtc_lock() too. */
	spinlock_t lock;
	enum m48t_alarm_state alarm_state;
	time64_t alarm_time;
	u8 alarm_enables;
	u8 wdt;
	u8 wdt_asleep;
	bool restarting;
	struct hrtimer restart_timer;

	/* The power-fail interrupt's own */
	int power_fail_irq;
	unsigned int power_fails;
	ktime_t power_fail_end;
	struct delayed_work power_fail_work;
};

/* Parts with no pin for the frequency test put it on the lowest bit of the seconds. */
static inline bool m48t_ft_on_seconds(const struct m48t *m48t)
{
	return m48t->pin == M48T_PIN_FT && !m48t->chip.part->ft_pin;
}

/* The board */

/* parts.c */
extern const struct of_device_id m48t_of_ids[];
extern const struct platform_device_id m48t_platform_ids[];
const struct m48t_part *m48t_nth_part(unsigned int n);
const struct m48t_part *m48t_find_part(const char *name);

/* board.c */
int m48t_check_window(struct m48t *m48t, const struct resource *res);
int m48t_set_base_year(struct m48t *m48t, u32 year, const char *source);
int m48t_board_init(struct m48t *m48t, bool has_irq);
int m48t_legacy_init(struct m48t *m48t, const struct resource *res, bool has_irq);

/* Clock and alarm. These need rtc_lock(), but for *_init(), flags.c, dip.c and reset.c. */

/* calendar.c */
int m48t_from_bcd(u8 val);
enum m48t_fault m48t_decode(const struct m48t *m48t, const u8 *regs, time64_t *time);
void m48t_encode(const struct m48t *m48t, time64_t time, u8 *regs);

/* clock.c */
void m48t_state_forget(struct m48t *m48t);
void m48t_state_distrust(struct m48t *m48t);
void m48t_state_running(struct m48t *m48t, time64_t time);
int m48t_state_invalid(struct m48t *m48t, enum m48t_fault fault);
int m48t_clock_take_over(struct m48t *m48t);
int m48t_clock_prove_writable(struct m48t *m48t);
int m48t_clock_read_ctrl(struct m48t *m48t);
int m48t_clock_read(struct m48t *m48t);
int m48t_clock_read_at_tick(struct m48t *m48t);
int m48t_clock_load(struct m48t *m48t, const u8 *regs);
int m48t_clock_start(struct m48t *m48t);
int m48t_clock_set(struct m48t *m48t, time64_t time);
int m48t_clock_keep_invalid(struct m48t *m48t);
int m48t_clock_stop(struct m48t *m48t);

/* battery.c */
bool m48t_battery_low(const struct m48t *m48t);
int m48t_battery_read(struct m48t *m48t);
const char *m48t_battery_word(const struct m48t *m48t, const char *good);
void m48t_battery_log(struct m48t *m48t);
int m48t_check_battery(struct m48t *m48t);
int m48t_check_health(struct m48t *m48t);
int m48t_health_init(struct m48t *m48t);

/* rtc.c */
int m48t_calibration_read(struct m48t *m48t, long *offset);
int m48t_calibration_set(struct m48t *m48t, long offset);

/* clock.c */
int m48t_ft_take_over(struct m48t *m48t);
int m48t_ft_start(struct m48t *m48t);
int m48t_ft_stop(struct m48t *m48t);

/* events.c */
int m48t_pin_init(struct m48t *m48t, int irq);
int m48t_pin_give_to_ft(struct m48t *m48t);
void m48t_pin_take_from_ft(struct m48t *m48t);
u8 __m48t_poll_flags(struct m48t *m48t) __must_hold(&m48t->lock);
u8 m48t_poll_flags(struct m48t *m48t);
void __m48t_undo_dip(struct m48t *m48t) __must_hold(&m48t->lock);
void m48t_undo_dip(struct m48t *m48t);
void __m48t_wdt_write(struct m48t *m48t, u8 val) __must_hold(&m48t->lock);
void m48t_wdt_write(struct m48t *m48t, u8 val);
void __m48t_wdt_expired(struct m48t *m48t) __must_hold(&m48t->lock);
void m48t_wdt_suspend(struct m48t *m48t);
void m48t_wdt_resume(struct m48t *m48t);
int m48t_reset_init(struct m48t *m48t);

/* alarm.c */
int m48t_alarm_arm(struct m48t *m48t, time64_t time);
int m48t_alarm_disarm(struct m48t *m48t);
void m48t_alarm_read(struct m48t *m48t, struct rtc_wkalrm *alrm);
void m48t_alarm_refresh(struct m48t *m48t);
int m48t_alarm_init(struct m48t *m48t, int irq);

/* Linux interfaces */

/* rtc.c */
int m48t_rtc_register(struct m48t *m48t);

/* nvram.c */
int m48t_nvram_register(struct m48t *m48t);

/* watchdog.c */
#if IS_ENABLED(CONFIG_WATCHDOG_CORE)
int m48t_watchdog_init(struct m48t *m48t, int irq);
#else
static inline int m48t_watchdog_init(struct m48t *m48t, int irq)
{
	/* One that the boot loader started is not ours to look after. */
	m48t->wdt = 0;

	return 0;
}
#endif

/* sysfs.c */
extern const struct attribute_group m48t_group;
int m48t_power_fail_init(struct m48t *m48t, int irq);
int m48t_power_fail_start(struct m48t *m48t);

#endif
