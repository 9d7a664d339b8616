// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's oscillator: waiting for its ticks, and starting it
 */
#include <linux/delay.h>

#include "chip.h"

/* ST promises a start within a second, and the first tick comes a second later. */
#define M48T_FIRST_TRY_MS	(1000 + M48T_ONE_TICK_MS)
/* Other makers promise nothing, and an old crystal can take much longer. */
#define M48T_LAST_TRY_MS	10000
/* An MK48T02's kick must last for 2 s. The limit is four times that and a tick, and a margin. */
#define M48T_SHORTEST_KICK_MS	2000
#define M48T_LONGEST_KICK_MS	13000
/* Somebody else's hold begins and ends, and so may one more. */
#define M48T_WAIT_TRIES		5

/* Return 1 if the stop bit is set, 0 if it is clear, or -EIO. */
int m48t_is_stopped(struct m48t_chip *chip)
{
	bool stopped = m48t_read_steady(chip, M48T_SEC, M48T_SEC_ST);

	return m48t_prove_present(chip) ? -EIO : stopped;
}

/*
 * Watch the seconds, and keep up with the control register, which another master on the bus
 * may write at any moment. Return 0 just after the seconds have changed, -ETIMEDOUT, -EIO, or
 * -EAGAIN if that master has spoilt the watch.
 */
static int m48t_watch_seconds(struct m48t_chip *chip, unsigned int timeout_ms, u8 mask)
{
	ktime_t deadline = m48t_deadline(timeout_ms);
	bool w_was_set = chip->w_stays_set, disturbed = false, late, moved;
	u8 first = m48t_read_steady(chip, M48T_SEC, mask);
	int changed;

	do {
		usleep_range(M48T_TICK_POLL_US, M48T_TICK_POLL_US + USEC_PER_MSEC);
		late = m48t_has_passed(deadline);
		moved = (m48t_read(chip, M48T_SEC) & mask) != first &&
			m48t_read_steady(chip, M48T_SEC, mask) != first;
		if (!moved && !late && m48t_read(chip, M48T_CTRL) == m48t_idle_ctrl(chip))
			continue;

		changed = m48t_follow_ctrl(chip);
		if (changed < 0)
			return changed;
		/* Under W the seconds may have been written, and its end starts a new second. */
		if (chip->w_stays_set != w_was_set)
			return -EAGAIN;
		disturbed |= changed;
	} while (!moved && !late);

	if (moved)
		return 0;

	return disturbed ? -EAGAIN : -ETIMEDOUT;
}

/* Watch for a change of the seconds that is sure to be an update. Return as above. */
static int m48t_watch_for_update(struct m48t_chip *chip, unsigned int timeout_ms,
				 bool ft_on_seconds)
{
	u8 mask = ft_on_seconds ? (u8)~M48T_SEC_512HZ : 0xff;
	int ret = m48t_watch_seconds(chip, timeout_ms, mask);

	/*
	 * A change under W is somebody's write, unless the chip ignores W and the next second
	 * brings another. And the update that ends a hold may be to an odd second, which FT hides.
	 */
	if (ret || !(chip->w_stays_set || (ft_on_seconds && chip->stale)))
		return ret;

	msleep(MSEC_PER_SEC / 2);

	return m48t_watch_seconds(chip, timeout_ms, mask);
}

/*
 * Return 0 just after a tick, or -ETIMEDOUT if none came while the control register stayed as
 * it was, or -EIO. While the frequency test drives the lowest bit of the seconds, only every
 * other tick shows.
 */
int m48t_wait_tick(struct m48t_chip *chip, unsigned int timeout_ms, bool ft_on_seconds)
{
	unsigned int tries = M48T_WAIT_TRIES;
	bool r_was_set;
	int ret;

	do {
		/* No update comes while R is set. */
		r_was_set = chip->r_stays_set;
		if (r_was_set && m48t_write_r(chip, false))
			return -EIO;

		ret = m48t_watch_for_update(chip, timeout_ms, ft_on_seconds);
	} while (ret == -EAGAIN && --tries);

	if (!ret) {
		/* An R that has come since the update is not ours to put back after a snapshot. */
		chip->r_stays_set = false;
		chip->stale = false;
		return 0;
	}
	if (ret != -ETIMEDOUT)
		return -EIO;

	/* These bytes may be RAM, so they are left as they were. */
	return r_was_set && m48t_write_r(chip, true) ? -EIO : -ETIMEDOUT;
}

/* A clock that is running already goes on without a pause. */
static int m48t_start_plainly(struct m48t_chip *chip, unsigned int timeout_ms)
{
	return m48t_load_no_date(chip, 0, 0) ?: m48t_wait_tick(chip, timeout_ms, false);
}

/*
 * The MK48T02's oscillator needs extra current until it runs. KS gives it, at the battery's
 * cost, and so is cleared again.
 */
static int m48t_kick(struct m48t_chip *chip)
{
	int ret = m48t_load_no_date(chip, 0, M48T_HOUR_KS);
	ktime_t earliest_end;

	if (ret)
		return ret;

	earliest_end = m48t_deadline(M48T_SHORTEST_KICK_MS);
	ret = m48t_wait_tick(chip, M48T_LONGEST_KICK_MS, false);
	if (ret)
		return ret;

	while (!m48t_has_passed(earliest_end))
		msleep(50);

	return m48t_load_no_date(chip, 0, 0);
}

/*
 * Start the oscillator, with no date in the counters, and see it tick.
 * Return 0, -ETIMEDOUT, or an error from m48t_load().
 */
int m48t_start_oscillator(struct m48t_chip *chip)
{
	int ret;

	if (chip->part->kick != M48T_KICK_ALWAYS) {
		ret = m48t_start_plainly(chip, M48T_FIRST_TRY_MS);
		if (ret != -ETIMEDOUT)
			return ret;
	}

	if (chip->part->kick != M48T_KICK_NEVER)
		return m48t_kick(chip);

	/*
	 * A new M48T08 is sure to start only if its stop bit is written as 1 and then as 0.
	 * That harms no clock that has just failed to tick, and boards often declare another
	 * part than is fitted, so every part that has no kick start gets this second try.
	 */
	return m48t_load_no_date(chip, M48T_SEC_ST, 0) ?:
	       m48t_start_plainly(chip, M48T_LAST_TRY_MS);
}
