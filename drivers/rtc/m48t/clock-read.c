// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the clock. The functions here return 0, -EINVAL if the time cannot be
 * trusted, or -EIO if the chip does not answer.
 */
#include <linux/bcd.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "m48t.h"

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
