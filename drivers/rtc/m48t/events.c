// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the chip does by itself, on the parts with an alarm: its flags, its
 * watchdog running out, and forgetting its settings in a dip
 */
#include <linux/bcd.h>
#include <linux/reboot.h>

#include "compat.h"
#include "m48t.h"

#define M48T_REMINDER_MS	250

/* Have the RTC core look at the clock a little later, and deliver what is due by then. */
void m48t_remind_core(struct m48t *m48t)
{
	queue_delayed_work(system_freezable_wq, &m48t->reminder_work,
			   msecs_to_jiffies(M48T_REMINDER_MS));
}

static void m48t_reminder(struct work_struct *work)
{
	struct m48t *m48t = container_of(work, struct m48t, reminder_work.work);

	rtc_update_irq(m48t->rtc, 1, RTC_IRQF | RTC_AF);
}

/* Called for WDF. If the watchdog is steered to the interrupt pin, the restart is up to us. */
static void __m48t_wdt_expired(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	/* While ours is paused, the watchdog that has expired was the firmware's. */
	u8 ours = m48t->wdt_paused ? 0 : m48t->wdt;

	if (ours & M48T_WDT_WDS)
		return;

	/* On the ST parts, nothing else releases the interrupt pin. */
	m48t_write(&m48t->chip, M48T_WDT, 0);
	if (!ours)
		return;

	/*
	 * Reading WDF has cleared it. RST goes nowhere on this board, but one more
	 * time-out sets WDF again for the next boot to find. The wait for that is an
	 * hrtimer, which works with the scheduler stuck.
	 */
	m48t_write(&m48t->chip, M48T_INT, 0);
	m48t_write(&m48t->chip, M48T_WDT, M48T_WDT_SHORTEST);
	m48t->restarting = true;
	hrtimer_start(&m48t->restart_timer, ms_to_ktime(M48T_WDT_SHORTEST_MS),
		      HRTIMER_MODE_REL_HARD);
}

static enum hrtimer_restart m48t_restart_now(struct hrtimer *timer)
{
	struct m48t *m48t = container_of(timer, struct m48t, restart_timer);

	dev_crit(m48t->dev, "watchdog expired, restarting\n");
	emergency_restart();

	return HRTIMER_NORESTART;
}

/* Return the flags, of which this clears AF and WDF; or -EIO if the byte cannot be trusted. */
static int m48t_read_flags(struct m48t *m48t)
{
	u8 other = m48t_read(&m48t->chip, M48T_ALARM_DATE);
	u8 flags = m48t_read(&m48t->chip, M48T_FLAGS);
	unsigned int reg;

	/*
	 * A floating bus reads as all ones, or repeats its last byte. The flags' other bits
	 * are zero, and an armed alarm's registers are not all alike. Idle, they are all zero.
	 */
	if (!flags && !m48t->alarm_enables)
		return 0;
	for (reg = M48T_INT; flags == other && reg >= M48T_ALARM_SEC; reg--)
		other = m48t_read(&m48t->chip, reg);
	if (flags != other && !(flags & ~(M48T_FLAGS_WDF | M48T_FLAGS_AF | M48T_FLAGS_BL)))
		return flags;

	dev_dbg(m48t->dev, "the chip does not answer\n");

	return -EIO;
}

