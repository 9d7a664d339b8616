// SPDX-License-Identifier: GPL-2.0-only
/*
 * The oscillator: whether it runs
 */
#include <linux/delay.h>
#include <linux/ktime.h>

#include "chip.h"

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
