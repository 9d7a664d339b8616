// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setting, starting and stopping the clock. The functions here return 0 or -EIO.
 */
#include <linux/delay.h>
#include <linux/math64.h>

#include "m48t.h"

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
