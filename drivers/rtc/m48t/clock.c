// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock: whether its time can be trusted; reading, setting, starting and stopping it
 *
 * The functions here need rtc_lock(). They return 0, -EINVAL if the time cannot be
 * trusted, or -EIO if the chip does not do as it is told.
 */
#include <linux/bcd.h>
#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "m48t.h"

/* Two may be the bus's fault, and the last two must agree. */
#define M48T_SNAPSHOT_TRIES	3
/* A set that has taken this long has waited for something. */
#define M48T_NOTICEABLE_MS	5
#define M48T_START_AGAIN_MS	(11 * 60 * MSEC_PER_SEC)

/* The registers have just been seen to hold @time. */
static struct m48t_reading m48t_reading_of(time64_t time)
{
	return (struct m48t_reading){ time, ktime_get_raw(), ktime_get() };
}

/*
 * Take the time of a clock that is known to run. If it is behind, nothing tells a crystal that
 * has paused from somebody else's set, so the time is given all the same.
 */
static void m48t_accept(struct m48t *m48t, struct m48t_reading now)
{
	m48t_check_for_loss(m48t, &now);

	m48t->fault = M48T_NO_FAULT;
	m48t->faults_logged = 0;
	m48t->time = now.time;
	m48t->since = now.raw;
}

/* The registers hold @time. Take it, and return true, if the clock has kept up with the CPU's. */
static bool m48t_accept_if_kept_up(struct m48t *m48t, time64_t time)
{
	struct m48t_reading now = m48t_reading_of(time);

	if (m48t_crystal_is_in_doubt(m48t, &now))
		return false;

	if (time != m48t->time)
		m48t_accept(m48t, now);

	return true;
}

/* A bad snapshot may be the bus's fault, so it counts only if it keeps coming. */
static int m48t_read_counters(struct m48t *m48t, time64_t *time)
{
	u8 regs[M48T_NR_REGS], last[M48T_NR_REGS];
	enum m48t_fault fault;
	unsigned int tries;

	for (tries = 0; tries < M48T_SNAPSHOT_TRIES; tries++) {
		if (m48t_snapshot(&m48t->chip, regs))
			return -EIO;
		/* We have then just waited for a tick, which was to an even second. */
		if (m48t_ft_on_seconds(m48t))
			regs[M48T_SEC] &= ~M48T_SEC_512HZ;

		fault = m48t_decode(&m48t->calendar, regs, time);
		if (!fault)
			return 0;

		if (tries == M48T_SNAPSHOT_TRIES - 1 && !memcmp(regs, last, sizeof(regs)))
			return m48t_invalidate(m48t, fault);
		memcpy(last, regs, sizeof(regs));
	}

	return -EIO;
}

/* A later boot would take a real date that stands still for the time, so that is spoilt. */
static int m48t_record_stall(struct m48t *m48t)
{
	u8 regs[M48T_NR_REGS];
	time64_t time;

	if (!m48t_snapshot(&m48t->chip, regs) && !m48t_decode(&m48t->calendar, regs, &time))
		m48t_spoil_date(&m48t->chip);

	return m48t_invalidate(m48t, m48t->chip.w_stays_set ? M48T_HALF_SET : M48T_STALLED);
}

/*
 * The frequency test hides every other tick. And the first update after that test, or after a
 * long hold by R, can bring the seconds that are there already.
 */
static unsigned int m48t_patience_ms(const struct m48t *m48t)
{
	bool takes_two = m48t_ft_on_seconds(m48t) || (m48t->chip.stale && !m48t->chip.w_stays_set);

	return takes_two ? 2 * M48T_PATIENCE_MS : M48T_PATIENCE_MS;
}

/* Wait for a new second and read that. A clock that gives none is invalid. */
int m48t_clock_read_at_tick(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;
	time64_t time;
	int ret;

	if (m48t->fault)
		return -EINVAL;

	/* A wait would hold up the resume, which has yet to see to firmware's watchdog. */
	if (m48t->asleep)
		return -EIO;

	/* The wait has to know whether R is set. */
	if (chip->stale && m48t_prove_writable(chip))
		return -EIO;

	ret = m48t_is_stopped(chip);
	if (ret)
		return ret < 0 ? ret : m48t_invalidate(m48t, M48T_STOPPED);

	ret = m48t_wait_tick(chip, m48t_patience_ms(m48t), m48t_ft_on_seconds(m48t));
	if (ret == -ETIMEDOUT)
		return m48t_record_stall(m48t);
	if (!ret)
		ret = m48t_read_counters(m48t, &time);
	if (!ret)
		m48t_accept(m48t, m48t_reading_of(time));

	return ret;
}

