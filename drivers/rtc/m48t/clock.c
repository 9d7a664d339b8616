// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock
 */
#include <linux/bcd.h>
#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "m48t.h"

/*
 * Whether the time can be trusted, and telling the user why not
 */

/* A fault with no cure of its own is one that a flat battery can cause. */
static const struct {
	const char *cause;
	const char *cure;
} m48t_faults[] = {
	[M48T_STOPPED] = { "the clock is stopped" },
	[M48T_GARBLED] = { "the registers hold no real date" },
	[M48T_HALF_SET] = { "setting it was cut short" },
	[M48T_STALLED] = { "the oscillator is not running" },
	[M48T_FALSE_LEAP_DAY] = {
		"the base year gives the chip the wrong leap years",
		"run 'hwclock --systohc' once February is over",
	},
	[M48T_NO_START] = {
		"the oscillator does not start",
		"check the crystal or the chip's top; an MK48T02/12 must be declared as one",
	},
	[M48T_NOT_TAKEN] = {
		"the chip did not take the last setting",
		"check its supply, then run 'hwclock --systohc'",
	},
};

static void m48t_log_fault(struct m48t *m48t, enum m48t_fault fault)
{
	const char *cause = m48t_faults[fault].cause, *cure = m48t_faults[fault].cure;

	if (!cure && m48t_battery_low(m48t)) {
		dev_warn(m48t->dev,
			 "battery is low and the time is lost (%s): replace the battery, check the NVRAM, then run 'hwclock --systohc'\n",
			 cause);
		m48t->battery_logged = true;
		return;
	}

	dev_warn(m48t->dev, "time is invalid (%s): %s\n", cause, cure ?:
		 "run 'hwclock --systohc'; if this follows every power-off, replace the battery");
}

/* Every change of state is made here. */
static void m48t_enter(struct m48t *m48t, enum m48t_clock_state state, enum m48t_fault fault)
{
	lockdep_assert_held(&m48t->rtc->ops_lock);

	/* An invalid clock is not read, so only a set can show it running again. */
	if (m48t->state == M48T_INVALID && state != M48T_RUNNING && state != M48T_INVALID)
		return;

	m48t->state = state;
	if (state == M48T_INVALID)
		m48t_log_fault(m48t, fault);
}

/* The registers are good, but the last snapshot says nothing about them. */
void m48t_state_forget(struct m48t *m48t)
{
	m48t_enter(m48t, M48T_UNREAD, M48T_NO_FAULT);
}

/* The registers may have missed an update. */
void m48t_state_distrust(struct m48t *m48t)
{
	m48t_enter(m48t, M48T_AWAITING_TICK, M48T_NO_FAULT);
}

/* The registers have just been seen to hold @time. */
void m48t_state_running(struct m48t *m48t, time64_t time)
{
	m48t->time = time;
	m48t->since = ktime_get();
	m48t_enter(m48t, M48T_RUNNING, M48T_NO_FAULT);
}

/* Returns what a read of an invalid clock does. */
int m48t_state_invalid(struct m48t *m48t, enum m48t_fault fault)
{
	m48t_enter(m48t, M48T_INVALID, fault);

	return -EINVAL;
}

/*
 * Reading the clock. The functions here return 0, -EINVAL if the time cannot be
 * trusted, or -EIO if the chip does not answer.
 */

/* A second, another for a skipped update, and a margin. */
#define M48T_STALL_MS		3000
/* Two that agree, and one more in case a tick falls between those. */
#define M48T_SNAPSHOT_TRIES	3

/* Take in what m48t_prove_writable() found. */
static int m48t_note_proof(struct m48t *m48t, int result)
{
	if (result)
		m48t_state_distrust(m48t);

	return result < 0 ? result : 0;
}

int m48t_clock_prove_writable(struct m48t *m48t)
{
	return m48t_note_proof(m48t, m48t_prove_writable(&m48t->chip));
}

/* m48t_read_ctrl(), which is how everything above shows that the chip is still there. */
int m48t_clock_read_ctrl(struct m48t *m48t)
{
	int ctrl = m48t_read_ctrl(&m48t->chip);

	if (ctrl < 0)
		m48t_state_distrust(m48t);

	return ctrl;
}

/* From a boot loader, or after a suspend. */
int m48t_clock_take_over(struct m48t *m48t)
{
	m48t_state_forget(m48t);

	return m48t_note_proof(m48t, m48t_take_over(&m48t->chip));
}

