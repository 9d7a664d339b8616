// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's oscillator: waiting for its ticks, and starting it
 *
 * The crystal is timed by ktime_get_raw(). NTP can make ktime_get() and every sleep run
 * 10% fast, and a healthy chip would then miss its deadline.
 */
#include <linux/delay.h>
#include <linux/ktime.h>

#include "chip.h"

/* The longest that an oscillator takes to start, and how long a kick must last. */
#define M48T_START_MS		1000
#define M48T_KICK_MS		2000

/* Return 1 if the stop bit is set, 0 if it is clear, or -EIO. */
int m48t_is_stopped(struct m48t_chip *chip)
{
	bool stopped = m48t_read_steady(chip, M48T_SEC, M48T_SEC_ST);

	return m48t_prove_present(chip) ? -EIO : stopped;
}

/*
 * Return 0 just after the seconds have changed, or -ETIMEDOUT, or -EIO. While the
 * frequency test drives their lowest bit, only every other tick shows.
 */
int m48t_wait_tick(struct m48t_chip *chip, unsigned int timeout_ms, bool ft_on_seconds)
{
	u8 mask = ft_on_seconds ? (u8)~M48T_SEC_512HZ : 0xff;
	u8 first = m48t_read_steady(chip, M48T_SEC, mask);
	ktime_t deadline = ktime_add_ms(ktime_get_raw(), timeout_ms);
	bool r_was_set = chip->r_stays_set, late, moved;

	/* No update comes while R is set. */
	if (r_was_set && m48t_write_r(chip, false))
		return -EIO;

	do {
		usleep_range(10000, 11000);
		late = ktime_after(ktime_get_raw(), deadline);
		moved = (m48t_read(chip, M48T_SEC) & mask) != first &&
			m48t_read_steady(chip, M48T_SEC, mask) != first;
	} while (!moved && !late);

	if (m48t_prove_present(chip))
		return -EIO;
	if (moved) {
		chip->stale = false;
		return 0;
	}

	/* These bytes may be RAM, so they are left as they were. */
	return r_was_set && m48t_write_r(chip, true) ? -EIO : -ETIMEDOUT;
}

/* A clock that is running already goes on without a pause. */
static int m48t_start_plainly(struct m48t_chip *chip)
{
	int ret = m48t_load_no_date(chip, 0, 0);

	if (ret)
		return ret;

	return m48t_wait_tick(chip, M48T_START_MS + M48T_ONE_TICK_MS, false);
}

/* The MK48T02's oscillator needs extra current. KS gives it, at the battery's cost. */
static int m48t_kick(struct m48t_chip *chip)
{
	int ret = m48t_load_no_date(chip, 0, M48T_HOUR_KS);
	ktime_t kick_ends;

	if (ret)
		return ret;

	kick_ends = ktime_add_ms(ktime_get_raw(), M48T_KICK_MS);
	while (ktime_before(ktime_get_raw(), kick_ends))
		msleep(50);

	return 0;
}

/*
 * Start the oscillator, with no date in the counters, and see it tick.
 * Return 0, -ETIMEDOUT, or an error from m48t_load().
 */
int m48t_start_oscillator(struct m48t_chip *chip)
{
	int ret;

	if (chip->part->kick != M48T_KICK_ALWAYS) {
		ret = m48t_start_plainly(chip);
		if (ret != -ETIMEDOUT)
			return ret;
	}

	/*
	 * A new M48T08 is sure to start only if its stop bit is written as 1 and then as 0.
	 * That harms no clock that has just failed to tick, and boards often declare another
	 * part than is fitted, so every part that has no kick start gets this second try.
	 */
	if (chip->part->kick == M48T_KICK_NEVER)
		ret = m48t_load_no_date(chip, M48T_SEC_ST, 0);
	else
		ret = m48t_kick(chip);

	return ret ?: m48t_start_plainly(chip);
}
