// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setting, starting and stopping the clock
 */
#include <linux/delay.h>
#include <linux/math.h>

#include "m48t.h"

#define M48T_START_MS		1000
#define M48T_KICK_MS		2000

/* Load the counters. Return 0 or -EIO. This ends a frequency test unless @regs has FT. */
int m48t_clock_load(struct m48t *m48t, const u8 *regs)
{
	int ret = m48t_load_counters(&m48t->chip, regs);

	if (ret == M48T_LOAD_FAILED)
		m48t_state_invalid(m48t, M48T_NOT_TAKEN);
	else if (ret)
		m48t_state_distrust(m48t);
	else if (!(regs[M48T_DAY] & M48T_DAY_FT))
		m48t_pin_take_from_ft(m48t);

	return ret ? -EIO : 0;
}

/*
 * Start the oscillator if it needs that, and wait until it runs. This takes a
 * whole number of seconds, which are added to @time to keep the caller's phase.
 */
static int m48t_start(struct m48t *m48t, time64_t *time)
{
	bool kick = m48t->chip.part->kick_start;
	ktime_t began = ktime_get();
	unsigned int ms, secs, start_ms = 0;
	u8 regs[M48T_NR_REGS];
	unsigned long us;
	int ret;

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	/* A part that needs a kick can stand still with ST clear. */
	if (m48t_read(&m48t->chip, M48T_SEC) & M48T_SEC_ST ||
	    (kick && m48t_wait_tick(&m48t->chip, M48T_ONE_TICK_MS, m48t_ft_on_seconds(m48t)))) {
		/* Nobody knows just when it starts: leave no date for a power cut to find. */
		m48t_encode(m48t, *time, regs);
		regs[M48T_YEAR] = M48T_YEAR_INVALID;
		if (kick)
			regs[M48T_HOUR] |= M48T_HOUR_KS;
		ret = m48t_clock_load(m48t, regs);
		if (ret)
			return ret;
		start_ms = kick ? M48T_KICK_MS : M48T_START_MS;
	} else if (!kick) {
		return 0;
	}

	ms = ktime_ms_delta(ktime_get(), began);
	secs = DIV_ROUND_UP(ms + start_ms, 1000);
	us = (secs * 1000 - ms) * USEC_PER_MSEC;
	usleep_range(us, us + USEC_PER_MSEC);
	*time += secs;

	return 0;
}

int m48t_clock_set(struct m48t *m48t, time64_t time)
{
	u8 regs[M48T_NR_REGS];
	int ret;

	ret = m48t_start(m48t, &time);
	if (ret)
		return ret;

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

int m48t_clock_stop(struct m48t *m48t)
{
	bool known = !m48t_clock_read(m48t);
	u8 regs[M48T_NR_REGS];
	int ret;

	m48t_encode(m48t, known ? m48t->time : m48t->rtc->range_min, regs);
	regs[M48T_SEC] |= M48T_SEC_ST;
	ret = m48t_clock_load(m48t, regs);
	if (!ret && m48t->state != M48T_INVALID)
		m48t_state_invalid(m48t, M48T_STOPPED);

	return ret;
}