static bool m48t_seconds_moved(struct m48t *m48t)
{
	u32 seconds;

	div_u64_rem(m48t->time, 60, &seconds);

	return m48t_read(&m48t->chip, M48T_SEC) != bin2bcd(seconds);
}

/* The alarm has interrupted in this very second. That took a tick, and is not put off. */
static bool m48t_alarm_was_the_tick(const struct m48t *m48t, time64_t time)
{
	return m48t->irq && READ_ONCE(m48t->alarm_fired) && time == m48t->alarm_time;
}

/*
 * Take a snapshot, and give its time at once if the clock has kept up with the CPU's since the
 * last one. If it has not, or Linux has only just got the chip, the crystal may stand. Only a
 * tick shows that it runs.
 */
static int m48t_read_and_compare(struct m48t *m48t)
{
	time64_t time;
	int ret;

	ret = m48t_read_counters(m48t, &time);
	if (ret)
		return ret;

	if (m48t_accept_if_kept_up(m48t, time))
		return 0;
	if (!m48t_alarm_was_the_tick(m48t, time))
		return m48t_clock_read_at_tick(m48t);

	m48t_accept(m48t, m48t_reading_of(time));

	return 0;
}

/*
 * Between a suspend and its resume, only the RTC core's timers read the clock. They must get it,
 * to arm the next alarm, but cannot wait for a tick. Nor does the last reading tell anything,
 * as a sleep may lie in between. A crystal that stands makes a timer late, but never early.
 */
static int m48t_read_while_asleep(struct m48t *m48t)
{
	time64_t time;
	int ret;

	if (m48t_test_for_hold(&m48t->chip))
		return -EIO;

	ret = m48t_read_counters(m48t, &time);
	if (!ret)
		m48t->time = time;

	return ret;
}

/* Whoever left W set may yet finish the set. If not, the date that we spoilt still shows. */
static void m48t_look_for_end_of_set(struct m48t *m48t)
{
	if (m48t_follow_ctrl(&m48t->chip) < 0 || m48t->chip.w_stays_set)
		return;

	m48t->fault = M48T_NO_FAULT;
	m48t->time = M48T_NO_TIME;

	/* The RTC core could deliver no alarm while there was no time. */
	if (m48t->alarm_enables)
		m48t_remind_core(m48t);
}

/*
 * Bring m48t->time up to date.
 *
 * A snapshot can make the chip skip an update, and hwclock polls in a tight loop.
 * So no new one is taken until the seconds have moved, or are long overdue.
 */
int m48t_clock_read(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;
	bool same_second;
	s64 age_ms;

	lockdep_assert_held(&m48t->rtc->ops_lock);

	if (m48t->fault == M48T_HALF_SET)
		m48t_look_for_end_of_set(m48t);
	if (m48t->fault || m48t_ft_on_seconds(m48t))
		return -EINVAL;
	if (m48t->asleep)
		return m48t_read_while_asleep(m48t);
	if (chip->stale)
		return m48t_clock_read_at_tick(m48t);

	/* Not the boot-time clock: the RTC core adds a sleep to that after it has read us. */
	age_ms = ktime_ms_delta(ktime_get_raw(), m48t->since);
	same_second = m48t->time != M48T_NO_TIME && age_ms < M48T_BEHIND_MS &&
		      !m48t_seconds_moved(m48t);
	if (same_second && age_ms <= M48T_ONE_TICK_MS)
		return 0;

	/* A snapshot writes the control register, and so would end another master's set. */
	if (m48t_test_for_hold(chip))
		return m48t_clock_read_at_tick(m48t);

	/* An update may have been skipped, or a floating bus may have passed for both registers. */
	if (same_second)
		return m48t_prove_present(chip);

	return m48t_read_and_compare(m48t);
}

/*
 * Check the clock unasked, and return as m48t_clock_read() does. A chip that keeps up gets no
 * write at all, and a frequency test is left alone.
 */
int m48t_clock_look(struct m48t *m48t)
{
	u8 regs[M48T_NR_REGS];
	time64_t time;

	if (m48t->pin == M48T_PIN_FT)
		return -EINVAL;
	if (m48t->fault || m48t_test_for_hold(&m48t->chip) || !m48t_glance(&m48t->chip, regs) ||
	    m48t_decode(&m48t->calendar, regs, &time) || !m48t_accept_if_kept_up(m48t, time))
		return m48t_clock_read(m48t);

	return 0;
}

/* Take in the result of a load. With FT clear, that ends a frequency test. */
int m48t_clock_loaded(struct m48t *m48t, int result, bool ft)
{
	if (result == M48T_LOAD_FAILED) {
		/* What did reach the chip may be a real date, and the wrong one. */
		m48t_spoil_date(&m48t->chip);
		m48t_invalidate(m48t, M48T_NOT_TAKEN);
	} else if (!result && !ft) {
		m48t->ft_left_on = false;
		m48t_pin_give(m48t, M48T_PIN_IRQ);
	}

	return result ? -EIO : 0;
}

