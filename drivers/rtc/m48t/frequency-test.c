// SPDX-License-Identifier: GPL-2.0-only
/*
 * The frequency test, and clearing one that an earlier boot has left running
 *
 * The functions here need rtc_lock(), and return as those of clock.c do.
 */
#include "m48t.h"

/*
 * Set or clear FT, the bit that makes the chip put out 512 Hz for calibration.
 * Where that takes W, the time must be valid, and the kick-start bit KS is cleared too.
 */
static int m48t_ft_write(struct m48t *m48t, bool ft)
{
	struct m48t_chip *chip = &m48t->chip;
	u8 regs[M48T_NR_REGS], day, keep = M48T_DAY_WEEKDAY;
	int ret;

	/* W restarts the second. Just after a tick, that costs the clock only milliseconds. */
	ret = chip->part->ft_needs_w ? m48t_clock_read_at_tick(m48t) : m48t_prove_writable(chip);
	if (ret)
		return ret;

	if (chip->part->century == M48T_CENTURY_BITS)
		keep |= M48T_DAY_CENTURY;
	day = m48t_read_steady(chip, M48T_DAY, keep) | (ft ? M48T_DAY_FT : 0);

	if (chip->part->ft_needs_w) {
		m48t_encode(&m48t->calendar, m48t->time, regs);
		regs[M48T_DAY] = day;
		return m48t_clock_loaded(m48t, m48t_load(chip, regs), ft);
	}

	m48t_write(chip, M48T_DAY, day);
	/* The lowest bit of the seconds means nothing until the next update. */
	if (m48t_ft_on_seconds(m48t))
		chip->stale = true;

	return m48t_prove_present(chip);
}

/* Also returns -EBUSY, if the pin or its interrupt line is needed for something else. */
int m48t_ft_start(struct m48t *m48t)
{
	int ret;

	if (m48t->pin == M48T_PIN_FT)
		return 0;

	ret = m48t_clock_read(m48t);
	if (ret)
		return ret;

	if (m48t->irq_refused || m48t_pin_is_needed(m48t))
		return m48t_prove_present(&m48t->chip) ? -EIO : -EBUSY;

	/* An interrupt line must be made deaf first; the seconds are good until FT is set. */
	if (m48t->irq) {
		ret = m48t_pin_give(m48t, M48T_PIN_FT);
		if (ret)
			return ret;
	}

	/* After a dropout nobody knows FT, so the test counts as on until it is stopped. */
	ret = m48t_ft_write(m48t, true);
	m48t_pin_give(m48t, ret == -EINVAL ? M48T_PIN_IRQ : M48T_PIN_FT);

	return ret;
}

/* End any test, and make sure that the interrupt has its handler back. */
int m48t_ft_stop(struct m48t *m48t)
{
	int ret = m48t->pin == M48T_PIN_FT ? m48t_ft_write(m48t, false) : 0;

	/* The time has gone bad during the test, and W must not make it look good. */
	if (ret == -EINVAL)
		ret = m48t_clock_loaded(m48t, m48t_load_no_date(&m48t->chip, 0, 0), false);

	return ret ?: m48t_pin_give(m48t, M48T_PIN_IRQ);
}

/* Undo what a boot loader or a power cut has left, and see whether the time is good. */
int m48t_ft_tidy_and_read(struct m48t *m48t)
{
	struct m48t_chip *chip = &m48t->chip;
	bool ks = chip->part->kick && m48t_read_steady(chip, M48T_HOUR, M48T_HOUR_KS);
	bool ft = m48t_read_steady(chip, M48T_DAY, M48T_DAY_FT);
	int ret;

	/* Another system may have set the clock. If not, the chip still shows its fault. */
	m48t->fault = M48T_NO_FAULT;
	m48t->time = M48T_NO_TIME;

	ret = m48t_prove_present(chip);
	if (ret)
		return ret;

	/*
	 * FT and the kick-start bit KS outlast a reset, and either drains the battery. They
	 * are cleared only from a valid time that ticks: anything else may not be ours.
	 */
	if (ft)
		m48t_pin_give(m48t, M48T_PIN_FT);
	if (ft && !chip->part->ft_needs_w)
		ret = m48t_clock_read_at_tick(m48t);
	if ((ft || ks) && !ret)
		ret = m48t_ft_write(m48t, false);
	if (ret == -EIO)
		return ret;

	m48t->ft_left_on = ft && ret;
	m48t_pin_give(m48t, M48T_PIN_IRQ);

	return m48t_clock_read(m48t);
}
