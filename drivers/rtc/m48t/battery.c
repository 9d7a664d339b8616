// SPDX-License-Identifier: GPL-2.0-only
/*
 * The battery's state on the parts that can tell
 */
#include "m48t.h"

bool m48t_battery_low(const struct m48t *m48t)
{
	return m48t->chip.write_blocked || m48t->battery_flag;
}

/* Each flag is read twice, so that one bad byte is no verdict. */
static bool m48t_read_battery_flag(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;

	switch (chip->part->battery) {
	case M48T_BATTERY_IN_DATE:
		m48t->battery_test_off = !m48t_read_steady(chip, M48T_DATE, M48T_DATE_BLE);
		return !m48t->battery_test_off && m48t_read_steady(chip, M48T_DATE, M48T_DATE_BL);
	case M48T_BATTERY_IN_DAY:
		return !m48t_read_steady(chip, M48T_DAY, M48T_DAY_BF);
	case M48T_BATTERY_IN_FLAGS:
		return m48t_poll_flags(m48t) & M48T_FLAGS_BL &&
		       m48t_poll_flags(m48t) & M48T_FLAGS_BL;
	default:
		return false;
	}
}

/* Bring m48t_battery_low() up to date. Return 0 or -EIO. */
int m48t_battery_read(struct m48t *m48t)
{
	bool low;

	if (m48t_prove_present(&m48t->chip))
		return -EIO;

	low = m48t_read_battery_flag(m48t);
	if (m48t_prove_present(&m48t->chip))
		return -EIO;

	m48t->battery_flag = low;

	return 0;
}

const char *m48t_battery_word(const struct m48t *m48t, const char *good)
{
	if (m48t->chip.part->battery == M48T_BATTERY_UNMONITORED || m48t->battery_test_off)
		return "unmonitored";

	return m48t_battery_low(m48t) ? "low" : good;
}

/* Log a low battery once, unless the message about a lost time has done so. */
void m48t_battery_log(struct m48t *m48t)
{
	bool low = m48t_battery_low(m48t);

	if (low && !m48t->battery_logged)
		dev_warn(m48t->dev,
			 "battery is low: check and back up the NVRAM, then replace the battery\n");
	m48t->battery_logged = low;
}

/* Read and log, for a caller that does not look at the time in between. */
int m48t_battery_check(struct m48t *m48t)
{
	int ret = m48t_battery_read(m48t);

	m48t_battery_log(m48t);

	return ret;
}