/* Return just after an update. A clock that gives none is invalid. */
static int m48t_await_tick(struct m48t *m48t)
{
	bool w = m48t_w_is_set(&m48t->chip), ft = m48t_ft_on_seconds(m48t);
	int ret;

	/*
	 * The first update after a long hold can bring the same seconds again, so
	 * allow for two. Under W none will come, unless the chip ignores W.
	 */
	ret = m48t_wait_tick(&m48t->chip, w && !ft ? M48T_ONE_TICK_MS : M48T_TWO_TICKS_MS, ft);
	if (ret == -ETIMEDOUT)
		return m48t_state_invalid(m48t, w ? M48T_HALF_SET : M48T_STALLED);
	if (ret)
		m48t_state_distrust(m48t);
	else
		m48t_state_forget(m48t);

	return ret;
}

/* If the registers may be behind, wait until they follow the counters again. */
static int m48t_settle(struct m48t *m48t)
{
	int ret;

	if (m48t->state != M48T_AWAITING_TICK)
		return 0;

	ret = m48t_clock_prove_writable(m48t) ?: m48t_is_stopped(&m48t->chip);
	if (ret)
		return ret < 0 ? ret : m48t_state_invalid(m48t, M48T_STOPPED);

	return m48t_await_tick(m48t);
}

static int m48t_take_snapshot(struct m48t *m48t, u8 *regs)
{
	if (m48t_snapshot(&m48t->chip, regs))
		return -EIO;

	/* Only m48t_clock_read_at_tick() gets here then, and the tick was to an even second. */
	if (m48t_ft_on_seconds(m48t))
		regs[M48T_SEC] &= ~M48T_SEC_512HZ;

	return 0;
}

/* A bad snapshot may be the bus's fault, so it counts only if the next is the same. */
static int m48t_read_counters(struct m48t *m48t)
{
	u8 regs[M48T_NR_REGS], last[M48T_NR_REGS];
	enum m48t_fault fault;
	unsigned int tries;
	time64_t time;

	for (tries = 0; tries < M48T_SNAPSHOT_TRIES && !m48t_take_snapshot(m48t, regs); tries++) {
		fault = m48t_decode(m48t, regs, &time);
		if (!fault) {
			if (m48t->state != M48T_RUNNING || time != m48t->time)
				m48t_state_running(m48t, time);
			return 0;
		}

		if (tries && !memcmp(regs, last, sizeof(regs)))
			return m48t_state_invalid(m48t, fault);
		memcpy(last, regs, sizeof(regs));
	}

	m48t_state_distrust(m48t);

	return -EIO;
}

/*
 * How long the clock has shown its present time, as far as we have seen. The boot-time
 * clock would not do: the RTC core adds a sleep to it after it has read us at resume.
 */
static s64 m48t_age_ms(const struct m48t *m48t)
{
	return ktime_ms_delta(ktime_get(), m48t->since);
}

static bool m48t_snapshot_is_recent(const struct m48t *m48t)
{
	return m48t->state == M48T_RUNNING && m48t_age_ms(m48t) < M48T_STALL_MS;
}

static bool m48t_seconds_moved(const struct m48t *m48t)
{
	u32 seconds;

	div_u64_rem(m48t->time, 60, &seconds);

	return m48t_read(&m48t->chip, M48T_SEC) != bin2bcd(seconds);
}

/*
 * Bring m48t->time up to date.
 *
 * A snapshot can make the chip skip an update, and hwclock polls in a tight loop.
 * So no new one is taken until the seconds have moved, or are long overdue.
 */
int m48t_clock_read(struct m48t *m48t)
{
	bool recent = m48t_snapshot_is_recent(m48t);
	int ret;

	m48t_undo_dip(m48t);

	if (m48t->state == M48T_INVALID || m48t_ft_on_seconds(m48t))
		return -EINVAL;

	if (recent && m48t_seconds_moved(m48t))
		return m48t_read_counters(m48t);
	if (recent && m48t_age_ms(m48t) <= M48T_ONE_TICK_MS)
		return 0;

	/* We have seen no tick of late. Has somebody else left R or W set? */
	if (m48t_read(&m48t->chip, M48T_CTRL) != m48t->chip.ctrl) {
		ret = m48t_clock_prove_writable(m48t);
		if (ret)
			return ret;
	}
	/* If not, a skipped update explains it for a while. */
	if (recent && m48t->state == M48T_RUNNING)
		return 0;

	ret = m48t_settle(m48t) ?: m48t_read_counters(m48t);
	if (ret || m48t_snapshot_is_recent(m48t))
		return ret;

	/* It shows the same time as seconds ago: one last chance to tick. */
	return m48t_await_tick(m48t) ?: m48t_read_counters(m48t);
}

