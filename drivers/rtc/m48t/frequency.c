// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 512 Hz frequency test, which measures the crystal for calibration
 */
#include <linux/interrupt.h>

#include "m48t.h"

/* Rewrite a running clock just after a tick, when W costs it only milliseconds. */
static int m48t_write_ft_under_w(struct m48t *m48t, u8 ft)
{
	u8 regs[M48T_NR_REGS];
	time64_t time;
	int ret;

	if (m48t->fault)
		return -EINVAL;

	ret = m48t_clock_settle(m48t) ?: m48t_wait_tick(m48t, M48T_TWO_TICKS_MS);
	if (!ret)
		ret = m48t_snapshot(m48t, regs);
	if (ret)
		return ret;

	/* With bit 0 toggling, the tick that showed was to an even second. */
	if (m48t->ft)
		regs[M48T_SEC] &= ~M48T_SEC_512HZ;
	if (m48t->part->kick_start)
		regs[M48T_HOUR] &= ~M48T_HOUR_KS;

	ret = m48t_decode(m48t, regs, &time);
	if (ret)
		return ret;

	m48t_encode(m48t, time, regs);
	regs[M48T_DAY] |= ft;

	return m48t_load_counters(m48t, regs);
}

static int m48t_write_ft(struct m48t *m48t, u8 ft)
{
	u8 keep = M48T_DAY_WEEKDAY | (m48t->part->century_bits ? M48T_DAY_CENTURY : 0);
	int ret;

	if (m48t->part->ft_needs_w)
		return m48t_write_ft_under_w(m48t, ft);

	ret = m48t_prove_writable(m48t);
	if (ret)
		return ret;

	m48t_write(m48t, M48T_DAY, (m48t_read(m48t, M48T_DAY) & keep) | ft);
	/* Bit 0 of the seconds means nothing until the next update. */
	if (m48t_ft_on_seconds(m48t))
		m48t->stale = true;

	return m48t_read_ctrl(m48t) < 0 ? -EIO : 0;
}

/* The 512 Hz comes out on the interrupt pin, so the line is masked meanwhile. */
void m48t_ft_mark(struct m48t *m48t, bool on)
{
	if (m48t->irq && on && !m48t->ft)
		disable_irq(m48t->irq);
	if (m48t->irq && !on && m48t->ft)
		enable_irq(m48t->irq);
	m48t->ft = on;
}

int m48t_ft_start(struct m48t *m48t)
{
	int ret;

	if (m48t->ft)
		return 0;

	ret = m48t_clock_read(m48t);
	if (ret)
		return ret;

	if (m48t->part->alarm && (m48t_read(m48t, M48T_INT) & M48T_INT_AFE ||
				  (m48t->wdt && !(m48t->wdt & M48T_WDT_WDS))))
		return m48t_read_ctrl(m48t) < 0 ? -EIO : -EBUSY;

	/* A pin must be masked before it starts; the seconds toggle only after. */
	m48t_ft_mark(m48t, m48t->part->alarm);
	ret = m48t_write_ft(m48t, M48T_DAY_FT);
	/* After a dropout nobody knows FT, so the test counts as on until it is stopped. */
	m48t_ft_mark(m48t, !ret || ret == -EIO);

	return ret;
}

static int m48t_clear_ft_and_ks(struct m48t *m48t)
{
	int ret = m48t_write_ft(m48t, 0);

	/* W must not make a clock that was invalid look good. */
	if (ret == -EINVAL || ret == -ETIMEDOUT)
		return m48t_clock_stop(m48t);
	if (!ret)
		m48t_ft_mark(m48t, false);

	return ret;
}

int m48t_ft_stop(struct m48t *m48t)
{
	return m48t->ft ? m48t_clear_ft_and_ks(m48t) : 0;
}

/* Either bit outlasts a reset and drains the battery. */
int m48t_ft_init(struct m48t *m48t)
{
	bool ks = m48t->part->kick_start && m48t_read(m48t, M48T_HOUR) & M48T_HOUR_KS;
	bool ft = m48t_read(m48t, M48T_DAY) & M48T_DAY_FT;

	if (m48t_read_ctrl(m48t) < 0)
		return -EIO;

	m48t_ft_mark(m48t, ft);

	return ft || ks ? m48t_clear_ft_and_ks(m48t) : 0;
}
