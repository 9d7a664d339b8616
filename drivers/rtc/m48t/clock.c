// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading, setting and stopping the clock, all under rtc_lock()
 */
#include <linux/delay.h>
#include <linux/math.h>
#include <linux/string.h>

#include "m48t.h"

/* A second, another for a skipped update, and a margin. */
#define M48T_STALL_MS		3000
#define M48T_START_MS		1000
#define M48T_KICK_MS		2000

static const char m48t_stopped[] = "the clock is stopped";
static const char m48t_stalled[] = "the oscillator is not running";

/* A fault stands until the time is set: a garbled clock can count its way to a date. */
static int m48t_fail(struct m48t *m48t, const char *fault)
{
	m48t->fault = fault;

	return -EINVAL;
}

/* Wait until registers that R or W may have held back follow the counters again. */
int m48t_clock_settle(struct m48t *m48t)
{
	bool held;
	int ret;

	if (!m48t->stale)
		return 0;

	ret = m48t_prove_writable(m48t);
	if (ret)
		return ret;

	if (m48t_read(m48t, M48T_SEC) & M48T_SEC_ST)
		return m48t_read_ctrl(m48t) < 0 ? -EIO : m48t_fail(m48t, m48t_stopped);

	/* The first update after a long hold can bring the same seconds again. */
	held = m48t->ctrl & M48T_CTRL_W;
	ret = m48t_wait_tick(m48t, held && !m48t->ft ? M48T_ONE_TICK_MS : M48T_TWO_TICKS_MS);
	if (ret == -ETIMEDOUT)
		return m48t_fail(m48t, held ? "setting it was cut short" : m48t_stalled);
	if (ret)
		return ret;

	m48t->stale = false;
	m48t->cached = false;

	return 0;
}

/**
 * m48t_clock_read() - bring @m48t->time up to date
 * @m48t: the chip
 *
 * An update that falls while R is set is skipped, and hwclock polls in a tight
 * loop. So R is not set again until the seconds have moved, or are long overdue.
 *
 * Return: 0, -EINVAL if the time cannot be trusted, or -EIO.
 */
int m48t_clock_read(struct m48t *m48t)
{
	s64 age = ktime_ms_delta(ktime_get_boottime(), m48t->since);
	bool recent = m48t->cached && age < M48T_STALL_MS;
	u8 regs[M48T_NR_REGS];
	bool moved;
	int ret;

	if (m48t->fault || m48t_ft_on_seconds(m48t))
		return -EINVAL;

	moved = recent && m48t_read(m48t, M48T_SEC) != m48t->snap[M48T_SEC];

	/* With no sign of a tick, see that R or W is not the reason. */
	if (!moved && (!recent || age > M48T_ONE_TICK_MS) &&
	    m48t_read(m48t, M48T_CTRL) != m48t->ctrl) {
		ret = m48t_prove_writable(m48t);
		if (ret)
			return ret;
	}

	if (recent && !moved && !m48t->stale)
		return 0;

	ret = m48t_clock_settle(m48t) ?: m48t_snapshot(m48t, regs);
	if (ret)
		return ret;

	if (regs[M48T_SEC] & M48T_SEC_ST)
		return m48t_fail(m48t, m48t_stopped);
	if (m48t->cached && !recent && !memcmp(regs, m48t->snap, sizeof(regs)))
		return m48t_fail(m48t, m48t_stalled);
	if (m48t_decode(m48t, regs, &m48t->time))
		return m48t_fail(m48t, "the registers hold no real date");

	memcpy(m48t->snap, regs, sizeof(regs));
	m48t->since = ktime_get_boottime();
	m48t->cached = true;

	return 0;
}

/*
 * Start the oscillator if it needs that, and wait until it runs. This takes a
 * whole number of seconds, which are added to @time to keep the caller's phase.
 */
static int m48t_start(struct m48t *m48t, time64_t *time)
{
	bool kick = m48t->part->kick_start;
	ktime_t began = ktime_get_boottime();
	unsigned int ms, secs, start_ms = 0;
	u8 regs[M48T_NR_REGS];
	unsigned long us;
	int ret;

	ret = m48t_prove_writable(m48t);
	if (ret)
		return ret;

	/* A part that needs a kick can stand still with ST clear. */
	if (m48t_read(m48t, M48T_SEC) & M48T_SEC_ST ||
	    (kick && m48t_wait_tick(m48t, M48T_ONE_TICK_MS))) {
		/* Nobody knows just when it starts: leave no date for a power cut to find. */
		m48t_encode(m48t, *time, regs);
		regs[M48T_YEAR] = M48T_YEAR_INVALID;
		if (kick)
			regs[M48T_HOUR] |= M48T_HOUR_KS;
		ret = m48t_load_counters(m48t, regs);
		if (ret)
			return ret;
		start_ms = kick ? M48T_KICK_MS : M48T_START_MS;
	} else if (!kick) {
		return 0;
	}

	ms = ktime_ms_delta(ktime_get_boottime(), began);
	secs = DIV_ROUND_UP(ms + start_ms, 1000);
	us = (secs * 1000 - ms) * USEC_PER_MSEC;
	usleep_range(us, us + USEC_PER_MSEC);
	*time += secs;

	return 0;
}

static int m48t_clock_load(struct m48t *m48t, time64_t time, bool stop)
{
	u8 regs[M48T_NR_REGS];
	int ret;

	m48t_encode(m48t, time, regs);
	if (stop)
		regs[M48T_SEC] |= M48T_SEC_ST;

	ret = m48t_load_counters(m48t, regs);
	if (ret)
		return ret;

	m48t_ft_mark(m48t, false);
	m48t->fault = stop ? m48t_stopped : NULL;

	return 0;
}

int m48t_clock_set(struct m48t *m48t, time64_t time)
{
	int ret;

	ret = m48t_start(m48t, &time);
	if (!ret)
		ret = m48t_clock_load(m48t, time, false);
	if (ret)
		return ret;

	/* If W still reads as set, only a tick shows that the counters were loaded. */
	return m48t_clock_read(m48t) ? -EIO : 0;
}

int m48t_clock_stop(struct m48t *m48t)
{
	bool known = !m48t_clock_read(m48t);

	return m48t_clock_load(m48t, known ? m48t->time : m48t->rtc->range_min, true);
}