/* Wait for a new second and read that. This works during the frequency test too. */
int m48t_clock_read_at_tick(struct m48t *m48t)
{
	if (m48t->state == M48T_INVALID)
		return -EINVAL;

	return m48t_settle(m48t) ?: m48t_await_tick(m48t) ?: m48t_read_counters(m48t);
}

/*
 * Setting, starting and stopping the clock. The functions here return 0 or -EIO.
 */

/* A set that has taken this long has waited for something. */
#define M48T_NOTICEABLE_MS	5

/* Take in the result of a load, or of a start. */
static int m48t_note_load(struct m48t *m48t, int result)
{
	if (result == M48T_LOAD_FAILED)
		m48t_state_invalid(m48t, M48T_NOT_TAKEN);
	else if (result == -ETIMEDOUT)
		m48t_state_invalid(m48t, M48T_NO_START);
	else if (result)
		m48t_state_distrust(m48t);

	return result ? -EIO : 0;
}

/* The same for a load with FT clear, which ends a frequency test. */
static int m48t_note_load_without_ft(struct m48t *m48t, int result)
{
	if (!result)
		m48t_pin_take_from_ft(m48t);

	return m48t_note_load(m48t, result);
}

/* Load the counters with registers from m48t_encode(), to which ST or FT may be added. */
int m48t_clock_load(struct m48t *m48t, const u8 *regs)
{
	int ret = m48t_load_counters(&m48t->chip, regs);

	if (regs[M48T_DAY] & M48T_DAY_FT)
		return m48t_note_load(m48t, ret);

	return m48t_note_load_without_ft(m48t, ret);
}

/* Rewrite an invalid clock so that it cannot come to look good, and leave ST as it is. */
int m48t_clock_keep_invalid(struct m48t *m48t)
{
	int ret = m48t_is_stopped(&m48t->chip);

	if (ret >= 0)
		ret = m48t_load_no_date(&m48t->chip, ret ? M48T_SEC_ST : 0, 0);

	return m48t_note_load_without_ft(m48t, ret);
}

/* A part that needs a kick can stand still with ST clear, and so must be seen to tick. */
static int m48t_check_running(struct m48t *m48t)
{
	if (m48t->state == M48T_INVALID)
		return -ETIMEDOUT;
	if (!m48t->chip.part->kick)
		return 0;

	return m48t_wait_tick(&m48t->chip, M48T_TWO_TICKS_MS, m48t_ft_on_seconds(m48t));
}

/* Make sure that the oscillator runs. A time that is invalid stays so. */
int m48t_clock_start(struct m48t *m48t)
{
	int ret;

	if (m48t_clock_read(m48t) == -EIO)
		return -EIO;

	ret = m48t_check_running(m48t);
	if (ret != -ETIMEDOUT)
		return m48t_note_load(m48t, ret);

	return m48t_note_load_without_ft(m48t, m48t_start_oscillator(&m48t->chip));
}

/*
 * The caller of a set picks its moment, as the chip's second starts with the load.
 * After any wait, sleep on to a whole number of seconds from then, and return that.
 */
static unsigned int m48t_regain_phase(ktime_t began)
{
	s64 spent = ktime_us_delta(ktime_get(), began);
	unsigned int seconds;
	unsigned long rest;

	if (spent < M48T_NOTICEABLE_MS * USEC_PER_MSEC)
		return 0;

	seconds = DIV_ROUND_UP_ULL(spent, USEC_PER_SEC);
	rest = (s64)seconds * USEC_PER_SEC - spent;
	usleep_range(rest, rest + USEC_PER_MSEC);

	return seconds;
}

int m48t_clock_set(struct m48t *m48t, time64_t time)
{
	ktime_t began = ktime_get();
	u8 regs[M48T_NR_REGS];
	int ret;

	ret = m48t_clock_start(m48t);
	if (ret)
		return ret;

	time += m48t_regain_phase(began);
	m48t_encode(m48t, time, regs);
	ret = m48t_clock_load(m48t, regs);
	if (ret)
		return ret;

	m48t_state_running(m48t, time);
	if (!m48t_w_is_set(&m48t->chip))
		return 0;

	/* W still reads as set, so only a tick shows that the counters were loaded. */
	return m48t_clock_read_at_tick(m48t) ? -EIO : 0;
}

