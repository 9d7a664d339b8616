// SPDX-License-Identifier: GPL-2.0-only
/*
 * Undoing a dip in the chip's own supply
 *
 * When its power returns, the chip has cleared the alarm's enable bits AFE and ABE
 * and the watchdog register. While an alarm is armed, its enable bits show that this has
 * happened. Otherwise the next ping restarts the watchdog.
 */
#include "m48t.h"

void __m48t_undo_dip(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	u8 enables = m48t->alarm_enables;

	if (!enables || m48t_read(&m48t->chip, M48T_INT) & (M48T_INT_AFE | M48T_INT_ABE))
		return;

	m48t_write(&m48t->chip, M48T_INT, enables);
	if (m48t->wdt)
		m48t_write(&m48t->chip, M48T_WDT, m48t->wdt);

	/* An alarm that came due meanwhile has set AF, but has not pulled the pin. */
	__m48t_poll_flags(m48t);
}

/* For every contact with the chip. It costs a bus cycle while an alarm is armed. */
void m48t_undo_dip(struct m48t *m48t)
{
	spin_lock_irq(&m48t->lock);
	__m48t_undo_dip(m48t);
	spin_unlock_irq(&m48t->lock);
}
