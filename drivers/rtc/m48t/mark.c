// SPDX-License-Identifier: GPL-2.0-only
/*
 * Marking a load in progress, for the next boot to find
 *
 * The parts that have an alarm clear W by themselves, perhaps only when the power
 * returns. If it failed while the registers held a whole date, the old one or the
 * new, they then load that: a time that looks good and is behind by the outage.
 * So for the length of a load, the alarm's seconds and minutes hold values that
 * are no time. The alarm cannot match meanwhile; after a set, the RTC core looks
 * for alarms that have come due.
 */
#include "chip.h"

static const struct {
	u8 reg, val;
} m48t_mark[M48T_MARK_BYTES] = {
	{ M48T_ALARM_SEC, 0x6d },
	{ M48T_ALARM_MIN, 0x7b },
};

void m48t_set_mark(struct m48t_chip *chip)
{
	unsigned int i;
	u8 found;

	for (i = 0; chip->part->alarm && i < M48T_MARK_BYTES; i++) {
		/* A load that failed has left the mark, and what it saved still holds. */
		found = m48t_read(chip, m48t_mark[i].reg);
		if (found != m48t_mark[i].val)
			chip->under_mark[i] = found;
		m48t_write(chip, m48t_mark[i].reg, m48t_mark[i].val);
	}
}

void m48t_clear_mark(const struct m48t_chip *chip)
{
	unsigned int i;

	for (i = 0; chip->part->alarm && i < M48T_MARK_BYTES; i++)
		m48t_write(chip, m48t_mark[i].reg, chip->under_mark[i]);
}

bool m48t_is_marked(const struct m48t_chip *chip)
{
	unsigned int i;

	for (i = 0; i < M48T_MARK_BYTES; i++)
		if (!chip->part->alarm || m48t_read(chip, m48t_mark[i].reg) != m48t_mark[i].val)
			return false;

	return true;
}
