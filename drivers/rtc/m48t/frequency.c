// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 512 Hz frequency test, bit FT, which measures the crystal for calibration
 */
#include "m48t.h"

/* W restarts the second. Just after a tick, that costs the clock only milliseconds. */
static int m48t_ft_write_under_w(struct m48t *m48t, u8 ft)
{
	u8 regs[M48T_NR_REGS];
	int ret;

	ret = m48t_clock_read_at_tick(m48t);
	if (ret)
		return ret;

	m48t_encode(m48t, m48t->time, regs);
	regs[M48T_DAY] |= ft;

	return m48t_clock_load(m48t, regs);
}

/* @ft is M48T_DAY_FT or 0. Returns -EINVAL if that needs W and the time is invalid. */
static int m48t_ft_write(struct m48t *m48t, u8 ft)
{
	struct m48t_chip *chip = &m48t->chip;
	bool has_century = chip->part->century == M48T_CENTURY_BITS;
	u8 keep = M48T_DAY_WEEKDAY | (has_century ? M48T_DAY_CENTURY : 0);
	int ret;

	if (chip->part->ft_needs_w)
		return m48t_ft_write_under_w(m48t, ft);

	ret = m48t_clock_prove_writable(m48t);
	if (ret)
		return ret;

	m48t_write(chip, M48T_DAY, (m48t_read(chip, M48T_DAY) & keep) | ft);
	/* The lowest bit of the seconds means nothing until the next update. */
	if (m48t_ft_on_seconds(m48t))
		m48t_state_distrust(m48t);

	return m48t_clock_read_ctrl(m48t) < 0 ? -EIO : 0;
}

/* The chip gives its pin to an alarm, or to a watchdog that interrupts, rather than FT. */
static bool m48t_pin_is_needed(struct m48t *m48t)
{
	u8 wdt = READ_ONCE(m48t->wdt);

	return m48t->chip.part->alarm &&
	       (m48t_read(&m48t->chip, M48T_INT) & M48T_INT_AFE || (wdt && !(wdt & M48T_WDT_WDS)));
}

int m48t_ft_start(struct m48t *m48t)
{
	int ret;

	if (m48t->pin == M48T_PIN_FT)
		return 0;

	ret = m48t_clock_read(m48t);
	if (ret)
		return ret;

	if (m48t_pin_is_needed(m48t))
		return m48t_clock_read_ctrl(m48t) < 0 ? -EIO : -EBUSY;

	/* An interrupt line must be made deaf first; the seconds are good until FT is set. */
	ret = m48t->irq ? m48t_pin_give_to_ft(m48t) : 0;
	if (ret)
		return ret;

	ret = m48t_ft_write(m48t, M48T_DAY_FT);
	/* After a dropout nobody knows FT, so the test counts as on until it is stopped. */
	if (ret == -EINVAL)
		m48t_pin_take_from_ft(m48t);
	else
		m48t_pin_give_to_ft(m48t);

	return ret;
}

/* KS goes too, as the parts that have it change FT by rewriting the whole clock. */
static int m48t_ft_clear(struct m48t *m48t)
{
	int ret = m48t_ft_write(m48t, 0);

	/* W must not make a clock that was invalid look good. */
	if (ret == -EINVAL)
		return m48t_clock_keep_invalid(m48t);
	if (!ret)
		m48t_pin_take_from_ft(m48t);

	return ret;
}

int m48t_ft_stop(struct m48t *m48t)
{
	return m48t->pin == M48T_PIN_FT ? m48t_ft_clear(m48t) : 0;
}

/* FT and the kick-start bit KS outlast a reset, and either drains the battery. */
int m48t_ft_take_over(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;
	bool ks = chip->part->kick && m48t_read_steady(chip, M48T_HOUR, M48T_HOUR_KS);
	bool ft = m48t_read_steady(chip, M48T_DAY, M48T_DAY_FT);

	if (m48t_clock_read_ctrl(m48t) < 0)
		return -EIO;

	if (ft)
		m48t_pin_give_to_ft(m48t);
	else
		m48t_pin_take_from_ft(m48t);

	return ft || ks ? m48t_ft_clear(m48t) : 0;
}