/*
 * A start takes seconds, during which the NVRAM waits, and NTP's sync_hw_clock() repeats a
 * failed set every second. So the kernel's works get another try only once the seconds have
 * moved, or after a long while. A program always gets one, as a clock whose stop bit is set
 * shows nothing of a repair.
 */
static bool m48t_start_is_futile(struct m48t *m48t)
{
	return m48t->fault == M48T_NO_START && current_work() &&
	       ktime_ms_delta(ktime_get_raw(), m48t->last_start) < M48T_START_AGAIN_MS &&
	       m48t_read(&m48t->chip, M48T_SEC) == m48t->standing_seconds;
}

/*
 * Nothing tells a dead crystal from the RAM of a larger part than the board declares. So if no
 * tick comes, every byte is left as it was found. Return as m48t_start_oscillator() does.
 */
static int m48t_start_or_put_back(struct m48t *m48t)
{
	bool was_dormant = m48t->dormant;
	unsigned int first = was_dormant ? M48T_ALARM_SEC : M48T_CTRL;
	u8 found[M48T_NR_REGS];
	int ret;

	ret = m48t_save_regs(&m48t->chip, first, found);
	if (ret)
		return ret;

	m48t_end_dormancy(m48t);
	ret = m48t_start_oscillator(&m48t->chip);
	if (!ret)
		return 0;

	spin_lock_irq(&m48t->lock);
	m48t->dormant = was_dormant;
	spin_unlock_irq(&m48t->lock);
	m48t_restore_regs(&m48t->chip, first, found);

	return ret;
}

/* Make the clock ready for a set: a time that is invalid gives way to no date that ticks. */
static int m48t_clock_start(struct m48t *m48t)
{
	int ret;

	if (m48t_clock_read(m48t) == -EIO)
		return -EIO;
	if (!m48t->fault)
		return 0;
	if (m48t_start_is_futile(m48t))
		return -EIO;

	ret = m48t_start_or_put_back(m48t);
	if (ret == -ETIMEDOUT) {
		m48t->last_start = ktime_get_raw();
		m48t->standing_seconds = m48t_read(&m48t->chip, M48T_SEC);
		m48t_invalidate(m48t, M48T_NO_START);
	} else if (ret == M48T_LOAD_FAILED) {
		m48t_invalidate(m48t, M48T_NOT_TAKEN);
	}

	return ret ? -EIO : m48t_clock_loaded(m48t, 0, false);
}

/* Return whether the clock is stopped or does not tick, which can take seconds to find out. */
bool m48t_clock_test_for_standstill(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;

	if (m48t_clock_read(m48t) != -EINVAL || m48t_prove_writable(chip))
		return false;

	/* A time that is refused may still tick, unless it was refused for not ticking. */
	return m48t->fault == M48T_STALLED || m48t_is_stopped(chip) > 0 ||
	       m48t_wait_tick(chip, M48T_PATIENCE_MS, false) == -ETIMEDOUT;
}

/* The watchdog counts the clock's oscillator. A clock that ticks is left alone. */
int m48t_clock_keep_running(struct m48t *m48t)
{
	if (m48t_clock_test_for_standstill(m48t))
		return m48t_clock_start(m48t);

	return m48t_prove_present(&m48t->chip);
}

/*
 * The caller of a set picks its moment, as the chip's second starts with the load.
 * After any wait, sleep on to a whole number of seconds from then, and return that.
 * These are the system clock's seconds, as NTP steers them, since the time is its time.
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
	m48t_encode(&m48t->calendar, time, regs);
	ret = m48t_clock_loaded(m48t, m48t_load(&m48t->chip, regs), false);
	if (ret)
		return ret;

	/* The new time is not to be compared with the old. */
	m48t->time = M48T_NO_TIME;
	m48t_accept(m48t, m48t_reading_of(time));

	/* If W still reads as set, only a tick shows that the counters were loaded. */
	if (m48t->chip.w_stays_set && m48t_clock_read_at_tick(m48t))
		return -EIO;

	return 0;
}

/* The date goes too, as some firmware starts a stopped clock and would go on from it. */
int m48t_clock_stop(struct m48t *m48t)
{
	int ret;

	/* The watchdog counts the same oscillator. */
	if (READ_ONCE(m48t->wdt))
		return -EBUSY;

	ret = m48t_clock_loaded(m48t, m48t_load_no_date(&m48t->chip, M48T_SEC_ST, 0), false);
	if (!ret)
		m48t_invalidate(m48t, M48T_STOPPED_ON_REQUEST);

	return ret;
}
