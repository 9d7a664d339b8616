// SPDX-License-Identifier: GPL-2.0-only
/*
 * The flags register
 */
#include "m48t.h"

/* Reading the register clears AF and WDF, so this alone reads it, and hands on both. */
u8 __m48t_poll_flags(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	u8 before, flags;

	lockdep_assert_held(&m48t->lock);

	/* WDF is for the next boot now. */
	if (m48t->restarting)
		return 0;

	/*
	 * A floating bus reads as all ones, or repeats its last byte. The flags' other
	 * bits are zero, and the alarm's date has neither AF's bit nor WDF's.
	 */
	before = m48t_read(&m48t->chip, M48T_ALARM_DATE);
	flags = m48t_read(&m48t->chip, M48T_FLAGS);
	if (flags & ~(M48T_FLAGS_WDF | M48T_FLAGS_AF | M48T_FLAGS_BL))
		return 0;
	/* Without the alarm and the watchdog, the battery's flag alone is ours to act on. */
	if (flags == before || !m48t->chip.part->alarm)
		flags &= M48T_FLAGS_BL;

	if (flags & M48T_FLAGS_AF) {
		m48t->alarm_state = M48T_ALARM_FIRED;
		if (m48t->alarm_enables)
			rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
	}

	if (flags & M48T_FLAGS_WDF)
		__m48t_wdt_expired(m48t);

	return flags;
}

u8 m48t_poll_flags(struct m48t *m48t)
{
	unsigned long irqflags;
	u8 flags;

	spin_lock_irqsave(&m48t->lock, irqflags);
	flags = __m48t_poll_flags(m48t);
	spin_unlock_irqrestore(&m48t->lock, irqflags);

	return flags;
}