/* Whoever reads the flags, and for whatever reason, acts on both AF and WDF. */
u8 __m48t_poll_flags(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	int flags;

	lockdep_assert_held(&m48t->lock);

	/* WDF is for the next boot now. */
	if (m48t->restarting)
		return 0;

	flags = m48t_read_flags(m48t);
	if (flags < 0) {
		/* The read may have cleared an AF that we did not get to see. */
		if (m48t->alarm_enables)
			m48t_remind_core(m48t);
		return 0;
	}

	/*
	 * Firmware has started the clock during a sleep, and its watchdog holds the pin. Only a
	 * chip clears a flag that is read, so these bytes are no RAM.
	 */
	if (m48t->dormant && (flags & M48T_FLAGS_WDF) &&
	    !(m48t_read(&m48t->chip, M48T_FLAGS) & M48T_FLAGS_WDF))
		m48t_write(&m48t->chip, M48T_WDT, 0);

	/* Without the alarm and the watchdog, the battery's flag alone is ours to act on. */
	if (!m48t->chip.part->alarm || m48t->dormant)
		return flags & M48T_FLAGS_BL;

	if (flags & M48T_FLAGS_AF) {
		m48t->alarm_fired = true;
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

/* Any write restarts the watchdog's timer; 0 stops it. */
void __m48t_wdt_write(struct m48t *m48t, u8 val)
	__must_hold(&m48t->lock)
{
	/*
	 * On a DS155x the write ends the interrupt of a watchdog that has expired, and
	 * may leave WDF set for a much later reader to act on. So the flags come first.
	 */
	if (m48t->wdt_irq)
		__m48t_poll_flags(m48t);
	if (m48t->restarting)
		return;

	m48t->wdt = val;
	m48t_write(&m48t->chip, M48T_WDT, m48t->wdt_paused ? 0 : val);
}

void m48t_wdt_write(struct m48t *m48t, u8 val)
{
	spin_lock_irq(&m48t->lock);
	__m48t_wdt_write(m48t, val);
	spin_unlock_irq(&m48t->lock);
}

/* Bring all the alarm's registers to what the driver wants. The repeat bits end up clear. */
void __m48t_alarm_sync(struct m48t *m48t)
	__must_hold(&m48t->lock)
{
	struct m48t_chip *chip = &m48t->chip;
	struct rtc_time tm;

	rtc_time64_to_tm(m48t->alarm_enables ? m48t->alarm_time : 0, &tm);

	/* No day is the 0th, so the alarm cannot match until its date is written. */
	m48t_write(chip, M48T_INT, 0);
	m48t_write(chip, M48T_ALARM_DATE, 0);
	m48t_write(chip, M48T_ALARM_HOUR, bin2bcd(tm.tm_hour));
	m48t_write(chip, M48T_ALARM_MIN, bin2bcd(tm.tm_min));
	m48t_write(chip, M48T_ALARM_SEC, bin2bcd(tm.tm_sec));

	if (m48t->alarm_enables) {
		m48t_write(chip, M48T_INT, m48t->alarm_enables);
		m48t_write(chip, M48T_ALARM_DATE, bin2bcd(tm.tm_mday));
	} else if (m48t->ft_left_on) {
		/* An alarm that never matches keeps FT's 512 Hz off the pin. */
		m48t_write(chip, M48T_INT, M48T_INT_AFE);
	}
}

/* An alarm and a watchdog that stood still with the clock must not come to life with it. */
void m48t_end_dormancy(struct m48t *m48t)
{
	unsigned int reg;

	if (!m48t->dormant)
		return;

	spin_lock_irq(&m48t->lock);
	for (reg = M48T_WDT; reg >= M48T_ALARM_SEC; reg--)
		m48t_write(&m48t->chip, reg, 0);
	m48t->dormant = false;
	spin_unlock_irq(&m48t->lock);
}

/*
 * The operations of the RTC, the NVRAM and the watchdog get the driver's data from here, as do
 * the attributes, the hourly look, a suspend and a shutdown. A resume, the notifiers and the
 * interrupt handlers do not.
 *
 * After a dip in its own supply, the chip has cleared the alarm's enable bits and the watchdog
 * register, and may have missed writes to the rest of the alarm. While an alarm is armed, one
 * bus cycle shows that, and all of it is put back. Otherwise the next ping restarts the watchdog.
 */
struct m48t *m48t_get_and_rearm(struct device *dev)
{
	struct m48t *m48t = dev_get_drvdata(dev);

	spin_lock_irq(&m48t->lock);
	if (m48t->alarm_enables && !m48t->restarting &&
	    !(m48t_read(&m48t->chip, M48T_INT) & M48T_INT_AFE)) {
		__m48t_alarm_sync(m48t);
		if (m48t->wdt)
			__m48t_wdt_write(m48t, m48t->wdt);

		/* An alarm that came due meanwhile has not pulled the pin, nor perhaps set AF. */
		__m48t_poll_flags(m48t);
		m48t_remind_core(m48t);
	}
	spin_unlock_irq(&m48t->lock);

	return m48t;
}

static void m48t_events_release(void *data)
{
	struct m48t *m48t = data;

	/* An unbind is no way out of a restart. */
	if (hrtimer_cancel(&m48t->restart_timer))
		m48t_restart_now(&m48t->restart_timer);

	cancel_delayed_work_sync(&m48t->reminder_work);
	flush_work(&m48t->rtc->irqwork);
}

int m48t_events_init(struct m48t *m48t)
{
	m48t_hrtimer_setup(&m48t->restart_timer, m48t_restart_now);
	INIT_DELAYED_WORK(&m48t->reminder_work, m48t_reminder);

	return devm_add_action_or_reset(m48t->dev, m48t_events_release, m48t);
}

/*
 * Note an alarm or a watchdog that has gone off while the chip was in other hands. Return
 * whether the byte could be a chip's flags.
 */
bool m48t_collect_flags(struct m48t *m48t, enum m48t_moment moment)
{
	int found;
	u8 flags;

	spin_lock_irq(&m48t->lock);
	found = m48t_read_flags(m48t);
	flags = max(found, 0);
	m48t->alarm_fired |= !!(flags & M48T_FLAGS_AF);
	/* Only an alarm that has ended the sleep is known to be recent, and so counts as a tick. */
	if (moment == M48T_AT_RESUME && !m48t->irq_wakes)
		m48t->alarm_fired = false;
	if (moment == M48T_AT_PROBE && (flags & M48T_FLAGS_WDF))
		m48t->wdd.bootstatus = WDIOF_CARDRESET;
	spin_unlock_irq(&m48t->lock);

	return found >= 0;
}

/* Give a watchdog that runs its longest timeout, and return the register as it was found. */
u8 m48t_wdt_stretch(struct m48t *m48t)
{
	u8 found_wdt;

	spin_lock_irq(&m48t->lock);
	found_wdt = m48t_read_steady(&m48t->chip, M48T_WDT, 0xff);
	/* If the watchdog has expired, it may hold the interrupt pin until 0 is written. */
	if (found_wdt)
		m48t_write(&m48t->chip, M48T_WDT, 0);
	/* With a multiplier it was running. */
	if (found_wdt & M48T_WDT_BMB)
		m48t_write(&m48t->chip, M48T_WDT, found_wdt | M48T_WDT_BMB | M48T_WDT_RB);
	spin_unlock_irq(&m48t->lock);

	return found_wdt;
}
