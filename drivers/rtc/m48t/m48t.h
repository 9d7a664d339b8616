/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Byte-wide TIMEKEEPER chips: battery-backed SRAM whose top bytes are a clock
 */
#ifndef M48T_H
#define M48T_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/rtc.h>
#include <linux/rtc/m48t59.h>
#include <linux/spinlock.h>
#include <linux/watchdog.h>

#include "bus.h"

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
#define M48T_SEC		0x9
#define   M48T_SEC_ST		BIT(7)
#define   M48T_SEC_512HZ	BIT(0)
#define M48T_MIN		0xa
#define M48T_HOUR		0xb
#define   M48T_HOUR_KS		BIT(7)
#define M48T_DAY		0xc
#define   M48T_DAY_FT		BIT(6)
#define   M48T_DAY_CENTURY	GENMASK(5, 4)
#define   M48T_DAY_WEEKDAY	GENMASK(2, 0)
#define M48T_DATE		0xd
#define   M48T_DATE_BLE		BIT(7)
#define   M48T_DATE_BL		BIT(6)
#define M48T_MONTH		0xe
#define M48T_YEAR		0xf
#define M48T_NR_REGS		16

#define M48T_DEFAULT_BASE_YEAR	2000
/* Not BCD, and its tens digit stays so for ten years if the chip counts on. */
#define M48T_YEAR_INVALID	0xa0

/* The longest wait for one update, and for two. */
#define M48T_ONE_TICK_MS	1100
#define M48T_TWO_TICKS_MS	2100

/**
 * struct m48t_part - what sets one kind of chip apart
 * @size: bytes that the chip decodes
 * @ram_size: bytes of user RAM, from address 0
 * @faster_ppb: calibration step with S set, or 0 if there is no calibration
 * @slower_ppb: calibration step with S clear
 * @bok: a low battery blocks the first write after power-up
 * @date_bl: the date register holds a battery flag and its enable bit
 * @kick_start: the oscillator starts only with KS
 * @power_fail: the interrupt pin warns of power failure
 * @spare_bits: the unused bits of the clock are user RAM
 * @century_byte: has the century register
 * @century_bits: has CEB and CB in the day register
 * @ft_needs_w: FT is changed under W, like the time
 * @alarm: has flags, alarm and watchdog, and FT drives their pin
 */
struct m48t_part {
	unsigned int size;
	unsigned int ram_size;
	unsigned int faster_ppb;
	unsigned int slower_ppb;
	bool bok;
	bool date_bl;
	bool kick_start;
	bool power_fail;
	bool spare_bits;
	bool century_byte;
	bool century_bits;
	bool ft_needs_w;
	bool alarm;
};

/**
 * struct m48t - one chip
 * @bus: the way to its bytes
 * @dev: the platform device
 * @rtc: its RTC. rtc_lock() guards the chip's clock registers and RAM, and
 *	the members from @ctrl to @told_low.
 * @part: the kind of chip
 * @base_year: the year that a year byte of 00 stands for
 * @first_year: the first year of the range
 * @century: the century register is honoured
 * @irq: the alarm and watchdog interrupt once requested, else 0
 * @ctrl: what the control register holds between accesses
 * @stale: the time registers may lag the counters until an update is seen
 * @ft: the frequency test is on
 * @fault: why the time is invalid until it is set, or NULL
 * @cached: @snap, @time and @since are valid
 * @snap: the registers as last read under R
 * @time: the time that they stand for
 * @since: when that time was first seen
 * @bok: a blocked write has shown that the battery is low
 * @told_fault: the last @fault logged
 * @told_low: the low battery has been logged
 * @lock: guards the flags, alarm and watchdog registers and the members from
 *	@bl to @wdt_irq. All but @bl and @pending change only with rtc_lock()
 *	held too, so either lock serves to read those.
 * @bl: the battery flag as last read
 * @pending: the alarm has gone off since it was set
 * @armed: the chip is looking for @alarm
 * @alarm: the alarm time, or 0 if none was ever set
 * @wdt: what a ping writes; 0 while the watchdog is stopped
 * @wdt_irq: the watchdog is steered to the interrupt pin
 * @wdd: the watchdog device
 * @power_fails: power-fail warnings counted by the interrupt thread
 * @power_fail_end: until then, an interrupt is the same warning still
 */
struct m48t {
	struct m48t_bus bus;
	struct device *dev;
	struct rtc_device *rtc;
	const struct m48t_part *part;
	u32 base_year;
	u32 first_year;
	bool century;
	int irq;

