// SPDX-License-Identifier: GPL-2.0-only
/*
 * The flags register, and what follows from each flag
 */
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "m48t.h"

/* Two sixteenths of a second, good to one, and a margin. */
#define M48T_WDT_SHORTEST	(M48T_WDT_WDS | FIELD_PREP(M48T_WDT_BMB, 2))
#define M48T_WDT_SHORTEST_MS	250

static void m48t_pulse_rst(struct m48t *m48t)
{
	m48t_write(&m48t->chip, M48T_WDT, M48T_WDT_SHORTEST);
	mdelay(M48T_WDT_SHORTEST_MS);
}

static void m48t_watchdog_expired(struct m48t *m48t)
{
	if (m48t->wdt & M48T_WDT_WDS)
		return;

	/* Nothing else releases the interrupt pin. */
	m48t_write(&m48t->chip, M48T_WDT, 0);
	if (!m48t->wdt_irq || !m48t->wdt)
		return;

	dev_crit(m48t->dev, "watchdog expired, restarting\n");
	/* RST goes nowhere, but this sets WDF again for the next boot to find. */
	m48t_pulse_rst(m48t);
	emergency_restart();
}

/* Reading the register clears AF and WDF, so this alone reads it, and hands on both. */
u8 __m48t_poll_flags(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	u8 flags = m48t_read(&m48t->chip, M48T_FLAGS);

	lockdep_assert_held(&m48t->lock);

	/* The other bits read as zero unless the bus floats. */
	if (flags & ~(M48T_FLAGS_WDF | M48T_FLAGS_AF | M48T_FLAGS_BL))
		return 0;

	if (flags & M48T_FLAGS_AF) {
		m48t->alarm_state = M48T_ALARM_FIRED;
		if (m48t->alarm_enables)
			rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
	}

	if (flags & M48T_FLAGS_WDF)
		m48t_watchdog_expired(m48t);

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

/* No lock: after a panic, a stopped CPU may hold it. */
static int m48t_restart(struct sys_off_data *data)
{
	m48t_pulse_rst(data->cb_data);

	return NOTIFY_DONE;
}

/* Collect what happened before this boot. */
int m48t_flags_init(struct m48t *m48t)
{
	m48t->wdt = m48t_read(&m48t->chip, M48T_WDT);
	/* With no multiplier it is not running, but may hold the pin all the same. */
	if (m48t->wdt && !(m48t->wdt & M48T_WDT_BMB)) {
		m48t->wdt = 0;
		m48t_write(&m48t->chip, M48T_WDT, 0);
	}

	if (m48t_poll_flags(m48t) & M48T_FLAGS_WDF)
		m48t->wdd.bootstatus = WDIOF_CARDRESET;

	if (!device_property_read_bool(m48t->dev, "reset-source"))
		return 0;

	return devm_register_sys_off_handler(m48t->dev, SYS_OFF_MODE_RESTART, SYS_OFF_PRIO_HIGH,
					     m48t_restart, m48t);
}