/* Or -EBUSY. */
int m48t_clock_stop(struct m48t *m48t)
{
	u8 regs[M48T_NR_REGS];
	int ret;

	/* The watchdog counts the same oscillator. */
	if (READ_ONCE(m48t->wdt))
		return -EBUSY;

	if (m48t_clock_read(m48t) == -EIO)
		return -EIO;

	if (m48t->state == M48T_INVALID)
		return m48t_note_load_without_ft(m48t,
						 m48t_load_no_date(&m48t->chip, M48T_SEC_ST, 0));

	m48t_encode(m48t, m48t->time, regs);
	regs[M48T_SEC] |= M48T_SEC_ST;
	ret = m48t_clock_load(m48t, regs);
	if (!ret)
		m48t_state_invalid(m48t, M48T_STOPPED);

	return ret;
}

/*
 * The 512 Hz frequency test, bit FT, which measures the crystal for calibration
 */

/* W restarts the second. Just after a tick, that costs the clock only milliseconds. */
static int m48t_ft_write_under_w(struct m48t *m48t, u8 ft)
{
	u8 regs[M48T_NR_REGS];
	int ret;

	ret = m48t_clock_read_at_tick(m48t);
	if (ret)
		return ret;

	m48t_encode(m48t, m48t->time, regs);
	regs[M48T_DAY] |= ft;

	return m48t_clock_load(m48t, regs);
}

/* @ft is M48T_DAY_FT or 0. Returns -EINVAL if that needs W and the time is invalid. */
static int m48t_ft_write(struct m48t *m48t, u8 ft)
{
	struct m48t_chip *chip = &m48t->chip;
	bool has_century = chip->part->century == M48T_CENTURY_BITS;
	u8 keep = M48T_DAY_WEEKDAY | (has_century ? M48T_DAY_CENTURY : 0);
	int ret;

	if (chip->part->ft_needs_w)
		return m48t_ft_write_under_w(m48t, ft);

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	m48t_write(chip, M48T_DAY, (m48t_read(chip, M48T_DAY) & keep) | ft);
	/* The lowest bit of the seconds means nothing until the next update. */
	if (m48t_ft_on_seconds(m48t))
		m48t_state_distrust(m48t);

	return m48t_clock_read_ctrl(m48t) < 0 ? -EIO : 0;
}

/* The chip gives its pin to an alarm, or to a watchdog that interrupts, rather than FT. */
static bool m48t_pin_is_needed(struct m48t *m48t)
{
	u8 wdt = READ_ONCE(m48t->wdt);

	return m48t->chip.part->alarm &&
	       (m48t_read(&m48t->chip, M48T_INT) & M48T_INT_AFE || (wdt && !(wdt & M48T_WDT_WDS)));
}

int m48t_ft_start(struct m48t *m48t)
{
	int ret;

	if (m48t->pin == M48T_PIN_FT)
		return 0;

	ret = m48t_clock_read(m48t);
	if (ret)
		return ret;

	if (m48t_pin_is_needed(m48t))
		return m48t_clock_read_ctrl(m48t) < 0 ? -EIO : -EBUSY;

	/* An interrupt line must be made deaf first; the seconds are good until FT is set. */
	ret = m48t->irq ? m48t_pin_give_to_ft(m48t) : 0;
	if (ret)
		return ret;

	ret = m48t_ft_write(m48t, M48T_DAY_FT);
	/* After a dropout nobody knows FT, so the test counts as on until it is stopped. */
	if (ret == -EINVAL)
		m48t_pin_take_from_ft(m48t);
	else
		m48t_pin_give_to_ft(m48t);

	return ret;
}

/* KS goes too, as the parts that have it change FT by rewriting the whole clock. */
static int m48t_ft_clear(struct m48t *m48t)
{
	int ret = m48t_ft_write(m48t, 0);

	/* W must not make a clock that was invalid look good. */
	if (ret == -EINVAL)
		return m48t_clock_keep_invalid(m48t);
	if (!ret)
		m48t_pin_take_from_ft(m48t);

	return ret;
}

int m48t_ft_stop(struct m48t *m48t)
{
	return m48t->pin == M48T_PIN_FT ? m48t_ft_clear(m48t) : 0;
}

/* FT and the kick-start bit KS outlast a reset, and either drains the battery. */
int m48t_ft_take_over(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;
	bool ks = chip->part->kick && m48t_read_steady(chip, M48T_HOUR, M48T_HOUR_KS);
	bool ft = m48t_read_steady(chip, M48T_DAY, M48T_DAY_FT);

	if (m48t_clock_read_ctrl(m48t) < 0)
		return -EIO;

	if (ft)
		m48t_pin_give_to_ft(m48t);
	else
		m48t_pin_take_from_ft(m48t);

	return ft || ks ? m48t_ft_clear(m48t) : 0;
}
