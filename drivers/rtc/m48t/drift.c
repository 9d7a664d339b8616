// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the chip keeps up with the CPU's clocks
 *
 * When the two disagree, either may be wrong. The raw clock says when the crystal is in doubt,
 * so that NTP can hide no stall. But a loss needs the steered clock's word too, as an NTP daemon
 * corrects a CPU that is fast.
 *
 * The functions here need rtc_lock().
 */
#include <linux/math64.h>
#include <linux/minmax.h>

#include "m48t.h"

/* A healthy chip loses a few hundred ppm against the CPU at most. One part in this is 1953. */
#define M48T_DRIFT_DIVISOR	512

/* By how much a chip that has counted @seconds in @gap_ms is behind, beyond what drift explains */
static s64 m48t_lag_ms(s64 gap_ms, time64_t seconds)
{
	return gap_ms - seconds * MSEC_PER_SEC - div_s64(gap_ms, M48T_DRIFT_DIVISOR);
}

/* The time between two readings, by whichever of the CPU's clocks is kinder to the chip */
static s64 m48t_gap_ms(const struct m48t_reading *then, const struct m48t_reading *now)
{
	return min(ktime_ms_delta(now->raw, then->raw),
		   ktime_ms_delta(now->steered, then->steered));
}

static s64 m48t_lag_since_on_time_ms(const struct m48t *m48t, const struct m48t_reading *now)
{
	return m48t_lag_ms(m48t_gap_ms(&m48t->on_time, now), now->time - m48t->on_time.time);
}

/* Whether the crystal may stand, so that @now can be given only once a tick has been seen. */
bool m48t_crystal_is_in_doubt(const struct m48t *m48t, const struct m48t_reading *now)
{
	s64 age_ms = ktime_ms_delta(now->raw, m48t->since);

	if (m48t->time == M48T_NO_TIME ||
	    m48t_lag_ms(age_ms, now->time - m48t->time) >= M48T_BEHIND_MS)
		return true;

	/* A stall must not be counted as a loss too. Whoever polls has just seen a tick. */
	return age_ms >= M48T_BEHIND_MS && m48t_lag_since_on_time_ms(m48t, now) >= M48T_BEHIND_MS;
}

/*
 * Report what a clock that runs has lost. That is measured from the last reading at which it was
 * on time, so that small losses add up however often the clock is read.
 */
void m48t_check_for_loss(struct m48t *m48t, const struct m48t_reading *now)
{
	struct m48t_reading *then = &m48t->on_time;
	s64 lag_ms = m48t->time == M48T_NO_TIME ? 0 : m48t_lag_since_on_time_ms(m48t, now);

	if (lag_ms > 0 && lag_ms < M48T_BEHIND_MS)
		return;

	if (lag_ms > 0)
		m48t_report_loss(m48t, DIV_S64_ROUND_CLOSEST(m48t_gap_ms(then, now), MSEC_PER_SEC) -
				 (now->time - then->time));
	*then = *now;
}