	u8 ctrl;
	bool stale;
	bool ft;
	const char *fault;
	bool cached;
	u8 snap[M48T_NR_REGS];
	time64_t time;
	ktime_t since;
	bool bok;
	const char *told_fault;
	bool told_low;

	spinlock_t lock; /* see above */
	bool bl;
	bool pending;
	bool armed;
	time64_t alarm;
	u8 wdt;
	bool wdt_irq;
	struct watchdog_device wdd;

	unsigned int power_fails;
	ktime_t power_fail_end;
};

static inline u8 m48t_read(struct m48t *m48t, unsigned int reg)
{
	return m48t_bus_read(&m48t->bus, m48t->part->size - M48T_NR_REGS + reg);
}

static inline void m48t_write(struct m48t *m48t, unsigned int reg, u8 val)
{
	m48t_bus_write(&m48t->bus, m48t->part->size - M48T_NR_REGS + reg, val);
}

/* The frequency test drives bit 0 of the seconds on parts with no pin for it. */
static inline bool m48t_ft_on_seconds(const struct m48t *m48t)
{
	return m48t->ft && !m48t->part->alarm;
}

/* parts.c */
extern const struct of_device_id m48t_of_ids[];
extern const struct platform_device_id m48t_platform_ids[];
const struct m48t_part *m48t_legacy_part(int type, bool has_irq);

/* board.c */
int m48t_board_init(struct m48t *m48t, bool has_irq);

/* control.c */
int m48t_control_init(struct m48t *m48t);
int m48t_prove_writable(struct m48t *m48t);
int m48t_read_ctrl(struct m48t *m48t);
int m48t_snapshot(struct m48t *m48t, u8 *regs);
int m48t_load_counters(struct m48t *m48t, const u8 *regs);
int m48t_wait_tick(struct m48t *m48t, unsigned int timeout_ms);

/* calendar.c */
int m48t_from_bcd(u8 val);
int m48t_decode(const struct m48t *m48t, const u8 *regs, time64_t *time);
void m48t_encode(const struct m48t *m48t, time64_t time, u8 *regs);

/* clock.c */
int m48t_clock_settle(struct m48t *m48t);
int m48t_clock_read(struct m48t *m48t);
int m48t_clock_set(struct m48t *m48t, time64_t time);
int m48t_clock_stop(struct m48t *m48t);

/* calibration.c */
int m48t_read_offset(struct device *dev, long *offset);
int m48t_set_offset(struct device *dev, long offset);

/* frequency.c */
int m48t_ft_init(struct m48t *m48t);
int m48t_ft_start(struct m48t *m48t);
int m48t_ft_stop(struct m48t *m48t);
void m48t_ft_mark(struct m48t *m48t, bool on);

/* flags.c */
u8 __m48t_poll_flags(struct m48t *m48t) __must_hold(&m48t->lock);
u8 m48t_poll_flags(struct m48t *m48t);
int m48t_flags_init(struct m48t *m48t);
int m48t_request_irq(struct m48t *m48t, int irq);

/* alarm.c */
int m48t_read_alarm(struct device *dev, struct rtc_wkalrm *alrm);
int m48t_set_alarm(struct device *dev, struct rtc_wkalrm *alrm);
int m48t_alarm_irq_enable(struct device *dev, unsigned int enabled);
void m48t_alarm_refresh(struct m48t *m48t);
int m48t_alarm_init(struct m48t *m48t, int irq);

/* watchdog.c */
#if IS_ENABLED(CONFIG_WATCHDOG_CORE)
int m48t_watchdog_init(struct m48t *m48t, int irq);
void m48t_watchdog_suspend(struct m48t *m48t);
void m48t_watchdog_ping(struct m48t *m48t);
#else
static inline int m48t_watchdog_init(struct m48t *m48t, int irq) { return 0; }
static inline void m48t_watchdog_suspend(struct m48t *m48t) { }
static inline void m48t_watchdog_ping(struct m48t *m48t) { }
#endif

/* rtc.c */
int m48t_check_health(struct m48t *m48t);
int m48t_rtc_register(struct m48t *m48t);

/* sysfs.c */
extern const struct attribute_group m48t_group;

/* power-fail.c */
extern const struct attribute_group m48t_power_fail_group;
int m48t_power_fail_init(struct m48t *m48t, int irq);

/* nvram.c */
int m48t_nvram_register(struct m48t *m48t);

#endif
