// SPDX-License-Identifier: GPL-2.0-only
/*
 * The oscillator: whether it runs, and starting it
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

	return m48t_read_ctrl(chip) < 0 ? -EIO : stopped;
}

/*
 * Return 0 just after the seconds have changed, or -ETIMEDOUT, or -EIO. While the
 * frequency test drives their lowest bit, only every other tick shows.
 */
int m48t_wait_tick(struct m48t_chip *chip, unsigned int timeout_ms, bool ft_on_seconds)
{
	u8 mask = ft_on_seconds ? (u8)~M48T_SEC_512HZ : 0xff;
	u8 first = m48t_read_steady(chip, M48T_SEC, mask);
	ktime_t deadline = ktime_add_ms(ktime_get(), timeout_ms);
	bool late, moved;

	do {
		usleep_range(10000, 11000);
		late = ktime_after(ktime_get(), deadline);
		moved = (m48t_read(chip, M48T_SEC) & mask) != first &&
			m48t_read_steady(chip, M48T_SEC, mask) != first;
	} while (!moved && !late);

	if (m48t_read_ctrl(chip) < 0)
		return -EIO;

	return moved ? 0 : -ETIMEDOUT;
}

/* The MK48T02's oscillator needs extra current to start. KS gives it, at the battery's cost. */
static int m48t_kick(struct m48t_chip *chip)
{
	int ret = m48t_load_no_date(chip, 0, M48T_HOUR_KS);

	if (!ret)
		msleep(M48T_KICK_MS);

	return ret;
}

static int m48t_load_and_see_tick(struct m48t_chip *chip)
{
	return m48t_load_no_date(chip, 0, 0) ?:
	       m48t_wait_tick(chip, M48T_START_MS + M48T_ONE_TICK_MS, false);
}

/*
 * Start the oscillator, with no date in the counters, and see it tick.
 * Return 0, -ETIMEDOUT, or an error from m48t_load_no_date().
 */
int m48t_start_oscillator(struct m48t_chip *chip)
{
	int ret = -ETIMEDOUT;

	if (chip->part->kick != M48T_KICK_ALWAYS)
		ret = m48t_load_and_see_tick(chip);
	if (ret == -ETIMEDOUT && chip->part->kick != M48T_KICK_NEVER)
		ret = m48t_kick(chip) ?: m48t_load_and_see_tick(chip);

	return ret;
}
